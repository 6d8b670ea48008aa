//! PDRIVE: edit, list and activate the table of disk shapes.

use newdos_fs::format::{Number, SystemSector};
use newdos_fs::pdrive::Field;
use newdos_fs::{DosError, Drive};

use super::system::Settings;
use crate::syntax::Args;
use crate::{Computer, Flow, Stop};

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let dos = computer.dos();
    let mut settings = Settings::open(dos, args)?;
    let mut line = Line { args, may_activate: settings.drive == Drive(0), activate: false };
    if line.edit(&mut settings.sector)? {
        settings.sector.derive_pdrives(dos.model());
        settings.save(dos)?;
    }

    let mut table = settings.sector;
    if !list(computer, &mut table)? {
        return Err(Stop::ErrorShown);
    }
    if line.activate {
        let drives = match table.number(Number::Drives) {
            count @ 1..=4 => count as u8,
            _ => 4,
        };
        for (index, active) in (0..drives).zip(&mut computer.dos().pdrives) {
            *active = table.pdrive(index);
        }
    }
    Ok(())
}

/// The rest of the command, in which an A may stand between any two parts.
struct Line<'a> {
    args: &'a mut Args,
    may_activate: bool,
    activate: bool,
}

impl Line<'_> {
    /// Makes the changes that the line asks for. False if it asks for none.
    fn edit(&mut self, table: &mut SystemSector) -> Result<bool, DosError> {
        if !self.has_more()? {
            return Ok(false);
        }
        let index = self.entry_number()?;
        let copied = self.args.eat("=");
        let mut entry = table.pdrive(if copied { self.entry_number()? } else { index });
        let mut changed = copied;
        while self.has_more()? {
            let named = |field: &Field| self.args.eat(&format!("{field}="));
            let field = Field::ALL.into_iter().find(named).ok_or(DosError::BAD_SYNTAX)?;
            entry.set(field, self.value(field)?);
            changed = true;
        }
        table.set_pdrive(index, &entry);
        Ok(changed)
    }

    fn has_more(&mut self) -> Result<bool, DosError> {
        let more = self.args.separator()?;
        if more
            && self.may_activate
            && !self.activate
            && matches!(self.args.rest(), [b'A'] | [b'A', b',' | b' ', ..])
        {
            self.activate = self.args.eat("A");
            return self.args.separator();
        }
        Ok(more)
    }

    fn entry_number(&mut self) -> Result<u8, DosError> {
        Some(self.args.byte()?)
            .filter(|&index| index < SystemSector::PDRIVES)
            .ok_or(DosError::ILLEGAL_DRIVE)
    }

    fn value(&mut self, field: Field) -> Result<u16, DosError> {
        match field {
            Field::Interface => {
                let mut letters = 0;
                while let letter @ b'A'..=b'P' = self.args.peek() {
                    letters |= 1 << (letter - b'A');
                    self.args.advance(1);
                }
                Ok(letters)
            }
            Field::DriveType => match self.args.field(u8::is_ascii_uppercase) {
                [b' '] => Err(DosError::BAD_PARAMETER),
                [letter] => Ok((letter - b'A').into()),
            },
            _ => self.args.byte().map(u16::from),
        }
    }
}

/// Lists the table. False if it has a fault.
fn list(computer: &mut dyn Computer, table: &mut SystemSector) -> Flow<bool> {
    let model = computer.dos().model();
    let mut sound = true;
    for index in 0..SystemSector::PDRIVES {
        let mut entry = table.pdrive(index);
        let star = if u16::from(index) < table.number(Number::Drives) { '*' } else { ' ' };
        let valid = entry.derive(model).is_ok();
        let line = format!("{index}{star}  {entry}{}", if valid { "" } else { "   *** ERROR ***" });
        computer.show_line(line.chars().map(|code| code as u8).collect::<Vec<_>>())?;
        table.set_pdrive(index, &entry);
        sound &= valid;
    }
    let agree = table.clone().derive_pdrives(model);
    if !agree {
        computer.show_line("**** TI= SPEC BETWEEN DRIVES INCOMPATIBLE")?;
    }
    Ok(sound && agree)
}
