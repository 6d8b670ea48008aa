//! Variables, elements and held values, as the inner loop reaches them.

use super::Basic;
use crate::code::{Symbol, Want};
use crate::cost;
use crate::error::{Error, Outcome};
use crate::memory::{Array, Place, Span, at};
use crate::value::{Kind, Packed};

/// The highest subscript of an array that no DIM has made.
pub(super) const DEFAULT_BOUND: u16 = 10;
pub(super) const NOTHING: Packed = Packed { kind: Kind::Integer, bits: 0 };

impl Basic<'_> {
    #[inline(always)]
    pub(super) fn take_held(&mut self) -> Packed {
        self.held.pop().unwrap_or(NOTHING)
    }

    #[inline(always)]
    pub(super) fn hold(&mut self, want: Want, value: Packed) -> Outcome {
        let is_number = value.kind != Kind::String;
        let is_ready = want == Want::Anything || want == Want::Number && is_number;
        let value = if is_ready { value } else { self.check(want, value)? };
        self.held.push(value);
        Ok(())
    }

    #[inline(never)]
    pub(super) fn check(&mut self, want: Want, value: Packed) -> Outcome<Packed> {
        match want {
            Want::Anything => Ok(value),
            Want::Number if value.kind != Kind::String => Ok(value),
            Want::String if value.kind == Kind::String => Ok(value),
            Want::Number | Want::String => Err(Error::TYPE_MISMATCH.into()),
            Want::Single => Ok(value.single()?.into()),
            Want::Integer => self.integer_of(value).map(Packed::from),
            Want::Between(least, most) => match self.integer_of(value)? {
                integer if (least.into()..=most).contains(&integer) => Ok(integer.into()),
                _ => Err(Error::ILLEGAL_FUNCTION_CALL.into()),
            },
        }
    }

    #[inline(always)]
    pub(super) fn integer_of(&mut self, value: Packed) -> Outcome<i16> {
        if value.kind != Kind::Integer {
            self.spend(cost::CONVERT);
        }
        Ok(value.integer()?)
    }

    #[inline(always)]
    pub(super) fn store(&mut self, place: Place, value: Packed) -> Outcome {
        if place.kind != value.kind {
            self.spend(cost::CONVERT);
        }
        self.memory.set_word(at::ASSIGNED, place.address);
        Ok(self.memory.assign(place, value)?)
    }

    #[inline(always)]
    pub(super) fn declare(&mut self, symbol: Symbol) -> Outcome<Place> {
        Ok(self.code.bindings.declare(&mut self.memory, symbol)?)
    }

    #[inline(always)]
    pub(super) fn fetch_variable(&mut self, symbol: Symbol) -> Outcome<Packed> {
        match self.code.bindings.variable(&mut self.memory, symbol) {
            Some(place) => Ok(self.memory.fetch(place)),
            None => self.unset_value(symbol),
        }
    }

    /// Reading a variable does not make it.
    #[cold]
    fn unset_value(&mut self, symbol: Symbol) -> Outcome<Packed> {
        self.spend(self.memory.variables().count() as u64 * u64::from(cost::ENTRY_PASSED));
        match self.code.bindings.name(&self.memory, symbol).kind {
            Kind::String => self.temporary(Span::default()),
            kind => Ok(Packed { kind, bits: 0 }),
        }
    }

    /// The element whose last subscript is `last`. The others are held.
    #[inline(always)]
    pub(super) fn element(&mut self, symbol: Symbol, rank: u8, last: Packed) -> Outcome<Place> {
        let last =
            u16::try_from(self.integer_of(last)?).map_err(|_| Error::ILLEGAL_FUNCTION_CALL)?;
        let array = match self.code.bindings.array(&mut self.memory, symbol) {
            Some(array) => array,
            None => self.default_array(symbol, rank)?,
        };
        if rank == 1 {
            return Ok(self.memory.element(array, std::iter::empty(), last)?);
        }
        let first = self.held.len().saturating_sub(usize::from(rank) - 1);
        let others = self.held[first..].iter().map(|subscript| subscript.bits as u16);
        let place = self.memory.element(array, others, last)?;
        self.held.truncate(first);
        Ok(place)
    }

    #[cold]
    fn default_array(&mut self, symbol: Symbol, rank: u8) -> Outcome<Array> {
        let name = self.code.bindings.name(&self.memory, symbol);
        Ok(self.memory.dimension(name, &vec![DEFAULT_BOUND; rank.into()])?)
    }

    /// DIM, for one array. Its last bound is `last`, and the others are held.
    pub(super) fn dimension(&mut self, symbol: Symbol, rank: u8, last: Packed) -> Outcome {
        let last = self.check(Want::SUBSCRIPT, last)?;
        let first = self.held.len().saturating_sub(usize::from(rank) - 1);
        let bounds = self.held.drain(first..).chain([last]).map(|bound| bound.bits as u16);
        let bounds: Vec<_> = bounds.collect();
        let name = self.code.bindings.name(&self.memory, symbol);
        if self.memory.find_array(name).is_some() {
            return Err(Error::REDIMENSIONED_ARRAY.into());
        }
        Ok(self.memory.dimension(name, &bounds).map(drop)?)
    }
}

/// A place, in the form in which it is held.
#[inline(always)]
pub(super) fn pack(place: Place) -> Packed {
    Packed { kind: place.kind, bits: place.address.into() }
}

#[inline(always)]
pub(super) fn unpack(held: Packed) -> Place {
    Place { address: held.bits as u16, kind: held.kind }
}
