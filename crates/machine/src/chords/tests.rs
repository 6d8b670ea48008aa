//! The chords on a whole machine, served as if pressed in the midst of a program.

use newdos_dos::{DateTime, Dos, Drives, State, Stop, interpreter};
use newdos_fs::Model;

use crate::hardware::CpuExt;
use crate::runtime::At;
use crate::services::rom::screen;
use crate::{Machine, Request, Script};

fn booted(model: Model, commands: &[&str], keys: &str) -> (Machine, Script) {
    let script = Script::new(keys);
    let dos = Dos::new(model, Drives::default(), DateTime::default());
    let mut machine = Machine::new(dos, Box::new(script.clone()));
    interpreter::boot_quietly(&mut machine).unwrap();
    for command in commands {
        interpreter::execute(&mut machine, command.as_bytes()).unwrap();
    }
    (machine, script)
}

#[test]
fn mdret_brings_back_registers_screen_and_command_line() {
    for model in [Model::One, Model::Three] {
        let (mut machine, script) = booted(model, &["LIB"], "CLS\nCOPY\nMDRET\n");
        (machine.board.cpu.reg.pc, machine.board.cpu.reg.sp) = (0x7000, 0x9000);
        machine.board.cpu.reg.set_hl(0x1234);
        machine.board.cpu.alt.set_af(0x5678);
        screen::set_wide(&mut machine.board, true);
        let state = |machine: &Machine| {
            let ram = &machine.board.dos.ram;
            let command = ram.line(machine.board.dos.layout().command_buffer);
            let screen =
                (ram.read::<0x400>(0x3C00), ram.word(0x4020), machine.board.devices.is_wide());
            (format!("{:?}", machine.board.cpu.save()), command, screen)
        };
        let before = state(&machine);
        machine.chord(Request::MiniDos, At::Instruction).unwrap();
        assert!(script.transcript().contains("COPY\nILLEGAL MINI DOS FUNCTION"));
        assert_eq!(state(&machine), before);
        assert!(!machine.board.dos.is(State::MiniDos));
    }
}

#[test]
fn mdbort_abandons_the_program() {
    let (mut machine, _) = booted(Model::One, &[], "MDBORT\n");
    assert_eq!(machine.chord(Request::MiniDos, At::Instruction), Err(Stop::Abandon));
}

#[test]
fn a_go_from_a_key_wait_runs_the_code_to_its_exit() {
    // LD (7100H),SP; JP 402DH
    let (mut machine, _) = booted(Model::Three, &[], "M7000\nED730071C32D40\nRSP,8765\nG7000\n");
    assert_eq!(machine.chord(Request::Debug, At::KeyWait), Err(Stop::Done));
    assert_eq!(machine.board.dos.ram.word(0x7100), 0x8765);
}

#[test]
fn each_option_turns_off_its_chord() {
    let chords = [("AD", Request::PrintScreen), ("AE", Request::Debug), ("AF", Request::MiniDos)];
    for (option, request) in chords {
        let (mut machine, script) = booted(Model::One, &[], "");
        interpreter::execute(&mut machine, format!("SYSTEM 0,{option}=N").as_bytes()).unwrap();
        interpreter::boot_quietly(&mut machine).unwrap();
        assert_eq!(machine.chord(request, At::KeyWait), Ok(()));
        assert!(script.notices().last().unwrap().contains(&format!("option {option}")));
    }
}

#[test]
fn no_chord_calls_a_dos_that_a_program_has_overwritten() {
    let (mut machine, script) = booted(Model::One, &[], "");
    machine.board.poke_bytes(0x4300, &[0; 0x200]);
    assert_eq!(machine.chord(Request::MiniDos, At::Instruction), Ok(()));
    assert!(script.notices()[0].contains("overwritten"));
}
