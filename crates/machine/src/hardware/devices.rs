//! The devices of one machine.

use std::cell::RefCell;

use newdos_fs::Model;

use super::floppy::Floppy;
use super::keys::Keys;
use super::rom::rom_size;
use super::rom_reads::RomReads;
use super::speaker::Speaker;
use super::timer::Timer;

/// What the Model III's ROM leaves in port ECH: the symbols' set, and video waits.
const MODEL_THREE_MODES: u8 = 0x28;

/// The Z80 reads through `&self`, so what a read changes is in cells.
#[derive(Debug)]
pub(crate) struct Devices {
    pub(super) model: Model,
    pub(crate) keys: Keys,
    pub(crate) timer: Timer,
    pub(crate) speaker: Speaker,
    /// `None` with a real ROM.
    pub(crate) rom_reads: Option<RomReads>,
    /// The latch that holds the screen's width: port FFH on the Model I, and ECH on the Model III.
    pub(super) modes: u8,
    /// Bytes that the printer has taken, and that nobody has collected yet.
    printed: Vec<u8>,
    pub(super) floppy: RefCell<Floppy>,
}

impl Devices {
    pub(crate) fn new(model: Model, hz: u32, has_rom: bool) -> Self {
        Self {
            model,
            keys: Keys::default(),
            timer: Timer::default(),
            speaker: Speaker::default(),
            rom_reads: (!has_rom).then(|| RomReads::new(rom_size(model))),
            modes: if model == Model::One { 0 } else { MODEL_THREE_MODES },
            printed: Vec::new(),
            floppy: RefCell::new(Floppy::new(model, hz)),
        }
    }

    /// Whether the screen shows 32 columns.
    pub(crate) fn is_wide(&self) -> bool {
        self.modes & self.wide_bit() != 0
    }

    pub(crate) fn set_wide(&mut self, is_wide: bool) {
        self.modes = self.modes & !self.wide_bit() | if is_wide { self.wide_bit() } else { 0 };
    }

    fn wide_bit(&self) -> u8 {
        if self.model == Model::One { 0x08 } else { 0x04 }
    }

    /// What the printer has been sent. A driver adds to it.
    pub(crate) fn paper(&mut self) -> &mut Vec<u8> {
        &mut self.printed
    }

    pub(crate) fn floppy(&mut self) -> &mut Floppy {
        self.floppy.get_mut()
    }
}
