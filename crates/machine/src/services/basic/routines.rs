//! The interpreter's routines that machine code calls: USR routines, and compilers' libraries.

use newdos_basic::{Entry, Service as Routine};
use newdos_dos::Flow;
use newdos_formats::basic::token;

use super::entries::enter;
use super::host::{registers, set_registers};
use crate::runtime::Handler::{OnBoard, OnMachine};
use crate::runtime::Operand::{A, Bc, Carry, De, Hl, Text};
use crate::runtime::{Board, Machine, Next, Served, Service};
use crate::services::rom::tails::pop_hl;

const CLEAR_SCREEN: u16 = 0x01C9;
const NEW: u16 = 0x1B4D;
pub(super) const EXECUTE: u16 = 0x1D1E;
const SYNTAX_ERROR: u16 = 0x1997;
const PORTS: [u16; 2] = [0x4094, 0x4097];
/// Holds the program's address.
const PROGRAM: u16 = 0x40A4;

/// A row for a routine, which may first have `prepare` change the registers.
macro_rules! routine {
    ($at:expr, $name:expr, $routine:expr $(, $prepare:expr)?) => {
        Service::both($at, $name, OnMachine(|machine| {
            $($prepare(&mut machine.board);)?
            serve(machine, $routine)
        }))
    };
}
pub(super) use routine;

macro_rules! statement {
    ($at:literal, $token:ident) => {
        routine!($at, concat!("BASIC's ", stringify!($token)), Routine::Statement(token::$token))
            .io(&[Text], &[Hl])
    };
}

#[rustfmt::skip]
pub(super) const TABLE: &[Service] = &[
    routine!(0x2337, "evaluate an expression", Routine::Expression).io(&[Text], &[Hl]),
    Service::both(0x2335, "evaluate an expression after a parenthesis", OnMachine(|m| after(m, b'(', Routine::Expression))).io(&[Text], &[Hl]),
    routine!(0x252C, "evaluate an expression in parentheses", Routine::Parenthesised).io(&[Text], &[Hl]),
    routine!(0x2B01, "evaluate an integer after HL", Routine::Integer, advance).io(&[Hl], &[De]),
    routine!(0x2B02, "evaluate an integer", Routine::Integer).io(&[Text], &[De]),
    routine!(0x1E45, "evaluate a count after HL", Routine::Positive, advance).io(&[Hl], &[De]),
    routine!(0x1E46, "evaluate a count", Routine::Positive).io(&[Text], &[De]),
    Service::both(0x2B17, "evaluate a byte after a comma", OnMachine(|m| after(m, b',', Routine::Byte))).io(&[Text], &[A]),
    routine!(0x2B1B, "evaluate a byte after HL", Routine::Byte, advance).io(&[Hl], &[A]),
    routine!(0x2B1C, "evaluate a byte", Routine::Byte).io(&[Text], &[A]),
    Service::both(0x2B0E, "evaluate a port and, after a comma, a byte", OnMachine(port_and_byte)).io(&[Text], &[A]),
    routine!(0x260D, "find or make a variable", Routine::Variable).io(&[Text], &[De]),
    routine!(0x2540, "fetch a variable", Routine::Value).io(&[Text], &[Hl]),
    Service::both(0x26D3, "swap HL with the return address, and return", OnBoard(swap_and_return)),
    routine!(0x2CBD, "BASIC's PRINT USING", Routine::Using, advance).io(&[Hl], &[Hl]),
    routine!(0x0132, "BASIC's POINT", Routine::Point, advance).io(&[Hl], &[Hl]),
    routine!(0x019D, "BASIC's INKEY$", Routine::Function(token::INKEY), advance).io(&[Hl], &[Hl]),
    Service::three(0x3030, "BASIC's TIME$", OnMachine(|m| { advance(&mut m.board); serve(m, Routine::Function(token::TIME)) })).io(&[Hl], &[Hl]),
    routine!(0x27C9, "BASIC's MEM", Routine::Function(token::MEM), advance).io(&[Hl], &[Hl]),
    routine!(0x27D4, "BASIC's FRE", Routine::Function(token::FRE)),
    routine!(0x2A03, "BASIC's LEN", Routine::Function(token::LEN)),
    routine!(0x2A0F, "BASIC's ASC", Routine::Function(token::ASC)),
    routine!(0x2AC5, "BASIC's VAL", Routine::Function(token::VAL)),

    routine!(0x1B2C, "find a line", Routine::FindLine).io(&[De], &[Bc, Hl, Carry]),
    routine!(0x1EC5, "go to a line", Routine::GoTo).io(&[De], &[Hl]),
    routine!(0x1AF8, "relink the program", Routine::Relink, from_program).io(&[], &[Hl]),
    routine!(0x1AFC, "relink from a line", Routine::Relink).io(&[De], &[Hl]),
    routine!(0x1BC0, "tokenise a line", Routine::Tokenise).io(&[Text], &[Hl, Bc]),
    routine!(0x2B7E, "spell a line out", Routine::Spell).io(&[Hl], &[]),
    Service::both(0x1B4A, "clear the screen, and forget the program", OnBoard(|b| b.chain(CLEAR_SCREEN, NEW))),
    routine!(NEW, "forget the program", Routine::New).io(&[], &[Hl]),
    routine!(0x1B5D, "get ready to run", Routine::Reset).io(&[], &[Hl]),
    routine!(0x1B61, "forget the variables", Routine::Clear),
    routine!(0x1E83, "set the size of string space", Routine::ClearStrings).io(&[De], &[]),
    routine!(0x1B8F, "empty BASIC's stack", Routine::ResetStack),
    routine!(0x196C, "check for room", Routine::Room).io(&[Hl], &[]),
    routine!(0x1D9B, "look for BREAK", Routine::Break),

    Service::both(0x1EA3, "BASIC's RUN", OnMachine(run)).io(&[Text], &[Hl]),
    statement!(0x1DAE, END), statement!(0x1CA1, FOR), statement!(0x0138, RESET),
    statement!(0x0135, SET), statement!(0x22B6, NEXT),
    statement!(0x1F05, DATA), statement!(0x219A, INPUT), statement!(0x2608, DIM),
    statement!(0x21EF, READ), statement!(0x1F21, LET), statement!(0x1EC2, GOTO),
    statement!(0x2039, IF), statement!(0x1D91, RESTORE), statement!(0x1EB1, GOSUB),
    statement!(0x1EDE, RETURN), statement!(0x1F07, REM), statement!(0x1DA9, STOP),
    statement!(0x1DF7, TRON), statement!(0x1DF8, TROFF), statement!(0x1E00, DEFSTR),
    statement!(0x1E03, DEFINT), statement!(0x1E06, DEFSNG), statement!(0x1E09, DEFDBL),
    statement!(0x2E60, EDIT), statement!(0x1FF4, ERROR), statement!(0x1FAF, RESUME),
    statement!(0x2AFB, OUT), statement!(0x1F6C, ON), statement!(0x02B2, SYSTEM),
    statement!(0x2067, LPRINT), statement!(0x2CB1, POKE), statement!(0x206F, PRINT),
    statement!(0x1DE4, CONT), statement!(0x2B2E, LIST), statement!(0x2B29, LLIST),
    statement!(0x2BC6, DELETE), statement!(0x2008, AUTO), statement!(0x1E7A, CLEAR),
    statement!(0x2C1F, CLOAD), statement!(0x2BF5, CSAVE), statement!(0x1B49, NEW),
];

/// Runs a routine on the stack as it is. Gives where it goes on, unless it simply ends.
pub(super) fn run_routine(machine: &mut Machine, routine: Routine) -> Flow<Option<u16>> {
    let (mut given, sp) = (registers(&machine.board), machine.board.cpu.reg.sp);
    let elsewhere = match newdos_basic::serve(machine, routine, &mut given, sp)? {
        Some(Entry::Code(address, registers)) => {
            given = registers;
            Some(address)
        }
        Some(entry) => return Err(enter(machine, entry)),
        None => None,
    };
    set_registers(&mut machine.board, given);
    Ok(elsewhere)
}

/// Runs a routine, which may move the stack, and gives the address that it returns to.
pub(super) fn call(machine: &mut Machine, routine: Routine) -> Flow<u16> {
    let back = machine.board.pop();
    Ok(run_routine(machine, routine)?.unwrap_or(back))
}

pub(super) fn serve(machine: &mut Machine, routine: Routine) -> Served {
    call(machine, routine).map(Next::Jump)
}

/// With a line or a file, RUN goes on by itself.
fn run(machine: &mut Machine) -> Served {
    let is_bare = matches!(machine.board.peek(machine.board.cpu.reg.get_hl()), 0 | b':');
    let back = machine.board.pop();
    let elsewhere = run_routine(machine, Routine::Statement(token::RUN))?;
    Ok(Next::Jump(elsewhere.unwrap_or(if is_bare { back } else { EXECUTE })))
}

/// The port goes into the work area's instructions for INP and OUT.
fn port_and_byte(machine: &mut Machine) -> Served {
    if let Some(elsewhere) = run_routine(machine, Routine::Byte)? {
        return Ok(Next::Jump(elsewhere));
    }
    let port = machine.board.cpu.reg.a;
    PORTS.into_iter().for_each(|at| machine.board.poke(at, port));
    after(machine, b',', Routine::Byte)
}

fn after(machine: &mut Machine, expected: u8, routine: Routine) -> Served {
    if machine.board.peek(machine.board.cpu.reg.get_hl()) != expected {
        return Ok(Next::Jump(SYNTAX_ERROR));
    }
    advance(&mut machine.board);
    serve(machine, routine)
}

pub(super) fn advance(board: &mut Board) {
    board.cpu.reg.set_hl(board.cpu.reg.get_hl().wrapping_add(1));
}

fn from_program(board: &mut Board) {
    board.cpu.reg.set_de(board.dos.ram.word(PROGRAM));
}

fn swap_and_return(board: &mut Board) -> Served {
    let target = board.cpu.reg.get_hl();
    pop_hl(board).map(|_| Next::Jump(target))
}
