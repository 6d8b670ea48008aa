//! The ways in which a command or a program ends early.

use newdos_fs::DosError;

/// The result of anything that may leave the running command or program.
pub type Flow<T = ()> = Result<T, Stop>;

/// An exit on its way up to the command level that deals with it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The normal exit, 402DH.
    Done,
    /// The error exit, 4409H. The message has not been shown yet.
    Error(DosError),
    /// The exit after an error that has been shown, 4030H.
    ErrorShown,
    /// 4405H: leave, and run this command line instead.
    Command(Vec<u8>),
    /// MDRET: leave MINI-DOS and resume the interrupted program.
    Resume,
    /// MDBORT: abandon every level and return to the prompt.
    Abandon,
    /// Reset the machine.
    Reboot,
    /// End the whole run.
    Halt(Halt),
}

/// Why a whole run ends.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Halt {
    /// A key was wanted, and there will be no more.
    EndOfInput,
    /// The user asked to leave, or nobody reads the output any more.
    Quit,
    /// Ctrl-C or a signal.
    Interrupted,
    /// The run cannot go on; the text names the cause.
    Fault(String),
}

impl From<DosError> for Stop {
    fn from(error: DosError) -> Self {
        Self::Error(error)
    }
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}
