//! What COPY and FORMAT share: their keywords, their questions, swapping disks, and preparing the destination.

mod destination;
mod keywords;
mod prompts;
pub(super) mod scan;
mod sectors;
mod swaps;

use newdos_fs::format::{Flag, SystemSector};
use newdos_fs::pdrive::Pdrive;
use newdos_fs::{DosError, Drive, FileName, Volume};

use crate::{Computer, Dos, Drives, Flow, Stop};
pub(super) use destination::Destination;
pub(super) use keywords::{Form, Request, Word};
pub(super) use prompts::{Action, Fault, Reply};
pub(super) use sectors::{Block, same_tracks};
pub(super) use swaps::Role;
use swaps::Swaps;

/// A running COPY or FORMAT.
pub(super) struct Job<'a> {
    pub(super) computer: &'a mut dyn Computer,
    pub(super) request: Request,
    pub(super) swaps: Swaps,
    /// The active PDRIVE entries as the command found them, and as it leaves them.
    active: [Pdrive; Drives::COUNT],
    /// The system disk's settings, read before that disk can leave its drive.
    stored: SystemSector,
}

impl Job<'_> {
    /// Runs a command. Its questions go to the operator, not to a chain file, and however it ends, the system
    /// disk is asked back if it was taken out.
    pub(super) fn run(
        computer: &mut dyn Computer,
        command: impl FnOnce(&mut Job<'_>) -> Flow,
    ) -> Flow {
        computer.with_operator(|computer| {
            let dos = computer.dos();
            let (active, request) = (dos.pdrives, Request::new(dos.now().date_text()));
            let stored = dos.system_sector(Drive(0)).unwrap_or_else(|| dos.built_in.clone());
            let mut job = Job { computer, request, swaps: Swaps::default(), active, stored };
            let outcome = command(&mut job);
            job.dos().pdrives = active;
            if matches!(outcome, Err(Stop::Error(_))) {
                job.computer.show("\r")?;
            }
            if matches!(outcome, Ok(()) | Err(Stop::Error(_) | Stop::ErrorShown)) {
                job.mount(Role::System)?;
            }
            outcome
        })
    }

    pub(super) fn dos(&mut self) -> &mut Dos {
        self.computer.dos()
    }

    /// The file system in the drive that has this role.
    pub(super) fn volume(&mut self, role: Role) -> Result<&mut Volume, DosError> {
        let drive = self.swaps.drive(role)?;
        self.dos().volume(drive)
    }

    /// As [`Self::volume`], ready for `name` to be looked up or written. A host folder may have to bring it in.
    pub(super) fn volume_for(
        &mut self,
        role: Role,
        name: FileName,
    ) -> Result<&mut Volume, DosError> {
        let drive = self.swaps.drive(role)?;
        self.dos().drives.volume_for(drive, name)
    }

    /// The PDRIVE entry for a role: the one that SPDN or DPDN names, or else its drive's active one.
    pub(super) fn entry(&self, role: Role) -> Result<Pdrive, DosError> {
        match self.request.side(role).entry {
            Some(index) => Ok(self.stored.pdrive(index)),
            None => self
                .active
                .get(usize::from(self.swaps.drive(role)?.0))
                .copied()
                .ok_or(DosError::ILLEGAL_DRIVE),
        }
    }

    /// Whether a whole-disk copy needs the disks' passwords.
    pub(super) fn checks_passwords(&mut self) -> bool {
        self.dos().flag(Flag::Passwords) && !self.dos().flag(Flag::CopyWithoutPasswords)
    }

    /// Ends the command with an error, and tells the user what the DOS's message does not.
    pub(super) fn refuse<T>(&mut self, error: DosError, why: &str) -> Flow<T> {
        self.computer.notice(why);
        Err(error.into())
    }

    /// Refuses work below the file system on a drive that holds no floppy disk.
    pub(super) fn require_disk(&mut self, role: Role) -> Flow {
        let drive = self.swaps.drive(role)?;
        let Some(what) = self.dos().drives.trackless(drive) else { return Ok(()) };
        let way = match role {
            Role::Source => "add CBF to copy its files",
            _ => "COPY with CBF and NFMT puts files in it",
        };
        self.refuse(
            DosError::INCOMPATIBLE_DISKS,
            &format!("drive {} is {what}, which has no tracks; {way}", drive.0),
        )
    }
}
