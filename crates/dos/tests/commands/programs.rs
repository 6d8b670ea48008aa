//! Loading, dumping, and the calls that programs make.

use newdos_dos::{Position, State, Stop, interpreter};
use newdos_fs::DosError;

use crate::script::Script;

const PROGRAM: (&str, &[u8]) = ("P/CMD", &[1, 4, 0x00, 0x70, 0xAA, 0xBB, 2, 2, 0x01, 0x70]);
const FCB: u16 = 0x9000;
const BUFFER: u16 = 0x9100;

#[test]
fn a_program_is_loaded_and_given_its_arguments() {
    let mut script = Script::new(&[PROGRAM]);
    script.program = |script, entry, arguments| {
        assert_eq!((entry, script.dos.ram.word(0x7000)), (0x7001, 0xBBAA));
        Stop::Command([&b"STMT "[..], &script.dos.ram.line(arguments)].concat())
    };
    assert_eq!(script.run("p  one,two"), "");
    assert_eq!(script.dos.ram.line(script.dos.layout().command_buffer), b"STMT ONE,TWO");
}

#[test]
fn what_dump_writes_loads_again() {
    let mut script = Script::new(&[]);
    script.dos.ram.write(0x8000, &[0x5A; 300]);
    script.run("DUMP A,8000H,812BH,8005H,9000H\nDUMP RAW,8000H,8001H,0FFFFH\nCLEAR\nLOAD A");
    assert_eq!(script.file("RAW"), [0x00, 0x80, 0x5A, 0x5A]);
    assert_eq!(script.file("A").len(), 300 + 3 * 4);
    let ram = &script.dos.ram;
    assert_eq!((ram.byte(0x8000), ram.read(0x9000), ram.word(0x4403)), (0, [0x5A; 300], 0x9005));
}

#[test]
fn a_module_may_not_load_over_the_rom_or_stop_short() {
    let mut script =
        Script::new(&[("ROM", &[1, 3, 0, 0x10, 9, 2, 2, 0, 0]), ("CUT", &[1, 0, 0, 0x70, 9])]);
    assert_eq!(
        script.run("LOAD ROM\nLOAD CUT"),
        "TRIED TO LOAD READ ONLY MEMORY\nPAST END OF FILE"
    );
}

#[test]
fn dos_call_hands_errors_back_and_runs_a_chain_to_its_end() {
    let mut script = Script::new(&[PROGRAM, ("J/JCL", b"STMT A\rSTMT B\r")]);
    script.program = |script, _, _| {
        assert_eq!(
            interpreter::dos_call(script, b"KILL NONE"),
            Err(DosError::FILE_NOT_FOUND.into())
        );
        assert_eq!(interpreter::dos_call(script, b"DO J"), Ok(()));
        assert_eq!(interpreter::dos_call(script, b"STMT C"), Ok(()));
        assert_eq!(interpreter::dos_call(script, b""), Err(DosError::BAD_FILESPEC.into()));
        assert!(!script.dos.is(State::DosCall));
        Stop::Done
    };
    // Chaining ends with the last key, so the last STMT also shows its own text.
    assert_eq!(script.run("P"), "STMT A\nSTMT B\nB\nC");
    assert!(!script.dos.has_failed());
}

#[test]
fn endless_dos_calls_are_refused() {
    let mut script = Script::new(&[PROGRAM]);
    script.program = |script, _, _| interpreter::dos_call(script, b"P").unwrap_err();
    assert_eq!(script.run("P"), "INSUFFICIENT MEMORY");
    assert!(script.notices[0].contains("32 deep"));
}

#[test]
fn mini_dos_refuses_programs_and_large_commands_until_mdret() {
    let mut script = Script::new(&[PROGRAM]);
    assert_eq!(interpreter::mini_dos(script.keys("P\nDO J\nMDRET\n")), Ok(()));
    let (ready, refusal) = ("MINI-NEWDOS/80 READY", "ILLEGAL MINI DOS FUNCTION");
    assert_eq!(
        script.transcript(),
        [ready, "P", refusal, ready, "DO J", refusal, ready, "MDRET"].join("\n")
    );
}

#[test]
fn a_program_on_a_disk_comes_before_an_added_command() {
    let mut script = Script::new(&[("HELP/CMD", PROGRAM.1)]);
    script.program = |_, _, _| DosError::BAD_FILE_DATA.into();
    assert_eq!(script.run("HELP DIR"), "BAD FILE DATA");
}

#[test]
fn named_and_timer_routines_run_until_clear() {
    let mut script = Script::new(&[]);
    script.program = |script, entry, _| {
        script.shown = format!("{entry:X}");
        Stop::Done
    };
    script.dos.ram.write(0xF004, b"MINE    ");
    script.dos.ram.write(0xF102, &[3, 2]);
    script.dos.add_timer(0xF100);
    assert_eq!(
        [script.dos.add_routine(0xF000), script.dos.add_routine(0xF000)],
        [Ok(()), Err(DosError::FILE_EXISTS)]
    );
    assert_eq!(script.run("*MINE"), "F00C");
    assert_eq!(
        [(); 5].map(|()| script.dos.tick()),
        [vec![], vec![0xF104], vec![], vec![], vec![0xF104]]
    );
    assert_eq!(script.run("CLEAR END=6000H\n*MINE"), "FILE NOT IN DIRECTORY");
    assert!((0..5).all(|_| script.dos.tick().is_empty()));
}

#[test]
fn sequential_writes_move_eof_and_random_ones_only_raise_it() {
    let mut script = Script::new(&[("A", &[1; 1000])]);
    let dos = &mut script.dos;
    dos.ram.write(0x7000, &[9; 100]);
    for (position, size) in [(Position::Record(2), 1000), (Position::Start, 100)] {
        dos.ram.write(FCB, b"A\r");
        dos.open_fcb(FCB, BUFFER, 100).unwrap();
        dos.position_fcb(FCB, position).unwrap();
        dos.write_fcb(FCB, 0x7000).unwrap();
        assert_eq!(dos.with_fcb(FCB, |file| Ok(file.handle().fcb.eof())), Ok(size));
        dos.close_fcb(FCB).unwrap();
        assert_eq!(
            (&dos.ram.read(FCB), dos.read_fcb(FCB, 0)),
            (b"A:0\x03", Err(DosError::FILE_NOT_OPEN))
        );
    }
    assert_eq!(script.file("A"), [9; 100]);
}

#[test]
fn a_directory_sector_is_delivered_with_code_6() {
    let mut script = Script::new(&[]);
    let dos = &mut script.dos;
    dos.ram.write(FCB, &[0x82, 0x60, 0, 0x00, 0x91, 0, 0, 0xFF, 0, 0, 170, 0, 0xFF, 0xFF]);
    assert_eq!(dos.read_fcb(FCB, 0), Err(DosError::MARKED_SECTOR));
    assert_eq!((&dos.ram.read(BUFFER + 0xD0), dos.ram.word(FCB + 10)), (b"TEST", 171));
}
