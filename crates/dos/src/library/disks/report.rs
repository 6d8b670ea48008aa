//! What DIR and FREE share: a disk's summary line, and paged output to the display or the printer.

use newdos_fs::{DosError, Volume};

use crate::computer::ENTER;
use crate::{Computer, Device, Flow, State, Stop};

const BREAK: u8 = 0x01;

/// A listing on its way to a device.
pub(super) struct Report<'a> {
    pub(super) computer: &'a mut dyn Computer,
    pub(super) device: Device,
}

impl Report<'_> {
    pub(super) fn send(&mut self, text: impl AsRef<[u8]>) -> Flow {
        self.computer.send(self.device, text)
    }

    /// Ends a line. The space makes a printer feed even an empty one.
    pub(super) fn end_line(&mut self) -> Flow {
        self.send(" \r")
    }

    /// Whether the listing stops when the screen is full.
    pub(super) fn pages(&mut self) -> bool {
        self.device == Device::Display
            && self.computer.has_screen()
            && !self.computer.dos().is(State::Chaining)
    }

    /// Waits for ENTER, if the listing pages. BREAK ends the command.
    pub(super) fn pause(&mut self) -> Flow {
        if !self.pages() {
            return Ok(());
        }
        self.send("?")?;
        // The original reads the key matrix here, so BREAK works even when the key is turned off.
        let dos = self.computer.dos();
        let vector = dos.layout().break_vector;
        let before: [u8; 3] = dos.ram.read(vector);
        dos.enable_break(true);
        let key = self.computer.wait_for(&[ENTER, BREAK]);
        self.computer.dos().ram.write(vector, &before);
        if key? == ENTER { self.end_line() } else { Err(Stop::Done) }
    }

    /// The line with the disk's name, date, size and free space.
    pub(super) fn summary(&mut self, drive: newdos_fs::Drive) -> Flow {
        let line = summary(drive, self.computer.dos().volume(drive)?)?;
        self.computer.send_message(self.device, &line)
    }

    /// Leaves two empty lines after a printed listing.
    pub(super) fn finish(&mut self) -> Flow {
        if self.device == Device::Printer { self.send(" \r \r") } else { Ok(()) }
    }
}

/// A lost GAT or HIT costs only the figures that it holds.
fn summary(drive: newdos_fs::Drive, volume: &Volume) -> Result<Vec<u8>, DosError> {
    if volume.lost_entry_sectors().count() == volume.entry_sectors().into() {
        return Err(DosError::DIRECTORY_READ);
    }
    let gat = volume.gat().ok();
    let [name, date] = gat.as_ref().map_or([*b"????????"; 2], |gat| [gat.name(), gat.date()]);
    let slots = volume.free_slots().map_or("?".to_owned(), |count| count.to_string());
    let granules = gat.map_or("?".to_owned(), |gat| gat.free_granules().to_string());
    let tracks = if volume.geometry().is_hard_disk() { 0 } else { volume.geometry().tracks };
    let figures = format!("  {tracks:3} TRKS  {slots:>3} FDES  {granules:>4} GRANS\r");
    Ok([format!("DRIVE {:3}  ", drive.0).as_bytes(), &name, b"  ", &date, figures.as_bytes()]
        .concat())
}
