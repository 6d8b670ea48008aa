//! Finding files by their contents, in space that no directory entry leads to.

use super::owners::{Owner, Owners, all_granules};
use crate::layout::is_blank;
use crate::{RelativeSector, SECTOR_SIZE, Volume};

/// The most sectors that one file is taken to have: twice the computer's address space.
const LONGEST: usize = 512;

/// The characters that make a text file, if its sector holds nothing else.
const SHORT_TEXT: usize = 12;
/// The characters that make one whatever follows.
const LONG_TEXT: usize = 96;
/// The characters that must follow a byte with the high bit set.
const AFTER_MARKER: usize = 6;

/// A file found by [`carve`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Carved<T> {
    /// What the recogniser took it for.
    pub kind: T,
    /// Where it begins.
    pub start: RelativeSector,
    /// Its contents.
    pub bytes: Vec<u8>,
    /// Whether one of its sectors is missing or has a bad CRC.
    pub damaged: bool,
}

struct Piece {
    sector: RelativeSector,
    sound: bool,
}

/// The files that `recognise` finds in the sectors that no live file owns, or without `trust_entries` in all.
///
/// `recognise` is given the bytes from the start of a sector on, and returns the kind and length of
/// the file that begins there. The DOS gives a file the next free granules, so the search reads on
/// past the directory and past other files. Deleted files are found too.
pub fn carve<T>(
    volume: &Volume,
    trust_entries: bool,
    recognise: impl Fn(&[u8]) -> Option<(T, usize)>,
) -> Vec<Carved<T>> {
    let owners = Owners::of(volume);
    let owner = |at| owners.of_granule(at).filter(|&owner| trust_entries || owner == Owner::Disk);
    let search_where = |wanted: fn(Option<Owner>) -> bool| {
        let granules = all_granules(volume).filter(|&at| at.0 > 0 && wanted(owner(at)));
        search(volume, granules.flat_map(|at| volume.geometry().sectors_of(at)), &recognise)
    };
    let mut found = search_where(|owner| owner.is_none());
    // Where no entry describes the directory, its place may be only a guess, and files may lie there.
    found.extend(search_where(|owner| owner.and_then(Owner::file).is_none()));
    found.sort_by_key(|file| file.start);
    found.dedup_by_key(|file| file.start);
    found
}

/// The length of the text that `bytes` begin with, if they begin with a text file. It suits [`carve`] as a last resort.
///
/// Text has no end mark, so it runs to the first byte that is none, and may take in what an earlier file left in its
/// last sector. A lone byte with the high bit set, as word processors write, does not end it.
pub fn text_length(bytes: &[u8]) -> Option<usize> {
    let is_text = |byte: &u8| matches!(byte, b' '..=b'~' | b'\r' | b'\n' | b'\t' | 0x0C);
    let goes_on = |at: usize| {
        let is_marker = || {
            let next = bytes.get(at + 1..at + 1 + AFTER_MARKER);
            bytes[at] >= 0x80 && at > 0 && next.is_some_and(|next| next.iter().all(is_text))
        };
        is_text(&bytes[at]) || is_marker()
    };
    let length = (0..bytes.len()).take_while(|&at| goes_on(at)).count();
    let (text, rest) = bytes.split_at(length);
    let tail = &rest[..rest.len().min(length.wrapping_neg() % SECTOR_SIZE)];
    // A message inside a program is short, and has code after it.
    let stands_alone = length >= LONG_TEXT || length >= SHORT_TEXT && is_blank(tail);
    let first_sector = &text[..length.min(SECTOR_SIZE)];
    (stands_alone && !is_blank(first_sector)).then_some(length)
}

fn search<T>(
    volume: &Volume,
    sectors: impl Iterator<Item = RelativeSector>,
    recognise: impl Fn(&[u8]) -> Option<(T, usize)>,
) -> Vec<Carved<T>> {
    let (mut pieces, mut stream) = (Vec::new(), Vec::new());
    for sector in sectors {
        let (data, sound) = volume.read_raw(sector).unwrap_or(([0; SECTOR_SIZE], false));
        pieces.push(Piece { sector, sound });
        stream.extend(data);
    }
    let mut found = Vec::new();
    let mut at = 0;
    while let Some(piece) = pieces.get(at) {
        let window = &stream[at * SECTOR_SIZE..pieces.len().min(at + LONGEST) * SECTOR_SIZE];
        let Some((kind, bytes)) =
            recognise(window).and_then(|(kind, length)| Some((kind, window.get(..length)?)))
        else {
            at += 1;
            continue;
        };
        let count = bytes.len().div_ceil(SECTOR_SIZE).max(1);
        let damaged = pieces[at..at + count].iter().any(|piece| !piece.sound);
        found.push(Carved { kind, start: piece.sector, bytes: bytes.to_vec(), damaged });
        at += count;
    }
    found
}
