//! Saying what a disk is when it has no directory of ours.

use newdos_image::{DataMark, Image, Sector};

use super::DetectError;
use crate::SECTOR_SIZE;
use crate::layout::is_blank;

/// CP/M keeps its directory just after the system tracks.
const CPM_CYLINDERS: u8 = 6;

/// In place of a user number: a CP/M entry that is not in use.
const CPM_UNUSED: u8 = 0xE5;

/// A NEWDOS directory has at least ten marked sectors; a few may be lost.
const MARKED_SECTORS: usize = 5;

pub(super) fn diagnose(image: &Image) -> DetectError {
    let outer = || image.sectors().take_while(|sector| sector.id.address.cylinder < CPM_CYLINDERS);
    let boot = image.track(0, 0).min_by_key(|sector| sector.id.address.sector);
    let boot = boot.as_ref().map_or(&[][..], |sector| &sector.data);
    let ours = |sector: &Sector| sector.data.len() == SECTOR_SIZE;
    if image.is_blank() {
        DetectError::Unformatted
    } else if image.sectors().all(|sector| !sector.crc_ok || is_blank(&sector.data))
        && image.sectors().any(|sector| sector.crc_ok)
    {
        DetectError::Erased
    } else if is_fat(image, boot) {
        DetectError::OtherSystem("MS-DOS")
    } else if outer().any(|sector| is_cpm_directory(&sector.data) || is_cpm_system(&sector.data)) {
        DetectError::Cpm
    } else if outer().filter(ours).count() * 2 < outer().count() {
        DetectError::OtherSystem("its sectors are not of 256 bytes; probably CP/M")
    } else if boot.starts_with(&[0x00, 0xFE]) || boot.starts_with(&[0xFE, 0x11]) || has_marks(image)
    {
        DetectError::DirectoryDestroyed
    } else if image.is_bare() {
        DetectError::NotADisk
    } else {
        DetectError::Unknown
    }
}

fn has_marks(image: &Image) -> bool {
    !image.is_bare()
        && image
            .sectors()
            .filter(|sector| sector.mark != DataMark::Fb)
            .nth(MARKED_SECTORS - 1)
            .is_some()
}

/// A jump, and 512 bytes a sector in the parameter block.
fn is_fat(image: &Image, boot: &[u8]) -> bool {
    let long_enough = image.is_bare() || boot.len() == 512;
    long_enough && matches!(boot, [0xEB | 0xE9, _, _, _, _, _, _, _, _, _, _, 0x00, 0x02, ..])
}

/// The notice at the start of CP/M's command processor.
fn is_cpm_system(data: &[u8]) -> bool {
    data.starts_with(&[0xC3]) && data.windows(16).take(64).any(|text| text == b"DIGITAL RESEARCH")
}

/// Whether the first record is four CP/M entries, with a file among them.
fn is_cpm_directory(data: &[u8]) -> bool {
    let is_file = |entry: &[u8; 32]| {
        let letters = entry[1..12].iter().map(|byte| byte & 0x7F);
        let named = entry[1] & 0x7F != b' '
            && letters.into_iter().all(|letter| (b' '..=b'_').contains(&letter));
        entry[0] < 16 && named && entry[12] < 32 && entry[14] < 32 && entry[15] <= 0x80
    };
    let is_other = |entry: &[u8; 32]| matches!(entry[0], CPM_UNUSED | 0x20 | 0x21);
    let record = || data.as_chunks().0.iter().take(4);
    record().any(is_file) && record().all(|entry| is_file(entry) || is_other(entry))
}
