//! Raw dumps: 256-byte sectors in the order of cylinder, side and number. The shape and the marks live in memory only.

use std::collections::BTreeMap;

use super::codec::{Codec, Place, Slot, Track};
use crate::{Address, Container, DataMark, Density, ImageError, Sector, SectorId};

pub(crate) const SECTOR_SIZE: usize = 256;

/// The shape of one track of a raw dump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DumpTrack {
    /// The position of the head.
    pub cylinder: u8,
    /// The head.
    pub side: u8,
    /// The track number for its sectors' IDs.
    pub track: u8,
    /// How it was recorded.
    pub density: Density,
    /// The lowest sector number.
    pub first_sector: u8,
    /// The number of 256-byte sectors.
    pub sectors: u8,
}

impl DumpTrack {
    fn size(&self) -> usize {
        usize::from(self.sectors) * SECTOR_SIZE
    }
}

#[derive(Clone, Default)]
pub(crate) struct Raw {
    tracks: BTreeMap<Place, DumpTrack>,
    /// The bytes that belong to no sector, before each track.
    padding: BTreeMap<Place, usize>,
    marks: BTreeMap<Address, DataMark>,
}

impl Raw {
    pub(crate) fn new(
        tracks: &[(u8, DumpTrack)],
        marks: impl IntoIterator<Item = (Address, DataMark)>,
    ) -> Self {
        let mut raw = Self { marks: marks.into_iter().collect(), ..Self::default() };
        for &(slots, track) in tracks {
            let place = Place { cylinder: track.cylinder, side: track.side };
            raw.tracks.insert(place, track);
            raw.padding.extend((slots > 0).then_some((place, usize::from(slots) * SECTOR_SIZE)));
        }
        raw
    }

    fn set_mark(&mut self, address: Address, mark: DataMark) {
        if mark == DataMark::Fb {
            self.marks.remove(&address);
        } else {
            self.marks.insert(address, mark);
        }
    }

    fn start_of(&self, place: Place) -> usize {
        let padding = self.padding.range(..=place).map(|(_, &bytes)| bytes);
        self.tracks.range(..place).map(|(_, track)| track.size()).chain(padding).sum()
    }
}

/// The lowest sector number and the data in order of number, if the sectors have 256 bytes and consecutive numbers.
pub(crate) fn in_dump_order(sectors: &[Sector]) -> Option<(u8, Vec<u8>)> {
    let first = sectors.iter().map(|sector| sector.id.address.sector).min()?;
    let mut data = Vec::with_capacity(sectors.len() * SECTOR_SIZE);
    for number in (usize::from(first)..).take(sectors.len()) {
        let sector =
            sectors.iter().find(|sector| usize::from(sector.id.address.sector) == number)?;
        data.extend_from_slice(Some(&sector.data).filter(|data| data.len() == SECTOR_SIZE)?);
    }
    Some((first, data))
}

impl Codec for Raw {
    fn container(&self) -> Container {
        Container::Raw
    }

    fn duplicate(&self) -> Box<dyn Codec> {
        Box::new(self.clone())
    }

    fn cylinders(&self, _: &[u8]) -> usize {
        self.tracks.last_key_value().map_or(0, |(place, _)| usize::from(place.cylinder) + 1)
    }

    fn scan(&self, bytes: &[u8], place: Place) -> Track {
        let Some(track) = self.tracks.get(&place) else { return Track::default() };
        let numbers = (track.first_sector..=u8::MAX).take(track.sectors.into());
        let offsets = (self.start_of(place)..)
            .step_by(SECTOR_SIZE)
            .take_while(|at| at + SECTOR_SIZE <= bytes.len());
        let slots = numbers.zip(offsets).map(|(number, data)| {
            let address = place.sector(number);
            let id = SectorId {
                track: track.track,
                ..SectorId::at(address, track.density, SECTOR_SIZE as u16)
            };
            Slot {
                id,
                mark: self.marks.get(&address).copied().unwrap_or(DataMark::Fb),
                header: 0,
                data,
            }
        });
        slots.collect()
    }

    fn read<'a>(&'a self, bytes: &'a [u8], _: &'a Track, slot: &Slot) -> Sector<'a> {
        slot.with_data(slot.plain(bytes), true)
    }

    fn write(
        &mut self,
        bytes: &mut Vec<u8>,
        slot: &Slot,
        data: &[u8],
        mark: DataMark,
    ) -> Result<(), ImageError> {
        slot.set_plain(bytes, data);
        self.set_mark(slot.id.address, mark);
        Ok(())
    }

    fn format(
        &mut self,
        bytes: &mut Vec<u8>,
        place: Place,
        sectors: &[Sector],
    ) -> Result<(), ImageError> {
        let start = self.start_of(place);
        if start > bytes.len() {
            return Err(self.cannot_hold("an unformatted track", Container::Dmk));
        }
        let end = bytes.len().min(start + self.tracks.get(&place).map_or(0, DumpTrack::size));
        let Some(SectorId { track, density, .. }) = sectors.first().map(|sector| sector.id) else {
            bytes.drain(start..end);
            self.tracks.remove(&place);
            return Ok(());
        };
        let uniform = sectors.iter().all(|sector| sector.id.density == density);
        let Some((first_sector, data)) = in_dump_order(sectors).filter(|_| uniform) else {
            return Err(self
                .cannot_hold("any track but one of consecutive 256-byte sectors", Container::Dmk));
        };
        bytes.splice(start..end, data);
        let Place { cylinder, side } = place;
        self.tracks.insert(
            place,
            DumpTrack {
                cylinder,
                side,
                track,
                density,
                first_sector,
                sectors: sectors.len() as u8,
            },
        );
        sectors.iter().for_each(|sector| self.set_mark(sector.id.address, sector.mark));
        Ok(())
    }
}
