//! The time that BASIC takes, and what depends on it.

use newdos_dos::Halt;
use newdos_fs::Model;

use crate::{MODELS, answers, type_at_dos};

/// The milliseconds of the Model I's clock that a loop takes for each round.
fn round_trip(body: &str) -> f64 {
    const ROUNDS: f64 = 20_000.0;
    let clock = "PEEK(16449)+60*PEEK(16450)+3600*PEEK(16451)";
    let keys = format!(
        "5 GOTO 10\n6 RETURN\n10 A=0:B=7.31:C=2.57:T={clock}\n\
         20 FOR I=1 TO {ROUNDS}{body}:NEXT\n30 PRINT {clock}-T\nRUN\n"
    );
    answers(Model::One, &keys)[0].trim().parse::<f64>().unwrap() * 1000.0 / ROUNDS
}

#[test]
fn statements_take_within_a_fifth_of_the_originals_time() {
    let empty = round_trip("");
    assert!((empty / 2.6 - 1.0).abs() < 0.2, "NEXT: {empty}");
    for (statement, original) in
        [("A=B", 3.5), ("A=B+C", 5.8), ("A=B*C", 7.5), ("A=B/C", 10.0), ("A=SIN(B)", 28.0)]
    {
        let ours = round_trip(&format!(":{statement}")) - empty;
        assert!((ours / original - 1.0).abs() < 0.2, "{statement}: {ours}");
    }
}

#[test]
fn an_endless_program_stops_at_the_cycle_limit_and_names_its_line() {
    for model in MODELS {
        let run = type_at_dos(model, "BASIC\n70 GOTO 70\nRUN\n", 200_000_000);
        let Halt::Fault(cause) = run.halt else { unreachable!("{:?}", run.halt) };
        assert!(cause.contains("200000000 cycles") && cause.contains("line 70"), "{cause}");
    }
}

#[test]
fn a_timer_routine_runs_while_a_program_does() {
    // At C000H: add the block at C010H, whose routine counts its calls in the word at C020H.
    for (model, add) in [(Model::One, 0x10), (Model::Three, 0x7B)] {
        let keys = format!(
            "10 FOR A=&HC000 TO &HC021:READ B:POKE A,B:NEXT:DEFUSR=&HC000:X=USR(0)\n\
             20 FOR I=1 TO 2000:NEXT:PRINT PEEK(&HC020)>100\n\
             30 DATA 17,16,192,195,{add},68,,,,,,,,,,,,,1,1,42,32,192,35,34,32,192,201,,,,,,\nRUN\n"
        );
        assert_eq!(answers(model, &keys), ["-1"]);
    }
}

#[test]
fn inkey_gets_a_streams_keys_and_break_stops_the_program() {
    let keys = "10 A$=INKEY$:IF A$=\"\" THEN 10\n20 PRINT ASC(A$):GOTO 10\nRUN\nAB\x01PRINT 7\n";
    for model in MODELS {
        assert_eq!(answers(model, keys), [" 65", " 66", "Break in 10", " 7"]);
    }
}
