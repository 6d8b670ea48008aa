//! A file's attributes and passwords.

use newdos_fs::{Attribute, Entry, FileName, Password, Protection};

use super::draft::Draft;
use crate::report::Result;
use crate::select::{Selection, Slot};

/// What the DOS's ATTRIB sets. `None` leaves a file as it is.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Attributes {
    /// Whether DIR leaves the file out.
    pub invisible: Option<bool>,
    /// What the access password permits.
    pub protection: Option<Protection>,
    /// The password that grants that level.
    pub access_password: Option<Password>,
    /// The password that grants everything.
    pub update_password: Option<Password>,
    /// From 1 to 256.
    pub record_length: Option<u16>,
    /// Whether the file may grow.
    pub extendable: Option<bool>,
    /// Whether closing it frees spare granules.
    pub shrinkable: Option<bool>,
    /// Whether it counts as changed since the last backup.
    pub updated: Option<bool>,
}

impl Attributes {
    fn apply(&self, entry: &mut Entry) {
        let flags = [
            (Attribute::Invisible, self.invisible),
            (Attribute::FixedSize, self.extendable.map(|yes| !yes)),
            (Attribute::KeepsSpace, self.shrinkable.map(|yes| !yes)),
            (Attribute::Updated, self.updated),
        ];
        for (attribute, on) in flags {
            entry.set(attribute, on.unwrap_or(entry.has(attribute)));
        }
        entry.set_protection(self.protection.unwrap_or(entry.protection()));
        entry.set_access_password(self.access_password.unwrap_or(entry.access_password()));
        entry.set_update_password(self.update_password.unwrap_or(entry.update_password()));
        entry.set_record_length(self.record_length.unwrap_or(entry.record_length()) as u8);
    }
}

impl Draft {
    /// Gives the selected files these attributes, and returns their names.
    ///
    /// # Errors
    /// If a pattern matches nothing, or the directory cannot be written.
    pub fn set_attributes(
        &mut self,
        selection: &Selection,
        attributes: &Attributes,
    ) -> Result<Vec<FileName>> {
        let mut changed = Vec::new();
        for Slot { dec, mut entry, .. } in selection.to_change(&self.disk)? {
            attributes.apply(&mut entry);
            let written = self.disk.volume_mut().write_entry(dec, &entry);
            written.map_err(|error| self.refusal(entry.name(), error))?;
            changed.push(entry.name());
        }
        Ok(changed)
    }
}
