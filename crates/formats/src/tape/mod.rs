//! Cassette tapes as .cas files, at 500 or 1500 baud.
//!
//! Each recording becomes the file that it would be on a disk: a SYSTEM program a load module, and
//! a BASIC program or an EDTASM source its disk form. Anything else is kept as data.
//!
//! ```
//! let tape = b"\0\0\0\0\xA5\x55HELLO \x3C\x01\x00\x70\xC9\x39\x78\x00\x70";
//! let files = newdos_formats::tape::files(tape);
//! assert_eq!((files[0].name.as_str(), &files[0].flaw), ("HELLO/CMD", &None));
//! assert_eq!(files[0].bytes, newdos_formats::load_module::encode(0x7000, &[0xC9], 0x7000));
//! ```

mod record;
mod signal;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

use record::Record;
use signal::Recording;

/// A leader is looked for this far into a file: four times the length that the machine writes.
const LONGEST_LEADER: usize = 1024;
/// More flaws than this are counted, not named.
const FLAWS_NAMED: usize = 8;
/// Fewer bytes than this between recordings are the noise of a recorder stopping.
const SHORTEST_DATA: usize = 16;

/// A recording, as a disk file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TapeFile {
    /// A name that the DOS accepts, as `NAME/EXT`, and that no other file of the tape has.
    pub name: String,
    /// The file's bytes, as far as they could be read.
    pub bytes: Vec<u8>,
    /// 500 or 1500.
    pub baud: u16,
    /// What is wrong with the recording, such as the blocks whose checksums are bad.
    pub flaw: Option<String>,
}

/// Whether `file` begins as a tape does: with a leader, and then a recording of a known kind or,
/// after a leader of some length, of any kind.
pub fn is_tape(file: &[u8]) -> bool {
    let is_leader = |byte: &&u8| matches!(byte, 0x00 | 0x55 | 0xAA);
    let leader = file.iter().take_while(is_leader).count();
    let Some(first) = Recording::find(&file[..file.len().min(leader + LONGEST_LEADER)], 0) else {
        return false;
    };
    let begins_after_leader = first.bit_after(0) <= (leader + 2) * 8;
    let is_known = first.framings().any(|framing| record::read(framing.bytes()).is_some());
    let has_long_leader = first.bit_after(0) >= 64 * 8;
    if is_known {
        begins_after_leader || has_long_leader
    } else {
        begins_after_leader && has_long_leader
    }
}

/// The recordings on `tape`, in order. A damaged one costs only itself.
pub fn files(tape: &[u8]) -> Vec<TapeFile> {
    let (mut files, mut names) = (Vec::new(), HashSet::new());
    let mut next = Recording::find(tape, 0);
    while let Some(recording) = next {
        let known = recording.framings().find_map(|it| Some((it, record::read(it.bytes())?)));
        let (recording, known) = known.map_or((recording, None), |(it, file)| (it, Some(file)));
        let length = known.as_ref().map_or(0, |file| file.length);
        next = following(tape, recording.bit_after(length));

        // What a program's own loader reads comes straight after it, with no leader.
        let end = next.map_or(usize::MAX, |next| recording.count_before(next.bit_after(0) - 8));
        let rest = trimmed(recording.bytes().take(end).skip(length).collect());
        let is_data = rest.len() >= if known.is_some() { SHORTEST_DATA } else { 1 };
        let data = is_data.then(|| Record {
            name: known.as_ref().map(|file| file.name.clone()).unwrap_or_default(),
            extension: "DAT",
            length: rest.len(),
            bytes: rest,
            flaws: Vec::new(),
        });
        for file in known.into_iter().chain(data) {
            let (name, flaw) = (unique_name(&file, files.len(), &mut names), summary(&file.flaws));
            files.push(TapeFile { name, bytes: file.bytes, baud: recording.baud, flaw });
        }
    }
    files
}

/// The next recording after `bit`. Data may hold the last bytes of a leader by chance, so a
/// recording of no known kind needs a longer one.
fn following(tape: &[u8], mut bit: usize) -> Option<Recording<'_>> {
    loop {
        let found = Recording::find(tape, bit)?;
        let sync = found.bit_after(0) / 8 - 1;
        let leader = tape.get(sync.saturating_sub(33)..sync.saturating_sub(1)).unwrap_or_default();
        let is_long = leader.len() == 32 && leader.iter().all(|&byte| byte == leader[0]);
        if is_long || found.framings().any(|it| record::read(it.bytes()).is_some()) {
            return Some(found);
        }
        bit = found.bit_after(0);
    }
}

/// `bytes` without the silence, or the next leader, at their end.
fn trimmed(mut bytes: Vec<u8>) -> Vec<u8> {
    let length = bytes.iter().rposition(|byte| !matches!(byte, 0x00 | 0x55 | 0xAA));
    let tail = bytes.len() - length.map_or(0, |last| last + 1);
    if tail >= 3 || length.is_none() {
        bytes.truncate(bytes.len() - tail);
    }
    bytes
}

/// The recorded name, less what the DOS would refuse. A second of one name gets its place on the tape.
fn unique_name(file: &Record, index: usize, taken: &mut HashSet<String>) -> String {
    let letters = file.name.iter().filter(|byte| byte.is_ascii_alphanumeric());
    let stem: String = letters.map(|byte| char::from(byte.to_ascii_uppercase())).collect();
    let stem = match stem.bytes().next() {
        None => "TAPE".to_owned(),
        Some(b'0'..=b'9') => format!("T{stem}"),
        Some(_) => stem,
    };
    let numbers = std::iter::once(String::new()).chain((index + 1..).map(|n| n.to_string()));
    let mut names = numbers.map(|number| {
        let room = 8usize.saturating_sub(number.len());
        format!("{stem:.room$}{number}/{}", file.extension)
    });
    names.find(|name| taken.insert(name.clone())).unwrap_or_default()
}

fn summary(flaws: &[String]) -> Option<String> {
    let (named, more) = flaws.split_at(flaws.len().min(FLAWS_NAMED));
    let more = if more.is_empty() { String::new() } else { format!("; and {} more", more.len()) };
    (!named.is_empty()).then(|| named.join("; ") + &more)
}
