//! Form 6: copying a whole disk, file by file.

use newdos_fs::format::FormatError;
use newdos_fs::{Dec, DosError, Fcb, FileName, Geometry, Handle, System};

use super::choose::{self, Chosen};
use super::list_file::ListFile;
use super::place;
use super::transfer::{self, Transfer};
use crate::Flow;
use crate::library::diskette::{Action, Block, Destination, Fault, Job, Reply, Role, Word};

/// A file whose entry is ready on the destination.
#[derive(Clone, Copy)]
struct Placed {
    name: FileName,
    from: Dec,
    to: Dec,
}

impl Placed {
    /// `None` for a file with no sectors to move.
    fn new(file: &Chosen, to: Dec) -> Option<Self> {
        (file.entry.size() > 0).then(|| Self { name: file.entry.name(), from: file.dec, to })
    }
}

struct FileCopies {
    /// The files not begun yet.
    waiting: std::vec::IntoIter<Placed>,
    reading: Option<(Placed, Handle)>,
    /// The slot being written, and its file unless there was no room for that.
    writing: Option<(Dec, Option<Handle>)>,
}

impl FileCopies {
    fn new(files: impl IntoIterator<Item = Placed>) -> Self {
        Self { waiting: Vec::from_iter(files).into_iter(), reading: None, writing: None }
    }
}

pub(super) fn copy(
    job: &mut Job<'_>,
    destination: &mut Destination,
    list: Option<ListFile>,
) -> Flow {
    destination.prepare_for_files(job)?;
    if list.is_some() {
        job.mount(Role::System)?;
    }
    let names = list.map(|list| list.names(job)).transpose()?;
    job.mount(Role::Source)?;
    let mut files = choose::choose(job, names.as_deref())?;
    if files.is_empty() {
        return Ok(());
    }
    let source = *job.volume(Role::Source)?.geometry();
    if job.dos().drives.is_folder(destination.drive) {
        return copy_to_folder(job, &source, &mut files);
    }
    enter(job, &source, &mut files)?;
    job.mount(Role::Source)?;
    if files.iter().all(|file| file.copy.is_none()) {
        return Ok(());
    }
    job.computer.show_line("COPYING")?;
    let placed = files.iter().filter_map(|file| Placed::new(file, file.copy?));
    transfer::run(job, &mut FileCopies::new(placed), files.len())
}

/// Reads each file whole before making its entry, so that a copy that ends early spoils no file of the host's.
fn copy_to_folder(job: &mut Job<'_>, source: &Geometry, files: &mut [Chosen]) -> Flow {
    job.computer.show_line("COPYING")?;
    for file in files {
        let name = file.entry.name();
        if job.request.has(Word::Dfo) {
            job.mount(Role::Destination)?;
            if job.volume_for(Role::Destination, name)?.find(name).is_err() {
                continue;
            }
        }
        job.mount(Role::Source)?;
        let mut copy = FileCopies::new(Placed::new(file, file.dec));
        let blocks = std::iter::from_fn(|| copy.read(job).transpose()).collect::<Flow<Vec<_>>>()?;
        job.mount(Role::Destination)?;
        job.volume_for(Role::Destination, name)?;
        enter(job, source, std::slice::from_mut(file))?;
        job.mount(Role::Destination)?;
        let placed = blocks
            .into_iter()
            .filter_map(|(placed, block)| Some((Placed { to: file.copy?, ..placed }, block)));
        copy.write(job, placed.collect())?;
    }
    Ok(())
}

/// Makes the files' entries, visiting the disks in the original's order.
fn enter(job: &mut Job<'_>, source: &Geometry, files: &mut [Chosen]) -> Flow {
    let (fresh, only_existing) = (job.request.has(Word::Fmt), job.request.has(Word::Dfo));
    job.mount(Role::Destination)?;
    if !fresh {
        place::reuse_entries(job.volume(Role::Destination)?, files)?;
    }
    if !only_existing && source.system == System::Newdos {
        match place::keep_slots(job.volume(Role::Destination)?, files, source, fresh) {
            Ok(()) => {}
            Err(FormatError::Disk(error)) => return Err(error.into()),
            Err(_) => {
                let why = "the system's modules keep their distance from the directory, and do not fit around this one; \
            change DDSL, or format first and copy with NFMT if the disk need not boot";
                return job.fail_on_gat(why);
            }
        }
    }
    job.mount(Role::System)?;
    if !only_existing && files.iter().any(|file| file.copy.is_none()) {
        job.mount(Role::Source)?;
        job.mount(Role::Destination)?;
        for file in files.iter_mut().filter(|file| file.copy.is_none()) {
            place::find_slot(job.volume(Role::Destination)?, file)?;
        }
    }
    Ok(())
}

/// Opens the file in a slot, whatever its passwords.
fn open(job: &mut Job<'_>, role: Role, dec: Dec) -> Result<Handle, DosError> {
    let (drive, entry) = (job.swaps.drive(role)?, job.volume(role)?.entry(dec)?);
    Fcb::open(drive, dec, &entry, None, 0).map(Handle::new)
}

/// Opens a file on the destination and allocates it. If there is no room it is left empty, and the copy goes on.
fn begin(job: &mut Job<'_>, file: Placed) -> Flow<Option<Handle>> {
    let mut handle = open(job, Role::Destination, file.to)?;
    handle.fcb.forget_attributes();
    let size = handle.fcb.eof();
    match transfer::reserve(job.dos(), &mut handle, size) {
        Ok(()) => Ok(Some(handle)),
        Err(DosError::DISK_FULL | DosError::DIRECTORY_FULL) if !job.request.has(Word::Ndmw) => {
            let volume = job.volume(Role::Destination)?;
            let mut entry = volume.entry(file.to)?;
            entry.set_size(0);
            volume.write_entry(file.to, &entry)?;
            job.show_file("DISK FULL - ", file.name).map(|()| None)
        }
        Err(error) => job.show_file("WITHIN FILE  ", file.name).and(Err(error.into())),
    }
}

/// Reports a disk error. True if the operator has the sector passed over.
fn passes_over(
    job: &mut Job<'_>,
    action: Action,
    file: Placed,
    handle: &mut Handle,
    error: DosError,
) -> Flow<bool> {
    let fault =
        Fault { action, sector: transfer::next_sector(handle), file: Some(file.name), error };
    let proceed = job.recover(&fault)? == Reply::Proceed;
    if proceed {
        transfer::skip(job.dos(), handle)?;
    }
    Ok(proceed)
}

impl Transfer for FileCopies {
    type Item = (Placed, Block);

    fn read(&mut self, job: &mut Job<'_>) -> Flow<Option<Self::Item>> {
        loop {
            let Some((file, handle)) = &mut self.reading else {
                let Some(file) = self.waiting.next() else { return Ok(None) };
                self.reading = Some((file, open(job, Role::Source, file.from)?));
                continue;
            };
            match transfer::read(job.dos(), handle) {
                Ok(Some(block)) => return Ok(Some((*file, block))),
                Ok(None) => self.reading = None,
                Err(error) => {
                    if passes_over(job, Action::Reading, *file, handle, error)? {
                        return Ok(Some((*file, Block { data: handle.buffer, marked: false })));
                    }
                }
            }
        }
    }

    fn write(&mut self, job: &mut Job<'_>, batch: Vec<Self::Item>) -> Flow {
        for (file, block) in batch {
            if self.writing.as_ref().is_none_or(|(dec, _)| *dec != file.to) {
                self.writing = Some((file.to, begin(job, file)?));
            }
            while let Some((_, Some(handle))) = &mut self.writing
                && let Err(error) = transfer::write(job.dos(), handle, &block)
                && !passes_over(job, Action::Writing, file, handle, error)?
            {}
        }
        Ok(())
    }
}
