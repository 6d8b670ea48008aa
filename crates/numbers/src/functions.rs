//! The powers, logarithms and trigonometry, all in single precision.
//!
//! Each is a fixed sequence of single operations, and their order decides the last bit.

use crate::error::{NumberError, Result};
use crate::single::Single;

const QUARTER: Single = Single::from_bits(0x7F00_0000);
const HALF_PI: Single = Single::from_bits(0x8149_0FDB);
const TWO_PI: Single = Single::from_bits(0x8349_0FDB);
const ROOT_2: Single = Single::from_bits(0x8135_04F3);
const ROOT_HALF: Single = Single::from_bits(0x8035_04F3);
const LN_2: Single = Single::from_bits(0x8031_7218);
const LOG2_E: Single = Single::from_bits(0x8138_AA3B);

const LOG: [Single; 3] = singles([0x8019_56AA, 0x8076_22F1, 0x8238_AA45]);
#[rustfmt::skip]
const EXP: [Single; 8] = singles([
    0x7494_2E40, 0x772E_4F70, 0x7A88_026E, 0x7C2A_A0E6,
    0x7EAA_AA50, 0x7F7F_FFFF, 0x8180_0000, 0x8100_0000,
]);
const SIN: [Single; 5] = singles([0x861E_D7BA, 0x8799_2664, 0x8723_3458, 0x86A5_5DE0, 0x8349_0FDA]);
#[rustfmt::skip]
const ATN: [Single; 9] = singles([
    0x783B_D74A, 0x7B84_6E02, 0x7C2F_C1FE, 0x7D9A_3174, 0x7D5A_3D84,
    0x7E91_7FC8, 0x7E4C_BBE4, 0x7FAA_AA6C, 0x8100_0000,
]);

const fn singles<const N: usize>(bits: [u32; N]) -> [Single; N] {
    let (mut singles, mut at) = ([Single::ZERO; N], 0);
    while at < N {
        singles[at] = Single::from_bits(bits[at]);
        at += 1;
    }
    singles
}

impl Single {
    /// The polynomial of this number whose coefficients are `terms`, from the highest power down.
    ///
    /// # Errors
    /// [`NumberError::Overflow`].
    pub fn polynomial(self, terms: &[Self]) -> Result<Self> {
        terms.iter().try_fold(Self::ZERO, |sum, &term| term + (self * sum)?)
    }

    /// As [`Single::polynomial`], with only the odd powers.
    ///
    /// # Errors
    /// [`NumberError::Overflow`].
    pub fn odd_polynomial(self, terms: &[Self]) -> Result<Self> {
        self * (self * self)?.polynomial(terms)?
    }

    /// LOG: the natural logarithm.
    ///
    /// # Errors
    /// [`NumberError::IllegalFunctionCall`] unless the number is above zero.
    pub fn log(self) -> Result<Self> {
        if self.sign() <= 0 {
            return Err(NumberError::IllegalFunctionCall);
        }
        let ratio = (ROOT_2 / (ROOT_HALF + self.with_exponent(128))?)?;
        let fraction = ((Self::ONE - ratio)?.odd_polynomial(&LOG)? - Self::HALF)?;
        LN_2 * (fraction + Self::from_whole(self.exponent() - 128))?
    }

    /// EXP: e to this power.
    ///
    /// # Errors
    /// [`NumberError::Overflow`] from about 87.3365.
    pub fn exp(self) -> Result<Self> {
        let twos = (LOG2_E * self)?;
        if twos.exponent() >= 128 + 8 {
            return if twos.sign() < 0 {
                Ok(twos.with_exponent(0))
            } else {
                Err(NumberError::Overflow)
            };
        }
        let above = twos.whole() + 1;
        let exponent = u8::try_from(above + 129).map_err(|_| NumberError::Overflow)?;
        let rest = ((LN_2 * Self::from_whole(above))? - self)?;
        Self::ONE.with_exponent(exponent) * rest.polynomial(&EXP)?
    }

    /// The number to the power `power`.
    ///
    /// # Errors
    /// [`NumberError::DivisionByZero`] for zero to a negative power,
    /// [`NumberError::IllegalFunctionCall`] for a negative number to one that is not whole, and
    /// [`NumberError::Overflow`].
    pub fn pow(self, power: Self) -> Result<Self> {
        let raised = || (power * self.abs().log()?)?.exp();
        match (self.sign(), power.sign()) {
            (_, 0) => Ok(Self::ONE),
            (0, -1) => Err(NumberError::DivisionByZero),
            (0, _) => Ok(power.with_exponent(0)),
            (1, _) => raised(),
            _ if power.floor() != power => Err(NumberError::IllegalFunctionCall),
            _ if power.whole() & 1 == 1 => Ok(-raised()?),
            _ => raised(),
        }
    }

    /// SQR: the square root.
    ///
    /// # Errors
    /// [`NumberError::IllegalFunctionCall`] below zero.
    pub fn sqr(self) -> Result<Self> {
        self.pow(Self::HALF)
    }

    /// SIN, of radians.
    ///
    /// # Errors
    /// None: the type is that of the other functions.
    pub fn sin(self) -> Result<Self> {
        let turns = (self / TWO_PI)?;
        let to_peak = (QUARTER - (turns - turns.floor())?)?;
        let folded = if to_peak.sign() >= 0 {
            (QUARTER - to_peak)?
        } else {
            -(QUARTER - (Self::HALF + to_peak)?.abs())?
        };
        folded.odd_polynomial(&SIN)
    }

    /// COS, of radians.
    ///
    /// # Errors
    /// None: the type is that of the other functions.
    pub fn cos(self) -> Result<Self> {
        (HALF_PI + self)?.sin()
    }

    /// TAN, of radians.
    ///
    /// # Errors
    /// [`NumberError::DivisionByZero`] where the cosine comes out as zero.
    pub fn tan(self) -> Result<Self> {
        self.sin()? / self.cos()?
    }

    /// ATN: the arc tangent, in radians.
    ///
    /// # Errors
    /// None: the type is that of the other functions.
    pub fn atn(self) -> Result<Self> {
        let size = self.abs();
        let angle = if size < Self::ONE {
            size.odd_polynomial(&ATN)?
        } else {
            (HALF_PI - (Self::ONE / size)?.odd_polynomial(&ATN)?)?
        };
        Ok(if self.sign() < 0 { -angle } else { angle })
    }
}
