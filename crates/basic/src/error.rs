//! BASIC's errors, and the other ways in which a statement ends early.

use newdos_dos::Stop;
use newdos_fs::DosError;
use newdos_numbers::NumberError;

use crate::host::Registers;

/// The result of anything that may end the statement. The box keeps the usual result in registers.
pub(crate) type Outcome<T = ()> = Result<T, Box<Exit>>;

/// Why a statement did not reach its end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Exit {
    /// An error, which ON ERROR may trap.
    Error(Error),
    /// An error whose cause the DOS knows. If it is not trapped, the DOS's message comes first.
    Dos(Error, DosError),
    /// An error in the item of GET or PUT that has this number, which is shown before the message.
    Item(Error, u8),
    /// STOP or the BREAK key. CONT goes on from the start of the statement that was noted last.
    Break,
    /// The program is over.
    End,
    /// Say READY, and prompt.
    Ready,
    /// Prompt, with nothing said.
    Prompt,
    /// Go on in machine code at this address. What is left to do is on the stack.
    Code(u16, Registers),
    /// Leave BASIC.
    Leave(Stop),
}

/// An error, by the number that the ERROR statement takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Error(pub(crate) u8);

macro_rules! errors {
    ($($number:literal $name:ident $text:literal,)*) => {
        #[allow(dead_code, reason = "the table is whole, though some errors are only ever shown")]
        impl Error {
            $(pub(crate) const $name: Self = Self($number);)*
        }

        const MESSAGES: &[(u8, &str)] = &[$(($number, $text)),*];
    };
}

errors! {
    1 NEXT_WITHOUT_FOR "NEXT WITHOUT FOR",
    2 SYNTAX "SYNTAX ERROR",
    3 RETURN_WITHOUT_GOSUB "RETURN WITHOUT GOSUB",
    4 OUT_OF_DATA "OUT OF DATA",
    5 ILLEGAL_FUNCTION_CALL "ILLEGAL FUNCTION CALL",
    6 OVERFLOW "OVERFLOW",
    7 OUT_OF_MEMORY "OUT OF MEMORY",
    8 UNDEFINED_LINE "UNDEFINED LINE #",
    9 SUBSCRIPT_OUT_OF_RANGE "SUBSCRIPT OUT OF RANGE",
    10 REDIMENSIONED_ARRAY "REDIMENSIONED ARRAY",
    11 DIVISION_BY_ZERO "DIVISION BY ZERO",
    12 ILLEGAL_DIRECT "ILLEGAL DIRECT",
    13 TYPE_MISMATCH "TYPE MISMATCH",
    14 OUT_OF_STRING_SPACE "OUT OF STRING SPACE",
    15 STRING_TOO_LONG "STRING TOO LONG",
    16 STRING_FORMULA_TOO_COMPLEX "STRING FORMULA TOO COMPLEX",
    17 CANT_CONTINUE "CAN'T CONTINUE",
    18 NO_RESUME "NO RESUME",
    19 RESUME_WITHOUT_ERROR "RESUME WITHOUT ERROR",
    20 UNPRINTABLE "UNPRINTABLE ERROR",
    21 MISSING_OPERAND "MISSING OPERAND",
    22 BAD_FILE_DATA "BAD FILE DATA",
    23 DISK_BASIC_FEATURE "DISK BASIC FEATURE",
    24 UNDEFINED_USER_FUNCTION "UNDEFINED USER FUNCTION",
    51 FIELD_OVERFLOW "FIELD OVERFLOW",
    52 INTERNAL "INTERNAL ERROR",
    53 BAD_FILE_NUMBER "BAD FILE #",
    54 FILE_NOT_FOUND "FILE NOT FOUND",
    55 BAD_FILE_MODE "BAD FILE MODE",
    56 FILE_ALREADY_OPEN "FILE ALREADY OPEN",
    58 DOS "DOS ERROR",
    59 FILE_ALREADY_EXISTS "FILE ALREADY EXISTS",
    62 DISK_FULL "DISK FULL",
    63 INPUT_PAST_END "INPUT PAST END",
    64 BAD_RECORD_NUMBER "BAD RECORD #",
    65 BAD_FILE_NAME "BAD FILE NAME",
    66 MODE_MISMATCH "MODE MISMATCH",
    67 DIRECT_STATEMENT_IN_FILE "DIRECT STATEMENT IN FILE",
    68 TOO_MANY_FILES "TOO MANY FILES",
    69 DISK_WRITE_PROTECTED "DISK WRITE PROTECTED",
    70 FILE_ACCESS_DENIED "FILE ACCESS DENIED",
    71 SEQUENCE_OVERFLOW "SEQ # OVERFLOW",
    72 RECORD_OVERFLOW "RECORD OVERFLOW",
    73 ILLEGAL_TO_EXTEND_FILE "ILLEGAL TO EXTEND FILE",
    75 PREVIOUSLY_DISPLAYED "PREVIOUSLY DISPLAYED ERROR",
    76 CANT_PROCESS_LINE_0 "CAN'T PROCESS LINE 0",
    77 BAD_FILE_TYPE "BAD FILE TYPE",
    78 IGEL_SYNTAX "IGEL SYNTAX ERROR",
    79 IGEL_ITEM_SYNTAX "IGEL ITEM SYNTAX ERROR",
    80 BAD_IGEL_ITEM_PREFIX "BAD/ILLEGAL/MISSING IGEL ITEM PREFIX",
    82 BAD_RECORD_LENGTH "BAD RECORD LENGTH",
    83 STATEMENT_USES_2_FILE_AREAS "STMT USES 2 FILE AREAS",
    84 BAD_FILE_POSITIONING "BAD FILE POSITIONING PARAM",
}

/// What Level II, with no DOS, has for errors 1 to 23.
const SHORT_NAMES: &str = "NFSNRGODFCOVOMULBSDD/0IDTMOSLSSTCNNRRWUEMOFDL3";

impl Error {
    /// The error for which ERR is `code`.
    pub(crate) fn from_code(code: u8) -> Self {
        Self(code / 2 + 1)
    }

    /// The value of ERR.
    pub(crate) fn code(self) -> u8 {
        self.0.wrapping_sub(1).wrapping_mul(2)
    }

    /// Disk BASIC's words for it.
    pub(crate) fn message(self) -> &'static str {
        let known = MESSAGES.iter().find(|&&(number, _)| number == self.0);
        known.map_or("UNPRINTABLE ERROR", |&(_, text)| text)
    }

    /// Level II's two letters for it.
    pub(crate) fn short_name(self) -> &'static str {
        let at = usize::from(self.code());
        SHORT_NAMES.get(at..at + 2).unwrap_or("UE")
    }
}

impl From<NumberError> for Error {
    fn from(error: NumberError) -> Self {
        Self(error.code())
    }
}

impl From<Error> for Box<Exit> {
    #[cold]
    #[inline(never)]
    fn from(error: Error) -> Self {
        Self::new(Exit::Error(error))
    }
}

impl From<Stop> for Box<Exit> {
    #[cold]
    fn from(stop: Stop) -> Self {
        Self::new(Exit::Leave(stop))
    }
}

impl From<NumberError> for Box<Exit> {
    #[cold]
    #[inline(never)]
    fn from(error: NumberError) -> Self {
        Error::from(error).into()
    }
}
