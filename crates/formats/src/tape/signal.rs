//! The bits of a .cas file, and the leaders that begin its recordings.
//!
//! At 500 baud a leader is zeros and A5H. At 1500 baud it is alternate bits and 7FH, and each byte
//! after it has a start bit, which some tools keep and some drop. Neither need begin on a byte of
//! the file, since a decoder of sound writes bits as they come.

/// The last 32 bits of each kind of leader.
const SLOW_SYNC: u32 = 0x0000_00A5;
const FAST_SYNC: u32 = 0x5555_557F;

/// What follows a leader.
#[derive(Clone, Copy, Debug)]
pub(super) struct Recording<'a> {
    tape: &'a [u8],
    /// The bit after the leader.
    start: usize,
    /// 8, or 9 with a start bit.
    bits_in_byte: usize,
    pub(super) baud: u16,
}

fn bit(tape: &[u8], at: usize) -> Option<u32> {
    tape.get(at / 8).map(|byte| u32::from(byte >> (7 - at % 8) & 1))
}

impl<'a> Recording<'a> {
    /// The first recording whose leader ends after bit `from`.
    pub(super) fn find(tape: &'a [u8], from: usize) -> Option<Self> {
        // Some files have had their leader cut away, so the tape begins with silence.
        let mut window = if from == 0 { 0 } else { u32::MAX };
        (from..).map_while(|at| Some((at, bit(tape, at)?))).find_map(|(at, bit)| {
            window = window << 1 | bit;
            let baud = match window {
                SLOW_SYNC => 500,
                FAST_SYNC => 1500,
                _ => return None,
            };
            Some(Self { tape, start: at + 1, bits_in_byte: 8, baud })
        })
    }

    /// The ways in which the bits may make bytes.
    pub(super) fn framings(self) -> impl Iterator<Item = Self> {
        [self].into_iter().chain((self.baud == 1500).then_some(Self { bits_in_byte: 9, ..self }))
    }

    /// The bytes from here to the end of the tape.
    pub(super) fn bytes(self) -> impl Iterator<Item = u8> + 'a {
        (self.start + self.bits_in_byte - 8..).step_by(self.bits_in_byte).map_while(move |at| {
            let next = if at % 8 == 0 { 0 } else { *self.tape.get(at / 8 + 1)? };
            Some((u16::from_be_bytes([*self.tape.get(at / 8)?, next]) << (at % 8) >> 8) as u8)
        })
    }

    /// The bit that follows `count` bytes.
    pub(super) fn bit_after(self, count: usize) -> usize {
        self.start + count * self.bits_in_byte
    }

    /// How many whole bytes lie before `bit`.
    pub(super) fn count_before(self, bit: usize) -> usize {
        bit.saturating_sub(self.start) / self.bits_in_byte
    }
}
