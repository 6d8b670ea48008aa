//! A host file, and what it becomes on a disk.

use std::borrow::Cow;
use std::path::Path;

use newdos_formats::charset::Charset;
use newdos_formats::program::{self, Placement, Program};
use newdos_formats::{Content, basic, edtasm, host_text, text};
use newdos_fs::{FileName, printable};

use crate::report::{Error, Remarks, Result};
use crate::select::NAME_RULE;

/// What a host file is to become.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Its own bytes, except that Intel HEX becomes a program, unless it is given a name that ends in /HEX.
    #[default]
    Usual,
    /// Its own bytes.
    Bytes,
    /// TRS-80 text.
    Text,
    /// A tokenised BASIC program.
    Basic,
    /// An EDTASM source file.
    Edtasm,
    /// A load module, called NAME/CMD.
    Program(Placement),
}

/// A host file that is to go on a disk.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NewFile {
    /// Its path or name on the host.
    pub source: String,
    /// Its contents there.
    pub bytes: Vec<u8>,
    /// Its name on the disk, if not the host's.
    pub name: Option<FileName>,
    /// What it is to become.
    pub form: Form,
    /// The characters that its text is for.
    pub charset: Charset,
    /// Whether it may take the place of a file of that name.
    pub replace: bool,
}

impl NewFile {
    /// A file that is stored in its usual form, under its own name.
    pub fn new(source: impl Into<String>, bytes: Vec<u8>) -> Self {
        let (form, charset) = Default::default();
        Self { source: source.into(), bytes, name: None, form, charset, replace: false }
    }

    /// Its name and its bytes on the disk.
    pub(super) fn prepare(&self, remarks: &mut Remarks) -> Result<(FileName, Cow<'_, [u8]>)> {
        let keeps_hex = self.name.is_some_and(|name| name.extension() == b"HEX");
        let form = match self.form {
            Form::Usual if !keeps_hex && program::is_intel_hex(&self.bytes) => {
                Form::Program(Placement::default())
            }
            form => form,
        };
        let name = self.name.or_else(|| self.own_name(form)).ok_or_else(|| {
            self.error(format_args!("give it a TRS-80 name with --as: {NAME_RULE}"))
        })?;
        Ok((name, self.encode(form, name, remarks)?))
    }

    fn own_name(&self, form: Form) -> Option<FileName> {
        let path = Path::new(&self.source);
        match form {
            Form::Program(_) => FileName::parse(&format!("{}/CMD", path.file_stem()?.to_str()?)),
            _ => FileName::parse(path.file_name()?.to_str()?),
        }
    }

    /// A file that is in the wanted form already goes on the disk as it is.
    fn encode(&self, form: Form, name: FileName, remarks: &mut Remarks) -> Result<Cow<'_, [u8]>> {
        let decoded = || host_text::decode(&self.bytes);
        let is_already = |content| decoded().is_err() && Content::of(&self.bytes) == content;
        let source = || decoded().map(|text| self.charset.to_ascii(&text));
        let encoded = match form {
            Form::Text => source().and_then(|source| text::encode(&source)),
            Form::Basic if !is_already(Content::Basic) => {
                source().and_then(|source| basic::tokenise_with_warnings(&source)).map(|done| {
                    done.warnings.iter().for_each(|warning| remarks.note(self.error(warning)));
                    done.program
                })
            }
            Form::Edtasm if !is_already(Content::Edtasm) => {
                source().and_then(|source| edtasm::encode(&printable(name.stem()), &source))
            }
            Form::Program(placement) => return self.module(placement).map(Cow::Owned),
            _ => return Ok(Cow::Borrowed(&self.bytes)),
        };
        encoded.map(Cow::Owned).map_err(|error| self.error(error))
    }

    fn module(&self, placement: Placement) -> Result<Vec<u8>> {
        match Program::read(&self.bytes, placement).map_err(|error| self.error(error))? {
            Program::Module(module) => Ok(module),
            _ => Err(self.error("is a BASIC program, not machine code; --basic stores it")),
        }
    }

    pub(super) fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::at(&self.source, cause)
    }
}
