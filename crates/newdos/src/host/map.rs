//! `info --map`: the disk drawn with a letter for each granule's owner.

use newdos_fs::audit::{self, Usage};
use newdos_fs::{Dec, Granule, Volume};

use super::output::Out;
use crate::failure::Outcome;

/// The granules in one row of the drawing: whole lumps, up to this many.
const ROW: usize = 24;

const LETTERS: &[u8; 52] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/// The symbol and the word for a granule that is not simply one file's.
fn special(usage: Usage) -> (char, &'static str) {
    match usage {
        Usage::Free => ('.', "free"),
        Usage::Shared => ('*', "cross-linked"),
        Usage::LockedOut => ('#', "locked out"),
        Usage::Lost => ('?', "lost"),
        _ => ('=', "reserved"),
    }
}

fn name_in(volume: &Volume, dec: Dec) -> String {
    volume.entry(dec).map(|entry| entry.name().to_string()).unwrap_or_default()
}

/// Each granule's file, or in brackets what else it is.
pub(super) fn owners(volume: &Volume) -> Vec<String> {
    let describe = |usage| match usage {
        Usage::File(dec) => name_in(volume, dec),
        other => format!("({})", special(other).1),
    };
    audit::granule_map(volume).into_iter().map(describe).collect()
}

pub(super) fn draw(volume: &Volume, out: Out) -> Outcome {
    let (geometry, map) = (volume.geometry(), audit::granule_map(volume));
    let mut seen = Vec::new();
    for &usage in &map {
        if !seen.contains(&usage) {
            seen.push(usage);
        }
    }
    seen.sort_by_key(|usage| !matches!(usage, Usage::File(_)));
    let width =
        if seen.iter().filter(|usage| matches!(usage, Usage::File(_))).count() > LETTERS.len() {
            2
        } else {
            1
        };
    let symbol = |usage: Usage| -> String {
        match (usage, seen.iter().position(|&other| other == usage)) {
            (Usage::File(_), Some(at)) => [at / LETTERS.len(), at][2 - width..]
                .iter()
                .map(|digit| char::from(LETTERS[digit % LETTERS.len()]))
                .collect(),
            _ => special(usage).0.to_string().repeat(width),
        }
    };
    let lump = usize::from(geometry.granules_per_lump.max(1));
    let row = (ROW / lump).max(1) * lump;
    writeln!(out, "\nlump  granules")?;
    for (first, usages) in (0..).step_by(row).zip(map.chunks(row)) {
        let lumps: Vec<String> =
            usages.chunks(lump).map(|lump| lump.iter().copied().map(symbol).collect()).collect();
        writeln!(out, "{:4}  {}", geometry.lump_of(Granule(first)).0.0, lumps.join(" "))?;
    }
    writeln!(out)?;
    for line in seen.chunks(4) {
        let key = |&usage: &Usage| match usage {
            Usage::File(dec) => format!("{} {:14}", symbol(usage), name_in(volume, dec)),
            other => format!("{} {:14}", symbol(other), special(other).1),
        };
        writeln!(out, "{}", line.iter().map(key).collect::<String>().trim_end())?;
    }
    Ok(())
}
