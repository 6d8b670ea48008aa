//! JV1: the sectors of a one-sided single-density disk, ten to a track, and nothing else.

use super::codec::{Codec, Place, Slot, Track};
use super::raw::{SECTOR_SIZE, in_dump_order};
use crate::{Container, DataMark, Density, ImageError, Sector, SectorId};

const SECTORS: u8 = 10;
const TRACK_SIZE: usize = SECTORS as usize * SECTOR_SIZE;

/// Every sector of this track is taken to bear the directory mark, and no other.
const DIRECTORY_TRACK: u8 = 17;

/// Bare sectors beyond this are no floppy disk: it is a two-sided 8-inch one with room to spare.
const MAX_SIZE: usize = 2 << 20;

#[derive(Clone, Copy)]
pub(crate) struct Jv1;

impl Jv1 {
    /// There is no signature: whole sectors pass, and so does a cut-off file that begins like a boot sector.
    pub(crate) fn recognise(bytes: &[u8]) -> Option<Self> {
        let plausible = bytes.len().is_multiple_of(SECTOR_SIZE) || bytes.starts_with(&[0x00, 0xFE]);
        (plausible && (TRACK_SIZE..=MAX_SIZE).contains(&bytes.len())).then_some(Self)
    }

    fn check_mark(self, cylinder: u8, mark: DataMark) -> Result<(), ImageError> {
        if mark == DataMark::Fb || cylinder == DIRECTORY_TRACK {
            return Ok(());
        }
        Err(self.cannot_hold("a directory anywhere but on track 17", Container::Jv3))
    }
}

impl Codec for Jv1 {
    fn container(&self) -> Container {
        Container::Jv1
    }

    fn duplicate(&self) -> Box<dyn Codec> {
        Box::new(*self)
    }

    fn cylinders(&self, bytes: &[u8]) -> usize {
        bytes.len().div_ceil(TRACK_SIZE).min(256)
    }

    fn scan(&self, bytes: &[u8], place: Place) -> Track {
        let mark = if place.cylinder == DIRECTORY_TRACK { DataMark::Fa } else { DataMark::Fb };
        (0..if place.side == 0 { SECTORS } else { 0 })
            .map(|sector| Slot {
                id: SectorId::at(place.sector(sector), Density::Single, SECTOR_SIZE as u16),
                mark,
                header: 0,
                data: usize::from(place.cylinder) * TRACK_SIZE + usize::from(sector) * SECTOR_SIZE,
            })
            .filter(|slot| slot.data + SECTOR_SIZE <= bytes.len())
            .collect()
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
        self.check_mark(slot.id.address.cylinder, mark)?;
        slot.set_plain(bytes, data);
        Ok(())
    }

    fn format(
        &mut self,
        bytes: &mut Vec<u8>,
        place: Place,
        sectors: &[Sector],
    ) -> Result<(), ImageError> {
        let start = usize::from(place.cylinder) * TRACK_SIZE;
        if sectors.iter().any(|sector| sector.id.density == Density::Double) {
            return Err(self.cannot_hold("double density", Container::Jv3));
        }
        if place.side != 0 {
            return Err(self.cannot_hold("a second side", Container::Jv3));
        }
        if sectors.iter().any(|sector| sector.id.track != place.cylinder) {
            return Err(self.cannot_hold("a double-stepped or renumbered track", Container::Dmk));
        }
        if start > bytes.len() || sectors.is_empty() {
            return Err(self.cannot_hold("an unformatted track", Container::Jv3));
        }
        let Some((0, data)) = in_dump_order(sectors).filter(|(_, data)| data.len() == TRACK_SIZE)
        else {
            return Err(
                self.cannot_hold("any track but one of 256-byte sectors 0 to 9", Container::Jv3)
            );
        };
        sectors.iter().try_for_each(|sector| self.check_mark(place.cylinder, sector.mark))?;
        bytes.splice(start..bytes.len().min(start + TRACK_SIZE), data);
        Ok(())
    }
}
