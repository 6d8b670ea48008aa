//! One instruction: its words, the address in it, and whether an assembler would give its bytes back.

use zilog_z80::dasm::dasm;

use super::memory::Memory;

/// The decoder puts an instruction's bytes before its text, in a column of this width.
const BYTES_COLUMN: usize = 14;

/// How an instruction uses the word in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Use {
    /// It jumps there, or calls it.
    Code,
    /// It reads or writes there.
    Data,
    /// It loads the word, which may be an address or only a number.
    Value,
}

pub(super) struct Instruction {
    pub(super) bytes: Vec<u8>,
    mnemonic: String,
    /// With each number as `$` and two or four hexadecimal digits.
    operands: String,
}

/// `number` in Zilog's syntax, which needs a digit first.
pub(super) fn hex(number: u16, digits: usize) -> String {
    let text = format!("{number:0digits$X}H");
    if text.starts_with(|c: char| c.is_ascii_digit()) { text } else { format!("0{text}") }
}

impl Instruction {
    /// The instruction at `address`, if all of it was loaded.
    pub(super) fn at(memory: &Memory, address: u16) -> Option<Self> {
        let mut bytes: Vec<u8> = memory.bytes_from(address).take(4).collect();
        let (text, length) = match *bytes {
            // An index prefix before another prefix does nothing.
            [0xDD | 0xFD, 0xDD | 0xED | 0xFD, ..] => (String::new(), 1),
            _ => dasm(memory, address),
        };
        bytes.get(usize::from(length).checked_sub(1)?)?;
        bytes.truncate(length.into());
        // The decoder gives SUB the `A,` that only ADD, ADC and SBC have.
        let text = text.get(BYTES_COLUMN..).unwrap_or("NOP").replace("SUB A,", "SUB ");
        let (mnemonic, operands) = text.split_once(' ').unwrap_or((&text, ""));
        Some(Self { bytes, mnemonic: mnemonic.to_owned(), operands: operands.to_uppercase() })
    }

    /// The word among the operands, or where a restart goes.
    pub(super) fn word(&self) -> Option<(u16, Use)> {
        let (before, after) = self.operands.split_once('$')?;
        if self.mnemonic == "RST" {
            return Some((u16::from_str_radix(after, 16).ok()?, Use::Code));
        }
        let usage = match self.mnemonic.as_str() {
            "JP" | "JR" | "DJNZ" | "CALL" => Use::Code,
            _ if before.ends_with('(') => Use::Data,
            _ => Use::Value,
        };
        Some((u16::from_str_radix(after.get(..4)?, 16).ok()?, usage))
    }

    pub(super) fn is_restart(&self) -> bool {
        self.mnemonic == "RST"
    }

    /// Whether the instruction after this one can be next. A call is taken to return.
    pub(super) fn falls_through(&self) -> bool {
        match self.mnemonic.as_str() {
            "JP" | "JR" => self.is_conditional(),
            "RET" => !self.operands.is_empty(),
            mnemonic => !matches!(mnemonic, "RETI" | "RETN"),
        }
    }

    /// Of a jump or a call.
    pub(super) fn is_conditional(&self) -> bool {
        self.operands.contains(',') || self.mnemonic == "DJNZ"
    }

    /// Whether every assembler takes the text at `address`, and gives these very bytes.
    pub(super) fn is_standard(&self, address: u16) -> bool {
        let indexed =
            |it: &str| self.operands.split([',', '(', ')', '+', '-']).any(|word| word == it);
        match *self.bytes {
            _ if self.mnemonic == "SLL" => false,
            [0x10 | 0x18 | 0x20 | 0x28 | 0x30 | 0x38, step] => {
                (0..=0xFFFF).contains(&(i32::from(address) + 2 + i32::from(step as i8)))
            }
            [0xDD | 0xFD, 0xCB, _, code] => code & 7 == 6,
            [0xDD | 0xFD, ..] => indexed("IX") || indexed("IY"),
            [0xED, code, ..] => match code {
                0x44 | 0x45 | 0x4D | 0x46 | 0x56 | 0x5E => true,
                0x63 | 0x6B | 0x70 | 0x71 => false,
                _ => !matches!(self.mnemonic.as_str(), "NOP" | "NEG" | "RETN" | "IM"),
            },
            _ => true,
        }
    }

    /// The mnemonic, a tab and the operands. `word` stands for the word, if there is one.
    pub(super) fn text(&self, word: Option<&str>) -> String {
        let mut parts = self.operands.split('$');
        let mut operands = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (digits, rest) =
                part.split_at(part.bytes().take_while(u8::is_ascii_hexdigit).count());
            match word {
                Some(word) if digits.len() == 4 => operands += word,
                _ => operands += &hex(u16::from_str_radix(digits, 16).unwrap_or(0), digits.len()),
            }
            operands += rest;
        }
        format!("{}\t{operands}", self.mnemonic).trim_end().to_owned()
    }
}
