//! A value of any numeric type, and the rules for mixing types.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::double::Double;
use crate::error::Result;
use crate::single::Single;
use crate::text::Text;

/// A numeric type. Its value is its size in bytes, which is also BASIC's code for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// `%`
    Integer = 2,
    /// `!`
    Single = 4,
    /// `#`
    Double = 8,
}

impl Kind {
    /// The type whose values take `size` bytes.
    #[inline]
    pub const fn from_size(size: u8) -> Option<Self> {
        match size {
            2 => Some(Self::Integer),
            4 => Some(Self::Single),
            8 => Some(Self::Double),
            _ => None,
        }
    }

    /// How many bytes a value takes.
    #[inline]
    pub const fn size(self) -> u8 {
        self as u8
    }
}

/// A number of any type.
///
/// An operator works in the wider type of its operands. An integer result that does not fit is a
/// single, and so is a quotient of integers. `==` also compares the types; [`Number::compare`]
/// does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    /// `%`
    Integer(i16),
    /// `!`
    Single(Single),
    /// `#`
    Double(Double),
}

/// Two operands, in the wider of their types.
enum Pair {
    Integers(i32, i32),
    Singles(Single, Single),
    Doubles(Double, Double),
}

impl Number {
    /// The number that memory holds as `bytes`, if there are 2, 4 or 8.
    #[inline]
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        Some(match bytes.len() {
            2 => i16::from_le_bytes(bytes.try_into().ok()?).into(),
            4 => Single::from_bytes(bytes.try_into().ok()?).into(),
            _ => Double::from_bytes(bytes.try_into().ok()?).into(),
        })
    }

    /// The 2, 4 or 8 bytes that memory holds.
    #[inline]
    pub fn to_bytes(self) -> Text {
        match self {
            Self::Integer(value) => Text::of(&value.to_le_bytes()),
            Self::Single(value) => Text::of(&value.to_bytes()),
            Self::Double(value) => Text::of(&value.to_bytes()),
        }
    }

    /// The number's type.
    #[inline]
    pub const fn kind(self) -> Kind {
        match self {
            Self::Integer(_) => Kind::Integer,
            Self::Single(_) => Kind::Single,
            Self::Double(_) => Kind::Double,
        }
    }

    /// CINT.
    ///
    /// # Errors
    /// Overflow, outside -32768 to 32767.
    #[inline]
    pub fn to_integer(self) -> Result<i16> {
        match self {
            Self::Integer(value) => Ok(value),
            Self::Single(value) => value.to_integer(),
            Self::Double(value) => value.to_integer(),
        }
    }

    /// CSNG.
    ///
    /// # Errors
    /// Overflow, if a double rounds up past the largest single.
    #[inline]
    pub fn to_single(self) -> Result<Single> {
        match self {
            Self::Integer(value) => Ok(value.into()),
            Self::Single(value) => Ok(value),
            Self::Double(value) => value.to_single(),
        }
    }

    /// CDBL.
    #[inline]
    pub fn to_double(self) -> Double {
        match self {
            Self::Integer(value) => value.into(),
            Self::Single(value) => value.into(),
            Self::Double(value) => value,
        }
    }

    /// The number as a variable of type `kind` takes it.
    ///
    /// # Errors
    /// Overflow, if it does not fit.
    #[inline]
    pub fn convert(self, kind: Kind) -> Result<Self> {
        Ok(match kind {
            Kind::Integer => self.to_integer()?.into(),
            Kind::Single => self.to_single()?.into(),
            Kind::Double => self.to_double().into(),
        })
    }

    /// SGN: -1, 0 or 1.
    #[inline]
    pub fn sign(self) -> i16 {
        match self {
            Self::Integer(value) => value.signum(),
            Self::Single(value) => value.sign(),
            Self::Double(value) => value.sign(),
        }
    }

    /// Whether the number is 0.
    #[inline]
    pub fn is_zero(self) -> bool {
        self.sign() == 0
    }

    /// ABS.
    #[inline]
    pub fn abs(self) -> Self {
        if self.sign() < 0 { -self } else { self }
    }

    /// INT: the number rounded down, as an integer if it fits. As in the original, a double whose
    /// size is under 32768 is first rounded to single precision.
    ///
    /// # Errors
    /// Overflow, if that rounding gives 32768.
    #[inline]
    pub fn int(self) -> Result<Self> {
        match self {
            Self::Integer(_) => Ok(self),
            Self::Single(value) => {
                Ok(value.to_integer().map_or_else(|_| value.floor().into(), Self::Integer))
            }
            Self::Double(value) if value.exponent() < 128 + 16 || value == i16::MIN.into() => {
                value.to_integer().map(Self::Integer)
            }
            Self::Double(value) => Ok(value.floor().into()),
        }
    }

    /// FIX: the number rounded toward zero.
    ///
    /// # Errors
    /// As for [`Number::int`].
    #[inline]
    pub fn fix(self) -> Result<Self> {
        match self {
            Self::Single(_) | Self::Double(_) if self.sign() < 0 => Ok(-(-self).int()?),
            _ => self.int(),
        }
    }

    /// The number to the power `power`, in single precision.
    ///
    /// # Errors
    /// As for [`Single::pow`].
    pub fn pow(self, power: Self) -> Result<Self> {
        self.to_single()?.pow(power.to_single()?).map(Self::Single)
    }

    /// Compares the values, whatever their types.
    #[inline]
    pub fn compare(self, other: Self) -> Ordering {
        match self.pair(other) {
            Pair::Integers(left, right) => left.cmp(&right),
            Pair::Singles(left, right) => left.cmp(&right),
            Pair::Doubles(left, right) => left.cmp(&right),
        }
    }

    #[inline]
    fn pair(self, other: Self) -> Pair {
        match (self, other) {
            (Self::Single(left), Self::Single(right)) => Pair::Singles(left, right),
            (Self::Integer(left), Self::Integer(right)) => {
                Pair::Integers(left.into(), right.into())
            }
            (Self::Single(left), Self::Integer(right)) => Pair::Singles(left, beside(right, left)),
            (Self::Integer(left), Self::Single(right)) => Pair::Singles(left.into(), right),
            (Self::Integer(left), Self::Double(right)) => {
                Pair::Doubles(beside(left, right.upper()).into(), right)
            }
            _ => Pair::Doubles(self.to_double(), other.to_double()),
        }
    }

    /// An integer if `value` fits, and otherwise a single.
    #[inline]
    fn from_whole(value: i32) -> Self {
        i16::try_from(value).map_or_else(|_| Single::from_whole(value).into(), Self::Integer)
    }
}

/// An integer as a single. In the original a zero keeps the top byte of the operand that the
/// accumulator held, which shows when it is divided by a double: `0/.24#` is not 0.
#[inline]
fn beside(integer: i16, held: Single) -> Single {
    if integer == 0 { Single::from_bits(held.to_bits() & 0x00FF_0000) } else { integer.into() }
}

impl From<i16> for Number {
    #[inline]
    fn from(value: i16) -> Self {
        Self::Integer(value)
    }
}

impl From<Single> for Number {
    #[inline]
    fn from(value: Single) -> Self {
        Self::Single(value)
    }
}

impl From<Double> for Number {
    #[inline]
    fn from(value: Double) -> Self {
        Self::Double(value)
    }
}

impl Neg for Number {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        match self {
            Self::Integer(value) => Self::from_whole(-i32::from(value)),
            Self::Single(value) => Self::Single(-value),
            Self::Double(value) => Self::Double(-value),
        }
    }
}

macro_rules! operator {
    ($operator:ident, $method:ident, $integers:expr) => {
        impl $operator for Number {
            type Output = Result<Self>;

            #[inline]
            fn $method(self, other: Self) -> Result<Self> {
                match self.pair(other) {
                    Pair::Integers(left, right) => $integers(left, right),
                    Pair::Singles(left, right) => left.$method(right).map(Self::Single),
                    Pair::Doubles(left, right) => left.$method(right).map(Self::Double),
                }
            }
        }
    };
}

operator!(Add, add, |left, right| Ok(Self::from_whole(i32::add(left, right))));
operator!(Sub, sub, |left, right| Ok(Self::from_whole(i32::sub(left, right))));
operator!(Mul, mul, |left, right| Ok(Self::from_whole(i32::mul(left, right))));
operator!(Div, div, |left, right| {
    Single::from_whole(left).div(Single::from_whole(right)).map(Self::Single)
});
