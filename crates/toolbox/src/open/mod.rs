//! From a file's bytes to what it holds.
//!
//! The contents decide what a file is. It may be a ZIP or a gzip of any other kind of file, within the [limits].

mod choose;
mod gzip;
mod kind;
pub mod limits;
mod options;
mod passed_over;
mod place;
mod walk;
mod zip;

use std::ops::ControlFlow;

pub(crate) use choose::Chooser;
pub use choose::{Contents, Part};
pub(crate) use kind::{Kind, is_named_like_a_medium, split_extension};
pub use options::Options;
pub use passed_over::PassedOver;
pub(crate) use passed_over::Reason;
pub(crate) use place::Place;
pub(crate) use walk::{Found, Visit, Walk};
pub(crate) use zip::{Member, Zip};

use crate::medium::Medium;
use crate::report::Result;
use limits::Budget;

/// Opens the file called `name`, or the part of it that the options name. An empty file is an unformatted disk.
///
/// # Errors
/// If it holds no disk, or several and none is chosen, or the options make no sense.
pub fn one(name: &str, bytes: Vec<u8>, options: &Options) -> Result<Medium> {
    choose(name, options, bytes.len() as u64, |walk, place| walk.bytes(place, bytes))
}

/// Everything that the file called `name` holds, or for each part of it why that cannot be opened. It is never empty.
pub fn all(name: &str, bytes: Vec<u8>, options: &Options) -> Vec<Result<Medium>> {
    let (mut media, mut passed_over) = (Vec::new(), PassedOver::default());
    let budget = Budget::for_file(bytes.len() as u64);
    let visit: Visit = &mut |found| {
        match found.reason_to_pass_over_member() {
            Some(reason) => passed_over.add(reason),
            None => media.push(found.opened),
        }
        ControlFlow::Continue(())
    };
    let _ = Walk { options, budget: &budget, visit }.bytes(&Place::file(name), bytes);
    if media.is_empty() {
        media.push(Err(passed_over.nothing_else_in(name)));
    }
    media
}

/// The one medium that the options mean, of those that `go` shows in a file whose packed `size` is given.
pub(crate) fn choose(
    name: &str,
    options: &Options,
    size: u64,
    go: impl FnOnce(&mut Walk, &Place) -> ControlFlow<()>,
) -> Result<Medium> {
    let (mut chooser, budget) = (Chooser::new(name, options), Budget::for_file(size));
    let visit: Visit = &mut |found| chooser.offer(found);
    let _ = go(&mut Walk { options, budget: &budget, visit }, &Place::file(name));
    chooser.finish()?.into_one(name)
}
