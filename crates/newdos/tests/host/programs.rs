//! Tapes, binaries, Intel HEX and disassembly.

use newdos_formats::load_module;

use crate::Folder;

const HEX: &str = ":0270000000C9C5\r\n:00000001FF\r\n";

fn tape(checksum: u8) -> Vec<u8> {
    [&[0; 255][..], b"\xA5\x55HELLO \x3C\x01\x00\x70\xC9", &[checksum], b"\x78\x00\x70"].concat()
}

#[test]
fn a_tape_gives_its_program_whatever_it_is_called() {
    let folder = Folder::new();
    for name in ["t.cas", "t.dsk"] {
        folder.write(name, tape(0x39));
        assert_eq!(
            folder.ok(&format!("ls {name}")).text(),
            "HELLO/CMD          9  500 baud\n1 file\n"
        );
        folder.ok(&format!("get {name} --force"));
        assert_eq!(folder.read("HELLO.CMD"), load_module::encode(0x7000, &[0xC9], 0x7000));
        folder.fails(&format!("put {name} HELLO.CMD"), 1, &["is a tape"]);
    }
    assert!(folder.ok("cat t.cas *").text().contains("entry   7000H"));
    assert_eq!(folder.ok("catalog t.cas --json").json()["disks"][0]["system"], "tape");
}

#[test]
fn a_bad_checksum_names_its_block() {
    let folder = Folder::new();
    folder.write("t.cas", tape(0));
    folder.fails("get t.cas", 1, &["HELLO/CMD", "block 1", "--salvage"]);
    assert_eq!(folder.list("."), ["t.cas"]);
    assert!(folder.fails("check t.cas", 1, &["1 problem"]).text().contains("block 1"));
    folder.fails("get t.cas --salvage", 1, &["block 1"]);
    assert_eq!(folder.read("HELLO.CMD").len(), 9);
}

#[test]
fn binaries_and_intel_hex_become_programs() {
    let folder = Folder::with(&[]);
    folder.write("a.bin", [0, 0xC9]);
    folder.write("a.hex", HEX);
    for (arguments, entry) in [
        ("a.bin --org 7000H", 0x7000),
        ("a.bin --org 0x7000 --entry 28673", 0x7001),
        ("a.hex", 0x7000),
        ("a.hex --entry 7001h", 0x7001),
    ] {
        folder.ok(&format!("put d.jv3 --force {arguments}"));
        let module = load_module::encode(0x7000, &[0, 0xC9], entry);
        assert_eq!(folder.ok("cat d.jv3 a.cmd --raw").out, module, "{arguments}");
    }
    for arguments in ["--raw", "--as a.hex"] {
        folder.ok(&format!("put d.jv3 a.hex --force {arguments}"));
        assert_eq!(folder.ok("cat d.jv3 a.hex --raw").text(), HEX);
    }
    folder.fails("put d.jv3 a.bin --org FFFFH --force", 1, &["a.bin", "past FFFFH"]);
    folder.fails("put d.jv3 a.bin --org 70000", 2, &["7000H"]);
    folder.fails("put d.jv3 a.bin --entry 0 --force", 1, &["--org"]);
}

#[test]
fn only_programs_are_disassembled() {
    let module = load_module::encode(0x7000, b"\xCD\x67\x44\xC9", 0x7000);
    let folder = Folder::with(&[("P/CMD", &module), ("NOTE", b"HI\r")]);
    let source = folder.fails("cat d.jv3 * --asm", 1, &["NOTE: is text"]);
    assert!(source.text().contains("4467H") && source.text().contains("RET"));
}

#[test]
fn german_text_goes_both_ways() {
    let folder = Folder::with(&[]);
    folder.write("brief", "Grüße\n");
    folder.ok("put d.jv3 brief --text --charset german");
    assert_eq!(folder.ok("cat d.jv3 brief --raw").out, b"Gr}~e\r");
    assert_eq!(folder.ok("cat d.jv3 brief --charset german").text(), "Grüße\n");
    folder.ok("get d.jv3 --text --charset German -o out");
    assert_eq!(folder.read("out/BRIEF"), "Grüße\n".as_bytes());
}
