//! The kinds of damage, and how each is put into words.

use std::fmt;

use newdos_image::Address;

use crate::{ChainFault, Dec, DosError, FileName, Granule};

/// One thing that is wrong with a disk. It displays as a sentence that names the file and the place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Finding(pub(super) Fault);

/// A live file: its primary entry's slot, and its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Subject {
    pub(super) dec: Dec,
    pub(super) name: FileName,
}

/// Consecutive granules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Run {
    pub(super) first: Granule,
    pub(super) last: Granule,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    /// The directory's sector number `index` cannot be read.
    LostDirectorySector {
        index: u8,
        error: DosError,
    },
    /// So many directory sectors have the ordinary data mark.
    Unmarked(usize),
    BootSignature,
    BootPointer {
        found: u8,
        lump: u8,
    },
    DirectorySize {
        found: u8,
        sectors: u8,
    },
    /// The extents of BOOT/SYS or DIR/SYS are not those of the boot sector or the directory.
    Misplaced(Subject),
    /// The entry is marked as deleted, though the HIT and the GAT still hold the file.
    Inactive(Subject),
    Garbage(Dec),
    /// The slot of BOOT/SYS or DIR/SYS is vacant.
    NoOwnEntry(Dec),
    /// The chain's entry in slot `last` links to no extension of its own.
    BrokenChain {
        file: Subject,
        last: Dec,
        fault: ChainFault,
    },
    BackLink {
        file: Subject,
        extension: Dec,
        previous: Dec,
    },
    Orphan(Dec),
    /// Bytes of an entry that have only one right value have another.
    Malformed {
        file: Subject,
        dec: Dec,
    },
    WrongHash {
        file: Subject,
        dec: Dec,
    },
    StaleHash(Dec),
    /// The file's extent that begins with its granule number `position` is impossible.
    BadExtent {
        file: Subject,
        position: usize,
    },
    /// So many bytes of the GAT offer granules that do not exist.
    GatPadding(usize),
    /// `None` is the boot sector or the directory, here and in the next two.
    FreeButOwned(Run, Option<Subject>),
    LockedButOwned(Run, Option<Subject>),
    CrossLink {
        run: Run,
        file: Subject,
        owner: Option<Subject>,
    },
    LockedButFree(Run),
    FreeButBad(Run),
    EofPastAllocation {
        file: Subject,
        size: u32,
        allocated: u32,
    },
    EofWithoutSectors(Subject),
    DuplicateName(Subject),
    BadSector {
        file: Subject,
        offset: u32,
        address: Address,
        error: DosError,
    },
    Leaked(Run),
}

impl Finding {
    /// A short name for this kind of damage, which never changes.
    pub fn code(&self) -> &'static str {
        match self.0 {
            Fault::LostDirectorySector { .. } => "lost-directory-sector",
            Fault::Unmarked(_) => "lost-marks",
            Fault::BootSignature => "boot-signature",
            Fault::BootPointer { .. } => "boot-pointer",
            Fault::DirectorySize { .. } => "directory-size",
            Fault::Misplaced(_) => "misplaced-structure",
            Fault::Inactive(_) => "inactive-entry",
            Fault::Garbage(_) => "garbage-entry",
            Fault::NoOwnEntry(_) => "missing-structure",
            Fault::BrokenChain { .. } => "broken-chain",
            Fault::BackLink { .. } => "back-link",
            Fault::Orphan(_) => "orphan-extension",
            Fault::Malformed { .. } => "malformed-entry",
            Fault::WrongHash { .. } => "wrong-hash",
            Fault::StaleHash(_) => "stale-hash",
            Fault::BadExtent { .. } => "bad-extent",
            Fault::GatPadding(_) => "gat-padding",
            Fault::FreeButOwned(..) => "free-but-owned",
            Fault::LockedButOwned(..) => "locked-but-owned",
            Fault::CrossLink { .. } => "cross-link",
            Fault::LockedButFree(_) => "locked-but-free",
            Fault::FreeButBad(_) => "free-but-bad",
            Fault::EofPastAllocation { .. } => "eof-past-allocation",
            Fault::EofWithoutSectors(_) => "eof-without-sectors",
            Fault::DuplicateName(_) => "duplicate-name",
            Fault::BadSector { .. } => "bad-sector",
            Fault::Leaked(_) => "lost-granules",
        }
    }

    /// The file that it concerns, if it concerns one.
    pub fn file(&self) -> Option<FileName> {
        match self.0 {
            Fault::Misplaced(file)
            | Fault::Inactive(file)
            | Fault::BrokenChain { file, .. }
            | Fault::BackLink { file, .. }
            | Fault::Malformed { file, .. }
            | Fault::WrongHash { file, .. }
            | Fault::BadExtent { file, .. }
            | Fault::FreeButOwned(_, Some(file))
            | Fault::LockedButOwned(_, Some(file))
            | Fault::CrossLink { file, .. }
            | Fault::EofPastAllocation { file, .. }
            | Fault::EofWithoutSectors(file)
            | Fault::DuplicateName(file)
            | Fault::BadSector { file, .. } => Some(file.name),
            _ => None,
        }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(name) = self.file() {
            write!(out, "{name}: ")?;
        }
        let whose =
            |file: Option<Subject>| if file.is_some() { "its" } else { "the boot or directory" };
        let state =
            |error| if error == DosError::READ_PARITY { "has a bad CRC" } else { "is missing" };
        let text = match self.0 {
            Fault::LostDirectorySector { index: 0, error } => {
                format!("the GAT sector {}", state(error))
            }
            Fault::LostDirectorySector { index: 1, error } => {
                format!("the HIT sector {}", state(error))
            }
            Fault::LostDirectorySector { index, error } => {
                format!(
                    "directory sector {index} {}, so up to 8 entries cannot be read",
                    state(error)
                )
            }
            Fault::Unmarked(count) => {
                format!("the directory's address mark is missing from {count} of its sectors")
            }
            Fault::BootSignature => {
                "the boot sector does not begin with 00H FEH and the directory's lump".into()
            }
            Fault::BootPointer { found, lump } => {
                format!(
                    "the boot sector puts the directory at lump {found}, but it is at lump {lump}"
                )
            }
            Fault::DirectorySize { found, sectors } => {
                format!(
                    "the HIT gives the directory {} sectors, but it has {sectors}",
                    u16::from(found) + 10
                )
            }
            Fault::Misplaced(_) => "its extents do not describe its place on the disk".into(),
            Fault::Inactive(_) => {
                "its entry is marked as deleted, but the HIT and the GAT still hold it".into()
            }
            Fault::Garbage(dec) => {
                format!("directory slot {:02X}H is in use, but holds no file's entry", dec.0)
            }
            Fault::NoOwnEntry(Dec::BOOT) => "the directory has no entry for BOOT/SYS".into(),
            Fault::NoOwnEntry(_) => "the directory has no entry for DIR/SYS".into(),
            Fault::BrokenChain { fault, .. } => fault.to_string(),
            Fault::BackLink { extension, previous, .. } => {
                format!(
                    "its extension entry {:02X}H does not link back to {:02X}H",
                    extension.0, previous.0
                )
            }
            Fault::Orphan(dec) => {
                format!("extension entry {:02X}H is in use, but no file links to it", dec.0)
            }
            Fault::Malformed { dec, .. } => {
                format!("its directory entry {:02X}H has stray bytes", dec.0)
            }
            Fault::WrongHash { dec, .. } => {
                format!("the HIT has a wrong hash for its entry {:02X}H", dec.0)
            }
            Fault::StaleHash(dec) => {
                format!("the HIT shows slot {:02X}H as used, but no entry is there", dec.0)
            }
            Fault::BadExtent { position, .. } => {
                format!(
                    "the extent that begins with its granule number {position} does not lie on the disk"
                )
            }
            Fault::GatPadding(count) => {
                format!("granules that do not exist are free in {count} of the GAT's bytes")
            }
            Fault::FreeButOwned(run, file) => {
                format!("the GAT shows {} {run} as free", whose(file))
            }
            Fault::LockedButOwned(run, file) => {
                format!("the GAT shows {} {run} as locked out", whose(file))
            }
            Fault::CrossLink { run, file, owner: Some(owner) } if owner == file => {
                format!("it lists {run} twice")
            }
            Fault::CrossLink { run, owner: Some(owner), .. } => {
                format!("it shares {run} with {}", owner.name)
            }
            Fault::CrossLink { run, .. } => format!("it claims the boot or directory {run}"),
            Fault::LockedButFree(run) => format!("the GAT shows {run} as both locked out and free"),
            Fault::FreeButBad(run) => format!("the GAT offers {run}, where sectors cannot be read"),
            Fault::EofPastAllocation { size, allocated, .. } => {
                format!("its length is {size} bytes, but its granules hold only {allocated}")
            }
            Fault::EofWithoutSectors(_) => {
                "its entry has an EOF byte, but a sector count of 0".into()
            }
            Fault::DuplicateName(_) => {
                "a later entry has the same name, so the DOS cannot reach this file".into()
            }
            Fault::BadSector { offset, address, error, .. } => {
                format!("{address} {} (byte {offset} of the file)", state(error))
            }
            Fault::Leaked(run) => {
                format!("the GAT shows {run} as used, but no file owns that space")
            }
        };
        out.write_str(&text)
    }
}

impl Run {
    pub(super) fn granules(self) -> impl Iterator<Item = Granule> {
        (self.first.0..=self.last.0).map(Granule)
    }

    pub(super) fn contains(self, granule: Granule) -> bool {
        (self.first..=self.last).contains(&granule)
    }

    /// Joins consecutive granules into runs.
    pub(super) fn all(granules: impl IntoIterator<Item = Granule>) -> impl Iterator<Item = Self> {
        Self::group(granules.into_iter().map(|granule| (granule, ())))
            .into_iter()
            .map(|(run, ())| run)
    }

    /// Joins consecutive granules that have the same `T` into runs.
    pub(super) fn group<T: PartialEq>(
        granules: impl IntoIterator<Item = (Granule, T)>,
    ) -> Vec<(Self, T)> {
        let mut runs: Vec<(Self, T)> = Vec::new();
        for (granule, value) in granules {
            match runs.last_mut() {
                Some((run, same)) if *same == value && run.last.0 + 1 == granule.0 => {
                    run.last = granule
                }
                _ => runs.push((Self { first: granule, last: granule }, value)),
            }
        }
        runs
    }
}

impl fmt::Display for Run {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.first == self.last {
            write!(out, "granule {}", self.first.0)
        } else {
            write!(out, "granules {}-{}", self.first.0, self.last.0)
        }
    }
}
