//! Each granule's owner.

use std::fmt;

use newdos_fs::Volume;
use newdos_fs::audit::{self, Usage};
use serde::{Serialize, Serializer};

/// Whose a granule is. It displays as the file's name, or in brackets as what else the granule is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Owner {
    /// How the granule is used.
    pub usage: Usage,
    /// The file's name, or else `free`, `cross-linked`, `locked out`, `lost` or `reserved`.
    pub name: String,
}

impl Owner {
    /// Whether the granule is simply one file's.
    pub fn is_file(&self) -> bool {
        matches!(self.usage, Usage::File(_))
    }
}

impl fmt::Display for Owner {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_file() { out.write_str(&self.name) } else { write!(out, "({})", self.name) }
    }
}

impl Serialize for Owner {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// The owner of each granule, in order.
pub fn granule_map(volume: &Volume) -> Vec<Owner> {
    let name = |usage| match usage {
        Usage::File(dec) => {
            volume.entry(dec).map(|entry| entry.name().to_string()).unwrap_or_default()
        }
        Usage::Free => "free".into(),
        Usage::Shared => "cross-linked".into(),
        Usage::LockedOut => "locked out".into(),
        Usage::Lost => "lost".into(),
        _ => "reserved".into(),
    };
    audit::granule_map(volume).into_iter().map(|usage| Owner { usage, name: name(usage) }).collect()
}
