//! Double precision: a 56-bit mantissa, worked with one guard byte and no sticky bit.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::error::{NumberError, Result};
use crate::single::{Single, quotient_exponent};

const SIGN: u64 = 1 << 55;
const FRACTION: u64 = SIGN - 1;
const LOWER_BYTES: u64 = (1 << 48) - 1;
const GUARD: u64 = 0xFF;
/// The exponent of numbers from one half up to one.
const BIAS: i32 = 128;
const PRECISION: i32 = 56;

/// A double-precision number: a [`Single`] with four more bytes of mantissa below it.
#[derive(Clone, Copy, Default)]
pub struct Double(u64);

impl Double {
    /// 0.
    pub const ZERO: Self = Self(0);
    /// 1.
    pub const ONE: Self = Self(0x81 << 56);

    /// The number whose eight bytes, read low byte first, are `bits`.
    #[inline]
    pub const fn from_bits(bits: u64) -> Self {
        Self(bits)
    }

    /// The number's eight bytes, read low byte first.
    #[inline]
    pub const fn to_bits(self) -> u64 {
        self.0
    }

    /// The number that memory holds as `bytes`: CVD.
    #[inline]
    pub const fn from_bytes(bytes: [u8; 8]) -> Self {
        Self(u64::from_le_bytes(bytes))
    }

    /// The number as memory holds it: MKD$.
    #[inline]
    pub const fn to_bytes(self) -> [u8; 8] {
        self.0.to_le_bytes()
    }

    /// Whether the number is 0.
    #[inline]
    pub const fn is_zero(self) -> bool {
        self.exponent() == 0
    }

    /// SGN: -1, 0 or 1.
    #[inline]
    pub fn sign(self) -> i16 {
        self.upper().sign()
    }

    /// ABS.
    #[inline]
    pub fn abs(self) -> Self {
        if self.is_zero() { self } else { Self(self.0 & !SIGN) }
    }

    /// The greatest whole number that is not above this one, but for a fault of the original's:
    /// from -32769 down, a number that has only its first eight bits set loses one more in the
    /// last of them. INT(-44800#) is -45056.
    pub fn floor(self) -> Self {
        if self.is_zero() || self.exponent() >= BIAS + PRECISION {
            return self;
        }
        let faulty = self < i16::MIN.into() && self.0 & LOWER_BYTES == 0;
        let whole = Self(self.0 | if faulty { LOWER_BYTES } else { 0 }).whole().unsigned_abs();
        Self::normalised(self.0 & SIGN, BIAS + 64, whole).unwrap_or(self)
    }

    /// CSNG: the number rounded to single precision.
    ///
    /// # Errors
    /// [`NumberError::Overflow`] if it rounds up past the largest single.
    #[inline]
    pub fn to_single(self) -> Result<Single> {
        if self.is_zero() {
            return Ok(self.upper());
        }
        let sign = ((self.0 & SIGN) >> 32) as u32;
        Single::finish(sign, self.exponent(), (self.mantissa() >> 24) as u32)
    }

    /// CINT: the number rounded to single precision, and then down.
    ///
    /// # Errors
    /// [`NumberError::Overflow`] outside -32768 to 32767.
    #[inline]
    pub fn to_integer(self) -> Result<i16> {
        self.to_single()?.to_integer()
    }

    /// The floor of a number whose size is under 2^56.
    pub(crate) fn whole(self) -> i64 {
        if self.is_zero() {
            return 0;
        }
        let mantissa = self.mantissa().cast_signed();
        let signed = if self.0 & SIGN == 0 { mantissa } else { -mantissa };
        signed >> (BIAS + PRECISION - self.exponent()).clamp(0, 63)
    }

    /// The number times 2 to the power `steps`, which is not negative.
    pub(crate) fn doubled(self, steps: i32) -> Result<Self> {
        let upper = Self::from(self.upper().doubled(steps)?);
        Ok(Self(upper.0 | self.0 & 0xFFFF_FFFF))
    }

    #[inline]
    pub(crate) const fn exponent(self) -> i32 {
        (self.0 >> 56) as i32
    }

    #[inline]
    pub(crate) const fn upper(self) -> Single {
        Single::from_bits((self.0 >> 32) as u32)
    }

    #[inline]
    const fn mantissa(self) -> u64 {
        self.0 & FRACTION | SIGN
    }

    /// An integer that sorts as the number does.
    #[inline]
    fn rank(self) -> i64 {
        (self.0 >> 56 << 55 | self.0 & FRACTION).cast_signed() * i64::from(self.sign())
    }

    /// As the original does, a result of zero keeps the other bytes of this, the accumulator.
    #[inline]
    const fn zeroed(self) -> Self {
        Self(self.0 & (SIGN | FRACTION))
    }

    /// Normalises and rounds a mantissa that has the guard byte at the bottom.
    #[inline]
    fn normalised(sign: u64, exponent: i32, guarded: u64) -> Result<Self> {
        let shift = guarded.leading_zeros();
        let exponent = exponent - shift.cast_signed();
        match guarded.checked_shl(shift) {
            None => Ok(Self::ZERO),
            Some(tiny) if exponent <= 0 => Ok(Self(tiny >> 8)),
            Some(guarded) => Self::finish(sign, exponent, guarded),
        }
    }

    /// Rounds a mantissa that has its top bit set, and the guard byte at the bottom.
    #[inline]
    fn finish(sign: u64, exponent: i32, guarded: u64) -> Result<Self> {
        let size = ((exponent as u64) << 55 | guarded >> 8 & FRACTION) + (guarded >> 7 & 1);
        if size >> 63 != 0 {
            return Err(NumberError::Overflow);
        }
        Ok(Self((size & !FRACTION) << 1 | sign | size & FRACTION))
    }
}

impl From<Single> for Double {
    #[inline]
    fn from(value: Single) -> Self {
        Self(u64::from(value.to_bits()) << 32)
    }
}

impl From<i16> for Double {
    #[inline]
    fn from(value: i16) -> Self {
        Single::from(value).into()
    }
}

impl Neg for Double {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(self.0 ^ SIGN)
    }
}

impl Add for Double {
    type Output = Result<Self>;

    #[inline]
    fn add(self, other: Self) -> Result<Self> {
        let (large, small) =
            if other.exponent() > self.exponent() { (other, self) } else { (self, other) };
        let gap = large.exponent() - small.exponent();
        if small.is_zero() || gap > PRECISION {
            return Ok(large);
        }
        let (guarded, shifted) = (large.mantissa() << 8, small.mantissa() << 8 >> gap);
        let (sign, exponent) = (large.0 & SIGN, large.exponent());
        if small.0 & SIGN == sign {
            return match guarded.overflowing_add(shifted) {
                (sum, false) => Self::finish(sign, exponent, sum),
                (sum, true) => Self::finish(sign, exponent + 1, sum >> 1 | 1 << 63),
            };
        }
        // As in the original, the guard byte takes no part in the subtraction, and then counts
        // as if it had been added.
        let difference = guarded.abs_diff(shifted & !GUARD) | shifted & GUARD;
        let sign = if shifted > guarded { sign ^ SIGN } else { sign };
        Self::normalised(sign, exponent, difference)
    }
}

impl Sub for Double {
    type Output = Result<Self>;

    #[inline]
    fn sub(self, other: Self) -> Result<Self> {
        Self::add(self, other.neg())
    }
}

impl Mul for Double {
    type Output = Result<Self>;

    #[inline]
    fn mul(self, other: Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(self.zeroed());
        }
        let exponent = self.exponent() + other.exponent() - BIAS;
        if exponent > 255 {
            return Err(NumberError::Overflow);
        }
        if exponent <= 0 {
            return Ok(self.zeroed());
        }
        let product = (u128::from(self.mantissa()) * u128::from(other.mantissa())) >> 48;
        Self::normalised((self.0 ^ other.0) & SIGN, exponent, product as u64)
    }
}

impl Div for Double {
    type Output = Result<Self>;

    /// As in the original, the largest divisors give zero, and a dividend of zero is taken for
    /// the tiny number that its bytes would otherwise be.
    fn div(self, other: Self) -> Result<Self> {
        match other.exponent() {
            0 => return Err(NumberError::DivisionByZero),
            255 => return Ok(self.zeroed()),
            _ => {}
        }
        let smaller = self.mantissa() < other.mantissa();
        let Some(exponent) = quotient_exponent(self.exponent(), other.exponent(), smaller)? else {
            return Ok(self.zeroed());
        };
        let dividend = u128::from(self.mantissa()) << (63 + u32::from(smaller));
        let quotient = (dividend / u128::from(other.mantissa())) as u64;
        Self::finish((self.0 ^ other.0) & SIGN, exponent, quotient)
    }
}

impl Ord for Double {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.rank().cmp(&other.rank())
    }
}

impl PartialOrd for Double {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Double {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.rank() == other.rank()
    }
}

impl Eq for Double {}

impl std::fmt::Debug for Double {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Double({:016X})", self.0)
    }
}
