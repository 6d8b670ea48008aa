//! Keys through the two queues, tick by tick.

use super::*;

const LEFT: Stroke = Stroke { code: 8, key: Some(Key::LEFT), with: 0 };

fn stroke(character: char) -> Stroke {
    Stroke::typing(character).unwrap()
}

fn mask(character: char) -> u64 {
    stroke(character).key.unwrap().mask()
}

/// The matrix during each of `ticks` ticks of a program that scans `rows`.
fn run(keyboard: &mut Keyboard, ticks: usize, rows: u8) -> Vec<u64> {
    let tick = |_| {
        let keys = u64::from_le_bytes(keyboard.matrix().0);
        keyboard.note_scan(rows);
        keys
    };
    (0..ticks).map(tick).collect()
}

fn codes(keyboard: &mut Keyboard) -> Vec<u8> {
    std::iter::from_fn(|| keyboard.take()).map(|stroke| stroke.code).collect()
}

#[test]
fn a_burst_reaches_the_matrix_in_order_and_only_once() {
    let mut keyboard = Keyboard::default();
    "llA".chars().for_each(|character| keyboard.press(stroke(character), true));
    let (l, a) = (mask('l'), mask('a') | Key::SHIFT.mask());
    assert_eq!(run(&mut keyboard, 9, 0xFF), [l, l, 0, l, l, a, a, 0, 0]);
    assert_eq!(codes(&mut keyboard), b"");
}

#[test]
fn a_key_waits_for_a_busy_program() {
    let mut keyboard = Keyboard::default();
    keyboard.press(stroke('x'), true);
    assert_eq!(run(&mut keyboard, 50, 0), [mask('x'); 50]);
    assert_eq!(run(&mut keyboard, 3, 0xFF), [mask('x'), mask('x'), 0]);
}

#[test]
fn a_check_for_break_eats_no_type_ahead() {
    let mut keyboard = Keyboard::default();
    "a\rb\r".chars().for_each(|character| keyboard.paste(stroke(character)));
    keyboard.take();
    run(&mut keyboard, 100, Key::BREAK.row());
    assert_eq!(codes(&mut keyboard), b"\rb\r");
}

#[test]
fn repeats_hold_a_key_and_fire_does_not_release_it() {
    let mut keyboard = Keyboard::default();
    for _ in 0..10 {
        keyboard.press(LEFT, true);
        assert_eq!(run(&mut keyboard, 2, 0x40), [Key::LEFT.mask(); 2]);
    }
    keyboard.press(stroke(' '), true);
    let both = Key::LEFT.mask() | Key::SPACE.mask();
    assert_eq!(run(&mut keyboard, 3, 0x40), [both, both, 0]);
}

#[test]
fn reported_releases_are_obeyed() {
    let mut keyboard = Keyboard::default();
    keyboard.release(None);
    keyboard.press(LEFT, true);
    keyboard.press(stroke('!'), true);
    let all = Key::LEFT.mask() | mask('1') | Key::SHIFT.mask();
    assert_eq!(run(&mut keyboard, 100, 0xFF)[99], all);
    keyboard.release(stroke('&').key);
    assert_eq!(run(&mut keyboard, 1, 0xFF), [Key::LEFT.mask()]);
    keyboard.release(LEFT.key);
    assert_eq!(run(&mut keyboard, 1, 0xFF), [0]);
}

#[test]
fn a_chord_must_be_held_not_typed() {
    let requests = |reports_releases| {
        let mut keyboard = Keyboard { reports_releases, ..Keyboard::default() };
        "dfg".chars().for_each(|character| keyboard.press(stroke(character), true));
        (0..300).filter_map(|_| keyboard.chord()).collect::<Vec<_>>()
    };
    assert_eq!(requests(true), [Request::MiniDos]);
    assert_eq!(requests(false), []);
}

#[test]
fn a_held_key_repeats_only_after_the_delay() {
    let typed = |delay| {
        let mut keyboard = Keyboard::default();
        keyboard.set_repeat(delay);
        keyboard.release(None);
        for _ in 0..4 {
            keyboard.press(stroke('a'), true);
            run(&mut keyboard, 10, 0);
        }
        codes(&mut keyboard).len()
    };
    assert_eq!(
        [None, Some(Duration::from_millis(750)), Some(Duration::ZERO)].map(typed),
        [1, 2, 4]
    );
}
