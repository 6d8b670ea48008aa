//! Disk BASIC's files and tools, typed at the real binary.
#![allow(clippy::unwrap_used)]

mod damage;
mod editing;
mod on_disk;
mod recorded;

use std::fs;

use assert_cmd::Command;
use tempfile::TempDir;

/// A folder with empty disks for drives 0 and 1.
struct Desk(TempDir);

/// What a run of BASIC showed.
struct Run {
    /// In capitals, with no banner, READY, empty lines or blanks at their ends.
    lines: Vec<String>,
    notices: String,
}

impl Run {
    /// The lines that are no echo of what was typed at the prompt.
    fn answers(&self) -> Vec<&str> {
        self.lines.iter().map(String::as_str).filter(|line| !line.starts_with('>')).collect()
    }
}

impl Desk {
    fn new() -> Self {
        let desk = Self(TempDir::new().unwrap());
        desk.command(&["new", "0.jv3"]).assert().success();
        fs::copy(desk.0.path().join("0.jv3"), desk.0.path().join("1.jv3")).unwrap();
        desk
    }

    fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_newdos"));
        command.current_dir(self.0.path()).args(args);
        for variable in ["NEWDOS_ROM", "NEWDOS_ROM1", "NEWDOS_ROM3"] {
            command.env_remove(variable);
        }
        command
    }

    /// Puts a file on drive 1.
    fn put(&self, name: &str, bytes: &[u8]) {
        fs::write(self.0.path().join(name), bytes).unwrap();
        self.command(&["put", "1.jv3", name, "--force"]).assert().success();
    }

    /// The bytes of a file on drive 1.
    fn file(&self, name: &str) -> Vec<u8> {
        self.command(&["cat", "--raw", "1.jv3", name])
            .assert()
            .success()
            .get_output()
            .stdout
            .clone()
    }

    /// Starts BASIC on a Model I, and types `keys`.
    fn basic(&self, keys: &str) -> Run {
        self.basic_with(&["--model", "1"], keys)
    }

    fn basic_with(&self, options: &[&str], keys: &str) -> Run {
        let mut command = self.command(&[options, &["0.jv3", "1.jv3"]].concat());
        let output = command.write_stdin(format!("BASIC\n{keys}")).output().unwrap();
        let notices = String::from_utf8(output.stderr).unwrap();
        assert!(matches!(output.status.code(), Some(0 | 1)), "{notices}");
        let text = String::from_utf8(output.stdout).unwrap().to_uppercase();
        let mut lines = Vec::new();
        let mut is_banner = true;
        for line in text.lines().map(str::trim_end) {
            is_banner = line.starts_with("DISK BASIC.") || is_banner && line != "READY";
            if !is_banner && !["", ">", "READY"].contains(&line) {
                lines.push(line.to_owned());
            }
        }
        Run { lines, notices }
    }
}
