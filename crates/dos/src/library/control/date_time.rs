//! DATE and TIME. Like the original's, they check the form and not the range.

use newdos_fs::DosError;

use crate::syntax::Args;
use crate::{Computer, DateTime, Dos, Flow};

/// One half of the clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Date,
    Time,
}

impl Part {
    pub(crate) fn is_in_range(self, now: DateTime) -> bool {
        match self {
            Self::Date => (1..=12).contains(&now.month) && (1..=31).contains(&now.day),
            Self::Time => now.hour < 24 && now.minute < 60 && now.second < 60,
        }
    }
}

pub(in crate::library) fn date(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let text = computer.dos().now().date_text();
    if args.at_end() {
        computer.show_line(text)
    } else {
        Ok(set(computer.dos(), Part::Date, args)?)
    }
}

pub(in crate::library) fn time(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let text = computer.dos().now().time_text();
    if args.at_end() {
        computer.show_line(text)
    } else {
        Ok(set(computer.dos(), Part::Time, args)?)
    }
}

/// Reads three fields of two digits. Those before a fault are kept.
pub(crate) fn set(dos: &mut Dos, part: Part, args: &mut Args) -> Result<(), DosError> {
    let mut now = dos.now();
    let (fields, separator) = match part {
        Part::Date => ([&mut now.month, &mut now.day, &mut now.year], "/"),
        Part::Time => ([&mut now.hour, &mut now.minute, &mut now.second], ":"),
    };
    let read = fields.into_iter().enumerate().try_for_each(|(index, field)| {
        let separated = index == 0 || args.eat(separator);
        match args.field(u8::is_ascii_digit) {
            [tens, units @ b'0'..=b'9'] if separated => {
                *field = (tens - b'0') * 10 + (units - b'0')
            }
            _ => return Err(DosError::BAD_PARAMETER),
        }
        Ok(())
    });
    dos.set_now(now);
    read.and_then(|()| args.end())
}
