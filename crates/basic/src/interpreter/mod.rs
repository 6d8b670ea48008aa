//! The outer loop, from the prompt to a run and back, and the ways in.

mod dispatch;
mod keys;
mod prompt;
mod report;
mod services;
mod start;
mod stations;

use newdos_dos::{Flow, Stop};

pub use services::Service;
pub use stations::STATIONS;

use crate::engine::{Basic, Extensions, Workspace};
use crate::error::{Error, Exit, Outcome};
use crate::exits::back;
use crate::host::{Dialect, Host, Registers};
use crate::memory::at;
use crate::{cost, files, tools};

const EXTENSIONS: Extensions =
    Extensions { file_query: files::query, single_step: tools::single_step };

/// How deeply BASIC and machine code may call each other. Only a function that calls itself gets here.
const DEEPEST: u8 = 40;

/// A way into the interpreter from which machine code does not get control back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Entry {
    /// READY, and the prompt.
    Ready,
    /// The same, with the stack emptied.
    Restart,
    /// The prompt alone.
    Prompt,
    /// The statement after the colon or the zero at this address.
    Execute(u16),
    /// The statement that begins at this address.
    Statement(u16),
    /// The message of STOP and BREAK, and then READY.
    Break,
    /// The error for which ERR is this.
    Error(u8),
    /// Level II's start, with its question.
    LevelTwo,
    /// READY, in a Level II that is set up with nothing said.
    Fresh,
    /// As `Execute`, when the keyboard has just been looked at for BREAK.
    Proceed(u16),
    /// Machine code at this address, with these registers. The stack says what is left to do, so a
    /// computer need only jump there.
    Code(u16, Registers),
}

/// What the outer loop does next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Step {
    Ready,
    Prompt,
    /// Runs statements from the colon or zero at the cursor.
    Run,
    Enter(Entry),
}

/// What a computer keeps for BASIC. All that a program can see is in the computer's memory instead.
#[derive(Default)]
pub struct Interpreter {
    /// Those that are not in use. A routine that machine code calls meanwhile takes another.
    spare: Vec<Workspace>,
    /// How many are in use.
    depth: u8,
    /// The program that the next start is to run.
    held: Option<(Vec<u8>, Dialect)>,
    /// The outer loops that are under way.
    running: u8,
    /// Where machine code has jumped to, and its stack pointer, on their way up to the newest loop.
    jump: Option<(Entry, u16)>,
}

impl Interpreter {
    /// Makes the next [`start`] run a program, with no banner and no prompt. `lines` is its file,
    /// less the first byte. It ends with [`Stop::Done`], or with [`Stop::ErrorShown`] after an
    /// error that it did not trap.
    pub fn hold_program(&mut self, lines: Vec<u8>, dialect: Dialect) {
        self.held = Some((lines, dialect));
    }
}

/// A computer that keeps an [`Interpreter`].
pub trait Home: Host {
    /// The interpreter.
    fn interpreter(&mut self) -> &mut Interpreter;
}

/// Starts Disk BASIC with the command line at `arguments`, and runs it until it is left.
pub fn start(home: &mut dyn Home, arguments: u16, sp: u16) -> Stop {
    match home.interpreter().held.take() {
        Some((lines, dialect)) => {
            session(home, sp, true, |basic| start::batch(basic, &lines, dialect))
        }
        None => session(home, sp, false, |basic| start::from_dos(basic, arguments)),
    }
}

/// Runs a routine for machine code, whose stack is at `sp` once its return address is off. Leaves
/// the computer's stack pointer where the routine does. If the routine does not return, gives where
/// it goes instead.
///
/// # Errors
/// If the run ends meanwhile, or BASIC is left.
pub fn serve(
    home: &mut dyn Home,
    service: Service,
    registers: &mut Registers,
    sp: u16,
) -> Flow<Option<Entry>> {
    if home.interpreter().depth >= DEEPEST {
        return Ok(Some(Entry::Error(Error::OUT_OF_MEMORY.code())));
    }
    with_basic(home, sp, |basic| {
        basic.back = basic.memory.word(sp.wrapping_sub(2));
        let served = services::serve(basic, service, registers);
        let timed = basic.in_time(|_| Ok(()));
        Ok(match served.and(timed).map_err(|exit| *exit) {
            Ok(()) => None,
            Err(Exit::Error(error) | Exit::Dos(error, _) | Exit::Item(error, _)) => {
                Some(Entry::Error(error.code()))
            }
            Err(Exit::Break) => Some(Entry::Break),
            Err(Exit::End | Exit::Ready) => Some(Entry::Ready),
            Err(Exit::Prompt) => Some(Entry::Prompt),
            Err(Exit::Code(address, registers)) => Some(Entry::Code(address, registers)),
            Err(Exit::Leave(stop)) => return Err(stop),
        })
    })
}

/// Does what machine code asks by a jump into the interpreter, with its stack at `sp`.
///
/// If BASIC called that code, the stop is one for the caller to pass up, and BASIC takes it from
/// there. Otherwise BASIC runs, on the work area as it is, until it is left.
pub fn enter(home: &mut dyn Home, entry: Entry, sp: u16) -> Stop {
    if home.interpreter().running == 0 {
        return session(home, sp, false, |_| Ok(Step::Enter(entry)));
    }
    home.interpreter().jump = Some((entry, sp));
    Stop::Resume
}

/// Lets `act` use BASIC, with the stack at `sp`.
fn with_basic<T>(home: &mut dyn Home, sp: u16, act: impl FnOnce(&mut Basic) -> T) -> T {
    let workspace = home.interpreter().spare.pop().unwrap_or_default();
    home.interpreter().depth += 1;
    let mut basic = Basic::new(home, workspace, EXTENSIONS);
    basic.memory.set_sp(sp);
    let result = act(&mut basic);
    let workspace = basic.finish();
    home.interpreter().spare.push(workspace);
    home.interpreter().depth -= 1;
    result
}

/// `is_batch` ends the session where the prompt would come.
fn session(
    home: &mut dyn Home,
    sp: u16,
    is_batch: bool,
    begin: impl FnOnce(&mut Basic) -> Outcome<Step>,
) -> Stop {
    home.interpreter().running += 1;
    let mut ending = Stop::Done;
    let mut stop = with_basic(home, sp, |basic| {
        let first = begin(basic);
        run(basic, first, is_batch, &mut ending)
    });
    while let Some((entry, sp)) = home.interpreter().jump.take().filter(|_| stop == Stop::Resume) {
        stop =
            with_basic(home, sp, |basic| run(basic, Ok(Step::Enter(entry)), is_batch, &mut ending));
    }
    home.interpreter().running -= 1;
    stop
}

fn run(basic: &mut Basic, mut next: Outcome<Step>, is_batch: bool, ending: &mut Stop) -> Stop {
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
            Err(exit @ (Exit::Error(error) | Exit::Dos(error, _) | Exit::Item(error, _))) => {
                fail(basic, error, &exit, ending)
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
