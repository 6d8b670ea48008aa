//! The outer loop, from the prompt to a run and back.

use newdos_dos::Stop;

use super::{Entry, STATIONS, dispatch, prompt, report, start, stations};
use crate::cost;
use crate::engine::Basic;
use crate::error::{Error, Exit, Outcome};
use crate::exits::back;
use crate::host::Registers;
use crate::memory::at;

/// What the outer loop does next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Ready,
    Prompt,
    /// Runs statements from the colon or zero at the cursor.
    Run,
    Enter(Entry),
}

/// Runs until BASIC is left. `ending` is how a batch would end now.
pub(super) fn run(
    basic: &mut Basic,
    mut next: Outcome<Step>,
    is_batch: bool,
    ending: &mut Stop,
) -> Stop {
    loop {
        basic.back = back::NEXT_STATEMENT;
        next = match next.map_err(|exit| *exit) {
            Ok(Step::Ready | Step::Prompt) if is_batch => leave(basic, ending.clone()),
            Ok(Step::Ready) => prompt::ready(basic),
            Ok(Step::Prompt) => prompt::prompt(basic),
            Ok(Step::Run) => run_statements(basic),
            Ok(Step::Enter(entry)) => take(basic, entry),
            Err(Exit::Ready) => Ok(Step::Ready),
            Err(Exit::Prompt) => Ok(Step::Prompt),
            Err(Exit::End) => report::end(basic).map(|()| Step::Ready),
            Err(Exit::Break) => report::broken(basic).map(|()| Step::Ready),
            Err(ref exit @ (Exit::Error(error) | Exit::Dos(error, _) | Exit::Item(error, _))) => {
                fail(basic, error, exit, ending)
            }
            Err(Exit::Code(address, registers)) => go_to_code(basic, address, registers),
            Err(Exit::Leave(stop)) => return report::with_line(basic, stop),
        };
    }
}

fn go_to_code(basic: &mut Basic, address: u16, registers: Registers) -> Outcome<Step> {
    match address {
        back::NEXT_STATEMENT => return Ok(Step::Enter(Entry::Execute(registers.hl))),
        back::PROCEED => return Ok(Step::Enter(Entry::Proceed(registers.hl))),
        back::STATEMENT => return Ok(Step::Enter(Entry::Statement(registers.hl.wrapping_add(1)))),
        _ => {}
    }
    if STATIONS.iter().any(|&(at, _)| at == address) {
        basic.spend(cost::STATION);
        basic.in_time(|_| Ok(()))?;
        return Err(stations::serve(basic, address, registers));
    }
    let registers = basic.in_time(|host| host.go_to_code(address, registers))?;
    Err(Exit::Code(basic.memory.pop_word(), registers).into())
}

fn run_statements(basic: &mut Basic) -> Outcome<Step> {
    loop {
        let token = basic.run_statements()?;
        finish_statement(basic, token)?;
    }
}

fn finish_statement(basic: &mut Basic, token: u8) -> Outcome<Step> {
    dispatch::statement(basic, token)?;
    basic.peek();
    Ok(Step::Run)
}

fn take(basic: &mut Basic, entry: Entry) -> Outcome<Step> {
    match entry {
        Entry::Ready => Ok(Step::Ready),
        Entry::Restart => {
            basic.memory.reset_stack();
            Ok(Step::Ready)
        }
        Entry::Prompt => Ok(Step::Prompt),
        Entry::Execute(address) => {
            basic.cursor = address;
            Ok(Step::Run)
        }
        Entry::Proceed(address) => {
            basic.note_poll();
            take(basic, Entry::Execute(address))
        }
        Entry::Code(address, registers) => Err(Exit::Code(address, registers).into()),
        Entry::Statement(address) => {
            basic.cursor = address;
            let token = basic.run_branch()?;
            finish_statement(basic, token)
        }
        Entry::Break => Err(Exit::Break.into()),
        Entry::Error(code) => Err(Error::from_code(code).into()),
        Entry::LevelTwo => start::level_two(basic),
        Entry::Fresh => {
            start::set_up_level_two(basic, u16::MAX);
            Ok(Step::Ready)
        }
    }
}

fn fail(basic: &mut Basic, error: Error, exit: &Exit, ending: &mut Stop) -> Outcome<Step> {
    if report::trap(basic, error)? {
        return Ok(Step::Run);
    }
    *ending = Stop::ErrorShown;
    report::error(basic, error, exit).map(|()| Step::Ready)
}

/// Ends a run that has no prompt to come back to, so nothing may stay in a buffer.
fn leave(basic: &mut Basic, ending: Stop) -> Outcome<Step> {
    basic.memory.set_word(at::HANDLER, 0);
    basic.finish_printing()?;
    basic.fresh_line()?;
    let ending = match dispatch::close_files(basic).map_err(|exit| *exit) {
        Ok(()) => ending,
        Err(Exit::Leave(stop)) => stop,
        Err(Exit::Dos(_, cause)) => Stop::Error(cause),
        Err(_) => Stop::ErrorShown,
    };
    Err(ending.into())
}
