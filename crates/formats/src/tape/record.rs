//! The layouts of what Level II machines record.
//!
//! | Kind | Layout |
//! |---|---|
//! | SYSTEM | 55H, a name of six letters; blocks of 3CH, a count, an address, the bytes and a sum; 78H and the entry address |
//! | BASIC | Three D3H, a name of one letter, and the program as it lay in memory |
//! | EDTASM | D3H, a name of six letters, numbered lines, and 1AH |

use crate::load_module::{self, Block};

const SYSTEM: u8 = 0x55;
const BLOCK: u8 = 0x3C;
const ENTRY: u8 = 0x78;
const SOURCE: u8 = 0xD3;
const SOURCE_END: u8 = 0x1A;
/// What Disk BASIC puts before a program.
const BASIC_MARKER: u8 = 0xFF;
const CUT_SHORT: &str = "the tape ends before the file does";

/// A recording as a disk file.
pub(super) struct Record {
    pub(super) name: Vec<u8>,
    pub(super) extension: &'static str,
    pub(super) bytes: Vec<u8>,
    pub(super) flaws: Vec<String>,
    /// The bytes of tape that it takes.
    pub(super) length: usize,
}

/// The recording's bytes, which are decoded only as far as they are wanted.
struct Reader<I> {
    bytes: I,
    taken: Vec<u8>,
}

impl<I: Iterator<Item = u8>> Reader<I> {
    fn byte(&mut self) -> Option<u8> {
        self.bytes.next().inspect(|&byte| self.taken.push(byte))
    }

    fn word(&mut self) -> Option<u16> {
        Some(u16::from_le_bytes([self.byte()?, self.byte()?]))
    }

    fn several(&mut self, count: usize) -> Option<Vec<u8>> {
        (0..count).map(|_| self.byte()).collect()
    }

    fn skip_past(&mut self, end: u8) -> Option<()> {
        while self.byte()? != end {}
        Some(())
    }
}

/// The file that `bytes` begin with, if they begin as one of the three kinds.
pub(super) fn read(bytes: impl Iterator<Item = u8>) -> Option<Record> {
    let mut reader = Reader { bytes, taken: Vec::new() };
    let start = reader.several(4)?;
    let (name, extension, bytes, flaws) = if let [SOURCE, SOURCE, SOURCE, name] = *start {
        let flaws = flaws_of(skip_program(&mut reader));
        (vec![name], "BAS", [&[BASIC_MARKER], &reader.taken[start.len()..]].concat(), flaws)
    } else {
        let name = [&start[1..], &reader.several(3)?].concat();
        match (start[0], reader.byte()?) {
            (SYSTEM, BLOCK) => {
                let (module, flaws) = read_module(&mut reader);
                (name, "CMD", module, flaws)
            }
            (SOURCE, 0xB0..=0xB9) => {
                let flaws = flaws_of(reader.skip_past(SOURCE_END));
                (name, "ASM", reader.taken.clone(), flaws)
            }
            _ => return None,
        }
    };
    Some(Record { name, extension, bytes, flaws, length: reader.taken.len() })
}

fn flaws_of(end: Option<()>) -> Vec<String> {
    end.map_or_else(|| vec![CUT_SHORT.to_owned()], |()| Vec::new())
}

fn skip_program(reader: &mut Reader<impl Iterator<Item = u8>>) -> Option<()> {
    while reader.word()? != 0 {
        reader.word()?;
        reader.skip_past(0)?;
    }
    Some(())
}

/// Reads on from the first block's mark. A module whose entry was never reached gets none.
fn read_module(reader: &mut Reader<impl Iterator<Item = u8>>) -> (Vec<u8>, Vec<String>) {
    let (mut blocks, mut flaws) = (Vec::new(), Vec::new());
    let entry = read_blocks(reader, &mut blocks, &mut flaws);
    if entry.is_none() {
        flaws.push(CUT_SHORT.to_owned());
    }
    (load_module::encode_blocks(&blocks, entry), flaws)
}

fn read_blocks(
    reader: &mut Reader<impl Iterator<Item = u8>>,
    blocks: &mut Vec<Block>,
    flaws: &mut Vec<String>,
) -> Option<u16> {
    for number in 1.. {
        let count = usize::from(reader.byte()?.wrapping_sub(1)) + 1;
        let (address, bytes) = (reader.word()?, reader.several(count)?);
        let summed = address.to_le_bytes().into_iter().chain(bytes.iter().copied());
        Block::append(blocks, address, &bytes);
        if reader.byte()? != summed.fold(0, u8::wrapping_add) {
            flaws.push(format!("block {number}, at {address:04X}H, has a bad checksum"));
        }
        // The loader passes over whatever stands between blocks.
        loop {
            match reader.byte()? {
                ENTRY => return reader.word(),
                BLOCK => break,
                _ => {}
            }
        }
    }
    None
}
