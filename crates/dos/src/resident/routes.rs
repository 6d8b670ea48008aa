//! The table of routes.

use newdos_fs::{DosError, Model};

use super::Dos;

/// The type byte of a control block while its device is routed.
pub const ROUTED: u8 = 0xC0;

/// In an `MM=` area: the control block that the DOS builds, and the driver after it.
const MEMORY_DCB: u16 = 8;
const MEMORY_DRIVER: u16 = 16;

/// Where a route leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    /// The driver of the device with this control block.
    Device(u16),
    /// NL: output is dropped, and there is never any input.
    Nothing,
    /// MM: a driver in the 16-byte area at this address and after it.
    Memory(u16),
}

impl Target {
    /// The control block whose driver serves the target, if one does.
    pub(crate) fn dcb(self) -> Option<u16> {
        match self {
            Self::Device(dcb) => Some(dcb),
            Self::Memory(area) => Some(area.wrapping_add(MEMORY_DCB)),
            Self::Nothing => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Route {
    /// The control block of the routed device.
    from: u16,
    target: Target,
    /// Its type byte from before it was routed.
    device_type: u8,
}

impl Dos {
    /// Each route in order: the control block of its device, and its target.
    pub(crate) fn routes(&self) -> Vec<(u16, Target)> {
        self.routes.iter().map(|route| (route.from, route.target)).collect()
    }

    /// Adds a route after those that the device has.
    pub(crate) fn add_route(&mut self, from: u16, target: Target) -> Result<(), DosError> {
        let slots = if self.model() == Model::One { 4 } else { 6 };
        if let Target::Memory(area) = target {
            self.ram.set_word(area.wrapping_add(MEMORY_DCB + 1), area.wrapping_add(MEMORY_DRIVER));
        } else if self
            .routes
            .iter()
            .filter(|route| !matches!(route.target, Target::Memory(_)))
            .count()
            >= slots
        {
            return Err(DosError::INSUFFICIENT_MEMORY);
        }
        let earlier = self.routes.iter().find(|route| route.from == from);
        let device_type = earlier.map_or(self.ram.byte(from), |route| route.device_type);
        self.routes.push(Route { from, target, device_type });
        self.ram.set_byte(from, ROUTED);
        Ok(())
    }

    /// Removes the routes of one device, or of all.
    pub(crate) fn remove_routes(&mut self, from: Option<u16>) {
        for route in self.routes.extract_if(.., |route| from.is_none_or(|from| route.from == from))
        {
            self.ram.set_byte(route.from, route.device_type);
        }
    }
}
