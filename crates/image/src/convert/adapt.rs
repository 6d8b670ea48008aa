//! The nearest thing to a disk that each container can hold.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::{Loss, LossKind, Tracks};
use crate::containers::codec::{MAX_SECTORS, Place};
use crate::containers::raw::SECTOR_SIZE;
use crate::containers::recording::{self, FIVE_INCH};
use crate::{Container, DataMark, Density, Sector, SectorId};

/// A track of bare sectors: their density and their numbers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Format {
    density: Density,
    first: u8,
    last: u8,
}

const JV1_FORMAT: Format = Format { density: Density::Single, first: 0, last: 9 };

/// Closes up a double-stepped disk for a container that has no room for track numbers.
pub(super) fn single_step(tracks: &mut Tracks, container: Container) -> Option<Loss> {
    let is_halved = |place: &Place, sectors: &[Sector]| {
        place.cylinder > 1
            && place.cylinder.is_multiple_of(2)
            && sectors.iter().all(|sector| sector.id.track == place.cylinder / 2)
    };
    let halved = tracks.iter().filter(|(place, sectors)| is_halved(place, sectors)).count();
    if !matches!(container, Container::Jv1 | Container::Jv3 | Container::Raw)
        || 3 * halved <= tracks.len()
    {
        return None;
    }
    let first = tracks.values().flatten().find(|sector| sector.id.address.cylinder > 0)?.id.address;
    for (place, mut sectors) in
        std::mem::take(tracks).into_iter().filter(|(place, _)| place.cylinder.is_multiple_of(2))
    {
        sectors.iter_mut().for_each(|sector| sector.id.address.cylinder /= 2);
        tracks.insert(Place { cylinder: place.cylinder / 2, ..place }, sectors);
    }
    Some(Loss { kind: LossKind::DoubleStep, count: halved, first })
}

/// Whether most tracks are too full for a 5-inch disk. A few such are copy protection, or the imaging drive's misreads.
pub(super) fn is_eight_inch(tracks: &Tracks) -> bool {
    2 * tracks.values().filter(|sectors| !recording::fits(sectors, FIVE_INCH)).count()
        > tracks.len()
}

pub(super) fn to<'a>(container: Container, original: &Tracks<'a>) -> Tracks<'a> {
    let mut tracks = original.clone();
    for sectors in tracks.values_mut() {
        sectors.retain(|sector| {
            sector.id.size.is_power_of_two() && (128..=1024).contains(&sector.id.size)
        });
        sectors.truncate(MAX_SECTORS);
    }
    match container {
        Container::Hfe if !is_eight_inch(original) => {
            for sectors in tracks.values_mut() {
                while !recording::fits(sectors, FIVE_INCH) && sectors.pop().is_some() {}
            }
            tracks
        }
        Container::Dmk | Container::Hfe => tracks,
        Container::Jv3 => {
            for sector in tracks.values_mut().flatten() {
                sector.id.track = sector.id.address.cylinder;
                if sector.id.density == Density::Double && sector.mark != DataMark::Fb {
                    sector.mark = DataMark::F8;
                }
            }
            tracks
        }
        Container::Imd => {
            for sectors in tracks.values_mut() {
                let kind = |sector: &Sector| (sector.id.density, sector.id.size);
                let usual = commonest(sectors.iter().map(kind));
                sectors.retain(|sector| Some(kind(sector)) == usual);
            }
            tracks
        }
        Container::Hdv => Tracks::new(),
        Container::Jv1 => bare(&tracks, JV1_FORMAT, 0..=0),
        Container::Raw => dump(&tracks).unwrap_or_default(),
    }
}

/// Every track in the commonest format, but for a boot track of the other density, which keeps its own.
fn dump<'a>(tracks: &Tracks<'a>) -> Option<Tracks<'a>> {
    let usual = commonest(tracks.values().filter_map(|sectors| format_of(sectors)))?;
    let on_side = |side| {
        tracks.iter().filter(|(place, sectors)| place.side == side && has(sectors, usual)).count()
    };
    let mut dump = bare(tracks, usual, 0..=u8::from(2 * on_side(1) > on_side(0)));
    if !tracks.get(&Place { cylinder: 0, side: 0 }).is_some_and(|sectors| has(sectors, usual)) {
        for (place, track) in dump.iter_mut().filter(|(place, _)| place.cylinder == 0) {
            let sectors = tracks.get(place).map_or(&[][..], Vec::as_slice);
            *track =
                format_of(sectors).map(|own| bare_track(*place, sectors, own)).unwrap_or_default();
        }
    }
    Some(dump)
}

/// Whole tracks in `format`, up to the last cylinder that has it. With no IDs, a gap would shift all that follows.
fn bare<'a>(tracks: &Tracks<'a>, format: Format, sides: RangeInclusive<u8>) -> Tracks<'a> {
    let last =
        tracks.iter().rfind(|(place, sectors)| sides.contains(&place.side) && has(sectors, format));
    let cylinders = last.into_iter().flat_map(|(last, _)| 0..=last.cylinder);
    let places =
        cylinders.flat_map(|cylinder| sides.clone().map(move |side| Place { cylinder, side }));
    places
        .map(|place| {
            (place, bare_track(place, tracks.get(&place).map_or(&[], Vec::as_slice), format))
        })
        .collect()
}

/// The soundest sector of each number, or zeros for want of one.
fn bare_track<'a>(place: Place, sectors: &[Sector<'a>], format: Format) -> Vec<Sector<'a>> {
    let sector = |number| {
        let id = SectorId::at(place.sector(number), format.density, SECTOR_SIZE as u16);
        let found = sectors
            .iter()
            .filter(|sector| is_of(sector, format.density) && sector.id.address == id.address);
        let data = found
            .min_by_key(|sector| sector.flaws())
            .map_or(vec![0; SECTOR_SIZE].into(), |sector| sector.data.clone());
        Sector { id, data, mark: DataMark::Fb, crc_ok: true, id_crc_ok: true }
    };
    (format.first..=format.last).map(sector).collect()
}

fn is_of(sector: &Sector, density: Density) -> bool {
    sector.id.density == density && sector.data.len() == SECTOR_SIZE
}

fn has(sectors: &[Sector], format: Format) -> bool {
    sectors.iter().any(|sector| is_of(sector, format.density))
}

fn format_of(sectors: &[Sector]) -> Option<Format> {
    let density = commonest(sectors.iter().map(|sector| sector.id.density))?;
    let numbers = sectors
        .iter()
        .filter(|sector| is_of(sector, density))
        .map(|sector| sector.id.address.sector);
    let numbers = numbers.filter(|&number| usize::from(number) < MAX_SECTORS);
    Some(Format { density, first: numbers.clone().min()?, last: numbers.max()? })
}

fn commonest<T: Ord>(values: impl Iterator<Item = T>) -> Option<T> {
    let mut counts = BTreeMap::new();
    values.for_each(|value| *counts.entry(value).or_insert(0_usize) += 1);
    counts.into_iter().max_by_key(|&(_, count)| count).map(|(value, _)| value)
}
