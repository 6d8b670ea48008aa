//! The four drives' heads, and the latch that selects one.

use newdos_fs::Model;
use newdos_image::Density;

use super::disks::Head;

/// As far as a head can be stepped in.
const LAST_CYLINDER: u8 = 99;

#[derive(Debug)]
pub(super) struct Drives {
    cylinders: [u8; 4],
    /// The drive whose head moves by two cylinders at a step.
    double_stepped: Option<u8>,
    selected: Option<u8>,
    side: u8,
    density: Density,
}

impl Drives {
    /// As the ROM leaves them: drive 0, in the density that the model boots from.
    pub(super) fn new(model: Model) -> Self {
        let density = if model == Model::One { Density::Single } else { Density::Double };
        Self { cylinders: [0; 4], double_stepped: None, selected: Some(0), side: 0, density }
    }

    /// Takes a byte written to the Model I's 37E0H, or the Model III's port F4H.
    pub(super) fn select(&mut self, model: Model, byte: u8) {
        let lines = byte & 0x0F;
        self.selected = (lines != 0).then(|| lines.trailing_zeros() as u8);
        match model {
            // The line for drive 3, along with another drive's, selects that drive's second side.
            Model::One => self.side = u8::from(lines > 0x08),
            Model::Three => {
                self.side = byte >> 4 & 1;
                self.density = if byte & 0x80 == 0 { Density::Single } else { Density::Double };
            }
        }
    }

    pub(super) fn density(&self) -> Density {
        self.density
    }

    pub(super) fn set_density(&mut self, density: Density) {
        self.density = density;
    }

    pub(super) fn head(&self) -> Option<Head> {
        self.head_of(self.selected?)
    }

    pub(super) fn head_of(&self, drive: u8) -> Option<Head> {
        let cylinder = *self.cylinders.get(usize::from(drive))?;
        Some(Head { drive, cylinder, side: self.side, density: self.density })
    }

    /// Selects a drive, and puts its head straight there.
    pub(super) fn place(&mut self, head: Head) {
        if let Some(cylinder) = self.cylinders.get_mut(usize::from(head.drive)) {
            *cylinder = head.cylinder;
            (self.selected, self.side, self.density) = (Some(head.drive), head.side, head.density);
        }
    }

    pub(super) fn double_step(&mut self, drive: u8) {
        self.double_stepped = Some(drive);
    }

    /// Steps the selected drive's head towards the centre, or out if `steps` is negative.
    pub(super) fn step(&mut self, steps: i16) {
        if let Some(head) = self.head() {
            let steps = if self.double_stepped == Some(head.drive) { 2 * steps } else { steps };
            let cylinder = (i16::from(head.cylinder) + steps).clamp(0, LAST_CYLINDER.into());
            self.place(Head { cylinder: cylinder as u8, ..head });
        }
    }
}
