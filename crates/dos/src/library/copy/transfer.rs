//! Moving sectors in the original's batches, which decide how often disks are swapped.

use newdos_fs::{DosError, FcbFlag, Growth, Handle, Model, SECTOR_SIZE};

use crate::library::diskette::{Block, Job, Role};
use crate::{Dos, Flow, State};

/// Where the original's buffer begins, if it has no list of files to keep there.
const BUFFER_START: usize = 0x5D16;
/// Where it ends under DOS-CALL, which leaves the calling program's memory alone. Otherwise it ends at HIMEM.
const CALLED_BUFFER_END: u16 = 0x6FFF;
/// The bytes that it spends on each sector, and on each file of a copy by file.
const PER_SECTOR: usize = SECTOR_SIZE + 2;
const PER_FILE: usize = 3;

/// The two halves of a copy.
pub(super) trait Transfer {
    /// A sector, and whatever is needed to write it.
    type Item;

    /// Reads the next sector, with the source mounted.
    fn read(&mut self, job: &mut Job<'_>) -> Flow<Option<Self::Item>>;

    /// Writes some sectors, with the destination mounted.
    fn write(&mut self, job: &mut Job<'_>, batch: Vec<Self::Item>) -> Flow;
}

/// Copies everything. `files` is the number of files in a copy by file.
pub(super) fn run(job: &mut Job<'_>, transfer: &mut impl Transfer, files: usize) -> Flow {
    let dos = job.dos();
    let end = if dos.is(State::DosCall) { CALLED_BUFFER_END } else { dos.himem() };
    let capacity =
        (usize::from(end).saturating_sub(BUFFER_START + PER_FILE * files) / PER_SECTOR).max(1);
    loop {
        job.mount(Role::Source)?;
        let mut batch = Vec::new();
        while batch.len() < capacity
            && let Some(item) = transfer.read(job)?
        {
            batch.push(item);
        }
        job.heed_operator()?;
        let finished = batch.len() < capacity;
        // Only the Model III asks for the destination when it has nothing left to write.
        if !batch.is_empty() || job.dos().model() == Model::Three {
            job.mount(Role::Destination)?;
            transfer.write(job, batch)?;
        }
        if finished {
            return Ok(());
        }
    }
}

/// The sector of a file that is read or written next.
pub(super) fn next_sector(file: &Handle) -> u32 {
    file.fcb.position() / SECTOR_SIZE as u32
}

/// Reads a file's next sector, or `None` at its end.
pub(super) fn read(dos: &mut Dos, file: &mut Handle) -> Result<Option<Block>, DosError> {
    file.buffer = [0; SECTOR_SIZE];
    match dos.file(file)?.read_sector() {
        Err(DosError::END_OF_FILE | DosError::PAST_END_OF_FILE) => Ok(None),
        Err(DosError::MARKED_SECTOR) => Ok(Some(Block { data: file.buffer, marked: true })),
        outcome => outcome.map(|()| Some(Block { data: file.buffer, marked: false })),
    }
}

/// Gives a file just the granules for `size` bytes before any is written, so that a full disk shows at once.
pub(super) fn reserve(dos: &mut Dos, file: &mut Handle, size: u32) -> Result<(), DosError> {
    file.growth = Growth::Exact;
    dos.file(file)?.reserve((size.saturating_sub(1) / SECTOR_SIZE as u32) as u16)
}

/// Writes a file's next sector.
pub(super) fn write(dos: &mut Dos, file: &mut Handle, block: &Block) -> Result<(), DosError> {
    file.buffer = block.data;
    file.fcb.set(FcbFlag::WritesMark, block.marked);
    dos.file(file)?.write_sector()
}

/// Passes over a sector that could not be read or written.
pub(super) fn skip(dos: &mut Dos, file: &mut Handle) -> Result<(), DosError> {
    let position = file.fcb.position() + SECTOR_SIZE as u32;
    dos.file(file)?.go_to(position)
}
