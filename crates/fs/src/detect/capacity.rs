//! How many tracks a file system has, and how well its GAT fits a geometry.

use std::cmp::Reverse;

use super::evidence::Evidence;
use super::survey::USUAL_TRACKS;
use crate::layout::{VERSION, without_overrun};
use crate::systems::newdos::SystemSector;
use crate::{Geometry, MAX_LUMPS, SectorData, System};

/// A disk of up to this many lumps has a second table, of locked-out granules, where a larger one goes on allocating.
const SMALL_DISK: usize = 0x60;

/// What the extents claim.
struct Claims {
    /// One byte a lump, like the GAT.
    owned: [u8; 256],
    /// The extents that begin outside their lump, and the granules claimed twice.
    faults: u32,
}

impl Claims {
    fn of(evidence: &Evidence, geometry: &Geometry) -> Self {
        let mut claims = Self { owned: [0; 256], faults: 0 };
        for extent in evidence.entries.iter().flat_map(|entry| entry.extents()) {
            claims.faults += u32::from(extent.index >= geometry.granules_per_lump);
            for (lump, index) in extent.granules(geometry).map(|granule| geometry.lump_of(granule))
            {
                let byte = &mut claims.owned[usize::from(lump.0)];
                claims.faults += u32::from(*byte >> index & 1);
                *byte |= 1 << index;
            }
        }
        claims
    }
}

/// The track count of the file system, and a count of the disagreements between it, the GAT and the extents.
/// `shape.tracks` is what the image has, which can be more or less.
pub(super) fn measure(evidence: &Evidence, shape: &Geometry) -> (u8, u32) {
    let claims = Claims::of(evidence, shape);
    let in_use = tracks_for(shape, &claims.owned[..shape.lumps().into()]);
    let physical = without_overrun(shape.tracks).max(in_use);
    let Some(gat) = evidence.gat.filter(is_gat) else { return (physical, claims.faults) };
    let mask = lump_mask(shape.granules_per_lump.into());
    let free: [u8; MAX_LUMPS as usize] = std::array::from_fn(|lump| !gat[lump] & mask);
    let strays: u32 = gat[..MAX_LUMPS.into()].iter().map(|byte| (!byte & !mask).count_ones()).sum();

    let by_table = |table: &[u8]| match tracks_for(shape, table) {
        0 => physical,
        // An image can lack its last tracks, but a damaged GAT also seems to go on and on.
        tracks if tracks > shape.tracks && strays > 8 => physical,
        // Tracks too short to add a granule leave no trace in the GAT.
        tracks
            if (Geometry { tracks, ..*shape }).granules() == shape.granules()
                && shape.lumps() < MAX_LUMPS as u8 =>
        {
            shape.tracks
        }
        tracks => with_locked_tail(tracks.max(in_use), shape),
    };
    let (allocation, lockout) = free.split_at(SMALL_DISK);
    let by_lockout =
        by_table(if lockout.iter().any(|&byte| byte != 0) { lockout } else { allocation });
    let by_both = (usize::from(shape.lumps()) > SMALL_DISK).then(|| by_table(&free));
    let judged = [by_lockout].into_iter().chain(by_both).map(|tracks| {
        let geometry = Geometry { tracks, ..*shape };
        let absent = geometry.granules().saturating_sub(shape.granules());
        (
            tracks,
            claims.faults + strays + u32::from(absent) + disagreements(&geometry, &free, &claims),
        )
    });
    // The empty upper half of a disk of 192 lumps is also a perfect lockout table for its lower half. The image's
    // tracks then count, unless the disk's PDRIVE table knows only the smaller size.
    let unlisted = |tracks| {
        let entry = |table: &SystemSector| table.entry_for(&Geometry { tracks, ..*shape });
        evidence.table.as_ref().and_then(entry).is_none()
    };
    let best = judged.min_by_key(|&(tracks, faults)| (faults, unlisted(tracks), Reverse(tracks)));
    best.unwrap_or((physical, 0))
}

/// A wiped sector has no say. A GAT has NEWDOS/80's version, or the bytes before the version set and a name after it.
fn is_gat(sector: &SectorData) -> bool {
    let gap = &sector[MAX_LUMPS.into()..VERSION];
    let gap_is_set = 2 * gap.iter().filter(|&&byte| byte == 0xFF).count() > gap.len();
    System::Newdos.rules().signed(sector, &[])
        || gap_is_set && sector[VERSION..].iter().any(|&byte| byte != 0xFF)
}

/// The bits of a lump's first `granules` granules.
fn lump_mask(granules: usize) -> u8 {
    ((1_u16 << granules.min(8)) - 1) as u8
}

/// The fewest tracks that hold every granule whose bit is set.
fn tracks_for(shape: &Geometry, table: &[u8]) -> u8 {
    let Some(lump) = table.iter().rposition(|&byte| byte != 0) else { return 0 };
    let granules = lump as u32 * u32::from(shape.granules_per_lump) + table[lump].ilog2() + 1;
    let sectors = granules * u32::from(shape.sectors_per_granule);
    u8::try_from(sectors.div_ceil(shape.sectors_per_track.max(1).into())).unwrap_or(u8::MAX)
}

/// Flawed last tracks are locked out, which looks like their absence. If the image has them, they count.
/// One track short is no flaw where track 0 lies outside the count: that fills a drive exactly.
fn with_locked_tail(tracks: u8, shape: &Geometry) -> u8 {
    let falls_short = |usual: u8| (usual - 2..usual - shape.first_track).contains(&tracks);
    USUAL_TRACKS
        .into_iter()
        .find(|&usual| usual <= shape.tracks && falls_short(usual))
        .unwrap_or(tracks)
}

/// The granules that are free though owned or past the end, or taken though not owned.
fn disagreements(geometry: &Geometry, free: &[u8], claims: &Claims) -> u32 {
    let table = if usize::from(geometry.lumps()) > SMALL_DISK { free } else { &free[..SMALL_DISK] };
    let (granules, lump_size) =
        (usize::from(geometry.granules()), usize::from(geometry.granules_per_lump));
    let per_lump = claims.owned.iter().enumerate().map(|(lump, owned)| {
        let existing = lump_mask(granules.saturating_sub(lump * lump_size).min(lump_size));
        let free = table.get(lump).copied().unwrap_or(0);
        ((existing & !owned) ^ free).count_ones() + (owned & !existing).count_ones()
    });
    per_lump.sum()
}
