//! The registers, as the Z80 reads and writes them.

use newdos_fs::Model;
use newdos_image::Density;

use super::{Cargo, Floppy, Phase, Transfer, format, status};

/// In the Model III's drive latch: hold the Z80 until the controller wants it.
const WAIT: u8 = 0x40;

impl Floppy {
    /// Reads the register that the low two bits of `address` name.
    pub(crate) fn read(&mut self, address: u8) -> u8 {
        match address & 3 {
            0 => {
                (self.interrupts, self.nmi_was_active) = (false, false);
                let wants_data =
                    matches!(&self.phase, Phase::Moving { transfer, .. } if transfer.left > 0);
                let request = if wants_data { status::DATA_REQUEST } else { 0 };
                self.status | self.signals.unwrap_or(request)
            }
            1 => self.track,
            2 => self.sector,
            _ => {
                self.move_byte(false);
                self.data
            }
        }
    }

    /// Writes the register that the low two bits of `address` name.
    pub(crate) fn write(&mut self, address: u8, byte: u8) {
        let has_doubler = self.model == Model::One;
        match (address & 3, byte) {
            // The Percom doubler takes these in the place of the controller.
            (0, 0xF8..) if has_doubler => {
                let density = if byte & 1 == 0 { Density::Single } else { Density::Double };
                self.drives.set_density(density);
                self.density_before = density;
            }
            (0, _) => {
                (self.command, self.phase, self.next_event) = (byte, Phase::Commanded, 0);
                (self.interrupts, self.nmi_was_active) = (false, false);
            }
            (1, _) => self.track = byte,
            (2, _) => {
                (self.sector, self.density_before) = (byte, self.drives.density());
                // The Tandy doubler listens to the top bits of the sector register.
                match byte {
                    0x80..0xA0 if has_doubler => self.drives.set_density(Density::Double),
                    0xA0..0xC0 if has_doubler => self.drives.set_density(Density::Single),
                    _ => {}
                }
            }
            _ => {
                self.data = byte;
                self.move_byte(true);
            }
        }
    }

    fn move_byte(&mut self, is_written: bool) {
        let Phase::Moving { transfer, .. } = &mut self.phase else { return };
        let Transfer { cargo, bytes, left: left @ 1.., .. } = transfer else { return };
        match (cargo, is_written) {
            (Cargo::Read, false) => self.data = bytes[bytes.len() - *left],
            (Cargo::Read, true) | (_, false) => return,
            (Cargo::Track(_), true) if self.data == format::WRITE_CRC && *left > 1 => {
                bytes.push(self.data);
                *left -= 1;
            }
            (_, true) => bytes.push(self.data),
        }
        *left -= 1;
        if *left == 0 {
            self.next_event = 0;
        }
    }

    /// Takes a byte written to the drive latch.
    pub(crate) fn select(&mut self, byte: u8) {
        self.drives.select(self.model, byte);
        self.is_holding_z80 = self.model == Model::Three && byte & WAIT != 0;
        self.next_event = 0;
    }
}
