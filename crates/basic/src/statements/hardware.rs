//! The statements that reach the machine itself.

use crate::cost;
use crate::engine::{Basic, Dot};
use crate::error::{Error, Exit, Outcome};
use crate::exits::Vector;
use crate::host::Registers;
use crate::memory::at;

pub(crate) fn poke(basic: &mut Basic) -> Outcome {
    let address = basic.integer()? as u16;
    basic.expect(b',')?;
    let byte = basic.byte()?;
    basic.poke_memory(address, byte)
}

pub(crate) fn out(basic: &mut Basic) -> Outcome {
    let port = basic.byte()?;
    basic.expect(b',')?;
    let byte = basic.byte()?;
    basic.in_time(|host| host.write_port(port, byte))
}

/// SET and RESET.
pub(crate) fn plot(basic: &mut Basic, is_lit: bool) -> Outcome {
    dot(basic)?.set(&mut basic.memory, is_lit);
    basic.expect(b')')
}

/// `(x,y`, which the closing parenthesis is still to follow.
pub(crate) fn dot(basic: &mut Basic) -> Outcome<Dot> {
    basic.spend(cost::POINT);
    let mut coordinate = |opening, size| -> Outcome<u8> {
        basic.expect(opening)?;
        Ok(Some(basic.byte()?).filter(|&value| value < size).ok_or(Error::ILLEGAL_FUNCTION_CALL)?)
    };
    Ok(Dot::new(coordinate(b'(', 128)?, coordinate(b',', 48)?))
}

pub(crate) fn cls(basic: &mut Basic) -> Outcome {
    const HOME_AND_ERASE: &[u8] = b"\x1C\x1F";
    basic.put_text(HOME_AND_ERASE)
}

pub(crate) fn random(basic: &mut Basic) -> Outcome {
    let byte = basic.in_time(|host| Ok(host.entropy()))?;
    basic.memory.set_byte(at::SEED + 1, byte);
    Ok(())
}

/// CLOAD, CSAVE, and all else that needs a tape.
pub(crate) fn cassette(basic: &mut Basic) -> Outcome {
    const NO_RECORDER: &str = "there is no cassette recorder: use LOAD, SAVE and disk files, \
        or give a tape's image to `newdos run`";
    basic.with_host(|host| host.notice(NO_RECORDER));
    Err(Error::ILLEGAL_FUNCTION_CALL.into())
}

/// SYSTEM, whose reply `/address` jumps there. Any other names a program on tape.
pub(crate) fn system(basic: &mut Basic) -> Outcome {
    basic.notify(Vector::SYSTEM)?;
    system_prompt(basic)
}

pub(crate) fn system_prompt(basic: &mut Basic) -> Outcome {
    basic.new_line()?;
    basic.put_text(b"*? ")?;
    if basic.read_line()?.is_some() {
        basic.cursor = basic.memory.word(at::BUFFER);
        return system_reply(basic);
    }
    basic.memory.reset_stack();
    Err(Exit::Ready.into())
}

/// Acts on the reply to SYSTEM, which is at the cursor.
pub(crate) fn system_reply(basic: &mut Basic) -> Outcome {
    if !basic.eat(b'/') {
        basic.expect_end().map_or_else(|_| cassette(basic), |()| Err(Error::SYNTAX.into()))?;
    }
    let address =
        if basic.at_end() { basic.memory.word(at::ASSIGNED) } else { basic.line_number()? };
    basic.call_code(address, Registers { hl: address, ..<_>::default() })?;
    basic.memory.reset_stack();
    Err(Exit::Ready.into())
}
