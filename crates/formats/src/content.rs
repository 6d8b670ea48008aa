//! Recognising a file by its bytes.

use std::fmt;

use crate::document::{lescript, scripsit};
use crate::load_module::{LoadModuleError, Record, records, viewed_length, viewed_records};
use crate::{Rendering, basic, edtasm, load_map, text, zeus};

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
    /// Assembler source in ZEUS's tokens.
    Zeus,
    /// A document of Scripsit or its kin.
    Scripsit,
    /// A LeScript document.
    LeScript,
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
        } else if zeus::is_source(file) {
            Self::Zeus
        } else if lescript::is_document(file) {
            Self::LeScript
        } else if scripsit::is_document(file) {
            Self::Scripsit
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
        let whole = |text| Some(Rendering { text, flaw: None });
        match self {
            Self::LoadModule => Some(load_map::render(file)),
            Self::Basic => Some(basic::list(file)),
            Self::Edtasm => Some(edtasm::list(file)),
            Self::Zeus => Some(zeus::list(file)),
            Self::Scripsit => whole(scripsit::text(file)),
            Self::LeScript => whole(lescript::text(file)),
            Self::Text => whole(text::decode(file)),
            Self::Data => None,
        }
    }

    /// Whether [`render`](Self::render) gives what the file says, and not a summary of it or nothing.
    pub fn is_readable(self) -> bool {
        !matches!(self, Self::LoadModule | Self::Data)
    }
}

impl fmt::Display for Content {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::LoadModule => "load module",
            Self::Basic => "tokenised BASIC",
            Self::Edtasm => "EDTASM source",
            Self::Zeus => "ZEUS source",
            Self::Scripsit => "Scripsit document",
            Self::LeScript => "LeScript document",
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
    let mut loads = false;
    for record in viewed_records(bytes) {
        match record.ok()? {
            Record::Data { .. } => loads = true,
            Record::Other { kind: 0, .. } => return None,
            _ => {}
        }
    }
    loads.then(|| viewed_length(bytes))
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
    fn a_module_may_end_as_ldos_ends_one_that_is_not_to_be_run() {
        let module = b"\x05\x02HI\x01\x04\x00\x70AB\x03\x02\x00\x00";
        for tail in [&b""[..], &[0; 9], b"LEFTOVERS"] {
            let file = [module, tail].concat();
            assert_eq!(Content::at_start_of(&file), Some((Content::LoadModule, module.len())));
            let map = Content::of(&file).render(&file).unwrap();
            assert_eq!((map.text.lines().last(), map.flaw), (Some("end     with no entry"), None));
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
            let documents = [Content::Zeus, Content::Scripsit, Content::LeScript];
            for content in [Content::LoadModule, Content::Basic, Content::Edtasm, Content::Text].into_iter().chain(documents) {
                let text = content.render(&file).unwrap().text;
                prop_assert!(text.chars().all(|c| !c.is_control() || c == '\n' || c == '\t'));
            }
            prop_assert!(Content::at_start_of(&file).is_none_or(|(_, length)| length <= file.len()));
        }
    }
}
