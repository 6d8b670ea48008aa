//! Where the devices lie, over memory and on the ports.

use std::cell::Cell;

use newdos_fs::Model;
use zilog_z80::bus::Bus as _;

use super::Memory;
use super::devices::Devices;
use super::floppy::Floppy;

/// The first address that can be written: video memory, with RAM after it.
pub(crate) const VIDEO: u16 = 0x3C00;
const DEVICES: u16 = 0x37E0;
const KEYBOARD: u16 = 0x3800;

/// The Video Genie, a copy of the Model I, has its printer on this port.
const GENIE_PRINTER: u8 = 0xFD;
/// What the printer's status reads when it has paper and is idle.
const PRINTER_READY: u8 = 0x30;
/// The timer's bit in the Model III's interrupt mask and latch.
const TIMER_BIT: u8 = 0x04;

/// The Z80's view of memory and the devices, for one burst of instructions.
pub(crate) struct Bus<'a> {
    pub(super) memory: &'a mut Memory,
    pub(super) devices: &'a mut Devices,
    /// The burst ends at this many cycles. A device that needs attention makes it 0.
    pub(super) budget: Cell<u32>,
    /// Reads below this are of a real ROM, and concern no device.
    plain_below: u16,
}

impl<'a> Bus<'a> {
    pub(crate) fn new(memory: &'a mut Memory, devices: &'a mut Devices, budget: u32) -> Self {
        let plain_below = if devices.rom_reads.is_some() { 0 } else { DEVICES };
        Self { memory, devices, budget: Cell::new(budget), plain_below }
    }

    /// Ends the burst after this instruction.
    fn call_for_attention(&self) {
        self.budget.set(0);
    }

    #[cold]
    #[inline(never)]
    fn read_device(&self, address: u16) -> u8 {
        match (self.devices.model, address) {
            (_, KEYBOARD..) => self.devices.keys.scan(address as u8, 1),
            (_, 0x37E8) => PRINTER_READY,
            (Model::Three, _) | (_, ..DEVICES) => {
                self.devices.rom_reads.iter().for_each(|reads| reads.note(address));
                self.memory[usize::from(address)]
            }
            (Model::One, 0x37E0..=0x37E3) => {
                u8::from(self.acknowledge_timer()) << 7 | self.floppy_interrupts() << 6
            }
            (Model::One, 0x37EC..=0x37EF) => self.floppy(|floppy| floppy.read(address as u8)),
            (Model::One, _) => 0xFF,
        }
    }

    #[cold]
    #[inline(never)]
    fn write_device(&mut self, address: u16, byte: u8) {
        match (self.devices.model, address) {
            (Model::One, 0x37E8) => self.devices.paper().push(byte),
            (Model::One, 0x37E0..=0x37E3) => self.floppy(|floppy| floppy.select(byte)),
            (Model::One, 0x37EC..=0x37EF) => {
                self.floppy(|floppy| floppy.write(address as u8, byte))
            }
            _ => {}
        }
    }

    #[inline(never)]
    fn read_word_bytewise(&self, address: u16) -> u16 {
        u16::from_le_bytes([self.read_byte(address), self.read_byte(address.wrapping_add(1))])
    }

    fn acknowledge_timer(&self) -> bool {
        self.call_for_attention();
        self.devices.timer.acknowledge()
    }

    /// Uses the floppy controller, and ends the burst if that gives it work.
    fn floppy<T>(&self, act: impl FnOnce(&mut Floppy) -> T) -> T {
        let mut floppy = self.devices.floppy.borrow_mut();
        let result = act(&mut floppy);
        if floppy.next_event() == 0 {
            self.call_for_attention();
        }
        result
    }

    fn floppy_interrupts(&self) -> u8 {
        self.devices.floppy.borrow().interrupts().into()
    }
}

/// Marks a branch as unlikely, so that the compiler does not work the next test out before it.
#[cold]
#[inline]
fn seldom() {}

impl zilog_z80::bus::Bus for Bus<'_> {
    #[inline(always)]
    fn read_byte(&self, address: u16) -> u8 {
        if address < VIDEO {
            seldom();
            if address >= self.plain_below {
                return self.read_device(address);
            }
        }
        self.memory[usize::from(address)]
    }

    #[inline(always)]
    fn write_byte(&mut self, address: u16, byte: u8) {
        if address < VIDEO {
            self.write_device(address, byte);
        } else {
            self.memory[usize::from(address)] = byte;
        }
    }

    // The core reads every prefixed opcode and 16-bit operand through these, so they are worth one
    // test of the address rather than two.
    #[inline(always)]
    fn read_word(&self, address: u16) -> u16 {
        match self.memory[usize::from(address)..].first_chunk() {
            Some(&bytes) if address >= VIDEO => u16::from_le_bytes(bytes),
            _ => self.read_word_bytewise(address),
        }
    }

    #[inline(always)]
    fn read_le_word(&self, address: u16) -> u16 {
        self.read_word(address).swap_bytes()
    }

    #[inline(always)]
    fn write_word(&mut self, address: u16, word: u16) {
        let [low, high] = word.to_le_bytes();
        self.write_byte(address, low);
        self.write_byte(address.wrapping_add(1), high);
    }

    #[inline(never)]
    fn read_io(&self, port: u16) -> u8 {
        match (self.devices.model, port as u8) {
            (Model::One, 0xFF) => 0x3F | u8::from(!self.devices.is_wide()) << 6,
            (Model::Three, 0xE0..=0xE3) if self.devices.timer.has_ticked() => !TIMER_BIT,
            (Model::Three, 0xEC..=0xEF) => {
                self.acknowledge_timer();
                0xFF
            }
            (Model::Three, 0xE4..=0xE7) => !(self.floppy_interrupts() << 7),
            (Model::Three, 0xF0..=0xF3) => self.floppy(|floppy| floppy.read(port as u8)),
            (Model::Three, 0xF8..=0xFB) | (_, GENIE_PRINTER) => PRINTER_READY,
            (Model::Three, 0xFF) => self.devices.modes & 0x7E,
            _ => 0xFF,
        }
    }

    #[inline(never)]
    fn write_io(&mut self, port: u16, byte: u8) {
        match (self.devices.model, port as u8) {
            (model, 0xFF) => {
                if model == Model::One {
                    self.devices.modes = byte;
                }
                if self.devices.speaker.drive(byte) {
                    self.call_for_attention();
                }
            }
            (Model::Three, 0xE0..=0xE3) => {
                self.devices.timer.mask(byte & TIMER_BIT == 0);
                self.call_for_attention();
            }
            (Model::Three, 0xEC..=0xEF) => self.devices.modes = byte,
            (Model::Three, 0xE4..=0xE7) => {
                self.floppy(|floppy| floppy.enable_nmi(byte & 0x80 != 0))
            }
            (Model::Three, 0xF0..=0xF3) => self.floppy(|floppy| floppy.write(port as u8, byte)),
            (Model::Three, 0xF4..=0xF7) => self.floppy(|floppy| floppy.select(byte)),
            (Model::Three, 0xF8..=0xFB) | (_, GENIE_PRINTER) => self.devices.paper().push(byte),
            _ => {}
        }
    }
}
