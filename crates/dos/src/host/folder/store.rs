//! Carrying a command's changes from the disk to the folder.

use std::collections::BTreeMap;

use newdos_fs::{Attribute, Dec, FileName, Volume};
use newdos_image::{HostFile, StoreError};

use super::listing::{Listing, is_reserved, new_host_name, refuse_link};
use super::{Folder, Mirror};

/// A file as the disk has it.
struct Copy {
    dec: Dec,
    bytes: Vec<u8>,
}

impl Folder {
    /// Writes new, changed and renamed files to the host, each atomically, and then deletes the killed ones.
    ///
    /// If anything cannot be saved, nothing is deleted, the disk is filled afresh from the folder, and the error has a
    /// line for each failure.
    pub(super) fn commit(&mut self, volume: &mut Volume) -> Result<(), Vec<String>> {
        if !self.has_changes(volume) {
            return Ok(());
        }
        let mut failures = Vec::new();
        let copies = copies_on(volume, &mut failures);
        let gone = self.mirrors.keys().filter(|name| !copies.contains_key(name));
        let (mut killed, lost): (Vec<_>, Vec<_>) =
            gone.partition(|name| was_released(volume, self.mirrors[name].dec));
        failures.extend(lost.into_iter().map(|name| {
            format!(
                "{}: its directory entry was overwritten; the file is left as it was",
                self.listing.host_name(name)
            )
        }));
        self.listing = Listing::read(&self.path).unwrap_or_default();

        // New names first: a file renamed to make way for its successor is safe before that replaces it.
        let (known, new): (Vec<_>, Vec<_>) =
            copies.into_iter().partition(|(name, _)| self.mirrors.contains_key(name));
        for (name, copy) in new.into_iter().chain(known) {
            if let Err(cause) = self.save(name, &copy, &mut killed) {
                failures.push(format!(
                    "{}: {cause}; {}",
                    self.listing.host_name(name),
                    self.rescue(name, copy.bytes)
                ));
            }
        }
        if failures.is_empty() {
            for (name, mirror) in killed.iter().filter_map(|name| self.mirrors.remove_entry(name)) {
                let removed = refuse_link(mirror.host.path()).and_then(|()| mirror.host.remove());
                failures.extend(removed.err().map(|cause| {
                    format!("{}: {cause}; it is not deleted", self.listing.host_name(name))
                }));
            }
        }
        self.settled = volume.image().clone();
        if failures.is_empty() {
            return Ok(());
        }
        failures.extend(self.rebuild(volume).err().map(|cause| cause.to_string()));
        Err(failures)
    }

    /// Saves one file. A new one with the contents of one of the `killed` is that file, renamed.
    fn save(
        &mut self,
        name: FileName,
        copy: &Copy,
        killed: &mut Vec<FileName>,
    ) -> Result<(), StoreError> {
        if let Some(mirror) = self.mirrors.get_mut(&name) {
            mirror.dec = copy.dec;
            if mirror.host.contents() != copy.bytes {
                refuse_link(mirror.host.path())?;
                mirror.host.replace(copy.bytes.clone())?;
            }
            return Ok(());
        }
        let path = self.path.join(
            new_host_name(name)
                .filter(|_| !self.listing.is_taken(name))
                .ok_or(StoreError::Exists)?,
        );
        let is_source =
            |mirror: &Mirror| mirror.dec == copy.dec && mirror.host.contents() == copy.bytes;
        let source = killed.iter().position(|old| self.mirrors.get(old).is_some_and(is_source));
        let host = match source.and_then(|index| self.mirrors.remove(&killed.swap_remove(index))) {
            Some(Mirror { mut host, .. }) => {
                refuse_link(host.path())?;
                host.rename(&path)?;
                host
            }
            None => HostFile::create(&path, copy.bytes.clone())?,
        };
        self.mirrors.insert(name, Mirror { host, dec: copy.dec, wanted: self.command });
        Ok(())
    }

    /// Keeps what could not be saved under a name that the drive does not show, and says so.
    fn rescue(&self, name: FileName, bytes: Vec<u8>) -> String {
        let kept = HostFile::create_numbered(
            &self.path.join(format!("{}.unsaved", self.listing.host_name(name))),
            &bytes,
        );
        match kept {
            Ok(path) => format!("what the command wrote is kept as {}", path.display()),
            Err(_) => "what the command wrote is not saved".to_owned(),
        }
    }
}

/// The disk's files that can be saved. The others are reported in `failures`.
fn copies_on(volume: &Volume, failures: &mut Vec<String>) -> BTreeMap<FileName, Copy> {
    let mut copies = BTreeMap::new();
    for (dec, entry) in volume.files().filter(|(_, entry)| !is_reserved(entry.name())) {
        let (name, contents) = (entry.name(), volume.read_file(dec));
        if new_host_name(name).is_none() {
            failures
                .push(format!("{name}: is not saved, as a file in a folder cannot have this name"));
        } else if !contents.damage.is_empty()
            || volume.find(name).map(|(found, _)| found) != Ok(dec)
        {
            failures.push(format!("{name}: is not saved, as its directory entry is damaged"));
        } else {
            copies.insert(name, Copy { dec, bytes: contents.bytes });
        }
    }
    copies
}

/// Whether a slot looks as KILL or RENAME leaves it, or as a later file does. Anything else is a program's scribbling
/// on the directory, which must not delete a host file.
fn was_released(volume: &Volume, dec: Dec) -> bool {
    let (Ok(entry), Ok(hit)) = (volume.entry(dec), volume.hit()) else { return false };
    let (in_use, named) = (entry.has(Attribute::InUse), new_host_name(entry.name()).is_some());
    match entry.has(Attribute::Extension) {
        true => entry.name().0 == [0; 11] && in_use == (hit[dec] != 0),
        false => named && hit[dec] == if in_use { entry.name().hash_code() } else { 0 },
    }
}
