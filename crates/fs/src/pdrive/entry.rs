//! The 16 bytes of a PDRIVE entry.

use std::fmt;

use newdos_image::Density;

use super::field::{Field, Letters};
use super::shape::{self, DriveType, PdriveError};
use crate::{Geometry, Lump, Model, System};

// The bytes that the DOS derives from the fields.
const WORKING_DIRECTORY_LUMP: usize = 0;
const LUMPS: usize = 1;
const CONTROL: usize = 2;
const SELECT: usize = 6;
const LAYOUT: usize = 7;

/// The bits of the control byte that name the interface. They are 0 in a faulty entry.
const INTERFACE_BITS: u8 = 0x1C;

/// One entry of the PDRIVE table. It displays as in the DOS's listing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pdrive([u8; Self::SIZE]);

impl Pdrive {
    /// The bytes of an entry.
    pub const SIZE: usize = 16;

    /// The leading bytes of an entry that the running DOS keeps in memory for each drive.
    pub const LIVE_SIZE: usize = 10;

    /// Takes an entry as it is stored.
    pub const fn from_bytes(bytes: [u8; Self::SIZE]) -> Self {
        Self(bytes)
    }

    /// The entry as it is stored.
    pub const fn bytes(&self) -> &[u8; Self::SIZE] {
        &self.0
    }

    /// The entry with which `model` reads a disk of this shape.
    ///
    /// # Errors
    /// Says why the DOS cannot read such a disk.
    pub fn describing(geometry: &Geometry, model: Model) -> Result<Self, PdriveError> {
        if geometry.is_hard_disk() {
            return Err(PdriveError::HardDisk);
        }
        let trsdos = geometry.system == System::Trsdos13;
        if !trsdos && geometry.sectors_per_granule != 5 {
            return Err(PdriveError::ForeignGranules(geometry.sectors_per_granule));
        }
        let drive = DriveType::holding(geometry);
        let doubler = drive.double_density || geometry.boot_track;
        let mut letters = String::from(match (model, drive.eight_inch, doubler) {
            (Model::One, false, false) | (Model::Three, false, _) => "A",
            (Model::One, true, false) => "B",
            (Model::One, false, true) => "C",
            (Model::Three, true, _) => "D",
            (Model::One, true, true) => "E",
        });
        let extras = [
            ('I', geometry.first_sector > 0 && !trsdos),
            ('J', geometry.first_track > 0 && !geometry.boot_track),
            ('K', geometry.boot_track),
            ('L', geometry.double_step),
            ('M', trsdos),
        ];
        letters.extend(extras.iter().filter(|extra| extra.1).map(|extra| extra.0));

        let mut entry = Self([0; Self::SIZE]);
        entry.set(Field::Interface, Letters::of(&letters).0);
        for (field, value) in [
            (Field::DriveType, drive.code()),
            (Field::Tracks, geometry.tracks),
            (Field::SectorsPerTrack, geometry.sectors_per_track),
            (Field::StepRate, 3),
            (Field::GranulesPerLump, geometry.granules_per_lump),
            (Field::DirectoryLump, geometry.directory_lump.0),
            (
                Field::DirectoryGranules,
                if trsdos { 2 } else { shape::directory_granules(geometry) },
            ),
        ] {
            entry.set(field, value.into());
        }
        entry.derive(model)?;
        entry.derive_select(&[entry], model);
        Ok(entry)
    }

    /// A field's value.
    pub fn get(&self, field: Field) -> u16 {
        let high = if field == Field::Interface { self.0[field.offset() + 1] } else { 0 };
        u16::from_le_bytes([self.byte(field), high])
    }

    /// Changes a field, leaving the derived bytes for [`derive`](Self::derive). Only TI has a high byte.
    pub fn set(&mut self, field: Field, value: u16) {
        let [low, high] = value.to_le_bytes();
        self.0[field.offset()] = low;
        if field == Field::Interface {
            self.0[field.offset() + 1] = high;
        }
    }

    /// Whether TI has this capital letter.
    pub fn has_letter(&self, letter: u8) -> bool {
        self.letters().has(letter)
    }

    /// Whether the entry passed its last check.
    pub const fn is_valid(&self) -> bool {
        self.0[CONTROL] & INTERFACE_BITS != 0
    }

    /// The shape that the fields give a disk, whether or not it makes sense.
    pub fn geometry(&self) -> Geometry {
        let mut geometry = Geometry {
            sectors_per_track: self.byte(Field::SectorsPerTrack),
            granules_per_lump: self.byte(Field::GranulesPerLump),
            directory_lump: Lump(self.byte(Field::DirectoryLump)),
            directory_sectors: self.byte(Field::DirectoryGranules).saturating_mul(5),
            ..Geometry::standard(Density::Single, self.byte(Field::Tracks))
        };
        self.drive_type().apply(&mut geometry);
        shape::apply_letters(self.letters(), &mut geometry);
        geometry
    }

    /// Remembers where the directory of the drive's disk was found, as the DOS does in an active entry.
    pub fn note_directory(&mut self, lump: Lump) {
        self.0[WORKING_DIRECTORY_LUMP] = lump.0;
    }

    /// Counts the lumps again after a change of TC, as FORMAT and COPY do.
    ///
    /// # Errors
    /// [`PdriveError::TooManyLumps`].
    pub fn count_lumps(&mut self) -> Result<(), PdriveError> {
        let geometry = self.geometry();
        self.0[LUMPS] = shape::lumps_needed(&geometry) as u8;
        shape::check_lumps(&geometry)
    }

    /// Checks the fields as PDRIVE does, and fills in the bytes that follow from them.
    ///
    /// # Errors
    /// The first fault. The entry is then marked as faulty, and keeps the bytes derived before the fault.
    pub fn derive(&mut self, model: Model) -> Result<(), PdriveError> {
        self.0[CONTROL] &= !INTERFACE_BITS;
        let geometry = self.geometry();
        let drive = DriveType::from_code(self.byte(Field::DriveType));
        let most = drive.as_ref().map_or(u8::MAX, |drive| drive.most_sectors(model));
        if geometry.sectors_per_track > most {
            return Err(PdriveError::bad(
                Field::SectorsPerTrack,
                format!("at most {most} with this TD"),
            ));
        }
        let fields = shape::check_fields(&geometry, self.byte(Field::DirectoryGranules));
        if !matches!(fields, Err(PdriveError::BadValue { field, .. }) if field != Field::GranulesPerLump)
        {
            self.0[WORKING_DIRECTORY_LUMP] = geometry.directory_lump.0;
        }
        fields?;
        self.count_lumps()?;

        let (drive, letters) = (drive?, self.letters());
        let interface = interface_code(letters, drive, model)?;
        if self.byte(Field::StepRate) > 3 {
            return Err(PdriveError::bad(Field::StepRate, "from 0 to 3"));
        }
        if geometry.system == System::Trsdos13 && geometry.granules_per_lump != 6 {
            return Err(PdriveError::bad(Field::GranulesPerLump, "6 with TI=M in double density"));
        }
        self.0[CONTROL] = self.byte(Field::StepRate)
            | interface << 2
            | u8::from(letters.has(b'M')) << 5
            | u8::from(letters.has(b'K')) << 6
            | u8::from(letters.has(b'H')) << 7;
        self.0[LAYOUT] = u8::from(drive.double_density)
            | geometry.first_track << 1
            | u8::from(geometry.double_step) << 2
            | geometry.first_sector << 4
            | u8::from(drive.two_sides) << 6
            | u8::from(drive.eight_inch) << 7;
        Ok(())
    }

    /// Derives every entry of a table. Returns whether they agree on the computer's disk interface.
    pub(crate) fn derive_table(table: &mut [Self], model: Model) -> bool {
        for entry in table.iter_mut() {
            // A faulty entry marks itself.
            let _ = entry.derive(model);
        }
        let derived = table.to_vec();
        table.iter_mut().for_each(|entry| entry.derive_select(&derived, model));
        let agree = (b'B'..=b'G').filter(|&letter| any_has(table, letter)).count() < 2;
        if let (false, Some(first)) = (agree, table.first_mut()) {
            // This is what keeps such a table from booting.
            first.0[CONTROL] = 0;
        }
        agree
    }

    /// The controller's select value depends on the interface that any entry of the table names.
    fn derive_select(&mut self, table: &[Self], model: Model) {
        let layout = self.0[LAYOUT];
        self.0[SELECT] = if model == Model::One && (any_has(table, b'B') || any_has(table, b'E')) {
            0x80 | (layout & 0x80) >> 1
        } else if any_has(table, b'D') {
            layout.rotate_left(1) | 0xFC
        } else {
            0
        };
    }

    pub(crate) fn drive_type(&self) -> DriveType {
        DriveType::from_bits(self.byte(Field::DriveType))
    }

    fn byte(&self, field: Field) -> u8 {
        self.0[field.offset()]
    }

    fn letters(&self) -> Letters {
        Letters(self.get(Field::Interface))
    }
}

fn any_has(table: &[Pdrive], letter: u8) -> bool {
    table.iter().any(|entry| entry.has_letter(letter))
}

fn interface_code(letters: Letters, drive: DriveType, model: Model) -> Result<u8, PdriveError> {
    let main: Vec<u8> = letters.iter().filter(|letter| !(b'H'..=b'M').contains(letter)).collect();
    let (code, handles_drive) = match (main.as_slice(), model) {
        (b"A", Model::One) => (1, !drive.eight_inch && !drive.double_density),
        (b"A", Model::Three) => (1, !drive.eight_inch),
        (b"D", Model::Three) => (2, true),
        (b"B", Model::One) => (3, !drive.double_density),
        (b"C", Model::One) => (4, !drive.eight_inch),
        (b"E", Model::One) => (5, true),
        _ => {
            let expected =
                "one of A, B, C and E (Model I) or of A and D (Model III), and any of H to M";
            return Err(PdriveError::bad(Field::Interface, expected));
        }
    };
    if handles_drive {
        Ok(code)
    } else {
        Err(PdriveError::bad(Field::DriveType, "a drive that this TI handles"))
    }
}

impl fmt::Display for Pdrive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letters: String = self.letters().iter().map(char::from).collect();
        let drive = char::from(self.byte(Field::DriveType).wrapping_add(b'A'));
        write!(f, "TI={letters},TD={drive}")?;
        Field::ALL[2..].iter().try_for_each(|&field| write!(f, ",{field}={}", self.byte(field)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn two_sided() -> Geometry {
        Geometry {
            sides: 2,
            sectors_per_track: 36,
            granules_per_lump: 8,
            directory_lump: Lump(35),
            directory_sectors: 30,
            ..Geometry::standard(Density::Double, 80)
        }
    }

    #[test]
    fn derives_the_bytes_that_the_dos_stores() {
        let entry = Pdrive::describing(&two_sided(), Model::One).unwrap();
        assert_eq!(entry.bytes(), &[35, 72, 0x13, 80, 36, 8, 0, 0x41, 35, 6, 0, 0, 3, 4, 0, 6]);
        assert_eq!(entry.to_string(), "TI=C,TD=G,TC=80,SPT=36,TSR=3,GPL=8,DDSL=35,DDGA=6");
    }

    #[test]
    fn a_geometry_survives_the_trip() {
        let boot_track = Geometry {
            boot_track: true,
            first_track: 1,
            ..Geometry::standard(Density::Double, 39)
        };
        let stepped = Geometry {
            double_step: true,
            first_sector: 1,
            ..Geometry::standard(Density::Single, 40)
        };
        let eight_inch =
            Geometry { sectors_per_track: 17, ..Geometry::standard(Density::Single, 77) };
        for geometry in [two_sided(), boot_track, stepped, eight_inch] {
            for model in [Model::One, Model::Three] {
                assert_eq!(Pdrive::describing(&geometry, model).unwrap().geometry(), geometry);
            }
        }
    }

    #[test]
    fn each_fault_marks_the_entry() {
        for (field, value) in [
            (Field::Interface, 0b101),
            (Field::Interface, 1),
            (Field::Interface, 0x2004),
            (Field::DriveType, 8),
            (Field::Tracks, 0),
            (Field::Tracks, 30),
            (Field::SectorsPerTrack, 37),
            (Field::StepRate, 4),
            (Field::GranulesPerLump, 2),
            (Field::GranulesPerLump, 9),
            (Field::DirectoryGranules, 7),
        ] {
            let mut entry = Pdrive::describing(&two_sided(), Model::One).unwrap();
            entry.set(field, value);
            assert!(entry.derive(Model::One).is_err() && !entry.is_valid(), "{field}={value}");
        }
    }

    #[test]
    fn two_interfaces_spoil_a_table() {
        let mut table = [Pdrive::describing(&two_sided(), Model::One).unwrap(); 2];
        assert!(Pdrive::derive_table(&mut table, Model::One));
        table[1].set(Field::Interface, Letters::of("E").0);
        assert!(!Pdrive::derive_table(&mut table, Model::One));
        assert_eq!(
            table.map(|entry| (entry.is_valid(), entry.0[SELECT])),
            [(false, 0x80), (true, 0x80)]
        );
    }
}
