//! Not written yet.

use crate::args::Args;
use crate::{Computer, Flow};

pub(super) fn run(_: &mut dyn Computer, _: &mut Args) -> Flow {
    Err(newdos_fs::DosError::ILLEGAL_FUNCTION.into())
}
