//! Files with names for the host, ready to be written.

use newdos_formats::Content;
use newdos_fs::audit::{self, Prospect, Usage};
use newdos_fs::{FileName, Volume};

use super::host_name::HostNames;
use crate::damage;
use crate::medium::{Disk, Medium, is_structure};
use crate::report::{Remarks, Result};
use crate::select::{Candidate, Selection, Slot};
use crate::words::counted;

/// How files are to be extracted. By default the sound ones are, byte for byte.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Extraction {
    /// Give what can be read as text in UTF-8.
    pub text: bool,
    /// Give damaged files too, and search for those that the directory has lost.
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
    let disk = medium.disk()?;
    let mut work = Work { disk, how, remarks, names: HostNames::default(), files: Vec::new() };
    match disk.missing_directory() {
        None => {
            work.listed_files(selection);
            if how.salvage && !selection.has_patterns() && has_lost_files(disk.volume()) {
                work.carved_files(true);
            }
        }
        Some(cause) if how.salvage && cause.is_worth_searching() => work.carved_files(false),
        Some(cause) => return Err(disk.error(cause)),
    }
    Ok(work.files)
}

/// Whether entries have gone: their sectors are lost, or they have left granules behind, or none is left.
fn has_lost_files(volume: &Volume) -> bool {
    volume.lost_entry_sectors().next().is_some()
        || audit::granule_map(volume).iter().any(|usage| matches!(usage, Usage::Lost))
        || volume.files().all(|(dec, _)| is_structure(volume, dec))
}

struct Work<'a> {
    disk: &'a Disk,
    how: Extraction,
    remarks: &'a mut Remarks,
    names: HostNames,
    files: Vec<Extracted>,
}

impl Work<'_> {
    fn listed_files(&mut self, selection: &Selection) {
        let chosen = selection.to_read(self.disk, self.remarks);
        // Every file gets its name, proper names first, so that a host name does not depend on the patterns.
        let mut every = selection.candidates(self.disk);
        every.sort_by_cached_key(|file| {
            FileName::parse(&file.name().to_string()) != Some(file.name())
        });
        for file in every {
            let name = file.name();
            let host_name = self.names.assign(name.stem(), name.extension());
            if chosen.iter().any(|wanted| wanted.dec == file.dec)
                && let Some(bytes) = self.contents(&file)
            {
                self.add(host_name, bytes, Origin::Listed(name));
            }
        }
    }

    /// `None` if the file is to be left out.
    fn contents(&mut self, file: &Slot) -> Option<Vec<u8>> {
        let (volume, name, salvage) = (self.disk.volume(), file.name(), self.how.salvage);
        let contents = volume.read_file(file.dec);
        let mut holes = match salvage {
            true => damage::holes(volume, &contents),
            false => damage::summary(volume, &contents).into_iter().collect(),
        };
        match &file.prospect {
            None | Some(Prospect::Intact) => {}
            Some(doubt @ Prospect::Contested(_)) => {
                self.remarks.note(format_args!("{name}: {}", damage::prospect(doubt).1));
            }
            Some(loss) => holes = vec![damage::prospect(loss).1],
        }
        let outcome = match salvage {
            true => "written as it was read",
            false => "left out; --salvage writes what there is",
        };
        for hole in &holes {
            self.remarks.fault(self.disk.file_error(name, format_args!("{hole}; {outcome}")));
        }
        (holes.is_empty() || salvage).then_some(contents.bytes)
    }

    fn carved_files(&mut self, trust_directory: bool) {
        let found = audit::carve(self.disk.volume(), trust_directory, Content::at_start_of);
        if !trust_directory || !found.is_empty() {
            let files = counted(found.len(), "file");
            let cause = format!("a search outside the directory recognised {files}");
            self.remarks.fault(self.disk.error(cause));
        }
        for file in found {
            let extension = match file.kind {
                Content::Basic => "BAS",
                Content::Edtasm => "ASM",
                _ => "CMD",
            };
            let stem = format!("SECTOR{:04}", file.start.0);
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
        if let Some(rendering) = self.how.text.then(|| Content::of(&bytes).render(&bytes)).flatten()
        {
            if let Some(flaw) = rendering.flaw {
                self.remarks.fault(self.disk.file_error(&host_name, flaw));
            }
            bytes = rendering.text.into_bytes();
        }
        self.files.push(Extracted { host_name, bytes, origin });
    }
}
