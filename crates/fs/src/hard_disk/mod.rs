//! Finding the volumes of a hard disk.
//!
//! No table on the disk lists them: each DOS keeps that on the floppy it boots from. So they are found by their boot
//! sectors and directories. Each is then an image, which is mounted as a floppy disk is.
//!
//! ```
//! use newdos_fs::{Geometry, Volume, format::Label, hard_disk};
//! use newdos_image::{HardDisk, Region};
//!
//! let mut disk = HardDisk::blank(2);
//! for (first_head, name) in [(0, *b"WORK    "), (1, *b"GAMES   ")] {
//!     let region = Region { shape: disk.shape(), first_head, heads: 1, skipped: 0, sectors: 960 };
//!     hard_disk::format(&mut disk, region, &Geometry::hard_disk(960), &Label { name, ..Label::default() })?;
//! }
//!
//! let volumes = hard_disk::volumes(&HardDisk::parse(disk.to_bytes()?)?);
//! let games = hard_disk::choose(&volumes, Some("games"))?;
//! assert_eq!(games.region.to_string(), "head 1, cylinders 0-29");
//! assert_eq!(Volume::mount(games.image())?.gat()?.free_granules(), 189);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod blank;
mod choice;
mod directory;
mod find;
mod ldos;
mod newdos;
mod survey;
#[cfg(test)]
mod tests;

use newdos_image::{HardDisk, Image, Region};

pub use blank::format;
pub use choice::{ChoiceError, choose};
pub use find::Doubt;
use find::Find;

use crate::Geometry;

/// One volume of a hard disk.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Partition {
    /// Its place among the disk's volumes, from 0, by where they begin.
    pub number: usize,
    /// Its name, fit to print, unless that is lost or blank.
    pub name: Option<String>,
    /// Its file system, unless the directory is destroyed.
    pub geometry: Option<Geometry>,
    /// Where it lies. That can be a guess if the directory is destroyed.
    pub region: Region,
    /// Why it is only read, if that is so.
    pub doubt: Option<Doubt>,
    disk: HardDisk,
}

impl Partition {
    /// Its sectors.
    pub fn image(&self) -> Image {
        self.disk.volume(self.region)
    }
}

/// The NEWDOS/80, LDOS and LS-DOS volumes of a disk, damaged ones included. Very little of the disk is read.
pub fn volumes(disk: &HardDisk) -> Vec<Partition> {
    let finds = survey::whole_disk(disk);
    let reader = disk.reader();
    let is_cut = finds.iter().any(|find| find.has_lost_its_end(&reader, disk.sectors()));
    let disk = if is_cut { disk.clone().cut_short() } else { disk.clone() };
    let partition = |(number, find): (usize, &Find)| {
        let mut others =
            finds.iter().filter(|other| other.is_proven && other.region != find.region);
        let overlaps = find.is_proven && others.any(|other| other.region.overlaps(&find.region));
        let doubt = find.doubt.or(overlaps.then_some(Doubt::Overlap));
        let is_sound = find.is_proven && doubt.is_none();
        Partition {
            number,
            name: find.name.clone(),
            geometry: find.is_proven.then_some(find.geometry),
            region: find.region,
            doubt,
            disk: if is_sound { disk.clone() } else { disk.clone().only_read() },
        }
    };
    finds.iter().enumerate().map(partition).collect()
}

/// The geometry of the volume that `image` is, if its directory proves it.
pub(crate) fn detect(image: &Image) -> Option<Geometry> {
    find(image).filter(|find| find.is_proven).map(|find| find.geometry)
}

/// The likeliest geometry of the volume that `image` is.
pub(crate) fn guess(image: &Image) -> Option<Geometry> {
    find(image).map(|find| find.geometry)
}

/// A sound volume describes itself. Only a damaged one needs what the others tell.
fn find(image: &Image) -> Option<Find> {
    let (disk, region) = image.hard_disk()?;
    let is_this = |find: &Find| find.region == region;
    let alone = survey::one_place(disk, region.shape, region.locate(0)).filter(is_this);
    alone.or_else(|| survey::whole_disk(disk).into_iter().find(is_this))
}
