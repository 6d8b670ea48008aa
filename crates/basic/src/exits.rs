//! The jumps in low memory by which the ROM reaches Disk BASIC, and which programs take over.

use newdos_formats::basic::token;

use crate::host::Dialect;
use crate::memory::Memory;

/// The first of the jumps.
pub(crate) const FIRST_EXIT: u16 = 0x4152;
/// How many there are: one for each of Disk BASIC's keywords, and then the hooks.
pub const EXIT_COUNT: u16 = 49;
/// Where the first jump leads until a program changes it; each of the others leads one byte further.
/// These addresses lie under the keyboard, where there is no code.
pub const NATIVE_EXITS: u16 = 0x3A00;

#[rustfmt::skip]
const KEYWORDS: [u8; 28] = [
    token::CVI, token::FN, token::CVS, token::DEF, token::CVD, token::EOF, token::LOC,
    token::LOF, token::MKI, token::MKS, token::MKD, token::CMD, token::TIME, token::OPEN,
    token::FIELD, token::GET, token::PUT, token::CLOSE, token::LOAD, token::MERGE, token::NAME,
    token::KILL, b'&', token::LSET, token::RSET, token::INSTR, token::SAVE, token::LINE,
];
const JP: u8 = 0xC3;
const RET: u8 = 0xC9;
const NOP: u8 = 0x00;
/// Level II's jump, to the error for a keyword that needs a disk.
const REFUSAL: [u8; 3] = [JP, 0x2D, 0x01];

/// The addresses in the ROM that machine code finds on its stack. Some code looks at them, or drops
/// one to go elsewhere, so they are the original's.
pub(crate) mod back {
    pub(crate) const NEXT_STATEMENT: u16 = 0x1D1E;
    pub(crate) const POLLED: u16 = 0x1D21;
    /// The next statement, with no look for BREAK.
    pub(crate) const PROCEED: u16 = 0x1D25;
    /// The statement after HL.
    pub(crate) const STATEMENT: u16 = 0x1D5A;
    pub(crate) const INKEY: u16 = 0x01A8;
    /// Is in BC while an error empties the stack.
    pub(crate) const ERROR: u16 = 0x19B4;
    pub(crate) const ERROR_TEXT: u16 = 0x19EF;
    pub(crate) const READY: u16 = 0x1A1F;
    pub(crate) const PROMPT_SHOWN: u16 = 0x1A7B;
    pub(crate) const COMMAND_READ: u16 = 0x1A7E;
    pub(crate) const LINE_TOKENISED: u16 = 0x1AA4;
    pub(crate) const RUN: u16 = 0x1EA9;
    pub(crate) const PRINT: u16 = 0x2072;
    pub(crate) const PRINT_NUMBER: u16 = 0x20C9;
    pub(crate) const PRINT_COMMA: u16 = 0x210B;
    pub(crate) const PRINT_TAB: u16 = 0x2144;
    pub(crate) const INPUT: u16 = 0x21A1;
    pub(crate) const ITEM: u16 = 0x2230;
    pub(crate) const INPUT_ENDED: u16 = 0x227B;
    pub(crate) const FUNCTION: u16 = 0x253E;
    pub(crate) const USR: u16 = 0x2801;
    pub(crate) const LIST: u16 = 0x2B47;
}

/// One of the jumps, by its place among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Vector(u8);

impl Vector {
    const OPEN: Self = Self(13);
    pub(crate) const ERROR_TEXT: Self = Self(28);
    pub(crate) const USR: Self = Self(29);
    pub(crate) const READY: Self = Self(30);
    pub(crate) const LINE_INPUT: Self = Self(31);
    pub(crate) const LINE_TOKENISED: Self = Self(32);
    pub(crate) const LINE_STORED: Self = Self(33);
    pub(crate) const PROGRAM_CLEARED: Self = Self(34);
    pub(crate) const CLOSE_FILES: Self = Self(35);
    pub(crate) const OUTPUT_RESET: Self = Self(36);
    pub(crate) const POLL: Self = Self(38);
    pub(crate) const RUN: Self = Self(39);
    pub(crate) const PRINT: Self = Self(40);
    pub(crate) const PRINT_NUMBER: Self = Self(41);
    pub(crate) const NEW_LINE: Self = Self(42);
    pub(crate) const PRINT_SPACES: Self = Self(43);
    pub(crate) const INPUT: Self = Self(44);
    pub(crate) const MID: Self = Self(45);
    pub(crate) const ITEM: Self = Self(46);
    /// Is also taken at the end of INPUT.
    pub(crate) const LIST: Self = Self(47);
    pub(crate) const SYSTEM: Self = Self(48);

    /// The jump of a keyword that only Disk BASIC has.
    pub(crate) fn of_keyword(token: u8) -> Option<Self> {
        KEYWORDS.iter().position(|&keyword| keyword == token).map(|place| Self(place as u8))
    }

    /// The token of a keyword's jump.
    pub(crate) fn keyword(self) -> u8 {
        KEYWORDS.get(usize::from(self.0)).copied().unwrap_or_default()
    }

    pub(crate) fn address(self) -> u16 {
        FIRST_EXIT + 3 * u16::from(self.0)
    }

    fn native(self) -> [u8; 3] {
        let [low, high] = (NATIVE_EXITS + u16::from(self.0)).to_le_bytes();
        [JP, low, high]
    }

    /// Whether a program has put a routine of its own here.
    #[inline]
    pub(crate) fn is_hooked(self, memory: &Memory) -> bool {
        match memory.read::<3>(self.address()) {
            jump @ [JP, ..] => jump != self.native() && jump != REFUSAL,
            [RET | NOP, ..] => false,
            _ => self.is_code(memory),
        }
    }

    /// Whether other bytes than a jump are meant to be run. Until a Disk BASIC has filled the hooks,
    /// they hold what the DOS's stack has left there.
    #[cold]
    fn is_code(self, memory: &Memory) -> bool {
        self.keyword() != 0 || Self::OPEN.is_hooked(memory)
    }

    /// The jump that leads to `address` until a program changes it.
    pub(crate) fn leading_to(address: u16) -> Option<Self> {
        Self::all().nth(address.wrapping_sub(NATIVE_EXITS).into())
    }

    fn all() -> impl Iterator<Item = Self> {
        (0..EXIT_COUNT as u8).map(Self)
    }

    /// Which BASIC the jumps lead to. Programs that bring their own work area make it Level II's.
    pub(crate) fn dialect(memory: &Memory) -> Dialect {
        let is_native = |vector: Self| memory.read(vector.address()) == vector.native();
        if Self::all().any(is_native) { Dialect::Disk } else { Dialect::LevelTwo }
    }

    /// Points every jump at Disk BASIC.
    pub(crate) fn install_all(memory: &mut Memory) {
        Self::all().for_each(|vector| memory.store(vector.address(), vector.native()));
    }

    /// Makes every keyword an error and every hook a return, as in Level II.
    pub(crate) fn remove_all(memory: &mut Memory) {
        for vector in Self::all() {
            let is_keyword = usize::from(vector.0) < KEYWORDS.len();
            memory.store(vector.address(), if is_keyword { REFUSAL } else { [RET, 0, 0] });
        }
    }
}
