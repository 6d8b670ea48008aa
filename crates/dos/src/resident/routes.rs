//! The table of routes. It is kept here, and also written to RAM, where programs read it.

use newdos_fs::DosError;

use super::Dos;

/// The type byte of a control block while its device is routed.
pub const ROUTED: u8 = 0xC0;

/// A route's entry: the device's control block, its type byte, a link word, and the target's control block.
const ENTRY_SIZE: u16 = 7;
const LINK: u16 = 3;
const TARGET: u16 = 5;
/// The link of an entry that is not in use.
const FREE: u16 = 0xFFFF;

/// In an `MM=` area, after the route's entry: the control block that the DOS builds, and the driver after it.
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
    /// Where its entry is.
    entry: u16,
}

impl Dos {
    /// Each route in order: the control block of its device, and its target.
    pub(crate) fn routes(&self) -> Vec<(u16, Target)> {
        self.routes.iter().map(|route| (route.from, route.target)).collect()
    }

    /// Adds a route after those that the device has.
    pub(crate) fn add_route(&mut self, from: u16, target: Target) -> Result<(), DosError> {
        let entry = if let Target::Memory(area) = target {
            self.ram.set_word(area.wrapping_add(MEMORY_DCB + 1), area.wrapping_add(MEMORY_DRIVER));
            area
        } else {
            let is_free = |&slot: &u16| self.routes.iter().all(|route| route.entry != slot);
            self.route_slots().find(is_free).ok_or(DosError::INSUFFICIENT_MEMORY)?
        };
        let earlier = self.routes.iter().find(|route| route.from == from);
        let device_type = earlier.map_or(self.ram.byte(from), |route| route.device_type);
        self.routes.push(Route { from, target, device_type, entry });
        self.ram.set_word(entry, from);
        self.ram.set_byte(entry.wrapping_add(2), device_type);
        let dcb = target.dcb().unwrap_or(self.layout().null_device);
        self.ram.set_word(entry.wrapping_add(TARGET), dcb);
        self.ram.set_byte(from, ROUTED);
        self.link_routes();
        Ok(())
    }

    /// Removes the routes of one device, or of all.
    pub(crate) fn remove_routes(&mut self, from: Option<u16>) {
        for route in self.routes.extract_if(.., |route| from.is_none_or(|from| route.from == from))
        {
            self.ram.set_byte(route.from, route.device_type);
            self.ram.set_word(route.entry.wrapping_add(LINK), FREE);
        }
        self.link_routes();
    }

    /// Makes the table as a boot leaves it.
    pub(super) fn reset_routes(&mut self) {
        self.routes.clear();
        for slot in self.route_slots() {
            self.ram.write(slot, &[0; ENTRY_SIZE as usize]);
            self.ram.set_word(slot + LINK, FREE);
        }
        self.ram.set_word(self.layout().route_slots.0 + TARGET, self.layout().null_device);
        self.link_routes();
    }

    fn route_slots(&self) -> impl Iterator<Item = u16> + use<> {
        let (first, count) = self.layout().route_slots;
        (0..count).map(move |index| first + index * ENTRY_SIZE)
    }

    fn link_routes(&mut self) {
        let entries = self.routes.iter().map(|route| (route.entry, route.entry.wrapping_add(LINK)));
        self.ram.link(self.layout().routes, entries, 0);
    }
}
