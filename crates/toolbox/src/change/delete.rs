//! Deleting files, and bringing them back.

use newdos_fs::audit::{self, Prospect, UndeleteError, Usage};
use newdos_fs::{Dec, DosError, FileName, Granule, Volume};

use super::draft::Draft;
use crate::damage;
use crate::report::{Error, Result};
use crate::select::{Candidate, Selection, Slot};

/// A file that has been brought back.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Undeleted {
    /// The name that it has now.
    pub name: FileName,
    /// What had become of its granules, in a phrase.
    pub state: String,
}

impl Draft {
    /// Deletes the selected files, and returns their names.
    ///
    /// # Errors
    /// If a pattern matches nothing, or the directory cannot be written.
    pub fn delete(&mut self, selection: &Selection) -> Result<Vec<FileName>> {
        let mut deleted = Vec::new();
        for file in selection.to_change(&self.disk)? {
            kill(self.disk.volume_mut(), file.dec)
                .map_err(|error| self.refusal(file.name(), error))?;
            deleted.push(file.name());
        }
        Ok(deleted)
    }

    /// Brings back the selected deleted files; a single one under `new_name`, if that is given.
    ///
    /// # Errors
    /// If a pattern matches nothing, a name is taken, or a file's granules have been reused.
    pub fn undelete(
        &mut self,
        selection: &Selection,
        new_name: Option<FileName>,
    ) -> Result<Vec<Undeleted>> {
        let selection = selection.clone().among_deleted(true);
        let mut files = selection.all_among(self.disk.name(), &Slot::deleted(&self.disk))?;
        // Of several deleted files of one name, the one with the best prospect is meant.
        let rank = |file: &Slot| match file.prospect {
            Some(Prospect::Intact) => 0,
            Some(Prospect::Contested(_)) => 1,
            _ => 2,
        };
        files.sort_by_key(|file| (file.name(), rank(file)));
        files.dedup_by_key(|file| file.name());
        if new_name.is_some() && files.len() > 1 {
            return Err(Error::usage(format_args!(
                "--as names one file, but {} match",
                files.len()
            )));
        }
        files.iter().map(|file| self.restore(file, new_name.unwrap_or(file.name()))).collect()
    }

    fn restore(&mut self, file: &Slot, name: FileName) -> Result<Undeleted> {
        // A file that was brought back before this one may have changed its prospect.
        let now = Slot::deleted(&self.disk).into_iter().find(|other| other.dec == file.dec);
        let prospect = now.and_then(|file| file.prospect).unwrap_or(Prospect::Untraceable);
        let (_, state) = damage::prospect(&prospect);
        let cause = match audit::undelete(self.disk.volume_mut(), file.dec, name) {
            Ok(()) => return Ok(Undeleted { name, state }),
            Err(UndeleteError::Disk(error)) => return Err(self.refusal(file.name(), error)),
            Err(error @ UndeleteError::NameTaken(_)) => {
                format!("{error}; choose another name with --as")
            }
            Err(_) => format!("{state}; `newdos get --deleted --salvage` copies what is left"),
        };
        Err(self.disk.file_error(file.name(), cause))
    }
}

/// As the DOS's KILL, except that a granule which another file shares stays taken.
fn kill(volume: &mut Volume, dec: Dec) -> Result<(), DosError> {
    let own: Vec<Granule> = volume.chain(dec).granules(volume.geometry()).collect();
    volume.kill(dec)?;
    let (map, mut gat) = (audit::granule_map(volume), volume.gat()?);
    for granule in own {
        gat.set_taken(granule, map.get(usize::from(granule.0)) != Some(&Usage::Free));
    }
    volume.write_gat(&gat)
}
