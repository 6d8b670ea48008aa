//! The count of the files that gave no disk, by reason.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Serialize, Serializer};

use crate::report::{Error, Remarks};
use crate::words::{counted, listed};

/// Why a file gave no disk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reason(pub(crate) &'static str);

impl Reason {
    pub(crate) const NO_DISK: Self = Self("not a disk image");
    pub(crate) const TOO_LARGE: Self = Self("too large for a disk image");
}

/// The files that gave no disk. It displays as a sentence, and serialises as a list of reasons with their counts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PassedOver(BTreeMap<&'static str, usize>);

impl PassedOver {
    /// Makes the count a note, unless every file was used.
    pub fn mention(&self, remarks: &mut Remarks) {
        if !self.0.is_empty() {
            remarks.note(self);
        }
    }

    pub(crate) fn add(&mut self, reason: Reason) {
        *self.0.entry(reason.0).or_default() += 1;
    }

    /// The error for an archive that has nothing but these.
    pub(super) fn nothing_else_in(&self, archive: &str) -> Error {
        match self.0.is_empty() {
            true => Error::at(archive, "the archive is empty"),
            false => Error::at(archive, format_args!("holds no disk image; {self}")),
        }
    }
}

impl fmt::Display for PassedOver {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reasons = listed(self.0.iter().map(|(reason, count)| format!("{reason} ({count})")));
        write!(out, "passed over {}: {reasons}", counted(self.0.values().sum(), "file"))
    }
}

impl Serialize for PassedOver {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Row {
            reason: &'static str,
            count: usize,
        }
        serializer.collect_seq(self.0.iter().map(|(&reason, &count)| Row { reason, count }))
    }
}
