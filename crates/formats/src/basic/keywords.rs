//! The tokens of Level II and Disk BASIC.

const FIRST: u8 = 0x80;

pub(super) const DATA: u8 = 0x88;
pub(super) const GOTO: u8 = 0x8D;
pub(super) const REM: u8 = 0x93;
pub(super) const ELSE: u8 = 0x95;
pub(super) const PRINT: u8 = 0xB2;
pub(super) const POWER: u8 = 0xD1;
pub(super) const APOSTROPHE: u8 = 0xFB;

/// In the order of their tokens, which is also the order in which BASIC tries them.
#[rustfmt::skip]
const KEYWORDS: [&str; 124] = [
    "END", "FOR", "RESET", "SET", "CLS", "CMD", "RANDOM", "NEXT",
    "DATA", "INPUT", "DIM", "READ", "LET", "GOTO", "RUN", "IF",
    "RESTORE", "GOSUB", "RETURN", "REM", "STOP", "ELSE", "TRON", "TROFF",
    "DEFSTR", "DEFINT", "DEFSNG", "DEFDBL", "LINE", "EDIT", "ERROR", "RESUME",
    "OUT", "ON", "OPEN", "FIELD", "GET", "PUT", "CLOSE", "LOAD",
    "MERGE", "NAME", "KILL", "LSET", "RSET", "SAVE", "SYSTEM", "LPRINT",
    "DEF", "POKE", "PRINT", "CONT", "LIST", "LLIST", "DELETE", "AUTO",
    "CLEAR", "CLOAD", "CSAVE", "NEW", "TAB(", "TO", "FN", "USING",
    "VARPTR", "USR", "ERL", "ERR", "STRING$", "INSTR", "POINT", "TIME$",
    "MEM", "INKEY$", "THEN", "NOT", "STEP", "+", "-", "*",
    "/", "[", "AND", "OR", ">", "=", "<", "SGN",
    "INT", "ABS", "FRE", "INP", "POS", "SQR", "RND", "LOG",
    "EXP", "COS", "SIN", "TAN", "ATN", "PEEK", "CVI", "CVS",
    "CVD", "EOF", "LOC", "LOF", "MKI$", "MKS$", "MKD$", "CINT",
    "CSNG", "CDBL", "FIX", "LEN", "STR$", "VAL", "ASC", "CHR$",
    "LEFT$", "RIGHT$", "MID$", "'",
];

/// The keyword that `token` stands for.
pub(super) fn keyword(token: u8) -> Option<&'static str> {
    KEYWORDS.get(usize::from(token.checked_sub(FIRST)?)).copied()
}

/// The token of the keyword that `text` begins with, in any case, and the text after that keyword.
pub(super) fn recognise(text: &str) -> Option<(u8, &str)> {
    let shorthand = [(PRINT, "?"), (POWER, "^"), (POWER, "↑")];
    (FIRST..=APOSTROPHE).zip(KEYWORDS).chain(shorthand).find_map(|(token, keyword)| {
        let rest = keyword.chars().try_fold(text, |rest, letter| {
            // GOTO alone may have blanks between its letters.
            let rest = if token == GOTO && letter != 'G' {
                rest.trim_start_matches(super::BLANKS)
            } else {
                rest
            };
            rest.strip_prefix(|found: char| found.eq_ignore_ascii_case(&letter))
        })?;
        Some((token, rest))
    })
}
