//! Reading the selected files of any medium, with all that speaks against each.

use newdos_formats::Content;
use newdos_fs::audit::{self, Overlap, Prospect};
use newdos_fs::{Dec, FileName, Volume};

use super::host_name::HostNames;
use crate::damage;
use crate::medium::{Disk, Medium, Tape};
use crate::report::{Remarks, Result};
use crate::select::{Candidate, Selection, Slot};
use crate::words::{counted, listed};

/// A file as it was read.
pub(super) struct File {
    pub(super) name: FileName,
    /// Its name on the host, which does not depend on what else was selected.
    pub(super) host_name: String,
    pub(super) bytes: Vec<u8>,
    /// The parts of it that are known to be missing or wrong.
    pub(super) holes: Vec<String>,
    /// What else claims some of its granules.
    pub(super) sharing: Option<String>,
    /// Why a deleted file may be wrong, though its granules are free.
    pub(super) rivalry: Option<String>,
    /// The program that the DOS would load, where that is longer than the file.
    pub(super) whole_program: Option<Vec<u8>>,
}

/// The selected files, in the order in which `names` named them.
pub(super) fn files(
    medium: &Medium,
    selection: &Selection,
    names: &mut HostNames,
    remarks: &mut Remarks,
) -> Result<Vec<File>> {
    match medium {
        Medium::Disk(disk) => disk_files(disk, selection, names, remarks),
        Medium::Tape(tape) => Ok(tape_files(tape, selection, names, remarks)),
    }
}

fn tape_files(
    tape: &Tape,
    selection: &Selection,
    names: &mut HostNames,
    remarks: &mut Remarks,
) -> Vec<File> {
    let files = selection.on_tape(tape, remarks).into_iter().map(|recording| File {
        name: recording.name,
        host_name: names.assign(recording.name.stem(), recording.name.extension()),
        bytes: recording.bytes.clone(),
        holes: recording.flaw.iter().cloned().collect(),
        sharing: None,
        rivalry: None,
        whole_program: None,
    });
    files.collect()
}

fn disk_files(
    disk: &Disk,
    selection: &Selection,
    names: &mut HostNames,
    remarks: &mut Remarks,
) -> Result<Vec<File>> {
    let volume = disk.with_directory()?;
    let (chosen, overlaps) = (selection.to_read(disk, remarks), audit::overlaps(volume));
    // Every file gets its host name, proper names first.
    let mut every = selection.candidates(disk);
    every.sort_by_cached_key(|file| FileName::parse(&file.name().to_string()) != Some(file.name()));
    let files = every.into_iter().filter_map(|file| {
        let host_name = names.assign(file.name().stem(), file.name().extension());
        let is_chosen = chosen.iter().any(|wanted| wanted.dec == file.dec);
        is_chosen.then(|| read(volume, &file, host_name, &overlaps))
    });
    let files: Vec<File> = files.collect();
    if let Some(doubt) = disk.doubt(files.iter().map(|file| (file.name, file.bytes.as_slice()))) {
        remarks.fault(disk.error(doubt));
    }
    Ok(files)
}

fn read(volume: &Volume, file: &Slot, host_name: String, overlaps: &[Overlap]) -> File {
    let contents = volume.read_file(file.dec);
    let (holes, rivalry) = match &file.prospect {
        None | Some(Prospect::Intact) => (damage::holes(volume, &contents), None),
        Some(doubt @ Prospect::Contested(_)) => {
            (damage::holes(volume, &contents), Some(damage::prospect(doubt).1))
        }
        Some(loss) => (vec![damage::prospect(loss).1], None),
    };
    File {
        name: file.name(),
        host_name,
        sharing: sharing(volume, file.dec, overlaps),
        whole_program: holes
            .is_empty()
            .then(|| run_on(volume, file.dec, &contents.bytes))
            .flatten(),
        bytes: contents.bytes,
        holes,
        rivalry,
    }
}

fn sharing(volume: &Volume, dec: Dec, overlaps: &[Overlap]) -> Option<String> {
    let describe = |overlap: &Overlap| match overlap.other {
        None => "the boot sector or the directory".to_owned(),
        Some(other) if other == dec => "another part of itself".to_owned(),
        Some(other) => {
            volume.entry(other).map(|entry| entry.name().to_string()).unwrap_or_default()
        }
    };
    let others: Vec<_> = overlaps.iter().filter(|found| found.file == dec).map(describe).collect();
    (!others.is_empty()).then(|| listed(others))
}

/// The DOS's loader reads on to the entry record, and pays no heed to the file's length.
fn run_on(volume: &Volume, dec: Dec, bytes: &[u8]) -> Option<Vec<u8>> {
    // An empty file keeps what was in its granules before, and only a load record's type is below 20H.
    if bytes.first().is_none_or(|&kind| kind >= 0x20) || Content::at_start_of(bytes).is_some() {
        return None;
    }
    let mut allocated = volume.read_past_eof(dec);
    let Some((Content::LoadModule, length)) = Content::at_start_of(&allocated.bytes) else {
        return None;
    };
    allocated.bytes.truncate(length);
    let is_sound = damage::first_offset(&allocated).is_none_or(|offset| offset >= length);
    (length > bytes.len() && is_sound).then_some(allocated.bytes)
}

impl File {
    /// The first hole, and how many follow.
    pub(super) fn hole_summary(&self) -> Option<String> {
        damage::summary(&self.holes)
    }

    /// Says why the file may be wrong, holes apart.
    pub(super) fn mention_doubts(&self, medium: &Medium, remarks: &mut Remarks) {
        if let Some(others) = &self.sharing {
            let about = |verdict| {
                medium.file_error(
                    self.name,
                    format_args!("shares granules with {others}, {verdict}; see `newdos check`"),
                )
            };
            match Content::at_start_of(&self.bytes) {
                Some((content, length)) if length == self.bytes.len() => {
                    remarks.note(about(format!("but reads as whole ({content})")));
                }
                _ => remarks.fault(about("so it may be wrong".into())),
            }
        }
        self.rivalry.iter().for_each(|text| remarks.note(medium.file_error(self.name, text)));
    }

    /// How far the program runs on, in a sentence, if it does.
    pub(super) fn overrun(&self) -> Option<String> {
        let extra = self.whole_program.as_ref()?.len() - self.bytes.len();
        let extra = counted(extra, "byte");
        Some(format!(
            "the program runs on for {extra} past the end of the file, and the DOS loads those too"
        ))
    }
}
