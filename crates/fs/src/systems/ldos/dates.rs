//! A file's date in its entry.

use crate::layout::VERSION;
use crate::{Entry, FileDate, Password, SectorData};

/// The GAT's byte of flags, and its bit for dates that go past 1987.
const CONFIGURATION: usize = 0xCD;
const LONG_YEARS: u8 = 0x08;

pub(super) fn read(gat: Option<&SectorData>, entry: &Entry) -> Option<FileDate> {
    let month = Some(entry.0[1] & 0x0F).filter(|month| (1..=12).contains(month))?;
    let day = Some(entry.0[2] >> 3).filter(|&day| day > 0)?;
    // From LDOS 5.3 and TRSDOS 6.3 on, the access password's place holds the time and a longer year.
    let stamp = entry.access_password();
    let long = |gat: &SectorData| gat[VERSION] >= 0x53 && gat[CONFIGURATION] & LONG_YEARS != 0;
    let stamped = stamp != Password::BLANK && gat.is_some_and(long);
    let years = if stamped { stamp.0 >> 8 & 0x1F } else { (entry.0[2] & 7).into() };
    Some(FileDate { year: 1980 + years, month, day: Some(day) })
}
