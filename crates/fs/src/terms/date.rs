//! The file dates of LDOS, TRSDOS 6 and TRSDOS 1.3. NEWDOS/80 keeps none.

use std::fmt;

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
