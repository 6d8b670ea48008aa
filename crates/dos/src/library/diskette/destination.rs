//! Getting the destination ready: its shape, the questions about what it holds, formatting and verifying.

use std::ops::Range;

use newdos_fs::format::{Flag, FormatError, Formatter, SystemSector};
use newdos_fs::pdrive::{Field, Pdrive};
use newdos_fs::{DosError, Drive, Geometry, Model, RelativeSector, detect};
use newdos_image::{Image, ImageError};

use super::{Action, Block, Fault, Job, Reply, Role, Word, same_tracks};
use crate::Flow;

/// The disk that FORMAT or a whole-disk COPY writes.
pub(in crate::library) struct Destination {
    pub(in crate::library) drive: Drive,
    /// Its PDRIVE entry, with the changes that the command line makes.
    pub(in crate::library) entry: Pdrive,
    pub(in crate::library) formatter: Formatter,
}

impl Destination {
    /// Works out the shape that the disk has or will have.
    pub(in crate::library) fn plan(job: &mut Job<'_>) -> Flow<Self> {
        let (drive, model) = (job.swaps.drive(Role::Destination)?, job.dos().model());
        let mut entry = job.entry(Role::Destination)?;
        // The original keeps only the first part of an active entry, and takes the rest from the system disk.
        let mut rest = job.stored.pdrive(job.request.destination.entry.unwrap_or(drive.0));
        if job.request.has(Word::Nfmt)
            && let Some(found) = job.dos().drives.geometry(drive)
            && !suits(&entry.geometry(), &found, job.request.has(Word::Dpdn))
            && let Ok(described) = Pdrive::describing(&found, model)
            && !described.has_letter(b'M')
        {
            (entry, rest) = (described, described);
        }
        // The table may be the other model's, and its bytes may claim a soundness that they lack.
        let sound =
            [Model::One, Model::Three].into_iter().any(|model| { entry }.derive(model).is_ok());
        for (field, value) in [
            (Field::Tracks, job.request.destination.tracks),
            (Field::DirectoryLump, job.request.directory_lump),
            (Field::DirectoryGranules, job.request.directory_granules),
        ] {
            entry.set(field, value.map_or(entry.get(field), u16::from));
        }
        if !sound || entry.count_lumps().is_err() {
            return job.fail_on_shape();
        }

        let mut bytes = *rest.bytes();
        bytes[..Pdrive::LIVE_SIZE].copy_from_slice(&entry.bytes()[..Pdrive::LIVE_SIZE]);
        let mut system_sector = job.stored.clone();
        system_sector.set_pdrive(0, &Pdrive::from_bytes(bytes));
        let formatter =
            Formatter::new(entry, model, system_sector, job.dos().flag(Flag::DirectoryMarkF8));
        Ok(Self { drive, entry, formatter })
    }

    pub(in crate::library) fn geometry(&self) -> &Geometry {
        self.formatter.geometry()
    }

    /// A copy of the disk's image. A raw dump is given this shape, which its half-written contents may not show.
    pub(in crate::library) fn image(&self, job: &mut Job<'_>) -> Result<Image, DosError> {
        let mut image = job.dos().drives.image(self.drive)?;
        detect::fit(&mut image, self.geometry());
        Ok(image)
    }

    /// The system sector that describes this disk as drive 0.
    pub(in crate::library) fn system_sector(&self) -> &SystemSector {
        self.formatter.system_sector()
    }

    /// Has the disk mounted and approved, and unless NFMT is given, formats it and gives it an empty directory.
    pub(in crate::library) fn prepare_for_files(&mut self, job: &mut Job<'_>) -> Flow {
        let bare = job.request.has(Word::Bdu);
        self.prepare(job, (!bare).then(|| self.geometry().directory()))?;
        if job.request.has(Word::Nfmt) {
            return Ok(());
        }
        self.verify(job, RelativeSector(0))?;
        if bare {
            return Ok(());
        }
        job.computer.show_line("INITIALIZING SYSTEM DATA")?;
        let mut image = self.image(job)?;
        let outcome = self.formatter.initialize(&mut image, &job.request.label);
        job.dos().drives.replace(self.drive, image, outcome.is_ok().then_some(*self.geometry()))?;
        match outcome {
            Ok(()) => Ok(()),
            Err(cause @ FormatError::GatOverflow) => job.fail_on_gat(&cause.to_string()),
            Err(cause) => job.refuse(DosError::WRITE_FAULT, &cause.to_string()),
        }
    }

    /// Has the disk mounted and approved, and formats its tracks unless NFMT is given. Its container must be
    /// able to give the `marked` sectors the directory's mark.
    pub(in crate::library) fn prepare(
        &mut self,
        job: &mut Job<'_>,
        marked: Option<Range<RelativeSector>>,
    ) -> Flow {
        while approve(job, self.drive)? == Reply::Retry {}
        // The operator may have mounted another disk at a question.
        job.mount(Role::Destination)?;
        let format = job.request.has(Word::Fmt);
        if !format && job.request.has(Word::Cbf) {
            return Ok(());
        }
        job.require_disk(Role::Destination)?;
        let mut image = job.dos().drives.image(self.drive)?;
        if format {
            self.format(job, &mut image)?;
        } else {
            *self = Self::plan(job)?;
        }
        let marked = marked
            .into_iter()
            .flat_map(|sectors| (sectors.start.0..sectors.end.0).map(RelativeSector));
        self.formatter.check_marks(&image, marked).or_else(|cause| self.refuse(job, &cause))?;
        if format {
            job.dos().drives.replace(self.drive, image, None)?;
        }
        Ok(())
    }

    /// Reads the disk back from `first` to its end, if the model and its options call for that.
    pub(in crate::library) fn verify(&self, job: &mut Job<'_>, first: RelativeSector) -> Flow {
        let sectors = first.0..self.geometry().sectors();
        if sectors.is_empty()
            || job.dos().model() == Model::One && !job.dos().flag(Flag::VerifyFormat)
        {
            return Ok(());
        }
        job.computer.show_line("VERIFYING ")?;
        let image = self.image(job)?;
        for sector in sectors {
            while let (_, Some(error)) =
                Block::read(&image, self.geometry(), RelativeSector(sector))
                && job.recover(&Fault { action: Action::Verifying, sector, file: None, error })?
                    == Reply::Retry
            {}
        }
        Ok(())
    }

    fn format(&self, job: &mut Job<'_>, image: &mut Image) -> Flow {
        if self.entry.has_letter(b'M') && !job.request.has(Word::Bdu) {
            return job.fail_on_shape();
        }
        if job.swaps.destination_is_source() {
            let why = "the source disk is still in the drive, and formatting would erase it; \
                       type MOUNT and the destination's drive and path when that disk is asked for";
            return job.refuse(DosError::INCOMPATIBLE_DISKS, why);
        }
        job.computer.show_line("FORMATTING")?;
        let Geometry { tracks, first_track, .. } = *self.geometry();
        let outcome = match job.request.first_track {
            Some(first) => {
                let end = first
                    .checked_add(job.request.track_count.unwrap_or(1))
                    .filter(|&end| end <= tracks);
                let end = end.ok_or(DosError::BAD_PARAMETER)?;
                self.formatter
                    .lay_tracks(image, first + first_track..end.saturating_add(first_track))
            }
            None if job.request.has(Word::Rwf) => self.formatter.lay_tracks(image, 0..tracks),
            None => self.formatter.lay_disk(image),
        };
        outcome.or_else(|cause| self.refuse(job, &cause))
    }

    fn refuse(&self, job: &mut Job<'_>, cause: &ImageError) -> Flow {
        if *cause == ImageError::WriteProtected {
            return Err(DosError::WRITE_PROTECTED.into());
        }
        let why = format!("{}: {cause}", job.dos().drives.label(self.drive).unwrap_or_default());
        job.refuse(DosError::INCOMPATIBLE_DISKS, &why)
    }
}

/// Whether a PDRIVE entry's shape may stand for the shape that a disk was found to have. One that was `named`
/// on the command line need only find the sectors.
fn suits(entry: &Geometry, found: &Geometry, named: bool) -> bool {
    same_tracks(entry, found)
        && (named
            || (entry.tracks, entry.granules_per_lump) == (found.tracks, found.granules_per_lump))
}

/// Has the disk mounted, and checks what it holds against the keywords.
fn approve(job: &mut Job<'_>, drive: Drive) -> Flow<Reply> {
    const ROLE: Role = Role::Destination;
    job.mount(ROLE)?;
    if job.request.has(Word::Fmt) {
        job.require_disk(ROLE)?;
    }
    if job.request.has(Word::Y) {
        return Ok(Reply::Proceed);
    }
    if job.dos().drives.trackless(drive).is_none() && job.dos().drives.image(drive)?.is_blank() {
        if job.request.has(Word::N) {
            return Ok(Reply::Proceed);
        }
        job.computer.show_line("UNREADABLE DISKETTE")?;
        return job.ask_about(ROLE);
    }
    let needs_label = job.request.has_any(&[Word::Kdd, Word::Kdn, Word::Odn]);
    let readable = job.dos().drives.geometry(drive).is_some();
    let gat = match (readable || needs_label).then(|| job.volume(ROLE)?.gat()).transpose() {
        Err(error) if needs_label => return Err(error.into()),
        gat => gat.ok().flatten(),
    };
    let old = gat.as_ref().map_or([*b"????????"; 2], |gat| [gat.name(), gat.date()]);
    if job.request.has(Word::N) {
        job.computer.show_line("DISKETTE HAS DATA")?;
        job.show_old_label(ROLE, &old)?;
        return job.ask_about(ROLE);
    }
    let given = job.request.destination.password;
    if job.request.has(Word::Cbf)
        && job.checks_passwords()
        && !gat.is_some_and(|gat| Some(gat.password()) == given)
    {
        job.computer.show(ROLE.name())?;
        return Err(DosError::DISK_ACCESS_DENIED.into());
    }
    if job.request.has(Word::Kdn) {
        job.request.label.name = old[0];
    }
    if job.request.has(Word::Kdd) {
        job.request.label.date = old[1];
    }
    if !job.complain_of_name(ROLE, &old)? {
        if !job.request.has(Word::Ddnd) {
            return Ok(Reply::Proceed);
        }
        job.show_old_label(ROLE, &old)?;
    }
    job.ask_about(ROLE)
}
