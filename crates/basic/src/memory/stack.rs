//! The stack, which holds a frame for each FOR and GOSUB that is under way.

use newdos_formats::basic::token;

use super::{Memory, Place, at};
use crate::error::Error;
use crate::value::Kind;

/// The size of FOR's frame: its token, the variable's address, the step's sign, the type, the step,
/// the limit, the line and the place in the text.
pub(crate) const FOR_FRAME: u16 = 17;
/// The size of GOSUB's frame: its token, the line and the place in the text.
pub(crate) const GOSUB_FRAME: u16 = 5;
/// What must stay free between the arrays and the stack, for drivers and interrupts.
const MARGIN: usize = 58;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FrameKind {
    For { variable: u16 },
    Gosub,
}

/// A frame, from its token to the byte after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Frame {
    pub(crate) start: u16,
    pub(crate) end: u16,
    pub(crate) kind: FrameKind,
}

impl Memory {
    #[inline]
    pub(crate) fn sp(&self) -> u16 {
        self.sp
    }

    #[inline]
    pub(crate) fn set_sp(&mut self, sp: u16) {
        self.sp = sp;
    }

    /// Drops every frame and every temporary string.
    pub(crate) fn reset_stack(&mut self) {
        self.sp = self.word(at::STACK_TOP);
        self.push([0, 0]);
        self.set_word(at::STATEMENT_STACK, self.sp);
        self.drop_temporaries();
    }

    /// Checks that the program, the variables and the arrays may grow to `end`.
    #[inline]
    pub(crate) fn need_room_up_to(&self, end: usize) -> Result<(), Error> {
        if end + MARGIN < self.sp.into() { Ok(()) } else { Err(Error::OUT_OF_MEMORY) }
    }

    /// Checks that the stack may grow by `bytes`.
    #[inline]
    pub(crate) fn need_stack(&self, bytes: u16) -> Result<(), Error> {
        self.need_room_up_to(usize::from(self.word(at::FREE)) + usize::from(bytes))
    }

    #[inline(always)]
    pub(crate) fn push<const N: usize>(&mut self, bytes: [u8; N]) {
        self.sp = self.sp.wrapping_sub(N as u16);
        self.store(self.sp, bytes);
    }

    pub(crate) fn push_word(&mut self, word: u16) {
        self.push(word.to_le_bytes());
    }

    pub(crate) fn pop_word(&mut self) -> u16 {
        self.sp = self.sp.wrapping_add(2);
        self.word(self.sp.wrapping_sub(2))
    }

    #[inline(always)]
    pub(crate) fn frame_at(&self, start: u16) -> Option<Frame> {
        let (kind, size) = match self.byte(start) {
            token::FOR => {
                (FrameKind::For { variable: self.word(start.wrapping_add(1)) }, FOR_FRAME)
            }
            token::GOSUB => (FrameKind::Gosub, GOSUB_FRAME),
            _ => return None,
        };
        Some(Frame { start, end: start.checked_add(size)?, kind })
    }

    /// The frames, from the newest.
    #[inline]
    pub(crate) fn frames(&self) -> impl Iterator<Item = Frame> + '_ {
        std::iter::successors(self.frame_at(self.sp), |frame| self.frame_at(frame.end))
    }

    /// The newest loop since the last GOSUB: of any variable, or of the one at `wanted`.
    pub(crate) fn find_loop(&self, wanted: Option<u16>) -> Option<Frame> {
        let mut frame = self.frame_at(self.sp)?;
        while let FrameKind::For { variable } = frame.kind {
            if wanted.is_none_or(|wanted| wanted == variable) {
                return Some(frame);
            }
            frame = self.frame_at(frame.end)?;
        }
        None
    }

    /// Saves a variable's value on the stack, while FN uses the variable as a parameter.
    pub(crate) fn set_aside(&mut self, place: Place) {
        self.sp = self.sp.wrapping_sub(place.kind.size().next_multiple_of(2));
        self.copy(place.address, self.sp, place.kind.size());
        if place.kind == Kind::String {
            self.set_aside.push(self.sp);
        }
        let [low, high] = place.address.to_le_bytes();
        self.push([place.kind as u8, 0, low, high]);
    }

    /// Undoes the last [`set_aside`](Self::set_aside).
    pub(crate) fn put_back(&mut self) {
        let [code, _, low, high] = self.read(self.sp);
        let (kind, saved) = (Kind::from_code(code), self.sp.wrapping_add(4));
        self.copy(saved, u16::from_le_bytes([low, high]), kind.size());
        self.set_aside.pop_if(|descriptor| *descriptor == saved);
        self.sp = saved.wrapping_add(kind.size().next_multiple_of(2));
    }
}
