//! Programs as the host's tools leave them: load modules, BASIC, Intel HEX, tapes and bare binaries.
//!
//! ```
//! use newdos_formats::load_module::encode;
//! use newdos_formats::program::{Placement, Program};
//!
//! let from_hex = Program::read(b":01700000C9C6\n:00000001FF\n", Placement::default())?;
//! let from_binary = Program::read(&[0xC9], Placement::new(Some(0x7000), None))?;
//! assert_eq!(from_hex, Program::Module(encode(0x7000, &[0xC9], 0x7000)));
//! assert_eq!(from_binary, from_hex);
//! # Ok::<(), newdos_formats::program::ProgramError>(())
//! ```

pub use crate::intel_hex::HexError;
use crate::load_module::{self, LoadModuleError};
use crate::{Content, TextError, basic, host_text, intel_hex, tape};

/// A program that the TRS-80 can load.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Program {
    /// A load module.
    Module(Vec<u8>),
    /// Tokenised BASIC, as SAVE writes it.
    Basic(Vec<u8>),
}

/// Where the user says that machine code goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Placement {
    origin: Option<u16>,
    entry: Option<u16>,
}

/// Why a host file gives no program.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProgramError {
    /// There is nothing to load.
    #[error("it holds no code")]
    Empty,
    /// A binary does not fit between its origin and the top of memory.
    #[error("its {length} bytes, loaded at {origin:04X}H, would run past FFFFH")]
    TooLong {
        /// Where it was to go.
        origin: u16,
        /// Its length.
        length: usize,
    },
    /// An origin was given for a file that holds its own addresses.
    #[error("it is {0}, which holds its own addresses; leave --org out")]
    NotBinary(&'static str),
    /// An entry address was given for BASIC.
    #[error("it is a BASIC program, which has no entry address; leave --entry out")]
    BasicEntry,
    /// It is BASIC for another computer.
    #[error("it is a Model 4 BASIC program, whose keywords the Model I and III do not share")]
    Model4,
    /// The Intel HEX is faulty.
    #[error(transparent)]
    Hex(#[from] HexError),
    /// The BASIC listing is faulty.
    #[error("not a BASIC program: {0}")]
    Listing(#[from] TextError),
    /// The tape holds no program, or its first is damaged.
    #[error("{0}")]
    Tape(String),
    /// It is none of the other kinds, and no load module either.
    #[error("not a /CMD program: {0}; a bare binary needs --org ADDRESS")]
    Module(#[from] LoadModuleError),
}

impl Placement {
    /// With an `origin` the file is a bare binary. An `entry` overrules the file's own; with
    /// neither, a binary or HEX starts at its first byte.
    pub fn new(origin: Option<u16>, entry: Option<u16>) -> Self {
        Self { origin, entry }
    }
}

impl Program {
    /// The program in `file`, whose kind is judged by its bytes. Of a tape it is the first.
    ///
    /// # Errors
    /// If `file` is no program or a damaged one, or if `placement` does not suit its kind.
    pub fn read(file: &[u8], placement: Placement) -> Result<Self, ProgramError> {
        let program = match placement.origin {
            _ if file.is_empty() => return Err(ProgramError::Empty),
            Some(origin) => Self::Module(binary(file, origin)?),
            None => Self::recognise(file)?,
        };
        match (program, placement.entry) {
            (Self::Module(module), Some(entry)) => {
                Ok(Self::Module(load_module::with_entry(&module, entry)))
            }
            (Self::Basic(tokens), _) if basic::is_model4(&tokens) => Err(ProgramError::Model4),
            (Self::Basic(_), Some(_)) => Err(ProgramError::BasicEntry),
            (program, None) => Ok(program),
        }
    }

    fn recognise(file: &[u8]) -> Result<Self, ProgramError> {
        if tape::is_tape(file) {
            return first_on_tape(file);
        }
        let decoded = host_text::decode(file);
        let first = file.iter().find(|byte| !byte.is_ascii_whitespace());
        match decoded {
            Ok(text) if intel_hex::is_hex(&text) => Ok(Self::Module(hex(&text)?)),
            Ok(text) if text.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '«') => {
                Ok(Self::Basic(basic::tokenise(&text)?))
            }
            Err(_) if Content::of(file) == Content::Basic => Ok(Self::Basic(file.into())),
            Err(error)
                if first.is_some_and(u8::is_ascii_digit) && Content::of(file) == Content::Text =>
            {
                Err(error.into())
            }
            _ => match load_module::records(file).last() {
                Some(Err(error)) => Err(error.into()),
                _ => Ok(Self::Module(file.into())),
            },
        }
    }
}

/// Whether `file` is Intel HEX, sound or not, in any encoding of text.
pub fn is_intel_hex(file: &[u8]) -> bool {
    host_text::decode(file).is_ok_and(|text| intel_hex::is_hex(&text))
}

/// What is doubtful in `file`, if it is a BASIC listing.
pub fn warnings(file: &[u8]) -> Vec<basic::Warning> {
    let tokenised = host_text::decode(file).and_then(|text| basic::tokenise_with_warnings(&text));
    tokenised.map(|tokenised| tokenised.warnings).unwrap_or_default()
}

fn binary(file: &[u8], origin: u16) -> Result<Vec<u8>, ProgramError> {
    if is_intel_hex(file) {
        Err(ProgramError::NotBinary("Intel HEX"))
    } else if Content::at_start_of(file) == Some((Content::LoadModule, file.len())) {
        Err(ProgramError::NotBinary("a load module"))
    } else if usize::from(origin) + file.len() > 0x10000 {
        Err(ProgramError::TooLong { origin, length: file.len() })
    } else {
        Ok(load_module::encode(origin, file, origin))
    }
}

fn hex(text: &str) -> Result<Vec<u8>, ProgramError> {
    let hex = intel_hex::read(text)?;
    let lowest = hex.blocks.iter().map(|block| block.address).min().ok_or(ProgramError::Empty)?;
    Ok(load_module::encode_blocks(&hex.blocks, Some(hex.entry.unwrap_or(lowest))))
}

fn first_on_tape(file: &[u8]) -> Result<Program, ProgramError> {
    let mut files = tape::files(file).into_iter();
    let found = files.find(|file| file.name.ends_with("/CMD") || file.name.ends_with("/BAS"));
    let found = found.ok_or_else(|| {
        ProgramError::Tape("the tape holds no SYSTEM program and no Level II BASIC program".into())
    })?;
    match found.flaw {
        Some(flaw) => Err(ProgramError::Tape(format!("{}: {flaw}", found.name))),
        None if found.name.ends_with("/BAS") => Ok(Program::Basic(found.bytes)),
        None => Ok(Program::Module(found.bytes)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::load_module::encode;

    const HEX: &str = ":01700000C9C6\r\n:00000001FF\r\n";
    const TAPE: &[u8] = b"\0\0\0\0\xA5\x55HELLO \x3C\x01\x00\x70\xC9\x39\x78\x00\x70";

    fn read(file: &[u8], origin: Option<u16>, entry: Option<u16>) -> Result<Program, String> {
        Program::read(file, Placement::new(origin, entry)).map_err(|error| error.to_string())
    }

    #[test]
    fn every_form_of_machine_code_gives_the_same_module() {
        let utf16: Vec<_> =
            format!("\u{FEFF}{HEX}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let module = encode(0x7000, &[0xC9], 0x7000);
        for (file, origin) in [
            (HEX.as_bytes(), None),
            (&utf16, None),
            (TAPE, None),
            (&module, None),
            (&[0xC9], Some(0x7000)),
        ] {
            assert_eq!(read(file, origin, None), Ok(Program::Module(module.clone())));
            assert_eq!(
                read(file, origin, Some(0x402D)),
                Ok(Program::Module(encode(0x7000, &[0xC9], 0x402D)))
            );
        }
    }

    #[test]
    fn basic_may_be_text_or_tokens() {
        let tokens = basic::tokenise("10 CLS").unwrap();
        for file in [&b"\r\n 10 cls\r\n"[..], &tokens] {
            assert_eq!(read(file, None, None), Ok(Program::Basic(tokens.clone())));
        }
    }

    #[test]
    fn a_doubtful_listing_is_warned_of() {
        assert!(warnings(b"770 CLS\n770 END\n")[0].to_string().contains("770"));
        assert!(warnings(HEX.as_bytes()).is_empty());
    }

    #[test]
    fn each_refusal_names_its_cause() {
        let bad_tape = [&TAPE[..17], b"\x00\x78\x00\x70"].concat();
        for (file, origin, said) in [
            (&b"\x21\x00\x70\xC9"[..], None, "needs --org"),
            (b"", Some(0x7000), "no code"),
            (b"", None, "no code"),
            (&[0; 3], Some(0xFFFE), "past FFFFH"),
            (HEX.as_bytes(), Some(0x7000), "leave --org out"),
            (b"10 PRINT \"A LONG LINE FROM A CAF\xC9\"", None, "line 1: byte C9H"),
            ("«Model 4 BASIC at 8049H»\n10 FOR X=0 TO 9".as_bytes(), None, "Model 4"),
            (&bad_tape, None, "HELLO/CMD: block 1"),
        ] {
            let error = read(file, origin, None).unwrap_err();
            assert!(error.contains(said), "{error}");
        }
    }
}
