//! The kinds of image file.

use std::ffi::OsStr;
use std::fmt;
use std::path::Path;

/// A way of keeping a disk in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Container {
    /// Bare sectors of a one-sided single-density disk, ten to a track.
    Jv1,
    /// A table of sector headers, then the sectors.
    Jv3,
    /// Every byte of every track, gaps and CRCs included.
    Dmk,
    /// The bit streams that Gotek and HxC floppy emulators play.
    Hfe,
    /// ImageDisk's track records.
    Imd,
    /// Bare sectors of any disk, with nothing to say of which shape.
    Raw,
    /// A header and the sectors of a hard disk. An image in it is one volume.
    Hdv,
}

impl Container {
    /// Every container of floppy disks.
    pub const ALL: &'static [Self] =
        &[Self::Jv1, Self::Jv3, Self::Dmk, Self::Hfe, Self::Imd, Self::Raw];

    /// The container that a new file with this extension gets, in any letter case. `dsk` gives JV3.
    pub fn from_extension(extension: impl AsRef<OsStr>) -> Option<Self> {
        match extension.as_ref().to_str()?.to_ascii_lowercase().as_str() {
            "dsk" => Some(Self::Jv3),
            "raw" => Some(Self::Raw),
            other => Self::ALL.iter().copied().find(|container| container.extension() == other),
        }
    }

    /// The container that a new file at `path` gets.
    pub fn from_path(path: &Path) -> Option<Self> {
        Self::from_extension(path.extension()?)
    }

    /// The usual extension, without the dot.
    pub const fn extension(self) -> &'static str {
        match self {
            Self::Jv1 => "jv1",
            Self::Jv3 => "jv3",
            Self::Dmk => "dmk",
            Self::Hfe => "hfe",
            Self::Imd => "imd",
            Self::Raw => "img",
            Self::Hdv => "hdv",
        }
    }
}

impl fmt::Display for Container {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Jv1 => "JV1",
            Self::Jv3 => "JV3",
            Self::Dmk => "DMK",
            Self::Hfe => "HFE",
            Self::Imd => "IMD",
            Self::Raw => "raw",
            Self::Hdv => "HDV",
        })
    }
}
