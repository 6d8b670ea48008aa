//! The person or the script in front of the machine.

use newdos_dos::Halt;

/// What the machine shows at one moment.
#[derive(Clone, Copy, Debug)]
pub struct View<'a> {
    /// Video memory: 16 rows of 64 cells.
    pub cells: &'a [u8],
    /// 32-column mode: only the even cells show, at double width.
    pub wide: bool,
    /// A label for each drive's disk, empty if it has none.
    pub drives: &'a [String],
    /// Z80 cycles since the run began.
    pub cycles: u64,
}

/// The keys that are down: one byte for each row of the keyboard matrix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Matrix(pub [u8; 8]);

/// Where keys come from and where the display goes.
#[expect(clippy::missing_errors_doc, reason = "every method fails in one way: by ending the run")]
pub trait Console {
    /// True for a screen with a live keyboard, false for a stream of keys and text.
    fn is_live(&self) -> bool;

    /// Takes each byte that is sent to the display device.
    fn write(&mut self, byte: u8) -> Result<(), Halt>;

    /// The next typed key, as a TRS-80 key code. A live console answers at once, with `None` if
    /// nothing was typed. A stream is asked only when the machine waits for a key, and blocks.
    fn key(&mut self) -> Result<Option<u8>, Halt>;

    /// Called at every timer tick. A live console draws, reads the keyboard and sleeps to keep the
    /// pace. `idle` says that the machine only waits for a key, so a whole tick may be slept.
    fn tick(&mut self, view: &View<'_>, idle: bool) -> Result<Matrix, Halt>;

    /// A live console may edit the READY prompt's line itself: given the line so far and the names
    /// that can be completed, it returns the keys to type. `None` means none yet.
    fn command_key(
        &mut self,
        _line: &[u8],
        _words: &mut dyn FnMut() -> Vec<String>,
    ) -> Result<Option<u8>, Halt> {
        self.key()
    }

    /// Shows a message from the host side, outside the transcript.
    fn notice(&mut self, text: &str);
}
