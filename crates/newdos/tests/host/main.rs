//! The host commands, run as a user runs them, on disks that the tests make.
#![allow(clippy::unwrap_used)]

mod catalog;
mod collections;
mod contents;
mod damage;
mod hard_disks;
mod images;
mod limits;
mod other_systems;
mod programs;
mod reading;
mod silence;
mod writing;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use newdos_fs::{Entry, FileName, RelativeSector, Volume};
use newdos_image::Image;
use serde_json::Value;
use tempfile::TempDir;

const DISK: &str = "d.jv3";

/// An empty folder in which commands run.
struct Folder(TempDir);

struct Run {
    status: i32,
    out: Vec<u8>,
    err: String,
}

impl Run {
    fn text(&self) -> &str {
        str::from_utf8(&self.out).unwrap()
    }

    fn json(&self) -> Value {
        serde_json::from_slice(&self.out).unwrap()
    }
}

fn pattern(length: usize) -> Vec<u8> {
    (0..length).map(|at| (at * 7 % 253) as u8).collect()
}

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A folder whose `d.jv3` holds these files, in this order from granule 1.
    fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = Self::new();
        folder.ok("new d.jv3 --name TEST --date 03/14/82");
        folder.edit(|volume| {
            for (name, bytes) in files {
                volume.write_file(FileName::parse(name).unwrap(), bytes).unwrap();
            }
        });
        folder
    }

    /// NOTES/TXT in granule 1, BIG/DAT in 2 to 5, and the invisible HIDDEN in 6.
    fn sample() -> Self {
        let folder = Self::with(&[
            ("NOTES/TXT", b"ONE\rTWO\r"),
            ("BIG/DAT", &pattern(5000)),
            ("HIDDEN", b"BOO"),
        ]);
        folder.ok("attrib d.jv3 hidden --invisible");
        folder
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    /// The names in a host folder, in order.
    fn list(&self, name: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(name)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_newdos"));
        command.args(line.split(' ')).current_dir(self.0.path());
        command
    }

    fn run(&self, line: &str) -> Run {
        let output = self.command(line).output().unwrap();
        Run {
            status: output.status.code().unwrap(),
            out: output.stdout,
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    fn ok(&self, line: &str) -> Run {
        let run = self.run(line);
        assert_eq!((run.status, run.err.as_str()), (0, ""), "{line}");
        run
    }

    /// Asserts the exit status, the words of the message, and that `d.jv3` has not changed.
    #[track_caller]
    fn fails(&self, line: &str, status: i32, words: &[&str]) -> Run {
        let before = fs::read(self.path(DISK)).ok();
        let run = self.run(line);
        assert_eq!(run.status, status, "{line}: {}", run.err);
        assert!(words.iter().all(|word| run.err.contains(word)), "{line}: {}", run.err);
        assert!(fs::read(self.path(DISK)).ok() == before, "{line} changed the disk");
        run
    }

    /// The names that `ls` lists with these arguments.
    fn names(&self, arguments: &str) -> Vec<String> {
        let listing = self.run(&format!("ls {arguments} --json")).json();
        listing["files"]
            .as_array()
            .unwrap()
            .iter()
            .map(|file| file["name"].as_str().unwrap().to_owned())
            .collect()
    }

    fn volume(&self) -> Volume {
        Volume::mount(Image::parse(self.read(DISK)).unwrap()).unwrap()
    }

    fn edit(&self, change: impl FnOnce(&mut Volume)) {
        let mut volume = self.volume();
        change(&mut volume);
        self.write(DISK, volume.image().as_bytes());
    }

    /// Changes a file's entry, keeping the HIT true to its name.
    fn edit_entry(&self, name: &str, change: impl FnOnce(&mut Entry)) {
        self.edit(|volume| {
            let (dec, mut entry) = volume.find(FileName::parse(name).unwrap()).unwrap();
            change(&mut entry);
            let mut hit = volume.hit().unwrap();
            hit[dec] = entry.name().hash_code();
            volume.write_entry(dec, &entry).unwrap();
            volume.write_hit(&hit).unwrap();
        });
    }

    /// Changes the three bytes of a relative sector's JV3 header.
    fn edit_header(&self, sector: u32, change: fn(&mut [u8])) {
        let (address, mut bytes) =
            (self.volume().geometry().address(RelativeSector(sector)).unwrap(), self.read(DISK));
        change(
            bytes
                .chunks_mut(3)
                .find(|header| header.starts_with(&[address.cylinder, address.sector]))
                .unwrap(),
        );
        self.write(DISK, bytes);
    }

    fn spoil_crc(&self, sector: u32) {
        self.edit_header(sector, |header| header[2] |= 0x08);
    }

    fn lose_sector(&self, sector: u32) {
        self.edit_header(sector, |header| header.fill(0xFF));
    }
}
