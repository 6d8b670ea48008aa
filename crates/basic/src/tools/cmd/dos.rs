//! Calling the DOS, and leaving for it.

use std::ops::Range;

use newdos_dos::Stop;
use newdos_dos::interpreter::{command_names, dos_call};
use newdos_fs::Model;

use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::files::{from_dos, unsaved_files};
use crate::memory::{Memory, at};

/// Where programs may load.
const PROGRAM_AREA: u16 = 0x5200;
/// The ROM BASIC's pointers and hooks.
const WORK_AREA: Range<u16> = 0x4080..0x41E6;

/// Goes to the DOS. As in the original, files stay open, for `BASIC *`.
pub(super) fn leave(basic: &mut Basic, stop: Stop) -> Outcome {
    for number in unsaved_files(basic) {
        let text = format!("BASIC's file {number} was not closed, so not all of it is on the disk");
        basic.with_host(|host| host.notice(&text));
    }
    Err(stop.into())
}

/// Runs a command of the DOS. A program may use any memory, since BASIC's is put back afterwards.
pub(super) fn call(basic: &mut Basic, command: &[u8]) -> Outcome {
    let saved = (!is_in_library(command, basic.model())).then(|| Saved::of(&basic.memory));
    let outcome = basic.in_time(|host| Ok(dos_call(host, command)))?;
    if let Some(saved) = saved {
        saved.put_back(&mut basic.memory);
    }
    match outcome {
        Ok(()) => Ok(()),
        Err(Stop::Error(error)) => Err(from_dos(&mut basic.memory, error)),
        Err(Stop::ErrorShown) => Err(Error::PREVIOUSLY_DISPLAYED.into()),
        Err(stop) => Err(stop.into()),
    }
}

/// What a library command does to memory is meant, as with LOAD.
fn is_in_library(command: &[u8], model: Model) -> bool {
    let mut words = command.trim_ascii_start().split(|byte| b" ,".contains(byte));
    let first = words.next().unwrap_or_default();
    command_names(model).any(|name| name.as_bytes().eq_ignore_ascii_case(first))
}

/// BASIC's memory, but for what is free.
struct Saved {
    work_area: Vec<u8>,
    shape: [u16; 4],
    low: Vec<u8>,
    /// The stack and string space, and their address.
    high: (u16, Vec<u8>),
}

impl Saved {
    fn shape(memory: &Memory) -> [u16; 4] {
        [at::PROGRAM, at::VARIABLES, at::ARRAYS, at::FREE].map(|pointer| memory.word(pointer))
    }

    fn of(memory: &Memory) -> Self {
        let between =
            |start: u16, end: usize| memory.slice(start, end.saturating_sub(start.into())).to_vec();
        Self {
            work_area: between(WORK_AREA.start, WORK_AREA.end.into()),
            shape: Self::shape(memory),
            low: between(PROGRAM_AREA, memory.word(at::FREE).into()),
            high: (memory.sp(), between(memory.sp(), usize::from(memory.word(at::TOP)) + 1)),
        }
    }

    /// A program may have patched the work area on purpose, so that is only put back after another BASIC.
    fn put_back(self, memory: &mut Memory) {
        if Self::shape(memory) != self.shape {
            memory.write(WORK_AREA.start, &self.work_area);
        }
        memory.write(PROGRAM_AREA, &self.low);
        memory.write(self.high.0, &self.high.1);
    }
}
