//! What the user says of a file.

use newdos_fs::Geometry;
use newdos_fs::pdrive::{self, PdriveError};
use newdos_image::Density;

use crate::medium::overrule;
use crate::report::Result;

/// What the user says of a file, beyond its contents.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// PDRIVE fields that overrule the detected geometry, as in `TC=40,GPL=2`.
    pub pdrive: Option<String>,
    /// The name or the number of one volume of a hard disk, or of one disk of an archive.
    pub volume: Option<String>,
}

impl Options {
    /// Refuses what could suit no disk, before any is opened.
    pub(crate) fn check(&self) -> Result {
        let (any, fields) = (Geometry::standard(Density::Double, 40), self.pdrive.as_deref());
        match fields.map(|fields| pdrive::overrule(&any, fields)) {
            Some(Err(PdriveError::UnknownField(_) | PdriveError::BadValue { .. })) => {
                overrule(any, fields).map(drop)
            }
            _ => Ok(()),
        }
    }
}
