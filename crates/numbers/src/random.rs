//! RND.

use crate::error::{NumberError, Result};
use crate::single::Single;

const MULTIPLIER: u32 = 0x40_E64D;
const INCREMENT: u32 = 0x05_B065;
const BITS: i32 = 24;

/// The state of RND: the three bytes at 40AAH.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Seed(u32);

impl Seed {
    /// The seed that memory holds as `bytes`.
    #[inline]
    pub const fn from_bytes([low, middle, high]: [u8; 3]) -> Self {
        Self(u32::from_le_bytes([low, middle, high, 0]))
    }

    /// The seed as memory holds it.
    #[inline]
    pub const fn to_bytes(self) -> [u8; 3] {
        let [low, middle, high, _] = self.0.to_le_bytes();
        [low, middle, high]
    }

    /// RND: a whole number from 1 to `limit`, or a fraction if that is 0.
    ///
    /// # Errors
    /// [`NumberError::IllegalFunctionCall`] if `limit` is negative.
    #[inline]
    pub fn rnd(&mut self, limit: i16) -> Result<Single> {
        self.rnd_by(MULTIPLIER, limit)
    }

    /// RND with the multiplier that memory holds at 4090H, which only BASIC is sure to have set.
    ///
    /// # Errors
    /// As for [`Seed::rnd`].
    #[inline]
    pub fn rnd_by(&mut self, multiplier: u32, limit: i16) -> Result<Single> {
        if limit < 0 {
            return Err(NumberError::IllegalFunctionCall);
        }
        self.0 = self.0.wrapping_mul(multiplier).wrapping_add(INCREMENT) % (1 << BITS);
        let whole = Single::from_whole(self.0.cast_signed());
        let fraction = whole.with_exponent((whole.exponent() - BITS).max(0) as u8);
        if limit == 0 {
            return Ok(fraction);
        }
        Ok((Single::ONE + (fraction * limit.into())?)?.floor())
    }
}
