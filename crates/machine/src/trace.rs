//! The log of a program's calls to the ROM and the DOS.

use std::io::Write;

use newdos_dos::routes::ROUTED;
use newdos_fs::{DosError, Fcb, FcbFlag};

use crate::Machine;
use crate::services::{self, Door, Service};

/// The most characters of a text that are logged.
const LONGEST_TEXT: u16 = 80;

/// Something that a service takes or gives, and so what the log shows of it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Operand {
    A,
    B,
    C,
    Bc,
    De,
    Hl,
    /// The text at HL.
    Text,
    /// The control block at DE: a device, a filespec or an open file.
    Block,
    /// Z, or NZ with an error's code in A.
    Status,
    /// A byte from the block at DE; or, if that is a file, perhaps an error.
    Byte,
    Zero,
    Carry,
}

/// A call that has not returned yet.
struct Call {
    service: &'static Service,
    line: String,
    /// Where its return address lies.
    sp: u16,
}

pub(crate) struct Trace {
    sink: Box<dyn Write>,
    calls: Vec<Call>,
    last_line: String,
    repeats: u64,
    /// Where the stack stood when an interrupt came between a call and its service.
    interrupted: Option<u16>,
}

impl Trace {
    pub(crate) fn new(sink: Box<dyn Write>) -> Self {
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
    pub(crate) fn abandon(&mut self, keep: usize) {
        for call in self.calls.split_off(keep.min(self.calls.len())) {
            self.log(format!("{} -> did not return", call.line));
        }
        self.log_repeats();
    }

    pub(crate) fn depth(&self) -> usize {
        self.calls.len()
    }
}

impl Machine {
    /// Notes the call of `service`, if a program made it.
    pub(crate) fn trace_call(&mut self, service: &'static Service) {
        let Some(trace) = &mut self.trace else { return };
        let mut sp = self.cpu.reg.sp;
        let was_interrupted = trace.interrupted.take_if(|at| *at == sp).is_some();
        if self.came_from.is_none() && !was_interrupted || !self.in_program() {
            return;
        }
        let model = self.model();
        let mut service = service;
        if let Some(row) = services::dos::requests::row_asked_for(self, service) {
            // The restart has pushed an address that is never returned to.
            (service, sp) = (row, sp.wrapping_add(2));
        }
        let is_its_jump = |row: &&Service| {
            matches!(row.door, Door::Jump(_)) && row.address(model) == self.came_from
        };
        let service = services::all().find(is_its_jump).unwrap_or(service);
        let is_from_rom = self.rom.is_some() && self.came_from.is_some_and(|at| at < 0x3800);
        if service.is_inner || is_from_rom && service.address(model).is_some_and(|at| at < 0x3800) {
            return;
        }
        let place = match (service.address(model), service.door) {
            (Some(address), _) => format!("{address:04X}H"),
            (None, _) => format!("RST 28H/{:02X}H", self.cpu.reg.a),
        };
        let line = format!("{place} {}{}", service.name, self.describe(service.takes));
        let Some(trace) = &mut self.trace else { return };
        if service.gives.is_empty() {
            trace.log(line);
        } else {
            trace.calls.push(Call { service, line, sp });
        }
    }

    /// Notes that an interrupt, whose return address is pushed, has come before a call's service.
    pub(crate) fn trace_interruption(&mut self) {
        if let Some(trace) = self.trace.as_mut().filter(|_| self.came_from.is_some()) {
            trace.interrupted = Some(self.cpu.reg.sp.wrapping_add(2));
        }
    }

    /// Logs the latest call if it has just returned.
    pub(crate) fn trace_return(&mut self) {
        let sp = self.cpu.reg.sp.wrapping_sub(2);
        let Some(trace) = &mut self.trace else { return };
        let Some(call) = trace.calls.pop_if(|call| call.sp == sp) else { return };
        let line = format!("{} ->{}", call.line, self.describe(call.service.gives));
        self.trace.iter_mut().for_each(|trace| trace.log(line.clone()));
    }

    fn describe(&self, operands: &[Operand]) -> String {
        operands.iter().map(|&operand| format!(" {}", self.operand(operand))).collect()
    }

    fn operand(&self, operand: Operand) -> String {
        let r = &self.cpu.reg;
        match operand {
            Operand::A if r.a.is_ascii_graphic() => format!("A={:02X}H '{}'", r.a, r.a as char),
            Operand::A => format!("A={:02X}H", r.a),
            Operand::B => format!("B={:02X}H", r.b),
            Operand::C => format!("C={:02X}H", r.c),
            Operand::Bc => format!("BC={:04X}H", r.get_bc()),
            Operand::De => format!("DE={:04X}H", r.get_de()),
            Operand::Hl => format!("HL={:04X}H", r.get_hl()),
            Operand::Text => format!("HL={:04X}H {}", r.get_hl(), self.quote(r.get_hl())),
            Operand::Block => format!("DE={:04X}H{}", r.get_de(), self.block(r.get_de())),
            Operand::Status if r.flags.z => "OK".to_owned(),
            Operand::Status => format!("error {} {}", r.a, DosError::from_code(r.a).message()),
            Operand::Byte if r.flags.z || self.is_device(r.get_de()) => self.operand(Operand::A),
            Operand::Byte => self.operand(Operand::Status),
            Operand::Zero => if r.flags.z { "Z" } else { "NZ" }.to_owned(),
            Operand::Carry => if r.flags.c { "C" } else { "NC" }.to_owned(),
        }
    }

    fn is_device(&self, block: u16) -> bool {
        matches!(self.dos.ram.byte(block), 0x00..=0x07 | ROUTED)
    }

    fn quote(&self, address: u16) -> String {
        let text: Vec<u8> = (0..LONGEST_TEXT)
            .map(|offset| self.dos.ram.byte(address.wrapping_add(offset)))
            .take_while(|byte| !matches!(byte, 0x00 | 0x03 | 0x0D))
            .collect();
        format!("\"{}\"", text.escape_ascii())
    }

    fn block(&self, address: u16) -> String {
        let fcb = Fcb(std::array::from_fn(|n| self.dos.ram.byte(address.wrapping_add(n as u16))));
        match fcb.0[0] {
            b'A'..=b'z' => format!(" {}", self.quote(address)),
            ROUTED => " (routed)".to_owned(),
            _ if fcb.has(FcbFlag::Open) => {
                format!(" (drive {}, at {} of {})", fcb.drive().0, fcb.position(), fcb.eof())
            }
            _ => String::new(),
        }
    }
}
