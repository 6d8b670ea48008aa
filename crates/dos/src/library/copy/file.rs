//! Forms 1 to 4: copying one file.

use newdos_fs::{DosError, Drive, FileDate, Handle};

use super::transfer::{self, Transfer};
use crate::Flow;
use crate::library::diskette::{Action, Block, Fault, Form, Job, Role, Word, scan};
use crate::syntax::{Args, Origin, SpecText};

/// A file to copy from or to. It is opened when its disk is first mounted.
struct End {
    spec: Vec<u8>,
    handle: Option<Handle>,
}

struct FileCopy {
    source: End,
    destination: End,
    /// The source's date, if its DOS keeps one. The copy has it too.
    date: Option<FileDate>,
}

/// Reads the line from the first filespec on, and copies.
pub(super) fn copy(job: &mut Job<'_>, args: &mut Args) -> Flow {
    if args.eat("$") {
        job.swaps.share(Role::System);
    }
    let from = scan::filespec(b"", args)?;
    scan::to(args)?;
    let borrowed = from.iter().position(|byte| b"/.:".contains(byte) && *byte == args.peek());
    let to = scan::filespec(&from[..borrowed.unwrap_or(0)], args)?;
    job.read_keywords(args, Form::FileCopy)?;

    let mut copy = FileCopy {
        source: End { spec: from, handle: None },
        destination: End { spec: to, handle: None },
        date: None,
    };
    for role in [Role::Source, Role::Destination] {
        copy.find_drive(job, role)?;
    }
    for (role, word) in [(Role::Source, Word::Spdn), (Role::Destination, Word::Dpdn)] {
        if job.request.has(word) {
            expect_other_disk(job, role);
        }
    }
    job.mount(Role::System)?;
    transfer::run(job, &mut copy, 0)?;

    job.mount(Role::System)?;
    job.mount(Role::Destination)?;
    let (size, date) = (copy.size(), copy.date);
    let file = copy.open(job, Role::Destination)?;
    let dec = file.fcb.dec();
    file.fcb.set_eof(size);
    job.dos().file(file)?.close()?;
    if date.is_some() {
        job.volume(Role::Destination)?.set_file_date(dec, date)?;
    }
    Ok(())
}

/// A disk with its own PDRIVE entry is neither the system disk nor the other one in its drive.
fn expect_other_disk(job: &mut Job<'_>, role: Role) {
    if job.swaps.drive(role) == Ok(Drive(0)) {
        job.swaps.share(Role::System);
        job.swaps.share(role);
        job.swaps.expect(role);
    }
    if job.swaps.use_one_drive() {
        job.swaps.alternate();
    }
}

impl FileCopy {
    fn end(&mut self, role: Role) -> &mut End {
        if role == Role::Source { &mut self.source } else { &mut self.destination }
    }

    fn size(&self) -> u32 {
        self.source.handle.as_ref().map_or(0, |source| source.fcb.eof())
    }

    /// Settles a file's drive: the one in its filespec, the one before both filespecs, or the one where opening
    /// it now finds it.
    fn find_drive(&mut self, job: &mut Job<'_>, role: Role) -> Flow {
        let spec = &mut self.end(role).spec;
        let colon = spec.iter().position(|&byte| byte == b':');
        let system_leaves = job.swaps.takes_turns(Role::System);
        let drive = match (colon, job.swaps.alternates()) {
            (Some(_), true) => return Err(DosError::ILLEGAL_DRIVE.into()),
            (Some(colon), false) => {
                let drive =
                    Drive(scan::decimal(&mut Args::new(&spec[colon + 1..], Origin::Program))?);
                job.dos().select(drive)?;
                if drive == Drive(0) && system_leaves {
                    job.swaps.share(role);
                }
                drive
            }
            (None, true) => {
                let drive = job.swaps.drive(role)?;
                spec.extend(format!(":{}", drive.0).bytes());
                if drive == Drive(0) {
                    job.swaps.share(Role::System);
                }
                drive
            }
            (None, false)
                if system_leaves || job.request.has(Word::Spdn) || job.request.has(Word::Dpdn) =>
            {
                return Err(DosError::ILLEGAL_DRIVE.into());
            }
            (None, false) => self.open(job, role)?.fcb.drive(),
        };
        job.swaps.assign(role, drive);
        Ok(())
    }

    fn open(&mut self, job: &mut Job<'_>, role: Role) -> Flow<&mut Handle> {
        let place = |file: &Handle| (file.fcb.drive(), file.fcb.dec());
        let source = self.source.handle.as_ref().map(place);
        let end = self.end(role);
        let handle = match (end.handle.take(), role) {
            (Some(handle), _) => handle,
            (None, Role::Source) => job.dos().open(&SpecText(end.spec.clone()), 0)?,
            (None, _) => {
                let (handle, _) = job.dos().open_or_create(&SpecText(end.spec.clone()), 0)?;
                if source == Some(place(&handle)) && !job.swaps.alternates() {
                    return job.fail("SOURCE & DEST SAME FILE");
                }
                handle
            }
        };
        Ok(end.handle.insert(handle))
    }
}

impl Transfer for FileCopy {
    type Item = Block;

    fn read(&mut self, job: &mut Job<'_>) -> Flow<Option<Block>> {
        let file = self.open(job, Role::Source)?;
        let block = transfer::read(job.dos(), file)
            .or_else(|error| give_up(job, Action::Reading, file, error))?;
        if block.is_none() {
            let entry = job.dos().file(file)?.entry()?;
            self.date = job.volume(Role::Source)?.file_date(&entry);
        }
        Ok(block)
    }

    fn write(&mut self, job: &mut Job<'_>, batch: Vec<Block>) -> Flow {
        let size = self.size();
        let file = self.open(job, Role::Destination)?;
        for block in &batch {
            if transfer::next_sector(file) == 0 {
                transfer::reserve(job.dos(), file, size)?;
            }
            transfer::write(job.dos(), file, block)
                .or_else(|error| give_up(job, Action::Writing, file, error))?;
        }
        Ok(())
    }
}

fn give_up<T>(job: &mut Job<'_>, action: Action, file: &Handle, error: DosError) -> Flow<T> {
    job.locate(&Fault { action, sector: transfer::next_sector(file), file: None, error })?;
    Err(error.into())
}
