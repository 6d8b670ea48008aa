use std::fs;

use newdos_fs::RelativeSector;
use tempfile::TempDir;

use super::*;

struct Drive {
    host: TempDir,
    folder: Folder,
    volume: Volume,
}

fn name(text: &str) -> FileName {
    FileName::parse(text).unwrap()
}

impl Drive {
    fn with<T: AsRef<[u8]>>(files: &[(impl AsRef<Path>, T)]) -> Self {
        let host = TempDir::new().unwrap();
        files.iter().for_each(|(name, bytes)| fs::write(host.path().join(name), bytes).unwrap());
        let (folder, volume) = Folder::open(host.path()).unwrap();
        Self { host, folder, volume }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.host.path().join(name)
    }

    fn find(&mut self, text: &str) -> Result<Dec, DosError> {
        self.folder.want(&mut self.volume, name(text)).map_err(|(error, _)| error)?;
        self.volume.find(name(text)).map(|(dec, _)| dec)
    }

    fn read(&mut self, text: &str) -> Result<Vec<u8>, DosError> {
        self.find(text).map(|dec| self.volume.read_file(dec).bytes)
    }

    fn write(&mut self, text: &str, bytes: &[u8]) {
        self.find(text).ok();
        self.volume.write_file(name(text), bytes).unwrap();
    }

    fn kill(&mut self, text: &str) {
        let dec = self.find(text).unwrap();
        self.volume.kill(dec).unwrap();
    }

    fn rename(&mut self, from: &str, to: FileName) {
        let dec = self.find(from).unwrap();
        self.volume.rename(dec, to).unwrap();
    }

    /// Ends a command, and begins the next.
    fn commit(&mut self) -> Result<(), String> {
        let outcome = self.folder.commit(&mut self.volume).map_err(|lines| lines.join("\n"));
        self.folder.refresh(&mut self.volume).unwrap();
        outcome
    }

    fn listed(&self) -> Vec<String> {
        let files = self.volume.files().filter(|(_, entry)| entry.is_user_file());
        let mut names: Vec<_> = files.map(|(_, entry)| entry.name().to_string()).collect();
        names.sort();
        names
    }

    /// Each host file as `name=contents`.
    fn on_host(&self) -> Vec<String> {
        let describe = |entry: fs::DirEntry| {
            format!("{}={}", entry.file_name().display(), fs::read_to_string(entry.path()).unwrap())
        };
        let mut files: Vec<_> =
            self.host.path().read_dir().unwrap().map(|entry| describe(entry.unwrap())).collect();
        files.sort();
        files
    }
}

#[test]
fn files_whose_names_fit_are_listed_in_any_case() {
    let mut drive = Drive::with(&[
        ("hello.txt", "hi"),
        ("Data", ""),
        ("too-long-a-name.txt", "x"),
        (".hidden", "x"),
    ]);
    assert_eq!(drive.listed(), ["DATA", "HELLO/TXT"]);
    assert_eq!(drive.read("HELLO/TXT").unwrap(), b"hi");
    assert!(drive.folder.unlisted().unwrap().starts_with("files not listed: 1 for being"));
}

#[test]
fn changes_reach_the_host_under_its_own_spelling() {
    let mut drive = Drive::with(&[("a.txt", "old"), ("b.txt", "doomed"), ("c.txt", "moved")]);
    drive.write("A/TXT", b"new");
    drive.write("FRESH/DAT", b"fresh");
    drive.kill("B/TXT");
    drive.rename("C/TXT", name("D"));
    drive.commit().unwrap();
    assert_eq!(drive.on_host(), ["D=moved", "FRESH.DAT=fresh", "a.txt=new"]);
    assert_eq!(drive.listed(), ["A/TXT", "D", "FRESH/DAT"]);
}

#[test]
fn two_files_can_swap_names_in_one_command() {
    let mut drive = Drive::with(&[("a", "1"), ("b", "2")]);
    for (from, to) in [("A", "T"), ("B", "A"), ("T", "B")] {
        drive.rename(from, name(to));
    }
    drive.commit().unwrap();
    assert_eq!(drive.on_host(), ["a=2", "b=1"]);
}

#[test]
fn the_hosts_changes_appear_and_other_files_stay_in_their_slots() {
    let mut drive = Drive::with(&[("keep", "same"), ("edit", "old"), ("drop", "x")]);
    let kept = drive.volume.find(name("KEEP"));
    fs::write(drive.path("edit"), "new").unwrap();
    fs::write(drive.path("add"), "added").unwrap();
    fs::remove_file(drive.path("drop")).unwrap();
    drive.commit().unwrap();
    assert_eq!(drive.listed(), ["ADD", "EDIT", "KEEP"]);
    assert_eq!(drive.read("EDIT").unwrap(), b"new");
    assert_eq!(drive.volume.find(name("KEEP")), kept);
}

#[test]
fn the_hosts_changes_during_a_command_are_seen_at_the_next_open() {
    let mut drive = Drive::with(&[("edit", "old"), ("drop", "x")]);
    let slot = drive.find("EDIT");
    drive.write("MINE", b"unsaved");
    fs::write(drive.path("edit"), "newer".repeat(1000)).unwrap();
    fs::write(drive.path("add"), "added").unwrap();
    fs::remove_file(drive.path("drop")).unwrap();
    assert_eq!(drive.read("EDIT").unwrap(), "newer".repeat(1000).as_bytes());
    assert_eq!(drive.find("EDIT"), slot);
    assert_eq!(drive.read("ADD").unwrap(), b"added");
    assert_eq!(drive.read("DROP"), Err(DosError::FILE_NOT_FOUND));
    drive.write("EDIT", b"ours");
    drive.commit().unwrap();
    assert_eq!(drive.on_host(), ["MINE=unsaved", "add=added", "edit=ours"]);
}

#[test]
fn catching_up_undoes_nothing_that_the_command_has_done() {
    let mut drive = Drive::with(&[("killed", "x"), ("drop", "x")]);
    drive.kill("KILLED");
    drive.write("MINE", b"ours");
    fs::write(drive.path("add"), "added").unwrap();
    fs::write(drive.path("mine"), "theirs").unwrap();
    fs::remove_file(drive.path("drop")).unwrap();
    drive.folder.want_all(&mut drive.volume);
    assert_eq!(drive.listed(), ["ADD", "MINE"]);
    assert_eq!(drive.read("MINE").unwrap(), b"ours");
}

#[test]
fn a_file_changed_on_both_sides_keeps_both_versions() {
    let mut drive = Drive::with(&[("a.txt", "old"), ("b.txt", "killed")]);
    drive.write("A/TXT", b"ours");
    drive.write("NEW", b"ours");
    drive.kill("B/TXT");
    fs::write(drive.path("a.txt"), "theirs").unwrap();
    fs::write(drive.path("new"), "theirs").unwrap();
    let failure = drive.commit().unwrap_err();
    assert!(failure.contains("a.txt: was changed by another program"), "{failure}");
    assert_eq!(
        drive.on_host(),
        ["a.txt.unsaved=ours", "a.txt=theirs", "b.txt=killed", "new.unsaved=ours", "new=theirs"]
    );
    assert_eq!(drive.read("A/TXT").unwrap(), b"theirs");
}

#[test]
fn a_file_that_the_host_has_changed_is_not_killed() {
    let mut drive = Drive::with(&[("a", "old")]);
    drive.kill("A");
    fs::write(drive.path("a"), "theirs").unwrap();
    assert!(drive.commit().unwrap_err().contains("not deleted"));
    assert_eq!(drive.on_host(), ["a=theirs"]);
}

#[test]
fn a_name_poked_into_the_directory_never_becomes_a_path() {
    for poked in [
        b"../X       ",
        b"/TMP/X     ",
        b"A.B        ",
        b"A\\B        ",
        b"A\0         ",
        b"a       txt",
    ] {
        let mut drive = Drive::with(&[("a", "safe")]);
        drive.rename("A", FileName(*poked));
        assert!(drive.commit().unwrap_err().contains("cannot have this name"));
        assert_eq!(drive.on_host(), ["a=safe"]);
        assert_eq!(drive.listed(), ["A"]);
    }
}

#[test]
fn wiping_the_directory_deletes_nothing() {
    for (sectors, fill) in
        [(0..30, 0x00), (0..30, 0xE5), (2..30, 0xFF), (1..2, 0x00), (2..30, b'Q')]
    {
        let mut drive = Drive::with(&[("a", "1"), ("b", "2")]);
        for sector in sectors {
            let sector = RelativeSector(GEOMETRY.directory().start.0 + sector);
            drive.volume.write_sector(sector, &[fill; 256]).unwrap();
        }
        assert!(drive.commit().is_err());
        assert_eq!(drive.on_host(), ["a=1", "b=2"]);
        assert_eq!(drive.listed(), ["A", "B"]);
    }
}

#[cfg(unix)]
#[test]
fn links_are_neither_read_nor_written_through() {
    let outside = Drive::with(&[("secret", "outside")]);
    let mut drive = Drive::with(&[("swapped", "outside")]);
    std::os::unix::fs::symlink(outside.path("secret"), drive.path("LINK")).unwrap();
    drive.commit().unwrap();
    assert_eq!(drive.read("LINK"), Err(DosError::FILE_NOT_FOUND));

    drive.write("LINK", b"ours");
    drive.write("SWAPPED", b"ours");
    fs::remove_file(drive.path("swapped")).unwrap();
    std::os::unix::fs::symlink(outside.path("secret"), drive.path("swapped")).unwrap();
    assert_eq!(drive.commit().unwrap_err().lines().count(), 2);
    assert_eq!(outside.on_host(), ["secret=outside"]);
}

#[test]
fn every_file_of_a_folder_with_too_many_can_be_used_by_name() {
    let files: Vec<_> = (0..260).map(|n| (format!("f{n}"), n.to_string())).collect();
    let mut drive = Drive::with(&files);
    assert!(drive.folder.unlisted().unwrap().contains("50 for want of room"));
    for (name, text) in &files[60..] {
        assert_eq!(drive.read(name).unwrap(), text.as_bytes());
    }
    drive.commit().unwrap();
    drive.write("F0", b"changed");
    drive.commit().unwrap();
    assert_eq!(drive.on_host().len(), 260);
    assert_eq!(fs::read(drive.path("f0")).unwrap(), b"changed");
}

#[test]
fn large_files_take_turns_and_one_too_large_says_so() {
    let sizes = [("a", 1 << 20), ("b", capacity()), ("huge", capacity() + 1)];
    let files = sizes.map(|(name, size)| (name, vec![name.as_bytes()[0]; size]));
    let mut drive = Drive::with(&files);
    for (name, bytes) in &files[..2] {
        assert!(drive.read(name).unwrap() == *bytes);
        drive.commit().unwrap();
    }
    assert_eq!(drive.read("HUGE"), Err(DosError::DISK_FULL));
    assert_eq!(drive.on_host().len(), 3);
}
