//! PRINT USING.

use newdos_numbers::Field;

use super::print::Sink;
use crate::cost;
use crate::engine::Basic;
use crate::error::{Error, Outcome};

/// The bytes of stack that the original has in use when it works out an item.
const DEPTH: u16 = 18;

/// A place in the format for an item.
enum Slot {
    /// So many characters of a string.
    Text(usize),
    Number(Field),
}

impl Slot {
    /// The slot that `format` starts with, and its length.
    fn parse(format: &[u8]) -> Option<(Self, usize)> {
        match format {
            [b'!', ..] => Some((Self::Text(1), 1)),
            [b'%', rest @ ..] => {
                let blanks = rest.iter().take_while(|&&byte| byte == b' ').count();
                (rest.get(blanks) == Some(&b'%')).then_some((Self::Text(blanks + 2), blanks + 2))
            }
            _ => Field::parse(format).map(|(field, length)| (Self::Number(field), length)),
        }
    }

    /// Works out the next item, and gives its text.
    fn fill(self, basic: &mut Basic) -> Outcome<Vec<u8>> {
        let value = basic.evaluate_at(DEPTH)?;
        basic.spend(cost::ITEM);
        match self {
            Self::Text(width) => {
                let mut text = basic.memory.take_string(value.descriptor()?);
                text.resize(width, b' ');
                Ok(text)
            }
            Self::Number(field) => {
                basic.spend(cost::FIELD + cost::NUMBER_TEXT[value.kind().precision()]);
                Ok(field.format(value.number()?)?.to_vec())
            }
        }
    }
}

/// The format and its items. The format is used again while there are items, and when there are
/// none is printed as far as its next slot.
pub(crate) fn items(basic: &mut Basic, sink: &mut dyn Sink) -> Outcome {
    let descriptor = basic.evaluate()?.descriptor()?;
    let format = basic.memory.characters(basic.memory.span(descriptor.0)).to_vec();
    basic.expect(b';')?;
    let (mut has_item, mut has_slot, mut ends_line) = (true, false, true);
    let mut rest = &format[..];
    loop {
        let plain = (0..rest.len()).take_while(|&at| Slot::parse(&rest[at..]).is_none()).count();
        sink.put(basic, &rest[..plain])?;
        rest = &rest[plain..];
        match Slot::parse(rest) {
            _ if !has_item => {
                basic.memory.release(descriptor);
                return if ends_line { sink.put(basic, b"\r") } else { Ok(()) };
            }
            None if has_slot => rest = &format,
            None => return Err(Error::ILLEGAL_FUNCTION_CALL.into()),
            Some((slot, length)) => {
                let text = slot.fill(basic)?;
                sink.put(basic, &text)?;
                ends_line = basic.at_end();
                if !ends_line && !basic.eat(b';') {
                    basic.expect(b',')?;
                }
                (has_item, has_slot, rest) = (!basic.at_end(), true, &rest[length..]);
            }
        }
    }
}
