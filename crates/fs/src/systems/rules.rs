//! The one interface through which detection, a volume and the audit ask about a system.

use crate::layout::Probe;
use crate::{Entry, FileDate, Geometry, Hit, SectorData};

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

/// What holds for every disk of a system.
pub(crate) struct Conventions {
    pub(crate) marks: Marks,
    /// The boot sector, the HIT, the GAT's padding and the entries of BOOT/SYS and DIR/SYS have one right form, which
    /// the audit holds them to.
    pub(crate) strict: bool,
    /// The system keeps its own modules in granules that no entry names.
    pub(crate) hidden_modules: bool,
}

/// A DOS's way with a disk. The defaults suit one whose directory has NEWDOS's form.
pub(crate) trait Rules {
    fn conventions(&self) -> &'static Conventions;

    /// Detection: the ways to divide a shape into lumps, for detection to look for a directory in NEWDOS form.
    fn layouts(&self, _shape: &Geometry) -> Vec<Geometry> {
        Vec::new()
    }

    /// Detection: the geometry of a disk of this shape, if it has a directory in the system's own form.
    fn recognise(&self, _shape: Probe) -> Option<Geometry> {
        None
    }

    /// Detection: whether a GAT says that this system formatted the disk.
    fn signed(&self, _gat: &SectorData) -> bool {
        false
    }

    /// Detection: the sectors of a directory that has been found, given its HIT and DIR/SYS's entry if they are sound.
    fn directory_length(&self, disk: Probe, _hit: Option<&Hit>, _own: Option<&Entry>) -> u8 {
        disk.geometry.directory_sectors
    }

    /// Reading: the directory in NEWDOS form, if that is not its own.
    fn translate(&self, _disk: Probe) -> Option<Translated> {
        None
    }

    /// Reading: when a file was last written.
    fn date(&self, _gat: Option<&SectorData>, _entry: &Entry) -> Option<FileDate> {
        None
    }
}
