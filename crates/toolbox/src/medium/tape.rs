//! A cassette tape, as the files that it would give a disk.

use newdos_formats::tape;
use newdos_fs::FileName;

use crate::report::Error;

/// A tape in memory. It is only read.
#[derive(Clone, Debug)]
pub struct Tape {
    name: String,
    recordings: Vec<Recording>,
}

/// A recording in the form of a disk file.
#[derive(Clone, Debug)]
pub(crate) struct Recording {
    pub(crate) name: FileName,
    pub(crate) bytes: Vec<u8>,
    pub(crate) baud: u16,
    /// What is wrong with it, such as the blocks whose checksums are bad.
    pub(crate) flaw: Option<String>,
}

impl Tape {
    pub(crate) fn read(name: &str, bytes: &[u8]) -> Self {
        let recordings = tape::files(bytes).into_iter().map(|file| Recording {
            name: FileName::parse(&file.name).unwrap_or(FileName(*b"TAPE    DAT")),
            bytes: file.bytes,
            baud: file.baud,
            flaw: file.flaw,
        });
        Self { name: name.to_owned(), recordings: recordings.collect() }
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn recordings(&self) -> &[Recording] {
        &self.recordings
    }

    pub(super) fn no_disk_error(&self) -> Error {
        Error::at(&self.name, "is a tape, not a disk; `ls`, `cat` and `get` read its files")
    }
}
