//! The sectors that cannot be read.

use newdos_fs::{DosError, RelativeSector, Volume};
use newdos_image::{Address, Image};
use serde::Serialize;

use super::map::granule_map;

/// A sector that cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[non_exhaustive]
pub struct BadSector {
    /// The position of the head.
    pub cylinder: u8,
    /// The head.
    pub side: u8,
    /// The number in the sector's ID.
    pub sector: u8,
    /// `bad CRC` or `missing`.
    pub fault: &'static str,
    /// The granule's owner. `None` outside the file system.
    pub owner: Option<String>,
    /// The granule's number. `None` outside the file system.
    pub granule: Option<u32>,
}

/// The sectors anywhere in the image that fail a CRC, and those that the file system lacks.
pub(super) fn find(image: &Image, volume: Option<&Volume>) -> Vec<BadSector> {
    let bad = |Address { cylinder, side, sector }, fault| BadSector {
        cylinder,
        side,
        sector,
        fault,
        owner: None,
        granule: None,
    };
    let failing = image.sectors().filter(|sector| !sector.crc_ok || !sector.id_crc_ok);
    let mut found: Vec<_> = failing.map(|sector| bad(sector.id.address, "bad CRC")).collect();
    if let Some(volume) = volume {
        let (geometry, owners) = (volume.geometry(), granule_map(volume));
        for sector in (0..geometry.sectors()).map(RelativeSector) {
            let (Err(error), Some(address)) =
                (volume.read_sector(sector), geometry.address(sector))
            else {
                continue;
            };
            let granule = sector.0 / u32::from(geometry.sectors_per_granule.max(1));
            let owner = owners.get(granule as usize).map(ToString::to_string);
            let fault = if error == DosError::READ_PARITY { "bad CRC" } else { "missing" };
            found.retain(|other| *other != bad(address, "bad CRC"));
            let granule = owner.is_some().then_some(granule);
            found.push(BadSector { owner, granule, ..bad(address, fault) });
        }
    }
    found.sort();
    found
}
