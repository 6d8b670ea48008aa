//! Deleted files: their entries keep name and extents until the slot is used again.

use super::owners::{Owner, Owners};
use crate::{Attribute, Dec, DosError, Entry, FileName, Gat, Granule, Volume};

/// A deleted file whose entry is still there. [`Volume::read_file`] reads what its granules now hold.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Deleted {
    /// The slot of its primary entry.
    pub dec: Dec,
    /// That entry.
    pub entry: Entry,
    /// Whether it can be brought back.
    pub prospect: Prospect,
}

/// What has become of a deleted file's granules.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prospect {
    /// They are free, and no other entry names them.
    Intact,
    /// They are free, but these other deleted files had some of them too. Only the last one written is whole.
    Contested(Vec<FileName>),
    /// Some are in use again.
    Reused {
        /// How many.
        granules: usize,
        /// The files that have them now.
        by: Vec<FileName>,
    },
    /// The entries no longer say where all of them are.
    Untraceable,
}

impl Prospect {
    pub(super) fn allows_undeleting(&self) -> bool {
        matches!(self, Self::Intact | Self::Contested(_))
    }
}

/// Why a file cannot be undeleted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum UndeleteError {
    /// The slot holds no deleted file, or its [`Prospect`] rules it out.
    #[error("its granules have been reused or cannot be traced")]
    Gone,
    /// A live file has the name.
    #[error("a file named {0} exists")]
    NameTaken(FileName),
    /// The directory cannot be read or written.
    #[error(transparent)]
    Disk(#[from] DosError),
}

/// The deleted files, in directory order.
pub fn deleted_files(volume: &Volume) -> Vec<Deleted> {
    let (owners, gat) = (Owners::of(volume), volume.gat().ok());
    let granules = |dec| volume.chain(dec).granules(volume.geometry()).collect::<Vec<_>>();
    let found: Vec<_> = volume
        .slots()
        .filter(|(_, entry)| was_file(entry))
        .map(|(dec, entry)| (dec, entry, granules(dec)))
        .collect();
    let judge = |dec, entry: &Entry, own: &[Granule]| {
        let needed = usize::from(entry.sectors())
            .div_ceil(volume.geometry().sectors_per_granule.max(1).into());
        let traced = volume.chain(dec).sound().is_ok() && own.len() >= needed;
        if !traced || own.iter().any(|granule| granule.0 >= volume.geometry().granules()) {
            return Prospect::Untraceable;
        }
        let rivals = found
            .iter()
            .filter(|(other, _, theirs)| *other != dec && theirs.iter().any(|at| own.contains(at)));
        let rivals: Vec<_> = rivals.map(|(_, entry, _)| entry.name()).collect();
        reuse(own, &owners, gat.as_ref()).unwrap_or(if rivals.is_empty() {
            Prospect::Intact
        } else {
            Prospect::Contested(rivals)
        })
    };
    found
        .iter()
        .map(|(dec, entry, own)| Deleted {
            dec: *dec,
            entry: *entry,
            prospect: judge(*dec, entry, own),
        })
        .collect()
}

/// Whether a slot holds a deleted primary entry, rather than zeros or the pattern that formatting left.
fn was_file(entry: &Entry) -> bool {
    !entry.has(Attribute::InUse) && !entry.has(Attribute::Extension) && entry.name().is_plausible()
}

fn reuse(own: &[Granule], owners: &Owners, gat: Option<&Gat>) -> Option<Prospect> {
    let in_use = |&&at: &&Granule| {
        owners.of_granule(at).is_some() || gat.is_some_and(|gat| gat.is_taken(at))
    };
    let mut by: Vec<_> = own
        .iter()
        .filter_map(|&at| owners.of_granule(at).and_then(Owner::file))
        .map(|file| file.name)
        .collect();
    by.sort();
    by.dedup();
    let granules = own.iter().filter(in_use).count();
    (granules > 0).then_some(Prospect::Reused { granules, by })
}

/// Brings back the deleted file in slot `dec` as `name`, with its attributes and passwords.
///
/// # Errors
/// If its granules are not all free, if the name is taken, or if the disk cannot be written.
pub fn undelete(volume: &mut Volume, dec: Dec, name: FileName) -> Result<(), UndeleteError> {
    let recoverable = |file: &Deleted| file.dec == dec && file.prospect.allows_undeleting();
    if !deleted_files(volume).iter().any(recoverable) {
        return Err(UndeleteError::Gone);
    }
    if volume.files().any(|(_, entry)| entry.name() == name) {
        return Err(UndeleteError::NameTaken(name));
    }
    let (chain, mut gat, mut hit) = (volume.chain(dec), volume.gat()?, volume.hit()?);
    chain.granules(volume.geometry()).for_each(|granule| gat.set_taken(granule, true));
    for (slot, mut entry) in chain.entries {
        entry.set(Attribute::InUse, true);
        if slot == dec {
            entry.set_name(name);
        }
        hit[slot] = name.hash_code();
        volume.write_entry(slot, &entry)?;
    }
    volume.write_gat(&gat)?;
    Ok(volume.write_hit(&hit)?)
}
