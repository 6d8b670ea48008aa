//! The display, the printer and the bus.

use super::Basic;
use crate::cost;
use crate::error::Outcome;
use crate::exits::Vector;
use crate::host::Dialect;
use crate::memory::at;

/// The addresses at which PEEK may find something that time changes: the devices, the clock on the
/// screen, and the DOS's variables.
const LIVE: std::ops::Range<u16> = 0x3000..0x5200;

impl Basic<'_> {
    pub(crate) fn put(&mut self, byte: u8) -> Outcome {
        self.put_text(&[byte])
    }

    /// Sends text to the current device.
    pub(crate) fn put_text(&mut self, text: &[u8]) -> Outcome {
        self.spend(text.len() as u64 * cost::CHARACTER_SENT);
        if !self.is_hooked(Vector::NEW_LINE) {
            return self.in_time(|host| host.output(text));
        }
        for line in text.split_inclusive(|&byte| byte == b'\r') {
            self.in_time(|host| host.output(line))?;
            if line.ends_with(b"\r") {
                self.notify(Vector::NEW_LINE)?;
            }
        }
        Ok(())
    }

    pub(crate) fn new_line(&mut self) -> Outcome {
        self.put(b'\r')
    }

    /// Starts a line on the display, unless one has just been started.
    pub(crate) fn fresh_line(&mut self) -> Outcome {
        if self.memory.byte(at::COLUMN) == 0 { Ok(()) } else { self.new_line() }
    }

    pub(crate) fn is_printing(&self) -> bool {
        self.memory.byte(at::DEVICE) == 1
    }

    pub(crate) fn select_printer(&mut self) {
        self.memory.set_byte(at::DEVICE, 1);
    }

    pub(crate) fn select_display(&mut self) -> Outcome {
        self.memory.set_byte(at::DEVICE, 0);
        self.notify(Vector::OUTPUT_RESET)
    }

    /// Ends the printer's line if one is begun, and makes the display the current device.
    pub(crate) fn finish_printing(&mut self) -> Outcome {
        self.end_printers_line()?;
        self.notify(Vector::OUTPUT_RESET)
    }

    /// The same, with no hook told.
    pub(crate) fn end_printers_line(&mut self) -> Outcome {
        if self.memory.byte(at::PRINTER_COLUMN) != 0 {
            self.select_printer();
            self.spend(cost::CHARACTER_SENT);
            self.in_time(|host| host.output(b"\r"))?;
        }
        self.memory.set_byte(at::DEVICE, 0);
        Ok(())
    }

    /// What TRON and single steps do at the start of a line.
    #[cold]
    pub(super) fn show_line(&mut self, number: u16) -> Outcome {
        if self.memory.byte(at::TRACE) != 0 {
            self.put_text(format!("<{number}>").as_bytes())?;
        }
        if self.memory.byte(at::SINGLE_STEP) != 0 && self.dialect() == Dialect::Disk {
            (self.extensions.single_step)(self)?;
        }
        Ok(())
    }

    pub(super) fn peek_memory(&mut self, address: u16) -> Outcome<u8> {
        if LIVE.contains(&address) {
            self.memory.set_accumulator((address as i16).into());
            self.in_time(|host| host.read_bus(address))
        } else {
            Ok(self.memory.byte(address))
        }
    }

    pub(crate) fn poke_memory(&mut self, address: u16, byte: u8) -> Outcome {
        const SCREEN_END: u16 = at::SCREEN + 0x400;
        match address {
            at::SCREEN..SCREEN_END => self.memory.set_byte(address, byte),
            _ if address < LIVE.end => self.in_time(|host| host.write_bus(address, byte))?,
            _ => {
                self.memory.set_byte(address, byte);
                self.memory.touch();
            }
        }
        Ok(())
    }
}
