//! What low memory holds after a boot: the ROM or its stand-in, the vectors and the control blocks.

use newdos_dos::{Device, Stop};
use newdos_fs::Model;

use super::{TABLES, display, keyboard, printer, tables};
use crate::hardware::{CpuExt, VIDEO, rom_size};
use crate::runtime::{Board, Machine};

const VECTORS: u16 = 0x4000;
/// Where the Model III's own variables start, and the bytes among them that are its clock.
const MODEL_THREE_VARIABLES: u16 = 0x41E5;
const CLOCK: u16 = 0x4217;
/// The rows of the keyboard as they were last seen, and the Model I's copy of port FFH.
const KEYS_AND_LATCH: u16 = 0x4036;

/// Fills the ROM's addresses, the screen, the vectors and the control blocks.
pub(crate) fn install(machine: &mut Machine) {
    install_stand_in_rom(&mut machine.board);
    install_variables(&mut machine.board);
    machine.install_services();
}

fn install_variables(board: &mut Board) {
    board.memory()[VIDEO.into()..VECTORS.into()].fill(b' ');
    board.install(KEYS_AND_LATCH, &[0; 8]);
    board.install(VECTORS, &tables::first_vectors(board.model()));
    if board.model() == Model::Three {
        // The time outlasts a reset here, since it came from the host.
        let time: [u8; 6] = board.dos.ram.read(CLOCK);
        board.install(MODEL_THREE_VARIABLES, &tables::model_three_variables());
        board.install(CLOCK, &time);
        board.install(KEYS_AND_LATCH, &[0; 7]);
    }
}

/// Leaves the DOS for Level II BASIC.
pub(crate) fn start_basic(machine: &mut Machine) -> Stop {
    /// Where the ROM keeps the first contents of low RAM, how many bytes they are, and how many
    /// zeros follow them.
    const FIRST_VECTORS: (u16, usize, usize) = (0x06D2, 0x36, 0x27);
    const BASIC_START: u16 = 0x0075;
    machine.note_program();
    let (source, length, zeros) = FIRST_VECTORS;
    machine.board.memory().copy_within(source.into()..usize::from(source) + length, 0x4000);
    machine.board.memory()[0x4000 + length..][..zeros].fill(0);
    machine.board.dos.switches.lower_case = false;
    machine.board.cpu.enable_interrupts(false);
    machine.board.cpu.reg.pc = BASIC_START;
    machine.resume()
}

/// Games read the ROM for random numbers, so the stand-in is noise but for its tables. Each entry
/// point holds a jump to itself, so that a copy of its routine in RAM still does the work.
fn install_stand_in_rom(board: &mut Board) {
    let model = board.model();
    let size = rom_size(model);
    let noise = (1u32..).map(|n| (n.wrapping_mul(n).wrapping_mul(0x9E37_79B9) >> 24) as u8);
    board.memory()[..size].iter_mut().zip(noise).for_each(|(byte, noise)| *byte = noise);
    board.memory()[size..VIDEO.into()].fill(0xFF);
    let drivers = [keyboard::DRIVER, display::DRIVER, printer::DRIVER];
    let drivers = drivers.map(|[one, three]| board.by_model(one, three));
    let entries = TABLES.iter().copied().flatten().filter_map(|row| row.address(model));
    // Where two would overlap, the first is kept.
    let mut is_taken = vec![false; VIDEO.into()];
    for entry in drivers.into_iter().chain(entries) {
        let jump = is_taken.get_mut(usize::from(entry)..usize::from(entry) + 3);
        if let Some(jump) = jump.filter(|jump| !jump.contains(&true)) {
            jump.fill(true);
            board.install_jump(entry, entry);
        }
    }
    for (address, bytes) in tables::all(model) {
        board.install(address, &bytes);
    }
}

/// Points the control blocks at the ROM's drivers.
pub(crate) fn install_rom_blocks(board: &mut Board) {
    board.install(Device::Keyboard.dcb(), &tables::control_blocks(board.model()));
    if board.model() == Model::Three {
        board.install(Device::SerialIn.dcb(), &tables::serial_blocks());
    }
}
