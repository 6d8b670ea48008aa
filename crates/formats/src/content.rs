//! Recognising a file by its bytes.

use std::fmt;

use crate::load_module::{LoadModuleError, Record, records};
use crate::{basic, edtasm, load_map, text};

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content {
    /// A machine-language program.
    LoadModule,
    /// A tokenised Disk BASIC program.
    Basic,
    /// Assembler source with EDTASM's line numbers.
    Edtasm,
    /// Plain text. An empty file is text.
    Text,
    /// Anything else.
    Data,
}

/// A file as readable text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rendering {
    /// Lines that end in LF, with no other control character but tab.
    pub text: String,
    /// Why the text stops early, if the file is cut short or corrupt.
    pub flaw: Option<String>,
}

impl Content {
    /// What `file` holds, judged by its bytes alone.
    pub fn of(file: &[u8]) -> Self {
        if edtasm::is_source(file) {
            Self::Edtasm
        } else if basic::is_program(file) {
            Self::Basic
        } else if module_length(file).is_some() {
            Self::LoadModule
        } else if text::is_text(file) {
            Self::Text
        } else if is_cut_module(file) {
            Self::LoadModule
        } else {
            Self::Data
        }
    }

    /// The kind and length of the whole file that `bytes` begin with, for formats that mark their own end.
    ///
    /// This finds files on a disk that has lost its directory.
    pub fn at_start_of(bytes: &[u8]) -> Option<(Self, usize)> {
        let found = |content, length: Option<usize>| Some((content, length?));
        found(Self::Edtasm, edtasm::length(bytes))
            .or_else(|| found(Self::Basic, basic::length(bytes)))
            .or_else(|| found(Self::LoadModule, module_length(bytes)))
    }

    /// `file` as text: a listing, or for a load module a map of what it loads. `None` for [`Content::Data`].
    pub fn render(self, file: &[u8]) -> Option<Rendering> {
        match self {
            Self::LoadModule => Some(load_map::render(file)),
            Self::Basic => Some(basic::list(file)),
            Self::Edtasm => Some(edtasm::list(file)),
            Self::Text => Some(Rendering { text: text::decode(file), flaw: None }),
            Self::Data => None,
        }
    }
}

impl fmt::Display for Content {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::LoadModule => "load module",
            Self::Basic => "tokenised BASIC",
            Self::Edtasm => "EDTASM source",
            Self::Text => "text",
            Self::Data => "data",
        })
    }
}

/// The length of the module that `bytes` begin with, if it is whole and loads something.
fn module_length(bytes: &[u8]) -> Option<usize> {
    // The loader would skip zeros and line ends too, but no linker begins a module with them.
    if !matches!(bytes.first(), Some(0x01 | 0x05 | 0x06 | 0x07 | 0x1F)) {
        return None;
    }
    let mut read = records(bytes);
    let mut loads = false;
    for record in &mut read {
        match record.ok()? {
            Record::Data { .. } => loads = true,
            Record::Other { kind: 0, .. } => return None,
            _ => {}
        }
    }
    loads.then(|| read.offset())
}

/// Whether `file` has several data records and then simply stops.
fn is_cut_module(file: &[u8]) -> bool {
    records(file).filter(|record| matches!(record, Ok(Record::Data { .. }))).count() > 1
        && matches!(records(file).last(), Some(Err(LoadModuleError::Truncated { .. })))
        && matches!(file.first(), Some(0x01 | 0x05 | 0x1F))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::load_module::encode;

    #[test]
    fn each_kind_is_recognised() {
        let module = encode(0x5200, &[0xC9; 900], 0x5200);
        assert_eq!(Content::of(&module), Content::LoadModule);
        assert_eq!(Content::of(&module[..700]), Content::LoadModule);
        assert_eq!(Content::of(&basic::tokenise("10 END").unwrap()), Content::Basic);
        assert_eq!(Content::of(&edtasm::encode("A", " END").unwrap()), Content::Edtasm);
        for text in [&b""[..], b"HELLO\r", b"\x1B[2JHI\x07", b"\xBF\xBF\xBF\r"] {
            assert_eq!(Content::of(text), Content::Text, "{text:?}");
        }
        for data in [vec![0; 512], vec![0xFF; 512], vec![0xE5; 512], (0..=255).collect()] {
            assert_eq!(Content::of(&data), Content::Data);
        }
    }

    #[test]
    fn a_file_is_found_in_front_of_other_bytes() {
        let program = basic::tokenise("10 CLS\n20 END").unwrap();
        for (content, file) in
            [(Content::Basic, program), (Content::LoadModule, encode(0x7000, b"CODE", 0x7000))]
        {
            assert_eq!(
                Content::at_start_of(&[&file[..], &[0xE5; 300]].concat()),
                Some((content, file.len()))
            );
            assert_eq!(Content::at_start_of(&file[..file.len() - 1]), None);
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(80), ..ProptestConfig::default() })]

        #[test]
        fn any_bytes_render_without_a_terminal_control(
            start in prop::sample::select(vec![&b""[..], b"\xFF", b"\x05", b"\xB0\xB0\xB0\xB0\xB0 "]),
            rest in prop::collection::vec(any::<u8>(), 0..600),
        ) {
            let file = [start, &rest].concat();
            for content in [Content::LoadModule, Content::Basic, Content::Edtasm, Content::Text] {
                let text = content.render(&file).unwrap().text;
                prop_assert!(text.chars().all(|c| !c.is_control() || c == '\n' || c == '\t'));
            }
            prop_assert!(Content::at_start_of(&file).is_none_or(|(_, length)| length <= file.len()));
        }
    }
}
