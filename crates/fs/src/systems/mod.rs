//! What differs between the DOSes: a folder for each, behind [`Rules`]. DOSPLUS and MULTIDOS are LDOS's kin.

mod blank;
mod foreign;
mod ldos;
pub(crate) mod newdos;
mod rules;
mod trsdos13;

pub use blank::{FormatError, Label, claim_extent};
pub(crate) use blank::{no_system, write, write_directory};
pub use foreign::Foreign;
pub(crate) use ldos::own_files as ldos_own_files;
pub(crate) use rules::{Allocation, Marks, Rules, SlotUse, Translated};

use crate::{DosError, Filespec, Password, System};

impl System {
    /// Every system, in the order that detection prefers them.
    pub(crate) const ALL: [Self; 5] =
        [Self::Newdos, Self::Ldos, Self::Dosplus, Self::Multidos, Self::Trsdos13];

    /// Reads a password as [`Password::parse`] does, for a disk of this system.
    pub fn password(self, text: &str) -> Option<Password> {
        Password::pad(text).map(|padded| self.hash_password(padded))
    }

    /// Hashes eight characters, padded with spaces. TRSDOS 1.3 has its own hash, but none is [`Password::BLANK`] there too.
    pub fn hash_password(self, padded: [u8; 8]) -> Password {
        self.rules().hash_password(padded)
    }

    /// The system whose layout this one has.
    pub(crate) fn family(self) -> Self {
        match self {
            Self::Dosplus | Self::Multidos => Self::Ldos,
            other => other,
        }
    }

    pub(crate) fn rules(self) -> &'static dyn Rules {
        match self {
            Self::Newdos => &newdos::Newdos,
            Self::Ldos => &ldos::Kin::Ldos,
            Self::Dosplus => &ldos::Kin::Dosplus,
            Self::Multidos => &ldos::Kin::Multidos,
            Self::Trsdos13 => &trsdos13::Trsdos13,
        }
    }
}

impl Filespec {
    /// As [`Self::parse`], with the password hashed for a disk of `system`.
    ///
    /// # Errors
    /// As [`Self::parse`].
    pub fn parse_for(text: &[u8], system: System) -> Result<Self, DosError> {
        Self::parse_with(text, |padded| system.hash_password(padded))
    }
}
