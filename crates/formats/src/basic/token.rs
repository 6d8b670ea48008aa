//! The tokens of Level II and Disk BASIC, each under the name of its keyword.
//!
//! ```
//! use newdos_formats::basic::token;
//!
//! assert_eq!(token::PRINT, 0xB2);
//! assert_eq!(token::keyword(token::LEFT), Some("LEFT$"));
//! ```

const FIRST: u8 = 0x80;

macro_rules! tokens {
    ($($name:ident $keyword:literal,)*) => {
        #[allow(clippy::upper_case_acronyms)]
        enum Place { $($name),* }

        $(#[doc = concat!("`", $keyword, "`")] pub const $name: u8 = FIRST + Place::$name as u8;)*

        const KEYWORDS: &[&str] = &[$($keyword),*];
    };
}

// In the order of their tokens, which is also the order in which BASIC tries them.
tokens! {
    END "END", FOR "FOR", RESET "RESET", SET "SET",
    CLS "CLS", CMD "CMD", RANDOM "RANDOM", NEXT "NEXT",
    DATA "DATA", INPUT "INPUT", DIM "DIM", READ "READ",
    LET "LET", GOTO "GOTO", RUN "RUN", IF "IF",
    RESTORE "RESTORE", GOSUB "GOSUB", RETURN "RETURN", REM "REM",
    STOP "STOP", ELSE "ELSE", TRON "TRON", TROFF "TROFF",
    DEFSTR "DEFSTR", DEFINT "DEFINT", DEFSNG "DEFSNG", DEFDBL "DEFDBL",
    LINE "LINE", EDIT "EDIT", ERROR "ERROR", RESUME "RESUME",
    OUT "OUT", ON "ON", OPEN "OPEN", FIELD "FIELD",
    GET "GET", PUT "PUT", CLOSE "CLOSE", LOAD "LOAD",
    MERGE "MERGE", NAME "NAME", KILL "KILL", LSET "LSET",
    RSET "RSET", SAVE "SAVE", SYSTEM "SYSTEM", LPRINT "LPRINT",
    DEF "DEF", POKE "POKE", PRINT "PRINT", CONT "CONT",
    LIST "LIST", LLIST "LLIST", DELETE "DELETE", AUTO "AUTO",
    CLEAR "CLEAR", CLOAD "CLOAD", CSAVE "CSAVE", NEW "NEW",
    TAB "TAB(", TO "TO", FN "FN", USING "USING",
    VARPTR "VARPTR", USR "USR", ERL "ERL", ERR "ERR",
    STRING "STRING$", INSTR "INSTR", POINT "POINT", TIME "TIME$",
    MEM "MEM", INKEY "INKEY$", THEN "THEN", NOT "NOT",
    STEP "STEP", PLUS "+", MINUS "-", TIMES "*",
    DIVIDE "/", POWER "[", AND "AND", OR "OR",
    GREATER ">", EQUAL "=", LESS "<", SGN "SGN",
    INT "INT", ABS "ABS", FRE "FRE", INP "INP",
    POS "POS", SQR "SQR", RND "RND", LOG "LOG",
    EXP "EXP", COS "COS", SIN "SIN", TAN "TAN",
    ATN "ATN", PEEK "PEEK", CVI "CVI", CVS "CVS",
    CVD "CVD", EOF "EOF", LOC "LOC", LOF "LOF",
    MKI "MKI$", MKS "MKS$", MKD "MKD$", CINT "CINT",
    CSNG "CSNG", CDBL "CDBL", FIX "FIX", LEN "LEN",
    STR "STR$", VAL "VAL", ASC "ASC", CHR "CHR$",
    LEFT "LEFT$", RIGHT "RIGHT$", MID "MID$", APOSTROPHE "'",
}

/// The keyword that `token` stands for.
pub fn keyword(token: u8) -> Option<&'static str> {
    KEYWORDS.get(usize::from(token.checked_sub(FIRST)?)).copied()
}

/// Every token with its keyword, in the order in which BASIC tries them.
pub(super) fn all() -> impl Iterator<Item = (u8, &'static str)> {
    (FIRST..=APOSTROPHE).zip(KEYWORDS.iter().copied())
}
