//! The commands that change files and disks.

use newdos_fs::format::Flag;
use newdos_fs::{Model, Password};

use crate::script::{Script, disk, name};

#[test]
fn create_makes_zeroed_records() {
    let mut script = Script::new(&[]);
    script.run("CREATE NEW,LRL=64,REC=101,ASE=N");
    assert_eq!(script.details("NEW"), "25/064 64 101 6 1 ..UE.......0");
    assert_eq!(script.file("NEW"), [0; 6464]);
}

#[test]
fn create_with_no_records_empties_a_file_only_on_the_model_three() {
    for (model, details) in [(Model::One, "0/004 2 2 1 1"), (Model::Three, "0/000 2 0 0 0")] {
        let mut script = Script::with_disks(model, [disk(&[("OLD", b"KEEP")])]);
        script.run("CREATE OLD,LRL=2");
        assert_eq!(script.details("OLD"), format!("{details} ...........0"));
    }
}

#[test]
fn a_file_that_does_not_fit_stays_empty_with_the_space_it_got() {
    let mut script = Script::new(&[]);
    assert_eq!(script.run("CREATE HUGE,REC=800"), "DISKETTE SPACE FULL");
    assert_eq!(script.details("HUGE"), "0/000 256 0 141 6 ...........0");
}

#[test]
fn attrib_changes_nothing_if_any_option_is_wrong() {
    let mut script = Script::new(&[("A", b"1")]);
    assert_eq!(script.run("ATTRIB A,INV,LRL=257"), "BAD PARAMETER(S)");
    assert_eq!(script.details("A"), "0/001 256 1 1 1 ..U........0");
    script.run("ATTRIB A,INV,PROT=EXEC,ACC=RUN,UPD=,ASC=N,UDF=N,LRL=16");
    assert_eq!(script.details("A"), "0/001 16 1 1 1 .I..C.....A6");
}

#[test]
fn each_protection_level_permits_what_the_greater_ones_do() {
    let tries = ["KILL A.PW", "RENAME A.PW B", "MDCOPY S A.PW", "LIST A.PW", "LOAD A.PW"];
    for (first_allowed, level) in
        ["KILL", "RENAME", "WRITE", "READ", "EXEC", "LOCK"].into_iter().enumerate()
    {
        for (index, line) in tries.into_iter().enumerate() {
            let mut script = Script::new(&[("A", &[2, 2, 0, 0x52]), ("S", b"1")]);
            script.run(&format!("ATTRIB A,PROT={level},ACC=PW,UPD=BOSS"));
            script.dos.ram.0[0x428C] |= Flag::Passwords.mask();
            assert_eq!(
                script.run("LIST A\nATTRIB A.PW,INV"),
                "FILE ACCESS DENIED\nFILE ACCESS DENIED"
            );
            let refused = script.run(line) == "ILLEGAL ACCESS TRIED TO PROTECTED FILE";
            assert_eq!(refused, index < first_allowed, "{level}: {line}");
        }
    }
}

#[test]
fn rename_takes_no_drive_and_no_name_in_use() {
    let mut script = Script::new(&[("A", b"1"), ("B", b"2")]);
    assert_eq!(
        script.run("RENAME A B\nRENAME A C:0\nRENAME A TO C/X"),
        "FILE ALREADY EXISTS\nILLEGAL OR MISSING DRIVE #"
    );
    assert_eq!(script.file("C/X"), b"1");
}

#[test]
fn names_are_looked_up_from_drive_0_and_new_files_pass_a_protected_disk() {
    let mut protected = disk(&[("A", b"FIRST")]);
    protected.image_mut().protect();
    let mut script = Script::with_disks(Model::Three, [protected, disk(&[("A", b"SECOND")])]);
    assert_eq!(script.run("LIST A\nLIST A:1\nMDCOPY A B\nLIST B:1"), "FIRST\nSECOND\nFIRST");
    assert_eq!(script.run("CREATE C:0"), "WRITE PROTECTED DISKETTE");
}

#[test]
fn mdcopy_of_a_file_onto_itself_loses_nothing() {
    let mut script = Script::new(&[("A", &[7; 700])]);
    assert_eq!(script.run("MDCOPY A A"), "");
    assert_eq!(script.file("A"), [7; 700]);
}

#[test]
fn purge_asks_about_each_file_until_q() {
    let mut script = Script::new(&[("A/X", b""), ("B/X", b""), ("C/X", b""), ("D", b"")]);
    let asked = script.keys("?nyq").run("PURGE 0,/X");
    let answers: Vec<_> =
        asked.lines().map(|line| line.split_once("        KILL IT? (Y/N/Q)  ").unwrap()).collect();
    assert_eq!(answers.iter().map(|(_, answer)| *answer).collect::<String>(), "NYQ");
    for (file, answer) in answers {
        assert_eq!(script.volume(0).find(name(file)).is_err(), answer == "Y");
    }
}

#[test]
fn a_second_extension_overwrites_only_the_start_of_the_first() {
    let mut script = Script::new(&[("A/X", b""), ("B/DAT", b""), ("C/XAT", b"")]);
    assert_eq!(script.keys("N").run("PURGE 0,/DAT,/X"), "C/XAT        KILL IT? (Y/N/Q)  N");
    assert!(script.run("DIR 0,/DAT,/X").ends_with("GRANS\nC/XAT"));
}

#[test]
fn prot_changes_the_disk_and_its_visible_files() {
    let mut script = Script::new(&[("A", b"1"), ("H", b"1")]);
    script.run("ATTRIB H,INV\nPROT 0,NAME=NEW,DATE=7/4/84,PW=KEY,LOCK,RUF\nAUTO dir 0");
    let gat = script.volume(0).gat().unwrap();
    assert_eq!(
        (&gat.name(), &gat.date(), gat.auto_command()),
        (b"NEW     ", b"7/4/84  ", &b"DIR 0"[..])
    );
    assert_eq!(Some(gat.password()), Password::parse("KEY"));
    assert!(
        script.details("A").ends_with(" .........UA0")
            && script.details("H").ends_with(" .I.........0")
    );
    script.dos.ram.0[0x428C] |= Flag::Passwords.mask();
    assert_eq!(script.run("PROT 0,UNLOCK\nPROT KEY:0,UNLOCK"), "DISKETTE ACCESS DENIED");
    assert!(script.details("A").ends_with(" ...........0"));
}

#[test]
fn wrdirp_gives_the_directory_the_models_mark() {
    use newdos_image::{Address, Container, DataMark, Density, Image};
    let (geometry, label) =
        (newdos_fs::Geometry::standard(Density::Single, 35), Default::default());
    let volume =
        newdos_fs::Volume::format(Image::blank(Container::Dmk), geometry, Model::One, &label)
            .unwrap();
    let mut script = Script::with_disks(Model::Three, [volume]);
    let mark = |script: &mut Script| {
        script
            .volume(0)
            .image()
            .read(Address { cylinder: 17, side: 0, sector: 9 }, Density::Single)
            .unwrap()
            .mark
    };
    assert_eq!(mark(&mut script), DataMark::Fa);
    assert_eq!(script.run("WRDIRP 0"), "");
    assert_eq!(mark(&mut script), DataMark::F8);
}
