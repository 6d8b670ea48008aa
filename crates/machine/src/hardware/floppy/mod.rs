//! The floppy controller: a WD1771 with a Percom or Tandy doubler on the Model I, and a WD1793 on
//! the Model III.
//!
//! The Z80 sees only the registers. Whatever needs a disk or the time is
//! done by [`Floppy::catch_up`], between two bursts of instructions. So a register that begins such
//! work ends the burst, and no burst runs past [`Floppy::next_event`].
//!
//! The disks are quick rather than true: motors are always up to speed, and a sector is always just
//! about to pass the head.

mod commands;
mod disks;
mod drives;
mod format;
mod registers;
#[cfg(test)]
mod tests;

use newdos_fs::Model;
use newdos_image::{Density, SectorId};

pub(crate) use disks::{Disks, Head, NewTrack, WriteFault};
use drives::Drives;

/// The bits of the status register. Some mean one thing after a move of the head, and another
/// after a transfer.
mod status {
    pub(super) const BUSY: u8 = 0x01;
    pub(super) const INDEX: u8 = 0x02;
    pub(super) const DATA_REQUEST: u8 = 0x02;
    pub(super) const TRACK_0: u8 = 0x04;
    pub(super) const LOST_DATA: u8 = 0x04;
    pub(super) const CRC_ERROR: u8 = 0x08;
    pub(super) const NOT_FOUND: u8 = 0x10;
    pub(super) const HEAD_LOADED: u8 = 0x20;
    pub(super) const MARKED: u8 = 0x20;
    pub(super) const WRITE_FAULT: u8 = 0x20;
    pub(super) const PROTECTED: u8 = 0x40;
}

/// The longest that the Model III's drive latch holds the Z80.
const LONGEST_WAIT: u64 = 2048;

/// What the bytes of a transfer are.
#[derive(Clone, Copy, Debug)]
enum Cargo {
    /// Read from the disk: a sector, an ID or a track.
    Read,
    Sector {
        drive: u8,
        id: SectorId,
    },
    Track(Head),
}

/// Bytes on their way through the data register.
#[derive(Debug)]
struct Transfer {
    cargo: Cargo,
    bytes: Vec<u8>,
    /// How many are still to pass.
    left: usize,
    /// The cycle from which they may.
    begins: u64,
}

#[derive(Debug)]
enum Phase {
    Idle,
    /// The command register has been written.
    Commanded,
    /// Waiting for a transfer's field to come round.
    Searching(Transfer),
    /// The transfer is given up at the deadline.
    Moving {
        transfer: Transfer,
        deadline: u64,
    },
    /// The command ends, and interrupts, at this cycle.
    Ending(u64),
}

#[derive(Debug)]
pub(crate) struct Floppy {
    model: Model,
    /// Cycles in one turn of a disk.
    revolution: u64,
    drives: Drives,
    command: u8,
    track: u8,
    sector: u8,
    data: u8,
    /// The status bits that the command has set.
    status: u8,
    /// The status bits that come from the drive, while the status is that of a move.
    signals: Option<u8>,
    phase: Phase,
    /// The direction of the last step: 1 for in, -1 for out.
    direction: i16,
    /// The density before the sector register was last written.
    density_before: Density,
    interrupts: bool,
    is_nmi_enabled: bool,
    /// The NMI line was active when it was last looked at.
    nmi_was_active: bool,
    is_holding_z80: bool,
    /// The cycle by which [`Self::catch_up`] must be called; 0 once a register has asked for it.
    next_event: u64,
}

impl Floppy {
    pub(super) fn new(model: Model, hz: u32) -> Self {
        let drives = Drives::new(model);
        Self {
            model,
            revolution: (hz / 5).into(),
            command: 0,
            track: 0,
            sector: 0,
            data: 0,
            status: 0,
            signals: Some(0),
            phase: Phase::Idle,
            direction: 1,
            density_before: drives.density(),
            drives,
            interrupts: false,
            is_nmi_enabled: false,
            nmi_was_active: false,
            is_holding_z80: false,
            next_event: 0,
        }
    }

    /// Leaves a drive selected, its head over `track`, as a driver that had just used it would.
    pub(crate) fn place(&mut self, head: Head, track: u8, sector: u8) {
        self.drives.place(head);
        (self.track, self.sector, self.next_event) = (track, sector, 0);
    }

    /// Where a drive's head is.
    pub(crate) fn head_of(&self, drive: u8) -> Option<Head> {
        self.drives.head_of(drive)
    }

    /// Makes a drive one of 40 tracks, for an image that has 80.
    pub(crate) fn double_step(&mut self, drive: u8) {
        self.drives.double_step(drive);
    }

    /// Whether a command has ended since the status was last read.
    pub(super) fn interrupts(&self) -> bool {
        self.interrupts
    }

    pub(super) fn enable_nmi(&mut self, is_enabled: bool) {
        (self.is_nmi_enabled, self.next_event) = (is_enabled, 0);
    }

    /// Whether the NMI line has become active since this was last asked.
    pub(crate) fn take_nmi(&mut self) -> bool {
        let is_active = self.interrupts && self.is_nmi_enabled;
        !std::mem::replace(&mut self.nmi_was_active, is_active) && is_active
    }

    /// Whether a command is under way that will end with an NMI.
    pub(crate) fn will_raise_nmi(&self) -> bool {
        self.is_nmi_enabled && !matches!(self.phase, Phase::Idle)
    }

    /// The cycle by which the controller next needs [`Self::catch_up`].
    pub(crate) fn next_event(&self) -> u64 {
        self.next_event
    }

    /// Whether a command has been given that uses a disk, and that has not been begun.
    pub(crate) fn has_new_work(&self) -> bool {
        matches!(self.phase, Phase::Commanded) && self.command & 0xF0 != commands::FORCE_INTERRUPT
    }

    /// Does all that is due at cycle `now`, and gives the cycles for which the Z80 is then held.
    pub(crate) fn catch_up(&mut self, now: u64, disks: &mut dyn Disks) -> u64 {
        self.advance(now, disks);
        let held = match self.phase {
            _ if !std::mem::take(&mut self.is_holding_z80) => 0,
            Phase::Searching(Transfer { begins: until, .. }) | Phase::Ending(until) => {
                until.saturating_sub(now).min(LONGEST_WAIT)
            }
            _ => 0,
        };
        self.advance(now + held, disks);
        held
    }
}
