//! What the controller does with a command, step by step.

use newdos_fs::Model;
use newdos_image::{DataMark, Density, Sector};

use super::disks::{Disks, Head};
use super::{Cargo, Floppy, Phase, Transfer, format, status};

pub(super) const FORCE_INTERRUPT: u8 = 0xD0;

// The flags in a command's low bits.
const UPDATE_TRACK: u8 = 0x10;
const LOAD_HEAD: u8 = 0x08;
const VERIFY: u8 = 0x04;
const MULTIPLE: u8 = 0x10;
const COMPARE_SIDE: u8 = 0x02;
const AT_ONCE: u8 = 0x08;
const AT_INDEX: u8 = 0x04;

// How many cycles things take: long enough for a driver to see that the controller is busy.
const MOVE_CYCLES: u64 = 500;
const SEARCH_CYCLES: u64 = 600;
const FAILURE_CYCLES: u64 = 2000;
const CRC_CYCLES: u64 = 64;
/// The index hole is in sight for this fraction of a revolution.
const INDEX_FRACTION: u64 = 50;
/// A transfer that is not finished within this many revolutions has lost its data.
const PATIENCE: u64 = 2;

impl Floppy {
    /// Goes through each phase whose time has come.
    pub(super) fn advance(&mut self, now: u64, disks: &mut dyn Disks) {
        let due = loop {
            self.phase = match std::mem::replace(&mut self.phase, Phase::Idle) {
                Phase::Commanded => self.begin(now, disks),
                Phase::Searching(transfer) if now >= transfer.begins => {
                    Phase::Moving { transfer, deadline: now + PATIENCE * self.revolution }
                }
                Phase::Moving { transfer, deadline } if transfer.left == 0 || now >= deadline => {
                    self.conclude(&transfer, now, disks)
                }
                Phase::Ending(at) if now >= at => {
                    self.status &= !status::BUSY;
                    self.interrupts = true;
                    Phase::Idle
                }
                waiting => {
                    self.phase = waiting;
                    break match self.phase {
                        Phase::Searching(Transfer { begins: at, .. })
                        | Phase::Moving { deadline: at, .. }
                        | Phase::Ending(at) => at,
                        Phase::Idle | Phase::Commanded => u64::MAX,
                    };
                }
            };
        };
        self.next_event = due.min(self.sense(now, disks));
    }

    /// Looks at the drive's own signals, and gives the cycle at which they next change.
    fn sense(&mut self, now: u64, disks: &dyn Disks) -> u64 {
        let (turned, hole) = (now % self.revolution, self.revolution / INDEX_FRACTION);
        let loaded = self.drives.head().filter(|head| disks.image(head.drive).is_some());
        let signals = loaded.map_or(0, |head| {
            flag(turned < hole, status::INDEX)
                | flag(head.cylinder == 0, status::TRACK_0)
                | flag(disks.is_write_protected(head.drive), status::PROTECTED)
        });
        self.signals = self.signals.and(Some(signals));
        now - turned + if turned < hole { hole } else { self.revolution }
    }

    fn begin(&mut self, now: u64, disks: &dyn Disks) -> Phase {
        if self.command & 0xF0 == FORCE_INTERRUPT {
            return self.force_interrupt(now);
        }
        self.status = status::BUSY;
        self.signals = (self.command < 0x80).then_some(0);
        let transfer = match self.command {
            0x00..0x80 => return self.move_head(now, disks),
            0x80..0xC0 => {
                // A number in the sector register that is then sought was not meant for a doubler.
                if self.model == Model::One && self.sector >= 0x80 {
                    self.drives.set_density(self.density_before);
                }
                self.find_sector(now, disks)
            }
            0xC0..0xE0 => self.find_id(now, disks),
            _ => self.find_track(now, disks),
        };
        self.search(transfer, now)
    }

    fn search(&mut self, transfer: Result<Transfer, u8>, now: u64) -> Phase {
        transfer.map_or_else(
            |error| {
                self.status |= error;
                Phase::Ending(now + FAILURE_CYCLES)
            },
            Phase::Searching,
        )
    }

    fn force_interrupt(&mut self, now: u64) -> Phase {
        (self.status, self.signals) = (0, Some(0));
        match self.command {
            command if command & AT_ONCE != 0 => Phase::Ending(now),
            command if command & AT_INDEX != 0 => {
                Phase::Ending(now.next_multiple_of(self.revolution))
            }
            _ => Phase::Idle,
        }
    }

    /// Restore, seek, and the three kinds of step.
    fn move_head(&mut self, now: u64, disks: &dyn Disks) -> Phase {
        let steps = match self.command {
            0x00..0x10 => -255,
            0x10..0x20 => i16::from(self.data) - i16::from(self.track),
            0x20..0x40 => self.direction,
            0x40..0x60 => 1,
            _ => -1,
        };
        self.track = match self.command {
            0x00..0x10 => 0,
            command if command & UPDATE_TRACK == 0 => self.track,
            _ => self.track.wrapping_add(steps as u8),
        };
        if steps != 0 {
            self.direction = steps.signum();
        }
        self.drives.step(steps);
        let is_there = || self.passing(disks).iter().any(|sector| sector.id.track == self.track);
        self.status |= flag(self.command & VERIFY != 0 && !is_there(), status::NOT_FOUND)
            | flag(self.command & (LOAD_HEAD | VERIFY) != 0, status::HEAD_LOADED);
        Phase::Ending(now + MOVE_CYCLES)
    }

    /// The sectors that the head can read, in the order in which they pass it.
    fn passing<'a>(&self, disks: &'a dyn Disks) -> Vec<Sector<'a>> {
        let on_track = |head: Head| {
            let sectors = disks.image(head.drive)?.track(head.cylinder, head.side);
            Some(sectors.filter(|sector| sector.id.density == head.density).collect())
        };
        self.drives.head().and_then(on_track).unwrap_or_default()
    }

    /// The Model I's own chip serves single density, and its doubler's a 1791.
    fn is_1771(&self) -> bool {
        self.model == Model::One && self.drives.density() == Density::Single
    }

    /// The head, if its disk may be written.
    fn writing_head(&self, disks: &dyn Disks) -> Result<Head, u8> {
        let head = self.drives.head().filter(|head| disks.image(head.drive).is_some());
        let head = head.ok_or(status::NOT_FOUND)?;
        if disks.is_write_protected(head.drive) { Err(status::PROTECTED) } else { Ok(head) }
    }

    fn find_sector(&mut self, now: u64, disks: &dyn Disks) -> Result<Transfer, u8> {
        let writer = (self.command >= 0xA0).then(|| self.writing_head(disks)).transpose()?;
        let compares_side = !self.is_1771() && self.command & COMPARE_SIDE != 0;
        let is_sought = |sector: &Sector<'_>| {
            (sector.id.track, sector.id.address.sector) == (self.track, self.sector)
                && (!compares_side || sector.id.side & 1 == self.command >> 3 & 1)
        };
        let sought = self.passing(disks).into_iter().filter(is_sought);
        let soundest = sought.min_by_key(|sector| (!sector.id_crc_ok, !sector.crc_ok));
        let sector = soundest.ok_or(status::NOT_FOUND)?;
        if !sector.id_crc_ok {
            return Err(status::NOT_FOUND | status::CRC_ERROR);
        }
        let begins = now + SEARCH_CYCLES;
        if let Some(Head { drive, .. }) = writer {
            let cargo = Cargo::Sector { drive, id: sector.id };
            return Ok(Transfer { cargo, bytes: Vec::new(), left: sector.data.len(), begins });
        }
        self.status |= flag(!sector.crc_ok, status::CRC_ERROR)
            | if self.is_1771() {
                (DataMark::Fb.byte() - sector.mark.byte()) << 5
            } else {
                // A real 1793 takes FAH for FBH, and so cannot find a Model I disk's directory.
                flag(sector.mark != DataMark::Fb, status::MARKED)
            };
        Ok(reading(sector.data.into_owned(), begins))
    }

    /// Read address. This one keeps true time, since programs use it to learn the sectors' order.
    fn find_id(&mut self, now: u64, disks: &dyn Disks) -> Result<Transfer, u8> {
        let sectors = self.passing(disks);
        let spacing = self.revolution / (sectors.len() as u64 + 1);
        let wait = |index: usize| {
            let place = (index as u64 + 1) * spacing;
            (place + self.revolution - (now + SEARCH_CYCLES) % self.revolution) % self.revolution
        };
        let next = (0..sectors.len()).min_by_key(|&index| wait(index)).ok_or(status::NOT_FOUND)?;
        let (begins, sector) = (now + SEARCH_CYCLES + wait(next), &sectors[next]);
        self.sector = if self.is_1771() { sector.id.address.sector } else { sector.id.track };
        self.status |= flag(!sector.id_crc_ok, status::CRC_ERROR);
        Ok(reading(sector.id_field().to_vec(), begins))
    }

    /// Read track and write track.
    fn find_track(&self, now: u64, disks: &dyn Disks) -> Result<Transfer, u8> {
        let begins = now + SEARCH_CYCLES;
        if self.command >= 0xF0 {
            let head = self.writing_head(disks)?;
            let left = if head.density == Density::Single { 3125 } else { 6250 };
            return Ok(Transfer { cargo: Cargo::Track(head), bytes: Vec::new(), left, begins });
        }
        let head = self.drives.head().ok_or(status::NOT_FOUND)?;
        let image = disks.image(head.drive).ok_or(status::NOT_FOUND)?;
        Ok(reading(image.track_bytes(head.cylinder, head.side, head.density), begins))
    }

    /// Ends a transfer. A sector that was not given whole is not written at all.
    fn conclude(&mut self, transfer: &Transfer, now: u64, disks: &mut dyn Disks) -> Phase {
        let Transfer { cargo, bytes, left, .. } = transfer;
        let written = match *cargo {
            Cargo::Sector { drive, id } if *left == 0 => {
                disks.write_sector(drive, id, bytes, self.mark())
            }
            Cargo::Track(head) if !bytes.is_empty() => {
                disks.write_track(head, &format::parse(bytes))
            }
            _ => Ok(()),
        };
        self.status |=
            flag(*left > 0, status::LOST_DATA) | flag(written.is_err(), status::WRITE_FAULT);
        let goes_on = matches!(self.command, 0x80..0xC0) && self.command & MULTIPLE != 0;
        if goes_on && written.is_ok() && self.status & (status::LOST_DATA | status::CRC_ERROR) == 0
        {
            self.sector = self.sector.wrapping_add(1);
            self.status = status::BUSY;
            let next = self.find_sector(now, disks);
            return self.search(next, now);
        }
        Phase::Ending(now + CRC_CYCLES)
    }

    /// The data mark that the command to write a sector asks for.
    fn mark(&self) -> DataMark {
        match self.command & 3 {
            1 if self.is_1771() => DataMark::Fa,
            2 if self.is_1771() => DataMark::F9,
            1 | 3 => DataMark::F8,
            _ => DataMark::Fb,
        }
    }
}

fn reading(bytes: Vec<u8>, begins: u64) -> Transfer {
    Transfer { cargo: Cargo::Read, left: bytes.len(), bytes, begins }
}

fn flag(is_set: bool, bit: u8) -> u8 {
    if is_set { bit } else { 0 }
}
