//! Machine code at BASIC's exits.
//!
//! Code that takes part in a statement is jumped to, with the original's return addresses and saved
//! values on the stack. Nothing of the statement is kept here meanwhile, so the code may drop them
//! and come back anywhere. Code that is only told of something, or works out a function, is called.

use newdos_formats::basic::token;

use super::Basic;
use crate::error::{Exit, Outcome};
use crate::exits::{Vector, back};
use crate::host::Registers;
use crate::value::Packed;

impl Basic<'_> {
    /// The registers as the ROM has them after it has read the character at the cursor.
    pub(crate) fn registers_at_cursor(&mut self) -> Registers {
        let a = self.peek();
        let (zero, carry) = (self.at_end(), a.is_ascii_digit());
        Registers { a, hl: self.cursor, zero, carry, ..<_>::default() }
    }

    #[inline]
    pub(crate) fn is_hooked(&self, vector: Vector) -> bool {
        vector.is_hooked(&self.memory)
    }

    /// Pushes `words` in order, and leaves for machine code.
    #[cold]
    pub(crate) fn hand_over(
        &mut self,
        address: u16,
        words: &[u16],
        registers: Registers,
    ) -> Box<Exit> {
        words.iter().for_each(|&word| self.memory.push_word(word));
        Exit::Code(address, registers).into()
    }

    /// Leaves the statement to any machine code at the exit, which returns to `then` in the ROM, or
    /// else to where the statement does.
    #[inline]
    pub(crate) fn offer_text(&mut self, vector: Vector, then: Option<u16>) -> Outcome {
        if !self.is_hooked(vector) {
            return Ok(());
        }
        let registers = self.registers_at_cursor();
        self.memory.push_word(self.back);
        Err(self.hand_over(vector.address(), then.as_slice(), registers))
    }

    /// The same from the middle of a statement, whose place in the text is pushed before `words`.
    #[inline]
    pub(crate) fn offer_midway(
        &mut self,
        vector: Vector,
        words: &[u16],
        registers: Registers,
    ) -> Outcome {
        if !self.is_hooked(vector) {
            return Ok(());
        }
        self.memory.push_word(self.back);
        self.memory.push_word(self.cursor);
        Err(self.hand_over(vector.address(), words, registers))
    }

    /// Calls a hook that is only told that something is happening.
    #[inline]
    pub(crate) fn notify(&mut self, vector: Vector) -> Outcome {
        self.notify_with(vector, Registers { hl: self.cursor, ..<_>::default() })
    }

    #[inline]
    pub(crate) fn notify_with(&mut self, vector: Vector, registers: Registers) -> Outcome {
        if self.is_hooked(vector) {
            self.call_code(vector.address(), registers)?;
        }
        Ok(())
    }

    /// Has machine code work out the function whose token is at `token`, and whose step is at
    /// `place`. It reads the text from `from`, and was last seen to stop at `end`. Leaves the value
    /// in the ROM's accumulator, and gives the place of the next step.
    #[cold]
    pub(super) fn hooked_function(
        &mut self,
        vector: Vector,
        [token, from, end]: [u16; 3],
        argument: Packed,
        place: usize,
    ) -> Outcome<usize> {
        let mut registers = Registers { a: self.memory.byte(token), hl: from, ..<_>::default() };
        let words: &[u16] = match vector.keyword() {
            function @ token::SGN.. => {
                // A is its place in the ROM's table of functions.
                (registers.a, registers.de) = (2 * (function - token::SGN), back::FUNCTION);
                self.memory.set_accumulator(argument);
                &[from, back::FUNCTION]
            }
            _ if vector == Vector::USR => &[back::USR],
            _ => &[],
        };
        let hl = self.in_time(|host| host.call_code_under(vector.address(), registers, words))?.hl;
        // A computer that cannot push `words` gives back no place in the line.
        let stop = if hl.wrapping_sub(from) <= u8::MAX.into() { hl } else { from };
        Ok(if stop == end { place + 1 } else { self.code.learn(&self.memory, place, token, stop) })
    }
}
