//! SYSTEM: edit and list a disk's options.

use newdos_fs::format::{Flag, Number, SystemSector};
use newdos_fs::{DosError, Drive, Model};

use crate::syntax::Args;
use crate::{Computer, Dos, Flow};

/// The system sector that SYSTEM or PDRIVE works on.
pub(super) struct Settings {
    pub(super) drive: Drive,
    pub(super) sector: SystemSector,
    /// Drive 0 is no system disk, so the DOS's own settings stand in for the disk's.
    built_in: bool,
}

impl Settings {
    /// Reads `[password:]drive`, and then that disk's system sector.
    pub(super) fn open(dos: &mut Dos, args: &mut Args) -> Result<Self, DosError> {
        let (password, drive) = args.password_and_drive()?;
        if drive == Drive(0) && dos.system_sector(drive).is_none() {
            return Ok(Self { drive, sector: dos.built_in.clone(), built_in: true });
        }
        dos.require_newdos(drive, "a table of options")?;
        let bytes = dos.unlocked_volume(password, drive)?.read_sector(SystemSector::LOCATION)?;
        if let Some(what) = dos.drives.trackless(drive) {
            dos.drives.note(format!(
                "drive {} is {what}, which has no options or PDRIVE table to edit",
                drive.0
            ));
            return Err(DosError::ILLEGAL_FUNCTION);
        }
        Ok(Self { drive, sector: SystemSector::from_bytes(bytes), built_in: false })
    }

    pub(super) fn save(&self, dos: &mut Dos) -> Result<(), DosError> {
        if self.built_in {
            dos.built_in = self.sector.clone();
            return Ok(());
        }
        dos.volume(self.drive)?.write_sector(SystemSector::LOCATION, self.sector.bytes())
    }
}

#[derive(Clone, Copy)]
enum Setting {
    Flag(Flag),
    Number(Number),
}

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let dos = computer.dos();
    let options = options(dos.model());
    let mut settings = Settings::open(dos, args)?;
    let sector = &mut settings.sector;
    let changing = !args.at_end();
    while args.separator()? {
        let option = args.keyword(&options)?;
        if !args.eat("=") {
            return Err(DosError::BAD_PARAMETER.into());
        }
        match option {
            Setting::Flag(flag) => sector.set_flag(flag, args.yes_or_no()?),
            Setting::Number(number) => {
                let value = Some(args.wrapping_number()?).filter(|&value| value <= number.max());
                sector.set_number(number, value.ok_or(DosError::BAD_PARAMETER)?);
            }
        }
    }
    if changing {
        if !(1..=4).contains(&sector.number(Number::Drives)) {
            sector.set_number(Number::Drives, 1);
        }
        settings.save(dos)?;
    }
    let listed: Vec<_> = options
        .iter()
        .map(|&(code, option)| format!("{code}={}", value(&settings.sector, option)))
        .collect();
    computer.show_line(format!("\r{}", listed.join(",")))
}

/// A model's options, in the order of their codes.
fn options(model: Model) -> Vec<(&'static str, Setting)> {
    let flags = Flag::ALL
        .iter()
        .filter(|flag| flag.exists_on(model))
        .map(|&flag| (flag.code(), Setting::Flag(flag)));
    let numbers = Number::ALL.iter().map(|&number| (number.code(), Setting::Number(number)));
    let mut options: Vec<_> = flags.chain(numbers).collect();
    options.sort_by_key(|&(code, _)| code);
    options
}

fn value(sector: &SystemSector, option: Setting) -> String {
    match option {
        Setting::Flag(flag) => if sector.flag(flag) { "Y" } else { "N" }.to_owned(),
        Setting::Number(number) => match sector.number(number) {
            // Only a four-digit number that begins with a letter gets a leading zero.
            value @ 0xA000.. => format!("{value}/0{value:X}H"),
            value => format!("{value}/{value:X}H"),
        },
    }
}
