//! CHAIN, DO and CHNON.

use crate::script::Script;

fn chain(text: &str) -> Script {
    Script::new(&[("JOB/JCL", text.replace('\n', "\r").as_bytes())])
}

#[test]
fn a_chain_runs_from_its_section_to_the_next_label() {
    let mut script =
        chain("STMT ONE\n/./0two\n/./2HIDDEN\n/./3SHOWN\nSTMT TWO\n/./0THREE\nSTMT THREE\n");
    assert_eq!(script.run("DO JOB"), "STMT ONE");
    assert_eq!(script.run("CHAIN JOB,TWO"), "SHOWN\nSTMT TWO");
    assert_eq!(script.run("DO JOB,TW"), "END OF FILE ENCOUNTERED");
}

#[test]
fn control_records_may_be_single_bytes_and_other_bytes_lose_bit_7() {
    let mut script =
        Script::new(&[("JOB/JCL", b"\x84B\r\x80A\rSTMT A\r\x80B\r\x83HI\r\0ST\xCDT /./9\r")]);
    assert_eq!(script.run("DO JOB"), "HI\nSTMT /./9");
}

#[test]
fn an_error_aborts_the_chain() {
    assert_eq!(
        chain("KILL NONE\nSTMT NEVER\n").run("DO JOB"),
        "KILL NONE\nCHAINING ABORTED\nFILE NOT IN DIRECTORY"
    );
    assert_eq!(chain("/./5X\n").run("DO JOB"), "CHAINING ABORTED\nBAD FILE DATA");
}

#[test]
fn a_pause_waits_for_the_operator_and_not_for_the_file() {
    let pause = "READY?\nCHAINING PAUSE.  PRESS 'ENTER' WHEN READY TO CONTINUE";
    let mut script = chain("/./1READY?\nSTMT GO\n");
    assert_eq!(script.keys("\n").run("DO JOB"), format!("{pause}\nSTMT GO"));
    assert_eq!(script.keys("[").run("DO JOB"), format!("{pause}\nCHAINING ABORTED"));
}

#[test]
fn a_suspended_chain_keeps_its_place() {
    let mut script = chain("STMT ONE\n/./5N\nSTMT TWO\n");
    assert_eq!(script.run("DO JOB"), "STMT ONE");
    assert_eq!(script.run("CHNON Y"), "STMT TWO");
    assert_eq!(script.run("CHNON Y"), "FILE NOT OPEN");
}

#[test]
fn a_commands_questions_go_to_the_operator() {
    let shown = chain("PURGE 0\nSTMT END\n").keys("N").run("DO JOB");
    assert_eq!(shown, "PURGE 0\nJOB/JCL        KILL IT? (Y/N/Q)  N\nSTMT END");
}

#[test]
fn a_chain_that_only_jumps_is_stopped() {
    let mut script = chain("/./0A\n/./4A\n");
    assert_eq!(script.run("DO JOB,A"), "CHAINING ABORTED\nBAD FILE DATA");
    assert!(script.notices[0].contains("circle"));
}
