//! How relative sectors, granules and lumps lie on a disk's tracks.

use std::fmt;
use std::ops::Range;

use newdos_image::{Address, Density};

/// The bytes of one sector.
pub type SectorData = [u8; SECTOR_SIZE];

/// Every sector of a file system has this many bytes.
pub const SECTOR_SIZE: usize = 256;

/// The GAT has room for this many lumps.
pub const MAX_LUMPS: u16 = 192;

/// On an LDOS hard disk the GAT's table runs on, up to the version byte.
const MAX_CYLINDERS: u16 = 203;

/// A sector's number counted from the start of the file system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RelativeSector(pub u32);

/// The unit of allocation, counted from the start of the file system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Granule(pub u16);

/// The granules that share one byte of the GAT.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lump(pub u8);

/// The family of DOS that laid a disk out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum System {
    /// NEWDOS/80 and those that share its layout: NEWDOS/86, NEWDOS/90, G-DOS and TRSDOS 2.3.
    Newdos,
    /// LDOS and TRSDOS 6, where a lump is a cylinder.
    Ldos,
    /// Model III TRSDOS 1.3, with 48-byte directory entries.
    Trsdos13,
    /// DOSPLUS 3, which has the layout of LDOS 5.1.
    Dosplus,
    /// MULTIDOS 4, which has LDOS's granules and its own place for a file's date and password.
    Multidos,
}

impl fmt::Display for System {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Newdos => "NEWDOS/80",
            Self::Ldos => "LDOS",
            Self::Trsdos13 => "TRSDOS 1.3",
            Self::Dosplus => "DOSPLUS",
            Self::Multidos => "MULTIDOS",
        })
    }
}

/// The shape of a file system on a disk. Any values are safe; nonsense gives a disk with no sectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Geometry {
    /// Whose directory rules apply.
    pub system: System,
    /// The density of every track that the file system uses.
    pub density: Density,
    /// 1 or 2; 0 on a [hard disk](Self::hard_disk).
    pub sides: u8,
    /// TC: the cylinders in use, not counting one skipped by `first_track`.
    pub tracks: u8,
    /// SPT: the sectors of a cylinder, both sides together.
    pub sectors_per_track: u8,
    /// The track that holds relative sector 0: 1 under TI=J or K, otherwise 0.
    pub first_track: u8,
    /// The lowest sector ID: 1 under TI=I, otherwise 0.
    pub first_sector: u8,
    /// TI=K: track 0 has the other density and serves only for booting.
    pub boot_track: bool,
    /// TI=L: track `n` lies on cylinder `2n`.
    pub double_step: bool,
    /// 5 on every NEWDOS floppy disk.
    pub sectors_per_granule: u8,
    /// GPL, at most 8.
    pub granules_per_lump: u8,
    /// DDSL: where the directory begins.
    pub directory_lump: Lump,
    /// The directory's length, GAT and HIT included. On a NEWDOS disk it is 5 times DDGA.
    pub directory_sectors: u8,
}

impl Geometry {
    /// A one-sided 5-inch NEWDOS disk with GPL=2, DDSL=17 and DDGA=2.
    pub const fn standard(density: Density, tracks: u8) -> Self {
        Self {
            system: System::Newdos,
            density,
            sides: 1,
            tracks,
            sectors_per_track: if matches!(density, Density::Single) { 10 } else { 18 },
            first_track: 0,
            first_sector: 0,
            boot_track: false,
            double_step: false,
            sectors_per_granule: 5,
            granules_per_lump: 2,
            directory_lump: Lump(17),
            directory_sectors: 10,
        }
    }

    /// A volume of a hard disk: `sectors` in a row. Its granules and its directory are the caller's to set.
    ///
    /// It has no tracks: `sides` is 0, and `tracks` and `sectors_per_track` are the high and low bytes of the count.
    pub const fn hard_disk(sectors: u16) -> Self {
        let [tracks, sectors_per_track] = sectors.to_be_bytes();
        Self { sides: 0, sectors_per_track, ..Self::standard(Density::Double, tracks) }
    }

    /// Whether this is a volume of a hard disk.
    pub const fn is_hard_disk(&self) -> bool {
        self.sides == 0
    }

    /// The number of relative sectors.
    pub fn sectors(&self) -> u32 {
        if self.is_hard_disk() {
            return u16::from_be_bytes([self.tracks, self.sectors_per_track]).into();
        }
        u32::from(self.tracks) * u32::from(self.sectors_per_track)
    }

    /// The number of granules that the GAT describes.
    pub fn granules(&self) -> u16 {
        let whole = self.sectors().checked_div(self.sectors_per_granule.into()).unwrap_or(0);
        let long_table = self.is_hard_disk() && self.system != System::Newdos;
        let lumps = if long_table { MAX_CYLINDERS } else { MAX_LUMPS };
        whole.min(u32::from(lumps) * u32::from(self.granules_per_lump.min(8))) as u16
    }

    /// The number of lumps, a partial last one included.
    pub fn lumps(&self) -> u8 {
        self.granules().div_ceil(self.lump_size()) as u8
    }

    /// The granule at `index` within `lump`.
    pub fn granule(&self, lump: Lump, index: u8) -> Granule {
        Granule(u16::from(lump.0) * self.lump_size() + u16::from(index))
    }

    /// The lump that holds `granule`, and the granule's index within it.
    pub fn lump_of(&self, granule: Granule) -> (Lump, u8) {
        (Lump((granule.0 / self.lump_size()).min(255) as u8), (granule.0 % self.lump_size()) as u8)
    }

    /// The sectors of `granule`, in order.
    pub fn sectors_of(&self, granule: Granule) -> impl Iterator<Item = RelativeSector> + use<> {
        let size = u32::from(self.sectors_per_granule);
        (u32::from(granule.0) * size..(u32::from(granule.0) + 1) * size).map(RelativeSector)
    }

    /// The directory's sectors: the GAT, the HIT, then the entries.
    pub fn directory(&self) -> Range<RelativeSector> {
        let start =
            u32::from(self.granule(self.directory_lump, 0).0) * u32::from(self.sectors_per_granule);
        RelativeSector(start)..RelativeSector(start + u32::from(self.directory_sectors))
    }

    /// The sector that lies `index` sectors after the directory's start.
    pub(crate) fn in_directory(&self, index: u8) -> RelativeSector {
        RelativeSector(self.directory().start.0 + u32::from(index))
    }

    /// Where `sector` lies, or `None` if it is past the last track.
    pub fn address(&self, sector: RelativeSector) -> Option<Address> {
        if sector.0 >= self.sectors() {
            return None;
        }
        if self.is_hard_disk() {
            let [.., cylinder, sector] = sector.0.to_be_bytes();
            return Some(Address { cylinder, side: 0, sector });
        }
        let per_track = u32::from(self.sectors_per_track);
        let per_side = per_track.div_ceil(self.sides.clamp(1, 2).into());
        let (track, index) =
            (sector.0 / per_track + u32::from(self.first_track), sector.0 % per_track);
        Some(Address {
            cylinder: u8::try_from(track << u32::from(self.double_step)).ok()?,
            side: (index / per_side) as u8,
            sector: u8::try_from(index % per_side + u32::from(self.first_sector)).ok()?,
        })
    }

    fn lump_size(&self) -> u16 {
        self.granules_per_lump.clamp(1, 8).into()
    }
}

/// `tracks` less the few that imaging programs read beyond a disk's end.
pub(crate) fn without_overrun(tracks: u8) -> u8 {
    [40, 80].into_iter().find(|&usual| (usual..=usual + 3).contains(&tracks)).unwrap_or(tracks)
}
