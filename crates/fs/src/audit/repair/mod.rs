//! Mending what [`check`] finds, one finding at a time. No byte that a file held is given up, nor a deleted file
//! that could be brought back: a fault is left alone instead.

mod entries;
mod room;
mod space;
mod tables;

use super::check::{check, check_structure, has_directory};
use super::finding::{Fault, Finding, Run};
use super::form::{padded, tidied};
use crate::{Attribute, Dec, DosError, Entry, Gat, Granule, Volume};

/// More changes than the worst real directory needs.
const MOST_CHANGES: usize = 2000;

/// What to do with a file that lies on a missing or bad sector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BadSectors {
    /// Nothing, so that the file still shows as damaged.
    Leave,
    /// Move the granule to sound space and lock it out. The file keeps the bytes that were read, and zeros
    /// for a missing sector, and no longer shows as damaged.
    Move,
}

/// One step of a repair.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// What was wrong.
    pub finding: Finding,
    /// What was done about it, in words.
    pub action: String,
}

/// Why a disk is left as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RepairError {
    /// The volume is read-only.
    #[error("the disk cannot be written")]
    ReadOnly,
    /// Nothing shows that the sectors taken for the directory are one, so a repair might overwrite files.
    #[error("no directory can be recognised at that place, and a repair might overwrite files")]
    NoDirectory,
}

/// Mends what can be mended, and says what it changed. A later [`check`] lists what is left.
///
/// Space that holds data but loses or lacks its owner becomes a file named `LOST1/CHK`, `LOST2/CHK` and so on.
///
/// # Errors
/// If the volume is read-only, or has no directory where its geometry says.
pub fn repair(volume: &mut Volume, bad_sectors: BadSectors) -> Result<Vec<Change>, RepairError> {
    if volume.is_read_only() {
        return Err(RepairError::ReadOnly);
    }
    if !has_directory(volume) {
        return Err(RepairError::NoDirectory);
    }
    let mut changes: Vec<Change> = Vec::new();
    let mut declined = Vec::new();
    loop {
        let before = changes.len();
        while changes.len() < MOST_CHANGES
            && let Some(change) = mend_first(volume, bad_sectors, &changes, &mut declined)
        {
            changes.push(change);
        }
        // A later change may have made the room that an earlier one lacked.
        if changes.len() == before || std::mem::take(&mut declined).is_empty() {
            return Ok(changes);
        }
    }
}

/// Mends the first finding that can be mended whole. Each is tried on a copy, so a failure changes nothing.
fn mend_first(
    volume: &mut Volume,
    bad: BadSectors,
    done: &[Change],
    declined: &mut Vec<Finding>,
) -> Option<Change> {
    let findings = if bad == BadSectors::Move { check(volume) } else { check_structure(volume) };
    for finding in findings {
        // A mend that has not helped twice will not help a third time.
        if declined.contains(&finding)
            || done.iter().filter(|change| change.finding == finding).count() > 1
        {
            continue;
        }
        let mut trial = volume.clone();
        match mend(&mut trial, finding.0) {
            Ok(action) if room::spares_deleted_files(volume, &trial) => {
                *volume = trial;
                return Some(Change { finding, action });
            }
            _ => declined.push(finding),
        }
    }
    None
}

/// What a mend did, or the error that stopped it.
type Mended = Result<String, DosError>;

/// The error of a mend that would not be safe.
const UNSAFE: DosError = DosError::BAD_DIRECTORY_DATA;

fn mend(volume: &mut Volume, fault: Fault) -> Mended {
    let said = |action: &str, done: Result<(), DosError>| done.map(|()| action.to_owned());
    match fault {
        Fault::LostDirectorySector { index, .. } => tables::rebuild_sector(volume, index),
        Fault::Unmarked(_) => tables::restore_marks(volume),
        Fault::BootSignature | Fault::BootPointer { .. } => tables::point_boot_sector(volume),
        Fault::DirectorySize { sectors, .. } => {
            let own = volume.chain(Dec::DIRECTORY).granule_count()
                * u32::from(volume.geometry().sectors_per_granule);
            let extra =
                sectors.checked_sub(10).filter(|_| own == u32::from(sectors)).ok_or(UNSAFE)?;
            said("corrected the HIT", set_hash(volume, Dec::EXTRA_SECTORS, extra))
        }
        Fault::Misplaced(file) => space::put_in_place(volume, file),
        Fault::Inactive(file) => said(
            "brought the file back",
            edit_entry(volume, file.dec, |entry| entry.set(Attribute::InUse, true)),
        ),
        Fault::Garbage(dec) => said("released the slot", entries::release(volume, dec)),
        Fault::NoOwnEntry(dec) => tables::enter_own_file(volume, dec),
        Fault::BrokenChain { last, .. } => entries::relink(volume, last),
        Fault::BackLink { extension, previous, .. } => {
            entries::link_back(volume, extension, previous)
        }
        Fault::Orphan(dec) => entries::settle_orphan(volume, dec),
        Fault::Malformed { dec, .. } => {
            said("cleared them", edit_entry(volume, dec, |entry| *entry = tidied(entry)))
        }
        Fault::WrongHash { file, dec } => {
            said("corrected the HIT", set_hash(volume, dec, file.name.hash_code()))
        }
        Fault::StaleHash(dec) => tables::clear_hash(volume, dec),
        Fault::BadExtent { file, .. } => space::cut_off_disk(volume, file),
        Fault::GatPadding(_) => {
            let gat = padded(&volume.gat()?, volume.geometry());
            said("marked them as taken", volume.write_gat(&gat))
        }
        Fault::FreeButOwned(run, _) | Fault::LockedButFree(run) => said(
            "marked that space as taken",
            edit_gat(volume, run, |gat, at| gat.set_taken(at, true)),
        ),
        Fault::LockedButOwned(run, _) => said(
            "lifted the lock-out",
            edit_gat(volume, run, |gat, at| gat.set_locked_out(at, false)),
        ),
        Fault::FreeButBad(run) => said("locked that space out", edit_gat(volume, run, lock_out)),
        Fault::CrossLink { run, file, owner } => {
            space::unshare(volume, file, run, owner == Some(file))
        }
        Fault::EofPastAllocation { file, allocated, .. } => {
            edit_entry(volume, file.dec, |entry| entry.set_size(allocated))?;
            Ok(format!("set its length to {allocated} bytes"))
        }
        Fault::EofWithoutSectors(file) => {
            let has_granule = volume.chain(file.dec).granule_count() > 0;
            let size = if has_granule { volume.entry(file.dec)?.eof_byte().into() } else { 0 };
            edit_entry(volume, file.dec, |entry| entry.set_size(size))?;
            Ok(format!("set its length to {size} bytes"))
        }
        Fault::DuplicateName(file) => entries::rename_apart(volume, file),
        Fault::BadSector { file, offset, .. } => space::move_off_bad_sector(volume, file, offset),
        Fault::Leaked(run) => space::reclaim(volume, run),
    }
}

fn edit_entry(
    volume: &mut Volume,
    dec: Dec,
    edit: impl FnOnce(&mut Entry),
) -> Result<(), DosError> {
    let mut entry = volume.entry(dec)?;
    edit(&mut entry);
    volume.write_entry(dec, &entry)
}

fn edit_gat(
    volume: &mut Volume,
    run: Run,
    edit: impl Fn(&mut Gat, Granule),
) -> Result<(), DosError> {
    let mut gat = volume.gat()?;
    run.granules().for_each(|granule| edit(&mut gat, granule));
    volume.write_gat(&gat)
}

fn set_hash(volume: &mut Volume, dec: Dec, hash: u8) -> Result<(), DosError> {
    let mut hit = volume.hit()?;
    hit[dec] = hash;
    volume.write_hit(&hit)
}

fn lock_out(gat: &mut Gat, granule: Granule) {
    gat.set_taken(granule, true);
    gat.set_locked_out(granule, true);
}
