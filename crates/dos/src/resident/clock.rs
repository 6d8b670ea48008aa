//! The date and time, which the DOS keeps in RAM and counts in 25 ms ticks.

use newdos_fs::{FileDate, Model};

use crate::Dos;

const TICKS_PER_SECOND: u8 = 40;

/// A moment on the DOS's clock. DATE and TIME accept nonsense, so any field may be out of range.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DateTime {
    /// The last two digits of the year.
    pub year: u8,
    /// 1 to 12.
    pub month: u8,
    /// 1 to 31.
    pub day: u8,
    /// 0 to 23.
    pub hour: u8,
    /// 0 to 59.
    pub minute: u8,
    /// 0 to 59.
    pub second: u8,
}

impl DateTime {
    /// `mm/dd/yy`.
    pub fn date_text(&self) -> [u8; 8] {
        text([self.month, self.day, self.year], b'/')
    }

    /// `hh:mm:ss`.
    pub fn time_text(&self) -> [u8; 8] {
        text([self.hour, self.minute, self.second], b':')
    }

    /// The date for a file, unless it is nonsense. No TRS-80 is older than 1977.
    pub(super) fn file_date(&self) -> Option<FileDate> {
        let year = u16::from(self.year) + if self.year < 77 { 2000 } else { 1900 };
        FileDate::new(year, self.month, self.day).map(|date| date.at(self.hour, self.minute))
    }

    /// A second later. The Model I counts days, but knows nothing of months.
    fn next_second(mut self, model: Model) -> Self {
        let carry = |field: &mut u8, first: u8, last: u8| {
            // On the Model III, a part of the time that is past its end counts on.
            let over =
                if model == Model::Three && first == 0 { *field == last } else { *field >= last };
            *field = if over { first } else { field.wrapping_add(1) };
            over
        };
        let days = match self.month {
            _ if model == Model::One => u8::MAX,
            2 => 28 + u8::from(self.year.is_multiple_of(4)),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        if carry(&mut self.second, 0, 59)
            && carry(&mut self.minute, 0, 59)
            && carry(&mut self.hour, 0, 23)
            && carry(&mut self.day, 1, days)
            && carry(&mut self.month, 1, 12)
        {
            // The year after 99 is 100, and shows as `:0`.
            self.year = self.year.wrapping_add(1);
        }
        self
    }
}

fn text(fields: [u8; 3], separator: u8) -> [u8; 8] {
    std::array::from_fn(|at| match at % 3 {
        0 => b'0' + fields[at / 3] / 10,
        1 => b'0' + fields[at / 3] % 10,
        _ => separator,
    })
}

impl Dos {
    /// The clock's reading.
    pub fn now(&self) -> DateTime {
        let [second, minute, hour, year, day, month] = self.ram.read(self.layout().clock);
        DateTime { year, month, day, hour, minute, second }
    }

    pub(crate) fn set_now(&mut self, now: DateTime) {
        self.ram.write(
            self.layout().clock,
            &[now.second, now.minute, now.hour, now.year, now.day, now.month],
        );
    }

    /// Puts the clock forward by a second, and does nothing else.
    pub fn pass_second(&mut self) {
        self.set_now(self.now().next_second(self.model()));
    }

    /// Lets whole seconds pass at once, unless a program's timer routine would miss them. True if they have passed.
    pub fn skip_seconds(&mut self, seconds: u64) -> bool {
        if self.program_timers().next().is_some() {
            return false;
        }
        let (counter, ticks) = (self.layout().ticks, TICKS_PER_SECOND.wrapping_mul(seconds as u8));
        self.ram.set_byte(counter, self.ram.byte(counter).wrapping_add(ticks));
        self.set_now((0..seconds).fold(self.now(), |now, _| now.next_second(self.model())));
        true
    }

    /// Lets 25 ms pass. Returns the addresses of the timer routines that are now due, for the caller to run.
    pub fn tick(&mut self) -> Vec<u16> {
        let counter = self.layout().ticks;
        self.ram.set_byte(counter, self.ram.byte(counter).wrapping_add(1));
        self.ticks = (self.ticks + 1) % TICKS_PER_SECOND;
        if self.ticks == 0 {
            self.pass_second();
        }
        self.count_timers_down()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_model_three_turns_the_year() {
        let eve = DateTime { year: 83, month: 12, day: 31, hour: 23, minute: 59, second: 59 };
        assert_eq!(&eve.next_second(Model::Three).date_text(), b"01/01/84");
        assert_eq!(&eve.next_second(Model::One).date_text(), b"12/32/83");
        assert_eq!(&eve.next_second(Model::One).time_text(), b"00:00:00");
        assert_eq!(DateTime { year: 99, ..eve }.next_second(Model::Three).year, 100);
    }

    #[test]
    fn only_the_model_one_carries_from_a_field_that_is_out_of_range() {
        let odd = DateTime { hour: 10, minute: 10, second: 75, ..DateTime::default() };
        assert_eq!(&odd.next_second(Model::One).time_text(), b"10:11:00");
        assert_eq!(&odd.next_second(Model::Three).time_text(), b"10:10:76");
    }
}
