//! What arithmetic can fail with.

/// The result of an operation that BASIC may refuse.
pub type Result<T> = std::result::Result<T, NumberError>;

/// One of BASIC's errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// A `%` after a number that is no integer.
    #[error("syntax error")]
    Syntax = 2,
    /// An argument that the function does not take.
    #[error("illegal function call")]
    IllegalFunctionCall = 5,
    /// A result too large for its type.
    #[error("overflow")]
    Overflow = 6,
    /// A divisor of zero, or zero to a negative power.
    #[error("division by zero")]
    DivisionByZero = 11,
}

impl NumberError {
    /// The number that BASIC's ERROR statement takes for this error.
    pub fn code(self) -> u8 {
        self as u8
    }
}
