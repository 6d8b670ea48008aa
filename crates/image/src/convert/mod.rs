//! Moving a disk into another container.

mod adapt;
mod loss;

use std::collections::BTreeMap;

pub use loss::{Loss, LossKind};

use crate::containers::codec::Place;
use crate::containers::hfe::Hfe;
use crate::{Container, Image, Sector};

/// A disk's sectors by track, each track in rotational order.
type Tracks<'a> = BTreeMap<Place, Vec<Sector<'a>>>;

/// A disk in another container.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conversion {
    /// As much of the disk as the container can hold.
    pub image: Image,
    /// How that differs from the original. Empty if the conversion is exact.
    pub losses: Vec<Loss>,
}

impl Image {
    /// The same sectors, with their IDs, densities, marks, CRC errors and order, in `container`.
    ///
    /// What that cannot hold is approximated or left out, and listed. Write protection is kept where there is a flag for
    /// it. What lies between sectors is not kept, and is not listed.
    pub fn convert(&self, container: Container) -> Conversion {
        if container == self.container() && !self.is_only_read() {
            return Conversion { image: self.clone(), losses: Vec::new() };
        }
        let mut original = tracks_of(self);
        let mut losses = Vec::from_iter(adapt::single_step(&mut original, container));
        let mut image = match container {
            Container::Hfe if adapt::is_eight_inch(&original) => {
                let (bytes, codec) = Hfe::blank_eight_inch();
                Image::new(bytes.into(), Box::new(codec))
            }
            _ => Image::blank(container),
        };
        for (place, mut sectors) in adapt::to(container, &original) {
            // A track too crowded for a real disk keeps as many sectors as fit.
            while image.lay_track(place, &sectors).is_err() && sectors.pop().is_some() {}
        }
        losses.extend(loss::between(&original, &tracks_of(&image)));
        if self.has_protect_flag() {
            image.protect();
        }
        Conversion { image, losses }
    }
}

fn tracks_of(image: &Image) -> Tracks<'_> {
    image
        .tracks()
        .map(|(cylinder, side)| (Place { cylinder, side }, image.track(cylinder, side).collect()))
        .collect()
}
