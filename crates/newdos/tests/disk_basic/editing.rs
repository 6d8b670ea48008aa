//! EDIT, single steps, and what the models do differently.

use crate::Desk;

#[test]
fn each_editing_key_changes_the_line_as_in_the_original() {
    let edits = [
        ("3 2DIXY\n", "REMXYCDCD"),
        ("2SCCZ\n", "REMABCDZD"),
        ("SAKD\n", "REMDCD"),
        ("SBHEND\n", "REMAEND"),
        ("X\x08\x08!\n", "REMABCD!"),
        ("9DA4 \x08D\n", "REMBCDCD"),
        ("SCI1\x1BL3 C2\n", "REM2B1CDCD"),
    ];
    let keys: String = edits.map(|(keys, _)| format!("1 REMABCDCD\nEDIT 1\n{keys}LIST\n")).concat();
    let run = Desk::new().basic(&keys);
    let listed = run.lines.windows(2).filter(|pair| pair[0] == ">LIST").map(|pair| &pair[1][2..]);
    assert_eq!(listed.collect::<Vec<_>>(), edits.map(|(_, line)| line));
}

#[test]
fn quitting_keeps_the_line_and_the_variables_and_an_empty_line_goes() {
    let run = Desk::new().basic("1 REM\nA=5\nEDIT 1\n2DQPRINT A:LIST\nEDIT 1\nH\nEDIT 1\n");
    assert_eq!(run.answers(), ["1 !RE!", " 5", "1 REM", "1", "UNDEFINED LINE #"]);
}

#[test]
fn single_steps_wait_for_enter_from_their_line_on() {
    let run = Desk::new().basic("1 PRINT 1\n2 PRINT 2\n3 PRINT 3\nCMD\"F=SS\",2\nRUN\nX\n");
    assert_eq!(run.answers(), [" 1", " 2"]);
}

#[test]
fn renum_names_each_flaw_and_changes_nothing() {
    let run = Desk::new().basic("1 GOTO 99\n2 GOTO\n3 THEN 70000\nRENUM ,\nLIST 1\n");
    assert_eq!(run.answers(), ["ERROR LINES", "/U  /X  /S", "1 GOTO 99"]);
    assert!(run.notices.contains("99/U  2/X  3/S"), "{}", run.notices);
}

#[test]
fn only_the_model_i_turns_interrupts_off_and_on() {
    let answers = |model| {
        Desk::new().basic_with(&["--model", model], "CMD\"T\":CMD\"R\"\n").answers().join("")
    };
    assert_eq!([answers("1"), answers("3")], ["", "ILLEGAL FUNCTION CALL"]);
}
