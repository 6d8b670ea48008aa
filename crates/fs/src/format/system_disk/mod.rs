//! Making a disk that boots, from a NEWDOS/80 system disk.

mod slots;
#[cfg(test)]
mod tests;

use newdos_image::{Address, Density, Image};

use super::{Flag, FormatError, Formatter, Label, SystemSector};
use crate::pdrive::{Field, Pdrive};
use crate::{
    Attribute, Dec, DosError, Drive, Entry, File, FileName, Geometry, Growth, Handle, Model,
    SectorData, System, Volume,
};
pub use slots::{keep_slots, without_extents};

/// It is no system file, but its overlays are.
const BASIC: FileName = FileName(*b"BASIC   CMD");

/// In a PDRIVE entry's interface letters: the Model I's two doublers.
const PERCOM: u16 = 1 << (b'C' - b'A');
const LNW: u16 = 1 << (b'E' - b'A');

/// Why no disk that boots was made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SystemDiskError {
    /// The disk that was given has no system on it.
    #[error("is not a NEWDOS/80 2.0 system floppy: {0}")]
    NoSystem(&'static str),
    /// One of its files cannot be read.
    #[error("{0} cannot be read: {1}")]
    Damaged(FileName, DosError),
    /// The model's ROM would not find the new disk's boot sector.
    #[error(
        "the system is for the Model {}, which boots only from a track 0 in {} density",
        if *.0 == Model::One { "I" } else { "III" },
        if *.0 == Model::One { "single" } else { "double" }
    )]
    Unbootable(Model),
    /// There is no room for the system's modules, each in one piece.
    #[error("the system does not fit: the disk is too small, or DDSL leaves no room for SYS0/SYS")]
    NoRoom,
    /// The disk cannot be formatted.
    #[error(transparent)]
    Format(#[from] FormatError),
}

/// A file of the system, read whole. A module may run on past its EOF byte, so these are its sectors.
struct Module {
    dec: Dec,
    entry: Entry,
    sectors: Vec<SectorData>,
}

/// What makes a disk boot: the system's files, its options and its PDRIVE table.
pub struct SystemDisk {
    geometry: Geometry,
    settings: SystemSector,
    modules: Vec<Module>,
}

impl SystemDisk {
    /// Reads the system from a disk that boots: its system files, and BASIC/CMD.
    ///
    /// # Errors
    /// If the disk is no NEWDOS/80 system disk, or one of those files is damaged.
    pub fn new(volume: &Volume) -> Result<Self, SystemDiskError> {
        let geometry = *volume.geometry();
        if geometry.system != System::Newdos || geometry.is_hard_disk() {
            return Err(SystemDiskError::NoSystem("it is another DOS's disk, or a hard disk"));
        }
        let is_wanted = |(dec, entry): &(Dec, Entry)| {
            ![Dec::BOOT, Dec::DIRECTORY].contains(dec)
                && (entry.has(Attribute::System) || entry.name() == BASIC)
        };
        let mut source = volume.clone();
        let read = |(dec, entry): (Dec, Entry)| match read_sectors(&mut source, dec, &entry) {
            Ok(sectors) => Ok(Module { dec, entry, sectors }),
            Err(error) => Err(SystemDiskError::Damaged(entry.name(), error)),
        };
        let modules = volume.files().filter(is_wanted).map(read).collect::<Result<Vec<_>, _>>()?;
        if !modules.iter().any(|module| module.dec == slots::SYS0 && !module.sectors.is_empty()) {
            return Err(SystemDiskError::NoSystem("it has no SYS0/SYS"));
        }
        let settings = volume.read_sector(SystemSector::LOCATION).map(SystemSector::from_bytes);
        let settings = settings.ok().filter(SystemSector::has_signature);
        let settings = settings.ok_or(SystemDiskError::NoSystem("it has no SYSTEM options"))?;
        Ok(Self { geometry, settings, modules })
    }

    /// The model that the system is for.
    pub fn model(&self) -> Model {
        self.geometry.boots_on()
    }

    /// Formats `image`, and puts the system on it as COPY with CBF and FMT would. Where that has no room for the
    /// modules around the directory, they go at the start of the disk.
    ///
    /// The new disk has the system's options and PDRIVE table, in which drive 0 has the new shape.
    ///
    /// # Errors
    /// If the model cannot boot from a disk of this shape, the system does not fit, or as [`Volume::format`].
    pub fn format(
        &self,
        mut image: Image,
        geometry: Geometry,
        label: &Label,
    ) -> Result<Volume, SystemDiskError> {
        let model = self.model();
        if geometry.system != System::Newdos {
            return Err(FormatError::OtherSystem.into());
        } else if geometry.boots_on() != model {
            return Err(SystemDiskError::Unbootable(model));
        }
        let settings = self.settings_for(&geometry)?;
        let always_f8 = settings.flag(Flag::DirectoryMarkF8);
        let formatter = Formatter::new(settings.pdrive(0), model, settings, always_f8);
        formatter.lay_disk(&mut image).map_err(FormatError::from)?;
        formatter.initialize(&mut image, label)?;
        let (sector, density) =
            if model == Model::One { (0, Density::Single) } else { (1, Density::Double) };
        if image.read(Address { cylinder: 0, side: 0, sector }, density).is_none() {
            return Err(SystemDiskError::Unbootable(model));
        }
        let mut volume = Volume::new(image, *formatter.geometry());
        self.copy_to(&mut volume).map_err(|error| match error {
            FormatError::GatOverflow => SystemDiskError::NoRoom,
            other => other.into(),
        })?;
        Ok(volume)
    }

    /// The system sector, with the new disk in drive 0. The drive keeps its step rate, and the computer its doubler.
    fn settings_for(&self, geometry: &Geometry) -> Result<SystemSector, FormatError> {
        let (model, mut settings) = (self.model(), self.settings.clone());
        let mut entry = Pdrive::describing(geometry, model)?;
        entry.set(Field::StepRate, settings.pdrive(0).get(Field::StepRate) & 3);
        let letters = entry.get(Field::Interface);
        let has_lnw = (0..SystemSector::PDRIVES).any(|at| settings.pdrive(at).has_letter(b'E'));
        if has_lnw && letters & PERCOM != 0 {
            entry.set(Field::Interface, letters & !PERCOM | LNW);
        }
        // An entry that is faulty, or is for another controller, would stop the boot.
        for index in 0..SystemSector::PDRIVES {
            let mut pair = [entry, settings.pdrive(index)];
            if index == 0 || !Pdrive::derive_table(&mut pair, model) || !pair[1].is_valid() {
                settings.set_pdrive(index, &entry);
            }
        }
        settings.derive_pdrives(model);
        Ok(settings)
    }

    fn copy_to(&self, volume: &mut Volume) -> Result<(), FormatError> {
        let hashed = |module: &Module| (module.dec, module.entry.name().hash_code(), module.entry);
        let files: Vec<_> = self.modules.iter().map(hashed).collect();
        let empty = volume.clone();
        let kept = keep_slots(volume, &files, Some(&self.geometry)).or_else(|_| {
            *volume = empty;
            let target = *volume.geometry();
            keep_slots(volume, &slots::packed(&files, &target), Some(&target))
        })?;
        for Module { dec, entry, sectors } in &self.modules {
            let dec = if kept.contains(dec) {
                *dec
            } else {
                volume.add_file(&without_extents(*entry))?
            };
            let mut handle = Handle::new(volume.open(Drive(0), dec, None, 0)?);
            handle.fcb.forget_attributes();
            handle.growth = Growth::Exact;
            let mut file = File::new(volume, &mut handle);
            for sector in sectors {
                file.handle().buffer = *sector;
                file.write_sector()?;
            }
        }
        Ok(())
    }
}

fn read_sectors(volume: &mut Volume, dec: Dec, entry: &Entry) -> Result<Vec<SectorData>, DosError> {
    let mut handle = Handle::new(volume.open(Drive(0), dec, None, 0)?);
    let mut file = File::new(volume, &mut handle);
    (0..entry.sectors()).map(|_| file.read_sector().map(|()| file.handle().buffer)).collect()
}

impl Geometry {
    /// The model whose ROM reads the density of this disk's track 0.
    pub fn boots_on(&self) -> Model {
        if (self.density == Density::Single) != self.boot_track { Model::One } else { Model::Three }
    }
}
