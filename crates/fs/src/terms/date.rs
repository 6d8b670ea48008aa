//! The dates that other systems give their files. NEWDOS/80 keeps none.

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
    /// The hour and the minute, which only LDOS 5.3, LS-DOS 6.3 and MULTIDOS record.
    pub time: Option<(u8, u8)>,
}

impl FileDate {
    /// A day with no time, unless the month or the day is out of range.
    pub fn new(year: u16, month: u8, day: u8) -> Option<Self> {
        ((1..=12).contains(&month) && (1..=31).contains(&day)).then_some(Self {
            year,
            month,
            day: Some(day),
            time: None,
        })
    }

    /// The same day at a time, or at none if that is out of range.
    #[must_use]
    pub fn at(self, hour: u8, minute: u8) -> Self {
        Self { time: (hour < 24 && minute < 60).then_some((hour, minute)), ..self }
    }

    /// The years since 1980 and the day of the month, if the year is within `span` years of 1980.
    pub(crate) fn since_1980(self, span: u8) -> Option<(u8, u8)> {
        let years =
            u8::try_from(self.year.checked_sub(1980)?).ok().filter(|&years| years < span)?;
        Some((years, self.day.unwrap_or(1) & 0x1F))
    }
}

impl fmt::Display for FileDate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let day = self.day.map(|day| format!("-{day:02}")).unwrap_or_default();
        formatter.pad(&format!("{}-{:02}{day}", self.year, self.month))
    }
}
