//! Keys from a stream: when they are handed over, and line input.

use newdos_dos::{Halt, Stop};
use newdos_fs::Model;

use crate::program::{BUFFER, program};
use crate::rig::{Rig, both};

#[test]
fn a_line_is_edited_and_limited() {
    for mut rig in both("NO\x18AX\x08\tBCDE\n") {
        let [line] = rig.run(&program().hl(BUFFER).bc(0x0A00).call(0x0040).keep());
        assert_eq!((line.bc, line.hl, line.carry), (0x0A0A, BUFFER, false));
        assert_eq!(&rig.memory(BUFFER), b"A       BC\r");
        assert_eq!(rig.console.transcript(), "A       BC\n");
    }
}

#[test]
fn break_ends_a_line_with_carry_unless_it_is_off() {
    for mut rig in both("A\x01B\x01C\n") {
        let reading = program().hl(BUFFER).bc(0x0900).call(0x0040).keep();
        rig.command("BREAK Y");
        let [broken] = rig.run(&reading);
        rig.command("BREAK N");
        let [whole] = rig.run(&reading);
        assert_eq!((broken.bc, broken.carry, whole.bc, whole.carry), (0x0109, true, 0x0209, false));
    }
}

#[test]
fn a_break_handler_may_abandon_its_stack_again_and_again() {
    for mut rig in both(&format!("{}K", "\x01".repeat(300))) {
        let vector = rig.pick(0x4312, 0x4478);
        let hooked = program().poke(vector, 0xC3).poke_word(vector + 1, 0x700B);
        assert_eq!(hooked.here(), 0x700B);
        let [key] = rig.run(&hooked.op(&[0x31], 0xE000).call(0x0049).keep().jp(0x402D));
        assert_eq!(key.a, b'K');
    }
}

#[test]
fn a_check_for_break_inside_a_busy_loop_eats_no_key() {
    for mut rig in both("K") {
        let top = program().bc(2000).here();
        let busy = program().bc(2000).call(0x002B).bytes(&[0x0B, 0x78, 0xB1]).op(&[0xC2], top);
        let [key] = rig.run(&busy.call(0x0049).keep());
        assert_eq!(key.a, b'K');
    }
}

#[test]
fn a_program_that_only_polls_is_handed_keys_in_order() {
    for mut rig in both("12") {
        let poll = |program: crate::program::Program| program.until_a(|p| p.call(0x002B)).keep();
        assert_eq!(rig.run(&poll(poll(program()))).map(|kept| kept.a), *b"12");
    }
}

#[test]
fn a_blinking_cursor_does_not_hide_that_a_program_waits() {
    let mut rig = Rig::new(Model::One, "1");
    rig.machine.set_max_cycles(10_000_000);
    let [key] = rig.run(&program().until_a(|p| p.show("_\x08").call(0x002B)).keep());
    assert_eq!(key.a, b'1');
}

#[test]
fn a_key_shows_in_the_matrix_with_its_shift() {
    for mut rig in both("!") {
        let waiting = program().until_a(|p| p.op(&[0x3A], 0x3810)).keep();
        let [key, shift] = rig.run(&waiting.op(&[0x3A], 0x3880).keep());
        assert_eq!((key.a, shift.a), (0x02, 0x01));
    }
}

#[test]
fn letters_are_capitals_unless_lower_case_is_on() {
    for mut rig in both("aa") {
        let reading = program().call(0x0049).keep();
        rig.command("LC N");
        let [folded] = rig.run(&reading);
        rig.command(rig.pick("LCDVR Y,Y", "LC Y"));
        let [kept] = rig.run(&reading);
        assert_eq!([folded.a, kept.a], *b"Aa");
    }
}

#[test]
fn a_chain_file_answers_a_program() {
    for mut rig in both("") {
        rig.put_file("ASK/CMD", &program().hl(BUFFER).bc(0x0900).call(0x0040).module());
        rig.put_file("JOB/JCL", b"ASK\rREPLY\r");
        rig.command("DO JOB");
        assert_eq!(&rig.memory(BUFFER), b"REPLY\r");
    }
}

#[test]
fn a_wait_after_the_input_has_ended_ends_the_run() {
    for waiting in
        [program().call(0x0049), program().until_a(|p| p.bc(0).call(0x0060).call(0x002B))]
    {
        let outcome = Rig::new(Model::One, "").try_run(&waiting);
        assert_eq!(outcome, Err(Stop::Halt(Halt::EndOfInput)));
    }
}

#[test]
fn a_program_that_redraws_while_it_polls_is_handed_its_keys() {
    for drawing in ["\x1C\x1FMENU\n1 GO\n2 STOP\n", "\x1D12:00:00"] {
        for mut rig in both("1") {
            rig.machine.set_max_cycles(30_000_000);
            let [key] = rig.run(&program().until_a(|p| p.show(drawing).call(0x002B)).keep());
            assert_eq!(key.a, b'1');
        }
    }
}

#[test]
fn a_long_listing_that_checks_for_break_eats_no_key() {
    let mut rig = Rig::new(Model::Three, "K");
    rig.machine.set_max_cycles(30_000_000);
    let cause = rig.fault(&program().until_a(|p| p.show("LINE\n").call(0x002B)));
    assert!(cause.contains("limit"), "{cause}");
}
