//! Programs that join the ROM's drivers halfway, or use its bytes.

use newdos_fs::Model;

use crate::program::{Program, program};
use crate::rig::{Rig, both};

const DRIVER: u16 = 0xF000;
/// `LD L,(IX+3)`, `LD H,(IX+4)`, `LD A,C`.
const CURSOR_AND_BYTE: [u8; 7] = [0xDD, 0x6E, 0x03, 0xDD, 0x66, 0x04, 0x79];

/// Hooks the control block at `block` with `code`, which ends in a jump to `join`.
fn hooked(block: u16, code: &[u8], join: u16) -> Program {
    let driver = [code, &[0xC3], &join.to_le_bytes()].concat();
    program().data(DRIVER, &driver).poke_word(block + 1, DRIVER)
}

fn copy(program: Program, from: u16, to: u16, count: u16) -> Program {
    program.hl(from).de(to).bc(count).bytes(&[0xED, 0xB0])
}

#[test]
fn a_lower_case_driver_stores_its_letters_and_passes_on_the_control_codes() {
    for mut rig in both("") {
        let [control, store] = rig.pick([0x0506_u16, 0x047D], [0x0521, 0x048B]);
        let test = [&CURSOR_AND_BYTE[..], &[0xFE, b' ', 0xDA], &control.to_le_bytes()].concat();
        rig.shown(&hooked(0x401D, &test, store).show("ab\x08c\nd"));
        assert_eq!((rig.memory(0x3C00), rig.memory(0x3C40)), (*b"ac ", *b"d"));
    }
}

#[test]
fn a_display_step_moves_hl() {
    for mut rig in both("") {
        let start = rig.pick(0x04A1, 0x04B2);
        let [moved] = rig.run(&program().hl(0x3D47).call(start).keep());
        assert_eq!(moved.hl, 0x3D40);
    }
}

#[test]
fn a_printer_driver_sends_a_form_feed_as_it_is_and_has_its_lines_counted() {
    let mut rig = Rig::new(Model::One, "");
    rig.shown(&hooked(0x4025, &[0x79], 0x05B4).text("A\x0C\r").call(0x446A));
    assert_eq!((rig.printed().as_str(), rig.memory(0x4029)), ("A\x0C\r", [1]));
}

#[test]
fn a_keyboard_driver_has_its_row_and_bits_decoded() {
    let key = |program: Program, row_and_bits| program.de(row_and_bits).call(0x03FB).keep();
    let keys = [0x0104, 0x0502, 0x0520, 0x0601].into_iter().fold(program(), key);
    let decoded = Rig::new(Model::One, "").run(&keys.de(0x5800).call(0x0452).keep());
    assert_eq!(decoded.map(|kept| kept.a), *b"J9-\rX");
}

#[test]
fn the_drivers_leave_the_rows_that_they_saw() {
    for mut rig in both("a") {
        rig.run::<0>(&program().call(0x0049));
        assert_eq!(rig.memory(0x4036), [2, 0, 0, 0, 0, 0, 0]);
    }
}

#[test]
fn a_copy_of_the_start_up_table_works() {
    for mut rig in both("") {
        let (table, driver) = rig.pick((0x06D2, 0x0458_u16), (0x36AA, 0x0473));
        let copied = copy(program().bytes(&[0xF3]), table, 0x4000, 0x2D);
        assert_eq!(rig.shown(&copied.text(" A").bytes(&[0xD7]).call(0x0033)), "A");
        assert_eq!(rig.memory(0x401E), driver.to_le_bytes());
    }
}

#[test]
fn the_tables_lie_where_programs_look_for_them() {
    for mut rig in both("") {
        assert_eq!(
            rig.memory(0x0000),
            rig.pick(*b"\xF3\xAF\xC3\x74\x06", *b"\xF3\xAF\xC3\x15\x30")
        );
        assert_eq!(
            (rig.memory(0x1650), rig.memory(0x181C)),
            (*b"\xC5ND\xC6OR", *b"\xCDID$\xA7\x80")
        );
        assert_eq!(rig.memory(0x1907), [0x40, 0xE6, 0x4D], "RND's multiplier");
        assert_eq!((rig.memory(0x18C9), rig.memory(0x1929)), (*b"NFSN", *b"READY"));
    }
}

#[test]
fn a_copy_of_a_driver_still_drives() {
    let mut rig = Rig::new(Model::One, "");
    rig.shown(&copy(program(), 0x0458, DRIVER, 0x100).poke_word(0x401E, DRIVER).show("COPY"));
    assert_eq!(rig.row(0), "COPY");
    for driver in [0x03E3_u16, 0x058D, 0x05D9] {
        let [low, high] = driver.to_le_bytes();
        assert_eq!(rig.memory(driver), [0xC3, low, high]);
    }
}

#[test]
fn a_program_that_goes_wrong_on_the_stand_in_is_told_which_bytes_it_read() {
    for mut rig in both("") {
        let cause = rig.fault(&copy(program(), 0x2E80, 0x9000, 0x10).jp(0x0000));
        assert!(cause.contains("rebooted") && cause.contains("2E80H-2E8FH"), "{cause}");
    }
}

#[test]
fn a_reboot_that_the_program_did_not_mean_is_a_fault() {
    for mut rig in both("") {
        assert_eq!(rig.try_run(&program().jp(0x0000)), Ok(()));
        let returned = rig.fault(&program().hl(0).bytes(&[0xE5]));
        assert!(returned.contains("returned to 0000H, from 7004H"), "{returned}");
        let slid = rig.fault(&program().jp(0xFFF0));
        assert!(slid.contains("ran off the end of memory"), "{slid}");
    }
}

#[test]
fn a_program_for_the_other_model_gets_a_hint() {
    for mut rig in both("") {
        let (entry, hint) = rig.pick((0x021B, "--model 3"), (0x0458, "--model 1"));
        let cause = rig.fault(&program().call(entry));
        assert!(cause.ends_with(hint), "{cause}");
    }
}

#[test]
fn the_cassette_is_refused_rather_than_losing_data() {
    for mut rig in both("") {
        let cause = rig.fault(&program().call(0x0212).call(0x0287));
        assert!(cause.contains("write to the cassette"), "{cause}");
    }
}

#[test]
fn a_driver_stores_a_character_itself_and_has_the_cursor_moved_on() {
    let mut rig = Rig::new(Model::One, "");
    let step = |program: Program, at| program.hl(at).bytes(&[0x36, b'a']).call(0x0542).keep();
    let [inside, last] = rig.run(&step(step(program(), 0x3D05), 0x3FFF));
    assert_eq!((inside.hl, last.hl, rig.memory(0x3FBF)), (0x3D06, 0x3FC0, *b"a "));
}

#[test]
fn a_keyboard_driver_chooses_the_shift_itself() {
    let key = |program: Program, shift: u16| program.de(35 << 8).bc(shift << 8).call(0x040F).keep();
    let [plain, shifted] = Rig::new(Model::One, "").run(&key(key(program(), 0), 1));
    assert_eq!((plain.a, shifted.a), (b'3', b'#'));
}

#[test]
fn a_routine_borrows_the_end_of_one_of_the_roms() {
    const PUSH_AF_DE_BC: [u8; 3] = [0xF5, 0xD5, 0xC5];
    let routine = [&PUSH_AF_DE_BC[..], &[0xAF, 0x47, 0x57, 0xC3, 0xBE, 0x03]].concat();
    for mut rig in both("") {
        let calling = program().data(DRIVER, &routine).a(7).bc(0x1234).de(0x5678).call(DRIVER);
        let [kept] = rig.run(&calling.keep());
        assert_eq!((kept.a, kept.bc, kept.de), (7, 0x1234, 0x5678));
    }
}

#[test]
fn the_rest_of_the_screen_is_erased_from_the_cursor() {
    for mut rig in both("") {
        rig.shown(&program().show("ABC\nDEF").poke_word(0x4020, 0x3C01).call(0x01CE));
        assert_eq!((rig.memory(0x3C00), rig.memory(0x3C40)), (*b"A  ", *b"   "));
    }
}
