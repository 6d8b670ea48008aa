//! What a disk is, and how a real machine reads it.

use std::collections::BTreeSet;

use newdos_fs::pdrive::Pdrive;
use newdos_fs::{Model, Volume, printable};
use serde::Serialize;

use super::bad_sectors::{self, BadSector};
use super::shape::Shape;
use crate::medium::{Disk, Label};
use crate::report::{Remarks, Result};

/// A disk's container, and what is on it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Info {
    /// The kind of image file.
    pub container: String,
    /// Whether the container, or the archive around it, forbids writing.
    pub write_protected: bool,
    /// The cylinders that have a sector.
    pub cylinders: usize,
    /// The sides that have a sector.
    pub sides: usize,
    /// The sectors in the image.
    pub sectors: usize,
    /// `None` if there is no directory.
    #[serde(flatten)]
    pub file_system: Option<FileSystem>,
    /// The sectors that cannot be read, in order.
    pub bad_sectors: Vec<BadSector>,
}

/// A disk's file system as a whole.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FileSystem {
    /// The DOS whose disk it is.
    pub system: String,
    /// Its name, date and free space.
    #[serde(flatten)]
    pub label: Label,
    /// The command that runs when it boots.
    pub auto: Option<String>,
    /// Its files, hidden ones too.
    pub files: usize,
    /// The directory's free slots.
    pub free_entries: Option<usize>,
    /// Its layout.
    pub geometry: Shape,
    /// How NEWDOS/80 reads it.
    pub pdrive: PdriveLines,
}

/// The commands that make drive 1 read a disk; `None` where NEWDOS/80 cannot.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PdriveLines {
    /// On a Model I.
    pub model1: Option<String>,
    /// On a Model III.
    pub model3: Option<String>,
}

impl FileSystem {
    fn of(volume: &Volume) -> Self {
        let geometry = volume.geometry();
        let line = |model| {
            Pdrive::describing(geometry, model)
                .ok()
                .filter(|_| !geometry.is_hard_disk())
                .map(|entry| format!("PDRIVE 0,1,{entry},A"))
        };
        let auto = volume.gat().ok().map(|gat| printable(gat.auto_command()));
        Self {
            system: geometry.system.to_string(),
            label: Label::of(volume),
            auto: auto.filter(|command| !command.is_empty()),
            files: volume.files().count(),
            free_entries: volume.free_slots().ok(),
            geometry: Shape::of(volume),
            pdrive: PdriveLines { model1: line(Model::One), model3: line(Model::Three) },
        }
    }
}

/// Describes any system's disk. That it has no directory is a fault.
///
/// # Errors
/// If nothing but its length suggests that the file is a disk at all.
pub fn describe(disk: &Disk, remarks: &mut Remarks) -> Result<Info> {
    if let Some(cause) = disk.missing_directory().filter(|cause| cause.is_no_disk()) {
        return Err(disk.error(cause));
    }
    let image = disk.volume().image();
    let volume = disk.with_directory().map_err(|error| remarks.fault(error)).ok();
    let (cylinders, sides, sectors) = extent(disk.volume());
    Ok(Info {
        container: image.container().to_string(),
        write_protected: image.is_write_protected() || disk.protection().is_some(),
        cylinders,
        sides,
        sectors,
        file_system: volume.map(FileSystem::of),
        bad_sectors: bad_sectors::find(image, volume),
    })
}

/// The cylinders, the sides and the sectors of the image.
fn extent(volume: &Volume) -> (usize, usize, usize) {
    let image = volume.image();
    if let Some((_, region)) = image.hard_disk() {
        let shape = Shape::of(volume);
        return (shape.tracks.into(), shape.sides.into(), region.sectors.into());
    }
    let (cylinders, sides): (BTreeSet<_>, BTreeSet<_>) = image.tracks().unzip();
    let sectors = image.tracks().flat_map(|(cylinder, side)| image.ids(cylinder, side)).count();
    (cylinders.len(), sides.len(), sectors)
}
