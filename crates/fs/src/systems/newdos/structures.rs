//! The first contents of a disk: BOOT/SYS and DIR/SYS.

use newdos_image::{DataMark, Image, ImageError};

use super::{Formatter, SystemSector};
use crate::layout::VERSION;
use crate::systems::blank::{FormatError, Label};
use crate::{
    Attribute, Dec, DosError, Entry, Extent, FileName, Gat, Geometry, Granule, Hit, Lump, Password,
    Protection, RelativeSector, SECTOR_SIZE, SectorData,
};

/// In the GAT: where the map of locked-out granules begins, and so the most lumps that leave room for it.
const LOCKOUT: usize = 0x60;
/// In the GAT: the DOS's version, and two bytes that it does not use.
pub(super) const SIGNATURE: [u8; 3] = [0x82, 0, 0];

impl Formatter {
    /// Writes the boot sectors, the system sector and an empty directory on fresh tracks.
    ///
    /// # Errors
    /// [`FormatError::GatOverflow`] if the directory does not fit, which as in the original shows only after
    /// the first three sectors are written; or the image's refusal.
    pub fn initialize(&self, image: &mut Image, label: &Label) -> Result<(), FormatError> {
        for sector in [0, 1] {
            self.write(image, RelativeSector(sector), &self.boot_sector, DataMark::Fb)?;
        }
        self.write(image, SystemSector::LOCATION, self.system_sector.bytes(), DataMark::Fb)?;

        let geometry = &self.geometry;
        let mut gat = empty_gat(geometry, label);
        let mut hit = Hit([0; SECTOR_SIZE]);
        hit[Dec::EXTRA_SECTORS] = geometry.directory_sectors.saturating_sub(10);
        let mut entries =
            vec![[0; SECTOR_SIZE]; geometry.directory_sectors.saturating_sub(2).into()];
        for ((dec, entry), sector) in own_files(geometry).into_iter().zip(&mut entries) {
            entry.extents().try_for_each(|extent| claim_extent(&mut gat, geometry, extent))?;
            hit[dec] = entry.name().hash_code();
            sector[..entry.0.len()].copy_from_slice(&entry.0);
        }
        let directory = [gat.bytes, hit.0].into_iter().chain(entries);
        for (sector, data) in (geometry.directory().start.0..).zip(directory) {
            self.write(image, RelativeSector(sector), &data, self.directory_mark())?;
        }
        Ok(())
    }

    /// Finds out, without changing it, whether a formatted image can give these sectors the directory's mark.
    ///
    /// # Errors
    /// The container's refusal.
    pub fn check_marks(
        &self,
        image: &Image,
        sectors: impl Iterator<Item = RelativeSector>,
    ) -> Result<(), ImageError> {
        let mut trial = image.clone();
        for sector in sectors {
            if let Err(FormatError::Image(error @ ImageError::CannotHold { .. })) =
                self.write(&mut trial, sector, &[0; SECTOR_SIZE], self.directory_mark())
            {
                return Err(error);
            }
        }
        Ok(())
    }

    fn write(
        &self,
        image: &mut Image,
        sector: RelativeSector,
        data: &SectorData,
        mark: DataMark,
    ) -> Result<(), FormatError> {
        let address = self.geometry.address(sector).ok_or(DosError::TRACK_TOO_HIGH)?;
        Ok(image.write(address, self.geometry.density, data, mark)?)
    }
}

/// Shows the granules from `first` to the disk's end as free, and as not locked out.
pub fn open_granules(gat: &mut Gat, geometry: &Geometry, first: Granule) {
    for granule in (first.0..geometry.granules()).map(Granule) {
        gat.set_taken(granule, false);
        // Not `Gat::set_locked_out`, which takes a map that is still all FFH for none.
        if usize::from(geometry.lumps()) <= LOCKOUT {
            let (lump, index) = geometry.lump_of(granule);
            gat.bytes[LOCKOUT + usize::from(lump.0)] &= !(1 << index);
        }
    }
}

/// Readies the GAT of a disk that grows so much that its map of locked-out granules must serve for allocation.
pub fn drop_lockout_map(gat: &mut Gat, old: &Geometry, new: &Geometry) {
    if usize::from(old.lumps()) <= LOCKOUT && usize::from(new.lumps()) > LOCKOUT {
        gat.bytes[LOCKOUT..2 * LOCKOUT].fill(0xFF);
    }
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

fn empty_gat(geometry: &Geometry, label: &Label) -> Gat {
    let mut gat = Gat::new([0xFF; SECTOR_SIZE], *geometry);
    open_granules(&mut gat, geometry, Granule(0));
    gat.bytes[VERSION..][..SIGNATURE.len()].copy_from_slice(&SIGNATURE);
    label.write_to(&mut gat);
    // An empty command always fits.
    let _ = gat.set_auto_command(b"");
    gat
}

/// BOOT/SYS and DIR/SYS, each with the first slot of an entry sector, and the passwords that every disk has.
fn own_files(geometry: &Geometry) -> [(Dec, Entry); 2] {
    let file = |name: &[u8; 11], protection, [update, access]: [u16; 2], lump, sectors: u8| {
        let mut entry = Entry::primary(FileName(*name), Password(update), 0);
        entry.set_access_password(Password(access));
        entry.set_protection(protection);
        entry.set(Attribute::System, true);
        entry.set(Attribute::Invisible, true);
        entry.set_size(u32::from(sectors) << 8);
        entry.set_extent(
            0,
            Some(Extent { lump, index: 0, count: sectors / geometry.sectors_per_granule }),
        );
        entry
    };
    let (lump, sectors) = (geometry.directory_lump, geometry.directory_sectors);
    [
        (Dec::BOOT, file(b"BOOT    SYS", Protection::EXEC, [0x7F60, 0xB21F], Lump(0), 5)),
        (Dec::DIRECTORY, file(b"DIR     SYS", Protection::READ, [0x1DA7, 0xE5F9], lump, sectors)),
    ]
}
