//! What low memory holds after a boot: the ROM or its stand-in, the vectors and the control blocks.

use newdos_dos::{Device, Stop};
use newdos_fs::Model;

use super::screen::PROTECTED_LINES;
use super::{display, faults, keyboard, printer};
use crate::hardware::{CpuExt, MODEL_MARK, VIDEO, rom_size};
use crate::runtime::{Board, Machine};

const JP: u8 = 0xC3;

/// The codes of the keys in the matrix's control row, plain and shifted. Programs' own keyboard
/// drivers look them up in the Model I's ROM.
const CONTROL_ROW_CODES: [u8; 16] = *b"\r\r\x1F\x1F\x01\x01[\x1B\n\x1A\x08\x18\t\x19  ";
/// The Model III's vectors for the interrupts that never come: the I/O bus, the serial port.
const UNUSED_INTERRUPT_VECTORS: [u16; 5] = [0x403D, 0x4040, 0x4043, 0x4206, 0x4209];

/// Fills the ROM's addresses, the screen, the vectors and the control blocks.
pub(crate) fn install(machine: &mut Machine) {
    install_stand_in_rom(&mut machine.board);
    machine.install_services();
    install_variables(&mut machine.board);
}

fn install_variables(board: &mut Board) {
    board.memory()[VIDEO.into()..0x4000].fill(b' ');
    install_rom_blocks(board);
    if board.model() == Model::Three {
        UNUSED_INTERRUPT_VECTORS.into_iter().for_each(|at| board.install_jump(at, 0x35FA));
        // The copy of port ECH, the cassette's speed, and no lines kept from scrolling.
        board.install(0x4210, &[0x28, 0x03]);
        // The serial port: 300 baud, 8 bits, no parity, waiting.
        board.install(0x41F5, &[0x02, 0x1B, 0x30, 0x55, 0x6C, 0xFF]);
        board.install(PROTECTED_LINES, &[0]);
    } else {
        board.install(0x403D, &[0]);
    }
}

/// Leaves the DOS for a real ROM's BASIC.
pub(crate) fn start_basic(machine: &mut Machine) -> Stop {
    /// Where the ROM keeps the first contents of low RAM, how many bytes they are, and how many
    /// zeros follow them.
    const FIRST_VECTORS: (u16, usize, usize) = (0x06D2, 0x36, 0x27);
    const BASIC_START: u16 = 0x0075;
    machine.note_program();
    if !machine.board.has_rom() {
        return faults::needs_rom("BASIC2");
    }
    let (source, length, zeros) = FIRST_VECTORS;
    machine.board.memory().copy_within(source.into()..usize::from(source) + length, 0x4000);
    machine.board.memory()[0x4000 + length..][..zeros].fill(0);
    machine.board.dos.switches.lower_case = false;
    machine.board.cpu.enable_interrupts(false);
    machine.board.cpu.reg.pc = BASIC_START;
    machine.resume()
}

/// Games read the ROM for random numbers, so the stand-in is noise but for the bytes by which
/// programs tell the models apart.
fn install_stand_in_rom(board: &mut Board) {
    let size = rom_size(board.model());
    let noise = (1u32..).map(|n| (n.wrapping_mul(n).wrapping_mul(0x9E37_79B9) >> 24) as u8);
    board.memory()[..size].iter_mut().zip(noise).for_each(|(byte, noise)| *byte = noise);
    board.memory()[size..VIDEO.into()].fill(0xFF);
    board.install(MODEL_MARK as u16, board.by_model(b" ", b"I"));
    match board.model() {
        Model::One => board.install(0x0050, &CONTROL_ROW_CODES),
        Model::Three => board.install(0x0054, &[0xBE, 0x11]),
    }
    board.install(0x000D, board.by_model(&[JP, 0x9F, 0x06], &[JP, 0x12, 0x30]));
}

/// Points the control blocks at the ROM's drivers.
pub(crate) fn install_rom_blocks(board: &mut Board) {
    let [keys, screen, paper] = [keyboard::DRIVER, display::DRIVER, printer::DRIVER]
        .map(|[one, three]| board.by_model(one, three));
    let blocks: &[(Device, u8, u16, [u8; 5])] = match board.model() {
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
        board.install(device.dcb(), &[*kind, low, high]);
        board.install(device.dcb() + 3, rest);
    }
}
