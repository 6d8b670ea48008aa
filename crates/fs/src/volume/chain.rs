//! A file's entries, followed from the primary through its extensions.

use crate::{Attribute, Dec, DosError, Entry, Extent, Geometry, Granule, Volume};

/// Why a chain of entries stops before its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ChainFault {
    /// The slot is in a lost sector, or outside the directory.
    #[error("its directory entry {:02X}H cannot be read", .0.0)]
    Unreadable(Dec),
    /// The slot holds no extension.
    #[error("it links to directory entry {:02X}H, which is no extension", .0.0)]
    NotAnExtension(Dec),
    /// The slot is in the chain already.
    #[error("its extension entries loop back to {:02X}H", .0.0)]
    Loop(Dec),
}

impl From<ChainFault> for DosError {
    fn from(fault: ChainFault) -> Self {
        match fault {
            ChainFault::Unreadable(_) => Self::DIRECTORY_READ,
            _ => Self::BAD_DIRECTORY_DATA,
        }
    }
}

/// As much of a file's chain of entries as can be followed.
#[derive(Clone, Debug)]
pub struct Chain {
    /// The primary entry, then the extensions. No slot comes twice.
    pub entries: Vec<(Dec, Entry)>,
    /// What cut the chain short.
    pub fault: Option<ChainFault>,
}

impl Chain {
    /// The file's extents, in order.
    pub fn extents(&self) -> impl Iterator<Item = Extent> {
        self.entries.iter().flat_map(|(_, entry)| entry.extents())
    }

    /// The file's granules, in order.
    pub fn granules(&self, geometry: &Geometry) -> impl Iterator<Item = Granule> {
        self.extents().flat_map(move |extent| extent.granules(geometry))
    }

    /// The number of granules allocated.
    pub fn granule_count(&self) -> u32 {
        self.extents().map(|extent| u32::from(extent.count)).sum()
    }

    /// Passes a chain that is safe to change: whole, and with no extension that names another owner.
    pub(crate) fn sound(self) -> Result<Self, DosError> {
        let mut links = self.entries.iter().zip(self.entries.iter().skip(1));
        match self.fault {
            Some(fault) => Err(fault.into()),
            None if links.any(|((dec, _), (_, next))| next.previous() != *dec) => {
                Err(DosError::BAD_DIRECTORY_DATA)
            }
            None => Ok(self),
        }
    }
}

impl Volume {
    /// Follows the entries of the file in slot `primary`. A deleted file's chain is of deleted extensions.
    pub fn chain(&self, primary: Dec) -> Chain {
        let mut entries = Vec::new();
        let fault = self.follow(primary, &mut entries).err();
        Chain { entries, fault }
    }

    fn follow(&self, primary: Dec, entries: &mut Vec<(Dec, Entry)>) -> Result<(), ChainFault> {
        let mut next = Some(primary);
        while let Some(dec) = next {
            if entries.iter().any(|(seen, _)| *seen == dec) {
                return Err(ChainFault::Loop(dec));
            }
            let entry = self.entry(dec).map_err(|_| ChainFault::Unreadable(dec))?;
            if let Some((_, first)) = entries.first()
                && !(entry.has(Attribute::Extension)
                    && entry.has(Attribute::InUse) == first.has(Attribute::InUse))
            {
                return Err(ChainFault::NotAnExtension(dec));
            }
            entries.push((dec, entry));
            next = entry.next();
        }
        Ok(())
    }
}
