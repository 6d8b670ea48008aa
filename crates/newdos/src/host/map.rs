//! `info --map`: the disk drawn with a letter for each granule's owner.

use newdos_fs::audit::Usage;
use newdos_toolbox::inspect::Owner;

use super::output::Out;
use crate::failure::Outcome;

/// The granules in one row of the drawing: whole lumps, up to this many.
const ROW: usize = 24;

const LETTERS: &[u8; 52] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/// The symbol for a granule that is not simply one file's.
fn special(usage: Usage) -> &'static str {
    match usage {
        Usage::Free => ".",
        Usage::Shared => "*",
        Usage::LockedOut => "#",
        Usage::Lost => "?",
        _ => "=",
    }
}

pub(super) fn draw(map: &[Owner], granules_per_lump: u8, out: Out) -> Outcome {
    let mut seen = Vec::new();
    for owner in map {
        if !seen.contains(&owner) {
            seen.push(owner);
        }
    }
    seen.sort_by_key(|owner| !owner.is_file());
    let files = seen.iter().filter(|owner| owner.is_file()).count();
    let width = if files > LETTERS.len() { 2 } else { 1 };
    let symbol = |owner: &Owner| -> String {
        match seen[..files].iter().position(|&other| other == owner) {
            Some(at) => [at / LETTERS.len(), at][2 - width..]
                .iter()
                .map(|digit| char::from(LETTERS[digit % LETTERS.len()]))
                .collect(),
            None => special(owner.usage).repeat(width),
        }
    };
    let lump = usize::from(granules_per_lump.max(1));
    let lumps_in_row = (ROW / lump).max(1);
    writeln!(out, "\nlump  granules")?;
    for (first, row) in (0..).step_by(lumps_in_row).zip(map.chunks(lumps_in_row * lump)) {
        let lumps: Vec<String> =
            row.chunks(lump).map(|lump| lump.iter().map(symbol).collect()).collect();
        writeln!(out, "{first:4}  {}", lumps.join(" "))?;
    }
    writeln!(out)?;
    for line in seen.chunks(4) {
        let key = |&owner: &&Owner| format!("{} {:14}", symbol(owner), owner.name);
        writeln!(out, "{}", line.iter().map(key).collect::<String>().trim_end())?;
    }
    Ok(())
}
