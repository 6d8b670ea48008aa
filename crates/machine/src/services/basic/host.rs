//! The machine as BASIC sees it. Devices are reached through the ROM's routines, and so through
//! their control blocks, as any program reaches them.

use newdos_basic::{Home, Host, Interpreter, Registers};
use newdos_dos::{Flow, State};

use super::time;
use crate::hardware::CpuExt;
use crate::runtime::Handler::OnBoard;
use crate::runtime::{Board, Machine, Next, Served, Service};
use crate::services::rom::line::READ_LINE;

const POLL: u16 = 0x0358;
const OUTPUT: u16 = 0x032A;
/// Where line input goes on with a key in A.
const KEY_TYPED: u16 = 0x05E3;
const BEGIN_LINE_WITH_KEY: u16 = 0x3A41;

pub(super) const TABLE: &[Service] =
    &[Service::both(BEGIN_LINE_WITH_KEY, "read a line", OnBoard(begin_line_with_key))
        .inner()
        .outlasting_rom()];

fn begin_line_with_key(board: &mut Board) -> Served {
    board.push(board.cpu.reg.get_hl());
    Ok(Next::Jump(KEY_TYPED))
}

pub(super) fn registers(board: &Board) -> Registers {
    let (cpu, mut registers) = (&board.cpu.reg, Registers::default());
    (registers.a, registers.zero, registers.carry) = (cpu.a, cpu.flags.z, cpu.flags.c);
    (registers.bc, registers.de, registers.hl) = (cpu.get_bc(), cpu.get_de(), cpu.get_hl());
    registers
}

pub(super) fn set_registers(board: &mut Board, registers: Registers) {
    let cpu = &mut board.cpu.reg;
    (cpu.a, cpu.flags.z, cpu.flags.c) = (registers.a, registers.zero, registers.carry);
    cpu.set_bc(registers.bc);
    cpu.set_de(registers.de);
    cpu.set_hl(registers.hl);
}

impl Home for Machine {
    fn interpreter(&mut self) -> &mut Interpreter {
        &mut self.basic
    }
}

impl Host for Machine {
    fn set_stack(&mut self, pointer: u16) {
        self.board.cpu.reg.sp = pointer;
    }

    fn pass_time(&mut self, cycles: u64) -> Flow<u64> {
        time::pass(self, cycles)
    }

    fn output(&mut self, text: &[u8]) -> Flow {
        text.iter().try_for_each(|&byte| {
            self.board.cpu.reg.a = byte;
            self.call(OUTPUT)
        })
    }

    fn poll_key(&mut self) -> Flow<u8> {
        self.call(POLL).map(|()| self.board.cpu.reg.a)
    }

    fn glance_at_keys(&mut self) -> Flow<u8> {
        // A stream's typist would take a poll for waiting, and a chain file would answer it.
        let is_free = self.console.is_live() && !self.board.dos.is(State::Chaining);
        if is_free || self.board.devices.keys.glance(0xFF) != 0 { self.poll_key() } else { Ok(0) }
    }

    fn wait_line_key(&mut self) -> Flow<u8> {
        loop {
            self.keyboard.set_wants_line(true);
            let key = self.poll_key();
            self.keyboard.set_wants_line(false);
            match key? {
                0 => self.await_key(false)?,
                key => return Ok(key),
            }
        }
    }

    fn input_line(&mut self, buffer: u16, limit: u8, first: Option<u8>) -> Flow<Option<u8>> {
        let cpu = &mut self.board.cpu.reg;
        (cpu.a, cpu.b, cpu.c) = (first.unwrap_or(0), limit, limit);
        cpu.set_hl(buffer);
        self.call(if first.is_some() { BEGIN_LINE_WITH_KEY } else { READ_LINE })?;
        let cpu = &self.board.cpu.reg;
        Ok((!cpu.flags.c).then_some(cpu.b))
    }

    fn read_bus(&mut self, address: u16) -> Flow<u8> {
        Ok(self.board.read_bus(address))
    }

    fn write_bus(&mut self, address: u16, byte: u8) -> Flow {
        self.board.write_bus(address, byte);
        Ok(())
    }

    fn read_port(&mut self, port: u8) -> Flow<u8> {
        Ok(self.board.read_port(port))
    }

    fn write_port(&mut self, port: u8, byte: u8) -> Flow {
        self.board.write_port(port, byte);
        Ok(())
    }

    fn allow_interrupts(&mut self, allowed: bool) {
        self.board.cpu.enable_interrupts(allowed);
    }

    fn entropy(&mut self) -> u8 {
        // The refresh register counts fetches, which native code does not make.
        (self.board.clock.now() / 7) as u8 & 0x7F
    }

    fn call_code(&mut self, address: u16, given: Registers) -> Flow<Registers> {
        self.call_code_under(address, given, &[])
    }

    fn call_code_under(
        &mut self,
        address: u16,
        given: Registers,
        words: &[u16],
    ) -> Flow<Registers> {
        set_registers(&mut self.board, given);
        self.call_under(address, words).map(|()| registers(&self.board))
    }

    fn go_to_code(&mut self, address: u16, given: Registers) -> Flow<Registers> {
        set_registers(&mut self.board, given);
        self.board.go_to(address);
        Err(self.resume())
    }
}
