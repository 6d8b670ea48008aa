//! Routes, the clock, and the settings of the devices.

use newdos_fs::Model;

use crate::script::{Script, disk};

#[test]
fn a_route_sends_output_to_each_target() {
    let mut script = Script::new(&[("A", b"TEXT")]);
    assert_eq!(script.run("ROUTE PR,DO,PR\nPRINT A\nROUTE"), "TEXT\nPR TO DO\nPR TO PR");
    assert_eq!(script.printed, "TEXT\n");
    assert_eq!(script.run("ROUTE DO,NL\nLIST A\nROUTE CLEAR\nROUTE\nSTMT BACK"), "BACK");
}

#[test]
fn routes_must_agree_in_direction_and_fit_the_slots() {
    let mut script = Script::with_disks(Model::One, [disk(&[])]);
    assert_eq!(script.run("ROUTE KB,DO\nROUTE PR,MM=51FFH"), "BAD PARAMETER(S)\nBAD PARAMETER(S)");
    assert_eq!(script.run("ROUTE PR,NL,NL,NL,NL,NL"), "INSUFFICIENT MEMORY");
    assert_eq!(script.run("ROUTE PR,MM=0F000H\nROUTE"), "PR TO MM=F000H");
    assert_eq!(script.dos.ram.word(0xF009), 0xF010);
}

#[test]
fn the_clock_runs_and_takes_nonsense() {
    let mut script = Script::new(&[]);
    (0..80).for_each(|_| drop(script.dos.tick()));
    assert_eq!(script.run("DATE\nTIME"), "05/04/83\n10:20:32");
    assert_eq!(
        script.run("DATE 13/45/99\nDATE\nTIME 11:2:00\nTIME"),
        "13/45/99\nBAD PARAMETER(S)\n11:20:32"
    );
}

#[test]
fn forms_and_setcom_keep_what_is_not_named() {
    let mut script = Script::new(&[]);
    assert_eq!(script.run("FORMS WIDTH=80"), "WIDTH=80,LINES=66");
    assert_eq!(script.run("FORMS LINES=50"), "WIDTH=80,LINES=50");
    assert_eq!(script.run("SETCOM WORD=7,PARITY=2"), "WORD=7,BAUD=300,STOP=1,PARITY=2,WAIT");
    assert_eq!(script.run("SETCOM BAUD=9600,NOWAIT"), "WORD=7,BAUD=9600,STOP=1,PARITY=2,NOWAIT");
    assert_eq!(script.run("SETCOM BAUD=301\nSETCOM OFF"), "BAD PARAMETER(S)\nOFF");
}

#[test]
fn jkl_prints_the_screen_with_dots_for_graphics() {
    let mut script = Script::with_disks(Model::One, [disk(&[])]);
    script.dos.ram.write(0x3C00, &[b' '; 1024]);
    script.dos.ram.write(0x3C40, b"\x01b\xBF");
    script.run("JKL");
    assert_eq!(script.printed.lines().map(str::trim_end).collect::<Vec<_>>()[..3], ["", "", "Ab."]);
}
