//! The log of a program's calls to the ROM and the DOS.

use std::io::Write;

use newdos_dos::routes::ROUTED;
use newdos_fs::{DosError, Fcb, FcbFlag};

use super::board::Board;
use super::service::{Door, Operand, Service};
use super::traps::Traps;

/// The most characters of a text that are logged.
const LONGEST_TEXT: u16 = 80;

/// A call that has not returned yet.
struct Call {
    service: &'static Service,
    line: String,
    /// Where its return address lies.
    sp: u16,
}

pub(super) struct Trace {
    sink: Box<dyn Write>,
    calls: Vec<Call>,
    last_line: String,
    repeats: u64,
    /// Where the stack stood when an interrupt came between a call and its service.
    interrupted: Option<u16>,
}

impl Trace {
    pub(super) fn new(sink: Box<dyn Write>) -> Self {
        Self { sink, calls: Vec::new(), last_line: String::new(), repeats: 0, interrupted: None }
    }

    /// Writes a line, or counts it if it repeats the last, as a polling loop's do.
    fn log(&mut self, line: String) {
        if line == self.last_line {
            self.repeats += 1;
            return;
        }
        self.log_repeats();
        self.write(&line);
        self.last_line = line;
    }

    fn log_repeats(&mut self) {
        match std::mem::take(&mut self.repeats) {
            0 => {}
            repeats => self.write(&format!("      and {repeats} more of the same")),
        }
    }

    fn write(&mut self, line: &str) {
        // A log that cannot be written is no reason to stop a program halfway through a disk.
        let _ = self.sink.write_all(format!("{line}\n").as_bytes());
    }

    /// Logs the calls that will never return, as their program has ended.
    pub(super) fn abandon(&mut self, keep: usize) {
        for call in self.calls.split_off(keep.min(self.calls.len())) {
            self.log(format!("{} -> did not return", call.line));
        }
        self.log_repeats();
    }

    pub(super) fn depth(&self) -> usize {
        self.calls.len()
    }

    /// Notes the call of `service`, if it is one that a program made.
    pub(super) fn call(
        &mut self,
        mut service: &'static Service,
        board: &Board,
        traps: &Traps,
        in_program: bool,
    ) {
        let (model, came_from, mut sp) = (board.model(), board.came_from(), board.cpu.reg.sp);
        let was_interrupted = self.interrupted.take_if(|at| *at == sp).is_some();
        if came_from.is_none() && !was_interrupted || !in_program {
            return;
        }
        if service.address(model) == Some(0x0028)
            && let Some(row) = traps.requested(board.cpu.reg.a)
        {
            // The restart has pushed an address that is never returned to.
            (service, sp) = (row, sp.wrapping_add(2));
        }
        let is_its_jump =
            |row: &Service| matches!(row.door, Door::Jump(_)) && row.address(model) == came_from;
        let service = traps.find(is_its_jump).unwrap_or(service);
        let is_from_rom = board.has_rom() && came_from.is_some_and(|at| at < 0x3800);
        if service.is_inner || is_from_rom && service.address(model).is_some_and(|at| at < 0x3800) {
            return;
        }
        let place = match service.address(model) {
            Some(address) => format!("{address:04X}H"),
            None => format!("RST 28H/{:02X}H", board.cpu.reg.a),
        };
        let line = format!("{place} {}{}", service.name, describe(board, service.takes));
        if service.gives.is_empty() {
            self.log(line);
        } else {
            self.calls.push(Call { service, line, sp });
        }
    }

    /// Notes that an interrupt, whose return address is pushed, has come before a call's service.
    pub(super) fn interruption(&mut self, board: &Board) {
        if board.came_from().is_some() {
            self.interrupted = Some(board.cpu.reg.sp.wrapping_add(2));
        }
    }

    /// Logs the latest call if it has just returned.
    pub(super) fn returned(&mut self, board: &Board) {
        let sp = board.cpu.reg.sp.wrapping_sub(2);
        if let Some(call) = self.calls.pop_if(|call| call.sp == sp) {
            self.log(format!("{} ->{}", call.line, describe(board, call.service.gives)));
        }
    }
}

fn describe(board: &Board, operands: &[Operand]) -> String {
    operands.iter().map(|&operand| format!(" {}", show(board, operand))).collect()
}

fn show(board: &Board, operand: Operand) -> String {
    let r = &board.cpu.reg;
    match operand {
        Operand::A if r.a.is_ascii_graphic() => format!("A={:02X}H '{}'", r.a, r.a as char),
        Operand::A => format!("A={:02X}H", r.a),
        Operand::B => format!("B={:02X}H", r.b),
        Operand::C => format!("C={:02X}H", r.c),
        Operand::Bc => format!("BC={:04X}H", r.get_bc()),
        Operand::De => format!("DE={:04X}H", r.get_de()),
        Operand::Hl => format!("HL={:04X}H", r.get_hl()),
        Operand::Text => format!("HL={:04X}H {}", r.get_hl(), quote(board, r.get_hl())),
        Operand::Block => format!("DE={:04X}H{}", r.get_de(), block(board, r.get_de())),
        Operand::Status if r.flags.z => "OK".to_owned(),
        Operand::Status => format!("error {} {}", r.a, DosError::from_code(r.a).message()),
        Operand::Byte if r.flags.z || is_device(board, r.get_de()) => show(board, Operand::A),
        Operand::Byte => show(board, Operand::Status),
        Operand::Zero => if r.flags.z { "Z" } else { "NZ" }.to_owned(),
        Operand::Carry => if r.flags.c { "C" } else { "NC" }.to_owned(),
    }
}

fn is_device(board: &Board, block: u16) -> bool {
    matches!(board.dos.ram.byte(block), 0x00..=0x07 | ROUTED)
}

fn quote(board: &Board, address: u16) -> String {
    let text: Vec<u8> = (0..LONGEST_TEXT)
        .map(|offset| board.dos.ram.byte(address.wrapping_add(offset)))
        .take_while(|byte| !matches!(byte, 0x00 | 0x03 | 0x0D))
        .collect();
    format!("\"{}\"", text.escape_ascii())
}

fn block(board: &Board, address: u16) -> String {
    let fcb = Fcb(std::array::from_fn(|n| board.dos.ram.byte(address.wrapping_add(n as u16))));
    match fcb.0[0] {
        b'A'..=b'z' => format!(" {}", quote(board, address)),
        ROUTED => " (routed)".to_owned(),
        _ if fcb.has(FcbFlag::Open) => {
            format!(" (drive {}, at {} of {})", fcb.drive().0, fcb.position(), fcb.eof())
        }
        _ => String::new(),
    }
}
