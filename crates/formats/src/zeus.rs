//! Source files of the ZEUS assembler.
//!
//! There is no header and no end mark. A line is its own length, a byte whose low three bits count
//! the object bytes that follow, those bytes, the text and CR. In the text the first byte from 80H
//! up stands for a mnemonic, and any later one for an operand.

use crate::{Rendering, charset};

const FIRST_TOKEN: u8 = 0x80;

const MNEMONICS: &str = "NOP RLCA RRCA RLA RRA DAA CPL SCF CCF HALT DI EI EXX NEG RLD RRD \
    LDI CPI INI OUTI LDIR CPIR INIR OTIR LDD CPD IND OUTD LDDR CPDR INDR OTDR \
    RETI RETN AND CP OR SUB XOR RL RLC RR RRC SLA SLL SRA SRL BIT \
    RES SET ADC SBC ADD DEC INC CALL RET JP RST IN OUT EX PUSH POP \
    LD JR DJNZ IM ENIF END ORG EQU IF COMM SBTL TITL LIST GET PAGE ERR \
    DEFS DS DEFL DL DEFM DM DEFB DB DEFW DW";

const OPERANDS: &str = "B C D E H L (HL) A BC DE HL SP (BC) (DE) AF AF' \
    NZ Z NC NOT PO PE P M (C) I R (SP) HX LX HY LY OFF ON IX IY (IX) (IY) (IX (IY";

/// The text of each line, for as long as lines are whole.
struct Lines<'a> {
    rest: &'a [u8],
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<Self::Item> {
        let (line, rest) = self.rest.split_at_checked((*self.rest.first()?).into())?;
        let [_, flags, body @ .., b'\r'] = line else { return None };
        let text = body.get(usize::from(flags & 7)..)?;
        text.iter().all(|&byte| byte == b'\t' || byte >= b' ').then(|| {
            self.rest = rest;
            text
        })
    }
}

/// Whether `file` is whole lines, or begins with more of them than chance would give.
pub(crate) fn is_source(file: &[u8]) -> bool {
    let mut lines = Lines { rest: file };
    let count = lines.by_ref().take(8).count();
    let is_whole = count > 1 && lines.rest.iter().all(|&byte| byte == 0);
    // Lines of text that are all as long as their first letter's code would chain too.
    (count == 8 || is_whole) && file.iter().take(2048).any(|&byte| byte < b'\t')
}

/// The source as ZEUS saves it in ASCII.
pub(crate) fn list(file: &[u8]) -> Rendering {
    let mut text = String::new();
    let mut lines = Lines { rest: file };
    for line in &mut lines {
        let (mut words, mut is_quoted, mut is_comment) = (MNEMONICS, false, false);
        for &byte in line {
            is_quoted ^= byte == b'\'';
            is_comment |= byte == b';' && !is_quoted;
            let token = byte.checked_sub(FIRST_TOKEN).filter(|_| !is_quoted && !is_comment);
            match token.and_then(|token| words.split(' ').nth(token.into())) {
                Some(word) => {
                    text.push_str(word);
                    words = OPERANDS;
                }
                None => text.push(charset::glyph(byte)),
            }
        }
        text.push('\n');
    }
    let at = file.len() - lines.rest.len();
    let is_cut = lines.rest.iter().any(|&byte| byte != 0);
    Rendering { text, flaw: is_cut.then(|| format!("the source has no whole line at byte {at}")) }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As ZEUS 1.0 saved these lines.
    const FILE: &[u8] = b"\x04\x00;\r\x1C\x73\x21\0\0START\t\xC0\t\x8A,MSG\t;load it\r\
        \x11\x2C\xFD\x36\0\0\t\xC0\t\xA7-3),12\r\x0A\x01\x08\t\xBD\t\x8E,\x8F\r\
        \x0B\x12\xFE\0\t\xA3\t';'\r\x0A\xF2\0\0Q\t\xD9\t5\r";

    #[test]
    fn tokens_are_spelt_out_and_object_bytes_left_out() {
        let source =
            ";\nSTART\tLD\tHL,MSG\t;load it\n\tLD\t(IY-3),12\n\tEX\tAF,AF'\n\tCP\t';'\nQ\tDW\t5\n";
        assert!(is_source(FILE));
        assert_eq!(list(FILE), Rendering { text: source.into(), flaw: None });
    }

    #[test]
    fn a_cut_file_lists_its_whole_lines_and_says_so() {
        let listing = list(&FILE[..10]);
        assert_eq!(listing.text, ";\n");
        assert!(listing.flaw.unwrap().contains("byte 4"));
    }

    #[test]
    fn text_whose_lines_chain_by_chance_is_no_source() {
        assert!(!is_source(&[&[b' '; 31][..], b"\r"].concat().repeat(20)));
    }
}
