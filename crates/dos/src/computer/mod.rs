//! What the DOS needs from the computer that it runs on, and the waiting and showing that it does through that.

pub mod chain;
mod output;
pub mod routes;
mod stop;

use crate::{Dos, NativeBasic};
pub(crate) use output::{CLEAR_SCREEN, ENTER, UP_ARROW};
pub use stop::{Flow, Halt, Stop};

/// A device that has a control block in low memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Device {
    /// KB.
    Keyboard,
    /// DO.
    Display,
    /// PR.
    Printer,
    /// RI, on the Model III.
    SerialIn,
    /// RO, on the Model III.
    SerialOut,
}

impl Device {
    /// The address of the device's control block.
    pub const fn dcb(self) -> u16 {
        match self {
            Self::Keyboard => 0x4015,
            Self::Display => 0x401D,
            Self::Printer => 0x4025,
            Self::SerialIn => 0x41E5,
            Self::SerialOut => 0x41ED,
        }
    }
}

/// What a driver is asked to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DriverRequest {
    /// Give a byte, or 0 if there is none.
    Get,
    /// Take a byte.
    Put(u8),
    /// Take a control byte.
    Control(u8),
}

/// A key that the DOS reads from the keyboard matrix, bypassing the driver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeldKey {
    /// Resumes after a pause, and skips AUTO at a reset.
    Enter,
    /// Cancels a long command.
    Up,
    /// Pauses a long command.
    Right,
}

/// Who is asking for a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinePurpose {
    /// The READY prompt, where a console may offer history and completion.
    Command,
    /// A command's question.
    Reply,
}

/// A line of keyboard input.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    /// The characters, without the key that ended them.
    pub text: Vec<u8>,
    /// BREAK ended the line, not ENTER.
    pub broken: bool,
}

/// The computer around a [`Dos`].
///
/// The computer owns the DOS and lends it back, because a driver that the DOS calls may be Z80 code
/// that calls the DOS in turn.
#[expect(
    clippy::missing_errors_doc,
    reason = "every method fails in one way: with a `Stop` to pass up"
)]
pub trait Computer {
    /// The DOS.
    fn dos(&mut self) -> &mut Dos;

    /// Puts the hardware, the device control blocks and the vectors in their state after a boot.
    /// The DOS has already set up its own memory and read its options.
    fn reset(&mut self) -> Flow;

    /// Sends a byte to a device, routes included, as ROM call 001BH does.
    fn put(&mut self, device: Device, byte: u8) -> Flow;

    /// Waits for a key with no echo, as ROM call 0049H does.
    fn wait_key(&mut self) -> Flow<u8>;

    /// Reads and echoes a line of at most `limit` characters, as ROM call 0040H does.
    fn read_line(&mut self, limit: u8, purpose: LinePurpose) -> Flow<Line>;

    /// Calls the driver named in the control block at `dcb`, whatever its type byte says.
    fn call_driver(&mut self, dcb: u16, request: DriverRequest) -> Flow<u8>;

    /// Whether a key is down now. Time passes, so a loop may wait on this.
    fn is_held(&mut self, key: HeldKey) -> Flow<bool>;

    /// Whether output goes to a screen that someone watches, so that listings pause when it is full.
    fn has_screen(&self) -> bool;

    /// Whether the operator has lately typed `text`: it is a subsequence, in either case, of the last 256 keys
    /// that came from the console. Keys from a chain file or a program's driver do not count, so that nothing
    /// on a disk can name a host path.
    fn was_typed(&self, text: &[u8]) -> bool;

    /// Runs Z80 code from `entry`, with HL = `arguments`, until it takes one of the DOS's exits.
    fn run(&mut self, entry: u16, arguments: u16) -> Stop;

    /// As [`Self::run`], for a `*name` routine. One that returns NZ has failed, with the error's code in A.
    fn run_routine(&mut self, entry: u16, arguments: u16) -> Stop {
        self.run(entry, arguments)
    }

    /// Leaves the DOS for Level II BASIC, as BASIC2 does.
    fn rom_basic(&mut self) -> Stop;

    /// The Disk BASIC that the computer has of its own, if it has one. This is asked at each boot.
    fn native_basic(&self) -> Option<NativeBasic> {
        None
    }

    /// Tells the user something that the original has no message for, outside the transcript.
    fn notice(&mut self, text: &str);
}
