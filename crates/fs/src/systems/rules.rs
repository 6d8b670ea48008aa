//! The one interface through which detection, a volume and the audit ask about a system.

use crate::layout::Probe;
use crate::{
    Attribute, Dec, DosError, Entry, Extent, FileDate, Geometry, Granule, Hit, Lump, Password,
    SectorData,
};

/// A directory in NEWDOS form that stands in for one in another form: the GAT, the HIT, then the entry sectors.
/// `None` is a sector that is lost.
pub(crate) type Translated = Vec<Option<SectorData>>;

/// The sectors that have another address mark than FBH.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Marks {
    Directory,
    /// The directory's cylinder, though the directory may not fill it.
    DirectoryCylinder,
    AllButDirectory,
}

/// What a slot of the directory is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SlotUse {
    /// Any entry.
    Any,
    /// The system's own modules. The HIT may hold it for one that is not there.
    Module,
    /// A translated directory's: a file's primary entry.
    Primary,
    /// A translated directory's: extents that do not fit the primary entry.
    Extension,
    /// A translated directory's: nothing.
    Unused,
}

/// How a file gets its granules.
pub(crate) struct Allocation {
    /// Where the search for each new extent begins. `None` is NEWDOS's way: it goes on from the file's last granule,
    /// takes spare granules, and makes an extension before it knows of a granule to put there.
    pub(crate) first_fit_from: Option<Lump>,
    /// The granules of one extent.
    pub(crate) longest_extent: u8,
    /// The extents of one file.
    pub(crate) most_extents: usize,
}

impl Allocation {
    pub(super) const NEWDOS: Self =
        Self { first_fit_from: None, longest_extent: Extent::MAX, most_extents: usize::MAX };
}

/// What holds for every disk of a system.
pub(crate) struct Conventions {
    pub(crate) marks: Marks,
    pub(crate) allocation: Allocation,
    /// The attributes that its entries have no room for.
    pub(crate) lacks: &'static [Attribute],
    /// Writing a file gives it the date.
    pub(crate) dated: bool,
    /// The boot sector, the HIT, the GAT's padding and the entries of BOOT/SYS and DIR/SYS have one right form, which
    /// the audit holds them to.
    pub(crate) strict: bool,
}

/// A DOS's way with a disk. The defaults are NEWDOS's. `gat` is the disk's own, which tells the DOS's version.
///
/// Everything above this sees entries in NEWDOS's form. A system whose entries have that size but other fields
/// converts them one by one ([`decode`](Self::decode), [`encode`](Self::encode)); one whose whole directory differs
/// converts that ([`translate`](Self::translate), [`translate_back`](Self::translate_back)).
pub(crate) trait Rules {
    fn conventions(&self) -> &'static Conventions;

    // Detection.

    /// The ways to divide a shape into lumps, for detection to look for a directory of 32-byte entries.
    fn layouts(&self, _shape: &Geometry) -> Vec<Geometry> {
        Vec::new()
    }

    /// The geometry of a disk of this shape, if it has a directory in the system's own form.
    fn recognise(&self, _shape: Probe) -> Option<Geometry> {
        None
    }

    /// Whether a GAT and the entries in use say that this system formatted the disk.
    fn signed(&self, _gat: &SectorData, _entries: &[Entry]) -> bool {
        false
    }

    /// The sectors of a directory that has been found, given its HIT and DIR/SYS's entry if they are sound.
    fn directory_length(&self, disk: Probe, _hit: Option<&Hit>, _own: Option<&Entry>) -> u8 {
        disk.geometry.directory_sectors
    }

    // The directory.

    /// The directory in NEWDOS form, if that is not its own.
    fn translate(&self, _disk: Probe) -> Option<Translated> {
        None
    }

    /// The sectors of the disk's own directory that change, by their index, when its translation goes from `old` to `new`.
    fn translate_back(
        &self,
        _disk: Probe,
        _old: &Translated,
        _new: &Translated,
    ) -> Result<Vec<(u8, SectorData)>, DosError> {
        Ok(Vec::new())
    }

    fn slot_use(&self, _dec: Dec) -> SlotUse {
        SlotUse::Any
    }

    /// Whether files may have the slots of [`SlotUse::Module`] when the others are taken.
    fn lends_module_slots(&self, _gat: &SectorData) -> bool {
        true
    }

    /// Whether a granule that is taken, but that no entry names, may be the system's own rather than lost.
    fn may_reserve(&self, _geometry: &Geometry, _granule: Granule) -> bool {
        false
    }

    /// The sector to put in place of a lost one of the disk's own directory, with no files in it. `entries` are those
    /// in use. `None` if what was there cannot be done without.
    fn blank_sector(&self, geometry: &Geometry, index: u8, entries: &[Entry])
    -> Option<SectorData>;

    // A file's primary entry.

    /// The entry as callers see it.
    fn decode(&self, _geometry: &Geometry, stored: Entry) -> Entry {
        stored
    }

    /// What to store for `entry` in place of `old`, whose date stays.
    fn encode(&self, _gat: Option<&SectorData>, entry: &Entry, _old: &Entry) -> Entry {
        *entry
    }

    /// The date in a decoded entry.
    fn date(&self, _gat: Option<&SectorData>, _entry: &Entry) -> Option<FileDate> {
        None
    }

    /// Changes the date of a stored entry. One that the system cannot record becomes none.
    fn stamp(&self, _gat: Option<&SectorData>, _stored: &mut Entry, _date: Option<FileDate>) {}

    /// Whether a file has a second password, which grants its protection level. If not, no password grants that.
    fn has_access_passwords(&self, _gat: Option<&SectorData>) -> bool {
        true
    }

    /// The hash of a password as a decoded entry has it.
    fn hash_password(&self, padded: [u8; 8]) -> Password {
        Password::from_padded(padded)
    }
}
