//! What a floppy controller reads besides sectors' data.

use crate::containers::recording::{self, EIGHT_INCH, FIVE_INCH, ID_MARK};
use crate::{Density, Image, Sector};

impl Sector<'_> {
    /// The six bytes after the ID's mark, as a controller's read-address command gives them.
    pub fn id_field(&self) -> [u8; 6] {
        let id = [self.id.track, self.id.side, self.id.address.sector, self.id.size_code()];
        let crc = recording::crc(self.id.density, ID_MARK, &id);
        let [high, low] = crc.map(|byte| if self.id_crc_ok { byte } else { !byte });
        [id[0], id[1], id[2], id[3], high, low]
    }
}

impl Image {
    /// One revolution of a track as a controller reads it in `density`, with standard gaps.
    pub fn track_bytes(&self, cylinder: u8, side: u8, density: Density) -> Vec<u8> {
        let sectors: Vec<_> =
            self.track(cylinder, side).filter(|sector| sector.id.density == density).collect();
        if sectors.is_empty() {
            return vec![recording::filler(density); FIVE_INCH / recording::width(density)];
        }
        let revolution = recording::first_fit(&sectors, &[FIVE_INCH]).unwrap_or(EIGHT_INCH);
        let track = recording::lay_out(&sectors, revolution, revolution);
        track.into_iter().map(|recorded| recorded.byte).collect()
    }
}
