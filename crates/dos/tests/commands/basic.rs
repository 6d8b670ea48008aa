//! Which BASIC is started.

use newdos_dos::{NativeBasic, Stop, interpreter};

use crate::script::Script;

const NATIVE: u16 = 0x4D00;
const FCB: u16 = 0x9000;
/// One byte where Apparat's BASIC begins, and that one's entry address.
const LOOK_ALIKE: &[u8] = &[1, 3, 0x00, 0x57, 0, 2, 2, 0xBE, 0x66];

/// A computer whose programs show their entry address and their arguments.
fn computer(has_rom: bool, files: &[(&str, &[u8])]) -> Script {
    let mut script = Script::new(files);
    script.basic = Some(NativeBasic::new(NATIVE, has_rom));
    interpreter::boot_quietly(&mut script).unwrap();
    script.program = |script, entry, arguments| {
        let rest = String::from_utf8(script.dos.ram.line(arguments)).unwrap();
        script.shown += &format!("{entry:04X} {rest}\n");
        Stop::Done
    };
    script
}

#[test]
fn with_no_rom_basic_is_native_whoever_asks() {
    let mut script = computer(false, &[("BASIC/CMD", LOOK_ALIKE), ("J/JCL", b"BASIC 2\r")]);
    assert_eq!(script.run("basic 5v\nBASIC/CMD:0\nBASIC:3,*"), "4D00 5V\n4D00\n4D00 *");
    assert_eq!(script.run("DO J"), "BASIC 2\n4D00 2");
    script.dos.ram.write(FCB, b"BASIC/CMD\x03");
    assert_eq!(script.dos.load_fcb(FCB), Ok(NATIVE));
    assert_eq!(script.run("BASIC/X"), "PROGRAM NOT FOUND");
}

#[test]
fn with_a_rom_the_disks_basic_comes_first() {
    let mut script = computer(true, &[("BASIC/CMD", LOOK_ALIKE), ("B/CMD", LOOK_ALIKE)]);
    assert_eq!(script.run("BASIC\nB\nBASIC:1\nKILL BASIC/CMD\nBASIC"), "66BE\n66BE\n4D00\n4D00");
}

#[test]
fn a_renamed_copy_with_no_system_files_gives_way_and_says_so() {
    let mut script = computer(false, &[("B/CMD", LOOK_ALIKE)]);
    assert_eq!(script.run("LOAD B/CMD\nB 2"), "4D00 2");
    assert!(matches!(&script.notices[..], [notice] if notice.contains("built-in BASIC runs")));
}
