//! Text, BASIC, EDTASM source and load modules, in and out.

use newdos_formats::load_module;

use crate::{Folder, pattern};

/// One text as various editors save it.
fn variants(text: &str) -> Vec<Vec<u8>> {
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let utf16 = |order: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(order).collect();
    let narrow =
        [text, text.trim_end(), &windows, &text.replace('\n', "\r"), &format!("{text}\x1A")]
            .map(Vec::from);
    narrow.into_iter().chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]).collect()
}

fn stored(folder: &Folder, source: &[u8], flag: &str) -> Vec<u8> {
    folder.write("file", source);
    folder.ok(&format!("put d.jv3 file {flag} --force"));
    folder.ok("cat d.jv3 file --raw").out
}

#[test]
fn every_variant_of_a_text_gives_the_same_file() {
    let folder = Folder::with(&[]);
    for source in variants("Hello █\n\n\tworld\n") {
        assert_eq!(stored(&folder, &source, "--text"), b"Hello \xBF\r\r\tworld\r");
    }
    assert_eq!(folder.ok("cat d.jv3 file").text(), "Hello █\n\n\tworld\n");
}

#[test]
fn every_variant_of_a_listing_gives_the_same_program() {
    let (folder, listing) = (Folder::with(&[]), "10 PRINT \"Hi\"\n20 GOTO 10\n");
    let program = b"\xFF\x51\x6A\x0A\0\xB2 \"Hi\"\0\x5A\x6A\x14\0\x8D 10\0\0\0";
    for source in
        [variants(listing), variants("10 print \"Hi\"\n\n20 goto 10\n"), vec![program.to_vec()]]
            .concat()
    {
        assert_eq!(stored(&folder, &source, "--basic"), program);
    }
    assert_eq!(folder.ok("cat d.jv3 file").text(), listing);
}

#[test]
fn assembler_source_is_numbered_for_edtasm() {
    let folder = Folder::with(&[]);
    assert_eq!(
        stored(&folder, b"\tEND\n", "--edtasm"),
        b"\xD3FILE  \xB0\xB0\xB1\xB0\xB0 \tEND\r\x1A"
    );
    assert_eq!(folder.ok("cat d.jv3 file").text(), "00100 \tEND\n");
}

#[test]
fn what_the_trs80_lacks_is_reported_with_its_line() {
    let folder = Folder::with(&[]);
    folder.write("utf8", "10 CLS\n20 REM £5\n");
    folder.write("latin", b"10 CLS\r\n20 REM \xA35\r\n");
    folder.fails("put d.jv3 utf8 --text", 1, &["utf8: line 2", "'£'"]);
    folder.fails("put d.jv3 utf8 --basic", 1, &["utf8: line 2", "'£'"]);
    folder.fails("put d.jv3 latin --text", 1, &["latin: line 2", "A3H", "UTF-8"]);
    folder.fails("put d.jv3 utf8 --text --basic", 2, &["--basic"]);
}

#[test]
fn get_text_writes_what_cat_shows_but_keeps_programs() {
    let module = load_module::encode(0x5200, &[0; 300], 0x5203);
    let folder = Folder::with(&[
        ("GAME/CMD", &module),
        ("ESC/TXT", b"\x1B[2JHI\r"),
        ("RAW/DAT", &pattern(999)),
    ]);
    folder.ok("get d.jv3 --text");
    assert_eq!(folder.read("GAME.CMD"), module);
    assert_eq!(
        folder.ok("cat d.jv3 game.cmd").text(),
        "load    5200H-532BH  300 bytes\nentry   5203H\n"
    );
    for (name, bytes) in [("ESC.TXT", "␛[2JHI\n".as_bytes()), ("RAW.DAT", &pattern(999))] {
        assert_eq!(
            (&folder.read(name)[..], &folder.ok(&format!("cat d.jv3 {name}")).out[..]),
            (bytes, bytes)
        );
    }
}

#[test]
fn dump_shows_a_file_or_sectors() {
    let folder = Folder::sample();
    let row = "000000  4F 4E 45 0D 54 57 4F 0D";
    assert!(
        folder.ok("dump d.jv3 notes.txt").text().starts_with(&format!("NOTES/TXT, 8 bytes\n{row}"))
    );
    let sector = folder.ok("dump d.jv3 --sector 5");
    assert!(
        sector
            .text()
            .starts_with(&format!("cylinder 0, side 0, sector 5: double density, mark FBH\n{row}"))
    );
    assert_eq!(folder.ok("dump d.jv3 --at 0,0,5").out, sector.out);
    assert_eq!(folder.ok("dump d.jv3 --sector 0xAA-B3H").text().matches("mark F8H").count(), 10);
    folder.fails("dump d.jv3 --sector 720", 1, &["no sector 720"]);
    folder.fails("dump d.jv3 --at 0,1,5", 1, &["side 1", "missing"]);
    folder.fails("dump d.jv3", 2, &["--sector"]);
}
