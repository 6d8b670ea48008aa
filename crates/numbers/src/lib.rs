//! Microsoft binary integers, singles and doubles, bit for bit as Level II BASIC has them.
//!
//! - [`Single`] and [`Double`] are the words that BASIC keeps in memory. Their arithmetic rounds,
//!   overflows and errs as the ROM's does, so no host float takes part in any result.
//! - [`Number`] is a value of any of the three types, with BASIC's rules for mixing them.
//! - [`parse`], [`Number::text`] and [`Field`] go between numbers and text, and [`Seed`] is RND.
//!
//! A zero's other bytes are what the original's working leaves there, as far as that follows from the
//! operands. They reach MKS$, and a double's quotient.
//!
//! The crate knows nothing of expressions, variables or the machine's memory.
//!
//! ```
//! use newdos_numbers::{Field, Number, parse};
//!
//! let (price, _) = parse(b"1234.5")?;
//! let third = (price / Number::Integer(7))?;
//! assert_eq!(third.to_string(), " 176.357");
//! let (field, _) = Field::parse(b"$$###.##").unwrap();
//! assert_eq!(&*field.format(third)?, b" $176.36");
//! # Ok::<(), newdos_numbers::NumberError>(())
//! ```

mod decimal;
mod double;
mod error;
mod functions;
mod number;
mod parse;
mod print;
mod random;
mod single;
mod text;
mod using;

pub use double::Double;
pub use error::{NumberError, Result};
pub use number::{Kind, Number};
pub use parse::{parse, parse_double};
pub use random::Seed;
pub use single::Single;
pub use text::Text;
pub use using::Field;
