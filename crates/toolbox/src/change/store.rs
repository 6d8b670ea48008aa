//! Host files to a disk.

use newdos_fs::audit::{self, Usage};
use newdos_fs::{Dec, DosError, FileName, Volume};

use super::draft::Draft;
use super::new_file::NewFile;
use crate::medium::{Label, is_structure};
use crate::report::{Remarks, Result};
use crate::select::structure_error;

/// A file that has been stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stored {
    /// Its name on the disk.
    pub name: FileName,
    /// Its length there.
    pub size: usize,
}

impl Draft {
    /// Stores a file in the slot and the granules that the DOS's COPY would give it.
    ///
    /// # Errors
    /// If it has no name that the DOS takes, cannot take the form, is there already, or does not fit.
    pub fn store(&mut self, file: &NewFile, remarks: &mut Remarks) -> Result<Stored> {
        let (name, bytes) = file.prepare(remarks)?;
        if let Some((_, earlier)) = self.stored.iter().find(|(taken, _)| *taken == name) {
            return Err(file.error(format_args!("{earlier} becomes {name} too")));
        }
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
