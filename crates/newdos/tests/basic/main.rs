//! BASIC, from the prompt and from the shell.
#![allow(clippy::unwrap_used)]

mod damage;
mod host;
mod recorded;
mod time;

use newdos_dos::{DateTime, Dos, Drives, Halt, interpreter};
use newdos_fs::Model;
use newdos_machine::{Machine, Script};

const MODELS: [Model; 2] = [Model::One, Model::Three];

/// What a run showed, and why it ended.
struct Run {
    transcript: String,
    notices: Vec<String>,
    halt: Halt,
}

/// Types `keys` at the DOS's prompt.
fn type_at_dos(model: Model, keys: &str, max_cycles: u64) -> Run {
    let console = Script::new(keys);
    let dos = Dos::new(model, Drives::default(), DateTime::default());
    let mut machine = Machine::new(dos, Box::new(console.clone()));
    machine.set_max_cycles(max_cycles);
    let halt = interpreter::prompt(&mut machine, false);
    Run { transcript: console.transcript(), notices: console.notices(), halt }
}

/// The lines that BASIC shows for `keys`, with no banner, READY or blanks at their ends.
fn shown(model: Model, keys: &str) -> Vec<String> {
    let run = type_at_dos(model, &format!("BASIC\n{keys}"), 2_000_000_000);
    assert_eq!(run.halt, Halt::EndOfInput, "{}", run.transcript);
    let lines = run.transcript.lines().map(str::trim_end).skip_while(|line| *line != "READY");
    let mut lines: Vec<_> = lines.filter(|line| *line != "READY").map(str::to_owned).collect();
    lines.pop_if(|line| line == ">");
    lines
}

/// The lines of [`shown`] that are no echo of what was typed.
fn answers(model: Model, keys: &str) -> Vec<String> {
    shown(model, keys).into_iter().filter(|line| !line.starts_with('>')).collect()
}
