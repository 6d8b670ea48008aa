//! EDIT and NEWDOS/80's commands.

use crate::engine::Basic;
use crate::error::{Error, Outcome};

fn missing(_: &mut Basic) -> Outcome {
    Err(Error::DISK_BASIC_FEATURE.into())
}

pub(crate) fn cmd(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn edit(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn single_step(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn edit_line(_: &mut Basic, _: u16) -> Outcome {
    Ok(())
}

pub(crate) fn direct(_: &mut Basic, _: &[u8]) -> Outcome<bool> {
    Ok(false)
}
