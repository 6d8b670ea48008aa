//! Names, patterns and passwords, as users type them.

use std::convert::Infallible;
use std::fmt;
use std::str::FromStr;

use newdos_fs::{FileName, Password, System};
use wildmatch::WildMatch;

pub(crate) const NAME_RULE: &str = "a name is a letter and up to 7 letters or digits, then perhaps an extension of a letter and up to 2 more";

/// `NAME/EXT` or `name.ext` in any case, with `*` and `?`. `/EXT` alone is `*/EXT`.
#[derive(Clone, Debug)]
pub struct Pattern {
    text: String,
    /// As it was typed, for a name that really has a dot, and with the dot as a slash.
    /// `None` for a name that is to be taken letter for letter.
    readings: Option<[WildMatch; 2]>,
}

impl FromStr for Pattern {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(Self::new(text))
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)
    }
}

impl Pattern {
    /// Any text is a pattern.
    pub fn new(text: &str) -> Self {
        let text = if text.starts_with(['/', '.']) { format!("*{text}") } else { text.to_owned() };
        let readings = [&text, &text.replace('.', "/")]
            .map(|reading| WildMatch::new_case_insensitive(reading));
        Self { text, readings: Some(readings) }
    }

    pub(super) fn exact(name: &str) -> Self {
        Self { text: name.to_owned(), readings: None }
    }

    /// Whether `name` is one that is meant.
    pub fn matches(&self, name: FileName) -> bool {
        let text = name.to_string();
        let Some(readings) = &self.readings else { return text == self.text };
        readings.iter().any(|reading| reading.matches(&text))
            || name.extension().is_empty() && readings[1].matches(&format!("{text}/"))
    }

    pub(super) fn is_wild(&self) -> bool {
        self.readings.is_some() && self.text.contains(['*', '?'])
    }
}

/// Reads a name that the user gives to a file.
///
/// # Errors
/// The rule for names, if `text` breaks it.
pub fn parse_name(text: &str) -> Result<FileName, &'static str> {
    FileName::parse(text).ok_or(NAME_RULE)
}

/// Reads a password, as `system` hashes it. An empty one is no password.
///
/// # Errors
/// The rule for passwords, if `text` breaks it.
pub fn parse_password(text: &str, system: System) -> Result<Password, &'static str> {
    system.password(text).ok_or("a password is a letter and up to 7 letters or digits")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_match_as_users_type_them() {
        let matches = |pattern: &str, name: &[u8; 11]| {
            pattern.parse::<Pattern>().unwrap().matches(FileName(*name))
        };
        for pattern in ["NOTES/TXT", "notes.txt", "*", "*.*", "/txt", ".TXT", "n?t*", "N*/T*"] {
            assert!(matches(pattern, b"NOTES   TXT"), "{pattern}");
        }
        for pattern in ["NOTES", "NOTES/", "*/", "*.BAS", ""] {
            assert!(!matches(pattern, b"NOTES   TXT"), "{pattern}");
        }
        for pattern in ["noext", "NOEXT.", "*.*", "*/"] {
            assert!(matches(pattern, b"NOEXT      "), "{pattern}");
        }
        assert!(matches("a.b/c", b"A.B     C  ") && matches("A\\x1B", b"A\x1B         "));
    }
}
