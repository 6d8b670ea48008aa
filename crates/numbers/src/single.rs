//! Single precision: a 24-bit mantissa, worked with one guard byte and no sticky bit.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::error::{NumberError, Result};

const SIGN: u32 = 0x0080_0000;
const FRACTION: u32 = 0x007F_FFFF;
/// The exponent of numbers from one half up to one.
const BIAS: i32 = 128;
const PRECISION: i32 = 24;

/// A single-precision number.
///
/// From the top, the word holds the exponent's byte, the sign, and the mantissa less its leading
/// one. Every word is a number. Those with an exponent of 0 are all zero, and compare equal.
///
/// The four operators fail with [`NumberError::Overflow`] or [`NumberError::DivisionByZero`]. A
/// result that is too small is zero.
#[derive(Clone, Copy, Default)]
pub struct Single(u32);

impl Single {
    /// 0.
    pub const ZERO: Self = Self(0);
    /// 1.
    pub const ONE: Self = Self(0x8100_0000);
    pub(crate) const HALF: Self = Self(0x8000_0000);
    const LOWEST_INTEGER: Self = Self(0x9080_0000);

    /// The number whose four bytes, read low byte first, are `bits`.
    #[inline]
    pub const fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    /// The number's four bytes, read low byte first.
    #[inline]
    pub const fn to_bits(self) -> u32 {
        self.0
    }

    /// The number that memory holds as `bytes`: CVS.
    #[inline]
    pub const fn from_bytes(bytes: [u8; 4]) -> Self {
        Self(u32::from_le_bytes(bytes))
    }

    /// The number as memory holds it: MKS$.
    #[inline]
    pub const fn to_bytes(self) -> [u8; 4] {
        self.0.to_le_bytes()
    }

    /// The nearest single to `value`.
    #[inline]
    pub fn from_whole(value: i32) -> Self {
        if value == 0 {
            return Self::ZERO;
        }
        let shift = value.unsigned_abs().leading_zeros();
        let sign = value.cast_unsigned() >> 8 & SIGN;
        let rounded = round((BIAS + 32).cast_unsigned() - shift, value.unsigned_abs() << shift);
        Self::pack(sign, rounded)
    }

    /// Whether the number is 0.
    #[inline]
    pub const fn is_zero(self) -> bool {
        self.exponent() == 0
    }

    /// SGN: -1, 0 or 1.
    #[inline]
    pub fn sign(self) -> i16 {
        self.rank().signum() as i16
    }

    /// ABS.
    #[inline]
    pub fn abs(self) -> Self {
        if self.is_zero() { self } else { Self(self.0 & !SIGN) }
    }

    /// The greatest whole number that is not above this one.
    #[inline]
    pub fn floor(self) -> Self {
        if self.exponent() >= BIAS + PRECISION { self } else { Self::from_whole(self.whole()) }
    }

    /// CINT: the number rounded down.
    ///
    /// # Errors
    /// [`NumberError::Overflow`] outside -32768 to 32767.
    #[inline]
    pub fn to_integer(self) -> Result<i16> {
        if self.exponent() < BIAS + 16 || self.0 == Self::LOWEST_INTEGER.0 {
            Ok(self.whole() as i16)
        } else {
            Err(NumberError::Overflow)
        }
    }

    /// The floor of a number whose size is under 2^24.
    #[inline]
    pub(crate) fn whole(self) -> i32 {
        if self.is_zero() {
            return 0;
        }
        let mantissa = self.mantissa().cast_signed();
        let signed = if self.is_negative() { -mantissa } else { mantissa };
        signed >> (BIAS + PRECISION - self.exponent()).clamp(0, 31)
    }

    #[inline]
    pub(crate) const fn exponent(self) -> i32 {
        (self.0 >> 24).cast_signed()
    }

    #[inline]
    pub(crate) const fn with_exponent(self, exponent: u8) -> Self {
        Self(self.0 & (SIGN | FRACTION) | (exponent as u32) << 24)
    }

    /// The number times 2 to the power `steps`, which is not negative.
    pub(crate) fn doubled(self, steps: i32) -> Result<Self> {
        let exponent = u8::try_from(self.exponent() + steps).map_err(|_| NumberError::Overflow)?;
        Ok(if self.is_zero() { self } else { self.with_exponent(exponent) })
    }

    #[inline]
    const fn is_negative(self) -> bool {
        self.0 & SIGN != 0
    }

    #[inline]
    const fn mantissa(self) -> u32 {
        self.0 & FRACTION | SIGN
    }

    /// An integer that sorts as the number does.
    #[inline]
    fn rank(self) -> i32 {
        let size = (self.0 >> 1 & 0x7F80_0000 | self.0 & FRACTION).cast_signed();
        match (self.is_zero(), self.is_negative()) {
            (true, _) => 0,
            (false, true) => -size,
            (false, false) => size,
        }
    }

    /// `size` is the exponent directly above the fraction.
    #[inline]
    const fn pack(sign: u32, size: u32) -> Self {
        Self((size & !FRACTION) << 1 | sign | size & FRACTION)
    }

    /// Rounds a mantissa that has its top bit set, and the guard byte at the bottom.
    #[inline]
    pub(crate) fn finish(sign: u32, exponent: i32, guarded: u32) -> Result<Self> {
        let size = round(exponent.cast_unsigned(), guarded);
        if size >> 31 == 0 { Ok(Self::pack(sign, size)) } else { Err(NumberError::Overflow) }
    }

    /// As the original does, a result of zero keeps the other bytes of this, the accumulator.
    #[inline]
    const fn zeroed(self) -> Self {
        self.with_exponent(0)
    }
}

/// The exponent directly above the rounded fraction, so that rounding carries into it.
#[inline]
const fn round(exponent: u32, guarded: u32) -> u32 {
    (exponent << 23 | guarded >> 8 & FRACTION) + (guarded >> 7 & 1)
}

impl From<i16> for Single {
    #[inline]
    fn from(value: i16) -> Self {
        Self::from_whole(value.into())
    }
}

impl Neg for Single {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(self.0 ^ SIGN)
    }
}

impl Add for Single {
    type Output = Result<Self>;

    #[inline]
    fn add(self, other: Self) -> Result<Self> {
        let (large, small) =
            if self.exponent() > other.exponent() { (self, other) } else { (other, self) };
        let gap = large.exponent() - small.exponent();
        if small.is_zero() || gap > PRECISION {
            return Ok(large);
        }
        let shifted = i64::from(small.mantissa() << 8 >> gap);
        let opposed = (large.0 ^ small.0) & SIGN != 0;
        let sum = i64::from(large.mantissa() << 8) + if opposed { -shifted } else { shifted };
        let sign = if sum < 0 { small.0 } else { large.0 } & SIGN;
        let shift = sum.unsigned_abs().leading_zeros();
        let exponent = large.exponent() + 32 - shift.cast_signed();
        if sum == 0 || exponent <= 0 {
            return Ok(Self(large.mantissa()));
        }
        Self::finish(sign, exponent, (sum.unsigned_abs() << shift >> 32) as u32)
    }
}

impl Sub for Single {
    type Output = Result<Self>;

    #[inline]
    fn sub(self, other: Self) -> Result<Self> {
        Self::add(self, other.neg())
    }
}

impl Mul for Single {
    type Output = Result<Self>;

    #[inline]
    fn mul(self, other: Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(other.zeroed());
        }
        // The range is checked before the product is normalised, so a few that would fit overflow.
        let exponent = self.exponent() + other.exponent() - BIAS;
        if exponent > 255 {
            return Err(NumberError::Overflow);
        }
        let product = ((u64::from(self.mantissa()) * u64::from(other.mantissa())) >> 16) as u32;
        let shift = !product >> 31;
        let exponent = exponent - shift.cast_signed();
        if exponent <= 0 {
            return Ok(other.zeroed());
        }
        Self::finish((self.0 ^ other.0) & SIGN, exponent, product << shift)
    }
}

impl Div for Single {
    type Output = Result<Self>;

    #[inline]
    fn div(self, other: Self) -> Result<Self> {
        if other.is_zero() {
            return Err(NumberError::DivisionByZero);
        }
        if self.is_zero() {
            return Ok(other.zeroed());
        }
        let smaller = self.mantissa() < other.mantissa();
        let Some(exponent) = quotient_exponent(self.exponent(), other.exponent(), smaller)? else {
            return Ok(other.zeroed());
        };
        let dividend = u64::from(self.mantissa()) << (31 + u32::from(smaller));
        let quotient = (dividend / u64::from(other.mantissa())) as u32;
        Self::finish((self.0 ^ other.0) & SIGN, exponent, quotient)
    }
}

/// The exponent of a quotient in either precision, or `None` if it underflows. As in the original,
/// the two highest exponents wrap round to the lowest instead of overflowing.
#[inline]
pub(crate) fn quotient_exponent(dividend: i32, divisor: i32, smaller: bool) -> Result<Option<i32>> {
    match (dividend - divisor + BIAS - 1, smaller) {
        (..=0, _) => Ok(None),
        (256.., _) | (255, true) => Err(NumberError::Overflow),
        (trial, _) => Ok(Some((trial + 2 - i32::from(smaller)) & 0xFF)),
    }
}

impl Ord for Single {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.rank().cmp(&other.rank())
    }
}

impl PartialOrd for Single {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Single {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.rank() == other.rank()
    }
}

impl Eq for Single {}

impl std::fmt::Debug for Single {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Single({:08X})", self.0)
    }
}
