//! The file dates of LDOS, TRSDOS 6 and TRSDOS 1.3. NEWDOS/80 keeps none.

use std::fmt;

use super::capacity::VERSION;
use crate::{Entry, Password, System, Volume};

/// The GAT's byte of flags on an LDOS disk, and its bit for dates that go past 1987.
const CONFIGURATION: usize = 0xCD;
const LONG_YEARS: u8 = 0x08;

/// When a file was last written. It displays as `1991-07-26`, or as `1981-05` without a day.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct FileDate {
    /// With its century.
    pub year: u16,
    /// 1 to 12.
    pub month: u8,
    /// 1 to 31. TRSDOS 1.3 records no day.
    pub day: Option<u8>,
}

impl fmt::Display for FileDate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let day = self.day.map(|day| format!("-{day:02}")).unwrap_or_default();
        formatter.pad(&format!("{}-{:02}{day}", self.year, self.month))
    }
}

impl Volume {
    /// The date of a file, if its disk's DOS keeps dates and gave it one.
    pub fn file_date(&self, entry: &Entry) -> Option<FileDate> {
        let month = Some(entry.0[1] & 0x0F).filter(|month| (1..=12).contains(month))?;
        match self.geometry().system {
            System::Newdos => None,
            System::Trsdos13 => {
                let year = Some(u16::from(entry.0[2])).filter(|&year| year < 100)?;
                Some(FileDate {
                    year: year + if year < 78 { 2000 } else { 1900 },
                    month,
                    day: None,
                })
            }
            System::Ldos => {
                let day = Some(entry.0[2] >> 3).filter(|&day| day > 0)?;
                // From LDOS 5.3 and TRSDOS 6.3 on, the access password's place holds the time and a longer year.
                let stamp = entry.access_password();
                let long =
                    |gat: [u8; 256]| gat[VERSION] >= 0x53 && gat[CONFIGURATION] & LONG_YEARS != 0;
                let stamped = stamp != Password::BLANK && self.directory_sector(0).is_ok_and(long);
                let years = if stamped { stamp.0 >> 8 & 0x1F } else { (entry.0[2] & 7).into() };
                Some(FileDate { year: 1980 + years, month, day: Some(day) })
            }
        }
    }
}
