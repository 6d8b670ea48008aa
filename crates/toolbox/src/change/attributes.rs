//! A file's attributes and passwords.

use newdos_fs::{Attribute, Entry, FileName, Protection, Volume};

use super::draft::Draft;
use crate::report::Result;
use crate::select::{Selection, Slot, parse_password};

/// What the DOS's ATTRIB sets. `None` leaves a file as it is.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Attributes {
    /// Whether DIR leaves the file out.
    pub invisible: Option<bool>,
    /// What the access password permits.
    pub protection: Option<Protection>,
    /// The password that grants that level.
    pub access_password: Option<String>,
    /// The password that grants everything.
    pub update_password: Option<String>,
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
    fn apply(&self, volume: &Volume, entry: &mut Entry) -> Result<(), String> {
        let system = volume.geometry().system;
        let flags = [
            ("--invisible", Attribute::Invisible, self.invisible),
            ("--extendable no", Attribute::FixedSize, self.extendable.map(|yes| !yes)),
            ("--shrinkable no", Attribute::KeepsSpace, self.shrinkable.map(|yes| !yes)),
            ("--updated yes", Attribute::Updated, self.updated),
        ];
        for (option, attribute, on) in flags {
            match on {
                Some(on) if volume.keeps(attribute) => entry.set(attribute, on),
                Some(true) => return Err(format!("a {system} disk cannot record {option}")),
                _ => {}
            }
        }
        if let Some(text) = &self.access_password {
            if !volume.has_access_passwords() {
                return Err(format!(
                    "this {system} disk has no access passwords; use --update-password"
                ));
            }
            entry.set_access_password(parse_password(text, system)?);
        }
        if let Some(text) = &self.update_password {
            entry.set_update_password(parse_password(text, system)?);
        }
        entry.set_protection(self.protection.unwrap_or(entry.protection()));
        entry.set_record_length(self.record_length.unwrap_or(entry.record_length()) as u8);
        Ok(())
    }
}

impl Draft {
    /// Gives the selected files these attributes, and returns their names.
    ///
    /// # Errors
    /// If a pattern matches nothing, the disk has no room for an attribute, or the directory cannot be written.
    pub fn set_attributes(
        &mut self,
        selection: &Selection,
        attributes: &Attributes,
    ) -> Result<Vec<FileName>> {
        let mut changed = Vec::new();
        for Slot { dec, mut entry, .. } in selection.to_change(&self.disk)? {
            let applied = attributes.apply(self.disk.volume(), &mut entry);
            applied.map_err(|cause| self.disk.file_error(entry.name(), cause))?;
            let written = self.disk.volume_mut().write_entry(dec, &entry);
            written.map_err(|error| self.refusal(entry.name(), error))?;
            changed.push(entry.name());
        }
        Ok(changed)
    }
}
