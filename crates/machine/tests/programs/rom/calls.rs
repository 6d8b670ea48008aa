//! The ROM's helpers, and a real ROM in their place.

use newdos_dos::interpreter;
use newdos_fs::Model;
use newdos_machine::{Rom, RomError};

use crate::program::{BUFFER, program};
use crate::rig::{Rig, both};

#[test]
fn the_restarts_read_text_and_compare() {
    for mut rig in both("") {
        let reading = program().text("X  1:=A\0").bytes(&[0xD7]).keep().bytes(&[0xD7]).keep();
        let expecting = reading.bytes(&[0x23, 0xCF, b'=']).keep();
        let comparing = expecting.hl(0x1234).de(0x1235).bytes(&[0xDF]).keep();
        let [digit, colon, letter, lower, equal] = rig.run(&comparing.bytes(&[0x23, 0xDF]).keep());
        assert_eq!((digit.a, digit.carry, digit.zero), (b'1', true, false));
        assert_eq!((colon.a, colon.carry, colon.zero), (b':', false, true));
        assert_eq!((letter.a, letter.carry, letter.zero), (b'A', false, false));
        assert_eq!([lower.carry, lower.zero, equal.carry, equal.zero], [true, false, false, true]);
    }
}

#[test]
fn numbers_go_to_and_from_text() {
    for mut rig in both("") {
        let read = program().text("6 5529X").call(0x1E5A).keep().bytes(&[0xEB]).call(0x0FAF);
        let third = read.de(-1i16 as u16).hl(3).call(0x2490).call(0x0FBD).call(0x28A7);
        let product = third.de(300).hl(-100i16 as u16).call(0x0BF2).call(0x0A7F).keep();
        let [number, product] = rig.run(&product);
        assert_eq!((number.de, number.a, product.hl as i16), (65529, b'X', -30000));
        assert_eq!(rig.console.transcript(), "65529-.333333");
    }
}

#[test]
fn five_digits_count_down_to_a_comma_and_a_point() {
    let digits = |bc| program().hl(1234).call(0x0A9A).hl(BUFFER).bc(bc).call(0x132F).keep();
    let mut rig = Rig::new(Model::One, "");
    let [plain] = rig.run(&digits(0x0C36));
    assert_eq!((plain.bc, plain.hl, rig.memory(BUFFER)), (0x0630, BUFFER + 5, *b"01234\0"));
    rig.run::<1>(&digits(0x0502));
    assert_eq!(&rig.memory(BUFFER), b"0,123.4\0");
}

#[test]
fn random_numbers_follow_the_roms_generator() {
    let roll = |program: crate::program::Program| {
        program.hl(1000).call(0x0A9A).call(0x14C9).call(0x0A7F).keep()
    };
    let rolls = roll(roll(roll(program().data(0x4090, &[0x40, 0xE6, 0x4D]))));
    assert_eq!(Rig::new(Model::One, "").run(&rolls).map(|kept| kept.hl), [23, 463, 263]);
}

#[test]
fn a_point_is_set_and_tested() {
    let point = |program: crate::program::Program, operation: u8| {
        let back = program.here() + 18;
        let pushed = program.hl(back).bytes(&[0xE5, 0x3E, operation, 0xF5, 0x3E, 5, 0xF5]);
        pushed.text(")\0").a(4).jp(0x0150).call(0x0A7F).keep()
    };
    for mut rig in both("") {
        let [dark, _, lit] = rig.run(&point(point(point(program(), 0), 0x80), 0));
        assert_eq!((dark.hl, lit.hl, rig.memory(0x3C42)), (0, 0xFFFF, [0x88]));
    }
}

#[test]
fn a_delay_takes_emulated_time() {
    for mut rig in both("") {
        let delays = (0..12).fold(program(), |program, _| program.bc(0).call(0x0060));
        let [done] = rig.run(&delays.keep().hl(BUFFER).call(0x446D).call(0x4470));
        assert_eq!((done.bc, done.a, done.zero), (0, 0, true));
        assert_eq!(&rig.memory(BUFFER), b"00:00:0111/06/82");
    }
}

#[test]
fn programs_can_tell_the_models_apart() {
    for mut rig in both("") {
        assert_eq!(rig.memory(0x0125) == *b"I", rig.model == Model::Three);
        assert_eq!(rig.memory(0x0054) == [1], rig.model == Model::One);
    }
}

/// A ROM of our own: the restarts, a 001BH that does nothing, and `LD A,42` at 2000H.
fn small_rom() -> Vec<u8> {
    let mut rom = vec![0; 0x3000];
    for n in 1..8 {
        rom[n * 8..][..3].copy_from_slice(&[0xC3, (n as u8 - 1) * 3, 0x40]);
    }
    rom[0x1B..0x1E].copy_from_slice(&[0xC5, 0xC1, 0xC9]);
    rom[0x2000..0x2003].copy_from_slice(&[0x3E, 42, 0xC9]);
    rom
}

#[test]
fn a_rom_runs_in_place_of_the_services_while_the_dos_stays_native() {
    let mut rig = Rig::new(Model::One, "");
    rig.machine.set_rom(Rom::new(small_rom()).unwrap()).unwrap();
    interpreter::boot_quietly(&mut rig.machine).unwrap();
    let calls = program().poke(0x2001, 0).call(0x2000).keep().show("HI");
    let [answer, opened] = rig.run(&calls.open(0x4424, "DEMO/CMD", 0).keep());
    assert_eq!((answer.a, opened.status(), rig.console.transcript()), (42, 0, "HI".to_owned()));
}

#[test]
fn the_native_basic_has_its_exits_in_place_before_a_rom_takes_one() {
    // 032AH calls its hook, and then puts to the display.
    let mut rom = small_rom();
    rom[0x032A..0x0333].copy_from_slice(&[0xCD, 0xC1, 0x41, 0x11, 0x1D, 0x40, 0xC3, 0x1B, 0x00]);
    let mut rig = Rig::new(Model::One, "");
    rig.machine.set_rom(Rom::new(rom).unwrap()).unwrap();
    interpreter::boot_quietly(&mut rig.machine).unwrap();
    assert_eq!(interpreter::execute(&mut rig.machine, b"BASIC PRINT 6*7:CMD\"S\""), Ok(()));
    assert!(rig.console.transcript().contains(" 42 "), "{}", rig.console.transcript());
}

#[test]
fn what_is_no_rom_of_this_model_is_refused() {
    assert_eq!(Rom::new(vec![0; 0x1000]).unwrap_err(), RomError::Size(0x1000));
    assert_eq!(Rom::new(vec![0; 0x3000]).unwrap_err(), RomError::Contents);
    let refusal = Rig::new(Model::Three, "").machine.set_rom(Rom::new(small_rom()).unwrap());
    assert_eq!(refusal, Err(RomError::OtherModel(Model::One)));
}
