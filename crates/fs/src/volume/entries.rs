//! A file's entry as its disk's own system keeps it: the date, the passwords and the attributes.

use crate::{Attribute, Dec, DosError, Entry, FileDate, Password, Protection, SectorData, Volume};

impl Volume {
    /// Writes the entry in a slot. A file keeps its date, and gets only the attributes that the disk [keeps](Self::keeps).
    ///
    /// On a disk with no [access passwords](Self::has_access_passwords), giving a file one password for both purposes
    /// locks it against anyone without that.
    ///
    /// # Errors
    /// If its sector cannot be read or written.
    pub fn write_entry(&mut self, dec: Dec, entry: &Entry) -> Result<(), DosError> {
        if entry.has(Attribute::Extension) {
            return self.edit_stored(dec, |stored| *stored = *entry);
        }
        let (rules, gat, geometry) = (self.rules(), self.version_bytes(), *self.geometry());
        let mut entry = *entry;
        self.edit_stored(dec, |stored| {
            let password = entry.access_password();
            let locks = password != Password::BLANK
                && password == entry.update_password()
                && password != rules.decode(&geometry, *stored).access_password()
                && !rules.has_access_passwords(gat.as_ref());
            if locks {
                entry.set_protection(Protection::LOCK);
            }
            *stored = rules.encode(gat.as_ref(), &entry, stored);
        })
    }

    /// Whether the disk's entries have room for an attribute.
    pub fn keeps(&self, attribute: Attribute) -> bool {
        !self.rules().conventions().lacks.contains(&attribute)
    }

    /// Whether files have an access password. LDOS 5.3, LS-DOS and MULTIDOS keep a time or a date in its place, so there
    /// [`Entry::access_password`] is no password, and a file's protection level holds for anyone who gives none.
    pub fn has_access_passwords(&self) -> bool {
        self.rules().has_access_passwords(self.version_bytes().as_ref())
    }

    /// Sets the date that files get when they are made or written, where the disk's DOS keeps dates. Until then, and
    /// with `None`, such a file has no date.
    pub fn set_today(&mut self, today: Option<FileDate>) {
        self.today = today;
    }

    /// The date of a file, if its disk's DOS keeps dates and gave it one.
    pub fn file_date(&self, entry: &Entry) -> Option<FileDate> {
        self.rules().date(self.version_bytes().as_ref(), entry)
    }

    /// Changes the date of the file in slot `dec`, as far as the disk can record it.
    ///
    /// # Errors
    /// As [`Self::write_entry`], on a disk that keeps dates.
    pub fn set_file_date(&mut self, dec: Dec, date: Option<FileDate>) -> Result<(), DosError> {
        let (rules, gat) = (self.rules(), self.version_bytes());
        if !rules.conventions().dated || self.entry(dec)?.has(Attribute::Extension) {
            return Ok(());
        }
        self.edit_stored(dec, |stored| rules.stamp(gat.as_ref(), stored, date))
    }

    /// Gives a file today's date.
    pub(crate) fn touch(&mut self, dec: Dec) -> Result<(), DosError> {
        self.set_file_date(dec, self.today)
    }

    /// The GAT, where its version decides an entry's form. A bad CRC is no reason to take time stamps for passwords.
    fn version_bytes(&self) -> Option<SectorData> {
        self.rules().conventions().dated.then(|| self.probe().directory_sector(0))?
    }
}
