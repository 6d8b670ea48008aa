//! ZIP and gzip, and whatever lies in them.

use newdos_toolbox::open::{self, Options};
use newdos_toolbox::read::{self, Extraction};
use newdos_toolbox::{Remarks, Selection};

/// A SYSTEM tape of one byte.
const TAPE: &[u8] = b"\0\0\0\0\xA5\x55HELLO \x3C\x01\x00\x70\xC9\x39\x78\x00\x70";

pub fn archive_seeds() -> Vec<Vec<u8>> {
    vec![gzip(TAPE), zip(TAPE), zip(&gzip(TAPE)), gzip(&zip(&zip(TAPE)))]
}

/// Something is always said of a file, and no name that comes out of it is a path.
pub fn archive(data: &[u8]) {
    let media = open::all("x", data.to_vec(), &Options::default());
    assert!(!media.is_empty());
    let (every, remarks) = (Selection::default().with_hidden(true), &mut Remarks::default());
    for medium in media.iter().flatten() {
        for file in read::extract(medium, &every, Extraction::default(), remarks).iter().flatten() {
            assert!(!file.host_name.contains(['/', '\\', ':']) && !file.host_name.starts_with('.'));
        }
    }
}

fn crc(bytes: &[u8]) -> [u8; 4] {
    let bit = |crc: u32, _| (crc >> 1) ^ if crc & 1 == 1 { 0xEDB8_8320 } else { 0 };
    (!bytes.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), bit))).to_le_bytes()
}

fn length(bytes: &[u8]) -> [u8; 4] {
    (bytes.len() as u32).to_le_bytes()
}

/// Deflate's one block that is not compressed.
fn deflate(bytes: &[u8]) -> Vec<u8> {
    let size = bytes.len() as u16;
    [&[1][..], &size.to_le_bytes(), &(!size).to_le_bytes(), bytes].concat()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    [&b"\x1F\x8B\x08\0\0\0\0\0\0\x03"[..], &deflate(bytes), &crc(bytes), &length(bytes)].concat()
}

fn zip(bytes: &[u8]) -> Vec<u8> {
    let packed = deflate(bytes);
    let sizes = [crc(bytes), length(&packed), length(bytes)].concat();
    let fields = [&b"\x14\0\0\0\x08\0\0\0\0\0"[..], &sizes, b"\x01\0\0\0"].concat();
    let member = [&b"PK\x03\x04"[..], &fields, b"A", &packed].concat();
    let directory = [&b"PK\x01\x02\x14\0"[..], &fields, &[0; 14], b"A"].concat();
    let end =
        [&b"PK\x05\x06\0\0\0\0\x01\0\x01\0"[..], &length(&directory), &length(&member), &[0; 2]];
    [member, directory, end.concat()].concat()
}
