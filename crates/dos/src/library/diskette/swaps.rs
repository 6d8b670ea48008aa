//! Knowing which disks take turns in a drive, and asking for each when its turn comes.

use newdos_fs::{DosError, Drive};

use super::{Job, Word};
use crate::library::disks::mount;
use crate::{Flow, State};

/// The part that a disk plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::library) enum Role {
    System,
    Source,
    Destination,
}

impl Role {
    /// What messages call it, with the space that follows.
    pub(in crate::library) const fn name(self) -> &'static str {
        match self {
            Self::System => "** SYSTEM ** ",
            Self::Source => "SOURCE ",
            Self::Destination => "DESTINATION ",
        }
    }
}

#[derive(Clone, Debug, Default)]
struct Disk {
    /// `None` until the command has named or found it.
    drive: Option<Drive>,
    /// Mounting it puts out every other disk that takes turns.
    takes_turns: bool,
    /// It must be asked for before its next use.
    is_out: bool,
    /// What the drive held when this disk was first used.
    label: Option<String>,
}

/// The three disks of a command.
#[derive(Clone, Debug)]
pub(in crate::library) struct Swaps([Disk; 3]);

impl Default for Swaps {
    fn default() -> Self {
        Self([Disk { drive: Some(Drive(0)), ..Disk::default() }, Disk::default(), Disk::default()])
    }
}

impl Swaps {
    pub(in crate::library) fn assign(&mut self, role: Role, drive: Drive) {
        self.disk(role).drive = Some(drive);
    }

    pub(in crate::library) fn drive(&self, role: Role) -> Result<Drive, DosError> {
        self.0[role as usize].drive.ok_or(DosError::ILLEGAL_DRIVE)
    }

    pub(in crate::library) fn takes_turns(&self, role: Role) -> bool {
        self.0[role as usize].takes_turns
    }

    /// Notes that a disk shares its drive with another.
    pub(in crate::library) fn share(&mut self, role: Role) {
        self.disk(role).takes_turns = true;
    }

    /// Notes that a disk is not in its drive yet, and must be asked for.
    pub(in crate::library) fn expect(&mut self, role: Role) {
        self.disk(role).is_out = true;
    }

    /// Makes the source and the destination take turns, with neither in the drive yet.
    pub(in crate::library) fn alternate(&mut self) {
        for role in [Role::Source, Role::Destination] {
            self.share(role);
            self.expect(role);
        }
    }

    /// Whether the source and the destination both take turns.
    pub(in crate::library) fn alternates(&self) -> bool {
        self.takes_turns(Role::Source) && self.takes_turns(Role::Destination)
    }

    pub(in crate::library) fn use_one_drive(&self) -> bool {
        self.drive(Role::Source) == self.drive(Role::Destination)
    }

    /// Whether the disk given as the destination is the one that was given as the source.
    pub(super) fn destination_is_source(&self) -> bool {
        let [_, source, destination] = &self.0;
        self.use_one_drive() && source.label == destination.label
    }

    fn disk(&mut self, role: Role) -> &mut Disk {
        &mut self.0[role as usize]
    }
}

impl Job<'_> {
    /// Works out the swaps of a whole-disk copy or a format, asking if one disk may be the system's.
    pub(in crate::library) fn plan_whole_disk_swaps(&mut self) -> Flow {
        let roles = [Role::Source, Role::Destination];
        let in_drive_0 = roles.into_iter().find(|&role| self.swaps.drive(role) == Ok(Drive(0)));
        let one_drive = self.swaps.use_one_drive();
        if one_drive && self.dos().is(State::DosCall) {
            return Err(DosError::ILLEGAL_UNDER_DOS_CALL.into());
        }
        if self.request.has(Word::Ndmw) {
            return if one_drive { Err(DosError::ILLEGAL_FUNCTION.into()) } else { Ok(()) };
        }
        roles.into_iter().for_each(|role| self.swaps.expect(role));
        if one_drive {
            self.swaps.alternate();
        }
        let Some(role) = in_drive_0 else { return Ok(()) };
        let may_be_system = !one_drive && self.request.side(role).entry.is_none();
        if may_be_system
            && self.ask_yes_or_no(&format!("ARE SYSTEM AND {}THE SAME DISKETTE?", role.name()))?
        {
            self.swaps.disk(role).is_out = false;
        } else {
            [Role::System, role].into_iter().for_each(|role| self.swaps.share(role));
        }
        Ok(())
    }

    /// Makes sure that a disk is in its drive, asking for it if need be.
    pub(in crate::library) fn mount(&mut self, role: Role) -> Flow {
        let Ok(drive) = self.swaps.drive(role) else { return Ok(()) };
        if self.swaps.takes_turns(role) {
            for (other, disk) in self.swaps.0.iter_mut().enumerate() {
                disk.is_out |= disk.takes_turns && other != role as usize;
            }
        }
        while self.swaps.disk(role).is_out || !self.holds(role, drive) {
            self.computer.show_line(format!(
                "PRESS \"ENTER\" WHEN {} DISKETTE MOUNTED ON DRIVE {}",
                role.name(),
                drive.0
            ))?;
            mount::wait_for_disk(self.computer)?;
            self.computer.show("\r")?;
            self.swaps.disk(role).is_out = false;
        }
        Ok(())
    }

    /// Lets the operator change a disk that has been found to be the wrong one.
    pub(super) fn forget(&mut self, role: Role) {
        self.swaps.disk(role).label = None;
    }

    /// Whether `drive` has a disk, and the same one as the last time. The DOS itself needs none.
    fn holds(&mut self, role: Role, drive: Drive) -> bool {
        let found = self.dos().drives.label(drive).map(str::to_owned);
        let Some(found) = found.filter(|_| role != Role::System) else {
            return role == Role::System;
        };
        let wanted = self.swaps.disk(role).label.get_or_insert_with(|| found.clone());
        if *wanted != found {
            self.computer
                .notice(&format!("drive {0} holds {found}; type MOUNT {0} {wanted}", drive.0));
        }
        *wanted == found
    }
}
