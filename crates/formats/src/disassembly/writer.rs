//! Laying the source out: equates, labels, instructions and data.

use std::collections::BTreeSet;

use super::flow::{Code, holder};
use super::instruction::{Instruction, Use, hex};
use super::memory::Memory;
use super::names::{self, Name};

const BYTES_IN_LINE: usize = 8;
const TEXT_IN_LINE: usize = 40;
/// Fewer printable bytes in a row are taken for chance.
const SHORTEST_TEXT: usize = 4;
/// Where comments begin, in tab stops after the label's.
const COMMENT_STOP: usize = 4;

struct Writer<'a> {
    memory: &'a Memory,
    code: &'a Code,
    /// The addresses that begin a line with a label.
    labels: BTreeSet<u16>,
}

pub(super) fn write(memory: &Memory, code: &Code, entry: Option<u16>) -> String {
    let inside = code.values().filter_map(Instruction::word).map(|(word, _)| word).chain(entry);
    let inside = inside.filter(|&word| memory.byte(word).is_some());
    let labels = inside.map(|word| holder(code, word).unwrap_or(word)).collect();
    let writer = Writer { memory, code, labels };

    let named = code.values().filter(|instruction| !instruction.is_restart());
    let names: BTreeSet<_> = named.filter_map(|instruction| writer.name_in(instruction)).collect();
    let equate =
        |name: &Name| line(name.label, &format!("EQU\t{}", hex(name.address, 4)), name.job);
    let mut source: String = names.into_iter().map(equate).collect();

    let mut next = None;
    for address in memory.addresses() {
        match next {
            Some(next) if usize::from(address) < next => continue,
            Some(next) if usize::from(address) == next => {}
            _ => source += &format!(";\n\tORG\t{}\n", hex(address, 4)),
        }
        let (text, length) = writer.line_at(address);
        source += &text;
        next = Some(usize::from(address) + length);
    }
    let entry = entry.map(|entry| format!("\t{}", writer.place(entry).unwrap_or(hex(entry, 4))));
    source + &format!("\tEND{}\n", entry.unwrap_or_default())
}

fn line(label: &str, statement: &str, comment: &str) -> String {
    let stops = statement.split_once('\t').map_or(0, |(_, operands)| 1 + operands.len() / 8);
    format!(
        "{label}\t{statement}{};{comment}\n",
        "\t".repeat(COMMENT_STOP.saturating_sub(stops + 1).max(1))
    )
}

fn define_bytes(bytes: &[u8]) -> String {
    let bytes: Vec<_> = bytes.iter().map(|&byte| hex(byte.into(), 2)).collect();
    format!("DEFB\t{}", bytes.join(","))
}

/// How many of the first bytes can stand in quotes, in any assembler.
fn text_length(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|&&byte| matches!(byte, b' '..=b'~') && !b"'\\".contains(&byte)).count()
}

impl Writer<'_> {
    fn label(&self, address: u16) -> String {
        format!("{}{address:04X}", if self.code.contains_key(&address) { 'L' } else { 'D' })
    }

    /// `address` in terms of a label, if it is in the module.
    fn place(&self, address: u16) -> Option<String> {
        self.memory.byte(address)?;
        let start = holder(self.code, address).unwrap_or(address);
        let offset = if start == address { String::new() } else { format!("+{}", address - start) };
        Some(self.label(start) + &offset)
    }

    /// The routine or variable of the system that `instruction` uses.
    fn name_in(&self, instruction: &Instruction) -> Option<&'static Name> {
        let (word, usage) =
            instruction.word().filter(|&(word, _)| self.memory.byte(word).is_none())?;
        // A small number that is loaded is seldom the address of a routine in the ROM.
        names::find(word).filter(|name| (usage == Use::Code) == name.is_routine())
    }

    /// The line that begins at `address`, and how many bytes it holds.
    fn line_at(&self, address: u16) -> (String, usize) {
        let label =
            if self.labels.contains(&address) { self.label(address) } else { String::new() };
        let mut comment = format!("{address:04X}");
        let Some(instruction) = self.code.get(&address) else {
            let (statement, length) = self.data_at(address);
            return (line(&label, &statement, &comment), length);
        };
        let name = self.name_in(instruction);
        let place = instruction.word().and_then(|(word, _)| self.place(word));
        let mut statement = instruction.text(name.map(|name| name.label).or(place.as_deref()));
        if !instruction.is_standard(address) {
            comment = format!("{comment} {}", statement.replace('\t', " "));
            statement = define_bytes(&instruction.bytes);
        }
        if let Some(name) = name {
            comment = format!("{comment} {}", name.job);
        }
        (line(&label, &statement, &comment), instruction.bytes.len())
    }

    fn data_at(&self, address: u16) -> (String, usize) {
        let begins_line = |at: u16| self.labels.contains(&at) || self.code.contains_key(&at);
        let run = (address..=u16::MAX).zip(self.memory.bytes_from(address)).take(TEXT_IN_LINE);
        let bytes: Vec<u8> = run
            .take_while(|&(at, _)| at == address || !begins_line(at))
            .map(|(_, byte)| byte)
            .collect();
        let is_text = |at: usize| text_length(&bytes[at..]) >= SHORTEST_TEXT;
        if is_text(0) {
            let text = &bytes[..text_length(&bytes)];
            return (format!("DEFM\t'{}'", String::from_utf8_lossy(text)), text.len());
        }
        let length = (0..bytes.len().min(BYTES_IN_LINE)).take_while(|&at| !is_text(at)).count();
        (define_bytes(&bytes[..length]), length)
    }
}
