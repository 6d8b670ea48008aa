//! `newdos` as a person at a terminal meets it.
//!
//! Unix only: a Windows pseudo-console rewrites the output, and has no line discipline to check.
#![cfg(unix)]
#![allow(clippy::unwrap_used)]

mod programs;
mod pty;

use tempfile::TempDir;

use pty::Window;

const ESC: &str = "\x1b";
const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";
const F1: &str = "\x1bOP";
const F3: &str = "\x1bOR";
const F4: &str = "\x1bOS";
const F5: &str = "\x1b[15~";
const F6: &str = "\x1b[17~";
const F7: &str = "\x1b[18~";
const F9: &str = "\x1b[20~";
const CTRL_C: &str = "\x03";
const CTRL_Q: &str = "\x11";

/// A Model III at the prompt, with a folder of our programs as drive 0.
fn at_prompt(flags: &[&str]) -> (TempDir, Window) {
    let folder = TempDir::new().unwrap();
    programs::write_to(folder.path());
    let mut window = Window::open(folder.path(), &[&["--model", "3", "."], flags].concat());
    window.expect("NEWDOS/80 READY");
    (folder, window)
}

/// Has `window` answer a command, which shows that it is at a prompt and takes keys.
fn answers(window: &mut Window) -> &mut Window {
    window.send("error 24\r").expect("FILE NOT IN DIRECTORY")
}

#[test]
fn dir_pauses_when_the_screen_is_full() {
    let folder = TempDir::new().unwrap();
    let mut window = Window::open(folder.path(), &[]);
    window.expect("0:built-in");
    let creates: String = (10..27).map(|number| format!("CREATE FILE{number}/DAT\r")).collect();
    window.send(&format!("\x1b[200~{creates}DIR 0 A\r\x1b[201~")).expect("DRIVE   0");
    window.expect("│?");
    let first_page = window.text();
    assert!(!first_page.contains("READY"), "{first_page}");
    window.send("\r").expect("READY");
    let both_pages = first_page + &window.text();
    assert!((10..27).all(|number| both_pages.contains(&format!("FILE{number}/DAT"))));
}

#[test]
fn a_program_draws_graphics_and_reads_the_matrix() {
    let (_folder, mut window) = at_prompt(&[]);
    window.send("keys\r").expect("█▌🬀🬋").expect("│-0");
    window.send(LEFT).expect("│-1").send(LEFT).expect("│-2");
    window.send(F7).expect("⣿⡇⠁⠒").send(F7).expect("#|'-");
    window.send(ESC).expect("NEWDOS/80 READY");
    let text = answers(&mut window).text();
    let before = text.split("ERROR 24").next().unwrap();
    assert_eq!(before.matches("READY").count(), 1, "BREAK reached the prompt too:\n{text}");
}

#[test]
fn a_key_stays_down_until_its_release_is_reported() {
    let (_folder, mut window) = at_prompt(&[]);
    let (release, focus_lost) = ("\x1b[1;1:3D", "\x1b[O");
    window.send("keys\r").expect("│-0");
    window.send(LEFT).send(release).expect("│-1");
    window.send(LEFT).expect("│L2");
    // The speed changes after the key has been down for more ticks than a tap lasts.
    std::thread::sleep(std::time::Duration::from_millis(400));
    window.send(F6).expect("4.00 MHz");
    assert!(window.text().contains("│L2"));
    window.send(release).expect("│-2");
    window.send(LEFT).expect("│L3").send(focus_lost).expect("│-3");
}

#[test]
fn mini_dos_resumes_the_program_intact() {
    let (_folder, mut window) = at_prompt(&[]);
    window.send("keys\r").expect("│-0").send(LEFT).expect("│-1");
    window.send(F4).expect("MINI-NEWDOS/80 READY");
    window.send("dir\r").expect("KEYS/CMD").expect_gone("█▌");
    window.send("keys\r").expect("ILLEGAL MINI DOS FUNCTION");
    window.send("mdret\r").expect("█▌🬀🬋").expect("│-1");
    window.send(LEFT).expect("│-2");
    window.send(F4).expect("MINI-").send("mdbort\r").expect("│NEWDOS/80 READY");
    window.send("mdret\r").expect("ILLEGAL DOS FUNCTION");
}

#[test]
fn holding_dfg_enters_mini_dos_and_typing_it_does_not() {
    let (_folder, mut window) = at_prompt(&[]);
    window.send("dfg123jkl\r").expect("BAD FILESPEC");
    assert!(!window.text().contains("MINI-"));
    window.send("\x1b[97;1:3u").send("dfg").expect("MINI-NEWDOS/80 READY");
}

#[test]
fn debug_stops_at_a_breakpoint_and_steps() {
    let (_folder, mut window) = at_prompt(&[]);
    window.send("debug\rkeys\r").expect("PC  = 7000");
    window.send("g,7006\r").expect("PC  = 7006").expect("HL  = 95BF");
    window.send("i\r").expect("PC  = 7009");
    window.send("i\r").expect("PC  = 700C").expect("HL  = 8C81");
    window.send("m701f\r").expect("7010  413C 3630").send("2b\r").expect("E620 3E2B");
    window.send("g\r").expect("│+0");
    window.send(F3).expect("7010  413C").send("q\r").expect("NEWDOS/80 READY");
}

#[test]
fn jkl_prints_the_screen() {
    let paper = TempDir::new().unwrap();
    let printer = paper.path().join("printer.txt");
    let (_folder, mut window) = at_prompt(&["--printer", printer.to_str().unwrap()]);
    answers(&mut window).send(F5).send("error 27\r").expect("DISKETTE SPACE FULL");
    assert_eq!(window.send(CTRL_Q).finish(), 0);
    assert!(std::fs::read_to_string(printer).unwrap().contains("FILE NOT IN DIRECTORY"));
}

#[test]
fn the_prompt_has_history_and_completion() {
    let (_folder, mut window) = at_prompt(&[]);
    answers(&mut window).send("cls\r").expect_gone("FILE NOT");
    window.send(UP).send(UP).send("\x7f7\r").expect("DISKETTE SPACE FULL");
    window.send("md\t").expect("MDBORT MDCOPY MDRET");
    window.send("\x15wi\t\r").expect("│W I D E");
    assert_eq!(window.expect("R E A D Y").send("\x04").finish(), 0);
}

#[test]
fn the_clock_runs_and_only_its_digits_are_redrawn() {
    let (_folder, mut window) = at_prompt(&[]);
    let top = |text: &str| text.lines().nth(1).unwrap().to_owned();
    window.send("time 10:20:00\rclock\r").until("the clock", |text| top(text).contains("10:20:"));
    let (shown, sent) = (window.text(), window.received.len());
    window.until("the next second", |text| top(text) != top(&shown));
    assert!(!String::from_utf8_lossy(&window.received[sent..]).contains("10:20"));
}

#[test]
fn help_and_reset() {
    let (_folder, mut window) = at_prompt(&["--speed", "max"]);
    window.expect("max speed").send("keys\r").expect("█▌");
    window.send(F1).expect("reset the machine").send(" ").expect("█▌");
    window.send(F9).expect("F9 again").expect("█▌").send(F9).expect("NEWDOS/80 READY");
    answers(&mut window);
}

#[test]
fn a_resized_window_is_redrawn() {
    let (_folder, mut window) = at_prompt(&[]);
    window.resize(40, 5).expect("Enlarge to 64x16");
    answers(&mut window);
    window.resize(64, 16).expect_gone("Enlarge").expect("FILE NOT IN DIRECTORY");
    window.resize(120, 40).expect("Ctrl-Q quit").expect("│FILE NOT IN DIRECTORY");
}

#[test]
fn quitting_gives_the_terminal_back_with_the_last_screen() {
    let (_folder, mut window) = at_prompt(&[]);
    assert!(answers(&mut window).on_alternate_screen());
    assert_eq!(window.send(CTRL_Q).finish(), 0);
    assert!(window.text().contains("\nFILE NOT IN DIRECTORY"));
}

#[test]
fn ctrl_c_and_signals_stop_a_runaway_program_and_give_the_terminal_back() {
    for signal in [None, Some("INT"), Some("TERM"), Some("HUP"), Some("QUIT")] {
        let (_folder, mut window) = at_prompt(&[]);
        window.send("spin\r").expect("│*");
        match signal {
            Some(name) => window.signal(name),
            None => drop(window.send(CTRL_C)),
        }
        assert_eq!(window.finish(), 1);
        assert!(window.text().contains("interrupted"), "{signal:?}:\n{}", window.text());
    }
}

#[test]
fn a_fault_is_reported_on_the_restored_terminal() {
    let folder = TempDir::new().unwrap();
    programs::write_to(folder.path());
    let mut window = Window::open(folder.path(), &["run", "SPIN.CMD", "--max-cycles", "100000"]);
    assert_eq!(window.finish(), 1);
    assert!(window.text().starts_with("*\nnewdos: "), "{}", window.text());
}

#[test]
fn plain_scrolls_and_echoes_once() {
    let (_folder, mut window) = at_prompt(&["--plain"]);
    window.send("errox\x7fr 24\r").expect("ERROR 24\nFILE NOT IN DIRECTORY");
    window.send(F3).expect("PC  = ").send("q\r");
    assert!(!window.on_alternate_screen());
    assert_eq!(window.send(CTRL_Q).finish(), 0);
}

#[test]
fn ctrl_c_and_ctrl_q_work_in_a_cyrillic_layout() {
    for (keys, status) in [("\x1b[1089::99;5u", 1), ("\x1b[1081::113;5u", 0)] {
        let (_folder, mut window) = at_prompt(&[]);
        assert_eq!(window.send(keys).finish(), status);
    }
}
