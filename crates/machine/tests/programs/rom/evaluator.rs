//! USR routines that join the evaluator halfway, in a session recorded from the original.
//!
//! Lines 1 and 2 put the code in A$ into memory: each character is 30H plus four bits of it.

use newdos_dos::{Halt, Stop, interpreter};

use crate::rig::both;

const SESSION: &str = include_str!("evaluator.txt");

#[test]
fn the_points_inside_the_evaluator_answer_as_the_originals_do() {
    let typed = SESSION.lines().filter_map(|line| line.strip_prefix('>'));
    for mut rig in both(&typed.flat_map(|line| [line, "\n"]).collect::<String>()) {
        let outcome = interpreter::execute(&mut rig.machine, b"BASIC");
        assert_eq!(outcome, Err(Stop::Halt(Halt::EndOfInput)));
        let transcript = rig.console.transcript();
        let lines = transcript.lines().map(str::trim_end).skip_while(|&line| line != "READY");
        let shown: Vec<_> = lines.filter(|line| !matches!(*line, "READY" | ">")).collect();
        assert_eq!(shown, SESSION.lines().collect::<Vec<_>>());
    }
}
