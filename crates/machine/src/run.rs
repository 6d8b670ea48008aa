//! Running the Z80: bursts of instructions, the timer, and the traps into native services.

use std::cell::Cell;

use newdos_dos::{Flow, Halt, Stop};
use newdos_fs::Model;
use zilog_z80::cpu::CPU;

use crate::bus::{Bus, VIDEO};
use crate::instruction::execute_uninterrupted;
use crate::services::{MARK, Next, Service, USER_RAM};
use crate::{Machine, Request, chords};

/// Where a subroutine called from native code returns to. It is in the keyboard matrix, which holds
/// no code on either model.
pub(crate) const BACK_TO_NATIVE: u16 = 0x3BFF;
/// How deeply native code and Z80 code may call each other.
const MAX_DEPTH: usize = 100;
/// What a native service costs before its own work: about a call, a jump and a return.
const SERVICE_CYCLES: u64 = 60;

/// Whose code the Z80 is running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Running {
    /// A program, which ends by one of the DOS's exits.
    Program,
    /// A driver or other routine that native code has called and is waiting for.
    Subroutine,
}

impl Machine {
    /// Runs a program from the present registers until it takes one of the DOS's exits.
    pub(crate) fn resume(&mut self) -> Stop {
        self.nest(Running::Program).err().unwrap_or_else(|| self.stray_jump())
    }

    /// Calls the Z80 subroutine at `address`, and returns when it does.
    pub(crate) fn call(&mut self, address: u16) -> Flow {
        let pc = self.cpu.reg.pc;
        self.push(BACK_TO_NATIVE);
        self.cpu.reg.pc = address;
        self.came_from = None;
        self.nest(Running::Subroutine)?;
        self.cpu.reg.pc = pc;
        Ok(())
    }

    /// Whether a program has been started and has not ended.
    pub(crate) fn in_program(&self) -> bool {
        self.levels.contains(&Running::Program)
    }

    fn nest(&mut self, running: Running) -> Flow {
        if self.levels.len() >= MAX_DEPTH {
            let cause = format!("drivers and the DOS have called each other {MAX_DEPTH} deep");
            return Err(Halt::Fault(cause).into());
        }
        self.levels.push(running);
        let result = self.run_to_native(running);
        self.levels.pop();
        result
    }

    fn run_to_native(&mut self, running: Running) -> Flow {
        loop {
            self.keep_time()?;
            let pc = self.cpu.reg.pc;
            if pc == BACK_TO_NATIVE {
                return Ok(());
            }
            if !is_trap(&self.traps.watched, &self.dos.ram.0, pc) {
                let is_due = running == Running::Program && chords::can_suspend(self);
                match self.request.take_if(|_| is_due) {
                    Some(request) => chords::serve(self, request, chords::At::Instruction)?,
                    None => self.burst()?,
                }
            } else if self.hardware.interrupts() && self.cpu.iff1() {
                self.take_interrupt();
            } else {
                let service = self.traps.service_at(pc).ok_or_else(|| self.stray_jump())?;
                self.serve(service)?;
            }
        }
    }

    /// Executes instructions until the next tick, a trap, or a device's call for attention.
    fn burst(&mut self) -> Flow {
        let budget = self.next_tick.min(self.max_cycles).saturating_sub(self.cycles);
        let mut bus = Bus {
            memory: &mut self.dos.ram.0,
            hardware: &mut self.hardware,
            budget: Cell::new(budget as u32),
        };
        let (cpu, watched) = (&mut self.cpu, &self.traps.watched);
        let (cycles, last) = if bus.hardware.interrupts() {
            cpu.int_request(0xFF);
            execute::<true>(cpu, &mut bus, watched)
        } else {
            execute::<false>(cpu, &mut bus, watched)
        };
        self.cycles += u64::from(cycles);
        self.came_from = Some(last);
        if let Some(command) = self.hardware.floppy_command.take() {
            return Err(self.floppy_fault(command, last));
        }
        match self.model() {
            _ if !self.cpu.is_halted() => Ok(()),
            // The Model I wires HALT to its reset line.
            Model::One => Err(Stop::Reboot),
            Model::Three if self.cpu.iff1() => Ok(()),
            Model::Three => Err(self.halt_fault()),
        }
    }

    /// Accepts the interrupt in front of a native service, where no instruction is there to do it.
    fn take_interrupt(&mut self) {
        self.enable_interrupts(false);
        self.push(self.cpu.reg.pc);
        self.trace_interruption();
        self.cpu.reg.pc = match self.cpu.im() {
            2 => self.dos.ram.word(u16::from_be_bytes([self.cpu.reg.i, 0xFF])),
            _ => 0x0038,
        };
    }

    fn serve(&mut self, service: &'static Service) -> Flow {
        self.cycles += SERVICE_CYCLES;
        self.trace_call(service);
        self.cpu.reg.pc = match (service.serve)(self)? {
            Next::Return => self.pop(),
            Next::Jump(address) => address,
        };
        self.came_from = None;
        self.trace_return();
        Ok(())
    }

    /// Lets the timer tick if its time has come.
    #[inline]
    pub(crate) fn keep_time(&mut self) -> Flow {
        if self.cycles >= self.max_cycles {
            return Err(self.cycle_limit_fault());
        }
        if self.cycles >= self.next_tick { self.tick(false) } else { Ok(()) }
    }

    /// Skips to the next tick, for which a live console may sleep.
    pub(crate) fn idle(&mut self) -> Flow {
        self.cycles = self.cycles.max(self.next_tick);
        self.tick(true)
    }

    fn tick(&mut self, idle: bool) -> Flow {
        let period = u64::from(self.hz() / self.by_model(40, 30));
        self.next_tick = (self.cycles / period + 1) * period;
        self.hardware.timer_latch.set(true);
        self.flush_printer()?;
        let input = self.with_view(|console, view| console.tick(view, idle))?;
        let (reads, rows) = (self.hardware.scans.take(), self.hardware.scanned.take());
        self.hardware.matrix = if self.console.is_live() {
            input.matrix
        } else {
            self.typist.tick(self.console.as_mut(), self.cycles, reads, rows)?
        };
        if reads > 0 {
            self.save_program_writes(u64::from(self.hz()) / 2);
        }
        if input.request == Some(Request::Reset) {
            return Err(Stop::Reboot);
        }
        self.request = input.request.or(self.request);
        Ok(())
    }
}

/// Whether native code stands in for the instruction at `pc`. The DOS's memory is RAM, so a trap
/// there is gone once a program has put its own code in the place of the mark.
#[inline(always)]
fn is_trap(watched: &[bool; USER_RAM], memory: &[u8; 0x10000], pc: u16) -> bool {
    let at = usize::from(pc);
    at < USER_RAM && watched[at] && (pc < VIDEO || memory[at] == MARK)
}

/// The inner loop. Gives the cycles spent and the address of the last instruction.
#[inline(never)]
fn execute<const INTERRUPTING: bool>(
    cpu: &mut CPU,
    bus: &mut Bus<'_>,
    watched: &[bool; USER_RAM],
) -> (u32, u16) {
    let mut cycles = 0;
    loop {
        let last = cpu.reg.pc;
        cycles += if INTERRUPTING { cpu.execute(bus) } else { execute_uninterrupted(cpu, bus) };
        if cycles >= bus.budget.get() || is_trap(watched, bus.memory, cpu.reg.pc) {
            return (cycles, last);
        }
    }
}
