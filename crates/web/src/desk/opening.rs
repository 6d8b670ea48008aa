//! From the files that the user gives to disks. Tapes and programs are put on new ones.

use newdos_formats::program::{Placement, Program};
use newdos_fs::FileName;
use newdos_fs::format::Label;
use newdos_image::{Container, Image};
use newdos_toolbox::change::{self, Form, NewFile};
use newdos_toolbox::make::{Blank, Preset};
use newdos_toolbox::read::{self, Extraction};
use newdos_toolbox::{Disk, Medium, Remarks, Result, Selection, inspect, open};

/// The largest floppy, for a disk that is made to hold what is given.
const ROOMY: &str = "m3-dsdd80";

/// A file from the user's computer.
pub(crate) struct HostFile {
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
}

/// What a host file turns out to be.
pub(super) enum Opened {
    Media(Vec<Medium>),
    /// A program, in the form and under the name that it has on a disk.
    Program(NewFile),
}

/// Whatever cannot be opened is a fault.
pub(super) fn open(file: &HostFile, remarks: &mut Remarks) -> Opened {
    let found = open::all(&file.name, file.bytes.clone(), &open::Options::default());
    // Any file of the right length is a sector dump, so one with no directory may be a program.
    if !found.iter().flatten().any(has_files)
        && let Some(program) = program(file)
    {
        return Opened::Program(program);
    }
    let is_real = |medium: Medium| match &medium {
        Medium::Disk(disk) => inspect::describe(disk, &mut Remarks::default()).map(|_| medium),
        _ => Ok(medium),
    };
    let media = found
        .into_iter()
        .filter_map(|medium| medium.and_then(is_real).map_err(|error| remarks.fault(error)).ok());
    Opened::Media(media.collect())
}

/// Whether a file that is dropped among a disk's files is rather one to be opened.
pub(super) fn holds_files(file: &HostFile) -> bool {
    open::all(&file.name, file.bytes.clone(), &open::Options::default())
        .iter()
        .flatten()
        .any(has_files)
}

fn has_files(medium: &Medium) -> bool {
    medium.disk().map_or(true, |disk| disk.with_directory().is_ok())
}

fn program(file: &HostFile) -> Option<NewFile> {
    let (extension, bytes) = match Program::read(&file.bytes, Placement::default()).ok()? {
        // The loader takes nearly any bytes below 20H for records.
        Program::Module(bytes) if bytes.first() != Some(&0) => ("CMD", bytes),
        Program::Basic(bytes) => ("BAS", bytes),
        _ => return None,
    };
    let stem = file.name.rsplit_once('.').map_or(&*file.name, |(stem, _)| stem);
    let letters = stem.chars().filter(char::is_ascii_alphanumeric).skip_while(char::is_ascii_digit);
    let stem: String = letters.take(8).collect();
    let mut new = NewFile::new(&file.name, bytes);
    new.name = FileName::parse(&format!(
        "{}/{extension}",
        if stem.is_empty() { "PROGRAM" } else { &stem }
    ));
    Some(new)
}

/// A file as it goes on a disk: a listing in a .bas file is tokenised, and any other keeps its bytes.
pub(super) fn to_store(file: HostFile) -> NewFile {
    let is_basic = file.name.to_ascii_lowercase().ends_with(".bas");
    let mut new = NewFile::new(file.name, file.bytes);
    new.form = if is_basic { Form::Basic } else { new.form };
    new
}

/// A tape's recordings, damaged ones too.
pub(super) fn recordings(tape: &Medium, remarks: &mut Remarks) -> Result<Vec<NewFile>> {
    let mut extraction = Extraction::default();
    extraction.salvage = true;
    let files = read::extract(tape, &Selection::default(), extraction, remarks)?;
    Ok(files.into_iter().map(|file| NewFile::new(file.host_name, file.bytes)).collect())
}

/// A new disk with `files` on it, or with none, a usual one. A file that does not fit is a fault.
pub(super) fn disk_with(name: &str, files: &[NewFile], remarks: &mut Remarks) -> Result<Image> {
    let mut blank = Blank::new(Container::Jv3, Label::default());
    blank.preset = Preset::named(ROOMY).filter(|_| !files.is_empty());
    let mut disk = Disk::of_image(name, blank.format(name)?.image);
    store(&mut disk, files, remarks);
    Ok(disk.volume().image().clone())
}

/// Stores each file that can be, and gives their number. The others are faults.
pub(super) fn store(disk: &mut Disk, files: &[NewFile], remarks: &mut Remarks) -> usize {
    let stored = files.iter().filter(|file| {
        change::apply(disk, |draft| draft.store(file, remarks))
            .map_err(|error| remarks.fault(error))
            .is_ok()
    });
    stored.count()
}
