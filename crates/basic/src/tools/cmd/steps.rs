//! `CMD"F=SS"`: waiting for ENTER before each line.

use crate::engine::{BREAK, Basic};
use crate::error::{Exit, Outcome};
use crate::memory::at::{LINE, SCREEN, SINGLE_STEP};
use crate::tools::at::FIRST_STEP;

const OFF: u8 = 0;
const ON: u8 = 1;
/// Off until the first step's line is reached.
const ARMED: u8 = 2;
/// Where the line's number is shown.
const CORNER: u16 = SCREEN + 57;

/// `CMD"F=SS"[,line | ,N]`
pub(super) fn set(basic: &mut Basic) -> Outcome {
    let state = match basic.eat(b',') {
        false => ON,
        true if basic.eat(b'N') => OFF,
        true => {
            let line = basic.line_number()?;
            basic.memory.set_word(FIRST_STEP, line);
            ARMED
        }
    };
    basic.expect_end()?;
    basic.memory.set_byte(SINGLE_STEP, state);
    Ok(())
}

/// What happens at the start of each line while steps are not off.
pub(crate) fn single_step(basic: &mut Basic) -> Outcome {
    let memory = &mut basic.memory;
    let line = memory.word(LINE);
    if memory.byte(SINGLE_STEP) == ARMED && line != memory.word(FIRST_STEP) {
        return Ok(());
    }
    memory.set_byte(SINGLE_STEP, ON);
    memory.write(CORNER, format!("@{line:<5}").as_bytes());
    loop {
        match basic.wait_key()? {
            b'\r' => return Ok(()),
            BREAK => return Err(Exit::Break.into()),
            _ => {}
        }
    }
}
