//! NEWDOS/80 2.5 volumes.
//!
//! A volume is any run of sectors under some neighbouring heads, with granules and lumps of any size. FORMAT copies the
//! system's PDRIVE table to the volume's sector 2, with the volume's own entry first.

use newdos_image::{Region, SectorReader, Shape};

use super::directory::{Directory, IMPOSSIBLE};
use super::find::{Doubt, Find};
use crate::layout::VERSION;
use crate::{Dec, Gat, Geometry, Granule, Hit, Lump, MAX_LUMPS, SECTOR_SIZE, SectorData};

const TABLE_SECTOR: u32 = 2;
const ENTRIES: usize = 10;

/// In the table's sector: three bytes for each entry, the sectors under its heads that come before its volume.
const SKIPPED: usize = 0xB2;
/// In the table's sector, with its value.
const SIGNATURE: (usize, u8) = (0xEF, 0xA5);

/// In the GAT.
pub(super) const VERSION_NUMBER: u8 = 0x82;

/// Byte 2 of every hard disk's entry.
const UNIT_FLAGS: u8 = 0x1C;
/// In the interface flags of an entry.
const HARD_DISK: u8 = 0x40;

/// The granules that [`search`] tries. With lumps of eight, 43 sectors are enough for the largest volume.
const SEARCHED_GRANULES: std::ops::RangeInclusive<u8> = 1..=64;

/// A GAT of up to this many lumps has a lockout table after them.
const SMALL_VOLUME: u16 = MAX_LUMPS / 2;

/// Where an entry of a PDRIVE table says that a volume lies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Layout {
    pub(super) region: Region,
    pub(super) geometry: Geometry,
}

impl Layout {
    pub(super) fn start(&self) -> u32 {
        self.region.locate(0)
    }

    /// Judges the entry by the directory that lies there. Users edit tables, so the size is held against the GAT too,
    /// and a tail of which that knows nothing may be the next volume's.
    pub(super) fn judge(&self, reader: &SectorReader) -> Find {
        let Self { mut region, mut geometry } = *self;
        let directory = Directory::of(reader, &region, &geometry);
        let table =
            if u16::from(geometry.lumps()) > SMALL_VOLUME { MAX_LUMPS } else { SMALL_VOLUME };
        let (given, shown) = (geometry.granules(), granules_within(&directory, &geometry, table));
        if directory.gat().is_some() && shown + u16::from(geometry.granules_per_lump) < given {
            region.sectors = shown * u16::from(geometry.sectors_per_granule);
            geometry = with_sectors(geometry, region.sectors);
        }
        let mut find = Find::new(region, geometry, &directory);
        find.misfit += if shown > given { IMPOSSIBLE } else { u32::from(shown < given) };
        find
    }
}

/// The number of granules up to the last that is owned, or that is free in the GAT's first `lumps`.
fn granules_within(directory: &Directory, geometry: &Geometry, lumps: u16) -> u16 {
    let longest = with_sectors(*geometry, u16::MAX);
    let gat = directory.gat().map(|gat| Gat::new(*gat, longest));
    let is_free = |&at: &u16| gat.as_ref().is_some_and(|gat| !gat.is_taken(Granule(at)));
    let last_free = (0..lumps * u16::from(geometry.granules_per_lump)).rfind(is_free);
    last_free.map_or(0, |last| last + 1).max(directory.granules_in_use(&longest))
}

fn with_sectors(geometry: Geometry, sectors: u16) -> Geometry {
    let Geometry { tracks, sectors_per_track, .. } = Geometry::hard_disk(sectors);
    Geometry { tracks, sectors_per_track, ..geometry }
}

/// The hard-disk entries in the table of the volume that begins at `start`. Some may be stale, or another drive's.
pub(super) fn table(reader: &SectorReader, shape: Shape, start: u32) -> Vec<Layout> {
    // At the end of a track, the place of sector 2 depends on the heads, which only the table tells.
    let (cylinder, head) = shape.track_of(start);
    let past = (start + TABLE_SECTOR).checked_sub(shape.start_of(cylinder, head + 1));
    let wrapped = past.into_iter().flat_map(|past| {
        (0..=head).map(move |first_head| shape.start_of(cylinder + 1, first_head) + past)
    });
    let places = std::iter::once(start + TABLE_SECTOR).chain(wrapped);
    let sectors = places.filter_map(|at| reader.sector(at));
    let tables = sectors.filter(|sector| sector[SIGNATURE.0] == SIGNATURE.1);
    tables.flat_map(|table| (0..ENTRIES).filter_map(move |n| entry(&table, n, shape))).collect()
}

fn entry(table: &SectorData, number: usize, shape: Shape) -> Option<Layout> {
    let &[_, _, _, granule, track, lump, heads, _, first, length, low, high, _, interface, _, _] =
        table.as_chunks::<16>().0.get(number)?;
    let &[one, two, three] = table[SKIPPED..].as_chunks::<3>().0.get(number)?;
    let region = Region {
        shape,
        first_head: heads >> 3 & 7,
        heads: (heads & 7) + 1,
        skipped: u32::from_le_bytes([one, two, three, 0]),
        sectors: u16::from_le_bytes([low, high]),
    };
    let geometry = Geometry {
        sectors_per_granule: granule,
        granules_per_lump: lump,
        directory_lump: Lump(first),
        directory_sectors: length,
        ..Geometry::hard_disk(region.sectors)
    };
    let possible = interface & HARD_DISK != 0
        && u16::from(track) == shape.sectors_per_track
        && region.first_head + region.heads <= shape.heads
        && (1..=8).contains(&lump)
        && granule > 0
        && (3..=34).contains(&length)
        && geometry.directory().end.0 <= geometry.sectors();
    possible.then_some(Layout { region, geometry })
}

/// Marks the tables of a new volume as NEWDOS/80's, and makes its sector 2. `None` if no entry can describe it.
pub(super) fn describe(
    region: &Region,
    geometry: &Geometry,
    gat: &mut Gat,
    hit: &mut Hit,
) -> Option<SectorData> {
    let Geometry { sectors_per_granule: granule, granules_per_lump: lump, .. } = *geometry;
    let (first, length) = (geometry.directory_lump.0, geometry.directory_sectors);
    let (track, heads) = (region.shape.sectors_per_track as u8, region.heads.checked_sub(1)?);
    let last_cylinder = region.shape.track_of(region.locate(region.sectors.into())).0;
    let mut table = [0; SECTOR_SIZE];
    table[..16].copy_from_slice(
        &[
            [first, geometry.lumps(), UNIT_FLAGS, granule],
            [track, lump, region.first_head << 3 | heads, 0],
            [first, length, region.sectors as u8, (region.sectors >> 8) as u8],
            [0, HARD_DISK, (last_cylinder + 1) as u8, ((last_cylinder + 1) >> 8) as u8],
        ]
        .concat(),
    );
    table[SKIPPED..][..3].copy_from_slice(&region.skipped.to_le_bytes()[..3]);
    table[SIGNATURE.0] = SIGNATURE.1;
    gat.bytes[VERSION..][..3].copy_from_slice(&[VERSION_NUMBER, 0, 0]);
    hit[Dec::EXTRA_SECTORS] = length.checked_sub(10).filter(|_| length <= 33)?;
    let layout = Layout { region: *region, geometry: *geometry };
    (entry(&table, 0, region.shape) == Some(layout)).then_some(table)
}

/// The volume at `start`, with its directory in `lump`, of which no table tells. Its end can only be inferred.
pub(super) fn search(
    reader: &SectorReader,
    shape: Shape,
    (start, lump): (u32, Lump),
    is_taken: impl Fn(u32) -> bool,
) -> Option<Find> {
    let (cylinder, first_head) = shape.track_of(start);
    let mut finds = Vec::new();
    for heads in 1..=shape.heads - first_head {
        let width = u32::from(heads) * u32::from(shape.sectors_per_track);
        let skipped = cylinder * width + start - shape.start_of(cylinder, first_head);
        let region = Region { shape, first_head, heads, skipped, sectors: u16::MAX };
        for (granule, granules) in SEARCHED_GRANULES.flat_map(|a| (2..=8).map(move |b| (a, b))) {
            let geometry = Geometry {
                sectors_per_granule: granule,
                granules_per_lump: granules,
                directory_lump: lump,
                directory_sectors: 4,
                ..Geometry::hard_disk(u16::MAX)
            };
            if is_taken(region.locate(geometry.directory().start.0)) {
                continue;
            }
            let directory = Directory::of(reader, &region, &geometry);
            if let Some((own, _)) =
                directory.own_entry().filter(|_| is_ours(&directory) && directory.is_at(lump))
            {
                let directory_sectors = own.sectors().clamp(4, 34) as u8;
                finds.push(measure(reader, region, Geometry { directory_sectors, ..geometry }));
            }
        }
    }
    finds.into_iter().min_by_key(|find| find.misfit)
}

fn is_ours(directory: &Directory) -> bool {
    directory.gat().is_none_or(|gat| gat[VERSION] == VERSION_NUMBER)
}

/// Ends an overlong layout after its last granule that is free or owned.
fn measure(reader: &SectorReader, region: Region, longest: Geometry) -> Find {
    let directory = Directory::of(reader, &region, &longest);
    let small = SMALL_VOLUME * u16::from(longest.granules_per_lump);
    let granules = match granules_within(&directory, &longest, SMALL_VOLUME) {
        granules if granules < small => granules,
        _ => granules_within(&directory, &longest, MAX_LUMPS),
    };
    let sectors = granules.saturating_mul(longest.sectors_per_granule.into());
    let geometry = with_sectors(longest, sectors);
    let find = Find::new(Region { sectors, ..region }, geometry, &directory);
    Find { doubt: Some(Doubt::Extent), ..find }
}
