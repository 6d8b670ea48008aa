//! NEWDOS/80, and those that share its layout. Granules have five sectors, and lumps ignore the tracks.

mod boot;
mod formatter;
mod options;
mod structures;
mod system_sector;
mod tracks;

pub use formatter::Formatter;
pub use options::{Flag, Number};
pub(crate) use structures::own_files;
pub use structures::{drop_lockout_map, open_granules};
pub use system_sector::SystemSector;

use super::blank::Label;
use super::rules::{Allocation, Conventions, Marks, Rules};
use crate::layout::{Probe, VERSION};
use crate::{Dec, Entry, Geometry, Hit, SECTOR_SIZE, SectorData};

/// The lengths that a directory can have.
const LENGTHS: [u8; 5] = [10, 15, 20, 25, 30];

pub(super) struct Newdos;

impl Rules for Newdos {
    fn conventions(&self) -> &'static Conventions {
        &Conventions {
            marks: Marks::Directory,
            allocation: Allocation::NEWDOS,
            lacks: &[],
            dated: false,
            strict: true,
        }
    }

    fn layouts(&self, shape: &Geometry) -> Vec<Geometry> {
        let sizes = (2..=8).chain([1]);
        sizes.map(|granules_per_lump| Geometry { granules_per_lump, ..*shape }).collect()
    }

    fn signed(&self, gat: &SectorData, _: &[Entry]) -> bool {
        gat[VERSION] == structures::SIGNATURE[0]
    }

    /// The HIT's word stands, as it does for the DOS, unless it would hide files or take in a file's data.
    fn directory_length(&self, disk: Probe, hit: Option<&Hit>, own: Option<&Entry>) -> u8 {
        let valid = |length: &u8| LENGTHS.contains(length);
        let is_marked = |index| disk.is_marked(disk.geometry.in_directory(index));
        let has_files = |range| disk.entries(range).iter().any(|(_, entry)| entry.is_named_file());
        let by_hit = hit.and_then(|hit| hit[Dec::EXTRA_SECTORS].checked_add(10)).filter(valid);
        let by_extent =
            own.and_then(|own| own.extents().next()).map(|extent| 5 * extent.count).filter(valid);
        match (by_hit, by_extent) {
            (Some(short), Some(long)) if short < long && has_files(short..long) => long,
            (Some(long), Some(short)) if short < long && !is_marked(short) => short,
            (Some(length), _) | (None, Some(length)) => length,
            (None, None) => LENGTHS.into_iter().find(|&length| !is_marked(length)).unwrap_or(10),
        }
    }

    fn blank_sector(&self, geometry: &Geometry, index: u8, _: &[Entry]) -> Option<SectorData> {
        Some(match index {
            0 => structures::empty_gat(geometry, &Label::default()).bytes,
            1 => structures::empty_hit(geometry).0,
            _ => [0; SECTOR_SIZE],
        })
    }
}
