//! What formatting needs, whatever the system.

use newdos_image::{Container, DataMark, Image, ImageError, NewSector};

use crate::pdrive::PdriveError;
use crate::{
    Attribute, Dec, DosError, Entry, Extent, FileName, Gat, Geometry, Hit, Password, Protection,
    RelativeSector, SECTOR_SIZE, SectorData,
};

/// What tells one disk from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    /// The name, padded with spaces.
    pub name: [u8; 8],
    /// The date, as `mm/dd/yy`.
    pub date: [u8; 8],
    /// The disk's password.
    pub password: Password,
}

impl Label {
    /// Puts the label in a GAT.
    pub fn write_to(&self, gat: &mut Gat) {
        gat.set_password(self.password);
        gat.set_name(self.name);
        gat.set_date(self.date);
    }
}

impl Default for Label {
    /// NOTNAMED, 00/00/00 and PASSWORD.
    fn default() -> Self {
        Self {
            name: *b"NOTNAMED",
            date: *b"00/00/00",
            password: Password::from_padded(*b"PASSWORD"),
        }
    }
}

/// Why a disk cannot be formatted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    /// NEWDOS/80 has no disk of this shape.
    #[error(transparent)]
    Shape(#[from] PdriveError),
    /// The shape is another DOS's.
    #[error("only NEWDOS/80 disks can be made from PDRIVE values, not LDOS or TRSDOS ones")]
    OtherSystem,
    /// Another DOS has no disk of this shape. The text says what it has.
    #[error("{0}")]
    ForeignShape(&'static str),
    /// The directory, or another extent with a fixed place, does not fit there.
    #[error("the directory must lie on the disk, and after the boot granule: change DDSL")]
    GatOverflow,
    /// The image is write-protected, or its container cannot hold the disk.
    #[error(transparent)]
    Image(#[from] ImageError),
    /// A sector cannot be written.
    #[error(transparent)]
    Disk(#[from] DosError),
}

/// Drops what must not outlive formatting: only its length tells a raw dump's shape.
pub(super) fn forget_shape(image: &mut Image) {
    if image.container() == Container::Raw {
        *image = Image::blank(Container::Raw);
    }
}

/// The sectors of one side in the order that they pass the head, with each `spacing` places after the one before.
/// Also the place where one more would go.
pub(super) fn interleave(count: u8, spacing: usize) -> (Vec<u8>, usize) {
    let mut places = vec![None; count.into()];
    let mut at = 0;
    for sector in 0..count {
        while places[at].is_some() {
            at = (at + 1) % places.len();
        }
        places[at] = Some(sector);
        at = (at + spacing) % places.len();
    }
    (places.into_iter().flatten().collect(), at)
}

/// Formats one side of a track, with its sectors (counted from 0) in `order`.
pub(super) fn lay_side(
    image: &mut Image,
    shape: &Geometry,
    (track, side): (u8, u8),
    order: impl Iterator<Item = u8>,
    filler: [u8; 2],
) -> Result<(), ImageError> {
    let new = |index: u8| NewSector {
        track,
        side,
        sector: index + shape.first_sector,
        mark: DataMark::Fb,
        data: filler.repeat(SECTOR_SIZE / 2),
    };
    let cylinder = if shape.double_step { track.saturating_mul(2) } else { track };
    image.format_track(cylinder, side, shape.density, &order.map(new).collect::<Vec<_>>())
}

/// Writes a sector on a fresh track.
pub(crate) fn write(
    image: &mut Image,
    geometry: &Geometry,
    sector: RelativeSector,
    data: &SectorData,
    mark: DataMark,
) -> Result<(), FormatError> {
    let address = geometry.address(sector).ok_or(DosError::TRACK_TOO_HIGH)?;
    Ok(image.write(address, geometry.density, data, mark)?)
}

/// The boot sector of a disk that holds no system: `start`, then code that says so from any address.
pub(crate) fn no_system(start: &[u8]) -> SectorData {
    // LD A,n and CALL 0033H for each character, then a JR to itself.
    let display = b"\x1C\x1FNO SYSTEM".iter().flat_map(|&byte| [0x3E, byte, 0xCD, 0x33, 0x00]);
    let code = start.iter().copied().chain(display).chain([0x18, 0xFE]);
    let mut sector = [0; SECTOR_SIZE];
    sector.iter_mut().zip(code).for_each(|(place, byte)| *place = byte);
    sector
}

/// The entry of BOOT/SYS or DIR/SYS, which has `sectors` sectors at the start of `extent`.
pub(super) fn own_file(
    name: &[u8; 11],
    protection: Protection,
    [update, access]: [Password; 2],
    sectors: u8,
    extent: Extent,
) -> Entry {
    let mut entry = Entry::primary(FileName(*name), update, 0);
    entry.set_access_password(access);
    entry.set_protection(protection);
    entry.set(Attribute::System, true);
    entry.set(Attribute::Invisible, true);
    entry.set_size(u32::from(sectors) << 8);
    entry.set_extent(0, Some(extent));
    entry
}

/// Writes a directory of `sectors` sectors that holds only `files`, each at the start of an entry sector.
pub(crate) fn write_directory(
    image: &mut Image,
    geometry: &Geometry,
    (mut gat, mut hit): (Gat, Hit),
    files: [(Dec, Entry); 2],
    (sectors, mark): (u8, DataMark),
) -> Result<(), FormatError> {
    let mut entries = vec![[0; SECTOR_SIZE]; sectors.saturating_sub(2).into()];
    for ((dec, entry), sector) in files.into_iter().zip(&mut entries) {
        entry.extents().try_for_each(|extent| claim_extent(&mut gat, geometry, extent))?;
        hit[dec] = entry.name().hash_code();
        sector[..entry.0.len()].copy_from_slice(&entry.0);
    }
    let mut directory = (0..=u8::MAX).zip([gat.bytes, hit.0].into_iter().chain(entries));
    directory.try_for_each(|(index, data)| {
        write(image, geometry, geometry.in_directory(index), &data, mark)
    })
}

/// Allocates the granules of an extent whose place is fixed.
///
/// # Errors
/// [`FormatError::GatOverflow`] if one is taken, or off the disk.
pub fn claim_extent(gat: &mut Gat, geometry: &Geometry, extent: Extent) -> Result<(), FormatError> {
    for granule in extent.granules(geometry) {
        if gat.is_taken(granule) {
            return Err(FormatError::GatOverflow);
        }
        gat.set_taken(granule, true);
    }
    Ok(())
}
