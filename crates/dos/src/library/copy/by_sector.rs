//! Form 5: copying a whole disk, sector by sector.

use newdos_fs::format::{self, SystemSector};
use newdos_fs::pdrive::{self, Pdrive};
use newdos_fs::{DosError, Geometry, Granule, Model, RelativeSector, System, Volume};
use newdos_image::Image;

use super::transfer::{self, Transfer};
use crate::Flow;
use crate::library::diskette::{
    Action, Block, Destination, Fault, Job, Reply, Role, Word, same_tracks,
};

/// In a boot sector: how it begins, and then the directory's lump.
const BOOT_START: [u8; 2] = [0x00, 0xFE];
const DIRECTORY_LUMP: usize = 2;

struct SectorCopy<'a> {
    image: Image,
    source: Geometry,
    /// The source's file system, if it is this DOS's. It knows the directory's sectors even if they lost their marks.
    volume: Option<Volume>,
    destination: &'a Destination,
    next: u32,
    end: u32,
}

pub(super) fn copy(job: &mut Job<'_>, destination: &mut Destination) -> Flow {
    job.require_disk(Role::Source)?;
    let (drive, exact) = (job.swaps.drive(Role::Source)?, job.request.has(Word::Bdu));
    let (image, found) = (job.dos().drives.image(drive)?, job.dos().drives.geometry(drive));
    let volume = found
        .filter(|found| found.system == System::Newdos)
        .map(|_| job.volume(Role::Source).cloned())
        .transpose()?;
    let source = source_shape(job, found)?;
    check_fit(job, &source, destination)?;

    borrow_loader(destination, &image, &source);
    destination.prepare(job, found.map(|found| found.directory()))?;
    if job.request.has(Word::Nfmt) {
        // Only now is the destination's own shape known.
        check_fit(job, &source, destination)?;
        borrow_loader(destination, &image, &source);
    }

    job.computer.show_line("COPYING")?;
    let end = source.sectors().min(destination.geometry().sectors());
    let mut copy = SectorCopy { image, source, volume, destination, next: 0, end };
    transfer::run(job, &mut copy, 0)?;
    job.mount(Role::Destination)?;
    destination.verify(job, RelativeSector(source.sectors()))?;
    if exact { Ok(()) } else { update_gat(job, &source, destination) }
}

/// The shape that the source was found to have, or if none was, the one in its PDRIVE entry. An entry that SPDN
/// names gives its track count to a disk that it can read.
fn source_shape(job: &mut Job<'_>, found: Option<Geometry>) -> Flow<Geometry> {
    let entry = job.entry(Role::Source)?.geometry();
    let mut shape = found.unwrap_or(entry);
    if job.request.has(Word::Spdn) && same_tracks(&shape, &entry) {
        shape.tracks = entry.tracks;
    }
    shape.tracks = job.request.source.tracks.unwrap_or(shape.tracks);
    if pdrive::check_lumps(&shape).is_ok() { Ok(shape) } else { job.fail_on_shape() }
}

/// The source's own loader is the better one, if it can find its way on the destination's tracks.
fn borrow_loader(destination: &mut Destination, image: &Image, source: &Geometry) {
    let (boot, _) = Block::read(image, source, RelativeSector(0));
    if boot.data.starts_with(&BOOT_START) && same_tracks(source, destination.geometry()) {
        destination.formatter.use_loader(&boot.data);
    }
}

/// Unless BDU is given, the source's directory must be able to describe the destination.
fn check_fit(job: &mut Job<'_>, source: &Geometry, destination: &Destination) -> Flow {
    let target = destination.geometry();
    if job.request.has(Word::Bdu) {
        return Ok(());
    }
    // The Model I overlooks another lump size on a disk of the same size, and finds out when it has copied.
    let overlooked = job.dos().model() == Model::One && target.granules() == source.granules();
    if target.granules() < source.granules()
        || target.granules_per_lump != source.granules_per_lump && !overlooked
    {
        job.require_disk(Role::Destination)?;
        let way = match Pdrive::describing(source, job.dos().model()) {
            Ok(entry) if source.system == System::Newdos => {
                format!(
                    "add CBF to copy by file, or first type PDRIVE 0,{},{entry},A",
                    destination.drive.0
                )
            }
            _ => "add CBF to copy by file".to_owned(),
        };
        let why = format!(
            "a copy by sector needs a destination as large as the source, with the same GPL; {way}"
        );
        return job.refuse(DosError::INCOMPATIBLE_DISKS, &why);
    }
    if source.system != System::Newdos || destination.entry.has_letter(b'M') {
        job.computer
            .notice("another DOS's disk can be copied by file, with CBF, or exactly, with BDU");
        return job.fail_on_shape();
    }
    Ok(())
}

/// Gives the copy its label, and the granules that the source did not have.
fn update_gat(job: &mut Job<'_>, source: &Geometry, destination: &Destination) -> Flow {
    if source.granules_per_lump != destination.geometry().granules_per_lump {
        return Err(DosError::DIRECTORY_READ.into());
    }
    let (directory_lump, directory_sectors) = (source.directory_lump, source.directory_sectors);
    let geometry = Geometry { directory_lump, directory_sectors, ..*destination.geometry() };
    if geometry.directory().start.0 >= source.sectors() {
        return Err(DosError::DIRECTORY_READ.into());
    }
    let (image, model) = (destination.image(job)?, job.dos().model());
    job.dos().drives.replace(destination.drive, image, Some(geometry))?;

    let label = job.request.label;
    let volume = job.volume(Role::Destination)?;
    let mut gat = volume.gat()?;
    label.write_to(&mut gat);
    if model == Model::Three {
        format::drop_lockout_map(&mut gat, source, &geometry);
    }
    format::open_granules(&mut gat, &geometry, Granule(source.granules()));
    Ok(volume.write_gat(&gat)?)
}

impl SectorCopy<'_> {
    /// Makes the boot sectors and the system sector describe the destination.
    fn adapt(&self, sector: RelativeSector, block: &mut Block) {
        if sector < SystemSector::LOCATION {
            block.data = *self.destination.formatter.boot_sector();
            block.data[DIRECTORY_LUMP] = self.source.directory_lump.0;
        } else if sector == SystemSector::LOCATION {
            let mut settings = SystemSector::from_bytes(block.data);
            if settings.has_signature() {
                settings.set_pdrive(0, &self.destination.system_sector().pdrive(0));
                block.data = *settings.bytes();
            }
        }
    }
}

impl Transfer for SectorCopy<'_> {
    type Item = (RelativeSector, Block);

    fn read(&mut self, job: &mut Job<'_>) -> Flow<Option<Self::Item>> {
        if self.next == self.end {
            return Ok(None);
        }
        let sector = RelativeSector(self.next);
        let mut block = loop {
            let (block, error) = Block::read(&self.image, &self.source, sector);
            let Some(error) = error else { break block };
            if job.recover(&Fault {
                action: Action::Reading,
                sector: sector.0,
                file: None,
                error,
            })? == Reply::Proceed
            {
                break block;
            }
        };
        if let Some(volume) = &self.volume {
            block.marked = volume.is_marked(sector);
        }
        if !job.request.has(Word::Bdu) {
            self.adapt(sector, &mut block);
        }
        self.next += 1;
        Ok(Some((sector, block)))
    }

    fn write(&mut self, job: &mut Job<'_>, batch: Vec<Self::Item>) -> Flow {
        let Destination { drive, formatter, .. } = self.destination;
        let mut rest = &batch[..];
        while !rest.is_empty() {
            let mut image = self.destination.image(job)?;
            let drives = &mut job.dos().drives;
            let writable = !drives.is_read_only(*drive);
            let failure = rest.iter().enumerate().find_map(|(index, (sector, block))| {
                let write = || {
                    block.write(
                        &mut image,
                        formatter.geometry(),
                        *sector,
                        formatter.directory_mark(),
                    )
                };
                let outcome = writable.then(write).unwrap_or(Err(DosError::WRITE_PROTECTED));
                outcome.err().map(|error| {
                    (index, Fault { action: Action::Writing, sector: sector.0, file: None, error })
                })
            });
            if writable {
                drives.replace(*drive, image, None)?;
            }
            let Some((index, fault)) = failure else { break };
            rest = &rest[index + usize::from(job.recover(&fault)? == Reply::Proceed)..];
        }
        Ok(())
    }
}
