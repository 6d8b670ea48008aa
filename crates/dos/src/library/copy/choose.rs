//! Choosing the files of a copy by file.

use newdos_fs::{Attribute, Dec, DosError, Entry, FileDate, Filespec, Geometry, Password, System};

use crate::Flow;
use crate::computer::CLEAR_SCREEN;
use crate::library::diskette::{Job, Request, Role, Word};

/// A file to be copied.
#[derive(Clone, Debug)]
pub(super) struct Chosen {
    /// Its slot on the source.
    pub(super) dec: Dec,
    /// Where the search for another slot begins.
    pub(super) seed: u8,
    pub(super) hash: u8,
    /// Its entry, as a NEWDOS disk should have it. The extents are the source's.
    pub(super) entry: Entry,
    /// Its date, if its DOS keeps one.
    pub(super) date: Option<FileDate>,
    /// Its slot on the destination, once it has one.
    pub(super) copy: Option<Dec>,
}

/// The source's files that the keywords and the operator let through, in directory order.
pub(super) fn choose(job: &mut Job<'_>, list: Option<&[Vec<u8>]>) -> Flow<Vec<Chosen>> {
    let request = job.request.clone();
    let mut listed = Vec::new();
    for name in list.unwrap_or_default() {
        let name = Filespec::parse(name)?.name;
        match job.volume_for(Role::Source, name)?.find(name) {
            Err(DosError::FILE_NOT_FOUND) => {}
            found => listed.push(found?.0),
        }
    }
    if !request.has(Word::Ilf) {
        let drive = job.swaps.drive(Role::Source)?;
        job.dos().drives.note_unlisted(drive);
    }
    let volume = job.volume(Role::Source)?;
    let (hit, geometry) = (volume.hit()?, *volume.geometry());
    let slots = (0..volume.entry_sectors()).flat_map(Dec::in_sector);
    let mut files = Vec::new();
    for (number, dec) in
        (0..=u8::MAX).zip(slots.filter(|dec| ![Dec::BOOT, Dec::DIRECTORY].contains(dec)))
    {
        if hit[dec] == 0 || listed.contains(&dec) != request.has(Word::Ilf) {
            continue;
        }
        let entry = volume.entry(dec)?;
        if entry.is_file() && passes(&request, &entry, &geometry) {
            // TRSDOS 1.3 numbers its slots straight through.
            let seed = if geometry.system == System::Trsdos13 { number } else { dec.0 };
            files.push(Chosen {
                dec,
                seed,
                hash: hit[dec],
                entry: naturalized(entry, &geometry),
                date: volume.file_date(&entry),
                copy: None,
            });
        }
    }
    if list.is_some() {
        job.mount(Role::System)?;
        job.mount(Role::Source)?;
    }
    if request.has(Word::Cfwo) { confirm(job, &files) } else { Ok(files) }
}

fn passes(request: &Request, entry: &Entry, geometry: &Geometry) -> bool {
    let foreign = geometry.system != System::Newdos;
    (!request.has(Word::Upd) || foreign || entry.has(Attribute::Updated))
        && (!request.has(Word::Usr) || entry.is_user_file())
        && request.extension.is_none_or(|extension| entry.name().0.ends_with(&extension))
        && !(foreign && entry.has(Attribute::System))
}

/// Drops what another DOS keeps differently: the date, where NEWDOS has attributes, and the passwords.
fn naturalized(mut entry: Entry, geometry: &Geometry) -> Entry {
    if geometry.system != System::Newdos {
        entry.0[1..3].fill(0);
        entry.set_update_password(Password::BLANK);
        entry.set_access_password(Password::BLANK);
    }
    entry
}

/// Asks about each file. R starts again, and Q takes no more.
fn confirm(job: &mut Job<'_>, files: &[Chosen]) -> Flow<Vec<Chosen>> {
    let (mut wanted, mut rest) = (Vec::new(), files.iter());
    while let Some(file) = rest.next() {
        match job.ask(
            [&file.entry.name().spelled()[..], b"    COPY IT?  (Y/N/R/Q)  "].concat(),
            b"YNRQ",
        )? {
            b'Y' => wanted.push(file.clone()),
            b'R' => {
                job.computer.show(CLEAR_SCREEN)?;
                (wanted, rest) = (Vec::new(), files.iter());
            }
            b'Q' => break,
            _ => {}
        }
    }
    Ok(wanted)
}
