//! Starting and leaving BASIC.

use std::fs;

use assert_cmd::Command;
use newdos_fs::Model;

use crate::{MODELS, answers, type_at_dos};

/// The exit status and the output of `newdos run` for a program's text.
fn run(program: &str, input: &str) -> (Option<i32>, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("p.bas"), program).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_newdos"));
    command.args(["run", "p.bas"]).current_dir(&folder).env_remove("NEWDOS_ROM");
    let output = command.write_stdin(input).output().unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn run_shows_only_what_the_program_prints() {
    let doubled = run("10 input n\n20 print n*2\n", "21\n");
    assert_eq!(doubled, (Some(0), "? 21\n 42 \n".to_owned()));
}

#[test]
fn run_fails_after_an_error_unless_the_program_traps_it() {
    assert_eq!(run("10 PRINT 1/0\n", ""), (Some(1), "DIVISION BY ZERO in 10\n".to_owned()));
    let trapped = "10 ON ERROR GOTO 30:PRINT 1/0\n20 END\n30 PRINT ERL:RESUME 20\n";
    assert_eq!(run(trapped, ""), (Some(0), " 10 \n".to_owned()));
}

#[test]
fn the_command_line_sets_file_areas_and_memory_and_runs_statements() {
    let keys = "BASIC 60000,2V,PRINT PEEK(16548)+256*PEEK(16549);PEEK(16561)+256*PEEK(16562)\n";
    for model in MODELS {
        let run = type_at_dos(model, keys, u64::MAX);
        assert!(run.transcript.contains(" 27417  59999 \n"), "{}", run.transcript);
    }
}

#[test]
fn a_bad_command_line_names_its_fault_and_returns_to_the_dos() {
    for (line, cause) in
        [("16", "0 to 15 file areas"), ("300", "above the DOS"), ("27300", "27506")]
    {
        let run = type_at_dos(Model::Three, &format!("BASIC {line}\n"), u64::MAX);
        assert!(run.notices.concat().contains(cause), "{:?}", run.notices);
        assert!(run.transcript.ends_with("NEWDOS/80 READY\n"), "{}", run.transcript);
    }
}

#[test]
fn a_star_finds_the_program_again() {
    let keys = "BASIC 5\n10 PRINT 77\nCMD\"S\"\nBASIC *\nRUN\n";
    let run = type_at_dos(Model::One, keys, u64::MAX);
    assert!(
        run.transcript.ends_with("10 PRINT 77\nREADY\n>RUN\n 77 \nREADY\n>"),
        "{}",
        run.transcript
    );
}

#[test]
fn basic2_is_level_two_with_no_dos() {
    let run = type_at_dos(Model::One, "BASIC2\n\nPRINT MEM;1/0\nOPEN\n", u64::MAX);
    let end = ">PRINT MEM;1/0\n 48340 \n?/0 Error\nREADY\n>OPEN\n?L3 Error\nREADY\n>";
    assert!(run.transcript.ends_with(end), "{}", run.transcript);
}

#[test]
fn tapes_are_refused_with_the_cause() {
    for statement in ["CLOAD", "CSAVE\"A\"", "PRINT#-1,5"] {
        let run = type_at_dos(Model::Three, &format!("BASIC\n{statement}\n"), u64::MAX);
        assert!(run.transcript.contains("ILLEGAL FUNCTION CALL"), "{}", run.transcript);
        assert!(run.notices.concat().contains("no cassette recorder"), "{:?}", run.notices);
    }
}

#[test]
fn the_models_differ_in_print() {
    let keys = "PRINT MEM\nPRINT TAB(70);POS(0)\n";
    assert_eq!(answers(Model::One, keys), [" 38263", "       6"]);
    assert_eq!(answers(Model::Three, keys)[0], " 38261");
}

#[test]
fn one_key_commands_move_through_the_program() {
    let program = "10 A\n20 B\n30 C\n";
    let run = type_at_dos(Model::Three, &format!("BASIC\n{program};/[."), u64::MAX);
    let listed = run.transcript.lines().filter_map(|line| line.strip_prefix('>')).skip(3);
    assert_eq!(listed.collect::<Vec<_>>(), ["10 A", "30 C", "20 B", "20 B", ""]);
}

#[test]
fn starting_basic_turns_the_break_key_on() {
    let run = type_at_dos(Model::One, "BREAK N\nBASIC\nAUTO\n\x01PRINT 3\n", u64::MAX);
    assert!(run.transcript.ends_with(">PRINT 3\n 3 \nREADY\n>"), "{}", run.transcript);
}

#[test]
fn machine_code_may_set_a_program_up_and_jump_into_it() {
    let set =
        |at: u16, to: u16| [&[0x21][..], &to.to_le_bytes(), &[0x22], &at.to_le_bytes()].concat();
    let mut code = [
        // The top of memory, the stack, the buffer and the program.
        set(0x40B1, 0xEFFF),
        set(0x40A0, 0xEF00),
        set(0x40A7, 0x6003),
        set(0x40A4, 0x7041),
        set(0x409D, 0x3040),
        // Relink, put the variables after the program, get ready to run, and run.
        vec![0xCD, 0xF8, 0x1A, 0x23, 0x22, 0xF9, 0x40, 0xCD, 0x5D, 0x1B, 0xC3, 0x1E, 0x1D],
    ]
    .concat();
    code.resize(0x41, 0);
    // 10 PRINT MEM;1/0
    code.extend(b"\x01\x00\x0A\x00\xB2\xC8;1\xD00\0\0\0");
    let module = [&[1, code.len() as u8 + 2, 0x00, 0x70], &code[..], &[2, 2, 0x00, 0x70]].concat();

    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("p.cmd"), module).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_newdos"));
    command.args(["run", "--model", "1", "p.cmd"]).current_dir(&folder).env_remove("NEWDOS_ROM");
    let output = String::from_utf8(command.write_stdin("").output().unwrap().stdout).unwrap();
    assert!(output.starts_with(" 32420 \n?/0 Error in 10\nREADY\n>"), "{output}");
}
