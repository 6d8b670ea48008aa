//! The slots that a flux tool adds to each track when it is told of more sectors than the disk has.

use newdos_image::Image;

use crate::SECTOR_SIZE;
use crate::layout::is_blank;

/// The most slots that a track is taken to have: a blank side and a blank cylinder may count among them.
const MOST_SLOTS: u8 = 128;

/// The cylinders that a drive can be made to read.
const CYLINDERS: std::ops::RangeInclusive<usize> = 17..=96;

/// The slots of padding that may hold something all the same, such as a copy protection's extra sector.
const STRAYS: usize = 2;

/// The slots on either side of each track's sectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Padding {
    /// The slot of sector 0, on a disk that numbers its sectors from 1.
    before: u8,
    after: u8,
}

impl Padding {
    pub(super) const NONE: Self = Self { before: 0, after: 0 };

    /// The paddings that the dump's bytes allow around tracks of `sectors` sectors, [`Self::NONE`] first.
    ///
    /// An almost empty disk allows many, so only its directory can choose among them.
    pub(super) fn possible(image: &Image, sectors: u8, sides: u8) -> impl Iterator<Item = Self> {
        let slots = image.as_bytes().as_chunks::<SECTOR_SIZE>().0;
        let fills_cylinders = move |pitch: &u8| {
            let per_cylinder = usize::from(*pitch) * usize::from(sides);
            slots.len().is_multiple_of(per_cylinder)
                && CYLINDERS.contains(&(slots.len() / per_cylinder))
        };
        let pitches = (sectors.saturating_add(1)..=MOST_SLOTS).filter(fills_cylinders);
        let paddings = pitches.flat_map(move |pitch| {
            [0, 1].map(|before| Self { before, after: pitch - sectors - before })
        });
        let holds_nothing = move |padding: &Self| {
            let (before, pitch) = (usize::from(padding.before), padding.pitch(sectors));
            let padded = slots.chunks(pitch).flat_map(|track| {
                track[..before].iter().chain(&track[pitch - usize::from(padding.after)..])
            });
            padded.filter(|slot| !is_blank(*slot)).nth(STRAYS).is_none()
        };
        [Self::NONE].into_iter().chain(paddings.filter(holds_nothing))
    }

    /// The sectors of the dump that are no padding.
    pub(super) fn sectors_left(self, image: &Image, per_track: u8) -> usize {
        image.as_bytes().len() / SECTOR_SIZE * usize::from(per_track) / self.pitch(per_track).max(1)
    }

    /// The slots that lie before each track in turn.
    pub(super) fn before_each_track(self) -> impl Iterator<Item = u8> {
        [self.before].into_iter().chain(std::iter::repeat(self.after + self.before))
    }

    fn pitch(self, sectors: u8) -> usize {
        usize::from(self.before) + usize::from(sectors) + usize::from(self.after)
    }
}
