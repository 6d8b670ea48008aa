//! The functions that drop the stack's frames, or move the whole stack.

use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::memory::{Frame, FrameKind, at};

/// What must stay free besides the stack's own margin when string space grows.
const SPARE: u16 = 198;

fn pop_through(basic: &mut Basic, frame: Frame) {
    basic.memory.set_sp(frame.end);
    basic.memory.set_word(at::STATEMENT_STACK, frame.end);
}

/// `CMD"F=POPS"`
pub(super) fn pop_all(basic: &mut Basic) -> Outcome {
    if let Some(oldest) = basic.memory.frames().last() {
        pop_through(basic, oldest);
    }
    Ok(())
}

/// `CMD"F=POPR"`
pub(super) fn pop_return(basic: &mut Basic) -> Outcome {
    let frame = basic.memory.frames().find(|frame| frame.kind == FrameKind::Gosub);
    pop_through(basic, frame.ok_or(Error::RETURN_WITHOUT_GOSUB)?);
    Ok(())
}

/// `CMD"F=POPN"[variable]`
pub(super) fn pop_loop(basic: &mut Basic) -> Outcome {
    let variable = if basic.at_end() { None } else { Some(basic.variable()?.address) };
    let frame = basic.memory.find_loop(variable).ok_or(Error::NEXT_WITHOUT_FOR)?;
    pop_through(basic, frame);
    Ok(())
}

/// `CMD"F=SASZ",size`, which forgets nothing.
pub(super) fn resize_string_space(basic: &mut Basic) -> Outcome {
    basic.expect(b',')?;
    let size = u16::try_from(basic.integer()?).map_err(|_| Error::ILLEGAL_FUNCTION_CALL)?;
    let memory = &mut basic.memory;
    memory.collect_garbage();
    let (old_top, old_sp) = (memory.word(at::STACK_TOP), memory.sp());
    let top = memory.word(at::TOP).checked_sub(size).ok_or(Error::OUT_OF_MEMORY)?;
    if top > memory.word(at::STRINGS) {
        return Err(Error::OUT_OF_STRING_SPACE.into());
    }
    if top < old_top {
        memory.need_stack((old_top - top).saturating_add(SPARE))?;
    }
    let depth = old_top.saturating_sub(old_sp);
    let sp = top.wrapping_sub(depth);
    memory.copy(old_sp, sp, depth);
    memory.set_word(at::STACK_TOP, top);
    memory.set_word(at::STATEMENT_STACK, sp);
    memory.set_sp(sp);
    Ok(())
}
