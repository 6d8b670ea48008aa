//! A hard disk as numbered sectors, read only when they are asked for.

use std::fmt;
use std::io;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::header::{self, Header};
use super::{Region, Shape};
use crate::containers::raw::SECTOR_SIZE;
use crate::host::{EarlyLock, LargeFile, Reader, StoreError};
use crate::{Container, ImageError, MAX_HARD_DISK_SIZE};

#[derive(Clone)]
enum Source {
    Memory(Arc<Vec<u8>>),
    File(Arc<LargeFile>),
}

/// A hard disk in an HDV file or in memory. It knows nothing of how it is divided. Cloning is cheap.
///
/// The file may be shorter than the drive, since emulators lengthen it only as they write. What lies past its end reads
/// as zeros, and writing there lengthens it.
#[derive(Clone)]
pub struct HardDisk {
    source: Source,
    header: Header,
    is_cut_short: bool,
    is_only_read: bool,
}

impl HardDisk {
    /// Whether a file that begins with `bytes`, three or more, is a hard disk.
    pub fn begins(bytes: &[u8]) -> bool {
        header::begins(bytes)
    }

    /// A disk in memory with 1 to 8 heads, on which nothing is written.
    pub fn blank(heads: u8) -> Self {
        let shape = Shape { heads: heads.clamp(1, 8), sectors_per_track: Shape::TRACK };
        let source = Source::Memory(Arc::new(header::blank(heads)));
        Self::new(source, Header { shape, is_write_protected: false })
    }

    /// Takes the contents of an HDV file.
    ///
    /// # Errors
    ///
    /// If they have no HDV header, or are more than [`MAX_HARD_DISK_SIZE`].
    pub fn parse(bytes: Vec<u8>) -> Result<Self, ImageError> {
        if bytes.len() > MAX_HARD_DISK_SIZE {
            return Err(malformed("it is larger than any drive"));
        }
        let header = parse_header(&bytes)?;
        Ok(Self::new(Source::Memory(Arc::new(bytes)), header))
    }

    /// Opens an HDV file, and reads only its header.
    ///
    /// # Errors
    ///
    /// If the path is no regular file, cannot be read, is too large, or has no HDV header.
    pub fn open(path: &Path) -> Result<Self, StoreError> {
        Self::open_with(path, EarlyLock::default())
    }

    /// As [`HardDisk::open`], but it first waits for the file's lock, which is held until a volume is saved.
    ///
    /// # Errors
    ///
    /// As [`HardDisk::open`], or if another program keeps the lock.
    pub fn open_to_change(path: &Path) -> Result<Self, StoreError> {
        Self::open_with(path, EarlyLock::wait(path)?)
    }

    fn open_with(path: &Path, lock: EarlyLock) -> Result<Self, StoreError> {
        let file = LargeFile::open(path, MAX_HARD_DISK_SIZE, lock)?;
        let start = file.reader().and_then(|reader| read_start(&reader));
        let header = parse_header(&start.map_err(StoreError::Read)?)?;
        Ok(Self::new(Source::File(Arc::new(file)), header))
    }

    fn new(source: Source, header: Header) -> Self {
        Self { source, header, is_cut_short: false, is_only_read: false }
    }

    /// The same file as it is now.
    pub(crate) fn reopen(&self) -> Result<Self, StoreError> {
        let Some(file) = self.file() else { return Ok(self.clone()) };
        let Self { source, header, .. } = Self::open(file.path())?;
        Ok(Self { source, header, ..*self })
    }

    /// The same disk with other contents, in memory.
    pub(crate) fn with_bytes(&self, bytes: Vec<u8>) -> Self {
        Self { source: Source::Memory(Arc::new(bytes)), ..*self }
    }

    /// The same disk, known to have lost its end: what lies past that is missing, and cannot be written.
    #[must_use]
    pub fn cut_short(self) -> Self {
        Self { is_cut_short: true, ..self }
    }

    /// The same disk, with volumes that refuse to be written.
    #[must_use]
    pub fn only_read(self) -> Self {
        Self { is_only_read: true, ..self }
    }

    /// Whether both are clones of one disk, as the volumes of a disk have. Opening a file again gives another.
    pub fn is_same(&self, other: &Self) -> bool {
        match (&self.source, &other.source) {
            (Source::Memory(one), Source::Memory(two)) => Arc::ptr_eq(one, two),
            (Source::File(one), Source::File(two)) => Arc::ptr_eq(one, two),
            _ => false,
        }
    }

    /// The shape that the header gives.
    pub fn shape(&self) -> Shape {
        self.header.shape
    }

    /// The number of whole sectors in the file.
    pub fn sectors(&self) -> u32 {
        (self.length().saturating_sub(header::SIZE) / SECTOR_SIZE) as u32
    }

    /// Whether writing is forbidden, by the header's flag or by [`HardDisk::only_read`].
    pub fn is_write_protected(&self) -> bool {
        self.header.is_write_protected || self.is_only_read
    }

    /// A way to read many sectors.
    pub fn reader(&self) -> SectorReader<'_> {
        SectorReader(self.bytes().ok())
    }

    /// The whole file.
    ///
    /// # Errors
    ///
    /// If it cannot be read.
    pub fn to_bytes(&self) -> Result<Vec<u8>, StoreError> {
        let mut bytes = vec![0; self.length()];
        let read = self.bytes().and_then(|reader| reader.read_at(0, &mut bytes));
        bytes.truncate(read.map_err(StoreError::Read)?);
        Ok(bytes)
    }

    pub(crate) fn file(&self) -> Option<&LargeFile> {
        match &self.source {
            Source::Memory(_) => None,
            Source::File(file) => Some(file),
        }
    }

    pub(super) fn bytes(&self) -> io::Result<Reader<'_>> {
        match &self.source {
            Source::Memory(bytes) => Ok(Reader::Memory(bytes)),
            Source::File(file) => file.reader(),
        }
    }

    /// Whether the file that `reader` reads has this disk's header.
    pub(super) fn has_header(&self, reader: &Reader) -> io::Result<bool> {
        Ok(parse_header(&read_start(reader)?).is_ok_and(|header| header == self.header))
    }

    /// The sectors `indices` of `region`, as far as they are not missing.
    pub(super) fn read(
        &self,
        reader: &Reader,
        region: &Region,
        indices: Range<u32>,
    ) -> io::Result<Vec<u8>> {
        let (mut bytes, present) = gather(reader, region.runs(indices))?;
        if self.is_cut_short {
            bytes.truncate(present);
        }
        Ok(bytes)
    }

    fn length(&self) -> usize {
        match &self.source {
            Source::Memory(bytes) => bytes.len(),
            Source::File(file) => file.stamp().length as usize,
        }
    }
}

impl fmt::Debug for HardDisk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "HardDisk({:?}, {} sectors)", self.shape(), self.sectors())
    }
}

/// Reads a [`HardDisk`] anywhere, to find its volumes.
pub struct SectorReader<'a>(Option<Reader<'a>>);

impl SectorReader<'_> {
    /// A sector, if the file has it.
    pub fn sector(&self, number: u32) -> Option<[u8; SECTOR_SIZE]> {
        let mut sector = [0; SECTOR_SIZE];
        let count = self.0.as_ref()?.read_at(offset_of(number), &mut sector).ok()?;
        (count == SECTOR_SIZE).then_some(sector)
    }

    /// The sectors `indices` of `region`, as far as the file has them.
    pub fn sectors(&self, region: &Region, indices: Range<u32>) -> Vec<u8> {
        let read = self.0.as_ref().and_then(|reader| gather(reader, region.runs(indices)).ok());
        let (mut bytes, present) = read.unwrap_or_default();
        bytes.truncate(present);
        bytes
    }
}

/// Where in the file a sector lies.
pub(super) fn offset_of(sector: u32) -> u64 {
    header::SIZE as u64 + u64::from(sector) * SECTOR_SIZE as u64
}

/// The rising `runs` of sectors, with zeros past the file's end, and the length of the whole sectors before that.
fn gather(reader: &Reader, runs: impl Iterator<Item = Range<u32>>) -> io::Result<(Vec<u8>, usize)> {
    let runs: Vec<_> = runs.collect();
    let mut bytes = vec![0; runs.iter().map(|run| run.len() * SECTOR_SIZE).sum()];
    let (mut at, mut present) = (0, 0);
    for run in runs {
        let part = &mut bytes[at..][..run.len() * SECTOR_SIZE];
        present += reader.read_at(offset_of(run.start), part)?;
        at += part.len();
    }
    Ok((bytes, present - present % SECTOR_SIZE))
}

fn read_start(reader: &Reader) -> io::Result<Vec<u8>> {
    let mut start = vec![0; header::SIZE];
    let count = reader.read_at(0, &mut start)?;
    start.truncate(count);
    Ok(start)
}

fn parse_header(bytes: &[u8]) -> Result<Header, ImageError> {
    match bytes.first_chunk().and_then(Header::parse) {
        Some(header) => Ok(header),
        None if header::begins(bytes) => Err(malformed("its header is cut off")),
        None => Err(ImageError::NotAnImage),
    }
}

fn malformed(fault: &'static str) -> ImageError {
    ImageError::Malformed { container: Container::Hdv, fault }
}
