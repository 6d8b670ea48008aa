//! Programs that cannot go on.

use newdos_dos::{Halt, Stop, interpreter};
use newdos_fs::Model;

use crate::program::program;
use crate::rig::{Rig, both};

#[test]
fn a_jump_to_what_is_not_provided_names_the_address_its_nature_and_the_caller() {
    for mut rig in both("") {
        let basic = rig.fault(&program().a(0).call(0x0769));
        assert!(basic.contains("0769H, in BASIC's arithmetic, from 7002H"), "{basic}");
        assert!(basic.contains("--rom"), "{basic}");
        let driver = rig.fault(&program().jp(0x4700));
        assert!(driver.contains("4700H, in the DOS's floppy driver, from 7000H"), "{driver}");
        let request = rig.fault(&program().a(0x47).bytes(&[0xEF]));
        assert!(request.contains("function 47H") && request.contains("from 7002H"), "{request}");
    }
}

#[test]
fn code_that_a_program_puts_over_the_dos_runs() {
    for mut rig in both("") {
        let [answer] = rig.run(&program().data(0x4CD5, &[0x3E, 7, 0xC9]).call(0x4CD5).keep());
        assert_eq!(answer.a, 7);
    }
}

#[test]
fn a_runaway_meets_the_cycle_limit() {
    for mut rig in both("") {
        rig.machine.set_max_cycles(100_000);
        let cause = rig.fault(&program().bytes(&[0xF3, 0x18, 0xFE]));
        assert_eq!(cause, "stopped at 7001H: the limit of 100000 cycles is reached");
    }
}

#[test]
fn halt_resets_a_model_one_and_waits_on_a_model_three() {
    let halting = program().bytes(&[0x76]).show("ON");
    assert_eq!(both("").map(|mut rig| rig.shown(&halting)), ["", "ON"]);
    let cause = Rig::new(Model::Three, "").fault(&program().bytes(&[0xF3, 0x76]));
    assert!(cause.contains("halted at 7001H"), "{cause}");
}

#[test]
fn basic2_needs_no_rom() {
    let mut rig = Rig::new(Model::One, "\nPRINT 6*7\n");
    let outcome = interpreter::execute(&mut rig.machine, b"BASIC2");
    assert_eq!(outcome, Err(Stop::Halt(Halt::EndOfInput)));
    assert!(rig.console.transcript().contains(" 42 "), "{}", rig.console.transcript());
}

#[test]
fn another_systems_basic_is_named_when_it_fails_to_start() {
    let exits = [0xC3, 0x00, 0x70].repeat(28);
    let starting = program().data(0x9000, &exits).hl(0x9000).de(0x4152).bc(84).bytes(&[0xED, 0xB0]);
    let failing = starting.poke_word(0x40A0, 0xF000).poke_word(0x40A2, 0xFFFE).jp(0x19A2);
    for mut rig in both("") {
        let cause = rig.fault(&failing);
        assert!(cause.contains("while it was starting") && cause.contains("type BASIC"), "{cause}");
    }
}

#[test]
fn basics_prompt_with_no_basic_is_the_way_back_to_the_dos() {
    for mut rig in both("") {
        for prompt in [0x06CC, 0x1A19] {
            assert_eq!(rig.try_run(&program().jp(prompt)), Ok(()));
        }
        assert_eq!(rig.console.transcript(), "");
    }
}
