//! The steps that a statement or an expression is made into.
//!
//! They work on an accumulator and a stack of held values, in the order in which the original would
//! do the same things as it read the text. So a fault in the text is a step too, and comes late.

use newdos_numbers::Single;

use crate::error::Error;
use crate::exits::Vector;
use crate::memory::Span;
use crate::value::Kind;

/// A name, by its place among the [`Bindings`](super::Bindings).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Symbol(pub(super) u16);

/// A line number in a GOTO or a GOSUB, by its place among the [`Bindings`](super::Bindings).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Target(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    And,
    Or,
    /// The orders for which it is true: bit 0 for greater, 1 for equal, 2 for less.
    Compare(u8),
}

/// What a value must be before the text after it is looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Want {
    Anything,
    Number,
    Single,
    Integer,
    String,
    /// An integer from the first to the second, or else an illegal function call.
    Between(u8, i16),
}

impl Want {
    pub(crate) const BYTE: Self = Self::Between(0, 255);
    pub(crate) const POSITION: Self = Self::Between(1, 255);
    pub(crate) const SUBSCRIPT: Self = Self::Between(0, i16::MAX);
}

/// A step of an expression that is not worth a place in the inner loop. Its last argument is in the
/// accumulator and the others are held. A `depth` is the bytes of stack that the original has in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Call {
    Mem {
        depth: u16,
    },
    Fre {
        depth: u16,
    },
    /// LOC, with the character after its parenthesis.
    Loc(Option<u8>),
    Usr {
        number: u8,
        depth: u16,
    },
    /// VARPTR of a simple variable, which is not made for it.
    Varptr(Symbol),
    /// VARPTR of the place in the accumulator.
    Address,
    Dimension(Symbol, u8),
    /// Holds INSTR's first argument, which is a position or a string.
    InstrStart,
    Instr {
        has_start: bool,
    },
    /// The value that machine code has left in the ROM's accumulator.
    Accumulator,
    /// Starts a call of FN, and holds its type and the place that its definition has been read to.
    Open(Symbol),
    /// Reads this separator and a parameter from the definition, and holds the parameter's place.
    Parameter(u8),
    /// Gives the accumulator to that parameter, whose value is put aside.
    Pass,
    /// Works the function out, and gives the parameters their values back.
    Close {
        count: u8,
        depth: u16,
    },
}

#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub(crate) enum Op {
    Constant(Kind, u64),
    Literal(Span),
    Variable(Symbol),
    /// Fetches an element that has so many subscripts.
    Element(Symbol, u8),
    /// Makes the accumulator a variable's place: its type and its address.
    VariablePlace(Symbol),
    /// Makes the accumulator an element's place.
    ElementPlace(Symbol, u8),
    Check(Want),
    /// Checks the accumulator, and pushes it.
    Hold(Want),
    /// Works on a held value and the accumulator.
    Binary(Operator),
    /// Works on the accumulator and a variable.
    WithVariable(Operator, Symbol),
    /// Works on the accumulator and a single, which may have been written as an integer.
    WithConstant(Operator, Single, Option<i16>),
    Negate,
    Not,
    Int,
    /// A function that has one argument or none, or LEFT$, RIGHT$, MID$, STRING$ or POINT, by its
    /// token. Its last argument is in the accumulator, and the others are held.
    Function(u8),
    Call(Call),
    /// A function that machine code has taken over, which reads the text from `from` to `end`.
    Hooked {
        vector: Vector,
        token: u16,
        from: u16,
        end: u16,
    },
    /// Ends an expression, whose text ends here.
    Result(u16),
    Fail(Error),

    /// Makes the variable if there is none.
    Declare(Symbol),
    Store(Symbol),
    /// Stores the accumulator at a held place.
    StoreHeld,
    /// Drops any loop of the variable.
    OpenLoop(Symbol),
    /// Holds the accumulator as the variable's type.
    HoldLimit(Symbol),
    /// Pushes FOR's frame. The step is in the accumulator.
    Loop {
        variable: Symbol,
        body: u16,
    },
    /// Goes round the loop again, or else on to the next step.
    Next(Option<Symbol>),
    /// `otherwise` is after ELSE if there is one, and else the line's end.
    If {
        then: u16,
        otherwise: u16,
        has_else: bool,
    },
    Goto(Target),
    Gosub(Target),
    Return,
    /// Goes on to the statement after this colon or zero.
    Proceed(u16),
    /// A statement that is read as it runs, by its token and the address after that.
    Command(u8, u16),
    EndOfProgram,
}
