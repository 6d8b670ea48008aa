//! A folder of disks, and the binary to run on them.

use std::fs;
use std::path::PathBuf;

use assert_cmd::Command;
use newdos_fs::format::Label;
use newdos_fs::{Attribute, Entry, FileName, Geometry, Model, Volume};
use newdos_image::{Container, Density, Image};
use tempfile::TempDir;

/// The shape of the built-in PDRIVE entries 0 to 3 on the Model III.
pub(crate) const STANDARD: Geometry = Geometry::standard(Density::Double, 40);

pub(crate) const ASK: &str = "REPLY C (CANCEL), R (RETRY) OR P (PROCEED)";
pub(crate) const CANCELLED: &str = "OPERATOR/PROGRAM/PARAMETER REQUIRE FUNCTION TERMINATION";

pub(crate) fn name(text: &str) -> FileName {
    FileName::parse(text).unwrap()
}

/// Bytes in which no two sectors are alike.
pub(crate) fn pattern(length: usize) -> Vec<u8> {
    (0..length).map(|at| (at / 256 + at % 251) as u8).collect()
}

pub(crate) fn mount_prompt(role: &str, drive: u8) -> String {
    format!("PRESS \"ENTER\" WHEN {role}  DISKETTE MOUNTED ON DRIVE {drive}")
}

/// A disk named OLD and dated 01/02/83.
pub(crate) fn shaped(geometry: Geometry, files: &[(&str, &[u8])]) -> Volume {
    let label = Label { name: *b"OLD     ", date: *b"01/02/83", ..Label::default() };
    let mut volume =
        Volume::format(Image::blank(Container::Jv3), geometry, Model::Three, &label).unwrap();
    for (text, bytes) in files {
        volume.write_file(name(text), bytes).unwrap();
    }
    volume
}

pub(crate) fn disk(files: &[(&str, &[u8])]) -> Volume {
    shaped(STANDARD, files)
}

pub(crate) fn entry(volume: &Volume, text: &str) -> Entry {
    volume.find(name(text)).unwrap().1
}

pub(crate) fn set(volume: &mut Volume, text: &str, attribute: Attribute, on: bool) {
    let (dec, mut entry) = volume.find(name(text)).unwrap();
    entry.set(attribute, on);
    volume.write_entry(dec, &entry).unwrap();
}

pub(crate) fn contents(volume: &Volume, text: &str) -> Vec<u8> {
    volume.read_file(volume.find(name(text)).unwrap().0).bytes
}

/// The names on a disk but BOOT/SYS and DIR/SYS, sorted.
pub(crate) fn names(volume: &Volume) -> Vec<String> {
    let mut names: Vec<_> = volume
        .files()
        .filter(|(dec, _)| dec.0 > 1)
        .map(|(_, entry)| entry.name().to_string())
        .collect();
    names.sort();
    names
}

/// A disk's name and date.
pub(crate) fn label(volume: &Volume) -> String {
    let gat = volume.gat().unwrap();
    String::from_utf8([gat.name(), gat.date()].concat()).unwrap()
}

pub(crate) struct Desk {
    folder: TempDir,
    drives: Vec<&'static str>,
    pub(crate) model: &'static str,
    /// What the last run wrote to standard error.
    pub(crate) notices: String,
}

impl Desk {
    /// A Model III with these files in its drives. Each is an unformatted disk until something is put there.
    pub(crate) fn new(drives: &[&'static str]) -> Self {
        let desk = Self {
            folder: TempDir::new().unwrap(),
            drives: drives.to_vec(),
            model: "3",
            notices: String::new(),
        };
        for drive in drives {
            let path = desk.path(drive);
            if drive.contains('.') { fs::write(path, b"") } else { fs::create_dir(path) }.unwrap();
        }
        desk
    }

    /// An empty disk in drive 0, `source` in drive 1 as `from.jv3`, and an unformatted `to.jv3` in drive 2.
    pub(crate) fn copying(source: &Volume) -> Self {
        let desk = Self::new(&["zero.jv3", "from.jv3", "to.jv3"]);
        desk.put("zero.jv3", &disk(&[]));
        desk.put("from.jv3", source);
        desk
    }

    pub(crate) fn path(&self, file: &str) -> PathBuf {
        self.folder.path().join(file)
    }

    pub(crate) fn put(&self, file: &str, volume: &Volume) {
        fs::write(self.path(file), volume.image().as_bytes()).unwrap();
    }

    pub(crate) fn bytes(&self, file: &str) -> Vec<u8> {
        fs::read(self.path(file)).unwrap()
    }

    pub(crate) fn image(&self, file: &str) -> Image {
        Image::parse(self.bytes(file)).unwrap()
    }

    pub(crate) fn open(&self, file: &str) -> Volume {
        Volume::mount(self.image(file)).unwrap()
    }

    /// Runs commands, one on each line, with `keys` for their questions. Returns the lines shown.
    pub(crate) fn answer(&mut self, commands: &str, keys: &str) -> Vec<String> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_newdos"));
        command.current_dir(self.folder.path()).args(["--model", self.model]).args(&self.drives);
        command.args(commands.lines().flat_map(|line| ["-c", line])).write_stdin(keys);
        let output = command.output().unwrap();
        self.notices = String::from_utf8(output.stderr).unwrap();
        assert!(matches!(output.status.code(), Some(0 | 1)), "{commands}: {}", self.notices);
        let shown = String::from_utf8(output.stdout).unwrap();
        shown
            .lines()
            .map(str::trim_end)
            .filter(|line| !line.is_empty())
            .map(str::to_owned)
            .collect()
    }

    pub(crate) fn run(&mut self, commands: &str) -> Vec<String> {
        self.answer(commands, "")
    }

    /// The last line that some commands show.
    pub(crate) fn outcome(&mut self, commands: &str) -> String {
        self.run(commands).pop().unwrap_or_default()
    }
}
