//! What is asked of a disk before its files are trusted.

use super::*;
use crate::Extent;
use crate::audit::{doubt, overlaps, text_length};

#[test]
fn files_that_share_granules_are_named_both_ways_round() {
    let mut volume = disk();
    assert_eq!(overlaps(&volume), []);
    let extent = Extent::new(volume.geometry(), Granule(2), 1);
    edit(&mut volume, "TWO", 0, |entry| entry.set_extent(0, Some(extent)));
    let [one, two] = ["ONE", "TWO"].map(|file| slots(&volume, file)[0]);
    let pairs: Vec<_> = overlaps(&volume).iter().map(|pair| (pair.file, pair.other)).collect();
    assert_eq!(pairs, [(one.min(two), Some(one.max(two))), (one.max(two), Some(one.min(two)))]);
}

#[test]
fn a_geometry_is_doubted_when_most_files_make_no_sense() {
    let is_whole = |_, bytes: &[u8]| Some(bytes == pattern(bytes[0], bytes.len()));
    let mut volume = disk();
    volume.write_sector(RelativeSector(6), &[0; 256]).unwrap();
    assert_eq!(doubt(&volume, is_whole), None, "one spoilt file is no reason");

    volume.write_sector(RelativeSector(16), &[0; 256]).unwrap();
    let found = doubt(&volume, is_whole).unwrap();
    assert_eq!((found.senseless.len(), found.judged), (2, 3));
    assert_eq!(doubt(&volume, |_, _| None), None);
}

#[test]
fn a_file_is_read_past_its_end_through_its_last_granule() {
    let mut volume = disk();
    edit(&mut volume, "TWO", 0, |entry| entry.set_size(690));
    let whole = volume.read_past_eof(slots(&volume, "TWO")[0]);
    assert_eq!((whole.bytes.len(), &whole.bytes[..700]), (GRANULE, &pattern(2, 700)[..]));
}

#[test]
fn text_is_told_from_filler_and_from_a_programs_messages() {
    let sector = |start: &[u8], rest: &[u8]| -> Vec<u8> {
        start.iter().chain(rest.iter().cycle()).copied().take(1024).collect()
    };
    let letter = b"DEAR SIR,\rTHE DISK ARRIVED.\x8D".repeat(12);
    let code = [0xCD, 0x33, 0x00];
    assert_eq!(text_length(&sector(&letter, &code)), Some(letter.len() - 1));
    assert_eq!(text_length(&sector(b"BUY MORE DISKS\r", &[0])), Some(15));
    assert_eq!(text_length(&sector(b"PRESS ENTER TO GO ON\r", &code)), None);
    for filler in [&b" "[..], &[0x6D, 0xB6], &[0xE5], &[0]] {
        assert_eq!(text_length(&sector(b"", filler)), None);
    }
    assert_eq!(text_length(b""), None);
}
