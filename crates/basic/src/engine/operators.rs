//! The operators, for each pair of types.

use std::cmp::Ordering;

use newdos_numbers::{Number, Single};

use super::Basic;
use crate::code::Operator;
use crate::cost;
use crate::error::Outcome;
use crate::value::{Kind, Packed};

impl Basic<'_> {
    #[inline(always)]
    pub(super) fn operate(
        &mut self,
        operator: Operator,
        left: Packed,
        right: Packed,
    ) -> Outcome<Packed> {
        let (left, right) = match (left.kind, right.kind) {
            (Kind::Single, Kind::Single) => (left.as_single(), right.as_single()),
            (Kind::Integer, Kind::Integer) => {
                return self.operate_on_integers(operator, left.bits as i16, right.bits as i16);
            }
            (Kind::Single, Kind::Integer) => (left.as_single(), self.single_of(right)),
            (Kind::Integer, Kind::Single) => (self.single_of(left), right.as_single()),
            _ => return self.operate_on_others(operator, left, right),
        };
        self.operate_on_singles(operator, left, right)
    }

    #[inline(always)]
    fn single_of(&mut self, integer: Packed) -> Single {
        self.spend(cost::CONVERT);
        Single::from(integer.bits as i16)
    }

    #[inline(always)]
    pub(super) fn operate_with_constant(
        &mut self,
        operator: Operator,
        left: Packed,
        single: Single,
        integer: Option<i16>,
    ) -> Outcome<Packed> {
        let left = match (left.kind, integer) {
            (Kind::Single, None) => left.as_single(),
            (Kind::Single, Some(_)) => {
                self.spend(cost::CONVERT);
                left.as_single()
            }
            (Kind::Integer, None) => self.single_of(left),
            (Kind::Integer, Some(right)) => {
                return self.operate_on_integers(operator, left.bits as i16, right);
            }
            _ => {
                return self.operate_on_others(
                    operator,
                    left,
                    integer.map_or(single.into(), Packed::from),
                );
            }
        };
        self.operate_on_singles(operator, left, single)
    }

    #[inline(always)]
    fn operate_on_singles(
        &mut self,
        operator: Operator,
        left: Single,
        right: Single,
    ) -> Outcome<Packed> {
        let (cycles, result) = match operator {
            Operator::Add => (cost::ADD[1], left + right),
            Operator::Subtract => (cost::ADD[1], left - right),
            Operator::Multiply => (cost::MULTIPLY[1], left * right),
            Operator::Divide => (cost::DIVIDE[1], left / right),
            Operator::Compare(orders) => {
                self.spend(cost::COMPARE[1]);
                return Ok(holds(orders, left.cmp(&right)));
            }
            _ => return self.operate_on_any(operator, left.into(), right.into()),
        };
        self.spend(cycles);
        Ok(result?.into())
    }

    #[inline(never)]
    fn operate_on_others(
        &mut self,
        operator: Operator,
        left: Packed,
        right: Packed,
    ) -> Outcome<Packed> {
        match (left.kind, operator) {
            (Kind::String, Operator::Add) => self.join(left.descriptor()?, right.descriptor()?),
            (Kind::String, Operator::Compare(orders)) => {
                Ok(holds(orders, self.compare_strings(left.descriptor()?, right.descriptor()?)))
            }
            _ => self.operate_on_any(operator, left, right),
        }
    }

    #[inline(always)]
    fn operate_on_integers(
        &mut self,
        operator: Operator,
        left: i16,
        right: i16,
    ) -> Outcome<Packed> {
        let (cycles, result) = match operator {
            Operator::Add => (cost::ADD[0], left.checked_add(right)),
            Operator::Subtract => (cost::ADD[0], left.checked_sub(right)),
            Operator::Multiply => (cost::MULTIPLY[0], left.checked_mul(right)),
            Operator::And => (cost::ADD[0], Some(left & right)),
            Operator::Or => (cost::ADD[0], Some(left | right)),
            Operator::Compare(orders) => {
                self.spend(cost::COMPARE[0]);
                return Ok(holds(orders, left.cmp(&right)));
            }
            Operator::Divide | Operator::Power => (0, None),
        };
        // At the edge of the range, the type of the result is for the numbers' own rules to say.
        match result.filter(|&result| result != i16::MIN) {
            Some(result) => {
                self.spend(cycles);
                Ok(result.into())
            }
            None => self.operate_on_any(operator, left.into(), right.into()),
        }
    }

    #[inline(never)]
    fn operate_on_any(
        &mut self,
        operator: Operator,
        left: Packed,
        right: Packed,
    ) -> Outcome<Packed> {
        let precision = left.kind.precision().max(right.kind.precision());
        let (cycles, work): (u64, fn(Number, Number) -> _) = match operator {
            Operator::Add => (cost::ADD[precision.max(1)], |a, b| a + b),
            Operator::Subtract => (cost::ADD[precision.max(1)], |a, b| a - b),
            Operator::Multiply => (cost::MULTIPLY[precision.max(1)], |a, b| a * b),
            Operator::Divide => (cost::DIVIDE[precision], |a, b| a / b),
            Operator::Power => (cost::POWER, Number::pow),
            Operator::And => return Ok((self.integer_of(left)? & self.integer_of(right)?).into()),
            Operator::Or => return Ok((self.integer_of(left)? | self.integer_of(right)?).into()),
            Operator::Compare(orders) => {
                self.spend(cost::COMPARE[precision]);
                return Ok(holds(orders, left.number()?.compare(right.number()?)));
            }
        };
        self.spend(cycles);
        Ok(work(left.number()?, right.number()?)?.into())
    }

    #[inline(always)]
    pub(super) fn int(&mut self, value: Packed) -> Outcome<Packed> {
        self.spend(cost::CONVERT);
        match value.as_single().to_integer() {
            Ok(integer) if value.kind == Kind::Single => Ok(integer.into()),
            _ => Ok(value.number()?.int()?.into()),
        }
    }

    #[inline(never)]
    pub(super) fn negate(&mut self, value: Packed) -> Outcome<Packed> {
        Ok((-value.number()?).into())
    }
}

/// Whether `order` is among the `orders` of a comparison.
#[inline(always)]
fn holds(orders: u8, order: Ordering) -> Packed {
    (orders >> (1 - order as i8) & 1 == 1).into()
}
