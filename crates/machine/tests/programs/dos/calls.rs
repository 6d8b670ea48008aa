//! Exits, DOS-CALL, hooks, overlays, the resident helpers and the trace.

use newdos_dos::Stop;
use newdos_fs::{Dec, FileName, Model};

use crate::program::{BUFFER, FCB, program};
use crate::rig::{Kept, Rig, Sink, both};

#[test]
fn a_program_starts_with_its_arguments_and_may_return() {
    for mut rig in both("") {
        let [stack] = rig.run(&program().call(0x4467).hl(0).bytes(&[0x39]).keep());
        assert_eq!((rig.console.transcript(), stack.hl), ("ONE,TWO\n".into(), 0x41DE));
    }
}

#[test]
fn an_error_is_shown_and_ends_the_program_unless_bit_7_is_set() {
    for mut rig in both("") {
        let outcome =
            rig.try_run(&program().a(0x80 | 27).call(0x4409).a(24).call(0x4409).show("NO"));
        assert_eq!(outcome, Err(Stop::ErrorShown));
        let shown = rig.console.transcript();
        let lines: Vec<_> = shown.lines().map(str::trim_end).collect();
        assert_eq!(lines, ["DISKETTE SPACE FULL", "FILE NOT IN DIRECTORY"]);
    }
}

#[test]
fn dos_call_nests_keeps_the_registers_and_reports_how_the_command_ended() {
    for mut rig in both("") {
        // At F000H: DOS-CALL the arguments, then take the exit for an error already shown.
        let inner = [1, 8, 0, 0xF0, 0xCD, 0x19, 0x44, 0xC3, 0x30, 0x40, 2, 2, 0, 0xF0];
        rig.put_file("INNER/CMD", &inner);
        let nested = program().bc(0x1234).text("INNER DATE 01/02/03\r").call(0x4419).keep();
        let [nested, missing] =
            rig.run(&nested.text("KILL NOSUCH\r").call(0x4419).keep().hl(BUFFER).call(0x4470));
        assert_eq!(
            (nested.carry, nested.bc, missing.carry, missing.status()),
            (true, 0x1234, false, 24)
        );
        assert_eq!((rig.memory(BUFFER), rig.console.transcript()), (*b"01/02/03", String::new()));
    }
}

#[test]
fn a_program_leaves_by_running_a_command_or_another_program() {
    for mut rig in both("") {
        rig.put_file("ECHO/CMD", &program().call(0x4467).jp(0x402D).module());
        rig.shown(&program().text("ECHO FIRST\r").jp(0x4405));
        let named = program().text("ECHO/CMD\r").de(FCB).call(0x441C).data(BUFFER, b"SECOND\r");
        assert_eq!(rig.shown(&named.hl(BUFFER).jp(0x4433)), "FIRST\nSECOND\n");
    }
}

#[test]
fn the_exit_vector_can_be_hooked() {
    for mut rig in both("") {
        let hook = [0x3E, b'H', 0xCD, 0x33, 0x00, 0xC3, 0x00, 0x44];
        assert_eq!(rig.shown(&program().data(0xF000, &hook).poke_word(0x402E, 0xF000)), "H");
    }
}

#[test]
fn a_timer_routine_runs_forty_times_a_second_until_it_is_removed() {
    for mut rig in both("") {
        let block = [0, 0, 1, 1, 0x21, 0x00, 0x91, 0x34, 0xC9];
        let added = program().data(0xF000, &block).de(0xF000).call(rig.pick(0x4410, 0x447B));
        let second = added.bc(34_000).call(0x0060).bc(34_000).call(0x0060);
        rig.shown(&second.de(0xF000).call(0x4413).bc(0).call(0x0060));
        assert!(matches!(rig.memory(BUFFER), [39..=41]), "{:?}", rig.memory::<1>(BUFFER));
    }
}

#[test]
fn a_named_routine_becomes_a_command() {
    for mut rig in both("") {
        let block = [b"\0\0\0\0SAY     ".as_slice(), &[0xC3, 0x67, 0x44]].concat();
        let adding = program().data(0xF000, &block).hl(0xF000).call(0x4461).keep();
        assert_eq!(rig.run(&adding.hl(0xF000).call(0x4461).keep()).map(Kept::status), [0, 53]);
        rig.command("*SAY HELLO");
        assert_eq!(rig.console.transcript(), "HELLO\n");
    }
}

#[test]
fn the_resident_helpers_convert_and_parse() {
    for mut rig in both("") {
        let [hex, times, over, pass] =
            rig.pick([0x4063, 0x4C94, 0x4CB4, 0x4CD5], [0x44D2, 0x4C39, 0x4C59, 0x4C7A]);
        let sums = program().de(0x5A78).hl(BUFFER).call(hex).hl(1234).a(65).call(times).keep();
        let parsed = sums.hl(1234).a(65).call(over).keep().text("  X\r").call(pass).keep();
        let [product, quotient, spaces, letter] = rig.run(&parsed.call(pass).keep());
        assert_eq!((rig.memory(BUFFER), product.a, product.hl), (*b"5A78", 1, 0x3952));
        assert_eq!((quotient.hl, quotient.a), (18, 64));
        assert_eq!((rig.memory(spaces.hl), spaces.carry, letter.carry), (*b"X", false, true));
    }
}

/// A subroutine that is one RST 28H, which returns to that subroutine's caller.
const REQUEST: u16 = 0xF100;

#[test]
fn rst_28h_reaches_the_native_operations() {
    for mut rig in both("") {
        let hashed = program().data(REQUEST, &[0xEF]).data(BUFFER, b"SECRET  ").hl(BUFFER + 7);
        let dated = hashed.a(0x84).call(REQUEST).keep().text("\r").bc(11).a(0xE9).call(REQUEST);
        let [hash] = rig.run(&dated);
        assert_eq!((hash.hl, rig.console.transcript()), (0x45B8, "11/05/82\n".into()));
    }
}

#[test]
fn rst_28h_runs_a_command_on_a_file_that_the_program_has_opened() {
    // PUSH HL, then RST 28H.
    const WITH_TEXT: &[u8] = &[0xE5, 0xEF];
    for mut rig in both("") {
        rig.put_file("LINES", b"ONE\rTWO\rTHREE\r");
        let opened = program().data(REQUEST, WITH_TEXT).open(0x4424, "LINES", 0);
        let hidden = opened.text(",INV\r").bc(5).a(0xE9).call(REQUEST);
        assert_eq!(rig.shown(&hidden.text(",2,1\r").bc(5).a(0xF0).call(REQUEST)), "TWO\n\n");
        let (_, entry) = rig.volume().find(FileName::parse("LINES").unwrap()).unwrap();
        assert!(!entry.is_user_file());
    }
}

#[test]
fn rst_28h_takes_a_directory_slot() {
    for mut rig in both("") {
        let hash = program().data(REQUEST, &[0xEF]).data(BUFFER, &[0x77]).hl(BUFFER);
        let [slot] = rig.run(&hash.de(0).bc(0x0002).a(0xE4).call(REQUEST).keep());
        assert_eq!((slot.zero, slot.a & 0x1F, slot.hl as u8), (true, 0, slot.a & 0xE0));
        assert_eq!(rig.volume().hit().unwrap()[Dec(slot.a)], 0x77);
    }
}

#[test]
fn another_overlay_is_loaded_from_its_slot_once() {
    for mut rig in both("") {
        let calls = program().data(REQUEST, &[0xEF]).a(0x3F).call(REQUEST).a(0x3F).call(REQUEST);
        assert_eq!(rig.try_run(&calls), Err(Stop::ErrorShown));
        assert!(rig.console.transcript().starts_with("SYSTEM PROGRAM NOT FOUND"));

        // At 4D00H: count the calls in a byte of the overlay itself.
        let overlay = [1, 8, 0, 0x4D, 0x21, 0x05, 0x4D, 0x34, 0xC9, 0, 2, 2, 0, 0x4D];
        rig.put_file("SYS29/SYS", &overlay);
        let (_, mut entry) = rig.volume().find(FileName::parse("SYS29/SYS").unwrap()).unwrap();
        entry.0[0] = 0x5F;
        rig.volume().write_entry(Dec(0x67), &entry).unwrap();
        rig.shown(&calls);
        assert_eq!(rig.memory(0x4D05), [2]);
    }
}

#[test]
fn apparats_basic_is_loaded_only_if_its_system_files_are_there() {
    let look_alike = [1, 3, 0x00, 0x57, 0xAA, 2, 2, 0xBE, 0x66];
    let loading =
        |name: &str| program().text(format!("{name}\r")).de(FCB).call(0x441C).call(0x4430).keep();
    for mut rig in both("") {
        rig.put_file("BASIC/CMD", &look_alike);
        rig.put_file("B/CMD", &look_alike);
        let entries =
            |rig: &mut Rig| ["BASIC/CMD", "B/CMD"].map(|name| rig.run::<1>(&loading(name))[0].hl);
        assert_eq!((entries(&mut rig), rig.memory(0x5700)), ([0x3A40; 2], [0]));

        rig.put_file("SYS18/SYS", &[2, 2, 0, 0x52]);
        let (_, mut entry) = rig.volume().find(FileName::parse("SYS18/SYS").unwrap()).unwrap();
        entry.0[0] = 0x5F;
        rig.volume().write_entry(Dec(0x44), &entry).unwrap();
        assert_eq!((entries(&mut rig), rig.memory(0x5700)), ([0x66BE; 2], [0xAA]));
    }
}

#[test]
fn the_trace_names_each_call_with_its_arguments_and_result() {
    let (mut rig, log) = (Rig::new(Model::Three, "K"), Sink::default());
    rig.machine.set_trace(Box::new(log.clone()));
    let calls = program().open(0x4424, "NOSUCH", 0).call(0x002B).call(0x002B).call(0x002B);
    rig.shown(&calls.call(0x0049).call(0x0033).show("HI"));
    let expected = r#"441CH copy a filespec HL=8000H "NOSUCH" DE=9000H -> Z
4424H open DE=9000H "NOSUCH" HL=9100H B=00H -> error 24 FILE NOT IN DIRECTORY DE=9000H "NOSUCH"
002BH poll the keyboard -> A=00H
      and 2 more of the same
0049H wait for a key -> A=4BH 'K'
0033H display a character A=4BH 'K'
4467H display a text HL=8007H "HI"
402DH exit
"#;
    assert_eq!(log.text(), expected);
}
