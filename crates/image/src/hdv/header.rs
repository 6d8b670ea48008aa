//! The 256 bytes that begin an HDV file. The sectors follow, by cylinder, head and number.

use super::Shape;

pub(super) const SIZE: usize = 256;

const SIGNATURE: [u8; 2] = [0x56, 0xCB];
/// The major version is in the high half: 1.0 and 1.1 are alike.
const VERSION: usize = 2;
const FLAGS: usize = 7;
const HEADS: usize = 26;
const SECTORS_PER_CYLINDER: usize = 29;

const WRITE_PROTECTED: u8 = 0x80;

/// What a header says. Its count of cylinders is ignored, as the emulators ignore it, and is often wrong.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Header {
    pub(super) shape: Shape,
    pub(super) is_write_protected: bool,
}

pub(super) fn begins(bytes: &[u8]) -> bool {
    bytes.starts_with(&SIGNATURE) && bytes.get(VERSION).is_some_and(|version| version >> 4 == 1)
}

impl Header {
    pub(super) fn parse(bytes: &[u8; SIZE]) -> Option<Self> {
        let cylinder = u16::from(bytes[SECTORS_PER_CYLINDER].wrapping_sub(1)) + 1;
        let heads = match bytes[HEADS] {
            given if given > 0 && cylinder.is_multiple_of(given.into()) => given,
            _ if cylinder.is_multiple_of(Shape::TRACK) => (cylinder / Shape::TRACK) as u8,
            // xtrs's own driver takes a cylinder of any length as one track.
            _ => 1,
        };
        let shape = Shape { heads, sectors_per_track: cylinder / u16::from(heads) };
        let is_write_protected = bytes[FLAGS] & WRITE_PROTECTED != 0;
        begins(bytes).then_some(Self { shape, is_write_protected })
    }
}

/// The header of a new disk.
pub(super) fn blank(heads: u8) -> Vec<u8> {
    const CHECKSUM: usize = 3;
    let mut header = [&SIGNATURE[..], &[0x10, 0, 1, 4]].concat();
    header.resize(SIZE, 0);
    header[SECTORS_PER_CYLINDER] = (u16::from(heads.clamp(1, 8)) * Shape::TRACK) as u8;
    header[CHECKSUM] = header.iter().fold(0, |sum: u8, &byte| sum.wrapping_add(byte)) ^ 0x4C;
    header
}
