//! DUMP: memory to a file.

use newdos_formats::load_module;
use newdos_fs::DosError;

use crate::syntax::Args;
use crate::{Computer, Flow};

const DEFAULT_ENTRY: u16 = 0x402D;
/// In place of an entry address: write the bare bytes.
const RAW: u16 = 0xFFFF;

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let dos = computer.dos();
    // The file is created before its addresses are read, and stays if they are wrong.
    let mut handle = args.file(|spec| dos.create_for_command(&spec, 0))?;
    args.required_separator()?;
    let start = args.number()?;
    args.required_separator()?;
    let end = args.number()?;
    let entry = if args.separator()? { args.number()? } else { DEFAULT_ENTRY };
    let base = if entry != RAW && args.separator()? { args.number()? } else { start };
    args.end()?;
    let span = end.checked_sub(start).ok_or(DosError::BAD_PARAMETER)?;

    let memory = &dos.ram.0[usize::from(start)..=usize::from(end)];
    let bytes = match entry {
        RAW => [&start.to_le_bytes(), memory].concat(),
        _ if (start..=end).contains(&entry) => {
            load_module::encode(base, memory, base.wrapping_add(entry - start))
        }
        _ => load_module::encode(base, memory, entry),
    };
    let mut file = dos.file(&mut handle)?;
    // The original's estimate of the last sector, which decides when a full disk shows.
    file.reserve(((u32::from(span) + 5) / 252) as u16)?;
    bytes.iter().try_for_each(|&byte| file.write_byte(byte))?;
    Ok(dos.close_for_command(&handle)?)
}
