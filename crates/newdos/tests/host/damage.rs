//! Damaged disks: reading what is left, `check`, and `--repair`.

use newdos_formats::{basic, load_module};
use newdos_fs::{Dec, Extent, FileName, Lump, RelativeSector};

use crate::{DISK, Folder, pattern};

#[test]
fn a_lost_sector_costs_only_its_file() {
    for (spoil, state) in [
        (Folder::lose_sector as fn(&Folder, u32), "is missing"),
        (Folder::spoil_crc, "has a bad CRC"),
    ] {
        let folder = Folder::sample();
        spoil(&folder, 11);
        folder.fails(
            "get d.jv3 -o out",
            1,
            &["BIG/DAT", "cylinder 0, side 0, sector 11", state, "--salvage"],
        );
        assert_eq!(folder.list("out"), ["NOTES.TXT"]);
        folder.fails("get d.jv3 -o all --salvage", 1, &["BIG/DAT: bytes 256-511"]);
        let salvaged = folder.read("all/BIG.DAT");
        assert_eq!(
            (&salvaged[..256], &salvaged[512..]),
            (&pattern(5000)[..256], &pattern(5000)[512..])
        );
        folder.fails("cat d.jv3 big.dat", 1, &[state]);
        assert_eq!(folder.ok("info d.jv3 --json").json()["bad_sectors"][0]["owner"], "BIG/DAT");
    }
}

#[test]
fn a_lost_directory_sector_costs_only_its_entries() {
    let folder = Folder::sample();
    let (dec, _) = folder.volume().find(FileName::parse("BIG/DAT").unwrap()).unwrap();
    folder.lose_sector(172 + u32::from(dec.sector()));
    folder.fails("ls d.jv3", 1, &["directory is damaged"]);
    assert_eq!(folder.names(DISK), ["NOTES/TXT"]);
    folder.ok("get d.jv3 notes.txt");
    folder.ok("check d.jv3 --repair");
    assert!(folder.ok("cat d.jv3 lost1.chk --raw").out.starts_with(&pattern(5000)));
}

#[test]
fn looping_and_wild_extents_are_errors() {
    let folder = Folder::sample();
    let (dec, _) = folder.volume().find(FileName::parse("BIG/DAT").unwrap()).unwrap();
    folder.edit_entry("BIG/DAT", |entry| entry.0[0x16..0x18].copy_from_slice(&[0xFE, dec.0]));
    folder.edit_entry("NOTES/TXT", |entry| {
        entry.set_extent(0, Some(Extent { lump: Lump(200), index: 0, count: 1 }))
    });
    folder.fails("get d.jv3 -o out", 1, &["BIG/DAT", "loop", "NOTES/TXT", "past the end"]);
    assert!(folder.list("out").is_empty());
}

#[test]
fn salvage_finds_programs_without_a_directory() {
    let module = load_module::encode(0x5200, &pattern(3000), 0x5200);
    let program = basic::tokenise("10 CLS\n20 END").unwrap();
    let folder = Folder::with(&[
        ("FILLER", &[b' '; 31 * 1280]),
        ("GAME/CMD", &module),
        ("PROG/BAS", &program),
    ]);
    folder.edit(|volume| {
        (170..180).for_each(|at| volume.write_sector(RelativeSector(at), &[0; 256]).unwrap())
    });
    folder.fails("ls d.jv3", 1, &["directory", "get --salvage"]);
    folder.fails("check d.jv3 --repair", 1, &["get --salvage"]);
    folder.fails("get d.jv3 --salvage -o out", 1, &["2 files"]);
    assert_eq!(
        (folder.read("out/SECTOR0160.CMD"), folder.read("out/SECTOR0185.BAS")),
        (module, program)
    );
}

#[test]
fn repair_says_what_it_changed_and_keeps_a_backup() {
    let folder = Folder::sample();
    let sound = folder.read(DISK);
    assert_eq!(folder.ok("check d.jv3 --repair").text(), "no problems found\n");
    assert_eq!(folder.list("."), [DISK]);
    folder.edit(|volume| {
        let mut hit = volume.hit().unwrap();
        hit[Dec::BOOT] = 0;
        volume.write_hit(&hit).unwrap();
    });
    let damaged = folder.read(DISK);
    let finding =
        &folder.fails("check d.jv3 --json", 1, &["1 problem", "--repair"]).json()["findings"][0];
    assert_eq!((&finding["code"], &finding["file"]), (&"wrong-hash".into(), &"BOOT/SYS".into()));
    folder.write("d.jv3.bak", "an older backup");
    let report = folder.ok("check d.jv3 --repair --json").json();
    assert_eq!(
        (&report["repairs"][0]["action"], &report["backup"]),
        (&"corrected the HIT".into(), &"d.jv3.bak2".into())
    );
    assert!(folder.read(DISK) == sound && folder.read("d.jv3.bak2") == damaged);
}

#[test]
fn a_file_on_a_bad_sector_stays_damaged_unless_it_is_moved() {
    let folder = Folder::sample();
    folder.spoil_crc(11);
    folder.fails("check d.jv3 --repair", 1, &["get --salvage", "--move-bad"]);
    folder.ok("check d.jv3 --repair --move-bad");
    assert_eq!(folder.ok("cat d.jv3 big.dat --raw").out, pattern(5000));
    assert_eq!(folder.ok("info d.jv3 --map --json").json()["map"][2], "(locked out)");
}
