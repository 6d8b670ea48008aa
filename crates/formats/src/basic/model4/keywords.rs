//! The tokens of the Model 4's BASIC.

pub(super) const DATA: u8 = 0x84;
pub(super) const REM: u8 = 0x8F;
pub(super) const PRINT: u8 = 0x91;
pub(super) const ELSE: u8 = 0xA2;
pub(super) const WHILE: u8 = 0xB4;
pub(super) const LAST_STATEMENT: u8 = 0xCD;
pub(super) const APOSTROPHE: u8 = 0xDC;
pub(super) const FIRST_OPERATOR: u8 = 0xF0;
pub(super) const PLUS: u8 = 0xF3;
/// Comes before the token of a function.
pub(super) const FUNCTION: u8 = 0xFF;

/// The keywords after which a number is stored as a line number.
pub(super) const BEFORE_LINE_NUMBERS: [&str; 15] = [
    "AUTO", "DELETE", "EDIT", "ELSE", "ERL", "GOSUB", "GOTO", "LIST", "LLIST", "RENUM", "RESTORE",
    "RESUME", "RETURN", "RUN", "THEN",
];

const FIRST: u8 = 0x80;

#[rustfmt::skip]
const KEYWORDS: [&str; 127] = [
    "", "END", "FOR", "NEXT", "DATA", "INPUT", "DIM", "READ",
    "LET", "GOTO", "RUN", "IF", "RESTORE", "GOSUB", "RETURN", "REM",
    "STOP", "PRINT", "CLEAR", "LIST", "NEW", "ON", "WAIT", "DEF",
    "POKE", "CONT", "", "", "OUT", "LPRINT", "LLIST", "CLS",
    "", "WIDTH", "ELSE", "TRON", "TROFF", "SWAP", "ERASE", "EDIT",
    "ERROR", "RESUME", "DELETE", "AUTO", "RENUM", "DEFSTR", "DEFINT", "DEFSNG",
    "DEFDBL", "LINE", "", "", "WHILE", "WEND", "CALL", "WRITE",
    "COMMON", "CHAIN", "OPTION", "RANDOM", "", "SYSTEM", "", "OPEN",
    "FIELD", "GET", "PUT", "CLOSE", "LOAD", "MERGE", "", "NAME",
    "KILL", "LSET", "RSET", "SAVE", "", "SOUND", "", "TO",
    "THEN", "TAB(", "STEP", "USR", "FN", "SPC(", "NOT", "ERL",
    "ERR", "STRING$", "USING", "INSTR", "'", "VARPTR", "DATE$", "ERRS$",
    "INKEY$", "MEM", "TIME$", "", "", "", "", "",
    "", "", "", "", "", "", "", "",
    ">", "=", "<", "+", "-", "*", "/", "^",
    "AND", "OR", "XOR", "EQV", "IMP", "MOD", "\\",
];

#[rustfmt::skip]
const FUNCTIONS: [&str; 52] = [
    "", "LEFT$", "RIGHT$", "MID$", "SGN", "INT", "ABS", "SQR",
    "RND", "SIN", "LOG", "EXP", "COS", "TAN", "ATN", "FRE",
    "INP", "POS", "LEN", "STR$", "VAL", "ASC", "CHR$", "PEEK",
    "SPACE$", "OCT$", "HEX$", "LPOS", "CINT", "CSNG", "CDBL", "FIX",
    "", "", "", "", "", "", "", "",
    "", "", "CVI", "CVS", "CVD", "EOF", "LOC", "LOF",
    "MKI$", "MKS$", "MKD$", "ROW",
];

fn look_up(table: &[&'static str], token: u8) -> Option<&'static str> {
    table.get(usize::from(token.checked_sub(FIRST)?)).copied().filter(|word| !word.is_empty())
}

pub(super) fn keyword(token: u8) -> Option<&'static str> {
    look_up(&KEYWORDS, token)
}

pub(super) fn function(token: u8) -> Option<&'static str> {
    look_up(&FUNCTIONS, token)
}

/// The stored form of the keyword that `text` begins with, and the text after it.
///
/// Unlike Level II, this BASIC finds no keyword at the start of a longer name.
pub(super) fn recognise(text: &[u8]) -> Option<(Vec<u8>, &[u8])> {
    let after = |word: &str| {
        let (start, rest) = text.split_at_checked(word.len()).filter(|_| !word.is_empty())?;
        let is_prefix = matches!(word, "FN" | "USR") || !word.ends_with(char::is_alphabetic);
        let runs_on = rest.first().is_some_and(|&next| continues_name(next));
        (start.eq_ignore_ascii_case(word.as_bytes()) && (is_prefix || !runs_on)).then_some(rest)
    };
    let find = |table: &[&str]| {
        table.iter().zip(FIRST..=u8::MAX).find_map(|(word, token)| Some((token, after(word)?)))
    };
    if let Some((token, rest)) = find(&FUNCTIONS) {
        return Some((vec![FUNCTION, token], rest));
    }
    let (token, rest) = find(&KEYWORDS).or_else(|| Some((PRINT, after("?")?)))?;
    let stored = match token {
        ELSE => vec![b':', ELSE],
        APOSTROPHE => vec![b':', REM, APOSTROPHE],
        WHILE => vec![WHILE, PLUS],
        _ => vec![token],
    };
    Some((stored, rest))
}

pub(super) fn continues_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'.'
}
