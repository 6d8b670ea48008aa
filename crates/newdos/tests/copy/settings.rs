//! PDRIVE and SYSTEM.

use newdos_fs::format::SystemSector;

use crate::desk::*;

const SYNTAX: &str = "ILLEGAL KEYWORD OR SEPARATOR OR TERMINATOR";

fn stored(desk: &Desk, file: &str) -> [u8; 256] {
    desk.open(file).read_sector(SystemSector::LOCATION).unwrap()
}

#[test]
fn pdrive_edits_derives_and_lists_a_disks_table() {
    let mut desk = Desk::copying(&disk(&[]));
    let shown = desk.run("PDRIVE 1,4=9,TI=AHIK,TC=4FH,TSR=1");
    assert_eq!(shown[3], "3*  TI=A,TD=E,TC=40,SPT=18,TSR=3,GPL=2,DDSL=17,DDGA=2");
    assert_eq!(shown[4], "4   TI=AHIK,TD=G,TC=79,SPT=36,TSR=1,GPL=8,DDSL=35,DDGA=6");
    assert_eq!(
        stored(&desk, "from.jv3")[0x40..0x50],
        [35, 71, 0xC5, 79, 36, 8, 0, 0x53, 35, 6, 0, 0, 1, 0x81, 5, 6]
    );
}

#[test]
fn a_faulty_table_is_stored_and_flagged_but_not_activated() {
    let mut desk = Desk::copying(&disk(&[]));
    assert!(
        desk.run("PDRIVE 1,5,GPL=9\nLIB")[5..]
            .iter()
            .map(|line| line.ends_with("   *** ERROR ***"))
            .eq([true, false, false, false, false])
    );
    assert_eq!(stored(&desk, "from.jv3")[0x52] & 0x1C, 0);
    desk.model = "1";
    assert_eq!(desk.outcome("PDRIVE 0,1,TI=E,A"), "**** TI= SPEC BETWEEN DRIVES INCOMPATIBLE");
}

#[test]
fn system_lists_each_models_options() {
    let mut desk = Desk::copying(&disk(&[]));
    let line = desk.outcome("SYSTEM 1,AP=F000H,AL=9,BI=0AFH,BB=Y");
    for part in
        ["AA=N,AB=N,AD=Y,", ",AL=1/1H,AM=10/AH,", ",AP=61440/0F000H,", ",BB=Y,", ",BI=175/AFH,"]
    {
        assert!(line.contains(part), "{part} in {line}");
    }
    assert!(line.ends_with(",BK=Y") && stored(&desk, "from.jv3")[0xD0..0xD2] == [0, 0xF0]);
    desk.model = "1";
    assert!(desk.outcome("SYSTEM 0").ends_with(",BK=Y,BM=Y,BN=N"));
}

#[test]
fn faulty_lines_change_nothing() {
    let mut desk = Desk::copying(&disk(&[]));
    let before = desk.bytes("from.jv3");
    for (message, lines) in [
        (
            SYNTAX,
            &[
                "SYSTEM 1,AH=Y",
                "SYSTEM 1,AC=Y",
                "SYSTEM 1,AA=YES",
                "PDRIVE 1,4,TC=9,XX=1",
                "PDRIVE 1,4,TC=9,A",
            ][..],
        ),
        (
            "BAD PARAMETER(S)",
            &["SYSTEM", "SYSTEM 1,AA", "SYSTEM 1,AB=Y,AL=256", "PDRIVE 1,A", "PDRIVE 1,4,TD=1"],
        ),
        ("ILLEGAL OR MISSING DRIVE #", &["PDRIVE 4", "PDRIVE 1,10", "PDRIVE 1,4=10"]),
    ] {
        lines.iter().for_each(|line| assert_eq!(desk.run(line), [message], "{line}"));
    }
    assert_eq!(desk.bytes("from.jv3"), before);
}

#[test]
fn drive_0_is_edited_only_if_it_is_a_system_disk() {
    let mut desk = Desk::copying(&disk(&[]));
    let before = desk.bytes("zero.jv3");
    assert!(desk.outcome("SYSTEM 0,AN=1\nPDRIVE 0,9,TC=77\nBOOT\nSYSTEM 0").contains("AN=1/1H"));
    assert_eq!(desk.bytes("zero.jv3"), before);
    desk.put("zero.jv3", &disk(&[("SYS0/SYS", b"")]));
    desk.run("SYSTEM 0,AN=1\nPDRIVE 0,2,TC=35");
    desk.run("FORMAT 2,,,,NDMW");
    assert_eq!((desk.open("to.jv3").geometry().tracks, stored(&desk, "to.jv3")[0xA2]), (35, 1));
}

#[test]
fn a_table_of_nonsense_formats_nothing() {
    for filler in [0x00, 0x1C, 0xFF] {
        let mut system = disk(&[("SYS0/SYS", b"")]);
        let mut sector = system.read_sector(SystemSector::LOCATION).unwrap();
        sector[..0xA0].fill(filler);
        system.write_sector(SystemSector::LOCATION, &sector).unwrap();
        let mut desk = Desk::copying(&disk(&[]));
        desk.put("zero.jv3", &system);
        assert_eq!(
            desk.outcome("FORMAT 2,,,,NDMW"),
            "EITHER BAD PARAMETER OR CONFLICT WITH PDRIVE DATA"
        );
        assert!(desk.run("PDRIVE 0")[0].ends_with("*** ERROR ***"));
    }
}
