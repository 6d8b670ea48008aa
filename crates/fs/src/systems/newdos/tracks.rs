//! Laying down empty tracks, with the original's interleave, skew and filler.

use std::ops::Range;

use newdos_image::{Address, DataMark, Density, Image, ImageError};

use super::Formatter;
use crate::pdrive::DriveType;
use crate::systems::blank::{forget_shape, interleave, lay_side};
use crate::{Geometry, Model};

/// The sectors of a boot track, both sides together.
const BOOT_TRACK_SECTORS: u8 = 10;

#[expect(clippy::missing_errors_doc, reason = "each fails only as `Image::format_track` does")]
impl Formatter {
    /// Formats every track, the boot track of TI=K included.
    pub fn lay_disk(&self, image: &mut Image) -> Result<(), ImageError> {
        forget_shape(image);
        let end = self.geometry.tracks.saturating_add(self.geometry.first_track);
        if self.geometry.boot_track {
            self.lay_boot_track(image)?;
        }
        self.lay_tracks(image, u8::from(self.geometry.boot_track)..end)
    }

    /// Formats some tracks in the disk's own density. They are numbered as their IDs number them.
    pub fn lay_tracks(&self, image: &mut Image, tracks: Range<u8>) -> Result<(), ImageError> {
        self.lay(image, &self.geometry, tracks)
    }

    fn lay_boot_track(&self, image: &mut Image) -> Result<(), ImageError> {
        let density = match self.geometry.density {
            Density::Single => Density::Double,
            Density::Double => Density::Single,
        };
        let shape = Geometry {
            density,
            sectors_per_track: BOOT_TRACK_SECTORS,
            first_sector: 0,
            ..self.geometry
        };
        self.lay(image, &shape, 0..1)?;
        (0..2).try_for_each(|sector| {
            image.write(
                Address { cylinder: 0, side: 0, sector },
                density,
                &self.boot_sector,
                DataMark::Fb,
            )
        })
    }

    fn lay(
        &self,
        image: &mut Image,
        shape: &Geometry,
        tracks: Range<u8>,
    ) -> Result<(), ImageError> {
        let double_density = shape.density == Density::Double;
        let drive = DriveType { double_density, ..self.entry.drive_type() };
        let mut order = SectorOrder::new(drive, shape.sectors_per_track.div_ceil(shape.sides));
        let filler =
            if double_density && self.model == Model::Three { [0x6D, 0xB6] } else { [0xE5; 2] };
        for track in tracks {
            for side in 0..shape.sides {
                lay_side(image, shape, (track, side), order.next_side(side == 0), filler)?;
            }
        }
        Ok(())
    }
}

/// The order of the sectors on one side after another. Each side's sector 0 comes round just as the head is
/// ready for it.
struct SectorOrder {
    /// The sectors, with sector 0 first.
    interleaved: Vec<u8>,
    /// Where the sector after a side's last would fall, counted from that side's sector 0.
    run_on: usize,
    /// The sectors that pass while the head steps.
    step_time: usize,
    /// Where the next side's sector 0 falls if the head does not step.
    start: usize,
}

impl SectorOrder {
    fn new(drive: DriveType, count: u8) -> Self {
        let (step_time, spacing) = match (drive.double_density, drive.eight_inch) {
            (false, false) => (2, 2),
            (true, true) => (5, 4),
            _ => (4, 3),
        };
        let (interleaved, run_on) = interleave(count, spacing);
        Self { interleaved, run_on, step_time, start: 0 }
    }

    fn next_side(&mut self, stepped: bool) -> impl Iterator<Item = u8> {
        let start = self.start + if stepped { self.step_time } else { 0 };
        let start = start.checked_rem(self.interleaved.len()).unwrap_or(0);
        self.start = start + self.run_on;
        let (head, tail) = self.interleaved.split_at(self.interleaved.len() - start);
        tail.iter().chain(head).copied()
    }
}
