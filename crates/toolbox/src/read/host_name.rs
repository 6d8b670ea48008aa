//! Names on the host for the files of a disk.

use std::collections::HashMap;

/// What no host refuses in a name, or gives a meaning to.
const PUNCTUATION: &str = "!#$%&'()+,-;=@[]^_`{}";

/// In bytes: well within what hosts allow a name, and leaving room in the 260 that Windows allows a path.
const LONGEST_FOLDER: usize = 80;

/// Names that Windows takes for devices, whatever extension follows them.
fn is_device(stem: &str) -> bool {
    let stem = stem.to_ascii_uppercase();
    let port = stem.strip_prefix("COM").or(stem.strip_prefix("LPT"));
    matches!(stem.as_str(), "CON" | "PRN" | "AUX" | "NUL" | "CONIN$" | "CONOUT$")
        || port.is_some_and(|number| matches!(number.as_bytes(), [b'0'..=b'9']))
}

/// `part` with `_` for each character that some host would refuse or give a meaning to.
fn tame(part: &[u8]) -> String {
    let safe = |byte: u8| byte.is_ascii_alphanumeric() || PUNCTUATION.contains(char::from(byte));
    part.iter().map(|&byte| if safe(byte) { char::from(byte) } else { '_' }).collect()
}

/// `text`, which may be a path in an archive, as one name that is plain on any host.
fn tame_folder(text: &str) -> String {
    let parts = text.split(['/', '\\']).map(|part| part.trim_matches(['.', ' ']));
    let joined = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("_");
    let is_safe = |c: char| c.is_alphanumeric() || " .".contains(c) || PUNCTUATION.contains(c);
    let mut name: String = joined.chars().map(|c| if is_safe(c) { c } else { '_' }).collect();
    while name.len() > LONGEST_FOLDER || name.starts_with(['.', ' ']) {
        name.remove(0);
    }
    name
}

/// Hands out names that are plain on any host, and differ even when case is ignored.
#[derive(Default)]
pub(crate) struct HostNames {
    /// How often each name has been asked for, in upper case.
    asked: HashMap<String, usize>,
}

impl HostNames {
    /// `NAME.EXT`.
    pub(super) fn assign(&mut self, name: &[u8], extension: &[u8]) -> String {
        let suffix =
            if extension.is_empty() { String::new() } else { format!(".{}", tame(extension)) };
        self.unique(tame(name), &suffix)
    }

    /// The name of a folder that stands for `text`.
    pub(crate) fn assign_folder(&mut self, text: &str) -> String {
        self.unique(tame_folder(text), "")
    }

    fn unique(&mut self, mut stem: String, suffix: &str) -> String {
        let first = stem.find('.').unwrap_or(stem.len());
        if stem.is_empty() || is_device(stem[..first].trim_end()) {
            stem.insert(first, '_');
        }
        if stem.starts_with('-') {
            stem.insert(0, '_');
        }
        let copy = self.asked.entry(format!("{stem}{suffix}").to_uppercase()).or_default();
        *copy += 1;
        // No `~` gets through the taming, so a numbered name never takes another's own.
        if *copy == 1 { format!("{stem}{suffix}") } else { format!("{stem}~{copy}{suffix}") }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_never_paths_devices_or_options() {
        for (name, extension, host) in [
            (&b"NOTES"[..], &b"TXT"[..], "NOTES.TXT"),
            (b"NOEXT", b"", "NOEXT"),
            (b"../../X", b"", "______X"),
            (b"..", b"", "__"),
            (b"", b"", "_"),
            (b"C:\\A", b"B*", "C__A.B_"),
            (b"\x1B[2J\xE5", b"", "_[2J_"),
            (b"CON", b"TXT", "CON_.TXT"),
            (b"lpt1", b"", "lpt1_"),
            (b"COM10", b"", "COM10"),
            (b"-RF", b"", "_-RF"),
        ] {
            assert_eq!(HostNames::default().assign(name, extension), host);
        }
    }

    #[test]
    fn a_path_in_an_archive_becomes_one_plain_name() {
        for (text, folder) in [
            ("Games/Disk 1.2", "Games_Disk 1.2"),
            ("../../etc/passwd", "etc_passwd"),
            ("C:\\Größe?", "C__Größe_"),
            ("..", "_"),
            ("nul.old", "nul_.old"),
            ("\x1B[2J~2", "_[2J_2"),
        ] {
            assert_eq!(HostNames::default().assign_folder(text), folder);
        }
        assert_eq!(HostNames::default().assign_folder(&"é".repeat(300)).len(), LONGEST_FOLDER);
    }

    #[test]
    fn no_two_names_collide() {
        let mut names = HostNames::default();
        let given = [&b"A?"[..], b"A*", b"a_", b"A_~2"].map(|name| names.assign(name, b"X"));
        assert_eq!(given, ["A_.X", "A_~2.X", "a_~3.X", "A__2.X"]);
    }
}
