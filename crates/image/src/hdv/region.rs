//! The part of a hard disk that one volume takes.

use std::fmt;
use std::ops::Range;

/// How a hard disk's sectors, which are numbered from 0, make up its cylinders.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// The tracks of a cylinder.
    pub heads: u8,
    /// The sectors of a track.
    pub sectors_per_track: u16,
}

impl Shape {
    /// The sectors of a track on the Radio Shack controller.
    pub const TRACK: u16 = 32;

    /// The number of the first sector of a track.
    pub fn start_of(self, cylinder: u32, head: u8) -> u32 {
        let track = cylinder.saturating_mul(self.heads.into()).saturating_add(head.into());
        track.saturating_mul(self.sectors_per_track.into())
    }

    /// The cylinder and the head of a sector.
    pub fn track_of(self, sector: u32) -> (u32, u8) {
        let (track, heads) = (sector / self.track_length(), u32::from(self.heads.max(1)));
        (track / heads, (track % heads) as u8)
    }

    fn track_length(self) -> u32 {
        self.sectors_per_track.max(1).into()
    }
}

/// A run of sectors under neighbouring heads: through each of those heads, then on to the next cylinder.
///
/// A disk divided by heads has regions that all begin on cylinder 0; one divided by cylinders has regions that take
/// every head. Any values are safe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region {
    /// The shape of the whole disk.
    pub shape: Shape,
    /// The first of its heads.
    pub first_head: u8,
    /// The number of its heads.
    pub heads: u8,
    /// The sectors under those heads that come before it.
    pub skipped: u32,
    /// Its length.
    pub sectors: u16,
}

impl Region {
    /// Where on the disk the region's sector `index` lies, or would if the region were long enough.
    pub fn locate(&self, index: u32) -> u32 {
        let along = self.skipped.saturating_add(index);
        let cylinder = self.shape.start_of(along / self.width(), self.first_head);
        cylinder.saturating_add(along % self.width())
    }

    /// Whether a sector of the disk lies in the region.
    pub fn contains(&self, sector: u32) -> bool {
        let (cylinder, head) = self.shape.track_of(sector);
        if head.checked_sub(self.first_head).is_none_or(|head| head >= self.heads) {
            return false;
        }
        let within = sector.saturating_sub(self.shape.start_of(cylinder, self.first_head));
        let along = cylinder.saturating_mul(self.width()).saturating_add(within);
        along.checked_sub(self.skipped).is_some_and(|index| index < self.sectors.into())
    }

    /// Whether the two have a sector in common.
    pub fn overlaps(&self, other: &Self) -> bool {
        // If they do, what they share in some cylinder begins where one of them does.
        let begins_in = |one: &Self, two: &Self| {
            one.runs(0..one.sectors.into()).any(|run| two.contains(run.start))
        };
        let heads =
            |it: &Self| u16::from(it.first_head)..u16::from(it.first_head) + u16::from(it.heads);
        let (mine, theirs) = (heads(self), heads(other));
        mine.start < theirs.end
            && theirs.start < mine.end
            && (begins_in(self, other) || begins_in(other, self))
    }

    /// The disk's sectors that are the region's `indices`: one run for each cylinder.
    pub(super) fn runs(&self, indices: Range<u32>) -> impl Iterator<Item = Range<u32>> {
        let (mut index, end) = (indices.start, indices.end.min(self.sectors.into()));
        std::iter::from_fn(move || {
            let left = end.checked_sub(index).filter(|&left| left > 0)?;
            let count = left.min(self.width() - self.skipped.saturating_add(index) % self.width());
            let start = self.locate(index);
            index += count;
            Some(start..start.saturating_add(count))
        })
    }

    /// Its sectors in each cylinder.
    fn width(&self) -> u32 {
        u32::from(self.heads.max(1)) * self.shape.track_length()
    }
}

impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.heads {
            0 | 1 => write!(f, "head {}", self.first_head)?,
            heads => write!(
                f,
                "heads {}-{}",
                self.first_head,
                self.first_head.saturating_add(heads - 1)
            )?,
        }
        let cylinder = |index: u16| self.shape.track_of(self.locate(index.into())).0;
        write!(f, ", cylinders {}-{}", cylinder(0), cylinder(self.sectors.saturating_sub(1)))
    }
}
