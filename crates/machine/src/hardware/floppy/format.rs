//! The bytes given to the write-track command, as sectors.

use newdos_image::{DataMark, NewSector};

use super::disks::NewTrack;

/// Makes the controller write the two bytes of a CRC.
pub(super) const WRITE_CRC: u8 = 0xF7;
const ID_MARK: u8 = 0xFE;
/// The controller finds no data whose mark is further than this from its ID.
const LONGEST_GAP: usize = 43;

pub(super) fn parse(mut bytes: &[u8]) -> NewTrack {
    let mut track = NewTrack::default();
    while let Some(mark) = bytes.iter().position(|&byte| byte == ID_MARK) {
        bytes = &bytes[mark + 1..];
        match sector(bytes) {
            Some((sector, rest)) => {
                track.sectors.push(sector);
                bytes = rest;
            }
            None => track.is_irregular = true,
        }
    }
    track
}

/// The sound sector whose ID begins `bytes`, and what follows it.
fn sector(bytes: &[u8]) -> Option<(NewSector, &[u8])> {
    let &[track, side, sector, length_code, WRITE_CRC, ref rest @ ..] = bytes else { return None };
    let gap = rest.iter().take(LONGEST_GAP).position(|byte| matches!(byte, 0xF8..=0xFB))?;
    let mark = [DataMark::F8, DataMark::F9, DataMark::Fa, DataMark::Fb][usize::from(rest[gap] & 3)];
    let (data, rest) = rest[gap + 1..].split_at_checked(128 << (length_code & 3))?;
    let rest = rest.strip_prefix(&[WRITE_CRC])?;
    Some((NewSector { track, side, sector, mark, data: data.to_vec() }, rest))
}
