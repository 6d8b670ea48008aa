//! The questions and reports of COPY and FORMAT.

use newdos_fs::{DosError, FileName};

use super::{Job, Role, Word};
use crate::library::disks::mount;
use crate::library::files::list;
use crate::{Computer, Flow, Stop};

/// The answers to a warning that do not end the command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::library) enum Reply {
    Retry,
    Proceed,
}

/// What was being done to a sector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::library) enum Action {
    Reading,
    Writing,
    Verifying,
}

/// A sector that could not be read or written.
#[derive(Clone, Copy, Debug)]
pub(in crate::library) struct Fault {
    pub(in crate::library) action: Action,
    /// Counted within the file, or else within the disk.
    pub(in crate::library) sector: u32,
    /// Named only in a copy by file.
    pub(in crate::library) file: Option<FileName>,
    pub(in crate::library) error: DosError,
}

impl Job<'_> {
    /// Shows a question, and echoes the first key that is one of `answers`.
    pub(in crate::library) fn ask(
        &mut self,
        question: impl AsRef<[u8]>,
        answers: &[u8],
    ) -> Flow<u8> {
        self.computer.show(question)?;
        let answer = self.computer.wait_for(answers)?;
        self.computer.show_line([answer])?;
        Ok(answer)
    }

    pub(super) fn ask_yes_or_no(&mut self, question: &str) -> Flow<bool> {
        Ok(self.ask(format!("{question}  (Y OR N) "), b"YN")? == b'Y')
    }

    /// Asks what to do about the warning just shown. Under NDMW the command ends.
    ///
    /// The disk may be the wrong one, so MOUNT and EJECT can be typed here too.
    pub(in crate::library) fn ask_about(&mut self, role: Role) -> Flow<Reply> {
        self.forget(role);
        self.ask_whether_to_go_on(mount::wait_for_reply)
    }

    fn ask_whether_to_go_on(
        &mut self,
        wait: fn(&mut dyn Computer, &[u8]) -> Flow<u8>,
    ) -> Flow<Reply> {
        if self.request.has(Word::Ndmw) {
            return Err(Stop::ErrorShown);
        }
        self.computer.show_line("REPLY C (CANCEL), R (RETRY) OR P (PROCEED)")?;
        let answer = wait(self.computer, b"CRP")?;
        self.computer.show_line([answer])?;
        match answer {
            b'R' => Ok(Reply::Retry),
            b'P' => Ok(Reply::Proceed),
            _ => Err(DosError::TERMINATED.into()),
        }
    }

    /// Shows a disk's name and date, after a complaint if `wanted` is another name. True if it was.
    pub(in crate::library) fn complain_of_name(
        &mut self,
        role: Role,
        old: &[[u8; 8]; 2],
    ) -> Flow<bool> {
        let mismatch = self.request.side(role).name.is_some_and(|wanted| wanted != old[0]);
        if mismatch {
            self.computer.show_line(format!("{}DISKETTE NAME MISMATCH\n", role.name()))?;
            self.show_old_label(role, old)?;
        }
        Ok(mismatch)
    }

    pub(super) fn show_old_label(&mut self, role: Role, old: &[[u8; 8]; 2]) -> Flow {
        let [name, date] = old
            .map(|field| field.map(|byte| if (0x20..0x80).contains(&byte) { byte } else { b' ' }));
        self.computer.show(format!("{}DISKETTE OLD NAME/DATE = ", role.name()))?;
        self.computer.show_line([&name[..], b"    ", &date].concat())
    }

    /// Says where a disk error happened, but not yet what it was.
    pub(in crate::library) fn locate(&mut self, fault: &Fault) -> Flow {
        let action = match fault.action {
            Action::Reading => "READING",
            Action::Writing => "WRITING",
            Action::Verifying => "VERIFYING",
        };
        self.computer.show_line(format!(
            "\rERROR WHILE {action} {}SECTOR {}",
            fault.role().name(),
            fault.sector
        ))?;
        fault.file.map_or(Ok(()), |name| self.show_file("WITHIN FILE  ", name))
    }

    pub(in crate::library) fn show_file(&mut self, remark: &str, name: FileName) -> Flow {
        self.computer.show_line([remark.as_bytes(), &name.spelled()].concat())
    }

    /// Reports a disk error and asks what to do. Under NDMW it ends the command.
    pub(in crate::library) fn recover(&mut self, fault: &Fault) -> Flow<Reply> {
        self.locate(fault)?;
        self.mount(Role::System)?;
        if self.request.has(Word::Ndmw) {
            return Err(fault.error.into());
        }
        self.computer.show_error(fault.error)?;
        let reply = self.ask_whether_to_go_on(|computer, keys| computer.wait_for(keys))?;
        self.mount(fault.role())?;
        Ok(reply)
    }

    /// Lets the operator pause or cancel the work, unless NDMW is given.
    pub(in crate::library) fn heed_operator(&mut self) -> Flow {
        if !self.request.has(Word::Ndmw) && list::is_cancelled(self.computer)? {
            return Err(DosError::TERMINATED.into());
        }
        Ok(())
    }

    /// Ends the command with a message that is not one of the DOS's error codes.
    pub(in crate::library) fn fail<T>(&mut self, message: &str) -> Flow<T> {
        self.computer.show_line(format!("\r{message}"))?;
        Err(Stop::ErrorShown)
    }

    pub(in crate::library) fn fail_on_shape<T>(&mut self) -> Flow<T> {
        self.fail("EITHER BAD PARAMETER OR CONFLICT WITH PDRIVE DATA")
    }

    pub(in crate::library) fn fail_on_gat<T>(&mut self, why: &str) -> Flow<T> {
        self.computer.notice(why);
        self.fail("DISKETTE/GAT OVERFLOW")
    }
}

impl Fault {
    fn role(&self) -> Role {
        if self.action == Action::Reading { Role::Source } else { Role::Destination }
    }
}
