//! Finding damage, and repairing it.

use newdos_fs::audit::{self, BadSectors};
use serde::Serialize;

use crate::medium::{Disk, Medium};
use crate::report::{Error, Result};
use crate::words::counted;

/// Something that is, or was, wrong with a disk.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// Its kind, in one word for scripts.
    pub code: &'static str,
    /// The file that it concerns.
    pub file: Option<String>,
    /// What is wrong.
    pub message: String,
    /// What a repair did about it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub action: Option<String>,
}

impl Finding {
    fn new(finding: &audit::Finding, action: Option<String>) -> Self {
        Self {
            code: finding.code(),
            file: finding.file().map(|name| name.to_string()),
            message: finding.to_string(),
            action,
        }
    }
}

/// What is wrong with a disk.
///
/// # Errors
/// If there is no directory.
pub fn check(disk: &Disk) -> Result<Vec<Finding>> {
    let findings = audit::check(disk.with_directory()?);
    let doubt = |message| Finding { code: "doubtful-geometry", file: None, message, action: None };
    let findings = findings.iter().map(|finding| Finding::new(finding, None));
    Ok(disk.doubt_of_dump().map(doubt).into_iter().chain(findings).collect())
}

/// What is wrong with a disk, or with the recordings on a tape.
///
/// # Errors
/// As [`check`].
pub fn check_medium(medium: &Medium) -> Result<Vec<Finding>> {
    let Medium::Tape(tape) = medium else { return check(medium.disk()?) };
    let findings = tape.recordings().iter().filter_map(|recording| {
        let message = format!("{}: {}", recording.name, recording.flaw.as_ref()?);
        let file = Some(recording.name.to_string());
        Some(Finding { code: "bad-recording", file, message, action: None })
    });
    Ok(findings.collect())
}

/// Mends what can be mended, in memory, and returns what that was.
///
/// # Errors
/// If the disk is damaged and may not be written, or the repair fails. The disk is then as it was.
pub fn repair(disk: &mut Disk, bad_sectors: BadSectors) -> Result<Vec<Finding>> {
    if check(disk)?.is_empty() {
        return Ok(Vec::new());
    }
    disk.check_writable()?;
    let mut volume = disk.volume().clone();
    let changes = audit::repair(&mut volume, bad_sectors).map_err(|error| disk.error(error))?;
    *disk.volume_mut() = volume;
    Ok(changes.into_iter().map(|done| Finding::new(&done.finding, Some(done.action))).collect())
}

/// Whether a medium is sound, given its `findings` and the repair that was `tried`, if any.
///
/// # Errors
/// If there are findings. The error counts them, and says what is left to do.
pub fn verdict(medium: &Medium, findings: &[Finding], tried: Option<BadSectors>) -> Result {
    let only_bad_sectors = findings.iter().all(|finding| finding.code == "bad-sector");
    let is_writable = medium.disk().and_then(Disk::check_writable).is_ok();
    let way_out = match tried {
        _ if findings.is_empty() => return Ok(()),
        _ if !is_writable || tried == Some(BadSectors::Move) => {
            "`newdos get --salvage` copies what can be read"
        }
        _ if only_bad_sectors => {
            "`newdos get --salvage` copies what can be read, and --repair --move-bad accepts the holes"
        }
        Some(_) => {
            "no repair is safe, or the disk lacks room for it; `newdos get --salvage` copies what can be read"
        }
        None => "--repair mends what it can, and keeps a backup",
    };
    Err(Error::at(medium.name(), format_args!("{}; {way_out}", counted(findings.len(), "problem"))))
}
