//! What is wrong with a file, or has become of a deleted one, in words.

use newdos_fs::audit::Prospect;
use newdos_fs::{Contents, Damage, DosError, SECTOR_SIZE, Volume};

use crate::words::{counted, listed};

/// What is wrong with a sector that gave `error`.
pub(crate) fn sector_state(error: DosError) -> &'static str {
    match error {
        DosError::READ_PARITY => "has a bad CRC",
        DosError::TRACK_TOO_HIGH => "lies past the end of the disk",
        _ => "is missing",
    }
}

/// Each hole in a file that was read, with its place in the file and on the disk.
pub(crate) fn holes(volume: &Volume, contents: &Contents) -> Vec<String> {
    let describe = |damage: &Damage| match *damage {
        Damage::Sector { offset, sector, error } => {
            let last = (offset as usize + SECTOR_SIZE).min(contents.bytes.len()).saturating_sub(1);
            let place = volume
                .geometry()
                .address(sector)
                .filter(|_| !volume.geometry().is_hard_disk())
                .map(|address| format!(" ({address})"))
                .unwrap_or_default();
            format!("bytes {offset}-{last}: sector {}{place} {}", sector.0, sector_state(error))
        }
        Damage::Short { offset, fault: Some(fault) } => format!("bytes from {offset} on: {fault}"),
        Damage::Short { offset, .. } => {
            format!("bytes from {offset} on: its granules end before its length does")
        }
        _ => "part of it cannot be read".into(),
    };
    contents.damage.iter().map(describe).collect()
}

/// The first hole, and how many follow. `None` for a sound file.
pub(crate) fn summary(holes: &[String]) -> Option<String> {
    match holes {
        [] => None,
        [only] => Some(only.clone()),
        [first, rest @ ..] => Some(format!("{first}, and {}", counted(rest.len(), "more hole"))),
    }
}

/// Where in a file its first hole is.
pub(crate) fn first_offset(contents: &Contents) -> Option<usize> {
    contents.damage.first().map(|damage| match *damage {
        Damage::Sector { offset, .. } | Damage::Short { offset, .. } => offset as usize,
        _ => 0,
    })
}

/// One word for scripts, and a phrase for people.
pub(crate) fn prospect(prospect: &Prospect) -> (&'static str, String) {
    match prospect {
        Prospect::Intact => ("intact", "its granules have not been reused".into()),
        Prospect::Contested(rivals) => (
            "contested",
            format!(
                "its granules are free, but the deleted {} may have reused them",
                listed(rivals)
            ),
        ),
        Prospect::Reused { granules, by } => {
            let by = if by.is_empty() { String::new() } else { format!(" by {}", listed(by)) };
            ("reused", format!("{} reused{by}", counted(*granules, "granule")))
        }
        _ => ("untraceable", "its entries no longer say where all its granules are".into()),
    }
}
