//! Output to the printer, and its count of lines on the page.

use newdos_dos::{Device, Flow};
use newdos_fs::Model;

use super::devices::{put_to, send};
use crate::hardware::CpuExt;
use crate::runtime::Handler::{OnBoard, OnMachine};
use crate::runtime::Operand::A;
use crate::runtime::{Board, Machine, Next, Served, Service};

pub(crate) const DRIVER: [u16; 2] = [0x058D, 0x03C2];
/// BASIC's note of the print head's column.
pub(super) const BASIC_COLUMN: u16 = 0x409B;
const LINE_FEED: u8 = 0x0A;
const FORM_FEED: u8 = 0x0C;
const RETURN: u8 = 0x0D;

pub(super) const TABLE: &[Service] = &[
    Service::both(0x003B, "print a character", OnMachine(|m| put_to(m, Device::Printer)))
        .io(&[A], &[]),
    Service::both(0x039C, "print a character, keeping DE", OnMachine(keeping_de)).io(&[A], &[]),
    Service::each(0x05D1, 0x044B, "test the printer", OnBoard(status)),
    Service::three(0x01D9, "print the screen", OnMachine(print_screen)),
    Service::each(DRIVER[0], DRIVER[1], "printer driver", OnBoard(driver)).inner(),
];

/// The counts that the driver keeps in its control block, from offset 3.
struct Page {
    length: u8,
    line: u8,
    /// Model III only, as is `width`.
    column: u8,
    /// The longest line less 1, or FFH for no limit.
    width: u8,
}

impl Page {
    fn feed(&self, paper: &mut Vec<u8>) {
        let lines = usize::from(self.length.wrapping_sub(self.line).wrapping_sub(1)) + 1;
        paper.extend(std::iter::repeat_n(LINE_FEED, lines));
    }

    fn count_line(&mut self, first: u8) {
        self.line = Some(self.line.wrapping_add(1)).filter(|&n| n != self.length).unwrap_or(first);
    }

    fn print_model_one(&mut self, byte: u8, paper: &mut Vec<u8>) {
        if byte == 0x0B || byte == FORM_FEED && self.length != 0 {
            self.feed(paper);
            self.line = 0;
        } else {
            paper.push(byte);
            if byte == RETURN {
                self.count_line(0);
            }
        }
    }

    fn print_model_three(&mut self, byte: u8, paper: &mut Vec<u8>) {
        match byte {
            FORM_FEED => {
                self.feed(paper);
                (self.line, self.column) = (1, 0);
            }
            RETURN | LINE_FEED => {
                // Tandy's printers ignore a return on an empty line.
                paper.push(if self.column == 0 { LINE_FEED } else { byte });
                self.column = 0;
                self.count_line(1);
            }
            _ => {
                let is_full = self.width.checked_add(1).is_some_and(|width| self.column > width);
                if is_full && (0x20..0x80).contains(&byte) {
                    paper.push(RETURN);
                    self.column = 0;
                }
                paper.push(byte);
                self.column = self.column.wrapping_add(1);
            }
        }
    }
}

fn driver(board: &mut Board) -> Served {
    let (counts, byte) = (board.cpu.reg.get_ix().wrapping_add(3), board.cpu.reg.c);
    let [length, line, column, width] =
        [0, 1, 2, 3].map(|offset| board.peek(counts.wrapping_add(offset)));
    let mut page = Page { length, line, column, width };
    match board.model() {
        Model::One if byte == 0 => return status(board),
        Model::One => page.print_model_one(byte, board.devices.paper()),
        Model::Three => page.print_model_three(byte, board.devices.paper()),
    }
    board.poke_word(counts.wrapping_add(1), u16::from_le_bytes([page.line, page.column]));
    match board.model() {
        Model::One if byte == RETURN => board.cpu.compare(page.line, page.length),
        Model::One => board.cpu.compare(byte, RETURN),
        Model::Three => board.cpu.answer(0),
    }
    board.cpu.reg.a = byte;
    Ok(Next::Return)
}

/// Z: the printer is ready.
fn status(board: &mut Board) -> Served {
    board.cpu.reg.a = 0x30;
    board.cpu.compare(0x30, 0x30);
    Ok(Next::Return)
}

fn keeping_de(machine: &mut Machine) -> Served {
    basic_print(machine, machine.board.cpu.reg.a)?;
    Ok(Next::Return)
}

fn print_screen(machine: &mut Machine) -> Served {
    for at in 0x3C00..0x4000 {
        let cell = Some(machine.board.peek(at)).filter(u8::is_ascii).unwrap_or(b'.');
        send(machine, Device::Printer.dcb(), cell)?;
        if at % 64 == 63 {
            send(machine, Device::Printer.dcb(), RETURN)?;
        }
    }
    machine.board.reply(0)
}

pub(super) fn basic_print(machine: &mut Machine, byte: u8) -> Flow {
    let byte = if byte == LINE_FEED { RETURN } else { byte };
    let column = match byte {
        RETURN | FORM_FEED => 0,
        _ => machine.board.peek(BASIC_COLUMN).wrapping_add(1),
    };
    machine.board.poke(BASIC_COLUMN, column);
    send(machine, Device::Printer.dcb(), byte)
}
