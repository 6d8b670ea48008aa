//! What differs between the DOSes: a folder for each, behind [`Rules`].

mod blank;
mod ldos;
pub(crate) mod newdos;
mod rules;
mod trsdos13;

pub use blank::{FormatError, Label};
pub(crate) use rules::{Marks, Rules, Translated};

use crate::System;

impl System {
    /// Every system, in the order that detection prefers them.
    pub(crate) const ALL: [Self; 3] = [Self::Newdos, Self::Ldos, Self::Trsdos13];

    pub(crate) fn rules(self) -> &'static dyn Rules {
        match self {
            Self::Newdos => &newdos::Newdos,
            Self::Ldos => &ldos::Ldos,
            Self::Trsdos13 => &trsdos13::Trsdos13,
        }
    }
}
