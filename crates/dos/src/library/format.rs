//! FORMAT: make an empty disk.

use newdos_fs::{DosError, System};

use super::diskette::{Destination, Form, Job, Role, Word, scan};
use crate::syntax::Args;
use crate::{Computer, Flow};

pub(super) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    Job::run(computer, |job| {
        let drive = job.drive_number(args)?.ok_or(DosError::BAD_PARAMETER)?;
        job.swaps.assign(Role::Destination, drive);
        job.request.destination.tracks = scan::tracks(args)?;
        if scan::position_is_filled(args)? {
            job.request.label.name = scan::name(args)?;
        }
        job.read_date(args)?;
        if scan::position_is_filled(args)? {
            job.request.label.password = args.password(System::Newdos);
        }
        job.read_keywords(args, Form::Format)?;

        job.computer.show_line("STARTING DISKETTE FORMAT")?;
        let mut destination = Destination::plan(job)?;
        job.plan_whole_disk_swaps()?;
        if job.request.has(Word::Rwf) {
            destination.prepare(job, None)?;
        } else {
            destination.prepare_for_files(job)?;
        }
        job.computer.show_line("DONE")
    })
}
