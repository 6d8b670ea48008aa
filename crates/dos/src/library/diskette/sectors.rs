//! Relative sectors of a disk that need not have a file system.

use newdos_fs::{DosError, Geometry, RelativeSector, SECTOR_SIZE, SectorData};
use newdos_image::{DataMark, Image, ImageError};

/// A sector on its way from one disk to another.
#[derive(Clone, Debug)]
pub(in crate::library) struct Block {
    pub(in crate::library) data: SectorData,
    /// It has the directory's address mark.
    pub(in crate::library) marked: bool,
}

impl Block {
    /// Reads a sector. If that fails, the block has whatever bytes there were.
    pub(in crate::library) fn read(
        image: &Image,
        geometry: &Geometry,
        sector: RelativeSector,
    ) -> (Self, Option<DosError>) {
        let found =
            geometry.address(sector).and_then(|address| image.read(address, geometry.density));
        match found.and_then(|found| Some((SectorData::try_from(&found.data[..]).ok()?, found))) {
            Some((data, found)) if found.crc_ok => {
                (Self { data, marked: found.mark != DataMark::Fb }, None)
            }
            Some((data, _)) => (Self { data, marked: false }, Some(DosError::READ_PARITY)),
            None => {
                (Self { data: [0; SECTOR_SIZE], marked: false }, Some(DosError::READ_NOT_FOUND))
            }
        }
    }

    /// Writes the block, with `mark` if it is a marked one.
    pub(in crate::library) fn write(
        &self,
        image: &mut Image,
        geometry: &Geometry,
        sector: RelativeSector,
        mark: DataMark,
    ) -> Result<(), DosError> {
        let address = geometry.address(sector).ok_or(DosError::TRACK_TOO_HIGH)?;
        let mark = if self.marked { mark } else { DataMark::Fb };
        image.write(address, geometry.density, &self.data, mark).map_err(|error| match error {
            ImageError::WriteProtected => DosError::WRITE_PROTECTED,
            ImageError::NoSuchSector(_) => DosError::WRITE_NOT_FOUND,
            _ => DosError::WRITE_FAULT,
        })
    }
}

/// Whether two disks have each relative sector in the same place, as far as both go.
pub(in crate::library) fn same_tracks(one: &Geometry, other: &Geometry) -> bool {
    let tracks = |it: &Geometry| {
        (
            it.density,
            it.sides,
            it.sectors_per_track,
            it.first_track,
            it.first_sector,
            it.double_step,
        )
    };
    tracks(one) == tracks(other)
}
