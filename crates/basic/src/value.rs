//! What an expression comes to.

use newdos_numbers::{Double, Number, Single};

use crate::error::Error;

/// A type. Its number is both the code that memory holds for it and the size of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Integer = 2,
    String = 3,
    Single = 4,
    Double = 8,
}

impl Kind {
    /// A code that is no type's, which only a POKE can cause, is taken as the nearest.
    pub(crate) fn from_code(code: u8) -> Self {
        match code {
            ..=2 => Self::Integer,
            3 => Self::String,
            4..=7 => Self::Single,
            8.. => Self::Double,
        }
    }

    pub(crate) fn from_suffix(suffix: u8) -> Option<Self> {
        match suffix {
            b'%' => Some(Self::Integer),
            b'$' => Some(Self::String),
            b'!' => Some(Self::Single),
            b'#' => Some(Self::Double),
            _ => None,
        }
    }

    /// 0 for an integer, 1 for a single and 2 for a double.
    pub(crate) const fn precision(self) -> usize {
        self as usize / 4
    }

    #[inline]
    pub(crate) const fn size(self) -> u16 {
        self as u16
    }
}

/// The address of a string's length and address: in a variable, or among the temporaries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Descriptor(pub(crate) u16);

/// A number or a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Value {
    Integer(i16),
    Single(Single),
    Double(Double),
    String(Descriptor),
}

impl Value {
    /// What MEM, FRE and ERL give, which may be too large for an integer.
    pub(crate) fn unsigned(word: u16) -> Self {
        Self::Single(Single::from_whole(word.into()))
    }

    pub(crate) fn kind(self) -> Kind {
        Packed::from(self).kind
    }

    #[inline]
    pub(crate) fn number(self) -> Result<Number, Error> {
        match self {
            Self::Integer(number) => Ok(Number::Integer(number)),
            Self::Single(number) => Ok(Number::Single(number)),
            Self::Double(number) => Ok(Number::Double(number)),
            Self::String(_) => Err(Error::TYPE_MISMATCH),
        }
    }

    pub(crate) fn descriptor(self) -> Result<Descriptor, Error> {
        Packed::from(self).descriptor()
    }
}

impl From<Number> for Value {
    #[inline]
    fn from(number: Number) -> Self {
        match number {
            Number::Integer(number) => Self::Integer(number),
            Number::Single(number) => Self::Single(number),
            Number::Double(number) => Self::Double(number),
        }
    }
}

/// A [`Value`] in the form that the inner loop keeps in two of the host's registers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Packed {
    pub(crate) kind: Kind,
    /// A number's bytes as in memory, or a descriptor's address. The bits above those mean nothing.
    pub(crate) bits: u64,
}

impl Packed {
    #[inline(always)]
    pub(crate) fn integer(self) -> Result<i16, Error> {
        match self.kind {
            Kind::Integer => Ok(self.bits as i16),
            Kind::Single => Ok(self.as_single().to_integer()?),
            _ => self.wide_to_integer(),
        }
    }

    #[cold]
    fn wide_to_integer(self) -> Result<i16, Error> {
        Ok(self.number()?.to_integer()?)
    }

    /// A count, a code or a coordinate: 0 to 255.
    #[inline(always)]
    pub(crate) fn byte(self) -> Result<u8, Error> {
        u8::try_from(self.integer()?).map_err(|_| Error::ILLEGAL_FUNCTION_CALL)
    }

    #[inline(always)]
    pub(crate) fn single(self) -> Result<Single, Error> {
        match self.kind {
            Kind::Single => Ok(self.as_single()),
            Kind::Integer => Ok(Single::from(self.bits as i16)),
            _ => self.wide_to_single(),
        }
    }

    #[cold]
    fn wide_to_single(self) -> Result<Single, Error> {
        Ok(self.number()?.to_single()?)
    }

    #[inline(never)]
    fn widen(self) -> Result<Self, Error> {
        Ok(Number::Double(self.number()?.to_double()).into())
    }

    /// The value of one that is known to be a single.
    #[inline]
    pub(crate) fn as_single(self) -> Single {
        Single::from_bits(self.bits as u32)
    }

    #[inline]
    pub(crate) fn number(self) -> Result<Number, Error> {
        Value::from(self).number()
    }

    #[inline(always)]
    pub(crate) fn descriptor(self) -> Result<Descriptor, Error> {
        match self.kind {
            Kind::String => Ok(Descriptor(self.bits as u16)),
            _ => Err(Error::TYPE_MISMATCH),
        }
    }

    /// The value as an assignment to a variable of type `kind` makes it.
    #[inline(always)]
    pub(crate) fn convert(self, kind: Kind) -> Result<Self, Error> {
        Ok(match kind {
            _ if kind == self.kind => self,
            Kind::Integer => self.integer()?.into(),
            Kind::Single => self.single()?.into(),
            Kind::Double => self.widen()?,
            Kind::String => return Err(Error::TYPE_MISMATCH),
        })
    }
}

impl From<i16> for Packed {
    #[inline]
    fn from(number: i16) -> Self {
        Self { kind: Kind::Integer, bits: u64::from(number as u16) }
    }
}

impl From<bool> for Packed {
    #[inline]
    fn from(truth: bool) -> Self {
        Self::from(-i16::from(truth))
    }
}

impl From<Single> for Packed {
    #[inline]
    fn from(number: Single) -> Self {
        Self { kind: Kind::Single, bits: number.to_bits().into() }
    }
}

impl From<Descriptor> for Packed {
    #[inline]
    fn from(descriptor: Descriptor) -> Self {
        Self { kind: Kind::String, bits: descriptor.0.into() }
    }
}

impl From<Number> for Packed {
    #[inline]
    fn from(number: Number) -> Self {
        Value::from(number).into()
    }
}

impl From<Value> for Packed {
    #[inline]
    fn from(value: Value) -> Self {
        match value {
            Value::Integer(number) => number.into(),
            Value::Single(number) => number.into(),
            Value::Double(number) => Self { kind: Kind::Double, bits: number.to_bits() },
            Value::String(descriptor) => descriptor.into(),
        }
    }
}

impl From<Packed> for Value {
    #[inline]
    fn from(packed: Packed) -> Self {
        match packed.kind {
            Kind::Integer => Self::Integer(packed.bits as i16),
            Kind::Single => Self::Single(packed.as_single()),
            Kind::Double => Self::Double(Double::from_bits(packed.bits)),
            Kind::String => Self::String(Descriptor(packed.bits as u16)),
        }
    }
}
