//! The DOS's corners, with the values that the original gives.

use newdos_dos::{Halt, Stop, interpreter};
use newdos_fs::{DosError, Model};

use crate::program::{Program, program};
use crate::rig::{Rig, both};

const BLOCK: u16 = 0xC000;
const RST_28H: u8 = 0xEF;

/// A program that adds `*HI` with this code.
fn adding_routine(code: &[u8]) -> Program {
    program().data(BLOCK, &[b"\0\0\0\0HI      ", code].concat()).hl(BLOCK).call(0x4461)
}

fn dos_call(program: Program, line: &str) -> Program {
    program.text(format!("{line}\r")).call(0x4419).keep()
}

#[test]
fn a_routine_that_returns_nz_has_failed_and_debug_leaves_it_alone() {
    for mut rig in both("") {
        // LD A,27; OR A; RET
        let armed = dos_call(adding_routine(&[0x3E, 27, 0xB7, 0xC9]), "DEBUG");
        let [_, called] = rig.run(&dos_call(armed, "*HI"));
        assert_eq!(called.status(), 27);
        assert_eq!(interpreter::execute(&mut rig.machine, b"*HI"), Err(Stop::ErrorShown));
        assert!(rig.console.transcript().contains("DISKETTE SPACE FULL"));
    }
}

#[test]
fn a_routine_is_linked_in_memory_and_overwriting_it_is_fatal() {
    for mut rig in both("") {
        rig.run::<0>(&adding_routine(&[0xAF, 0xC9]));
        assert_eq!(rig.memory(rig.pick(0x4051, 0x4058)), BLOCK.to_le_bytes());
        assert_eq!(rig.memory(BLOCK), [0x02, 0xC0, 0, 0]);
        rig.run::<0>(&program().poke(BLOCK, 0));
        assert_eq!(interpreter::execute(&mut rig.machine, b"*HI"), Err(Halt::EndOfInput.into()));
        assert!(rig.console.transcript().contains("DOS FATAL ERROR!!  KEY 'R' FOR RESET."));
    }
}

#[test]
fn a_routine_below_the_programs_memory_takes_the_error_exit() {
    let mut rig = Rig::new(Model::One, "");
    assert_eq!(rig.try_run(&program().hl(0x5000).call(0x4461)), Err(Stop::ErrorShown));
    assert!(rig.console.transcript().contains(DosError::BAD_PARAMETER.message()));
}

#[test]
fn after_an_empty_dos_call_the_next_is_ignored() {
    for mut rig in both("") {
        let [empty, next] = rig.run(&dos_call(dos_call(program(), ""), "STMT HI"));
        assert_eq!((empty.status(), next.status()), (DosError::BAD_FILESPEC.code(), 0));
        assert!(!rig.console.transcript().contains("HI"));
    }
}

#[test]
fn r_repeats_what_is_left_of_the_last_command() {
    for mut rig in both("HIMEM\nA\x08R\nABC\x08\x08\x08R\n") {
        interpreter::prompt(&mut rig.machine, true);
        let shown = rig.console.transcript();
        assert_eq!((shown.matches("FFFF").count(), shown.matches("NOT FOUND").count()), (2, 1));
    }
}

#[test]
fn an_unknown_function_is_returned_or_reported_by_its_overlay() {
    let request = |code| program().data(BLOCK, &[RST_28H]).bc(20).a(code).call(BLOCK).keep();
    for mut rig in both("") {
        let [returned] = rig.run(&request(0xE5));
        assert_eq!(returned.status(), DosError::ILLEGAL_FUNCTION.code());
        assert_eq!(rig.try_run(&request(0xE9)), Err(Stop::ErrorShown));
    }
}

#[test]
fn timers_and_routes_are_linked_in_memory() {
    for mut rig in both("") {
        let add = rig.pick(0x4410, 0x447B);
        let blocks = program().data(BLOCK, &[0, 0, 9, 9, 0xC9, 0, 0, 9, 9, 0xC9]);
        rig.run::<0>(&blocks.de(BLOCK).call(add).de(BLOCK + 5).call(add));
        assert_eq!(rig.memory(BLOCK), rig.pick([0xC9, 0x44], [0, 0]));
        assert_eq!(rig.memory(BLOCK + 5), BLOCK.to_le_bytes());

        rig.command("ROUTE PR,MM=0E000H,PR");
        let [low, high] = rig.pick(0x43B2_u16, 0x42D6).to_le_bytes();
        assert_eq!(rig.memory(0xE000), [0x25, 0x40, 0x06, low, high, 0x08, 0xE0]);
    }
}

#[test]
fn an_open_leaves_the_files_entry_in_the_dos_buffer() {
    for mut rig in both("") {
        rig.run::<0>(&program().open(0x4424, "DEMO/ASM", 0));
        let [dec] = rig.memory(crate::program::FCB + 7);
        let entry = rig.pick(0x4200, 0x4300) + u16::from(dec & 0xE0);
        assert_eq!(&rig.memory(entry + 5), b"DEMO    ASM");
    }
}

#[test]
fn a_program_can_tell_whether_a_chain_file_is_open() {
    for mut rig in both("") {
        let fcb = rig.pick(0x43E0, 0x44A0);
        // LD A,(fcb)
        let look = program().op(&[0x3A], fcb).op(&[0x32], BLOCK);
        rig.put_file("P/CMD", &look.module());
        rig.put_file("J/JCL", b"P\rSTMT\r");
        rig.command("DO J");
        assert_eq!((rig.memory(BLOCK), rig.memory(fcb)), ([0x80], [0]));
    }
}

#[test]
fn with_option_bb_a_second_has_25_interrupts_and_still_40_ticks() {
    let mut rig = Rig::new(Model::Three, "");
    rig.command("SYSTEM 0,BB=Y");
    rig.command("BOOT");
    let ([ticks], [second]) = (rig.memory(0x441F), rig.memory(0x4217));
    // 25 times HALT.
    rig.run::<0>(&program().bytes(&[0x76; 25]));
    assert_eq!((rig.memory(0x441F), rig.memory(0x4217)), ([ticks + 40], [second + 1]));
}

#[test]
fn the_model_ones_lower_case_needs_the_dos_driver() {
    let mut rig = Rig::new(Model::One, "aa");
    let key = program().call(0x0049).keep();
    rig.command("LCDVR Y,Y");
    assert_eq!(rig.run::<1>(&key)[0].a, b'a');
    ["SYSTEM 0,AJ=N", "BOOT", "LCDVR Y,Y"].into_iter().for_each(|line| rig.command(line));
    assert_eq!(rig.run::<1>(&key)[0].a, b'A');
}

#[test]
fn supplying_an_extension_gives_z_if_one_or_a_drive_follows_the_name() {
    for mut rig in both("") {
        for (name, zero) in [("A/TXT\r", true), ("A:1\r", true), ("A\r", false), ("A.X\r", false)] {
            let asking = program().data(0x9000, name.as_bytes()).data(0x9100, b"ABC");
            let [answer] = rig.run(&asking.de(0x9000).hl(0x9100).call(0x4473).keep());
            assert_eq!(answer.zero, zero, "{name}");
        }
    }
}

#[test]
fn a_patch_to_a_stage_of_the_interrupt_runs_and_the_clock_goes_on() {
    // Counts at C000H, and then goes on with the stage that it has replaced.
    let patch = [0x21, 0x00, 0xC0, 0x34, 0xC3, 0xF9, 0x45];
    let mut rig = Rig::new(Model::One, "");
    let [before] = rig.memory(0x4040);
    let patching = program().data(0xC001, &patch).poke_word(0x45F7, 0xC001).poke(0x45F6, 0xC3);
    let [kept] = rig.run(&patching.hl(0x1234).bc(0x4000).call(0x0060).keep());
    let ([count], [after]) = (rig.memory(BLOCK), rig.memory(0x4040));
    // One tick comes before the patch is in place.
    assert_eq!((count, after - before, kept.hl), (9, 10, 0x1234));
}

#[test]
fn the_model_three_ignores_an_nmi_that_nobody_wants() {
    assert_eq!(Rig::new(Model::Three, "").memory(0x4049), [0xED, 0x45]);
}
