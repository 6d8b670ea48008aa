//! Reading what is typed: command lines and filespecs, with the original's rules and error codes.

mod args;
mod spec_text;

pub(crate) use args::{Args, END, Origin};
pub(crate) use spec_text::{END_OF_TEXT, SpecText};
