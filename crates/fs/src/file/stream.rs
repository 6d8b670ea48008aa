//! The standard library's I/O traits for an open file.

use std::io::{self, Read, Seek, SeekFrom, Write};

use crate::{DosError, FcbFlag, File};

impl Read for File<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        for (count, place) in buffer.iter_mut().enumerate() {
            // The sector is in the buffer after code 6, so asking again delivers the byte.
            let byte = self
                .read_byte()
                .or_else(|e| if e == DosError::MARKED_SECTOR { self.read_byte() } else { Err(e) });
            match byte {
                Ok(byte) => *place = byte,
                Err(DosError::END_OF_FILE | DosError::PAST_END_OF_FILE) => return Ok(count),
                Err(error) => return Err(error.into()),
            }
        }
        Ok(buffer.len())
    }
}

impl Write for File<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        bytes.iter().try_for_each(|&byte| self.write_byte(byte))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(self.flush_buffer()?)
    }
}

impl Seek for File<'_> {
    /// Goes to a byte. From then on, writes only ever make the file longer.
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        let position = match target {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::Current(offset) => {
                u64::from(self.handle.fcb.position()).checked_add_signed(offset)
            }
            SeekFrom::End(offset) => u64::from(self.handle.fcb.eof()).checked_add_signed(offset),
        };
        let position =
            position.filter(|&position| position < 1 << 24).ok_or(io::ErrorKind::InvalidInput)?;
        self.handle.fcb.set(FcbFlag::KeepsEof, true);
        self.go_to(position as u32)?;
        Ok(position)
    }
}
