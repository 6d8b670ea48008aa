//! Relative sector 2, which holds the PDRIVE table and the SYSTEM options.

use newdos_image::Density;

use super::{Flag, Number};
use crate::pdrive::{self, Pdrive};
use crate::{Geometry, Model, RelativeSector, SECTOR_SIZE, SectorData};

const SIGNATURE_OFFSET: usize = 0xEF;
const SIGNATURE: u8 = 0xA5;

/// Entries 4 to 9 of the built-in tables, as changes to the standard disk of entries 0 to 3.
const OTHER_SHAPES_ONE: [&str; 6] =
    ["TC=35", "TC=80", "TD=E", "TI=CK,TD=E,TC=39", TWO_SIDES, TWO_SIDES_80];
const OTHER_SHAPES_THREE: [&str; 6] =
    ["TD=A,TC=35", "TD=A", "TC=80", "TI=AM,GPL=6", TWO_SIDES, TWO_SIDES_80];
const TWO_SIDES: &str = "TD=G,GPL=4,DDGA=4";
const TWO_SIDES_80: &str = "TD=G,TC=80,GPL=8,DDSL=35,DDGA=6";

/// The PDRIVE table and the SYSTEM options, as a disk stores them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SystemSector(SectorData);

impl SystemSector {
    /// Where a disk keeps it.
    pub const LOCATION: RelativeSector = RelativeSector(2);

    /// The entries of the PDRIVE table.
    pub const PDRIVES: u8 = 10;

    /// The settings in force with no system disk: four 40-track drives in the model's usual density, every
    /// key and command enabled, no passwords and no date prompt.
    pub fn built_in(model: Model) -> Self {
        let mut sector = Self([0; SECTOR_SIZE]);
        sector.0[SIGNATURE_OFFSET] = SIGNATURE;
        for flag in [
            Flag::JklChord,
            Flag::DebugChord,
            Flag::MiniDosChord,
            Flag::BreakKey,
            Flag::LowerCaseHardware,
            Flag::KeyboardIntercept,
            Flag::ClearKey,
            Flag::CopyWithoutPasswords,
            Flag::ChainSingleKeys,
            Flag::KeyRepeat,
            Flag::ChainInterruptible,
            Flag::EnterSkipsAuto,
            Flag::RepeatCommand,
            Flag::LowerCaseDriver,
            Flag::Wrdirp,
            Flag::VerifyFormat,
        ] {
            sector.set_flag(flag, flag.exists_on(model));
        }
        for (number, value) in [
            (Number::Drives, 4),
            (Number::DiskTries, 10),
            (Number::RepeatDelay, 30),
            (Number::VerifyTries, 2),
            (Number::HighestPrintable, 0x7F),
            (Number::SpeedMultiple, 1),
        ] {
            sector.set_number(number, value);
        }
        let (density, others) = match model {
            Model::One => (Density::Single, OTHER_SHAPES_ONE),
            Model::Three => (Density::Double, OTHER_SHAPES_THREE),
        };
        for (index, shape) in (0..).zip([""; 4].into_iter().chain(others)) {
            let geometry = pdrive::overrule(&Geometry::standard(density, 40), shape);
            if let Ok(entry) = geometry.and_then(|geometry| Pdrive::describing(&geometry, model)) {
                sector.set_pdrive(index, &entry);
            }
        }
        sector
    }

    /// Takes the sector as it is stored.
    pub const fn from_bytes(bytes: SectorData) -> Self {
        Self(bytes)
    }

    /// The sector as it is stored.
    pub const fn bytes(&self) -> &SectorData {
        &self.0
    }

    /// Whether it has the byte that tells a system sector from other data.
    pub const fn has_signature(&self) -> bool {
        self.0[SIGNATURE_OFFSET] == SIGNATURE
    }

    /// Whether the DOS would boot with it: it has the signature, one to four drives and no faulty entry.
    pub fn is_valid(&self) -> bool {
        self.has_signature()
            && (1..=4).contains(&self.number(Number::Drives))
            && (0..Self::PDRIVES).all(|index| self.pdrive(index).is_valid())
    }

    /// The first entry of the PDRIVE table that has the TC, SPT and GPL of `geometry`.
    pub(crate) fn entry_for(&self, geometry: &Geometry) -> Option<usize> {
        let size = |of: &Geometry| (of.tracks, of.sectors_per_track, of.granules_per_lump);
        (0..Self::PDRIVES).position(|index| size(&self.pdrive(index).geometry()) == size(geometry))
    }

    /// Whether an option is Y.
    pub fn flag(&self, flag: Flag) -> bool {
        self.0[usize::from(flag.offset())] & flag.mask() != 0
    }

    /// Sets an option to Y or N.
    pub fn set_flag(&mut self, flag: Flag, on: bool) {
        let byte = &mut self.0[usize::from(flag.offset())];
        *byte = if on { *byte | flag.mask() } else { *byte & !flag.mask() };
    }

    /// An option's value.
    pub fn number(&self, number: Number) -> u16 {
        let at = usize::from(number.offset());
        u16::from_le_bytes([self.0[at], self.0[at + 1]]) & number.max()
    }

    /// Sets an option to as much of `value` as it holds.
    pub fn set_number(&mut self, number: Number, value: u16) {
        let (at, length) = (usize::from(number.offset()), if number.max() > 0xFF { 2 } else { 1 });
        self.0[at..at + length].copy_from_slice(&value.to_le_bytes()[..length]);
    }

    /// An entry of the PDRIVE table. An index past the table means its last entry.
    pub fn pdrive(&self, index: u8) -> Pdrive {
        Pdrive::from_bytes(self.0.as_chunks().0[Self::slot(index)])
    }

    /// Replaces an entry of the PDRIVE table. An index past the table means its last entry.
    pub fn set_pdrive(&mut self, index: u8, entry: &Pdrive) {
        self.0.as_chunks_mut().0[Self::slot(index)] = *entry.bytes();
    }

    /// Checks every PDRIVE entry and fills in its derived bytes. Returns whether the entries agree on the
    /// computer's disk interface.
    pub fn derive_pdrives(&mut self, model: Model) -> bool {
        let mut table: Vec<Pdrive> = (0..Self::PDRIVES).map(|index| self.pdrive(index)).collect();
        let agree = Pdrive::derive_table(&mut table, model);
        (0..).zip(&table).for_each(|(index, entry)| self.set_pdrive(index, entry));
        agree
    }

    fn slot(index: u8) -> usize {
        index.min(Self::PDRIVES - 1).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_built_in_settings_would_boot_and_need_no_deriving() {
        for model in [Model::One, Model::Three] {
            let sector = SystemSector::built_in(model);
            assert!(
                sector.is_valid() && !sector.flag(Flag::Passwords) && sector.flag(Flag::Wrdirp)
            );
            let mut derived = sector.clone();
            assert!(derived.derive_pdrives(model));
            assert_eq!(derived, sector);
        }
    }

    #[test]
    fn options_do_not_disturb_their_neighbours() {
        let mut sector = SystemSector::from_bytes([0; SECTOR_SIZE]);
        sector.set_number(Number::Himem, 0xFEDC);
        sector.set_number(Number::DirDrive, 0x0102);
        sector.set_flag(Flag::BreakKey, true);
        let bytes = sector.bytes();
        assert_eq!(
            [bytes[0xD0], bytes[0xD1], bytes[0xA2], bytes[0xA3], bytes[0xF0]],
            [0xDC, 0xFE, 2, 0, 0x20]
        );
        assert_eq!([sector.number(Number::Himem), sector.number(Number::VerifyTries)], [0xFEDC, 0]);
    }
}
