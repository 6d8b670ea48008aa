//! The inside of the display driver, which programs' own drivers join halfway.
//!
//! All take the control block in IX and the cursor's address in HL. A stage runs on to the driver's
//! end, and so gives C in A. A step is a subroutine, and gives the cursor's new address in HL.

use newdos_fs::Model;

use super::display::{displayed, fold, read_display};
use super::screen::{self, cell};
use super::tails::pop_hl;
use crate::runtime::Handler::OnBoard;
use crate::runtime::{Board, Next, Served, Service};

/// A row for the step that carries out a control code.
macro_rules! step {
    ($one:expr, $three:expr, $name:expr, $code:expr) => {
        Service::each($one, $three, $name, OnBoard(|board| control_step(board, $code)))
    };
}

const OBEY: u16 = 0x050A;
const OBEYING: &str = "display step: obey the code in A";

/// A row for where a driver that has dealt with the lower codes itself goes on.
macro_rules! obeying {
    ($at:literal) => {
        Service::one($at, OBEYING, OnBoard(obey))
    };
}

#[rustfmt::skip]
pub(super) const TABLE: &[Service] = &[
    Service::one(0x045E, "display driver: read, or display C", OnBoard(read_or_display)),
    Service::one(0x045B, "display driver: read, or display C", OnBoard(fetch_cursor)),
    Service::one(0x049A, "display driver: read", OnBoard(read_display)),
    Service::each(0x0460, 0x047A, "display driver: lift the cursor, display C", OnBoard(lift)),
    Service::each(0x0467, 0x0481, "display driver: display C", OnBoard(|b| any(b, b.cpu.reg.c))),
    Service::each(0x0468, 0x0482, "display driver: display A", OnBoard(any_in_a)),
    Service::each(0x046D, 0x0487, "display driver: display A", OnBoard(any_in_a)),
    Service::one(0x0471, "display driver: display A", OnBoard(any_in_a)),
    Service::one(0x046A, "display driver: display A", OnBoard(any_in_a)),
    Service::one(0x046F, "display driver: display A", OnBoard(any_in_a)),
    Service::one(0x0473, "display driver: display A", OnBoard(any_in_a)),
    Service::one(0x0475, "display driver: display A", OnBoard(any_in_a)),
    Service::one(0x04AA, "display driver: display A", OnBoard(any_in_a)),
    Service::one(0x0477, "display driver: store A as a letter", OnBoard(|b| store_byte(b, b.cpu.reg.a & 0x1F))),
    Service::one(0x047B, "display driver: store A less 20H", OnBoard(|b| store_byte(b, b.cpu.reg.a.wrapping_sub(0x20)))),
    Service::one(0x0486, "display driver: place the cursor", OnBoard(|b| end(b, at(b)))),
    Service::one(0x0498, "display driver: give C", OnBoard(|b| displayed(b, b.cpu.reg.c))),
    Service::each(0x04A6, 0x04B7, "display driver: graphics or blanks", OnBoard(graphics)),
    Service::each(0x0506, 0x0521, "display driver: obey the code in A", OnBoard(control)),
    Service::each(0x047D, 0x048B, "display driver: store A as it is", OnBoard(store)),
    Service::each(0x0480, 0x048E, "display driver: place the cursor", OnBoard(|b| end(b, at(b)))),
    Service::each(0x0492, 0x04A8, "display driver: note the cursor", OnBoard(note_cursor)),
    Service::each(0x0541, 0x0576, "display step: store A", OnBoard(store_step)),
    Service::each(OBEY, 0x0525, OBEYING, OnBoard(obey)),
    obeying!(0x050E), obeying!(0x0511), obeying!(0x0517), obeying!(0x051B), obeying!(0x051F),
    obeying!(0x0523), obeying!(0x0527), obeying!(0x052B), obeying!(0x052F), obeying!(0x0533),
    Service::one(0x0509, "display step: obey the code in A, and go to DE", OnBoard(|b| b.chain(OBEY, b.cpu.reg.get_de()))),
    Service::one(0x0542, "display step: pass a cell", OnBoard(|b| pass_cell(b, at(b)))),
    Service::one(0x054B, "display step: scroll if HL is past the screen", OnBoard(scroll_if_past)),
    Service::one(0x0554, "display step: scroll, and pop HL", OnBoard(|b| scroll_step(b).and_then(|_| pop_hl(b)))),
    Service::one(0x057D, "display step: erase the screen's rest, and pop HL", OnBoard(|b| control_step(b, 0x1F).and_then(|_| pop_hl(b)))),
    Service::one(0x0580, "display step: erase up to DE, and pop HL", OnBoard(erase_to_de)),
    Service::one(0x0553, "display step: scroll", OnBoard(scroll_step)),
    step!(0x04CE, 0x04EB, "display step: rub out", 0x08),
    step!(0x0564, 0x05AF, "display step: new line", 0x0D),
    step!(0x04B8, 0x04CC, "display step: cursor on", 0x0E),
    step!(0x04BD, 0x04D1, "display step: cursor off", 0x0F),
    step!(0x04F6, 0x0513, "display step: 32 columns", 0x17),
    step!(0x04DA, 0x04F7, "display step: left", 0x18),
    step!(0x04EC, 0x0509, "display step: right", 0x19),
    step!(0x04E7, 0x0504, "display step: down", 0x1A),
    step!(0x04F1, 0x050E, "display step: up", 0x1B),
    step!(0x04C0, 0x04D4, "display step: home", 0x1C),
    step!(0x04A1, 0x04B2, "display step: start of the line", 0x1D),
    step!(0x0573, 0x05BC, "display step: erase the line's rest", 0x1E),
    step!(0x057C, 0x05C5, "display step: erase the screen's rest", 0x1F),
    Service::one(0x04C3, "display step: 64 columns", OnBoard(narrow_step)),
];

fn at(board: &Board) -> u16 {
    cell(board.cpu.reg.get_hl())
}

fn fetch_cursor(board: &mut Board) -> Served {
    board.cpu.reg.h = board.peek(board.cpu.reg.get_ix().wrapping_add(screen::dcb::CURSOR + 1));
    read_or_display(board)
}

fn read_or_display(board: &mut Board) -> Served {
    if board.cpu.reg.flags.c { read_display(board) } else { lift(board) }
}

fn lift(board: &mut Board) -> Served {
    screen::lift_cursor(board, board.cpu.reg.get_ix(), at(board));
    any(board, board.cpu.reg.c)
}

fn any_in_a(board: &mut Board) -> Served {
    any(board, board.cpu.reg.a)
}

fn any(board: &mut Board, byte: u8) -> Served {
    let stored = if board.model() == Model::One { fold(byte) } else { byte };
    let next = screen::act(board, board.cpu.reg.get_ix(), at(board), byte, stored);
    end(board, next)
}

fn graphics(board: &mut Board) -> Served {
    if board.cpu.reg.a < 0xC0 { store(board) } else { any_in_a(board) }
}

fn control(board: &mut Board) -> Served {
    let next = screen::control(board, board.cpu.reg.get_ix(), at(board), board.cpu.reg.a);
    end(board, next)
}

fn store(board: &mut Board) -> Served {
    store_byte(board, board.cpu.reg.a)
}

fn store_byte(board: &mut Board, byte: u8) -> Served {
    let next = screen::put_cell(board, at(board), byte);
    end(board, next)
}

fn end(board: &mut Board, at: u16) -> Served {
    screen::place_cursor(board, board.cpu.reg.get_ix(), at);
    board.cpu.reg.set_hl(cell(at));
    displayed(board, board.cpu.reg.c)
}

fn note_cursor(board: &mut Board) -> Served {
    let field = board.cpu.reg.get_ix().wrapping_add(screen::dcb::CURSOR);
    board.poke_word(field, board.cpu.reg.get_hl());
    displayed(board, board.cpu.reg.c)
}

fn store_step(board: &mut Board) -> Served {
    let next = screen::put_cell(board, at(board), board.cpu.reg.a);
    moved(board, next)
}

fn pass_cell(board: &mut Board, at: u16) -> Served {
    let next = screen::put_cell(board, at, board.peek(at));
    moved(board, next)
}

fn scroll_if_past(board: &mut Board) -> Served {
    if board.cpu.reg.h == 0x40 {
        let last_line = screen::scroll(board);
        board.cpu.reg.set_hl(last_line + u16::from(board.cpu.reg.l));
    }
    Ok(Next::Return)
}

fn erase_to_de(board: &mut Board) -> Served {
    (board.cpu.reg.get_hl()..board.cpu.reg.get_de()).for_each(|at| board.poke(at, b' '));
    pop_hl(board)
}

fn obey(board: &mut Board) -> Served {
    control_step(board, board.cpu.reg.a)
}

fn control_step(board: &mut Board, code: u8) -> Served {
    let next = screen::control(board, board.cpu.reg.get_ix(), at(board), code);
    if code == 0x1C {
        board.cpu.reg.set_hl(next);
    }
    moved(board, next)
}

/// Moves HL as far as the cursor has moved: some steps are of use on addresses off the screen.
fn moved(board: &mut Board, next: u16) -> Served {
    let distance = next.wrapping_sub(at(board));
    board.cpu.reg.set_hl(board.cpu.reg.get_hl().wrapping_add(distance));
    Ok(Next::Return)
}

fn scroll_step(board: &mut Board) -> Served {
    screen::scroll(board);
    Ok(Next::Return)
}

fn narrow_step(board: &mut Board) -> Served {
    screen::set_wide(board, false);
    Ok(Next::Return)
}
