//! The functions that exchange variables, or forget some.

use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::files::continue_on_next_line;
use crate::memory::{Entry, FrameKind, Memory, Name, at};

/// `CMD"F=SWAP",variable,variable`
pub(super) fn swap(basic: &mut Basic) -> Outcome {
    basic.expect(b',')?;
    let mut first = basic.variable()?;
    let arrays = basic.memory.word(at::ARRAYS);
    basic.expect(b',')?;
    let second = basic.variable()?;
    if first.kind != second.kind {
        return Err(Error::ILLEGAL_FUNCTION_CALL.into());
    }
    let memory = &mut basic.memory;
    // Making the second may have moved the arrays up.
    if first.address >= arrays {
        first.address = first.address.wrapping_add(memory.word(at::ARRAYS).wrapping_sub(arrays));
    }
    let held = memory.bytes(first.address, first.kind.size().into());
    memory.copy(second.address, first.address, first.kind.size());
    memory.write(second.address, &held);
    Ok(())
}

/// `CMD"F=ERASE",name,array(),...`
pub(super) fn erase(basic: &mut Basic) -> Outcome {
    let listed = names(basic)?;
    forget(&mut basic.memory, |named| listed.contains(&named));
    Ok(())
}

/// `CMD"F=KEEP",name,array(),...`. Functions are kept too.
pub(super) fn keep(basic: &mut Basic) -> Outcome {
    let listed = names(basic)?;
    forget(&mut basic.memory, |named| !listed.contains(&named) && !named.name.is_function());
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Named {
    name: Name,
    is_array: bool,
}

/// The list may go on in the next line after a comma.
fn names(basic: &mut Basic) -> Outcome<Vec<Named>> {
    let mut names = Vec::new();
    while !basic.at_end() {
        basic.expect(b',')?;
        let line =
            continue_on_next_line(basic, basic.memory.word(at::LINE)).ok_or(Error::SYNTAX)?;
        basic.memory.set_word(at::LINE, line);
        let (name, is_array) = (basic.name()?, basic.eat(b'('));
        if is_array {
            basic.read(|text| text.span_until(b"):"));
            basic.expect(b')')?;
        }
        names.push(Named { name, is_array });
    }
    Ok(names)
}

fn forget(memory: &mut Memory, goes: impl Fn(Named) -> bool) {
    let simple = memory.variables().map(|entry| (entry, false));
    let all = simple.chain(memory.arrays().map(|entry| (entry, true)));
    let going: Vec<Entry> = all
        .filter(|&(entry, is_array)| goes(Named { name: entry.name, is_array }))
        .map(|(entry, _)| entry)
        .collect();
    // From the last, so that the others stay where they were found.
    for &entry in going.iter().rev() {
        memory.remove(entry);
        follow_with_loops(memory, entry);
    }
}

/// A loop's frame holds its variable's address.
fn follow_with_loops(memory: &mut Memory, removed: Entry) {
    for frame in memory.frames().collect::<Vec<_>>() {
        if let FrameKind::For { variable } = frame.kind
            && variable >= removed.end
        {
            memory.set_word(frame.start + 1, variable - (removed.end - removed.start));
        }
    }
}
