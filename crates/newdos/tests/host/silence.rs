//! What must not go unsaid, and what must not be left behind.

use newdos_formats::load_module;
use newdos_fs::{FileName, RelativeSector};

use crate::{DISK, Folder, pattern};

#[test]
fn get_counts_the_hidden_files_that_it_leaves_out() {
    let folder = Folder::sample();
    for patterns in ["", " *"] {
        let line = format!("get d.jv3 --force{patterns}");
        folder.fails(&line, 0, &["1 system or invisible file left out", "--all"]);
    }
    folder.ok("get d.jv3 --force *.dat");
    folder.ok("get d.jv3 --force --all");
}

#[test]
fn files_that_share_granules_are_named() {
    let folder = Folder::with(&[("ONE", b"1"), ("TWO", b"2"), ("SOUND", b"3")]);
    let (_, mut twin) = folder.volume().find(FileName::parse("ONE").unwrap()).unwrap();
    twin.set_name(FileName::parse("TWO").unwrap());
    folder.edit_entry("TWO", |entry| *entry = twin);
    folder.fails(
        "get d.jv3",
        1,
        &["ONE: shares granules with TWO", "TWO: shares granules with ONE"],
    );
    assert_eq!(folder.read("ONE"), b"1");
    folder.fails("cat d.jv3 two", 1, &["shares granules with ONE"]);
    folder.ok("get d.jv3 sound -o out");
}

#[test]
fn a_program_that_runs_on_past_its_end_is_given_whole_by_salvage() {
    let module = load_module::encode(0x7000, &pattern(400), 0x7000);
    for cut in [1, 7, 300] {
        let folder = Folder::with(&[("P/CMD", &module)]);
        folder.edit_entry("P/CMD", |entry| entry.set_size((module.len() - cut) as u32));
        folder.fails(
            "get d.jv3",
            0,
            &[&format!("P/CMD: the program runs on for {cut} byte"), "--salvage"],
        );
        assert_eq!(folder.read("P.CMD"), module[..module.len() - cut]);
        folder.fails("get d.jv3 --salvage --force", 0, &["written whole"]);
        assert_eq!(folder.read("P.CMD"), module);
    }
}

#[test]
fn salvage_finds_text_without_a_directory() {
    let letter: String = (0..60).map(|line| format!("LINE {line} OF THE ONLY COPY\r")).collect();
    let folder = Folder::with(&[("LETTER", letter.as_bytes())]);
    folder.edit(|volume| {
        for sector in (170..180).map(RelativeSector) {
            volume.write_sector(sector, &[0; 256]).unwrap();
        }
    });
    folder.fails("get d.jv3 --salvage -o out", 1, &["1 file"]);
    assert_eq!(folder.read("out/SECTOR0005.TXT"), letter.as_bytes());
}

#[test]
fn files_that_do_not_bear_the_geometry_out_fail_the_command() {
    let module = load_module::encode(0x5200, &pattern(9000), 0x5200);
    let names = ["A/CMD", "B/CMD", "C/CMD", "D/CMD"];
    let folder = Folder::with(&names.map(|name| (name, &module[..])));
    folder.ok("get d.jv3 -o right");
    // Sectors that change places, as when a dump has them in another order.
    folder.edit(|volume| {
        for sector in (6..165).step_by(5) {
            let [one, other] = [sector, sector + 1].map(RelativeSector);
            let data = [one, other].map(|at| volume.read_sector(at).unwrap());
            volume.write_sector(one, &data[1]).unwrap();
            volume.write_sector(other, &data[0]).unwrap();
        }
    });
    folder.fails("get d.jv3 -o wrong", 1, &["geometry"]);
    folder.run("convert d.jv3 d.img --lossy");
    let dump = folder.read("d.img");
    folder.fails("rm d.img a.cmd", 1, &["geometry", "--pdrive"]);
    folder.fails("convert d.img d.dmk", 1, &["geometry"]);
    assert_eq!(
        folder.fails("check d.img --json", 1, &[]).json()["findings"][0]["code"],
        "doubtful-geometry"
    );
    assert!(folder.read("d.img") == dump);
}

#[test]
fn files_that_are_only_named_like_programs_cast_no_doubt() {
    let text = b"DIR 0\r".repeat(99);
    Folder::with(&[("A/CMD", &text), ("B/CMD", &text)]).ok("get d.jv3");
}

#[test]
fn a_tools_filler_is_a_lost_sector() {
    let folder = Folder::new();
    folder.write("a", pattern(700));
    folder.ok("new d.jv1");
    folder.ok("put d.jv1 a");
    let mut dump = folder.read("d.jv1");
    dump[6 * 256..7 * 256].copy_from_slice(&b"-=[BAD SECTOR]=-".repeat(16));
    folder.write("d.img", dump);
    folder.fails("get d.img -o out", 1, &["A: bytes 256-511: sector 6"]);
}

#[test]
fn doubtful_basic_lines_are_named_and_stored() {
    let folder = Folder::with(&[]);
    folder.write("p.bas", "770 PRINT 1\n770 PRINT 2\n");
    let run = folder.run("put d.jv3 p.bas --basic");
    assert!(run.status == 0 && run.err.contains("p.bas: line 2") && run.err.contains("770"));
}

#[test]
fn twenty_puts_at_once_all_succeed() {
    let folder = Folder::with(&[]);
    let start = |number| {
        folder.write(&format!("F{number}"), "x");
        let mut command = folder.command(&format!("put d.jv3 F{number}"));
        command.stdout(std::process::Stdio::null()).spawn().unwrap()
    };
    let jobs: Vec<_> = (0..20).map(start).collect();
    assert!(jobs.into_iter().all(|mut job| job.wait().unwrap().success()));
    assert_eq!(folder.names(DISK).len(), 20);
}

#[cfg(unix)]
#[test]
fn a_get_that_is_killed_leaves_no_stump() {
    let folder = Folder::with(&[("BIG", &pattern(50_000))]);
    let script = "ulimit -c 0; ulimit -f 4; exec \"$0\" get d.jv3";
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_newdos")]).current_dir(folder.path("."));
    assert!(!shell.output().unwrap().status.success());
    assert!(!folder.path("BIG").exists());
}

#[test]
fn overwriting_and_losing_are_allowed_apart() {
    let folder = Folder::sample();
    folder.spoil_crc(11);
    folder.write("a.img", "old");
    folder.fails("convert d.jv3 a.img --overwrite", 1, &["CRC error", "--lossy"]);
    folder.fails("convert d.jv3 a.img --lossy", 1, &["already exists", "--overwrite"]);
    assert_eq!(folder.read("a.img"), b"old");
    folder.fails("convert d.jv3 a.img --lossy --overwrite", 0, &["CRC error"]);
    assert_eq!(folder.read("a.img").len(), 720 * 256);
}

#[test]
fn a_lost_interleave_is_only_a_note() {
    let folder = Folder::new();
    folder.ok("new d.dmk --preset m1-sssd35");
    folder.fails("convert d.dmk d.jv1", 0, &["interleave"]);
    folder.ok("check d.jv1");
}

#[test]
fn a_mistyped_command_gets_a_suggestion() {
    let folder = Folder::sample();
    for (typed, meant) in [
        ("conver d.jv3 a.dmk --force", "convert"),
        ("chekc d.jv3", "check"),
        ("LS d.jv3", "ls"),
        ("catalo .", "catalog"),
        ("extract d.jv3", "get"),
    ] {
        folder.fails(typed, 2, &[&format!("did you mean `newdos {meant}`")]);
    }
    assert!(!folder.fails("games", 1, &["games"]).err.contains("did you mean"));
    folder.write("lst", folder.read(DISK));
    assert!(folder.ok("lst -c DIR").text().contains("NOTES/TXT"));
}
