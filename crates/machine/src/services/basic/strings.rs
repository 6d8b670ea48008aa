//! The interpreter's routines for strings and their descriptors.

use newdos_basic::Service as Routine;
use newdos_formats::basic::token;

use super::routines::{advance, call, routine, run_routine, serve};
use crate::hardware::CpuExt;
use crate::runtime::Handler::{OnBoard, OnMachine};
use crate::runtime::Operand::{A, Bc, De, Hl, Text, Zero};
use crate::runtime::{Board, Machine, Next, Served, Service};
use crate::services::rom::accumulator::{STRING, TYPE, VALUE};
use crate::services::rom::tails::pop_hl;

const TYPE_MISMATCH: u16 = 0x0AF6;
const ILLEGAL_FUNCTION_CALL: u16 = 0x1E4A;
const FIRST_CHARACTER: u16 = 0x2A16;
/// The descriptor of a string that is being made.
const NEW_STRING: u16 = 0x40D3;
/// Holds the address of the first free temporary descriptor.
const NEXT_TEMPORARY: u16 = 0x40B3;
/// Holds the address of the highest free byte of string space.
const STRING_SPACE: u16 = 0x40D6;
const DESCRIPTOR: u16 = 3;

#[rustfmt::skip]
pub(super) const TABLE: &[Service] = &[
    Service::both(0x2836, "BASIC's STR$", OnMachine(|m| string_function(m, token::STR))),
    Service::both(0x2A1F, "BASIC's CHR$", OnMachine(|m| string_function(m, token::CHR))),
    Service::both(0x2A61, "BASIC's LEFT$", OnMachine(|m| part(m, token::LEFT))).io(&[De], &[Hl]),
    Service::both(0x2A91, "BASIC's RIGHT$", OnMachine(|m| part(m, token::RIGHT))).io(&[De], &[Hl]),
    Service::both(0x2A9A, "BASIC's MID$", OnMachine(|m| part(m, token::MID))).io(&[De], &[Hl]),
    routine!(0x298F, "join the value to the strings after HL", Routine::Join).io(&[Hl], &[Hl]),

    Service::both(0x2857, "reserve a string", OnMachine(reserve)).io(&[A], &[De, Hl]),
    routine!(0x28BF, "find room for a string", Routine::Allot).io(&[A], &[De]),
    routine!(0x28E6, "pack string space", Routine::Collect),
    routine!(0x285A, "describe a string", Routine::Describe).io(&[A, De], &[Hl]),
    Service::both(0x285D, "describe a string at HL", OnBoard(describe)).io(&[A, De, Hl], &[]),
    Service::both(0x2860, "store DE at HL, and pop HL", OnBoard(store_address)).io(&[De, Hl], &[]),
    routine!(0x2865, "make text a string", Routine::Literal).io(&[Text], &[Hl]),
    routine!(0x2866, "make text after HL a string", Routine::Literal, advance).io(&[Hl], &[Hl]),
    routine!(0x2888, "make a string the value", Routine::Temporary, |b: &mut Board| b.cpu.reg.set_hl(b.cpu.reg.get_de())).io(&[De], &[]),
    Service::both(0x2889, "make a string the value, and pop HL", OnMachine(give_string)).io(&[De], &[]),
    Service::both(0x2881, "make A characters at DE the value, and pop HL", OnMachine(|m| run_routine(m, Routine::Describe).and_then(|_| new_string(m)))).io(&[A, De], &[]),
    Service::both(0x2884, "make the new string the value, and pop HL", OnMachine(new_string)),
    Service::both(0x29C2, "make the new string the value", OnMachine(|m| { m.board.push(m.board.cpu.reg.get_hl()); new_string(m) })),
    Service::both(0x2A2B, "drop a word, make the new string the value, and pop HL", OnMachine(|m| { m.board.pop(); new_string(m) })),
    routine!(0x28AA, "output the value's string", Routine::PrintString),

    Service::both(0x29D7, "use up the value's string", OnMachine(release_value)).io(&[], &[Hl]),
    Service::both(0x2A07, "use up the value's string", OnMachine(release_value)).io(&[], &[Hl, A]),
    routine!(0x29DA, "use up the value's string", Routine::Release, of_value).io(&[], &[Hl]),
    routine!(0x29DD, "use up a string", Routine::Release, of_hl).io(&[Hl], &[Hl]),
    routine!(0x29DE, "use up a string", Routine::Release).io(&[De], &[Hl]),
    Service::both(0x29E3, "free the characters at BC of the string at HL, if they are the newest", OnBoard(free_characters)).io(&[Bc, Hl], &[]),
    Service::both(0x29F5, "free the descriptor at DE, if it is the newest", OnBoard(free_descriptor)).io(&[De], &[Hl, Bc, Zero]),
    Service::both(0x29FF, "free the descriptors from HL", OnBoard(free_descriptors)).io(&[Hl], &[]),

    Service::both(0x29C6, "copy the characters of the string on the stack", OnBoard(copy_pushed)).io(&[De], &[De]),
    Service::both(0x29C8, "copy a string's characters", OnBoard(copy_characters)).io(&[Hl, De], &[De]),
    Service::both(0x29CD, "copy A characters", OnBoard(|b| copy(b, b.cpu.reg.get_bc(), b.cpu.reg.a))).io(&[A, Bc, De], &[De]),
    Service::both(0x29CE, "copy L characters", OnBoard(|b| copy(b, b.cpu.reg.get_bc(), b.cpu.reg.l))).io(&[Hl, Bc, De], &[De]),
    Service::both(0x2A13, "the first character of the value's string", OnMachine(use_up)).io(&[], &[A, De]),
    Service::both(FIRST_CHARACTER, "the first character of a string", OnBoard(checked_character)).inner(),
    Service::both(0x2A19, "the first character of the string at HL", OnBoard(first_character)).io(&[Hl], &[A, De]),
    Service::both(0x258C, "compare the string on the stack with the value's", OnMachine(compare_pushed)).io(&[], &[A]),
    Service::both(0x25A1, "compare E characters at BC with D at HL", OnBoard(compare)).io(&[Bc, De, Hl], &[A]),
];

/// The functions that give strings drop their return address, and end as [`give_string`] does.
fn string_function(machine: &mut Machine, token: u8) -> Served {
    call(machine, Routine::Function(token))?;
    pop_hl(&mut machine.board)
}

/// Is jumped to with the text at DE, and with the number and then the descriptor on the stack.
fn part(machine: &mut Machine, token: u8) -> Served {
    let board = &mut machine.board;
    let ([number, _], descriptor) = (board.pop().to_le_bytes(), board.pop());
    board.cpu.reg.set_hl(board.cpu.reg.get_de());
    board.cpu.reg.set_de(descriptor);
    board.cpu.reg.a = number;
    serve(machine, Routine::Part(token))
}

fn reserve(machine: &mut Machine) -> Served {
    let back = call(machine, Routine::Allot)?;
    machine.board.push(back);
    serve(machine, Routine::Describe)
}

fn describe(board: &mut Board) -> Served {
    let registers = &board.cpu.reg;
    board.poke_bytes(registers.get_hl(), &[registers.a, registers.e, registers.d]);
    Ok(Next::Return)
}

fn store_address(board: &mut Board) -> Served {
    board.poke_word(board.cpu.reg.get_hl(), board.cpu.reg.get_de());
    pop_hl(board)
}

fn new_string(machine: &mut Machine) -> Served {
    machine.board.cpu.reg.set_de(NEW_STRING);
    give_string(machine)
}

/// Is jumped to with the text's address on the stack, above the return address.
fn give_string(machine: &mut Machine) -> Served {
    let text = call(machine, Routine::Temporary)?;
    machine.board.cpu.reg.set_hl(text);
    machine.board.cpu.reg.a = machine.board.peek(text);
    Ok(Next::Return)
}

fn of_value(board: &mut Board) {
    board.cpu.reg.set_de(board.dos.ram.word(VALUE));
}

fn of_hl(board: &mut Board) {
    board.cpu.reg.set_de(board.cpu.reg.get_hl());
}

fn release_value(machine: &mut Machine) -> Served {
    if machine.board.peek(TYPE) != STRING {
        return Ok(Next::Jump(TYPE_MISMATCH));
    }
    of_value(&mut machine.board);
    serve(machine, Routine::Release)
}

fn text_of(board: &Board, descriptor: u16) -> u16 {
    board.dos.ram.word(descriptor.wrapping_add(1))
}

/// Leaves HL on the descriptor that was in DE.
fn free_characters(board: &mut Board) -> Served {
    let (free, length) = (board.dos.ram.word(STRING_SPACE), board.peek(board.cpu.reg.get_hl()));
    if free.wrapping_add(1) == board.cpu.reg.get_bc() {
        board.poke_word(STRING_SPACE, free.wrapping_add(length.into()));
    }
    board.cpu.reg.set_hl(board.cpu.reg.get_de());
    Ok(Next::Return)
}

/// Gives the newest temporary descriptor in HL, and its characters' address in BC.
fn free_descriptor(board: &mut Board) -> Served {
    let newest = board.dos.ram.word(NEXT_TEMPORARY).wrapping_sub(DESCRIPTOR);
    let is_newest = newest == board.cpu.reg.get_de();
    board.cpu.reg.set_hl(newest);
    board.cpu.reg.set_bc(text_of(board, newest));
    board.cpu.answer(u8::from(!is_newest));
    if is_newest { free_descriptors(board) } else { Ok(Next::Return) }
}

fn free_descriptors(board: &mut Board) -> Served {
    board.poke_word(NEXT_TEMPORARY, board.cpu.reg.get_hl());
    Ok(Next::Return)
}

fn copy_pushed(board: &mut Board) -> Served {
    let (back, descriptor) = (board.pop(), board.pop());
    board.push(back);
    board.cpu.reg.set_hl(descriptor);
    copy_characters(board)
}

fn copy_characters(board: &mut Board) -> Served {
    let descriptor = board.cpu.reg.get_hl();
    copy(board, text_of(board, descriptor), board.peek(descriptor))
}

/// Copies to DE, and leaves BC and DE after the two strings.
fn copy(board: &mut Board, from: u16, length: u8) -> Served {
    let (text, to) = (board.dos.ram.read::<256>(from), board.cpu.reg.get_de());
    board.poke_bytes(to, &text[..length.into()]);
    board.cpu.reg.set_bc(from.wrapping_add(length.into()));
    board.cpu.reg.set_de(to.wrapping_add(length.into()));
    Ok(Next::Return)
}

fn use_up(machine: &mut Machine) -> Served {
    machine.board.push(FIRST_CHARACTER);
    release_value(machine)
}

fn checked_character(board: &mut Board) -> Served {
    let length = board.peek(board.cpu.reg.get_hl());
    board.cpu.answer(length);
    if length == 0 { Ok(Next::Jump(ILLEGAL_FUNCTION_CALL)) } else { first_character(board) }
}

fn first_character(board: &mut Board) -> Served {
    let descriptor = board.cpu.reg.get_hl();
    let text = text_of(board, descriptor);
    board.cpu.reg.a = board.peek(text);
    board.cpu.reg.set_de(text);
    board.cpu.reg.set_hl(descriptor.wrapping_add(2));
    Ok(Next::Return)
}

fn compare_pushed(machine: &mut Machine) -> Served {
    if machine.board.peek(TYPE) != STRING {
        return Ok(Next::Jump(TYPE_MISMATCH));
    }
    let (left, right) = (machine.board.pop(), machine.board.dos.ram.word(VALUE));
    for descriptor in [right, left] {
        machine.board.cpu.reg.set_de(descriptor);
        run_routine(machine, Routine::Release)?;
    }
    let board = &mut machine.board;
    board.cpu.reg.set_bc(text_of(board, left));
    board.cpu.reg.set_hl(text_of(board, right));
    (board.cpu.reg.e, board.cpu.reg.d) = (board.peek(left), board.peek(right));
    compare(board)
}

/// Gives 1 if the first is less, and -1 with carry if it is greater.
fn compare(board: &mut Board) -> Served {
    let registers = &board.cpu.reg;
    let [left, right] =
        [registers.get_bc(), registers.get_hl()].map(|at| board.dos.ram.read::<256>(at));
    let order = right[..registers.d.into()].cmp(&left[..registers.e.into()]);
    board.cpu.answer(order as u8);
    board.cpu.reg.flags.c = order.is_lt();
    Ok(Next::Return)
}
