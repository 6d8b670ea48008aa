//! LDOS and LS-DOS volumes.
//!
//! A volume takes some neighbouring heads over a range of cylinders. Its lump is those heads' tracks on one cylinder,
//! or on two if it would otherwise have more than 203 lumps. The directory fills the lump that the boot sector names.

use std::cmp::Reverse;
use std::ops::Range;

use newdos_image::{Region, SectorReader, Shape};

use super::directory::{Directory, IMPOSSIBLE};
use super::find::{Doubt, Find};
use super::newdos;
use crate::layout::VERSION;
use crate::{Gat, Geometry, Lump, SECTOR_SIZE, SectorData, System};

const MAX_LUMPS: u16 = 203;
const MAX_LUMP_SECTORS: u32 = 256;
const MAX_GRANULE_SECTORS: u32 = 32;
const MAX_DIRECTORY_SECTORS: u32 = 34;

/// The cylinders that a lump may span.
const SPANS: [u32; 2] = [1, 2];

const VERSIONS: Range<u8> = 0x50..0x70;
const LDOS_53: u8 = 0x53;

/// In the GAT: the number of lumps less 35.
const LUMPS: usize = 0xCC;
/// In the GAT: a cylinder's granules less 1 in bits 0 to 2, and [`DOUBLED`].
const CONFIGURATION: usize = 0xCD;
/// In the GAT since LDOS 5.3 and TRSDOS 6.2: 03H, three letters, and the last seven bytes of the drive's code table.
const MEDIA: usize = 0xF5;

/// A lump spans two cylinders.
const DOUBLED: u8 = 0x20;
/// In the configuration: the volume has no system, and its files have times.
const DATA_WITH_TIMES: u8 = 0x88;
/// In the code table's byte 3.
const HARD_DISK: u8 = 0x08;

/// A track where a volume may begin.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub(super) shape: Shape,
    pub(super) sector: u32,
    /// The heads from there up to the next volume's, or to the last.
    pub(super) free_heads: u8,
}

impl Start {
    fn region(self, heads: u8, sectors: u16) -> Region {
        let (cylinder, first_head) = self.shape.track_of(self.sector);
        let skipped = cylinder.saturating_mul(self.width(heads));
        Region { shape: self.shape, first_head, heads, skipped, sectors }
    }

    /// The sectors of one cylinder under `heads`.
    fn width(self, heads: u8) -> u32 {
        u32::from(heads) * u32::from(self.shape.sectors_per_track)
    }
}

/// What can be read of a directory before its heads are known: the track that begins at `sector`.
pub(super) fn first_track(reader: &SectorReader, shape: Shape, sector: u32) -> Directory {
    let track = Start { shape, sector, free_heads: 1 }.region(1, shape.sectors_per_track);
    Directory::new(&reader.sectors(&track, 0..MAX_DIRECTORY_SECTORS))
}

/// Where volumes would begin whose directory, in `lump`, is at `sector`.
pub(super) fn starts_for(shape: Shape, sector: u32, lump: Lump) -> impl Iterator<Item = u32> {
    SPANS.into_iter().filter_map(move |span| sector.checked_sub(distance(shape, lump, span)))
}

fn distance(shape: Shape, lump: Lump, span: u32) -> u32 {
    shape.start_of(u32::from(lump.0) * span, 0)
}

/// The volume at `start` with its directory in `lump`, in the layout that fits best.
pub(super) fn examine(reader: &SectorReader, start: Start, lump: Lump) -> Option<Find> {
    let mut finds = Vec::new();
    for span in SPANS {
        let at = start.sector.saturating_add(distance(start.shape, lump, span));
        let directory = first_track(reader, start.shape, at);
        let version = directory.gat().map(|gat| gat[VERSION]);
        if directory.is_at(lump) && version != Some(newdos::VERSION_NUMBER) {
            let foreign = version.is_some_and(|version| !VERSIONS.contains(&version));
            let doubt = foreign.then_some(Doubt::System);
            finds.extend(layouts(start, span, lump, &directory).map(|find| Find { doubt, ..find }));
        }
    }
    // Drivers give a volume all the heads that are left to it, so that settles what an empty one leaves open.
    let rank = |find: &Find| (find.misfit, Reverse(find.region.heads));
    let mut best = finds.iter().min_by_key(|find| rank(find))?.clone();
    let rivals = finds.iter().filter(|find| find.misfit == best.misfit);
    if rivals.count() > 1 && (best.name.is_none() || best.region.heads < start.free_heads) {
        best.doubt = Some(Doubt::Extent);
    }
    Some(best)
}

/// The layout to expect of a volume whose directory is destroyed, if it has `cylinders` to itself at most.
pub(super) fn guess(start: Start, lump: Lump, cylinders: u32) -> Option<(Region, Geometry)> {
    // Formatters put the directory in the middle.
    let lumps = (2 * u16::from(lump.0) + 1).min(MAX_LUMPS);
    let is_doubled = cylinders > MAX_LUMPS.into() && cylinders >= 4 * u32::from(lump.0);
    let span =
        if is_doubled && start.width(start.free_heads) * 2 <= MAX_LUMP_SECTORS { 2 } else { 1 };
    let lumps = lumps.min(u16::try_from(cylinders / span).unwrap_or(u16::MAX)).max(1);
    let heads = (1..=start.free_heads).rev();
    let mut shapes = heads.flat_map(|heads| (1..=8).rev().map(move |granules| (heads, granules)));
    shapes.find_map(|(heads, granules)| {
        let geometry = geometry(start.width(heads) * span, granules, lump, lumps)?;
        Some((start.region(heads, geometry.sectors() as u16), geometry))
    })
}

fn geometry(lump_sectors: u32, granules: u8, directory_lump: Lump, lumps: u16) -> Option<Geometry> {
    let granule = lump_sectors / u32::from(granules);
    let possible = lump_sectors <= MAX_LUMP_SECTORS
        && (1..=MAX_GRANULE_SECTORS).contains(&granule)
        && lump_sectors.is_multiple_of(granules.into());
    possible.then(|| Geometry {
        system: System::Ldos,
        sectors_per_granule: granule as u8,
        granules_per_lump: granules,
        directory_lump,
        directory_sectors: lump_sectors.min(MAX_DIRECTORY_SECTORS) as u8,
        ..Geometry::hard_disk(lumps.min(MAX_LUMPS) * lump_sectors as u16)
    })
}

/// Every number of heads with every way to divide their lump, each judged by the directory.
fn layouts(
    start: Start,
    span: u32,
    lump: Lump,
    directory: &Directory,
) -> impl Iterator<Item = Find> {
    let all_heads = start.shape.heads - start.shape.track_of(start.sector).1;
    let shapes = (1..=all_heads).flat_map(|heads| (1..=8).map(move |granules| (heads, granules)));
    shapes.filter_map(move |(heads, granules)| {
        let sectors = start.width(heads) * span;
        let longest = geometry(sectors, granules, lump, MAX_LUMPS)?;
        let geometry = geometry(sectors, granules, lump, count_lumps(directory, &longest))?;
        let mut find =
            Find::new(start.region(heads, geometry.sectors() as u16), geometry, directory);
        let own_length = directory.own_entry().map(|(entry, _)| entry.sectors());
        find.misfit += u32::from(heads > start.free_heads)
            + u32::from(own_length.is_some_and(|own| own != geometry.directory_sectors.into()))
            + directory.gat().map_or(0, |gat| misfit_of_gat(gat, &geometry, span));
        Some(find)
    })
}

/// The GAT tells the number of lumps in up to three ways. If no two agree, the least keeps clear of the next volume.
fn count_lumps(directory: &Directory, longest: &Geometry) -> u16 {
    let in_use = directory.granules_in_use(longest).div_ceil(longest.granules_per_lump.into());
    let least = u16::from(longest.directory_lump.0) + 1;
    let Some(gat) = directory.gat() else { return in_use.max(least) };
    let with_room = gat[..MAX_LUMPS.into()].iter().rposition(|&byte| byte != 0xFF);
    let by_table = with_room.map_or(0, |last| last as u16 + 1).max(in_use).max(least);
    let by_count = u16::from(gat[LUMPS].wrapping_add(35));
    let by_media = media(gat, longest.directory_lump).map(|media| u16::from(media.last_lump) + 1);
    let counts = [by_table, by_count].into_iter().chain(by_media);
    let counts = counts.filter(|count| (least..=MAX_LUMPS).contains(count));
    let votes = |count: u16| counts.clone().filter(|&other| other == count).count();
    counts.clone().min_by_key(|&count| (Reverse(votes(count)), count)).unwrap_or(least)
}

/// What the GAT keeps of the drive's code table.
struct Media {
    last_lump: u8,
    sectors_per_granule: u8,
}

fn media(gat: &SectorData, directory: Lump) -> Option<Media> {
    let [0x03, _, _, _, kind, _, _, last_lump, _, allocation, lump] = gat[MEDIA..] else {
        return None;
    };
    let sectors_per_granule = (allocation & 0x1F) + 1;
    (kind & HARD_DISK != 0 && lump == directory.0)
        .then_some(Media { last_lump, sectors_per_granule })
}

/// How much of what the GAT says of its drive is at odds with `geometry`.
fn misfit_of_gat(gat: &SectorData, geometry: &Geometry, span: u32) -> u32 {
    let is_doubled = gat[CONFIGURATION] & DOUBLED != 0;
    let granules = ((gat[CONFIGURATION] & 7) + 1) << u8::from(is_doubled);
    let size = media(gat, geometry.directory_lump).map(|media| media.sectors_per_granule);
    let faults = u32::from(granules != geometry.granules_per_lump)
        + u32::from(span == 2 && !is_doubled)
        + u32::from(size.is_some_and(|size| size != geometry.sectors_per_granule));
    // A driver that takes the whole of a long cylinder as one lump may call it doubled too.
    2 * IMPOSSIBLE * faults + u32::from(span == 1 && is_doubled)
}

/// Marks the GAT of a new volume as LDOS 5.3's, and makes its sector 2. `None` if no driver can have the volume.
pub(super) fn describe(region: &Region, given: &Geometry, gat: &mut Gat) -> Option<SectorData> {
    let Geometry { sectors_per_granule: granule, granules_per_lump: granules, .. } = *given;
    let (lump_sectors, lumps) = (u32::from(granule) * u32::from(granules), given.lumps());
    let width = u32::from(region.heads) * u32::from(region.shape.sectors_per_track);
    let span = SPANS.into_iter().find(|span| width * span == lump_sectors)?;
    let possible = (1..=8).contains(&granules)
        && u32::from(granules).is_multiple_of(span)
        && geometry(lump_sectors, granules, given.directory_lump, lumps.into()) == Some(*given)
        && given.sectors() == region.sectors.into()
        && region.skipped.is_multiple_of(width)
        && region.first_head.checked_add(region.heads)? <= region.shape.heads.min(8);
    possible.then(|| {
        let (doubled, granules) = (if span == 2 { DOUBLED } else { 0 }, granules / span as u8 - 1);
        gat.bytes[lumps.into()..VERSION].fill(0xFF);
        gat.bytes[VERSION] = LDOS_53;
        gat.bytes[LUMPS] = lumps.wrapping_sub(35);
        gat.bytes[CONFIGURATION] = DATA_WITH_TIMES | doubled | granules;
        let code_table = [
            HARD_DISK,
            doubled | region.first_head,
            (region.skipped / lump_sectors) as u8,
            lumps.wrapping_sub(1),
            (region.heads - 1) << 5 | (region.shape.sectors_per_track - 1) as u8,
            granules << 5 | (granule - 1),
            given.directory_lump.0,
        ];
        gat.bytes[MEDIA..].copy_from_slice(&[&b"\x03LSI"[..], &code_table].concat());
        let mut configuration = [0; SECTOR_SIZE];
        configuration[0] = LDOS_53;
        configuration
    })
}
