//! Form 6: copying a whole disk, file by file.

use newdos_fs::format::FormatError;
use newdos_fs::{Attribute, Dec, DosError, FileName, Geometry, Handle, System};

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
    let is_foreign = job.dos().drives.system(destination.drive) != System::Newdos;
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
        return copy_singly(job, &mut files, |job, file, blocks| {
            store_in_folder(job, &source, file, blocks)
        });
    }
    if is_foreign {
        files.retain(|file| !file.entry.has(Attribute::System));
        return copy_singly(job, &mut files, store_by_its_rules);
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

/// Reads each file whole before `store` makes its entry, so that a copy that ends early spoils no file.
fn copy_singly(
    job: &mut Job<'_>,
    files: &mut [Chosen],
    store: impl Fn(&mut Job<'_>, &mut Chosen, Vec<(Placed, Block)>) -> Flow,
) -> Flow {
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
        store(job, file, blocks)?;
    }
    Ok(())
}

fn store_in_folder(
    job: &mut Job<'_>,
    source: &Geometry,
    file: &mut Chosen,
    blocks: Vec<(Placed, Block)>,
) -> Flow {
    enter(job, source, std::slice::from_mut(file))?;
    job.mount(Role::Destination)?;
    let placed = blocks
        .into_iter()
        .filter_map(|(placed, block)| Some((Placed { to: file.copy?, ..placed }, block)));
    FileCopies::new([]).write(job, placed.collect())
}

/// Another DOS has its own slots and entries, so the file is written there as any new one is.
fn store_by_its_rules(job: &mut Job<'_>, file: &mut Chosen, blocks: Vec<(Placed, Block)>) -> Flow {
    let bytes = blocks.into_iter().flat_map(|(_, block)| block.data);
    let bytes: Vec<u8> = bytes.take(file.entry.size() as usize).collect();
    let (name, volume) = (file.entry.name(), job.volume(Role::Destination)?);
    let stored = volume.write_file(name, &bytes).and_then(|dec| {
        let mut entry = volume.entry(dec)?;
        entry.set_record_length(file.entry.record_length() as u8);
        entry.set(Attribute::Invisible, file.entry.has(Attribute::Invisible));
        volume.write_entry(dec, &entry)?;
        file.date.map_or(Ok(()), |date| volume.set_file_date(dec, Some(date)))
    });
    stored.or_else(|error| report_no_room(job, name, error))
}

/// A file that does not fit is only reported, unless nobody is there to see that. Any other error ends the copy.
fn report_no_room(job: &mut Job<'_>, name: FileName, error: DosError) -> Flow {
    if [DosError::DISK_FULL, DosError::DIRECTORY_FULL].contains(&error)
        && !job.request.has(Word::Ndmw)
    {
        job.show_file("DISK FULL - ", name)
    } else {
        job.show_file("WITHIN FILE  ", name).and(Err(error.into()))
    }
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
    let drive = job.swaps.drive(role)?;
    job.volume(role)?.open(drive, dec, None, 0).map(Handle::new)
}

/// Opens a file on the destination and allocates it. If there is no room it is left empty, and the copy goes on.
fn begin(job: &mut Job<'_>, file: Placed) -> Flow<Option<Handle>> {
    let mut handle = open(job, Role::Destination, file.to)?;
    handle.fcb.forget_attributes();
    let size = handle.fcb.eof();
    let Err(error) = transfer::reserve(job.dos(), &mut handle, size) else {
        return Ok(Some(handle));
    };
    report_no_room(job, file.name, error)?;
    let volume = job.volume(Role::Destination)?;
    let mut entry = volume.entry(file.to)?;
    entry.set_size(0);
    volume.write_entry(file.to, &entry)?;
    Ok(None)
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
