//! A disk image seen through a geometry: its sectors here, then its directory, and the space that its files have.

mod allocate;
mod chain;
mod directory;
mod entries;
mod release;
mod slots;

use std::sync::OnceLock;

use newdos_image::{Address, Container, DataMark, Density, Image, Sector};

pub use allocate::Growth;
pub use chain::{Chain, ChainFault};

use crate::layout::{Probe, is_stand_in};
use crate::systems::{Marks, Rules, Translated};
use crate::{DosError, FileDate, Geometry, RelativeSector, SectorData};

/// A mounted file system. Changes stay in the [`Image`] in memory until its owner saves that.
#[derive(Clone)]
pub struct Volume {
    image: Image,
    geometry: Geometry,
    /// The address mark that directory sectors are written with.
    directory_mark: DataMark,
    read_only: bool,
    /// A directory in NEWDOS form that stands in for one in another form. It is made when it is first
    /// needed, and again after a change below the file system.
    translation: OnceLock<Option<Translated>>,
    explanation: Option<String>,
    /// What a file that is written is dated, where the system keeps dates.
    today: Option<FileDate>,
    last_transfer: Option<RelativeSector>,
}

impl Volume {
    /// Views an image through a geometry, leaving the image as it is.
    pub fn new(image: Image, geometry: Geometry) -> Self {
        let usual = if geometry.density == Density::Single { DataMark::Fa } else { DataMark::F8 };
        let found = geometry
            .address(geometry.directory().start)
            .and_then(|at| image.read(at, geometry.density));
        let directory_mark =
            found.map(|gat| gat.mark).filter(|&mark| mark != DataMark::Fb).unwrap_or(usual);
        Self {
            image,
            geometry,
            directory_mark,
            read_only: false,
            translation: OnceLock::new(),
            explanation: None,
            today: None,
            last_transfer: None,
        }
    }

    /// The geometry.
    pub fn geometry(&self) -> &Geometry {
        &self.geometry
    }

    /// The image, with every change so far.
    pub fn image(&self) -> &Image {
        &self.image
    }

    /// The image, to save it or to work below the file system.
    pub fn image_mut(&mut self) -> &mut Image {
        self.translation.take();
        &mut self.image
    }

    /// Unmounts the image.
    pub fn into_image(self) -> Image {
        self.image
    }

    /// Chooses the address mark for directory sectors. Until then it is the one that the disk has.
    pub fn set_directory_mark(&mut self, mark: DataMark) {
        self.directory_mark = mark;
    }

    /// Makes every write fail, as a write-protect tab does.
    pub fn set_read_only(&mut self, read_only: bool) {
        self.read_only = read_only;
    }

    /// Whether writes fail: by request, or by the image's own flag.
    pub fn is_read_only(&self) -> bool {
        self.read_only || self.image.is_write_protected()
    }

    /// The reason for the last refusal, where the DOS's error code does not tell it.
    pub fn take_explanation(&mut self) -> Option<String> {
        self.explanation.take()
    }

    /// The sector that a file last read or wrote, or tried to: where a real drive's head would be.
    pub fn last_transfer(&self) -> Option<RelativeSector> {
        self.last_transfer
    }

    pub(crate) fn note_transfer(&mut self, sector: RelativeSector) {
        self.last_transfer = Some(sector);
    }

    /// Reads a sector, whatever its address mark.
    ///
    /// # Errors
    /// TRACK # TOO HIGH past the disk's end, RECORD NOT FOUND if the image lacks the sector or has an
    /// imaging tool's filler in its place, and PARITY ERROR for a bad CRC.
    pub fn read_sector(&self, sector: RelativeSector) -> Result<SectorData, DosError> {
        match self.read_raw(sector)? {
            (data, true) => Ok(data),
            (_, false) => Err(DosError::READ_PARITY),
        }
    }

    /// Reads a sector even if its CRC is bad, and says whether that is good.
    ///
    /// # Errors
    /// As [`Self::read_sector`], but for the CRC.
    pub fn read_raw(&self, sector: RelativeSector) -> Result<(SectorData, bool), DosError> {
        let address = self.geometry.address(sector).ok_or(DosError::TRACK_TOO_HIGH)?;
        let found = self.stored(address).filter(|found| !is_stand_in(&found.data));
        let found = found.ok_or(DosError::READ_NOT_FOUND)?;
        Ok((
            SectorData::try_from(&found.data[..]).map_err(|_| DosError::READ_NOT_FOUND)?,
            found.crc_ok,
        ))
    }

    /// Whether reading a sector gives a program code 6.
    ///
    /// The directory's sectors do, even on an image that has lost its marks. Nothing else does on a JV1
    /// image, which stores no marks, or on a TRSDOS 1.3 disk, which marks its data instead.
    pub fn is_marked(&self, sector: RelativeSector) -> bool {
        let marks_count = self.image.container() != Container::Jv1
            && self.rules().conventions().marks != Marks::AllButDirectory;
        let stored = || self.stored(self.geometry.address(sector)?);
        self.geometry.directory().contains(&sector)
            || marks_count && stored().is_some_and(|found| found.mark != DataMark::Fb)
    }

    /// Writes a sector with the mark that data has.
    ///
    /// # Errors
    /// WRITE PROTECTED, TRACK # TOO HIGH, RECORD NOT FOUND, or WRITE FAULT if the container refuses.
    pub fn write_sector(
        &mut self,
        sector: RelativeSector,
        data: &SectorData,
    ) -> Result<(), DosError> {
        self.write_and_translate(sector, data, DataMark::Fb)
    }

    /// Writes a sector with the directory's mark.
    ///
    /// # Errors
    /// As [`Self::write_sector`].
    pub fn write_marked_sector(
        &mut self,
        sector: RelativeSector,
        data: &SectorData,
    ) -> Result<(), DosError> {
        self.write_and_translate(sector, data, self.directory_mark)
    }

    /// Writes below the file system, so a translated directory is read again if the sector is one of the disk's own.
    fn write_and_translate(
        &mut self,
        sector: RelativeSector,
        data: &SectorData,
        mark: DataMark,
    ) -> Result<(), DosError> {
        self.write(sector, data, mark)?;
        if self.geometry.directory().contains(&sector) {
            self.translation.take();
        }
        Ok(())
    }

    fn write(
        &mut self,
        sector: RelativeSector,
        data: &SectorData,
        mark: DataMark,
    ) -> Result<(), DosError> {
        self.check_writable()?;
        let address = self.geometry.address(sector).ok_or(DosError::TRACK_TOO_HIGH)?;
        let density = self.stored(address).ok_or(DosError::WRITE_NOT_FOUND)?.id.density;
        let mark = match self.rules().conventions().marks {
            Marks::AllButDirectory if self.geometry.directory().contains(&sector) => DataMark::Fb,
            Marks::AllButDirectory => DataMark::F8,
            _ => mark,
        };
        let written = self.image.write(address, density, data, mark);
        written.map_err(|error| self.refuse(DosError::WRITE_FAULT, error.to_string()))
    }

    /// The sector at an address, unless its ID names another track, as when the imaging drive stepped wrongly.
    fn stored(&self, address: Address) -> Option<Sector<'_>> {
        // The Model I boots only in single density, and LDOS counts that track as its first all the same.
        let boot_track = || {
            let counts = address.cylinder == 0
                && self.rules().conventions().marks == Marks::DirectoryCylinder;
            counts.then(|| self.image.read(address, Density::Single))?
        };
        let found = self.image.read(address, self.geometry.density).or_else(boot_track)?;
        [address.cylinder, address.cylinder / 2].contains(&found.id.track).then_some(found)
    }

    fn translation(&self) -> Option<&Translated> {
        self.translation.get_or_init(|| self.rules().translate(self.probe())).as_ref()
    }

    pub(crate) fn probe(&self) -> Probe<'_> {
        Probe::new(&self.image, &self.geometry)
    }

    pub(crate) fn rules(&self) -> &'static dyn Rules {
        self.geometry.system.rules()
    }

    pub(crate) fn check_writable(&mut self) -> Result<(), DosError> {
        if self.is_read_only() { Err(DosError::WRITE_PROTECTED) } else { Ok(()) }
    }

    pub(crate) fn refuse(&mut self, error: DosError, why: String) -> DosError {
        self.explanation = Some(why);
        error
    }
}
