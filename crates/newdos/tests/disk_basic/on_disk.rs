//! The bytes that reach the disk, and those that must not be lost.

use newdos_formats::load_module;

use crate::Desk;

#[test]
fn each_kind_of_file_has_the_originals_bytes() {
    let desk = Desk::new();
    desk.basic(concat!(
        "A%=258:D$=\"HELLO\"\n",
        "OPEN\"O\",1,\"T:1\":PRINT#1,1,D$;TAB(23);-2:CLOSE\n",
        "OPEN\"R\",1,\"MU:1\",\"MU\":PUT 1,,,D$;:PUT 1,,,1.5;:PUT 1,!0,,A%;:CLOSE\n",
        "OPEN\"O\",1,\"MF:1\",\"MF\",4:PUT 1,2,,(2)D$;:CLOSE\n",
        "OPEN\"O\",1,\"FF:1\",\"FF\",10:PUT 1,,,A%,(6)D$;:CLOSE\n",
        "10 PRINT'X\nSAVE\"P:1\"\nSAVE\"A:1\",A\n",
    ));
    assert_eq!(desk.file("T"), b" 1              HELLO  -2 \r");
    assert_eq!(desk.file("MU"), b"\x70\x72\x02\x01\0\0\0\x70\x73\0\0\x40\x81");
    assert_eq!(desk.file("MF"), b"\0\0\0\0\x82HE\0");
    assert_eq!(desk.file("FF"), b"\x02\x01HELLO \0\0");
    assert_eq!(desk.file("P"), b"\xFF\x50\x6A\x0A\0\xB2:\x93\xFBX\0\0\0");
    assert_eq!(desk.file("A"), b"10 PRINT'X\r");
}

#[test]
fn a_failed_statement_writes_nothing_and_loses_nothing() {
    let desk = Desk::new();
    let run = desk.basic(concat!(
        "OPEN\"O\",1,\"T:1\":OPEN\"O\",2,\"M:1\",\"MI\":PRINT#1,\"KEPT\";:PUT 2,,,1;\n",
        "PRINT#1,\"LOST\";1/0\nPUT 2,,,2,1/0;\n",
        "PRINT#1,\"!\";:PUT 2,,,3;:CLOSE\n",
    ));
    assert_eq!(run.answers(), ["DIVISION BY ZERO"; 2]);
    assert_eq!(desk.file("T"), b"KEPT!");
    assert_eq!(desk.file("M"), b"\x72\x01\0\x72\x03\0");
}

#[test]
fn a_full_disk_keeps_every_whole_line() {
    let desk = Desk::new();
    let run = desk.basic(
        "CLEAR 999:OPEN\"O\",1,\"T:1\":FOR I=1 TO 9999:PRINT#1,STRING$(249,65):NEXT\nCLOSE:PRINT I-1\n",
    );
    let lines = desk.file("T").len() as f64 / 250.0;
    assert_eq!(run.answers(), ["DISKETTE SPACE FULL", "DISK FULL", &format!(" {lines}")]);
    desk.command(&["check", "1.jv3"]).assert().success();
}

#[test]
fn a_protected_disk_is_read_and_not_written() {
    let desk = Desk::new();
    desk.put("P", b"10 PRINT 7\r");
    let run = desk.basic_with(&["--read-only"], "RUN\"P:1\"\nSAVE\"P:1\"\n");
    assert_eq!(run.answers(), [" 7", "WRITE PROTECTED DISKETTE", "DISK WRITE PROTECTED"]);
}

#[test]
fn a_program_that_may_only_be_executed_runs_and_is_no_data_file() {
    let run = Desk::new().basic(concat!(
        "CMD\"SYSTEM 0,AA=Y\"+CHR$(13)\nCMD\"S=BOOT\"\nBASIC\n1 PRINT 5\nSAVE\"P:1\"\n",
        "CMD\"ATTRIB P:1,UPD=U,PROT=EXEC\"\nRUN\"P:1\"\nOPEN\"R\",1,\"P:1\":GET 1\n",
    ));
    let last = [" 5", "ILLEGAL ACCESS TRIED TO PROTECTED FILE", "FILE ACCESS DENIED"];
    assert!(run.answers().ends_with(&last), "{:?}", run.lines);
}

#[test]
fn direct_mode_may_fill_the_last_sector_and_no_more() {
    let desk = Desk::new();
    desk.put("D", b"SHORT");
    let run = desk.basic("OPEN\"D\",1,\"D:1\":GET 1:PUT 1,1:PRINT LOC(1)%:PUT 1,2\n");
    assert_eq!(run.answers(), [" 256", "ILLEGAL TO EXTEND FILE"]);
}

#[test]
fn leaving_a_file_open_is_mentioned() {
    let run = Desk::new().basic("OPEN\"O\",2,\"T:1\":PRINT#2,1:OPEN\"R\",1,\"R:1\"\nCMD\"S\"\n");
    assert!(run.notices.contains("file 2 was not closed") && !run.notices.contains("file 1"));
}

#[test]
fn a_listing_loads_however_its_lines_end() {
    let desk = Desk::new();
    for text in ["1 ?1\r2 ?2\r\x1A", "1 ?1\r\n2 ?2", "1 ?1\n2 ?2\n", "\u{FEFF}1 ?1\r\n2 ?2\r\n"] {
        desk.put("P", text.as_bytes());
        assert_eq!(desk.basic("RUN\"P:1\"\n").answers(), [" 1", " 2"], "{text:?}");
    }
}

#[test]
fn basic_survives_a_program_that_loads_over_it() {
    let desk = Desk::new();
    // JP 402DH, and then enough to cover the file areas, the program and its variables.
    let code = [&[0xC3, 0x2D, 0x40][..], &[0xFF; 0x2000]].concat();
    desk.put("BIG.CMD", &load_module::encode(0x5200, &code, 0x5200));
    let run = desk.basic("1 OPEN\"O\",1,\"T:1\":A$=\"ALIVE\":CMD\"BIG\":PRINT#1,A$:END\nRUN\n");
    assert_eq!((run.answers(), desk.file("T")), (vec![], b"ALIVE\r".to_vec()));
}
