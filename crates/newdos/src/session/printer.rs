//! The printer as a text file on the host.

use std::fs::{File, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

/// A file that takes what is printed at its end, with a newline for each carriage return.
pub(super) struct Paper {
    file: File,
}

impl Paper {
    pub(super) fn open(path: &Path) -> io::Result<Self> {
        let file = OpenOptions::new().create(true).append(true).open(path)?;
        Ok(Self { file })
    }
}

impl Write for Paper {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let text: Vec<u8> =
            bytes.iter().map(|&byte| if byte == b'\r' { b'\n' } else { byte }).collect();
        self.file.write_all(&text)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
