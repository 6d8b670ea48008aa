//! A disk in memory, whatever its container.

mod change;

use std::fmt;
use std::sync::{Arc, OnceLock};

use crate::containers::codec::{Codec, Place, Slot, Track};
use crate::containers::{self, raw::Raw};
use crate::hdv::{HardDisk, Window};
use crate::{Address, Container, DataMark, Density, DumpTrack, ImageError, Sector, SectorId};

/// A floppy disk, or one volume of a hard disk. Cloning is cheap: the bytes are shared until one of the clones changes.
pub struct Image {
    bytes: Arc<Vec<u8>>,
    codec: Box<dyn Codec>,
    /// Two for each cylinder, each scanned when it is first needed.
    tracks: Vec<OnceLock<Track>>,
    modified: bool,
}

impl Image {
    /// Recognises the container from the contents of an image file.
    ///
    /// Bare sectors are taken for JV1; [`Image::reshape`] reads them as a dump of another shape.
    ///
    /// # Errors
    ///
    /// If the bytes are no image, a broken one, a [`HardDisk`], or more than [`MAX_IMAGE_SIZE`](crate::MAX_IMAGE_SIZE).
    pub fn parse(bytes: Vec<u8>) -> Result<Self, ImageError> {
        Self::parse_shared(Arc::new(bytes))
    }

    pub(crate) fn parse_shared(bytes: Arc<Vec<u8>>) -> Result<Self, ImageError> {
        if HardDisk::begins(&bytes) {
            return Err(ImageError::HardDisk);
        }
        let codec = containers::recognise(&bytes)?;
        Ok(Self::new(bytes, codec))
    }

    /// An unformatted disk.
    pub fn blank(container: Container) -> Self {
        let (bytes, codec) =
            containers::blank(container).unwrap_or_else(|| (Vec::new(), Box::new(Window::empty())));
        Self::new(Arc::new(bytes), codec)
    }

    pub(crate) fn new(bytes: Arc<Vec<u8>>, codec: Box<dyn Codec>) -> Self {
        let mut image = Self { bytes, codec, tracks: Vec::new(), modified: false };
        image.forget_tracks();
        image
    }

    /// The kind of file that holds the disk.
    pub fn container(&self) -> Container {
        self.codec.container()
    }

    /// Whether writing is forbidden: by the container's own flag, or because it is HFE version 3.
    pub fn is_write_protected(&self) -> bool {
        self.check_writable().is_err()
    }

    pub(crate) fn has_protect_flag(&self) -> bool {
        self.codec.is_write_protected(&self.bytes)
    }

    pub(crate) fn is_only_read(&self) -> bool {
        self.codec.is_only_read()
    }

    /// Sets the container's write-protect flag. JV1, IMD and raw dumps have none, and stay writable.
    pub fn protect(&mut self) {
        self.set_protect_flag(true);
    }

    /// Clears the container's write-protect flag.
    pub fn unprotect(&mut self) {
        self.set_protect_flag(false);
    }

    fn set_protect_flag(&mut self, on: bool) {
        if self.has_protect_flag() != on {
            self.codec.protect(Arc::make_mut(&mut self.bytes).as_mut_slice(), on);
            self.modified |= self.has_protect_flag() == on;
        }
    }

    /// Whether the disk has no sectors at all.
    pub fn is_blank(&self) -> bool {
        self.tracks().next().is_none()
    }

    /// Whether the disk has changed since it was parsed or saved.
    pub fn is_modified(&self) -> bool {
        self.modified
    }

    /// The contents of the image file.
    ///
    /// For a volume, that is the whole hard disk with this volume's changes. It is read now, and is empty if that fails.
    pub fn as_bytes(&self) -> &[u8] {
        self.codec.file(&self.bytes)
    }

    /// A copy of the contents of the image file.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.as_bytes().to_vec()
    }

    pub(crate) fn shared_bytes(&self) -> Arc<Vec<u8>> {
        Arc::clone(&self.bytes)
    }

    pub(crate) fn codec(&self) -> &dyn Codec {
        &*self.codec
    }

    pub(crate) fn mark_saved(&mut self) {
        self.modified = false;
    }

    /// The cylinder and side of every track that has a sector, in that order.
    pub fn tracks(&self) -> impl DoubleEndedIterator<Item = (u8, u8)> {
        (0..self.tracks.len())
            .map(|index| ((index / 2) as u8, (index % 2) as u8))
            .filter(|&(cylinder, side)| self.ids(cylinder, side).next().is_some())
    }

    /// The IDs of a track's sectors in rotational order. It costs far less than reading them.
    pub fn ids(&self, cylinder: u8, side: u8) -> impl Iterator<Item = SectorId> {
        self.slots(Place { cylinder, side }).map(|(_, slot)| slot.id)
    }

    /// A track's sectors in rotational order.
    pub fn track(&self, cylinder: u8, side: u8) -> impl Iterator<Item = Sector<'_>> {
        self.slots(Place { cylinder, side })
            .map(|(track, slot)| self.codec.read(&self.bytes, track, slot))
    }

    /// Every sector, track by track.
    pub fn sectors(&self) -> impl Iterator<Item = Sector<'_>> {
        self.tracks().flat_map(|(cylinder, side)| self.track(cylinder, side))
    }

    /// The sector at `address`, if there is one in this density. Of several, it is the first that is soundest.
    pub fn read(&self, address: Address, density: Density) -> Option<Sector<'_>> {
        self.find(address, density).map(|(_, sector)| sector)
    }

    /// Whether the file is bare sectors (JV1 or raw), so that only its contents can tell the disk's shape.
    pub fn is_bare(&self) -> bool {
        matches!(self.container(), Container::Jv1 | Container::Raw)
    }

    /// Reads bare sectors as a raw dump of `tracks`, in which the sectors at `marks` bear those marks.
    /// The bytes do not change, and an image that is not bare is left alone.
    pub fn reshape(
        &mut self,
        tracks: &[DumpTrack],
        marks: impl IntoIterator<Item = (Address, DataMark)>,
    ) {
        let tracks: Vec<_> = tracks.iter().map(|&track| (0, track)).collect();
        self.reshape_padded(&tracks, marks);
    }

    /// As [`Image::reshape`], for a dump with slots that belong to no track. Each track comes with the number of such
    /// 256-byte slots before it. They stay in the file.
    pub fn reshape_padded(
        &mut self,
        tracks: &[(u8, DumpTrack)],
        marks: impl IntoIterator<Item = (Address, DataMark)>,
    ) {
        if self.is_bare() {
            self.codec = Box::new(Raw::new(tracks, marks));
            self.forget_tracks();
        }
    }

    fn check_writable(&self) -> Result<(), ImageError> {
        match (self.has_protect_flag(), self.is_only_read()) {
            (true, _) => Err(ImageError::WriteProtected),
            (_, true) => Err(ImageError::OnlyRead),
            _ => Ok(()),
        }
    }

    fn forget_tracks(&mut self) {
        self.tracks = vec![OnceLock::new(); 2 * self.codec.cylinders(&self.bytes)];
    }

    fn scanned(&self, place: Place) -> Option<&Track> {
        let cell = self.tracks.get(index_of(place)).filter(|_| place.side < 2)?;
        Some(cell.get_or_init(|| self.codec.scan(&self.bytes, place)))
    }

    fn slots(&self, place: Place) -> impl Iterator<Item = (&Track, &Slot)> {
        let track = self.scanned(place);
        track.into_iter().flat_map(|track| track.slots.iter().map(move |slot| (track, slot)))
    }

    fn find(&self, address: Address, density: Density) -> Option<(Slot, Sector<'_>)> {
        let track = self.scanned(Place::of(address))?;
        let mut best: Option<(Slot, Sector<'_>)> = None;
        for slot in &track.slots {
            if slot.id.address.sector != address.sector || slot.id.density != density {
                continue;
            }
            let sector = self.codec.read(&self.bytes, track, slot);
            if sector.crc_ok && sector.id_crc_ok {
                return Some((*slot, sector));
            }
            if best.as_ref().is_none_or(|(_, other)| sector.flaws() < other.flaws()) {
                best = Some((*slot, sector));
            }
        }
        best
    }
}

fn index_of(place: Place) -> usize {
    2 * usize::from(place.cylinder) + usize::from(place.side)
}

impl Clone for Image {
    fn clone(&self) -> Self {
        Self { modified: self.modified, ..Self::new(self.shared_bytes(), self.codec.duplicate()) }
    }
}

impl fmt::Debug for Image {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Image({}, {} bytes)", self.container(), self.bytes.len())
    }
}
