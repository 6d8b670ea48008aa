//! Files with names for the host, ready to be written.

use newdos_formats::Content;
use newdos_formats::charset::Charset;
use newdos_fs::FileName;

use super::contents::{self, File};
use super::host_name::HostNames;
use super::salvage;
use crate::medium::{Disk, Medium};
use crate::report::{Remarks, Result};
use crate::select::Selection;
use crate::words::counted;

/// How files are to be extracted. By default the sound ones are, byte for byte.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Extraction {
    /// Give what can be read as text in UTF-8. Programs and other binary files stay bytes.
    pub text: bool,
    /// The characters of that text.
    pub charset: Charset,
    /// Give damaged files too, give programs whole that run on past their end, and search for those that the directory has lost.
    pub salvage: bool,
}

/// A file for the host.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Extracted {
    /// A plain file name on any host. No other file of the medium gets it, in any letter case.
    pub host_name: String,
    /// What the host file is to hold.
    pub bytes: Vec<u8>,
    /// Where it comes from.
    pub origin: Origin,
}

/// How a file was come by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// It is listed under this name.
    Listed(FileName),
    /// A search outside the directory found it.
    Carved {
        /// What it was taken for.
        content: Content,
        /// Its length on the disk.
        size: usize,
        /// Whether one of its sectors is bad.
        damaged: bool,
    },
}

impl Extracted {
    /// What the user needs to be told in order to find the file, or to know what it is.
    pub fn explanation(&self) -> Option<String> {
        let host_name = &self.host_name;
        match self.origin {
            Origin::Listed(name) => (host_name.replace('.', "/") != name.to_string())
                .then(|| format!("{name} is {host_name}")),
            Origin::Carved { content, size, damaged } => {
                let flaw = if damaged { ", with a bad sector" } else { "" };
                Some(format!("{host_name}: {content}, {}{flaw}", counted(size, "byte")))
            }
        }
    }
}

/// Extracts the selected files. One that is damaged is a fault, and is left out unless it is to be salvaged.
///
/// # Errors
/// If there is no directory, and no search for files is wanted or worth making.
pub fn extract(
    medium: &Medium,
    selection: &Selection,
    how: Extraction,
    remarks: &mut Remarks,
) -> Result<Vec<Extracted>> {
    let mut work = Work { medium, how, remarks, names: HostNames::default(), files: Vec::new() };
    match medium {
        Medium::Disk(disk) if how.salvage && disk.is_worth_searching() => work.carved_files(disk),
        Medium::Disk(disk) => {
            work.listed_files(selection)?;
            if how.salvage && !selection.has_patterns() && salvage::has_lost_files(disk.volume()) {
                work.carved_files(disk);
            }
        }
        Medium::Tape(_) => work.listed_files(selection)?,
    }
    if !selection.is_for_many() {
        mention_hidden(selection.hidden_left_out(medium), work.remarks);
    }
    Ok(work.files)
}

/// Says that `count` files were left out for being hidden, if any were.
pub(crate) fn mention_hidden(count: usize, remarks: &mut Remarks) {
    if count > 0 {
        let files = counted(count, "system or invisible file");
        remarks.note(format_args!("{files} left out; --all takes every file"));
    }
}

struct Work<'a> {
    medium: &'a Medium,
    how: Extraction,
    remarks: &'a mut Remarks,
    names: HostNames,
    files: Vec<Extracted>,
}

impl Work<'_> {
    fn listed_files(&mut self, selection: &Selection) -> Result {
        for file in contents::files(self.medium, selection, &mut self.names, self.remarks)? {
            file.mention_doubts(self.medium, self.remarks);
            if self.how.salvage { self.salvage(file) } else { self.take_if_sound(file) }
        }
        Ok(())
    }

    fn take_if_sound(&mut self, file: File) {
        let about = |text| self.medium.file_error(file.name, text);
        if let Some(hole) = file.hole_summary() {
            return self
                .remarks
                .fault(about(format!("{hole}; left out; --salvage writes what there is")));
        }
        if let Some(overrun) = file.overrun() {
            self.remarks.note(about(format!("{overrun}; --salvage writes it whole")));
        }
        self.add(file.host_name, file.bytes, Origin::Listed(file.name));
    }

    fn salvage(&mut self, file: File) {
        let about = |text| self.medium.file_error(file.name, text);
        for hole in &file.holes {
            self.remarks.fault(about(format!("{hole}; written as it was read")));
        }
        if let Some(overrun) = file.overrun() {
            self.remarks.note(about(format!("{overrun}; written whole")));
        }
        let bytes = file.whole_program.unwrap_or(file.bytes);
        self.add(file.host_name, bytes, Origin::Listed(file.name));
    }

    fn carved_files(&mut self, disk: &Disk) {
        for file in salvage::search(disk, self.remarks) {
            let (stem, extension) =
                (format!("SECTOR{:04}", file.start.0), salvage::extension(file.kind));
            let host_name = self.names.assign(stem.as_bytes(), extension.as_bytes());
            let origin = Origin::Carved {
                content: file.kind,
                size: file.bytes.len(),
                damaged: file.damaged,
            };
            self.add(host_name, file.bytes, origin);
        }
    }

    fn add(&mut self, host_name: String, mut bytes: Vec<u8>, origin: Origin) {
        let content = self.how.text.then(|| Content::of(&bytes)).filter(|it| it.is_readable());
        if let Some(rendering) = content.and_then(|content| content.render(&bytes)) {
            if let Some(flaw) = rendering.flaw {
                let advice = "without --text, every byte is written";
                self.remarks
                    .fault(self.medium.file_error(&host_name, format_args!("{flaw}; {advice}")));
            }
            bytes = self.how.charset.localise(&rendering.text).into_bytes();
        }
        self.files.push(Extracted { host_name, bytes, origin });
    }
}
