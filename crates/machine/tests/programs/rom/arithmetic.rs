//! BASIC's arithmetic, called from machine code. The answers are the original's.

use crate::program::{BUFFER, Program, program};
use crate::rig::both;

const VALUE: u16 = 0x4121;
const TEXT: u16 = 0x4130;

fn read(number: &str) -> Program {
    program().text(format!("{number}\0")).call(0x0E6C)
}

fn printed(program: Program) -> Program {
    program.call(0x0FBD).call(0x28A7)
}

#[test]
fn singles_take_their_second_operand_in_bcde() {
    for mut rig in both("") {
        let root = read("-12.75").call(0x0977).bc(0x8220).de(0).call(0x0847).call(0x13E7);
        assert_eq!(rig.shown(&printed(root)), " 5.6458");
        assert_eq!(rig.memory(VALUE), [0x5C, 0xAA, 0x34, 0x83]);
    }
}

#[test]
fn doubles_take_their_second_operand_at_4127h() {
    for mut rig in both("") {
        let third = read("3#").call(0x09FC).text("1\0").call(0x0E65).call(0x0DE5);
        let [order] = rig.run(&printed(third.call(0x0A78).keep()));
        assert_eq!((order.a, rig.console.transcript().as_str()), (1, " .3333333333333333"));
    }
}

#[test]
fn an_integers_text_ends_at_a_fixed_place() {
    for mut rig in both("") {
        let [signed] = rig.run(&program().hl(-42_i16 as u16).call(0x0A9A).call(0x0FBD).keep());
        assert_eq!((signed.hl, rig.memory(TEXT)), (TEXT + 3, *b"   -42\0"));
        let started = program().hl(40000).call(0x0A9A).a(0).call(0x1034).bytes(&[0xB6]);
        let [unsigned] = rig.run(&started.call(0x0FD9).keep());
        assert_eq!((unsigned.hl, rig.memory(TEXT)), (TEXT, *b" 40000\0"));
    }
}

#[test]
fn a_field_is_given_in_registers() {
    for mut rig in both("") {
        let filled = read("1234.5").a(0xF0).bc(0x0803).call(0x0FBE).call(0x28A7);
        assert_eq!(rig.shown(&filled), "**$1,234.50");
    }
}

#[test]
fn a_value_becomes_a_word_and_keeps_the_text_pointer() {
    for mut rig in both("") {
        let [word, whole] = rig
            .run(&read("-300.5").hl(BUFFER).call(0x2B05).keep().call(0x0ACC).call(0x0A8A).keep());
        assert_eq!((word.de as i16, word.zero, word.hl), (-301, false, BUFFER));
        assert_eq!(whole.hl as i16, -301);
    }
}

#[test]
fn a_programs_own_series_is_summed() {
    for mut rig in both("") {
        let three_and_five = program().data(BUFFER, &[2, 0, 0, 0x40, 0x82, 0, 0, 0x20, 0x83]);
        let at_two =
            |program: Program, entry| printed(program.hl(2).call(0x0ACF).hl(BUFFER).call(entry));
        assert_eq!(rig.shown(&at_two(at_two(three_and_five, 0x14A9), 0x149A)), " 11 34");
    }
}

#[test]
fn bytes_move_up_over_themselves() {
    for mut rig in both("") {
        let places =
            program().data(BUFFER, b"ABCDEFGH").de(BUFFER + 1).bc(BUFFER + 3).hl(BUFFER + 5);
        let [moved] = rig.run(&places.call(0x1958).keep());
        assert_eq!(
            (moved.bc, moved.hl, rig.memory(BUFFER)),
            (BUFFER + 3, BUFFER + 1, *b"ABCBCDGH")
        );
    }
}

#[test]
fn an_error_with_no_basic_to_report_it_stops_the_program() {
    for mut rig in both("") {
        let cause = rig.fault(&read("1E30").call(0x0A7F));
        assert!(cause.contains("returns to 7009H met BASIC's overflow error"), "{cause}");
    }
}
