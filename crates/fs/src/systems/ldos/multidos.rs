//! MULTIDOS 4's entries. Bytes 1 and 2 hold a file's one password. Bytes 16 to 19 hold its date and time, packed as
//! MS-DOS packs them but with the high byte first, and with six bits for the year.
//!
//! A decoded entry has the date in the access password's place, and the hour and the minute in bytes 1 and 2.

use std::ops::Range;

use crate::layout::VERSION;
use crate::{Entry, FileDate, Password, SectorData};

const PASSWORD: Range<usize> = 1..3;
const DATE_AND_TIME: Range<usize> = 16..20;

/// Dates end with 2043.
const YEARS: u8 = 64;

/// MULTIDOS writes no version, so its disks are known by the blank passwords where others have dates.
pub(super) fn signed(gat: &SectorData, entries: &[Entry]) -> bool {
    let blank = |entry: &Entry| entry.0[PASSWORD] == Password::BLANK.0.to_le_bytes();
    let files = || entries.iter().filter(|entry| entry.is_file());
    let own = files().filter(|entry| blank(entry) || entry.0[PASSWORD] == [0xFF; 2]);
    gat[VERSION] == 0xFF && files().any(blank) && 2 * own.count() > files().count()
}

pub(super) fn decode(stored: &Entry) -> Entry {
    let word = |at: usize| u16::from_be_bytes([stored.0[at], stored.0[at + 1]]);
    let (date, time) = (word(DATE_AND_TIME.start), word(DATE_AND_TIME.start + 2));
    let mut entry = *stored;
    entry.set_update_password(Password(word(PASSWORD.start).swap_bytes()));
    entry.set_access_password(Password(date));
    entry.0[PASSWORD].copy_from_slice(&[(time >> 11) as u8, (time >> 5) as u8 & 0x3F]);
    entry
}

pub(super) fn encode(entry: &Entry, old: &Entry) -> Entry {
    let mut stored = *entry;
    stored.0[PASSWORD].copy_from_slice(&entry.update_password().0.to_le_bytes());
    stored.0[DATE_AND_TIME].copy_from_slice(&old.0[DATE_AND_TIME]);
    stored
}

pub(super) fn date(entry: &Entry) -> Option<FileDate> {
    let date = entry.access_password().0;
    let years = (date >> 9) % u16::from(YEARS);
    let day = FileDate::new(1980 + years, (date >> 5) as u8 & 0x0F, date as u8 & 0x1F)?;
    Some(day.at(entry.0[1], entry.0[2]))
}

pub(super) fn stamp(stored: &mut Entry, date: Option<FileDate>) {
    let packed = date.and_then(|date| {
        let ((years, day), (hour, minute)) = (date.since_1980(YEARS)?, date.time.unwrap_or((0, 0)));
        let fields = [(years, 25), (date.month, 21), (day, 16), (hour, 11), (minute, 5)];
        Some(fields.into_iter().fold(0, |packed, (value, at)| packed | u32::from(value) << at))
    });
    stored.0[DATE_AND_TIME].copy_from_slice(&packed.unwrap_or(0).to_be_bytes());
}
