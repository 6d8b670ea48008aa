//! A disk's name, date and free space.

use newdos_fs::{Gat, SECTOR_SIZE, Volume, printable};
use serde::Serialize;

/// What the GAT says of the disk as a whole. All of it is `None` if the GAT is lost.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Label {
    /// The disk's name.
    pub name: Option<String>,
    /// The disk's date, as it is stored.
    pub date: Option<String>,
    /// The granules that are free.
    pub free_granules: Option<u16>,
    /// What those hold.
    pub free_bytes: Option<usize>,
}

impl Label {
    pub(crate) fn of(volume: &Volume) -> Self {
        let gat = volume.gat().ok();
        let free_granules = gat.as_ref().map(Gat::free_granules);
        let granule = usize::from(volume.geometry().sectors_per_granule) * SECTOR_SIZE;
        Self {
            name: gat.as_ref().map(|gat| printable(&gat.name())),
            date: gat.as_ref().map(|gat| printable(&gat.date())),
            free_granules,
            free_bytes: free_granules.map(|free| usize::from(free) * granule),
        }
    }
}
