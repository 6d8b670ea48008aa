//! Machine code that joins BASIC halfway, in sessions recorded from the original.
//!
//! Lines 1 and 2 put the code in A$ into memory: each character is 30H plus four bits of it.

use newdos_dos::{Halt, Stop, interpreter};

use crate::rig::both;

/// Types what follows each prompt in `session`, and gives what each model shows.
fn replay(command: &str, session: &[&str]) -> [Vec<String>; 2] {
    // What starts with a blank is the answer to a line that machine code has supplied.
    let typed = session.iter().filter_map(|line| line.strip_prefix('>'));
    let typed = typed.filter(|line| !line.starts_with(' '));
    both(&typed.flat_map(|line| [line, "\n"]).collect::<String>()).map(|mut rig| {
        let outcome = interpreter::execute(&mut rig.machine, command.as_bytes());
        assert_eq!(outcome, Err(Stop::Halt(Halt::EndOfInput)));
        let transcript = rig.console.transcript();
        let lines = transcript.lines().map(str::trim_end).skip_while(|&line| line != "READY");
        lines.filter(|line| !matches!(*line, "READY" | ">")).map(str::to_owned).collect()
    })
}

#[test]
fn the_points_inside_the_evaluator_answer_as_the_originals_do() {
    let session: Vec<_> = include_str!("evaluator.txt").lines().collect();
    for shown in replay("BASIC", &session) {
        assert_eq!(shown, session);
    }
}

#[test]
fn hooks_find_the_originals_stack_and_come_back_where_they_like() {
    let lines: Vec<_> = include_str!("hooks.txt").lines().collect();
    let mut parts = lines.split(|line| line.is_empty());
    let opening = &parts.next().unwrap()[1..];
    for part in parts {
        let session = [opening, &part[1..]].concat();
        for shown in replay("BASIC 49000", &session) {
            // The recording is in capitals, since the models differ in that.
            let shown: Vec<_> = shown.iter().map(|line| line.to_uppercase()).collect();
            assert_eq!(shown, session, "{}", part[0]);
        }
    }
}

#[test]
fn a_blank_before_a_name_is_no_part_of_it() {
    // USR has 260DH look " Q" up, and gives the address.
    let session = [
        ">10 FOR I=0 TO 12:READ B:POKE &H9000+I,B:NEXT:DEFUSR=&H9000:Q=5",
        ">20 PRINT USR(0)-VARPTR(Q):DATA 33,10,144,205,13,38,235,195,154,10,32,81,0",
        ">RUN",
        " 0",
    ];
    for shown in replay("BASIC", &session) {
        assert_eq!(shown, session);
    }
}
