//! The boot sector. `boot.asm` is the source of its code.

use newdos_image::Density;

use crate::pdrive::Pdrive;
use crate::{Model, SECTOR_SIZE, SectorData};

const DIRECTORY_LUMP: usize = 2;
const LOADER: usize = 3;
const PARAMETERS: usize = 0xF6;
const PDRIVE_BYTES: usize = 0xFD;

/// SYS0/SYS begins at relative sector 5, and the loader steps to the next sector before it reads.
const BEFORE_SYS0: u8 = 4;

/// The boot sector of the disk that `entry` describes.
pub(super) fn sector(entry: &Pdrive, model: Model) -> SectorData {
    let geometry = entry.geometry();
    let double = u8::from(geometry.density == Density::Double);
    let (code, side_bit, select): (&SectorData, u8, u8) = match model {
        Model::One => (include_bytes!("boot1.bin"), 0x08, 1),
        Model::Three => (include_bytes!("boot3.bin"), 0x10, 1 | double << 7),
    };
    let first = geometry.first_sector;
    let bytes = entry.bytes();
    let parameters: [u8; SECTOR_SIZE - PARAMETERS] = [
        0xFE | double,
        first + BEFORE_SYS0,
        first.saturating_add(geometry.sectors_per_track.div_ceil(geometry.sides)),
        first,
        if geometry.sides > 1 { side_bit } else { 0 },
        select,
        geometry.first_track,
        bytes[6],
        bytes[2],
        bytes[7],
    ];
    let mut sector = *code;
    sector[DIRECTORY_LUMP] = geometry.directory_lump.0;
    sector[PARAMETERS..].copy_from_slice(&parameters);
    sector
}

/// Takes the code from `other`, keeping the bytes that describe the disk and its drive.
pub(super) fn replace_loader(sector: &mut SectorData, other: &SectorData) {
    sector[LOADER..PDRIVE_BYTES].copy_from_slice(&other[LOADER..PDRIVE_BYTES]);
}
