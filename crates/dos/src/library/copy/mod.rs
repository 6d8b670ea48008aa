//! COPY and APPEND.

mod append;
mod by_file;
mod by_sector;
mod choose;
mod file;
mod list_file;
mod place;
mod transfer;

use newdos_fs::DosError;

use super::diskette::{Destination, Form, Job, Reply, Role, Word, scan};
use crate::syntax::Args;
use crate::{Computer, Flow};
pub(super) use append::append;
use list_file::ListFile;

pub(super) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    Job::run(computer, |job| {
        if let Some(source) = job.drive_number(args)? {
            job.swaps.assign(Role::Source, source);
            let mut whole_disk = args.clone();
            job.request.source.tracks = scan::tracks(&mut whole_disk)?;
            scan::to(&mut whole_disk)?;
            let destination = job.drive_number(&mut whole_disk)?;
            job.swaps.assign(Role::Destination, destination.unwrap_or(source));
            if destination.is_some() {
                return copy_disk(job, &mut whole_disk);
            }
            job.swaps.alternate();
            args.required_separator()?;
        }
        file::copy(job, args)
    })
}

/// Forms 5 and 6, from the destination's track count on.
fn copy_disk(job: &mut Job<'_>, args: &mut Args) -> Flow {
    job.request.destination.tracks = scan::tracks(args)?;
    job.computer.show_line("STARTING DISKETTE COPY")?;
    job.read_date(args)?;
    job.read_keywords(args, Form::DiskCopy)?;
    let mut destination = Destination::plan(job)?;
    job.plan_whole_disk_swaps()?;
    let list = ListFile::open(job)?;
    job.mount(Role::Source)?;
    approve_source(job)?;
    if job.request.has(Word::Cbf) {
        by_file::copy(job, &mut destination, list)?;
    } else {
        by_sector::copy(job, &mut destination)?;
    }
    job.computer.show_line("DONE")
}

/// Checks the source's name and password, and takes from its label what the command line leaves open.
fn approve_source(job: &mut Job<'_>) -> Flow {
    if job.request.has(Word::Bdu) && !job.checks_passwords() {
        return Ok(());
    }
    let gat = loop {
        let gat = job.volume(Role::Source)?.gat()?;
        if !job.complain_of_name(Role::Source, &[gat.name(), gat.date()])? {
            break gat;
        }
        let reply = job.ask_about(Role::Source)?;
        job.mount(Role::Source)?;
        if reply == Reply::Proceed {
            break job.volume(Role::Source)?.gat()?;
        }
    };
    let request = &mut job.request;
    if !request.has(Word::Ndpw) {
        request.label.password = gat.password();
    }
    if !request.has(Word::Ndn) {
        request.label.name = gat.name();
    }
    if request.has(Word::Usd) {
        request.label.date = gat.date();
    }
    // As in the original, knowing the source's name does as well as knowing its password.
    let known =
        request.source.name == Some(gat.name()) || request.source.password == Some(gat.password());
    if known || !job.checks_passwords() { Ok(()) } else { Err(DosError::DISK_ACCESS_DENIED.into()) }
}
