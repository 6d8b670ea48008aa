//! What low memory holds after a boot: the ROM or its stand-in, the vectors and the control blocks.

use newdos_dos::Device;
use newdos_fs::Model;

use crate::Machine;
use crate::bus::VIDEO;
use crate::rom::MODEL_MARK;
use crate::services::rom::{display, keyboard, printer, system};
use crate::services::{self, Door, MARK, USER_RAM};

const JP: u8 = 0xC3;
const LD_A: u8 = 0x3E;
const RST_28H: u8 = 0xEF;
const RET_Z: u8 = 0xC8;

/// Where the original DOS has its code and its overlays, above its table of vectors and its FCB.
const DOS_CODE: u16 = 0x44A0;
/// A program returns here to report its status: an error if NZ, by falling into 4409H.
const RETURN_IF_NO_ERROR: u16 = 0x4408;
/// The codes of the keys in the matrix's control row, plain and shifted. Programs' own keyboard
/// drivers look them up in the Model I's ROM.
const CONTROL_ROW_CODES: [u8; 16] = *b"\r\r\x1F\x1F\x01\x01[\x1B\n\x1A\x08\x18\t\x19  ";
/// The Model III's vectors for the interrupts that never come: the I/O bus, the serial port.
const UNUSED_INTERRUPT_VECTORS: [u16; 5] = [0x403D, 0x4040, 0x4043, 0x4206, 0x4209];

impl Machine {
    pub(crate) fn install_firmware(&mut self) {
        let model = self.model();
        self.install_stand_in_rom();
        self.memory()[VIDEO.into()..0x4000].fill(b' ');
        self.memory()[DOS_CODE.into()..USER_RAM].fill(MARK);
        self.install(RETURN_IF_NO_ERROR, &[RET_Z]);

        let present = || services::all().filter_map(|row| Some((row, row.address(model)?)));
        for trap in present().filter_map(|(row, _)| row.trap(model)).filter(|&at| at >= VIDEO) {
            self.install(trap, &[MARK]);
        }
        for (row, address) in present() {
            let trap = row.trap(model).unwrap_or_default();
            match row.door {
                Door::Direct => {}
                Door::Jump(_) => self.install_jump(address, trap),
                Door::Restart { vector, .. } => {
                    self.install_jump(address, vector);
                    self.install_jump(vector, trap);
                }
                Door::Request(code) => self.install(address, &[LD_A, code, RST_28H]),
            }
        }
        if let Some(rom) = &self.rom {
            self.dos.ram.0[..rom.bytes().len()].copy_from_slice(rom.bytes());
        }

        self.install_rom_blocks();
        if model == Model::Three {
            UNUSED_INTERRUPT_VECTORS.into_iter().for_each(|at| self.install_jump(at, 0x35FA));
            self.install_jump(system::TIMER_VECTOR, services::dos::clock::MODEL_THREE_TICK);
            self.install_jump(0x4203, 0x4030);
            // The copy of port ECH, the cassette's speed, and no lines kept from scrolling.
            self.install(0x4210, &[0x28, 0x03]);
            // The serial port: 300 baud, 8 bits, no parity, waiting.
            self.install(0x41F5, &[0x02, 0x1B, 0x30, 0x55, 0x6C, 0xFF]);
            self.install(crate::screen::PROTECTED_LINES, &[0]);
        } else {
            self.install(0x403D, &[0]);
        }
    }

    /// Games read the ROM for random numbers, so the stand-in is noise but for the bytes by which
    /// programs tell the models apart.
    fn install_stand_in_rom(&mut self) {
        let size = crate::rom::size(self.model());
        let noise = (1u32..).map(|n| (n.wrapping_mul(n).wrapping_mul(0x9E37_79B9) >> 24) as u8);
        self.memory()[..size].iter_mut().zip(noise).for_each(|(byte, noise)| *byte = noise);
        self.memory()[size..VIDEO.into()].fill(0xFF);
        self.install(MODEL_MARK as u16, self.by_model(b" ", b"I"));
        match self.model() {
            Model::One => self.install(0x0050, &CONTROL_ROW_CODES),
            Model::Three => self.install(0x0054, &[0xBE, 0x11]),
        }
        self.install(0x000D, self.by_model(&[JP, 0x9F, 0x06], &[JP, 0x12, 0x30]));
    }

    /// Points the control blocks at the ROM's drivers.
    pub(crate) fn install_rom_blocks(&mut self) {
        let [keys, screen, paper] = [keyboard::DRIVER, display::DRIVER, printer::DRIVER]
            .map(|[one, three]| self.by_model(one, three));
        let blocks: &[(Device, u8, u16, [u8; 5])] = match self.model() {
            Model::One => &[
                (Device::Keyboard, 0x01, keys, *b"\0\0\0KI"),
                (Device::Display, 0x07, screen, *b"\0\x3C\0DO"),
                (Device::Printer, 0x06, paper, *b"\x43\0\0PR"),
            ],
            Model::Three => &[
                (Device::Keyboard, 0x01, keys, [0, 1, 7, 0, 0]),
                (Device::Display, 0x07, screen, [0x00, 0x3C, 0, 0xB0, 0]),
                (Device::Printer, 0x06, paper, [0x43, 1, 0, 0xFF, b'R']),
                (Device::SerialIn, 0x01, 0x301E, *b"\0\0\0RI"),
                (Device::SerialOut, 0x02, 0x3021, *b"\0\0\0RO"),
            ],
        };
        for (device, kind, driver, rest) in blocks {
            let [low, high] = driver.to_le_bytes();
            self.install(device.dcb(), &[*kind, low, high]);
            self.install(device.dcb() + 3, rest);
        }
    }

    fn install_jump(&mut self, address: u16, target: u16) {
        let [low, high] = target.to_le_bytes();
        self.install(address, &[JP, low, high]);
    }

    fn install(&mut self, address: u16, bytes: &[u8]) {
        self.memory()[address.into()..][..bytes.len()].copy_from_slice(bytes);
    }
}
