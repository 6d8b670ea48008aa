//! Nothing that a program does may panic or hang the host.

use newdos_dos::Halt;
use newdos_formats::basic::token;

use crate::{MODELS, answers, type_at_dos};

const PROGRAM: &str = "10 DIM A(5),B$(3):DEF FNA(X)=X+1:ON ERROR GOTO 90\n\
    20 FOR I=1 TO 3:B$(I)=STR$(I)+C$:GOSUB 50:NEXT:RESTORE:READ C$,A(1)\n\
    30 PRINT FRE(\"\");FNA(2):MID$(C$,1)=\"Z\":N=N+1:IF N<3 THEN 20 ELSE END\n\
    40 DATA AB,1\n\
    90 RESUME NEXT\n";

/// A seeded stream of numbers below a limit.
fn numbers(mut seed: u64) -> impl FnMut(usize) -> usize {
    move |limit| {
        seed ^= seed << 13;
        seed ^= seed >> 7;
        seed ^= seed << 17;
        (seed >> 16) as usize % limit
    }
}

/// Runs to the end of the keys or to a stop that has a message.
fn survive(round: usize, keys: &str) {
    let run = type_at_dos(MODELS[round % 2], &format!("BASIC\n{keys}"), 20_000_000);
    match run.halt {
        Halt::Fault(cause) => assert!(!cause.is_empty()),
        halt => assert_eq!(halt, Halt::EndOfInput, "{keys}"),
    }
}

#[test]
fn wrecked_pointers_text_variables_and_frames_are_survived() {
    let mut below = numbers(0x2545_F491_4F6C_DD1D);
    for round in 0..50 {
        let pokes = (0..=below(3)).map(|_| {
            let address = [0x4099 + below(0x83), 0x6A46 + below(400), 0xFFA0 + below(0x60)];
            let byte = [0, 1, 0xFF, below(256), below(256)][below(5)];
            format!("POKE {},{byte}:", address[below(4).saturating_sub(1)] as i16)
        });
        let pokes: String = pokes.collect();
        survive(round, &format!("{PROGRAM}50 {pokes}RETURN\nRUN\nLIST\n15 A\nCONT\nRUN\n"));
    }
}

#[test]
fn any_tokens_are_survived() {
    let mut below = numbers(0x9E37_79B9_7F4A_7C15);
    let others =
        ["(", ")", ",", ";", ":", "\"", "A", "A$", "B%", "1", "255", "1E38", "#", "&", " "];
    for round in 0..20 {
        let mut word = || match below(5) {
            0 | 1 => token::keyword(0x80 + below(124) as u8).unwrap(),
            _ => others[below(others.len())],
        };
        let lines = (0..20).map(|_| (0..6).map(|_| word()).chain(["\n"]).collect::<String>());
        survive(round, &lines.collect::<String>());
    }
}

#[test]
fn deep_nesting_is_out_of_memory_and_not_the_hosts_stack() {
    let calls_itself = "10 DEF FNA(X)=FNA(X):PRINT FNA(1)\nRUN\n";
    // The function is pointed at a thousand opening parentheses.
    let parentheses = "\
        10 DEF FNA=1:FOR I=30000 TO 31000:POKE I,40:NEXT\n\
        20 V=PEEK(16633)+256*PEEK(16634):POKE V+3,47:POKE V+4,117:POKE 29999,213:PRINT FNA\nRUN\n";
    for model in MODELS {
        assert_eq!(answers(model, calls_itself), ["OUT OF MEMORY in 10"]);
        assert_eq!(answers(model, parentheses), ["OUT OF MEMORY in 20"]);
    }
}

#[test]
fn a_program_that_keeps_changing_itself_stays_right() {
    // More rounds than the interpreter keeps code for.
    let keys = "10 GOTO 30\n20 S=S+1+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0:RETURN\n\
        30 P=27206:P=PEEK(P)+256*PEEK(P+1)+8:FOR I=1 TO 4000:POKE P,49+(I AND 1):GOSUB 20:NEXT\n\
        40 PRINT S\nRUN\n";
    assert_eq!(answers(MODELS[1], keys), [" 6000"]);
}

#[test]
fn one_endless_statement_still_meets_the_cycle_limit() {
    let names: Vec<String> =
        (0..30).map(|n| format!("FN{}{}", ["A", "B", "C"][n / 10], n % 10)).collect();
    let define = |(n, pair): (usize, &[String])| format!("{n} DEF {}={1}+{1}\n", pair[0], pair[1]);
    let program: String = names.windows(2).enumerate().map(define).collect();
    let keys = format!("BASIC\n{program}40 DEF FNC9=0:PRINT FNA0\nRUN\n");
    let run = type_at_dos(MODELS[0], &keys, 300_000_000);
    assert!(matches!(&run.halt, Halt::Fault(cause) if cause.contains("line 40")), "{:?}", run.halt);
}

#[test]
fn code_loaded_over_basic_is_not_taken_for_file_areas() {
    let keys = "FOR A=&H5801 TO &H5807:POKE A,3:NEXT\nOPEN\"O\",1,\"X\"\n";
    assert_eq!(answers(MODELS[0], keys), ["BAD FILE #"]);
}

/// Jumps to `address` from a statement in a loop, with any registers and six words more on the stack.
/// Gives the transcript.
fn jump_with_anything(
    round: usize,
    address: usize,
    below: &mut impl FnMut(usize) -> usize,
) -> String {
    const PUSH_HL: usize = 0xE5;
    let mut word = || {
        let word = [0, 0xFFFF, 0x1D1E, 0x40B5, 0x6A46 + below(60), below(0x10000)][below(6)];
        [word % 256, word / 256]
    };
    let mut code = Vec::new();
    for _ in 0..7 {
        code.extend([&[0x21][..], &word(), &[PUSH_HL]].concat());
    }
    code.push(0xF1);
    for load in [0x01, 0x11, 0x21] {
        code.extend([&[load][..], &word()].concat());
    }
    code.extend([0xC3, address % 256, address / 256]);
    let data: Vec<_> = code.iter().map(usize::to_string).collect();
    let keys = format!(
        "10 FOR I=1 TO {}:READ B:POKE &H9000+I,B:NEXT:POKE &H418F,1:POKE &H4190,&H90\n\
         20 DATA {}\n30 A$=\"A\"+\"B\":FOR I=1 TO 2:NAME A$,(1):NEXT\nRUN\nLIST\n",
        data.len(),
        data.join(",")
    );
    let run = type_at_dos(MODELS[round % 2], &format!("BASIC\n{keys}"), 3_000_000);
    assert!(!matches!(run.halt, Halt::Fault(cause) if cause.is_empty()));
    run.transcript
}

#[test]
fn any_station_is_survived_whatever_it_finds() {
    let mut below = numbers(0xD1B5_4A32_D192_ED03);
    assert!(jump_with_anything(0, 0x199A, &mut below).contains("DIVISION BY ZERO in 30"));
    for (round, &(address, _)) in newdos_basic::STATIONS.iter().enumerate() {
        jump_with_anything(round, address.into(), &mut below);
    }
}
