//! Load modules: the /CMD files that the DOS loads into memory.
//!
//! A module is a run of records, each a type byte, a length byte and a payload. It ends with the
//! record that gives the entry address.
//!
//! ```
//! use newdos_formats::load_module::{Record, encode, records};
//!
//! let module = encode(0x5200, &[0xC9], 0x5200);
//! let read: Result<Vec<_>, _> = records(&module).collect();
//! assert_eq!(read.unwrap(), [Record::Data { address: 0x5200, bytes: &[0xC9] }, Record::Entry(0x5200)]);
//! ```

const DATA: u8 = 0x01;
const ENTRY: u8 = 0x02;
/// LDOS ends a module that is not to be run with this. NEWDOS/80 skips it.
pub(crate) const NO_ENTRY: u8 = 0x03;
const LAST_TYPE: u8 = 0x1F;

/// The data bytes that DUMP puts in each record.
const RECORD_DATA: usize = 254;

/// One record of a load module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Record<'a> {
    /// Bytes to put in memory.
    Data {
        /// Where the first byte goes.
        address: u16,
        /// From 1 to 256 bytes.
        bytes: &'a [u8],
    },
    /// Where the program starts. This is the last record.
    Entry(u16),
    /// A record that the loader skips, such as the module's name (type 05H) or a notice (1FH).
    Other {
        /// The record's type.
        kind: u8,
        /// From 1 to 256 bytes.
        bytes: &'a [u8],
    },
}

/// Why bytes are not a whole load module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LoadModuleError {
    /// The file ends before the entry record does.
    #[error("the load module is cut short in the record at byte {offset}")]
    Truncated {
        /// Where the unfinished record begins; the file's length if it ends between records.
        offset: usize,
    },
    /// A record's type is 20H or above.
    #[error("byte {offset} is {kind:02X}H, which is no load module record type")]
    BadRecordType {
        /// Where the type byte is.
        offset: usize,
        /// Its value.
        kind: u8,
    },
}

/// The iterator that [`records`] returns.
#[derive(Clone, Debug)]
pub struct Records<'a> {
    file: &'a [u8],
    offset: usize,
    finished: bool,
}

/// The records of `file`, up to and including its entry record or the first error.
pub fn records(file: &[u8]) -> Records<'_> {
    Records { file, offset: 0, finished: false }
}

impl<'a> Records<'a> {
    /// How many bytes the records read so far take up. After the entry record, the module's length.
    pub fn offset(&self) -> usize {
        self.offset
    }

    fn read(&mut self) -> Result<Record<'a>, LoadModuleError> {
        let offset = self.offset;
        let (record, size) = match *self.file.get(offset..).unwrap_or_default() {
            [kind, ..] if kind > LAST_TYPE => {
                return Err(LoadModuleError::BadRecordType { offset, kind });
            }
            [DATA, length, low, high, ref rest @ ..] => {
                payload(rest, length.wrapping_sub(2)).map(|bytes| {
                    (
                        Record::Data { address: u16::from_le_bytes([low, high]), bytes },
                        4 + bytes.len(),
                    )
                })
            }
            [ENTRY, _, low, high, ..] => Some((Record::Entry(u16::from_le_bytes([low, high])), 4)),
            [DATA | ENTRY, ..] | [] | [_] => None,
            [kind, length, ref rest @ ..] => {
                payload(rest, length).map(|bytes| (Record::Other { kind, bytes }, 2 + bytes.len()))
            }
        }
        .ok_or(LoadModuleError::Truncated { offset })?;
        self.offset += size;
        Ok(record)
    }
}

/// The first `count` bytes of `rest`, where 0 means 256.
fn payload(rest: &[u8], count: u8) -> Option<&[u8]> {
    rest.get(..=usize::from(count.wrapping_sub(1)))
}

impl<'a> Iterator for Records<'a> {
    type Item = Result<Record<'a>, LoadModuleError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.finished {
            return None;
        }
        let record = self.read();
        self.finished = matches!(record, Ok(Record::Entry(_)) | Err(_));
        Some(record)
    }
}

/// As [`records`], but where the DOS's loader would fail after the record with which LDOS ends a
/// module that has no entry, that record is the last.
pub(crate) fn viewed_records(
    file: &[u8],
) -> impl Iterator<Item = Result<Record<'_>, LoadModuleError>> {
    let (mut read, end) = (records(file), end_without_entry(file));
    std::iter::from_fn(move || if Some(read.offset()) == end { None } else { read.next() })
}

/// The bytes that [`viewed_records`] takes up.
pub(crate) fn viewed_length(file: &[u8]) -> usize {
    end_without_entry(file).unwrap_or_else(|| {
        let mut read = records(file);
        read.by_ref().last();
        read.offset()
    })
}

fn end_without_entry(file: &[u8]) -> Option<usize> {
    let mut read = records(file);
    read.find(|record| matches!(record, Ok(Record::Other { kind: NO_ENTRY, bytes: [_, _] })))?
        .ok()?;
    let end = read.offset();
    // Zeros after the end read as records too, and may lead to an entry record by chance.
    let goes_on = read.all(|record| !matches!(record, Err(_) | Ok(Record::Other { kind: 0, .. })));
    (!goes_on).then_some(end)
}

/// Bytes for consecutive addresses.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Block {
    pub(crate) address: u16,
    pub(crate) bytes: Vec<u8>,
}

impl Block {
    /// Adds `bytes` to the last of `blocks` if they follow it, and otherwise as a new block.
    pub(crate) fn append(blocks: &mut Vec<Self>, address: u16, bytes: &[u8]) {
        match blocks.last_mut() {
            Some(last) if usize::from(last.address) + last.bytes.len() == address.into() => {
                last.bytes.extend(bytes);
            }
            _ => blocks.push(Self { address, bytes: bytes.into() }),
        }
    }
}

/// A module that loads `bytes` at `address` and starts at `entry`, laid out as DUMP does it.
pub fn encode(address: u16, bytes: &[u8], entry: u16) -> Vec<u8> {
    encode_blocks(&[Block { address, bytes: bytes.into() }], Some(entry))
}

/// A module that loads each of `blocks` in turn. With no `entry` it is one that is cut short.
pub(crate) fn encode_blocks(blocks: &[Block], entry: Option<u16>) -> Vec<u8> {
    let mut module = Vec::new();
    for block in blocks {
        let mut address = block.address;
        for chunk in block.bytes.chunks(RECORD_DATA) {
            module.extend([DATA, (chunk.len() as u8).wrapping_add(2)]);
            module.extend(address.to_le_bytes());
            module.extend(chunk);
            address = address.wrapping_add(chunk.len() as u16);
        }
    }
    module.extend(entry.into_iter().flat_map(entry_record));
    module
}

/// A whole `module`, made to start at `entry`.
pub(crate) fn with_entry(module: &[u8], entry: u16) -> Vec<u8> {
    let record = entry_record(entry);
    [&module[..viewed_length(module).saturating_sub(record.len())], &record].concat()
}

fn entry_record(entry: u16) -> [u8; 4] {
    let [low, high] = entry.to_le_bytes();
    [ENTRY, 2, low, high]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_0_1_and_2_carry_254_255_and_256_bytes() {
        for (length, count) in [(0, 254), (1, 255), (2, 256), (3, 1)] {
            let file = [&[1, length, 0, 0x70][..], &vec![7; count], &[2, 2, 1, 0x70]].concat();
            let read: Vec<_> = records(&file).map(Result::unwrap).collect();
            assert_eq!(
                read,
                [Record::Data { address: 0x7000, bytes: &vec![7; count] }, Record::Entry(0x7001)]
            );
        }
    }

    #[test]
    fn reading_stops_at_the_entry_record_whatever_its_length() {
        let mut read = records(&[5, 2, b'H', b'I', 2, 99, 0x2D, 0x40, 0xFF]);
        assert_eq!(read.next(), Some(Ok(Record::Other { kind: 5, bytes: b"HI" })));
        assert_eq!(read.next(), Some(Ok(Record::Entry(0x402D))));
        assert_eq!((read.next(), read.offset()), (None, 8));
    }

    #[test]
    fn a_file_cut_anywhere_is_truncated() {
        let module = encode(0x5200, &[1; 300], 0x5200);
        for length in 0..module.len() {
            assert!(matches!(
                records(&module[..length]).last(),
                Some(Err(LoadModuleError::Truncated { .. }))
            ));
        }
    }

    #[test]
    fn text_has_a_bad_record_type() {
        assert_eq!(
            records(b" A").collect::<Vec<_>>(),
            [Err(LoadModuleError::BadRecordType { offset: 0, kind: 0x20 })]
        );
    }

    #[test]
    fn records_hold_254_bytes_and_addresses_wrap() {
        let module = encode(0xFF80, &[9; 255], 0x402D);
        assert_eq!(module[..4], [1, 0, 0x80, 0xFF]);
        assert_eq!(module[258..], [1, 3, 0x7E, 0, 9, 2, 2, 0x2D, 0x40]);
    }
}
