//! The person or the script in front of the machine.

pub mod live;
mod script;
mod transcript;

use std::time::Duration;

use newdos_dos::Halt;
use newdos_fs::Model;

use crate::hardware::{LevelChange, Matrix};
pub use script::Script;
pub use transcript::Transcript;

/// What the machine shows at one moment.
#[derive(Clone, Copy, Debug)]
pub struct View<'a> {
    /// Video memory: 16 rows of 64 cells.
    pub cells: &'a [u8],
    /// 32-column mode: only the even cells show, at double width.
    pub wide: bool,
    /// The cell that the cursor is on, whether it shows or not.
    pub cursor: usize,
    /// The model, which decides what a cell's code looks like.
    pub model: Model,
    /// A label for each drive's disk, empty if it has none.
    pub drives: &'a [String],
    /// Z80 cycles since the run began.
    pub cycles: u64,
    /// Z80 cycles in a second on the real machine.
    pub hz: u32,
    /// The rows of the keyboard matrix that were read since the last tick, one bit each.
    pub scanned: u8,
}

/// Something that the user asks of the machine rather than of the running program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// The JKL chord.
    PrintScreen,
    /// The DFG chord.
    MiniDos,
    /// The 123 chord.
    Debug,
    /// The reset button.
    Reset,
}

impl Request {
    /// The keys that are held together to make the request.
    pub(crate) fn chord(self) -> Matrix {
        let letters: &[u8] = match self {
            Self::PrintScreen => b"JKL",
            Self::MiniDos => b"DFG",
            Self::Debug => b"123",
            Self::Reset => b"",
        };
        letters
            .iter()
            .filter_map(|&code| Matrix::of_key(code))
            .fold(Matrix::default(), Matrix::with)
    }
}

/// The state of a live keyboard at a tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Input {
    /// The keys that are down.
    pub matrix: Matrix,
    /// A chord or a button pressed since the last tick.
    pub request: Option<Request>,
}

/// What can be completed at the READY prompt.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Words {
    /// The library's commands.
    pub commands: Vec<String>,
    /// The files on every drive, as `NAME/EXT`.
    pub files: Vec<String>,
}

/// Where keys come from and where the display goes.
#[expect(clippy::missing_errors_doc, reason = "every method fails in one way: by ending the run")]
pub trait Console {
    /// True for a live keyboard, false for a stream of keys.
    fn is_live(&self) -> bool;

    /// Whether someone watches the 64x16 screen, so that listings pause when it is full.
    fn has_screen(&self) -> bool {
        self.is_live()
    }

    /// Takes each byte that is sent to the display device.
    fn write(&mut self, byte: u8) -> Result<(), Halt>;

    /// The next typed key, as a TRS-80 key code. A live console answers at once, with `None` if
    /// nothing was typed. A stream is asked only when the machine waits for a key; it blocks, and
    /// gives [`Halt::EndOfInput`] when there will be no more.
    fn key(&mut self) -> Result<Option<u8>, Halt>;

    /// Called at every timer tick. A live console draws, reads the keyboard and sleeps to keep the
    /// pace. `idle` says that the machine only waits for a key, so a whole tick may be slept.
    fn tick(&mut self, view: &View<'_>, idle: bool) -> Result<Input, Halt>;

    /// Takes the place of [`key`](Self::key) on a live console at the READY prompt, so that the
    /// console can offer history and completion. `line` is what has been typed so far.
    fn command_key(
        &mut self,
        _line: &[u8],
        _words: &mut dyn FnMut() -> Words,
    ) -> Result<Option<u8>, Halt> {
        self.key()
    }

    /// Called at each boot with the time for which a key must be held before it repeats, or `None`
    /// if keys do not repeat.
    fn set_key_repeat(&mut self, _delay: Option<Duration>) {}

    /// Called when DEBUG has painted the screen without going through the display device.
    fn show(&mut self, _view: &View<'_>) {}

    /// Called just before a [`tick`](Self::tick) if the cassette port's output, which programs use
    /// for sound, has changed since the last one.
    fn sound(&mut self, _changes: &[LevelChange]) {}

    /// Shows a message from the host side, outside the transcript.
    fn notice(&mut self, text: &str);
}
