//! A booted machine with a disk, a printer and a log.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

use newdos_dos::{Computer, DateTime, Dos, Drives, Flow, Halt, Stop, interpreter};
use newdos_fs::{Drive, FileName, Model, Volume};
use newdos_machine::{Machine, Script};

use crate::program::{KEPT, Program};

#[derive(Clone, Default)]
pub(crate) struct Sink(Rc<RefCell<Vec<u8>>>);

impl Sink {
    pub(crate) fn text(&self) -> String {
        String::from_utf8(self.0.borrow().clone()).unwrap()
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Kept {
    pub(crate) a: u8,
    pub(crate) zero: bool,
    pub(crate) carry: bool,
    pub(crate) bc: u16,
    pub(crate) de: u16,
    pub(crate) hl: u16,
}

impl Kept {
    /// 0 for Z, or else the error's code.
    pub(crate) fn status(self) -> u8 {
        assert!(self.zero || self.a != 0, "NZ with no error code");
        if self.zero { 0 } else { self.a }
    }
}

pub(crate) struct Rig {
    pub(crate) machine: Machine,
    pub(crate) console: Script,
    pub(crate) model: Model,
    printer: Sink,
}

/// A rig of each model, at which `keys` will be typed.
pub(crate) fn both(keys: &str) -> [Rig; 2] {
    [Model::One, Model::Three].map(|model| Rig::new(model, keys))
}

impl Rig {
    pub(crate) fn new(model: Model, keys: &str) -> Self {
        let mut drives = Drives::default();
        drives.insert_built_in(model);
        let now = DateTime { year: 82, month: 11, day: 5, hour: 23, minute: 59, second: 50 };
        let (console, printer) = (Script::new(keys), Sink::default());
        let mut machine = Machine::new(Dos::new(model, drives, now), Box::new(console.clone()));
        machine.set_printer(Box::new(printer.clone()));
        machine.set_max_cycles(2_000_000_000);
        interpreter::boot_quietly(&mut machine).unwrap();
        Self { machine, console, model, printer }
    }

    pub(crate) fn pick<T>(&self, one: T, three: T) -> T {
        if self.model == Model::One { one } else { three }
    }

    pub(crate) fn try_run(&mut self, program: &Program) -> Flow {
        interpreter::run_module(&mut self.machine, &program.module(), b"TEST ONE,TWO")
    }

    /// Runs a program that must end well, and gives the registers that it kept.
    pub(crate) fn run<const N: usize>(&mut self, program: &Program) -> [Kept; N] {
        assert_eq!(self.try_run(program), Ok(()), "{}", self.console.transcript());
        assert_eq!(usize::from(program.kept), N);
        std::array::from_fn(|index| {
            let at = KEPT + index as u16 * 8;
            let [af, bc, de, hl] = [0, 2, 4, 6].map(|n| self.machine.dos().ram.word(at + n));
            Kept { a: (af >> 8) as u8, zero: af & 0x40 != 0, carry: af & 1 != 0, bc, de, hl }
        })
    }

    /// Runs a program that must end well, and gives the whole transcript.
    pub(crate) fn shown(&mut self, program: &Program) -> String {
        self.run::<0>(program);
        self.console.transcript()
    }

    /// Runs a program that must be stopped, and gives the cause.
    pub(crate) fn fault(&mut self, program: &Program) -> String {
        match self.try_run(program) {
            Err(Stop::Halt(Halt::Fault(cause))) => cause,
            other => format!("no fault, but {other:?}"),
        }
    }

    pub(crate) fn command(&mut self, line: &str) {
        assert_eq!(interpreter::execute(&mut self.machine, line.as_bytes()), Ok(()), "{line}");
    }

    pub(crate) fn memory<const N: usize>(&mut self, address: u16) -> [u8; N] {
        self.machine.dos().ram.read(address)
    }

    pub(crate) fn volume(&mut self) -> &mut Volume {
        self.machine.dos().volume(Drive(0)).unwrap()
    }

    pub(crate) fn put_file(&mut self, name: &str, bytes: &[u8]) {
        self.volume().write_file(FileName::parse(name).unwrap(), bytes).unwrap();
    }

    pub(crate) fn printed(&mut self) -> String {
        self.machine.finish().unwrap();
        self.printer.text()
    }

    /// A row of the screen, as text.
    pub(crate) fn row(&mut self, row: usize) -> String {
        let letter = |&cell: &u8| char::from(if cell < 0x20 { cell + 0x40 } else { cell });
        let text: String =
            self.machine.look(|view| view.cells[row * 64..][..64].iter().map(letter).collect());
        text.trim_end().to_owned()
    }
}
