//! A gzip file as a stream of what it holds.

use std::io::{self, BufRead, Read};

use flate2::bufread::GzDecoder;

/// Reads each part of a gzip file in turn. As for gunzip, padding after the last is no error.
pub(super) struct Gunzip<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Gunzip<R> {
    pub(super) fn new(packed: R) -> Self {
        Self(Some(GzDecoder::new(packed)))
    }
}

impl<R: BufRead> Read for Gunzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(part) = &mut self.0 {
            let count = part.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let another = part.get_mut().fill_buf()?.first() == Some(&0x1F);
            self.0 =
                self.0.take().filter(|_| another).map(|done| GzDecoder::new(done.into_inner()));
        }
        Ok(0)
    }
}
