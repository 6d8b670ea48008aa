//! A load module as assembler source, which assembles to the bytes that the module loads.
//!
//! Code is found by following jumps and calls from the entry address. What they do not reach is
//! given as data, as are instructions that Zilog's syntax cannot spell or would encode otherwise.
//!
//! ```
//! use newdos_formats::{disassembly, load_module};
//!
//! let module = load_module::encode(0x7000, b"\x21\x06\x70\xC3\x67\x44HELLO\r", 0x7000);
//! let source = disassembly::source(&module).text;
//! assert!(source.contains("LD\tHL,D7006") && source.contains("JP\tDISPLY"));
//! assert!(source.contains("DISPLY\tEQU\t4467H") && source.contains("D7006\tDEFM\t'HELLO'"));
//! ```

mod flow;
mod instruction;
mod memory;
mod names;
#[cfg(test)]
mod tests;
mod writer;

use crate::Rendering;
use crate::load_module::{Record, viewed_records};
use memory::Memory;

/// The source of `module`. Where records overlap, it has the bytes that end up in memory.
pub fn source(module: &[u8]) -> Rendering {
    let (mut memory, mut entry, mut flaw) = (Memory::new(), None, None);
    for record in viewed_records(module) {
        match record {
            Ok(Record::Data { address, bytes }) => memory.load(address, bytes),
            Ok(Record::Entry(address)) => entry = Some(address),
            Ok(Record::Other { .. }) => {}
            Err(error) => flaw = Some(error.to_string()),
        }
    }
    // A driver or an overlay, which its loader does not start, is taken to begin with code.
    let start = entry.filter(|&entry| memory.byte(entry).is_some()).or(memory.addresses().next());
    let code = flow::follow(&memory, start);
    Rendering { text: writer::write(&memory, &code, entry), flaw }
}
