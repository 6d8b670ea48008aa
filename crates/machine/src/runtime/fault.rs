//! Says why a program had to be stopped.

use newdos_dos::{Halt, Stop};

use super::board::Board;

/// The stop for a program that cannot go on.
pub(crate) fn fault(cause: String) -> Stop {
    Halt::Fault(cause).into()
}

/// Names the instruction that led here, or failing that the address on top of the stack.
pub(crate) fn caller(board: &Board) -> String {
    let is_vector = |at: &u16| matches!(at, ..0x4080 | 0x4400..0x4480);
    match board.came_from().filter(|at| !is_vector(at)) {
        Some(instruction) => format!("from {instruction:04X}H"),
        None => format!("with {:04X}H on top of its stack", board.stack_top()),
    }
}

pub(super) fn halted(board: &Board) -> Stop {
    fault(format!("the program halted at {:04X}H with interrupts off", board.cpu.reg.pc))
}

pub(super) fn cycle_limit(board: &Board) -> Stop {
    let (limit, pc) = (board.clock.limit(), board.cpu.reg.pc);
    fault(format!("stopped at {pc:04X}H: the limit of {limit} cycles is reached"))
}
