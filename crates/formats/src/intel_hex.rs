//! Intel HEX, which cross-assemblers and compilers write.

use ihex::Record;

use crate::host_text;
use crate::load_module::Block;

/// What a HEX file loads, and where it says to start.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Hex {
    pub(crate) blocks: Vec<Block>,
    pub(crate) entry: Option<u16>,
}

/// Why text is not Intel HEX for a Z80.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("Intel HEX line {line}: {cause}")]
pub struct HexError {
    line: usize,
    cause: String,
}

/// Whether the first line of `text` has the shape of a record, even of a faulty one.
pub(crate) fn is_hex(text: &str) -> bool {
    let record = text.trim_start().strip_prefix(':');
    record.is_some_and(|it| it.bytes().take_while(u8::is_ascii_hexdigit).count() >= 8)
}

pub(crate) fn read(text: &str) -> Result<Hex, HexError> {
    const TOO_HIGH: &str = "the address is above FFFFH";
    let (mut hex, mut base, mut last_line) = (Hex::default(), 0, 0);
    for (line, record) in host_text::lines(text).filter(|(_, record)| !record.trim().is_empty()) {
        let fault = |cause: &str| HexError { line, cause: cause.to_owned() };
        let address = |wide: u64| u16::try_from(wide).map_err(|_| fault(TOO_HIGH));
        let record = record.trim();
        last_line = line;
        match Record::from_record_string(record).map_err(|error| fault(&error.to_string()))? {
            // CP/M's tools end the file with an empty data record, and put the entry in either.
            Record::Data { offset, value } if value.is_empty() => return Ok(hex.ended_at(offset)),
            Record::EndOfFile => {
                let offset = record.get(3..7).and_then(|it| u16::from_str_radix(it, 16).ok());
                return Ok(hex.ended_at(offset.unwrap_or(0)));
            }
            Record::Data { offset, value } => {
                let start = base + u64::from(offset);
                address(start + value.len() as u64 - 1)?;
                Block::append(&mut hex.blocks, address(start)?, &value);
            }
            Record::ExtendedSegmentAddress(segment) => base = u64::from(segment) << 4,
            Record::ExtendedLinearAddress(high) => base = u64::from(high) << 16,
            Record::StartSegmentAddress { cs, ip } => {
                hex.entry = Some(address((u64::from(cs) << 4) + u64::from(ip))?);
            }
            Record::StartLinearAddress(entry) => hex.entry = Some(address(entry.into())?),
        }
    }
    Err(HexError { line: last_line, cause: "the file is cut short: no end record follows".into() })
}

impl Hex {
    fn ended_at(self, offset: u16) -> Self {
        Self { entry: self.entry.or((offset != 0).then_some(offset)), ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn consecutive_records_are_one_block() {
        let hex = read(":027000003E014F\r\n\n :01700200c9c4\n:01800000552A\n:00000001FF").unwrap();
        let block = |address, bytes: &[u8]| Block { address, bytes: bytes.into() };
        assert_eq!(hex.blocks, [block(0x7000, b"\x3E\x01\xC9"), block(0x8000, b"\x55")]);
        assert_eq!(hex.entry, None);
    }

    #[test]
    fn the_entry_may_stand_in_any_record_that_tools_put_it_in() {
        for end in [":007002018D", ":007002008E", ":040000050000700285\n:00000001FF"] {
            assert_eq!(
                read(&format!(":01700200C9C4\n{end}")).unwrap().entry,
                Some(0x7002),
                "{end}"
            );
        }
    }

    #[test]
    fn faults_name_their_line() {
        for (text, said) in [
            (":01700200C9C4\n:01700200C9C5", "line 2: invalid checksum"),
            (":01700200C9C4\n", "line 1: the file is cut short"),
            (":02FFFF00010FF0", "line 1: the address is above"),
            (":020000040001F9\n:01700200C9C4", "line 2: the address is above"),
        ] {
            let error = read(text).unwrap_err().to_string();
            assert!(error.contains(said), "{error}");
        }
    }
}
