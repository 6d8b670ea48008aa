//! The prompt and `newdos run`, through the real binary with piped input.
#![allow(clippy::unwrap_used)]

use std::fs;

use assert_cmd::Command;
use newdos_formats::load_module;
use tempfile::TempDir;

/// CALL 4467H, which displays the arguments, and RET.
const ECHO: &[u8] = &[0xCD, 0x67, 0x44, 0xC9];

struct Run {
    status: i32,
    output: String,
    errors: String,
}

struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn with_program(code: &[u8]) -> Self {
        let folder = Self::new();
        folder.write("prog.cmd", &load_module::encode(0x7000, code, 0x7000));
        folder
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        fs::write(self.0.path().join(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    fn command(&self, args: &[&str]) -> std::process::Command {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_newdos"));
        command.current_dir(self.0.path()).args(args);
        for variable in ["NEWDOS_ROM", "NEWDOS_ROM1", "NEWDOS_ROM3"] {
            command.env_remove(variable);
        }
        command
    }

    fn run(&self, args: &[&str], input: impl AsRef<[u8]>) -> Run {
        finish(self.command(args), input.as_ref())
    }
}

fn finish(command: std::process::Command, input: &[u8]) -> Run {
    let done = Command::from_std(command).write_stdin(input).output().unwrap();
    let [output, errors] = [done.stdout, done.stderr].map(|text| String::from_utf8(text).unwrap());
    Run { status: done.status.code().unwrap(), output, errors }
}

#[test]
fn the_piped_prompt_echoes_and_ends_with_its_input() {
    for input in ["ERROR 0\n", "error 0\r\n", "\u{FEFF}ERROR 0\r", "ERROR 1\x080"] {
        let run = Folder::new().run(&[], input);
        let lines: Vec<_> = run.output.lines().map(|line| line.trim().to_uppercase()).collect();
        let last = ["NEWDOS/80 READY", "ERROR 0", "NO ERROR", "", "NEWDOS/80 READY"];
        assert_eq!(lines[lines.len() - 5..], last, "{input:?}");
        assert_eq!((run.status, run.errors.as_str()), (0, ""));
    }
}

#[test]
fn a_failed_command_gives_status_1_and_stops_those_from_the_command_line() {
    let run = Folder::new().run(&["-c", "KILL NOSUCH", "-c", "LIB"], "");
    assert_eq!((run.status, run.output.trim()), (1, "FILE NOT IN DIRECTORY"));
    assert_eq!(Folder::new().run(&[], "KILL NOSUCH\nLIB\n").status, 1);
}

#[test]
fn a_question_that_the_input_does_not_answer_is_reported() {
    let run = Folder::new().run(&[], "PURGE 0\n");
    assert_eq!(
        (run.status, run.errors.as_str()),
        (1, "newdos: the input ended while a key was wanted\n")
    );
}

#[test]
fn run_passes_arguments_and_reflects_the_exit() {
    let run = Folder::with_program(ECHO).run(&["run", "prog.cmd", "one", "2"], "");
    assert_eq!((run.status, run.output.as_str()), (0, "ONE 2\n"));
    assert_eq!(Folder::with_program(&[0xC3, 0x30, 0x40]).run(&["run", "prog.cmd"], "").status, 1);
}

#[test]
fn run_has_the_programs_folder_as_drive_0() {
    // JP 4405H, which runs the arguments as a command.
    let folder = Folder::with_program(&[0xC3, 0x05, 0x44]);
    folder.write("notes.txt", b"HELLO\r");
    assert_eq!(folder.run(&["run", "prog.cmd", "LIST", "NOTES/TXT"], "").output.trim(), "HELLO");
}

#[test]
fn the_printer_file_is_added_to_and_is_never_a_mounted_disk() {
    let folder = Folder::with_program(&[0xCD, 0x6A, 0x44, 0xC9]);
    for word in ["A", "B"] {
        assert_eq!(folder.run(&["run", "prog.cmd", word, "--printer", "paper"], "").status, 0);
    }
    assert_eq!(folder.read("paper"), b"A\nB\n");
    assert!(folder.run(&["run", "prog.cmd"], "").errors.contains("--printer FILE"));

    folder.run(&["new", "disk.dmk"], "");
    let disk = folder.read("disk.dmk");
    for args in [["disk.dmk", "--printer=./disk.dmk"], ["--printer=disk.dmk", "--no-auto"]] {
        let run = folder.run(&args, "FREE P\n");
        assert_eq!((run.status, folder.read("disk.dmk") == disk), (1, true), "{}", run.errors);
    }
}

#[test]
fn screen_and_trace_show_what_a_program_did() {
    let args = ["run", "prog.cmd", "HI", "--screen", "--trace"];
    let run = Folder::with_program(ECHO).run(&args, "");
    assert_eq!(run.output, format!("HI\n{}\nHI{}", "-".repeat(64), "\n".repeat(16)));
    assert_eq!(run.errors, "4467H display a text HL=422AH \"HI\"\n402DH exit\n");
}

/// Creates the file named by its arguments, writes a sector to it, displays a line, and spins.
const WRITE_AND_SPIN: &[u8] = &[
    0x11, 0x00, 0x90, 0xCD, 0x1C, 0x44, 0x21, 0x00, 0x91, 0xCD, 0x20, 0x44, 0xCD, 0x39, 0x44, 0x3E,
    0x0D, 0xCD, 0x33, 0x00, 0x18, 0xFE,
];
const SPIN_ON_DISK: &[&str] = &["run", "prog.cmd", "OPEN/DAT:1", "--drive", "disk.dmk"];

fn assert_disk_is_sound_and_has_the_file(folder: &Folder) {
    let checked = folder.run(&["check", "disk.dmk"], "");
    assert_eq!(checked.status, 0, "{}", checked.output);
    assert!(folder.run(&["ls", "disk.dmk"], "").output.contains("OPEN/DAT"));
}

#[test]
fn the_cycle_limit_stops_a_runaway_and_leaves_the_disk_sound() {
    let folder = Folder::with_program(WRITE_AND_SPIN);
    folder.run(&["new", "disk.dmk"], "");
    let run = folder.run(&[SPIN_ON_DISK, &["--max-cycles", "500000"]].concat(), "");
    assert_eq!((run.status, run.errors.contains("limit of 500000 cycles")), (1, true));
    assert_disk_is_sound_and_has_the_file(&folder);
}

#[cfg(unix)]
#[test]
fn ctrl_c_stops_a_runaway_and_leaves_the_disk_sound() {
    use std::io::Read;
    use std::process::Stdio;

    let folder = Folder::with_program(WRITE_AND_SPIN);
    folder.run(&["new", "disk.dmk"], "");
    let mut command = folder.command(SPIN_ON_DISK);
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).assert().success();
    let done = child.wait_with_output().unwrap();
    assert_eq!((done.status.code(), &done.stderr[..]), (Some(1), &b"newdos: interrupted\n"[..]));
    assert_disk_is_sound_and_has_the_file(&folder);
}

#[test]
fn a_closed_output_pipe_ends_the_run_quietly() {
    let folder = Folder::with_program(&[0x3E, 0x0D, 0xCD, 0x33, 0x00, 0x18, 0xF9]);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let done = folder.command(&["run", "prog.cmd"]).stdout(writer).output().unwrap();
    assert_eq!((done.status.code(), done.stderr), (Some(0), Vec::new()));
}

#[test]
fn bad_files_and_arguments_are_named() {
    let folder = Folder::with_program(ECHO);
    folder.write("notes.txt", b"just text");
    let refusals: [(&[&str], i32, &str); 8] = [
        (&["run", "notes.txt"], 1, "notes.txt: not a /CMD program"),
        (&["run", "."], 1, "not an ordinary file"),
        (&["--rom", "notes.txt"], 1, "notes.txt: not a Model I or III ROM"),
        (&["missing.dsk"], 1, "missing.dsk"),
        (&["-c", "KILL CAFÉ"], 2, "no key for it"),
        (&["--pdrive", "1:TC=40", "."], 2, "drive 1, which has no disk"),
        (&["--model", "2"], 2, "the models are 1 and 3"),
        (&[".", ".", ".", ".", "."], 2, "four drives"),
    ];
    for (args, status, cause) in refusals {
        let run = folder.run(args, "");
        assert_eq!((run.status, run.errors.contains(cause)), (status, true), "{}", run.errors);
    }

    let mut command = folder.command(&["-c", "LIB"]);
    command.env("NEWDOS_ROM", "notes.txt");
    assert!(finish(command, b"").errors.contains("NEWDOS_ROM=notes.txt: not a Model I"));
}

#[test]
fn run_takes_basic_hex_and_binaries() {
    let folder = Folder::new();
    folder.write("a.bas", b"10 input a\r\n20 print a*2\r\n");
    folder.write("bad.bas", b"10 PRINT 1/0\n");
    folder.write("a.hex", b":04700000CD6744C94B\n:00000001FF\n");
    folder.write("a.bin", ECHO);
    let basic = folder.run(&["run", "a.bas"], "21\n");
    assert_eq!((basic.status, basic.output.as_str()), (0, "? 21\n 42 \n"));
    assert_eq!(folder.run(&["run", "bad.bas"], "").status, 1);
    assert_eq!(folder.run(&["run", "a.bas", "21"], "").status, 2);
    assert_eq!(folder.run(&["run", "a.hex", "HEX"], "").output, "HEX\n");
    assert_eq!(folder.run(&["run", "a.bin", "--org", "8000H", "BIN"], "").output, "BIN\n");
    let bare = folder.run(&["run", "a.bin"], "");
    assert!(bare.status == 1 && bare.errors.contains("--org"), "{}", bare.errors);
}

#[test]
fn a_disk_with_only_a_boot_sector_is_booted_on_its_model_or_gets_a_hint() {
    // Show the byte by which the ROM tells the models apart, then `!`, and wait for a key.
    let mut disk = vec![0x3A, 0x25, 0x01, 0xCD, 0x33, 0, 0x3E, b'!', 0xCD, 0x33, 0, 0xCD, 0x49, 0];
    disk.resize(35 * 2560, 0xE5);
    let folder = Folder::new();
    folder.write("game.jv1", &disk);
    let booted = folder.run(&["--boot", "game.jv1"], "");
    assert_eq!((booted.status, booted.output.as_str()), (0, " !\n"));
    assert!(folder.run(&["game.jv1"], "").errors.contains("try --boot"));
    let wrong = folder.run(&["--boot", "game.jv1", "--model", "3"], "");
    assert!(wrong.status == 1 && wrong.errors.contains("boots model 1"), "{}", wrong.errors);
}
