//! Writing sectors and formatting tracks.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use super::{Image, index_of};
use crate::containers::codec::{MAX_SECTORS, Place};
use crate::{Address, DataMark, Density, ImageError, NewSector, Sector, SectorId};

impl Image {
    /// Replaces the data and the mark of the sector that [`Image::read`] gives, which also cures a bad data CRC.
    ///
    /// # Errors
    ///
    /// If the image is write-protected, there is no such sector with a sound ID and the length of `data`, or the
    /// container cannot record the mark there.
    pub fn write(
        &mut self,
        address: Address,
        density: Density,
        data: &[u8],
        mark: DataMark,
    ) -> Result<(), ImageError> {
        self.check_writable()?;
        let (slot, old) = self
            .find(address, density)
            .filter(|(_, old)| old.id_crc_ok && old.data.len() == data.len())
            .ok_or(ImageError::NoSuchSector(address))?;
        if self.codec.holds(&old, data, mark) {
            return Ok(());
        }
        let length = self.bytes.len();
        self.codec.write(Arc::make_mut(&mut self.bytes), &slot, data, mark)?;
        self.modified = true;
        match self.tracks.get_mut(index_of(Place::of(address))) {
            Some(track) if self.bytes.len() == length => *track = OnceLock::new(),
            _ => self.forget_tracks(),
        }
        Ok(())
    }

    /// Replaces a track by `sectors`, given in rotational order. With no sectors it erases the track.
    ///
    /// # Errors
    ///
    /// If the image is write-protected, no disk could hold the track, or this container cannot.
    pub fn format_track(
        &mut self,
        cylinder: u8,
        side: u8,
        density: Density,
        sectors: &[NewSector],
    ) -> Result<(), ImageError> {
        let place = Place { cylinder, side };
        let sectors = sectors.iter().map(|new| {
            let size = u16::try_from(new.data.len()).unwrap_or(0);
            let id = SectorId {
                address: place.sector(new.sector),
                track: new.track,
                side: new.side,
                density,
                size,
            };
            Sector {
                id,
                data: Cow::Borrowed(&new.data),
                mark: new.mark,
                crc_ok: true,
                id_crc_ok: true,
            }
        });
        self.lay_track(place, &sectors.collect::<Vec<_>>())
    }

    pub(crate) fn lay_track(&mut self, place: Place, sectors: &[Sector]) -> Result<(), ImageError> {
        self.check_writable()?;
        if place.side > 1 || place.cylinder == u8::MAX {
            return Err(ImageError::ImpossibleTrack(
                "a disk has at most two sides and 255 cylinders",
            ));
        }
        if sectors.iter().any(|sector| !matches!(sector.id.size, 128 | 256 | 512 | 1024)) {
            return Err(ImageError::ImpossibleTrack("a sector has 128, 256, 512 or 1024 bytes"));
        }
        if sectors.len() > MAX_SECTORS {
            return Err(ImageError::ImpossibleTrack("a track has at most 64 sectors"));
        }
        if sectors.is_empty() && self.slots(place).next().is_none() {
            return Ok(());
        }
        self.codec.format(Arc::make_mut(&mut self.bytes), place, sectors)?;
        self.modified = true;
        self.forget_tracks();
        Ok(())
    }
}
