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
const VERTICAL_TAB: u8 = 0x0B;
const FORM_FEED: u8 = 0x0C;
const RETURN: u8 = 0x0D;

pub(super) const TABLE: &[Service] = &[
    Service::both(0x003B, "print a character", OnMachine(|m| put_to(m, Device::Printer)))
        .io(&[A], &[]),
    Service::both(0x039C, "print a character, keeping DE", OnMachine(keeping_de)).io(&[A], &[]),
    Service::both(0x0394, "end the printer's line", OnMachine(end_line)),
    Service::each(0x058E, 0x03C3, "printer driver: print A", OnBoard(|b| print(b, b.cpu.reg.a))),
    Service::one(0x0591, "printer driver: print A", OnBoard(|b| print(b, b.cpu.reg.a))),
    Service::one(0x0595, "printer driver: print A", OnBoard(|b| print(b, b.cpu.reg.a))),
    Service::one(0x05B5, "printer driver: send the pushed A", OnBoard(send_pushed)),
    Service::one(0x05BA, "printer driver: send the pushed A", OnBoard(send_pushed)),
    Service::one(0x05A6, "printer driver: feed B lines to end the page", OnBoard(feed)),
    Service::one(0x059F, "printer driver: end the page", OnBoard(|b| print(b, VERTICAL_TAB))),
    Service::one(0x05B4, "printer driver: send A as it is", OnBoard(|b| send_raw(b, b.cpu.reg.a))),
    Service::one(0x05BB, "printer driver: send A as it is", OnBoard(|b| send_raw(b, b.cpu.reg.a))),
    Service::three(
        0x0419,
        "printer driver: send C as it is",
        OnBoard(|b| send_raw(b, b.cpu.reg.c)),
    ),
    Service::three(
        0x041C,
        "printer driver: send C as it is",
        OnBoard(|b| send_raw(b, b.cpu.reg.c)),
    ),
    Service::each(0x05BE, 0x041F, "printer driver: count A", OnBoard(|b| count(b, b.cpu.reg.a))),
    Service::one(0x05C1, "printer driver: count a line", OnBoard(|b| count(b, RETURN))),
    Service::one(0x05CC, "printer driver: start a page", OnBoard(start_page)),
    Service::three(0x0440, "wait for the printer", OnBoard(status)),
    Service::each(0x05D1, 0x044B, "test the printer", OnBoard(status)),
    Service::three(0x01D9, "print the screen", OnMachine(print_screen)),
    Service::each(DRIVER[0], DRIVER[1], "printer driver", OnBoard(|b| print(b, b.cpu.reg.c)))
        .inner(),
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
        if byte == VERTICAL_TAB || byte == FORM_FEED && self.length != 0 {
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

fn print(board: &mut Board, byte: u8) -> Served {
    match board.model() {
        Model::One if byte == 0 => status(board),
        Model::One => on_page(board, byte, |page, paper| page.print_model_one(byte, paper)),
        Model::Three => on_page(board, byte, |page, paper| page.print_model_three(byte, paper)),
    }
}

fn send_raw(board: &mut Board, byte: u8) -> Served {
    board.devices.paper().push(byte);
    count(board, byte)
}

fn send_pushed(board: &mut Board) -> Served {
    let [byte, _] = board.pop().to_be_bytes();
    send_raw(board, byte)
}

fn feed(board: &mut Board) -> Served {
    let lines = usize::from(board.cpu.reg.b.wrapping_sub(1)) + 1;
    board.devices.paper().extend(std::iter::repeat_n(LINE_FEED, lines));
    start_page(board)
}

/// Takes account of a byte that has been sent.
fn count(board: &mut Board, byte: u8) -> Served {
    let model = board.model();
    on_page(board, byte, |page, _| match (model, byte) {
        (Model::One, RETURN) => page.count_line(0),
        (Model::One, _) => {}
        (Model::Three, RETURN | LINE_FEED) => {
            page.column = 0;
            page.count_line(1);
        }
        (Model::Three, _) => page.column = page.column.wrapping_add(1),
    })
}

fn start_page(board: &mut Board) -> Served {
    on_page(board, board.cpu.reg.c, |page, _| page.line = 0)
}

/// Lets `work` change the counts of the block in IX, and returns as the driver does from `byte`.
fn on_page(board: &mut Board, byte: u8, work: impl FnOnce(&mut Page, &mut Vec<u8>)) -> Served {
    let counts = board.cpu.reg.get_ix().wrapping_add(3);
    let [length, line, column, width] = board.dos.ram.read(counts);
    let mut page = Page { length, line, column, width };
    work(&mut page, board.devices.paper());
    board.poke_bytes(counts.wrapping_add(1), &[page.line, page.column]);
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

pub(super) fn keeping_de(machine: &mut Machine) -> Served {
    basic_print(machine, machine.board.cpu.reg.a)?;
    Ok(Next::Return)
}

fn end_line(machine: &mut Machine) -> Served {
    basic_print(machine, RETURN)?;
    machine.board.reply(0)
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
