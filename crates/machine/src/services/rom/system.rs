//! Restart, delay, and the Model III's interrupt handler.

use newdos_dos::Stop;

use crate::hardware::CpuExt;
use crate::runtime::Handler::OnBoard;
use crate::runtime::Operand::{Bc, Hl};
use crate::runtime::{Board, Next, Served, Service, nothing};

const RESTART: &str = "restart";
/// No routine lies lower in RAM.
const DOS_CODE: u16 = 0x4400;
const DELAYING: u16 = 0x0063;
const INTERRUPT_DONE: u16 = 0x35F1;
/// The Model III's vector for the timer's interrupt.
pub(crate) const TIMER_VECTOR: u16 = 0x4046;

pub(super) const TABLE: &[Service] = &[
    Service::both(0x0000, RESTART, OnBoard(|_| Err(Stop::Reboot))).outlasting_rom(),
    Service::both(0x0066, RESTART, OnBoard(|_| Err(Stop::Reboot))).outlasting_rom(),
    Service::both(0x0002, RESTART, OnBoard(|_| Err(Stop::Reboot))),
    Service::both(0x000D, RESTART, OnBoard(|_| Err(Stop::Reboot))),
    Service::each(0x0674, 0x3015, RESTART, OnBoard(|_| Err(Stop::Reboot))),
    Service::one(0x0069, RESTART, OnBoard(|_| Err(Stop::Reboot))),
    Service::one(0x0696, RESTART, OnBoard(|_| Err(Stop::Reboot))),
    Service::each(0x069F, 0x3012, RESTART, OnBoard(|_| Err(Stop::Reboot))),
    Service::both(0x0005, "expect a character", OnBoard(|_| Ok(Next::Jump(0x4000)))).inner(),
    Service::both(0x000C, "jump to HL", OnBoard(|b| Ok(Next::Jump(b.cpu.reg.get_hl())))),
    Service::both(0x245B, "jump to the address that HL points at", OnBoard(jump_through_hl)),
    Service::both(0x000B, "find own address", OnBoard(own_address)).io(&[], &[Hl]),
    Service::both(0x0043, "return", OnBoard(nothing)).inner(),
    Service::both(0x0060, "delay", OnBoard(delay)).io(&[Bc], &[]),
    Service::both(DELAYING, "delay", OnBoard(delay)).inner(),
    Service::three(0x0038, "interrupt", OnBoard(interrupt)).restart(0x4012, 0, 0x3018).inner(),
    Service::three(INTERRUPT_DONE, "interrupt", OnBoard(interrupt_done)).inner(),
    Service::three(0x35FA, "unused interrupt", OnBoard(nothing)).inner(),
];

/// Whether the Z80 stands at one of the entry points that restart the machine.
pub(super) fn restarts(board: &Board) -> bool {
    let here = Some(board.cpu.reg.pc);
    TABLE.iter().any(|row| row.name == RESTART && row.address(board.model()) == here)
}

/// Whether one of BASIC's hooks leads anywhere. With no BASIC they hold what the DOS's stack left.
pub(crate) fn is_hooked(board: &Board, hook: u16) -> bool {
    const JP: u8 = 0xC3;
    board.peek(hook) == JP && board.dos.ram.word(hook + 1) >= DOS_CODE
}

fn jump_through_hl(board: &mut Board) -> Served {
    let target = board.dos.ram.word(board.cpu.reg.get_hl());
    board.cpu.reg.a = target as u8;
    board.cpu.reg.set_hl(target);
    Ok(Next::Jump(target))
}

fn own_address(board: &mut Board) -> Served {
    board.cpu.reg.set_hl(board.stack_top());
    Ok(Next::Return)
}

/// Counts BC down a tick at a time, so that interrupts are served on the way.
fn delay(board: &mut Board) -> Served {
    let lap = board.by_model(26, 30);
    let left = u64::from(board.cpu.reg.get_bc().wrapping_sub(1)) + 1;
    let laps = left.min(board.clock.until_tick() / lap + 1);
    board.clock.spend(laps * lap);
    board.cpu.reg.set_bc((left - laps) as u16);
    if laps < left { Ok(Next::Jump(DELAYING)) } else { board.reply(0) }
}

fn interrupt(board: &mut Board) -> Served {
    let r = &board.cpu.reg;
    for word in [r.get_af(), r.get_bc(), r.get_de(), r.get_hl(), r.get_ix(), r.get_iy()] {
        board.push(word);
    }
    if board.devices.timer.has_ticked() {
        board.chain(TIMER_VECTOR, INTERRUPT_DONE)
    } else {
        interrupt_done(board)
    }
}

fn interrupt_done(board: &mut Board) -> Served {
    let [iy, ix, hl, de, bc, af] = std::array::from_fn(|_| board.pop());
    crate::hardware::set_bank(&mut board.cpu.reg, [af, bc, de, hl]);
    board.cpu.reg.set_ix(ix);
    board.cpu.reg.set_iy(iy);
    board.cpu.enable_interrupts(true);
    Ok(Next::Return)
}
