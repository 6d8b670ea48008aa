//! Names on the host for the files of a disk.

use std::collections::HashSet;

/// Names that Windows takes for devices, whatever extension follows them.
fn is_device(stem: &str) -> bool {
    let stem = stem.to_ascii_uppercase();
    let port = stem.strip_prefix("COM").or(stem.strip_prefix("LPT"));
    matches!(stem.as_str(), "CON" | "PRN" | "AUX" | "NUL" | "CONIN$" | "CONOUT$")
        || port.is_some_and(|number| matches!(number.as_bytes(), [b'0'..=b'9']))
}

/// `part` with `_` for each character that some host would refuse or give a meaning to.
fn tame(part: &[u8]) -> String {
    let safe = |byte: u8| byte.is_ascii_alphanumeric() || b"!#$%&'()+,-;=@[]^_`{}".contains(&byte);
    part.iter().map(|&byte| if safe(byte) { char::from(byte) } else { '_' }).collect()
}

/// Hands out `NAME.EXT` names that are plain file names on any host, and differ even when case is ignored.
#[derive(Default)]
pub(super) struct HostNames {
    taken: HashSet<String>,
}

impl HostNames {
    pub(super) fn assign(&mut self, name: &[u8], extension: &[u8]) -> String {
        let mut stem = tame(name);
        if stem.is_empty() || is_device(&stem) {
            stem.push('_');
        }
        if stem.starts_with('-') {
            stem.insert(0, '_');
        }
        let suffix =
            if extension.is_empty() { String::new() } else { format!(".{}", tame(extension)) };
        let mut candidate = format!("{stem}{suffix}");
        // `tame` lets no `~` through, so a numbered name never takes another file's own.
        for copy in 2.. {
            if self.taken.insert(candidate.to_ascii_uppercase()) {
                break;
            }
            candidate = format!("{stem}~{copy}{suffix}");
        }
        candidate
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
    fn no_two_names_collide() {
        let mut names = HostNames::default();
        let given = [&b"A?"[..], b"A*", b"a_", b"A_~2"].map(|name| names.assign(name, b"X"));
        assert_eq!(given, ["A_.X", "A_~2.X", "a_~3.X", "A__2.X"]);
    }
}
