//! Sectors that hold no data: what formatting leaves, and what imaging tools put in place of one that they cannot read.

/// What Greaseweazle and HxC's tools repeat through a sector that they could not read.
const STAND_INS: [&[u8; 16]; 5] = [
    b"-=[BAD SECTOR]=-",
    b">MISSING BLOCK<!",
    b"<MISSINGSECTOR!>",
    b"!! BAD SECTOR !!",
    b"!!  MISSING   !!",
];

/// Whether a sector only stands in for one that was lost. Its last 16 bytes may be anything.
pub(crate) fn is_stand_in(data: &[u8]) -> bool {
    let [first, rest @ .., _] = data.as_chunks().0 else { return false };
    STAND_INS.contains(&first) && rest.iter().all(|chunk| chunk == first)
}

/// Whether a sector holds one byte or a pair, repeated, or a stand-in.
pub(crate) fn is_blank(data: &[u8]) -> bool {
    data.get(2..).is_none_or(|later| data.starts_with(later)) || is_stand_in(data)
}
