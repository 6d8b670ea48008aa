//! What the resident DOS leaves in memory and in the registers, at a boot and for a program.

use newdos_dos::{Flow, Stop};
use newdos_fs::{DosError, Model};

use super::clock::{MODEL_THREE_TICK, interrupt_rate};
use super::drivers::{install_dos_drivers, repeat_delay};
use super::requests::{SYS1, SYS2, SYS9, note_overlay};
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
/// Model III: the copy of the interrupt mask at port E0H.
const INTERRUPT_MASK: u16 = 0x4213;
const TIMER_ONLY: u8 = 0x04;
const PDRIVE_TABLE_SIZE: u16 = 0xA0;
const RET_Z: u8 = 0xC8;

/// Puts the hardware, the control blocks and the vectors in their state after a boot.
pub(crate) fn boot(machine: &mut Machine) -> Flow {
    machine.reset_hardware()?;
    machine.board.memory()[DOS_CODE.into()..USER_RAM].fill(MARK);
    firmware::install(machine);
    take_over(&mut machine.board);
    machine.console.set_key_repeat(repeat_delay(&machine.board.dos));
    Ok(())
}

fn take_over(board: &mut Board) {
    board.cpu.reg.sp = STACK;
    // The boot leaves IX past the PDRIVE table, and the DOS never changes it.
    board.cpu.reg.set_ix(board.dos.layout().sector_buffer + PDRIVE_TABLE_SIZE);
    board.cpu.set_interrupt_state(1, true, true);
    board.install(RETURN_IF_NO_ERROR, &[RET_Z]);
    if board.model() == Model::Three {
        board.install_jump(TIMER_VECTOR, MODEL_THREE_TICK);
        // Programs for the Model I take these bytes for HIMEM.
        board.ignore_nmi();
        board.install_jump(0x4203, 0x4030);
        board.clock.set_tick_rate(interrupt_rate(board).into());
        board.poke(INTERRUPT_MASK, TIMER_ONLY);
    }
    install_dos_drivers(board);
    note_overlay(board, SYS1);
}

/// Runs the program at `entry`, with HL at its arguments, until it takes one of the exits.
pub(crate) fn run(machine: &mut Machine, entry: u16, arguments: u16) -> Stop {
    machine.aside(|machine| {
        prepare_for_program(&mut machine.board, arguments);
        machine.run_program(entry)
    })
}

/// As [`run`], for a `*name` routine. It returns to where NZ is taken for an error, and DEBUG leaves it alone.
pub(crate) fn run_routine(machine: &mut Machine, entry: u16, arguments: u16) -> Stop {
    machine.aside(|machine| {
        let board = &mut machine.board;
        prepare_for_program(board, arguments);
        note_overlay(board, SYS9);
        board.push(RETURN_IF_NO_ERROR);
        // What the search for the name leaves, so a routine that sets no flags reports this error.
        board.answer_status(Err(DosError::FILE_EXISTS));
        machine.run_routine(entry)
    })
}

/// Sets the stack and the registers that a program starts with.
pub(crate) fn prepare_for_program(board: &mut Board, arguments: u16) {
    note_overlay(board, SYS2);
    board.push(EXIT);
    let variables = board.by_model(0x4380, 0x4280);
    let registers = &mut board.cpu.reg;
    registers.set_hl(arguments);
    registers.set_de(SYSTEM_FCB);
    registers.set_iy(variables);
    board.cpu.answer(0);
    board.cpu.enable_interrupts(true);
}
