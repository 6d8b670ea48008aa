//! What is refused at once, and output that nobody reads.

use std::fs::File;
use std::process::Stdio;

use crate::collections::gzip;
use crate::{Folder, pattern};

/// Every way of giving a command the file `IN` to read.
const READERS: [&str; 9] = [
    "ls IN",
    "get IN",
    "info IN",
    "check IN --repair",
    "dump IN --sector 0",
    "rm IN A",
    "convert IN out.dmk",
    "put d.jv3 IN --as A",
    "new IN --force --container dmk",
];

/// The exit status and the message. Where a shell can cap memory, the cap is 256 MB.
fn capped(folder: &Folder, line: &str) -> (Option<i32>, String) {
    let mut command = folder.command(line);
    if cfg!(target_os = "linux") {
        command = std::process::Command::new("sh");
        command.args(["-c", "ulimit -v 262144 && exec \"$@\"", "sh", env!("CARGO_BIN_EXE_newdos")]);
        command.args(line.split(' ')).current_dir(folder.path("."));
    }
    let output = command.output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

fn assert_refused(folder: &Folder, name: &str, words: &str) {
    for line in READERS.map(|line| line.replace("IN", name)) {
        let (status, message) = capped(folder, &line);
        assert!(
            status == Some(1) && message.contains(name) && message.contains(words),
            "{line}: {message}"
        );
    }
}

#[test]
fn a_two_gigabyte_file_is_refused_unread() {
    let folder = Folder::with(&[]);
    File::create(folder.path("huge.dsk")).unwrap().set_len(2 << 30).unwrap();
    assert_refused(&folder, "huge.dsk", "limit");
    let (status, message) = capped(&folder, "catalog .");
    assert!(status == Some(1) && message.contains("huge.dsk"), "{message}");
}

#[test]
fn a_folder_is_no_image() {
    let folder = Folder::with(&[]);
    folder.write("sub/file", "");
    assert_refused(&folder, "sub", "folder");
}

#[cfg(unix)]
#[test]
fn devices_and_named_pipes_are_refused_unopened() {
    let folder = Folder::with(&[]);
    assert!(
        std::process::Command::new("mkfifo")
            .arg(folder.path("pipe.dsk"))
            .status()
            .unwrap()
            .success()
    );
    std::os::unix::fs::symlink("/dev/zero", folder.path("device.dsk")).unwrap();
    for name in ["pipe.dsk", "device.dsk"] {
        assert_refused(&folder, name, "not a regular file");
    }
    assert_eq!(capped(&folder, "catalog ."), (Some(0), String::new()));
    folder.fails("catalog pipe.dsk", 1, &["pipe.dsk", "not a regular file"]);
}

#[test]
fn a_closed_output_pipe_ends_quietly_with_the_work_done() {
    let folder = Folder::with(&[("BIG", &pattern(100_000))]);
    for line in [
        "ls d.jv3",
        "dump d.jv3 big",
        "cat d.jv3 big",
        "info d.jv3 --map",
        "catalog . --json",
        "man",
        "completions zsh",
        "rm d.jv3 big",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = folder.command(line).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{line}");
    }
    assert!(folder.names("d.jv3").is_empty());
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_output_file_is_a_failure() {
    let full = File::options().write(true).open("/dev/full").unwrap();
    let output = Folder::sample().command("ls d.jv3").stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8(output.stderr).unwrap().contains("standard output"));
}

#[test]
fn an_archive_that_unpacks_to_two_gigabytes_is_refused_within_the_cap() {
    let folder = Folder::new();
    folder.write("zeros.dsk.gz", gzip(&vec![0; 1 << 20]).repeat(2048));
    let (status, message) = capped(&folder, "catalog .");
    assert!(status == Some(1) && message.contains("limit of 32 MiB"), "{message}");
}
