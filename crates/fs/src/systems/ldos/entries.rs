//! The flags and the date of an entry.
//!
//! | Byte | Bits, from the highest |
//! |---|---|
//! | 1 | Keeps its space, modified, open, date unsure, then the month |
//! | 2 | The day, then three bits of the years since 1980 |
//! | 18 and 19, with time stamps | The hour (5), the minute (6), then five bits of the years |
//!
//! From 2012 on, the years' sixth and seventh bits are XORed into the three of byte 2, where older readers ignore them.

use crate::{Entry, FileDate, Password};

const FLAGS: usize = 1;
const DAY: usize = 2;

/// Each lies one bit higher than NEWDOS's flag of the same meaning.
const SHARED_FLAGS: u8 = 0xC0;
const MONTH: u8 = 0x0F;

/// Dates end with 2079.
const YEARS: u8 = 100;

pub(super) fn decode(mut entry: Entry) -> Entry {
    entry.0[FLAGS] = (entry.0[FLAGS] & SHARED_FLAGS) >> 1 | entry.0[FLAGS] & MONTH;
    entry
}

pub(super) fn encode(entry: &Entry, old: &Entry, time_stamps: bool) -> Entry {
    let mut stored = *entry;
    stored.0[FLAGS] = entry.0[FLAGS] << 1 & SHARED_FLAGS | old.0[FLAGS] & !SHARED_FLAGS;
    stored.0[DAY] = old.0[DAY];
    if time_stamps {
        stored.set_access_password(old.access_password());
    }
    stored
}

pub(super) fn date(entry: &Entry, time_stamps: bool) -> Option<FileDate> {
    let (month, day, short) = (entry.0[FLAGS] & MONTH, entry.0[DAY] >> 3, entry.0[DAY] & 7);
    // A file that an older DOS wrote has a blank password there.
    if !time_stamps || entry.access_password() == Password::BLANK {
        return FileDate::new(1980 + u16::from(short), month, day);
    }
    let stamp = entry.access_password().0.swap_bytes();
    let long = stamp as u8 & 0x1F;
    let years = Some((short ^ long) << 5 | long).filter(|&years| years < YEARS).unwrap_or(long);
    let date = FileDate::new(1980 + u16::from(years), month, day)?;
    Some(date.at((stamp >> 11) as u8, (stamp >> 5) as u8 & 0x3F))
}

/// Without time stamps only the years' lowest three bits are kept, as when LDOS 5.3 writes to such a disk.
pub(super) fn stamp(stored: &mut Entry, date: Option<FileDate>, time_stamps: bool) {
    let known = date.and_then(|date| Some((date, date.since_1980(YEARS)?)));
    let (month, (years, day)) = known.map_or((0, (0, 0)), |(date, rest)| (date.month, rest));
    stored.0[FLAGS] = stored.0[FLAGS] & SHARED_FLAGS | month & MONTH;
    stored.0[DAY] = day << 3 | years & 7;
    if time_stamps {
        stored.0[DAY] ^= years >> 5;
        let (hour, minute) = known.and_then(|(date, _)| date.time).unwrap_or((0, 0));
        let at = |minute: u8| {
            let stamp =
                u16::from(hour) << 11 | u16::from(minute & 0x3F) << 5 | u16::from(years & 0x1F);
            Password(stamp.swap_bytes())
        };
        // One minute of the day would pass for a blank password, and so lose its year.
        stored.set_access_password(at(if at(minute) == Password::BLANK {
            minute ^ 1
        } else {
            minute
        }));
    }
}

/// Whether some file has an access password but no update password, which makes sense only as a time stamp.
pub(super) fn seem_stamped(entries: &[Entry]) -> bool {
    entries.iter().any(|entry| {
        entry.is_file()
            && entry.update_password() == Password::BLANK
            && entry.access_password() != Password::BLANK
    })
}
