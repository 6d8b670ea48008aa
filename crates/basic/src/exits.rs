//! The jumps in low memory by which the ROM reaches Disk BASIC, and which programs take over.

use newdos_formats::basic::token;

use crate::host::Dialect;
use crate::memory::{Memory, at};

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
const DECLINED: u8 = 0xFF;
const JP: u8 = 0xC3;
const RET: u8 = 0xC9;
/// Level II's jump, to the error for a keyword that needs a disk.
const REFUSAL: [u8; 3] = [JP, 0x2D, 0x01];

/// One of the jumps, by its place among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Vector(u8);

impl Vector {
    pub(crate) const ERROR_TEXT: Self = Self(28);
    pub(crate) const USR: Self = Self(29);
    pub(crate) const READY: Self = Self(30);
    pub(crate) const LINE_INPUT: Self = Self(31);
    pub(crate) const LINE_TOKENISED: Self = Self(32);
    pub(crate) const LINE_STORED: Self = Self(33);
    pub(crate) const PROGRAM_CLEARED: Self = Self(34);
    pub(crate) const CLOSE_FILES: Self = Self(35);
    pub(crate) const OUTPUT_RESET: Self = Self(36);
    pub(crate) const RUN: Self = Self(39);
    pub(crate) const PRINT: Self = Self(40);
    pub(crate) const NEW_LINE: Self = Self(42);
    pub(crate) const INPUT: Self = Self(44);
    pub(crate) const MID: Self = Self(45);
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

    /// Whether a program has put a routine of its own here. Anything but a jump is no routine: the
    /// DOS's stack lies over these bytes when BASIC has not been started.
    #[inline]
    pub(crate) fn is_hooked(self, memory: &Memory) -> bool {
        let jump = memory.read(self.address());
        jump[0] == JP && jump != self.native() && jump != REFUSAL
    }

    /// The jump that leads to `address` until a program changes it.
    pub(crate) fn leading_to(address: u16) -> Option<Self> {
        Self::all().nth(address.wrapping_sub(NATIVE_EXITS).into())
    }

    /// Notes that machine code at this jump is being given work, which it may hand back.
    pub(crate) fn offer(self, memory: &mut Memory) {
        memory.set_byte(at::OFFERED, self.0 + 1);
    }

    /// Takes the work back, if it was this jump's. The machine code has gone on to BASIC's routine.
    pub(crate) fn decline(self, memory: &mut Memory) -> bool {
        let was_offered = memory.byte(at::OFFERED) == self.0 + 1;
        if was_offered {
            memory.set_byte(at::OFFERED, DECLINED);
        }
        was_offered
    }

    /// Ends an offer, and says whether the machine code did the work.
    pub(crate) fn was_taken(memory: &mut Memory) -> bool {
        let was_taken = memory.byte(at::OFFERED) != DECLINED;
        memory.set_byte(at::OFFERED, 0);
        was_taken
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
