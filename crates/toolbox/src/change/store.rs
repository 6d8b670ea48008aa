//! Host files to a disk.

use std::borrow::Cow;
use std::path::Path;

use newdos_formats::{Content, TextError, basic, edtasm, host_text, text};
use newdos_fs::audit::{self, Usage};
use newdos_fs::{Dec, DosError, FileName, Volume, printable};

use super::draft::Draft;
use crate::medium::{Label, is_structure};
use crate::report::{Error, Remarks, Result};
use crate::select::{NAME_RULE, structure_error};

/// What a host file is to become.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Its own bytes.
    #[default]
    Bytes,
    /// TRS-80 text.
    Text,
    /// A tokenised BASIC program.
    Basic,
    /// An EDTASM source file.
    Edtasm,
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
    /// Whether it may take the place of a file of that name.
    pub replace: bool,
}

/// A file that has been stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stored {
    /// Its name on the disk.
    pub name: FileName,
    /// Its length there.
    pub size: usize,
}

impl NewFile {
    /// A file that is stored as it is, under its own name.
    pub fn new(source: impl Into<String>, bytes: Vec<u8>) -> Self {
        Self { source: source.into(), bytes, name: None, form: Form::Bytes, replace: false }
    }

    fn disk_name(&self) -> Result<FileName> {
        let own = || FileName::parse(Path::new(&self.source).file_name()?.to_str()?);
        self.name.or_else(own).ok_or_else(|| {
            Error::at(&self.source, format_args!("give it a TRS-80 name with --as: {NAME_RULE}"))
        })
    }

    /// A file that is in the wanted form already goes on the disk as it is.
    fn encode(&self, name: FileName) -> Result<Cow<'_, [u8]>, TextError> {
        let source = host_text::decode(&self.bytes);
        let is_already = |content| source.is_err() && Content::of(&self.bytes) == content;
        Ok(match self.form {
            Form::Text => text::encode(&source?)?.into(),
            Form::Basic if !is_already(Content::Basic) => basic::tokenise(&source?)?.into(),
            Form::Edtasm if !is_already(Content::Edtasm) => {
                edtasm::encode(&printable(name.stem()), &source?)?.into()
            }
            _ => Cow::Borrowed(&self.bytes),
        })
    }
}

impl Draft {
    /// Stores a file in the slot and the granules that the DOS's COPY would give it.
    ///
    /// # Errors
    /// If it has no name that the DOS takes, cannot take the form, is there already, or does not fit.
    pub fn store(&mut self, file: &NewFile, _remarks: &mut Remarks) -> Result<Stored> {
        let name = file.disk_name()?;
        if let Some((_, earlier)) = self.stored.iter().find(|(taken, _)| *taken == name) {
            return Err(Error::at(&file.source, format_args!("{earlier} becomes {name} too")));
        }
        let bytes = file.encode(name).map_err(|error| Error::at(&file.source, error))?;
        self.check_namesake(name, file.replace)?;
        self.write(name, &bytes)?;
        self.stored.push((name, file.source.clone()));
        Ok(Stored { name, size: bytes.len() })
    }

    fn check_namesake(&self, name: FileName, replace: bool) -> Result {
        let (disk, volume) = (&self.disk, self.disk.volume());
        let cause = match volume.files().filter(|(_, entry)| entry.name() == name).last() {
            Some((dec, _)) if is_structure(volume, dec) => return Err(structure_error(disk, name)),
            Some(_) if !replace => "is on the disk already; --force replaces it",
            Some((dec, _)) if !is_sound(volume, name, dec) => {
                "its entry is damaged, and writing might harm another file; run `newdos check --repair`"
            }
            _ => return Ok(()),
        };
        Err(disk.file_error(name, cause))
    }

    fn write(&mut self, name: FileName, bytes: &[u8]) -> Result {
        let free = Label::of(self.disk.volume()).free_bytes.unwrap_or(0);
        match self.disk.volume_mut().write_file(name, bytes) {
            Ok(_) => Ok(()),
            Err(DosError::DISK_FULL) => {
                let size = bytes.len();
                let cause =
                    format!("the disk is full: the file has {size} bytes, and {free} are free");
                Err(self.disk.file_error(name, cause))
            }
            Err(error) => Err(self.refusal(name, error)),
        }
    }
}

/// Whether the DOS would find this very file, and its granules are its alone.
fn is_sound(volume: &Volume, name: FileName, dec: Dec) -> bool {
    let map = audit::granule_map(volume);
    volume.find(name).is_ok_and(|(found, _)| found == dec)
        && volume
            .chain(dec)
            .granules(volume.geometry())
            .all(|at| map.get(usize::from(at.0)) == Some(&Usage::File(dec)))
}
