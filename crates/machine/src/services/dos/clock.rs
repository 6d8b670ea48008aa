//! The timer's interrupt, the routines that it runs, and the date and time as text.

use newdos_dos::{Device, Flow};
use newdos_fs::Model;
use newdos_fs::format::{Flag, Number};

use super::interrupt;
use crate::hardware::CpuExt;
use crate::runtime::Handler::{OnBoard, OnMachine};
use crate::runtime::Operand::{De, Hl};
use crate::runtime::{Board, Machine, Next, Served, Service, nothing};
use crate::services::rom::clock::{CLOCK_SHOWN, date_text, time_text};
use crate::services::rom::screen::{cell, dcb};
use crate::services::rom::system::TIMER_VECTOR;

const INTERRUPT_VECTOR: u16 = 0x4012;
const MODEL_ONE_INTERRUPT: u16 = 0x45F2;
/// Where the Model III's ROM takes interrupts.
const MODEL_THREE_INTERRUPT: u16 = 0x3018;
/// Where the Model III's ROM passes the timer's interrupt to the DOS.
pub(super) const MODEL_THREE_TICK: u16 = 0x4551;
const TICKS_PER_SECOND: u16 = 40;
/// Model III: counts each second's interrupts down.
const HEARTBEAT: u16 = 0x4216;
/// Model III: nonzero keeps the cursor from blinking.
pub(crate) const STEADY_CURSOR: u16 = 0x401C;
/// Where CLOCK shows the time.
const CLOCK_CELLS: u16 = 0x3C35;

pub(super) const TABLE: &[Service] = &[
    Service::one(0x0038, "interrupt", OnMachine(model_one_interrupt))
        .restart(INTERRUPT_VECTOR, MODEL_ONE_INTERRUPT, 0)
        .inner(),
    Service::three(MODEL_THREE_TICK, "timer tick", OnMachine(model_three_tick)).inner(),
    Service::each(0x4410, 0x447B, "add a timer routine", OnBoard(add_timer))
        .request(0x65)
        .io(&[De], &[]),
    Service::three(0x4410, "nothing (see 447BH)", OnBoard(nothing)),
    Service::both(0x4413, "remove a timer routine", OnBoard(remove_timer))
        .request(0x85)
        .io(&[De], &[]),
    Service::both(0x446D, "time as text", OnBoard(time_text)).jump(0x44A7, 0x3036).io(&[Hl], &[]),
    Service::both(0x4470, "date as text", OnBoard(date_text)).jump(0x44C2, 0x3033).io(&[Hl], &[]),
    Service::one(0x44A4, "show the time", OnBoard(show_time)),
];

fn model_one_interrupt(machine: &mut Machine) -> Served {
    if interrupt::is_patched(&machine.board) {
        return interrupt::begin(&mut machine.board);
    }
    if machine.board.devices.timer.acknowledge() {
        count_tick(machine)?;
    }
    machine.board.cpu.enable_interrupts(true);
    Ok(Next::Return)
}

/// The Model III's interrupts in a second. They come from the mains, whose frequency option BB gives.
pub(super) fn interrupt_rate(board: &Board) -> u8 {
    if board.dos.flag(Flag::FiftyHertz) { 25 } else { 30 }
}

/// Each of the Model III's interrupts makes one or two of the DOS's 25 ms ticks.
fn model_three_tick(machine: &mut Machine) -> Served {
    machine.board.devices.timer.acknowledge();
    let rate = interrupt_rate(&machine.board);
    let beat = Some(machine.board.peek(HEARTBEAT).saturating_sub(1))
        .filter(|n| (1..rate).contains(n))
        .unwrap_or(rate);
    machine.board.poke(HEARTBEAT, beat);
    let ticks_in = |beats: u8| u16::from(beats) * TICKS_PER_SECOND / u16::from(rate);
    (ticks_in(beat - 1)..ticks_in(beat)).try_for_each(|_| count_tick(machine))?;
    Ok(Next::Return)
}

pub(super) fn count_tick(machine: &mut Machine) -> Flow {
    let second = machine.board.dos.now().second;
    let due = machine.board.dos.tick();
    blink(&mut machine.board);
    if machine.board.dos.now().second != second {
        update_shown_clock(&mut machine.board);
    }
    due.into_iter().try_for_each(|routine| {
        machine.aside(|machine| {
            // The block holds the period just before the countdown and the code.
            machine.board.cpu.reg.b = machine.board.peek(routine.wrapping_sub(2));
            machine.board.cpu.reg.set_hl(routine);
            machine.call(routine)
        })
    })
}

/// Lets whole seconds pass at once, if the timer's interrupts would do nothing but count them. True if it has.
/// The caller spends the cycles.
pub(crate) fn skip_seconds(board: &mut Board, seconds: u64) -> bool {
    const JP: u8 = 0xC3;
    let leads =
        |vector, target| board.peek(vector) == JP && board.dos.ram.word(vector + 1) == target;
    let only_counts = match board.model() {
        Model::One => leads(INTERRUPT_VECTOR, MODEL_ONE_INTERRUPT),
        Model::Three => {
            leads(INTERRUPT_VECTOR, MODEL_THREE_INTERRUPT) && leads(TIMER_VECTOR, MODEL_THREE_TICK)
        }
    };
    let has_skipped = only_counts
        && !interrupt::is_patched(board)
        && board.cpu.iff1()
        && board.dos.skip_seconds(seconds);
    if has_skipped {
        update_shown_clock(board);
    }
    has_skipped
}

fn update_shown_clock(board: &mut Board) {
    if board.by_model(board.dos.switches.clock, board.peek(CLOCK_SHOWN) & 1 == 1) {
        board.poke_bytes(CLOCK_CELLS, &board.dos.now().time_text());
    }
}

fn blink(board: &mut Board) {
    let block = Device::Display.dcb();
    let under = board.peek(block + dcb::UNDER_CURSOR);
    let ticks = board.peek(board.dos.layout().ticks);
    let (blinks, period, shape, blank) = match board.model() {
        Model::One => {
            let chosen = Some(board.dos.number(Number::Cursor) as u8).filter(|&code| code != 0);
            (board.dos.switches.blink, 16, chosen.unwrap_or(b'_'), under)
        }
        Model::Three => (board.peek(STEADY_CURSOR) == 0, 8, board.peek(block + dcb::SHAPE), b' '),
    };
    if under != 0 && ticks.is_multiple_of(period) && (blinks || board.model() == Model::One) {
        let is_dark = blinks && ticks & period != 0;
        let cursor = cell(board.dos.ram.word(block + dcb::CURSOR));
        board.poke(cursor, if is_dark { blank } else { shape });
    }
}

fn add_timer(board: &mut Board) -> Served {
    board.dos.add_timer(board.cpu.reg.get_de());
    board.cpu.enable_interrupts(true);
    board.reply(0)
}

fn remove_timer(board: &mut Board) -> Served {
    board.dos.remove_timer(board.cpu.reg.get_de());
    board.cpu.enable_interrupts(true);
    board.reply(0)
}

fn show_time(board: &mut Board) -> Served {
    board.cpu.reg.set_hl(CLOCK_CELLS);
    time_text(board)
}
