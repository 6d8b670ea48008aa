//! What the resident DOS leaves in memory and in the registers, at a boot and for a program.

use newdos_dos::{Flow, Stop};
use newdos_fs::Model;

use super::clock::MODEL_THREE_TICK;
use super::drivers::install_dos_drivers;
use super::requests::forget_overlay;
use crate::hardware::{CpuExt, MARK, USER_RAM};
use crate::runtime::{Board, Machine};
use crate::services::rom::firmware;
use crate::services::rom::system::TIMER_VECTOR;

/// Where the stack begins at the prompt.
const STACK: u16 = 0x41E0;
const EXIT: u16 = 0x402D;
/// The FCB that the program's file was loaded through.
const SYSTEM_FCB: u16 = 0x4480;
/// Where the original DOS has its code and its overlays, above its table of vectors and its FCB.
const DOS_CODE: u16 = 0x44A0;
/// A program returns here to report its status: an error if NZ, by falling into 4409H.
const RETURN_IF_NO_ERROR: u16 = 0x4408;
const RET_Z: u8 = 0xC8;

/// Puts the hardware, the control blocks and the vectors in their state after a boot.
pub(crate) fn boot(machine: &mut Machine) -> Flow {
    machine.reset_hardware()?;
    machine.board.memory()[DOS_CODE.into()..USER_RAM].fill(MARK);
    firmware::install(machine);
    take_over(&mut machine.board);
    Ok(())
}

fn take_over(board: &mut Board) {
    board.cpu.reg.sp = STACK;
    board.cpu.set_interrupt_state(1, true, true);
    board.install(RETURN_IF_NO_ERROR, &[RET_Z]);
    if board.model() == Model::Three {
        board.install_jump(TIMER_VECTOR, MODEL_THREE_TICK);
        board.install_jump(0x4203, 0x4030);
    }
    install_dos_drivers(board);
    forget_overlay(board);
}

/// Runs the program at `entry`, with HL at its arguments, until it takes one of the exits.
pub(crate) fn run(machine: &mut Machine, entry: u16, arguments: u16) -> Stop {
    machine.aside(|machine| {
        prepare_for_program(&mut machine.board, arguments);
        machine.run_program(entry)
    })
}

/// Sets the stack and the registers that a program starts with.
pub(crate) fn prepare_for_program(board: &mut Board, arguments: u16) {
    forget_overlay(board);
    board.push(EXIT);
    let variables = board.by_model(0x4380, 0x4280);
    let registers = &mut board.cpu.reg;
    registers.set_hl(arguments);
    registers.set_de(SYSTEM_FCB);
    registers.set_iy(variables);
    board.cpu.answer(0);
    board.cpu.enable_interrupts(true);
}
