//! The printer as a text file on the host.

use std::fs::{File, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use newdos_fs::detect;
use newdos_image::{Container, ImageFile};

/// A file that takes what is printed at its end, with a newline for each carriage return.
pub(super) struct Paper {
    file: File,
}

impl Paper {
    pub(super) fn open(path: &Path) -> io::Result<Self> {
        if is_disk_image(path) {
            return Err(io::Error::other("is a disk image, so it cannot be the printer"));
        }
        let file = OpenOptions::new().create(true).append(true).open(path)?;
        Ok(Self { file })
    }
}

/// A sector dump has no header, so any file of the right length might be one: it counts only if it
/// holds a directory.
fn is_disk_image(path: &Path) -> bool {
    ImageFile::open(path).is_ok_and(|(_, image)| match image.container() {
        Container::Jv1 | Container::Raw => detect::detect(&image).is_ok(),
        _ => !image.is_blank(),
    })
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
