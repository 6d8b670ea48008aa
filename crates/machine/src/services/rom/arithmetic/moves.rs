//! Moving values between the accumulator, the registers, the stack and memory.

use newdos_numbers::Kind;

use super::operands::{SECOND_VALUE, at_hl, bcde, set_bcde};
use crate::hardware::CpuExt;
use crate::runtime::Handler::OnBoard;
use crate::runtime::Operand::{A, B, Bc, De, Hl};
use crate::runtime::{Board, Next, Served, Service};
use crate::services::rom::accumulator::{
    Computed, DOUBLE_VALUE, TYPE, VALUE, answer_type, set_single,
};

pub(in crate::services::rom) const TABLE: &[Service] = &[
    Service::both(0x09A4, "push the single", OnBoard(push)),
    routine!(0x09B1, "load the single from HL's address", 100, load).io(&[Hl], &[]),
    routine!(0x09B4, "BCDE to the single", 0, from_registers),
    routine!(0x09BF, "the single to BCDE", 20, to_registers),
    routine!(0x09C2, "load BCDE from HL's address", 0, load_registers).io(&[Hl], &[]),
    routine!(0x09C4, "load BCD from HL's address", 0, load_bcd).io(&[Hl], &[]),
    routine!(0x09C5, "load BC from after HL's address", 0, |b| step(b).and_then(|()| load_bc(b)))
        .io(&[Hl], &[]),
    routine!(0x09C6, "load BC from HL's address", 0, load_bc).io(&[Hl], &[]),
    routine!(0x09C9, "add 1 to HL", 0, step).io(&[Hl], &[Hl]),
    routine!(0x09CB, "store the single at HL's address", 0, store).io(&[Hl], &[]),
    routine!(0x09CE, "copy a single from DE to HL", 0, |b| copy(b, 4)).io(&[De, Hl], &[]),
    routine!(0x09D2, "copy a value from HL to DE", 0, copy_back).io(&[Hl, De], &[]),
    routine!(0x09D3, "copy a value from DE to HL", 0, copy_value).io(&[De, Hl], &[]),
    routine!(0x09D6, "copy A bytes from DE to HL", 0, |b| copy(b, b.cpu.reg.a))
        .io(&[A, De, Hl], &[]),
    routine!(0x09D7, "copy B bytes from DE to HL", 0, |b| copy(b, b.cpu.reg.b))
        .io(&[B, De, Hl], &[]),
    routine!(0x09DB, "copy B less 1 bytes from DE to HL", 0, copy_rest).io(&[B, De, Hl], &[]),
    routine!(0x09F4, "load the value from 4127H", 0, |b| load_value(b, SECOND_VALUE)),
    routine!(0x09F7, "load the value from HL's address", 0, |b| load_value(b, b.cpu.reg.get_hl()))
        .io(&[Hl], &[]),
    routine!(0x09FC, "store the value at 4127H", 0, |b| store_value(b, SECOND_VALUE)),
    routine!(0x09FF, "store the value at HL's address", 0, |b| store_value(b, b.cpu.reg.get_hl()))
        .io(&[Hl], &[]),
    routine!(0x0A03, "find the value's address", 40, point_at_value).io(&[], &[De]),
    routine!(MOVE_UP, "move the bytes from DE to BC up, to end at HL", 0, move_up)
        .io(&[De, Bc, Hl], &[Bc]),
    Service::both(
        0x1955,
        "check for room, and move bytes up",
        OnBoard(|b| b.chain(CHECK_ROOM, MOVE_UP)),
    )
    .io(&[De, Bc, Hl], &[Bc]),
];

const MOVE_UP: u16 = 0x1958;
const CHECK_ROOM: u16 = 0x196C;
/// What the original takes to copy a byte.
const BYTE_CYCLES: u64 = 39;

fn push(board: &mut Board) -> Served {
    let caller = board.pop();
    let upper = board.dos.ram.word(VALUE + 2);
    board.push(board.dos.ram.word(VALUE));
    board.push(upper);
    board.cpu.reg.set_de(upper);
    Ok(Next::Jump(caller))
}

fn load(board: &mut Board) -> Computed {
    load_registers(board)?;
    from_registers(board)
}

fn from_registers(board: &mut Board) -> Computed {
    set_single(board, bcde(board));
    board.cpu.reg.set_de(board.cpu.reg.get_bc());
    Ok(())
}

fn to_registers(board: &mut Board) -> Computed {
    board.cpu.reg.set_hl(VALUE);
    load_registers(board)
}

fn load_registers(board: &mut Board) -> Computed {
    set_bcde(board, at_hl(board));
    board.cpu.reg.set_hl(board.cpu.reg.get_hl().wrapping_add(4));
    Ok(())
}

fn load_bcd(board: &mut Board) -> Computed {
    let at = board.cpu.reg.get_hl();
    board.cpu.reg.d = board.peek(at);
    board.cpu.reg.set_hl(at.wrapping_add(1));
    load_bc(board)
}

fn load_bc(board: &mut Board) -> Computed {
    let at = board.cpu.reg.get_hl();
    board.cpu.reg.set_bc(board.dos.ram.word(at));
    board.cpu.reg.set_hl(at.wrapping_add(2));
    Ok(())
}

fn step(board: &mut Board) -> Computed {
    board.cpu.reg.set_hl(board.cpu.reg.get_hl().wrapping_add(1));
    Ok(())
}

fn store(board: &mut Board) -> Computed {
    board.cpu.reg.set_de(VALUE);
    copy(board, 4)
}

fn point_at_value(board: &mut Board) -> Computed {
    answer_type(board);
    let is_double = board.peek(TYPE) >= Kind::Double.size();
    board.cpu.reg.set_de(if is_double { DOUBLE_VALUE } else { VALUE });
    Ok(())
}

fn load_value(board: &mut Board, from: u16) -> Computed {
    board.cpu.reg.set_hl(from);
    point_at_value(board)?;
    copy_back(board)
}

fn store_value(board: &mut Board, to: u16) -> Computed {
    board.cpu.reg.set_hl(to);
    point_at_value(board)?;
    copy_value(board)
}

fn copy_back(board: &mut Board) -> Computed {
    let (de, hl) = (board.cpu.reg.get_de(), board.cpu.reg.get_hl());
    board.cpu.reg.set_de(hl);
    board.cpu.reg.set_hl(de);
    copy_value(board)
}

fn copy_value(board: &mut Board) -> Computed {
    copy(board, board.peek(TYPE))
}

fn copy_rest(board: &mut Board) -> Computed {
    board.cpu.reg.b = board.cpu.reg.b.wrapping_sub(1);
    board.cpu.reg.flags.z = true;
    if board.cpu.reg.b == 0 { Ok(()) } else { copy(board, board.cpu.reg.b) }
}

/// Leaves HL at the old start of the bytes, and BC at the new.
fn move_up(board: &mut Board) -> Computed {
    let registers = &board.cpu.reg;
    let (start, end, new_end) = (registers.get_de(), registers.get_bc(), registers.get_hl());
    let last = end.wrapping_sub(start);
    for back in 0..=last {
        board.poke(new_end.wrapping_sub(back), board.peek(end.wrapping_sub(back)));
        board.clock.spend(2 * BYTE_CYCLES);
    }
    board.cpu.reg.set_hl(start);
    board.cpu.reg.set_bc(new_end.wrapping_sub(last));
    board.cpu.compare(0, 0);
    Ok(())
}

/// Copies from DE to HL, leaving both after their last byte. A count of 0 means 256.
fn copy(board: &mut Board, count: u8) -> Computed {
    for _ in 0..=count.wrapping_sub(1) {
        let (from, to) = (board.cpu.reg.get_de(), board.cpu.reg.get_hl());
        board.cpu.reg.a = board.peek(from);
        board.poke(to, board.cpu.reg.a);
        board.cpu.reg.set_de(from.wrapping_add(1));
        board.cpu.reg.set_hl(to.wrapping_add(1));
        board.clock.spend(BYTE_CYCLES);
    }
    let carry = board.cpu.reg.flags.c;
    board.cpu.compare(0, 0);
    (board.cpu.reg.b, board.cpu.reg.flags.c) = (0, carry);
    Ok(())
}
