//! A ZIP archive's members, each as a stream.

use std::io::Read;

use flate2::read::DeflateDecoder;
use rawzip::{CompressionMethod, ReaderAt, ZipArchive, ZipArchiveEntryWayfinder, ZipLocator};

use super::limits::{Budget, MEMBER_SIZE, Refusal};

/// What is kept of a name: its end, which tells the most.
const LONGEST_NAME: usize = 300;

/// Room for the longest entry of a directory.
const DIRECTORY_BUFFER: usize = 4 << 16;

/// An archive in memory or in a file.
pub(crate) struct Zip<R>(ZipArchive<R>);

/// A file in an archive.
#[derive(Clone, Debug)]
pub(crate) struct Member {
    /// Text for the user, and never a path.
    pub(crate) name: String,
    position: ZipArchiveEntryWayfinder,
    method: CompressionMethod,
    is_encrypted: bool,
}

impl Member {
    /// The unpacked size that the directory gives.
    pub(crate) fn size(&self) -> u64 {
        self.position.uncompressed_size_hint()
    }
}

impl From<rawzip::Error> for Refusal {
    fn from(error: rawzip::Error) -> Self {
        Self::Damaged(error.to_string())
    }
}

impl<R: ReaderAt> Zip<R> {
    pub(crate) fn new(reader: R, size: u64) -> Result<Self, Refusal> {
        let located = ZipLocator::new().locate_in_reader(reader, &mut [0; 1024], size);
        located.map(Self).map_err(|(_, error)| error.into())
    }

    /// The files, each paid for, and the damage that ends the directory early, if any does.
    pub(crate) fn members(
        &self,
        budget: &Budget,
    ) -> Result<(Vec<Member>, Option<Refusal>), Refusal> {
        let (mut members, mut buffer) = (Vec::new(), vec![0; DIRECTORY_BUFFER]);
        let (mut entries, mut count) = (self.0.entries(&mut buffer), 0);
        loop {
            let entry = match entries.next_entry() {
                Ok(Some(entry)) => entry,
                Ok(None) if count >= self.0.entries_hint() => return Ok((members, None)),
                Ok(None) => {
                    let damage = Refusal::Damaged("its directory lacks entries".into());
                    return Ok((members, Some(damage)));
                }
                Err(error) => return Ok((members, Some(error.into()))),
            };
            count += 1;
            budget.spend_entry()?;
            // One that is too large is not read at all.
            let size = entry.uncompressed_size_hint();
            budget.spend_bytes(if size > MEMBER_SIZE as u64 { 0 } else { size })?;
            if !entry.is_dir() {
                let path = entry.file_path();
                let name: &[u8] = path.as_ref();
                members.push(Member {
                    name: String::from_utf8_lossy(&name[name.len().saturating_sub(LONGEST_NAME)..])
                        .into_owned(),
                    position: entry.wayfinder(),
                    method: entry.compression_method(),
                    is_encrypted: entry.flags().is_encrypted(),
                });
            }
        }
    }

    /// A stream that fails if it does not give the size and the CRC that the directory promises.
    pub(super) fn open(&self, member: &Member) -> Result<Box<dyn Read + '_>, Refusal> {
        if member.is_encrypted {
            return Err(Refusal::Encrypted);
        }
        if member.size() > MEMBER_SIZE as u64 {
            return Err(Refusal::Size(MEMBER_SIZE));
        }
        let entry = self.0.get_entry(member.position)?;
        match member.method {
            CompressionMethod::STORE => Ok(Box::new(entry.verifying_reader(entry.reader()))),
            CompressionMethod::DEFLATE => {
                Ok(Box::new(entry.verifying_reader(DeflateDecoder::new(entry.reader()))))
            }
            other => Err(Refusal::Method(other.to_string())),
        }
    }
}
