//! Disk BASIC's files.

use crate::engine::Basic;
use crate::error::{Error, Outcome};

fn missing(_: &mut Basic) -> Outcome {
    Err(Error::DISK_BASIC_FEATURE.into())
}

pub(crate) fn open(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn close(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn field(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn get(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn put(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn lset(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn rset(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn kill(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn load(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn save(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn merge(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn run(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn print(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn input(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn line_input(basic: &mut Basic) -> Outcome {
    missing(basic)
}

pub(crate) fn close_all(_: &mut Basic) -> Outcome {
    Ok(())
}

pub(crate) fn query(
    _: &mut Basic,
    _: crate::engine::FileQuery,
    _: i16,
) -> Outcome<crate::value::Value> {
    Err(Error::DISK_BASIC_FEATURE.into())
}
