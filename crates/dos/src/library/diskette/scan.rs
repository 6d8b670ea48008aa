//! The parts of a COPY or FORMAT line before its keywords. Their rules differ a little from other commands'.

use newdos_fs::{DosError, Drive};

use super::Job;
use crate::syntax::Args;

/// An FCB has room for a filespec shorter than this.
const FCB_SIZE: usize = 32;

/// Each digit of a date must be less than the character here.
const DATE_LIMITS: [u8; 8] = *b"2:/4:/::";

impl Job<'_> {
    /// `[:]drive`, if a drive comes next. It must exist.
    pub(in crate::library) fn drive_number(
        &mut self,
        args: &mut Args,
    ) -> Result<Option<Drive>, DosError> {
        if !matches!(args.rest(), [b'0'..=b'9', ..] | [b':', b'0'..=b'9', ..]) {
            return Ok(None);
        }
        args.eat(":");
        let drive = Drive(decimal(args)?);
        self.dos().select(drive)?;
        Ok(Some(drive))
    }

    /// The position that may hold `mm/dd/yy`.
    pub(in crate::library) fn read_date(&mut self, args: &mut Args) -> Result<(), DosError> {
        if position_is_filled(args)? {
            let fits = |(byte, limit): (&u8, u8)| {
                if limit == b'/' { *byte == limit } else { (b'0'..limit).contains(byte) }
            };
            let date = args
                .rest()
                .first_chunk()
                .filter(|date: &&[u8; 8]| date.iter().zip(DATE_LIMITS).all(fits));
            self.request.label.date = *date.ok_or(DosError::BAD_PARAMETER)?;
            args.advance(DATE_LIMITS.len());
        }
        Ok(())
    }
}

/// A number up to 255, in decimal only.
pub(in crate::library) fn decimal(args: &mut Args) -> Result<u8, DosError> {
    let (number, length) = args.digits(10);
    args.advance(length);
    number.try_into().ok().filter(|_| length > 0).ok_or(DosError::BAD_PARAMETER)
}

pub(super) fn not_zero(number: u8) -> Result<u8, DosError> {
    if number == 0 { Err(DosError::BAD_PARAMETER) } else { Ok(number) }
}

/// `[=tracks]`.
pub(in crate::library) fn tracks(args: &mut Args) -> Result<Option<u8>, DosError> {
    args.eat("=").then(|| not_zero(decimal(args)?)).transpose()
}

/// Passes the separator before a position, and says whether anything but another separator follows.
pub(in crate::library) fn position_is_filled(args: &mut Args) -> Result<bool, DosError> {
    Ok(args.separator()? && !matches!(args.peek(), b',' | b' '))
}

/// A disk's name: a letter, then up to seven letters or digits.
pub(in crate::library) fn name(args: &mut Args) -> Result<[u8; 8], DosError> {
    if args.peek().is_ascii_alphabetic() {
        Ok(args.field(u8::is_ascii_alphanumeric))
    } else {
        Err(DosError::BAD_PARAMETER)
    }
}

/// `,[TO,]`.
pub(in crate::library) fn to(args: &mut Args) -> Result<(), DosError> {
    args.required_separator()?;
    if matches!(args.rest(), [b'T', b'O', b',' | b' ', ..]) {
        args.eat("TO");
        args.separator()?;
    }
    Ok(())
}

/// `start`, and everything up to the next separator. Whether that is a filespec shows when it is opened.
pub(in crate::library) fn filespec(start: &[u8], args: &mut Args) -> Result<Vec<u8>, DosError> {
    let length = args.rest().iter().take_while(|byte| !b", ".contains(byte)).count();
    let text = [start, &args.rest()[..length]].concat();
    args.advance(length);
    if text.len() < FCB_SIZE { Ok(text) } else { Err(DosError::BAD_FILESPEC) }
}
