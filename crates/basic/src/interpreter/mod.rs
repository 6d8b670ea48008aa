//! The ways into the interpreter.

mod dispatch;
mod keys;
mod outer;
mod prompt;
mod report;
mod services;
mod start;
mod stations;

use newdos_dos::{Flow, Stop};

pub use services::Service;
pub use stations::STATIONS;

use outer::{Step, run};

use crate::engine::{Basic, Extensions, Workspace};
use crate::error::{Error, Exit, Outcome};
use crate::host::{Dialect, Host, Registers};
use crate::{files, tools};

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
