//! The display, the printer, and programs' own drivers.

use newdos_fs::Model;

use crate::program::{BUFFER, program};
use crate::rig::{Rig, both};

#[test]
fn output_changes_only_de() {
    for mut rig in both("") {
        let calls = program().bc(0x1234).hl(0x5678).a(b'A').call(0x0033).keep();
        let [shown, printed, kept] = rig.run(&calls.call(0x003B).keep().de(9).call(0x033A).keep());
        assert_eq!((shown.a, shown.bc, shown.de, shown.hl), (b'A', 0x1234, 0x401D, 0x5678));
        assert_eq!((printed.a, printed.de, kept.de), (b'A', 0x4025, 9));
        assert_eq!((rig.console.transcript(), rig.printed()), ("AA".into(), "A".into()));
    }
}

#[test]
fn control_codes_move_the_cursor_and_erase() {
    for mut rig in both("") {
        let text = b"\x1C\x1FONE TWO\x08\x08\xC3X\x1A\x1DSECOND\x18\x18\x18\x1E\x1B\x19!\x1D\x18<";
        rig.shown(&program().show(text));
        assert_eq!(rig.row(0), format!("{:63}<", "ONE !   X"));
        assert_eq!(rig.row(1), "SEC");
    }
}

#[test]
fn the_screen_scrolls_below_the_model_threes_protected_lines() {
    for mut rig in both("") {
        let lines: String = (0..20).map(|line| format!("{line}\n")).collect();
        rig.shown(&program().poke(0x4214, 2).show(lines));
        assert_eq!([rig.row(1), rig.row(2), rig.row(14)], [rig.pick("6", "1"), "7", "19"]);
    }
}

#[test]
fn wide_characters_take_two_cells_until_the_screen_is_cleared() {
    for mut rig in both("") {
        rig.shown(&program().show(b"\x17AB"));
        assert_eq!((rig.row(0), rig.machine.look(|view| view.wide)), ("A B".into(), true));
        rig.shown(&program().call(0x01C9));
        assert_eq!((rig.row(0), rig.machine.look(|view| view.wide)), (String::new(), false));
    }
}

#[test]
fn only_the_model_one_counts_columns_in_wide_characters() {
    for mut rig in both("") {
        let [column] = rig.run(&program().show(b"\x17ABC").call(0x0348).keep());
        assert_eq!(column.a, rig.pick(3, 6));
    }
}

#[test]
fn the_model_one_shows_lower_case_only_with_its_driver() {
    let mut rig = Rig::new(Model::One, "");
    rig.command("LCDVR N");
    rig.shown(&program().show("a"));
    rig.command("LCDVR Y");
    rig.shown(&program().show("a"));
    assert_eq!(rig.memory(0x3C00), [0x01, b'a']);
}

#[test]
fn a_form_feed_fills_the_page() {
    for mut rig in both("") {
        let page = program().poke(0x4028, 5).text("A\r").call(0x446A).a(0x0C).call(0x003B);
        rig.shown(&page);
        assert_eq!(rig.printed(), rig.pick("A\r\n\n\n\n", "A\r\n\n\n"));
    }
}

#[test]
fn the_printer_takes_bytes_at_its_address_or_port() {
    for mut rig in both("") {
        let [status] = rig.run(
            &program()
                .poke(0x37E8, b'1')
                .bytes(&[0x3E, b'3', 0xD3, 0xF8])
                .op(&[0x3A], 0x37E8)
                .keep(),
        );
        assert_eq!((status.a & 0xF0, rig.printed().as_str()), (0x30, rig.pick("1", "3")));
    }
}

/// A driver that stores C at [`BUFFER`], if it is entered with Z for output.
const STORING_DRIVER: [u8; 6] = [0xC0, 0x79, 0x32, 0x00, 0x91, 0xC9];

#[test]
fn a_programs_driver_gets_the_doss_output() {
    for mut rig in both("") {
        let hooked = program().data(0xF000, &STORING_DRIVER).poke_word(0x4026, 0xF000);
        rig.shown(&hooked.text("Q\x03").call(0x446A));
        assert_eq!((rig.memory(BUFFER), rig.printed()), (*b"Q", String::new()));
    }
}

#[test]
fn a_route_leads_to_a_driver_in_memory_and_to_another_device() {
    for mut rig in both("") {
        rig.command("ROUTE,DO,MM=F000H,PR");
        let shown = rig.shown(&program().data(0xF010, &STORING_DRIVER).show("Q"));
        assert_eq!((rig.memory(BUFFER), rig.printed(), rig.row(0)), (*b"Q", "Q".into(), "".into()));
        assert_eq!(shown, "Q", "the transcript has what was sent to the display");
    }
}

#[test]
fn a_driver_that_calls_itself_through_the_dos_is_stopped() {
    for mut rig in both("") {
        let driver = [0x21, 0x00, 0x80, 0xC3, 0x67, 0x44];
        let hooked = program().op(&[0x31], 0xE000).data(0xF000, &driver).poke_word(0x401E, 0xF000);
        assert!(rig.fault(&hooked.show("X")).contains("100 deep"));
    }
}
