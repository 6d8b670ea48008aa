//! The first contents of a disk: BOOT/SYS and DIR/SYS.

use newdos_image::{DataMark, Image, ImageError};

use super::{Formatter, SystemSector};
use crate::layout::VERSION;
use crate::systems::blank::{FormatError, Label, own_file, write, write_directory};
use crate::{
    Dec, Entry, Extent, Gat, Geometry, Granule, Hit, Lump, Password, Protection, RelativeSector,
    SECTOR_SIZE,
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
            write(image, &self.geometry, RelativeSector(sector), &self.boot_sector, DataMark::Fb)?;
        }
        write(
            image,
            &self.geometry,
            SystemSector::LOCATION,
            self.system_sector.bytes(),
            DataMark::Fb,
        )?;

        let geometry = &self.geometry;
        let tables = (empty_gat(geometry, label), empty_hit(geometry));
        let length = (geometry.directory_sectors, self.directory_mark());
        write_directory(image, geometry, tables, own_files(geometry), length)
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
                write(&mut trial, &self.geometry, sector, &[0; SECTOR_SIZE], self.directory_mark())
            {
                return Err(error);
            }
        }
        Ok(())
    }
}

/// Shows the granules from `first` to the disk's end as free, and as not locked out.
pub fn open_granules(gat: &mut Gat, geometry: &Geometry, first: Granule) {
    let mut shaped = Gat::new(gat.bytes, *geometry);
    shaped.open_from(first);
    gat.bytes = shaped.bytes;
}

/// Readies the GAT of a disk that grows so much that its map of locked-out granules must serve for allocation.
pub fn drop_lockout_map(gat: &mut Gat, old: &Geometry, new: &Geometry) {
    if usize::from(old.lumps()) <= LOCKOUT && usize::from(new.lumps()) > LOCKOUT {
        gat.bytes[LOCKOUT..2 * LOCKOUT].fill(0xFF);
    }
}

pub(super) fn empty_gat(geometry: &Geometry, label: &Label) -> Gat {
    let mut gat = Gat::new([0xFF; SECTOR_SIZE], *geometry);
    gat.open_from(Granule(0));
    gat.bytes[VERSION..][..SIGNATURE.len()].copy_from_slice(&SIGNATURE);
    label.write_to(&mut gat);
    gat.clear_auto_command(0xFF);
    gat
}

pub(super) fn empty_hit(geometry: &Geometry) -> Hit {
    let mut hit = Hit([0; SECTOR_SIZE]);
    hit[Dec::EXTRA_SECTORS] = geometry.directory_sectors.saturating_sub(10);
    hit
}

/// BOOT/SYS and DIR/SYS, each with the first slot of an entry sector, and the passwords that every disk has.
pub(crate) fn own_files(geometry: &Geometry) -> [(Dec, Entry); 2] {
    let file = |name, protection, passwords: [u16; 2], lump, sectors: u8| {
        let count = sectors.div_ceil(geometry.sectors_per_granule.max(1));
        own_file(
            name,
            protection,
            passwords.map(Password),
            sectors,
            Extent { lump, index: 0, count },
        )
    };
    let (lump, sectors) = (geometry.directory_lump, geometry.directory_sectors);
    [
        (Dec::BOOT, file(b"BOOT    SYS", Protection::EXEC, [0x7F60, 0xB21F], Lump(0), 5)),
        (Dec::DIRECTORY, file(b"DIR     SYS", Protection::READ, [0x1DA7, 0xE5F9], lump, sectors)),
    ]
}
