//! RENUM.

mod targets;

use std::collections::HashMap;
use std::ops::RangeInclusive;

use newdos_formats::basic::HIGHEST_LINE_NUMBER;

use super::lines::after_change;
use super::scan::Scan;
use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::files::Program;
use targets::{Target, targets};

struct Request {
    start: u16,
    step: u16,
    /// The lines to renumber.
    range: RangeInclusive<u16>,
    /// `U`: only look for faults.
    only_checks: bool,
    /// `X`: a line outside the range may be missing.
    allows_missing: bool,
}

impl Request {
    fn parse(mut scan: Scan) -> Result<Self, Error> {
        let mut numbers = [10, 10, 0, HIGHEST_LINE_NUMBER];
        let (mut only_checks, mut allows_missing) = (false, false);
        scan.peek().ok_or(Error::SYNTAX)?;
        for place in 0.. {
            match scan.line_number()? {
                Some(0) => return Err(Error::SYNTAX),
                Some(number) => *numbers.get_mut(place).ok_or(Error::SYNTAX)? = number,
                None if scan.eat(b'U') => only_checks = true,
                None => allows_missing |= scan.eat(b'X'),
            }
            if !scan.eat(b',') {
                break;
            }
        }
        scan.expect_end()?;
        let [start, step, first, last] = numbers;
        let request = Self { start, step, range: first..=last, only_checks, allows_missing };
        if first <= last { Ok(request) } else { Err(Error::SYNTAX) }
    }

    /// Each line's new number. The renumbered lines must fit between two of the others.
    fn new_numbers(&self, program: &Program) -> Result<Vec<u16>, Error> {
        let old = || program.0.iter().map(|&(number, _)| number);
        let moved = old().filter(|number| self.range.contains(number));
        if moved.clone().any(|number| number == 0) {
            return Err(Error::CANT_PROCESS_LINE_0);
        }
        let (start, step) = (u32::from(self.start), u32::from(self.step));
        if let Some(steps) = (moved.count() as u32).checked_sub(1) {
            let taken = start..=start + steps * step;
            let is_in_the_way =
                |number: u16| !self.range.contains(&number) && taken.contains(&number.into());
            if *taken.end() > HIGHEST_LINE_NUMBER.into() || old().any(is_in_the_way) {
                return Err(Error::SEQUENCE_OVERFLOW);
            }
        }
        let mut fresh = (self.start..=HIGHEST_LINE_NUMBER).step_by(self.step.into());
        Ok(old()
            .map(|number| {
                self.range.contains(&number).then(|| fresh.next()).flatten().unwrap_or(number)
            })
            .collect())
    }
}

/// A number and the letter that says what is wrong: U for a line that is missing, S for a number
/// that no line may have, and X for a line whose syntax is wrong.
type Flaw = (u16, char);

/// `RENUM start,step,first,last[,X][,U]`
pub(super) fn renum(basic: &mut Basic, scan: Scan) -> Outcome {
    let request = Request::parse(scan)?;
    let program = Program::of(&basic.memory);
    let old: Vec<u16> = program.0.iter().map(|&(number, _)| number).collect();
    let new = if request.only_checks { old.clone() } else { request.new_numbers(&program)? };
    // Of lines that share a number, GOTO finds the first.
    let numbers: HashMap<u16, u16> = old.into_iter().zip(new.iter().copied()).rev().collect();

    let mut flaws = Vec::new();
    let lines = program.0.iter().map(|line| retarget(line, &numbers, &request, &mut flaws));
    let mut renumbered = Program(new.into_iter().zip(lines).collect());
    if flaws.is_empty() && !request.only_checks {
        renumbered.0.sort_by_key(|&(number, _)| number);
        renumbered.install(&mut basic.memory)?;
    }
    after_change(basic)?;
    show_flaws(basic, &flaws)?;
    basic.put_text(if flaws.is_empty() || request.only_checks { b"DONE\r\r" } else { b"\r" })
}

/// A line's tokens with the new numbers in them.
fn retarget(
    (line, tokens): &(u16, Vec<u8>),
    numbers: &HashMap<u16, u16>,
    request: &Request,
    flaws: &mut Vec<Flaw>,
) -> Vec<u8> {
    let (mut changed, mut copied) = (Vec::new(), 0);
    for target in targets(tokens) {
        let Target::Number(number, digits) = target else {
            flaws.push((*line, 'X'));
            continue;
        };
        match u16::try_from(number).ok().filter(|&number| number <= HIGHEST_LINE_NUMBER) {
            None => flaws.push((*line, 'S')),
            Some(0) => flaws.push((0, 'S')),
            Some(number) => match numbers.get(&number) {
                Some(new) => {
                    changed.extend(&tokens[copied..digits.start]);
                    changed.extend(new.to_string().bytes());
                    copied = digits.end;
                }
                None if request.allows_missing && !request.range.contains(&number) => {}
                None => flaws.push((number, 'U')),
            },
        }
    }
    [&changed, &tokens[copied..]].concat()
}

/// The original puts these numbers straight on the screen, so that no transcript has them. Where
/// there is no screen they go in a notice.
fn show_flaws(basic: &mut Basic, flaws: &[Flaw]) -> Outcome {
    if flaws.is_empty() {
        return Ok(());
    }
    let whole: String =
        flaws.iter().map(|(number, letter)| format!("{number}/{letter}  ")).collect();
    basic.put_text(b"\rERROR LINES\r")?;
    if basic.with_host(|host| host.has_screen()) {
        return basic.put_text(whole.as_bytes());
    }
    basic.with_host(|host| host.notice(&format!("RENUM's error lines: {}", whole.trim_end())));
    basic.put_text(whole.replace(|character: char| character.is_ascii_digit(), "").as_bytes())
}
