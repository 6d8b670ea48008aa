//! Telling code from data, by following the program.

use std::collections::BTreeMap;

use super::instruction::{Instruction, Use};
use super::memory::Memory;
use super::names;

/// The restart that is followed by the character which it expects.
const EXPECT: u16 = 0x0008;

/// Instructions by address. No two share a byte.
pub(super) type Code = BTreeMap<u16, Instruction>;

/// The instructions that can be reached from `start`.
pub(super) fn follow(memory: &Memory, start: Option<u16>) -> Code {
    let (mut code, mut pending) = (Code::new(), Vec::from_iter(start));
    while let Some(address) = pending.pop() {
        let Some(instruction) = Instruction::at(memory, address) else { continue };
        let last = address + (instruction.bytes.len() as u16 - 1);
        if holder(&code, address).is_some() || code.range(address..=last).next().is_some() {
            continue;
        }
        let target = instruction.word().filter(|&(_, usage)| usage == Use::Code).map(|(to, _)| to);
        let leaves = |to| memory.byte(to).is_none() && names::never_returns(to);
        pending.extend(target);
        if instruction.falls_through()
            && (instruction.is_conditional() || !target.is_some_and(leaves))
        {
            let has_inline_byte = instruction.is_restart() && target == Some(EXPECT);
            pending.extend(last.checked_add(1 + u16::from(has_inline_byte)));
        }
        code.insert(address, instruction);
    }
    code
}

/// The address of the instruction that `address` is a byte of.
pub(super) fn holder(code: &Code, address: u16) -> Option<u16> {
    let (&start, instruction) = code.range(..=address).next_back()?;
    (usize::from(address - start) < instruction.bytes.len()).then_some(start)
}
