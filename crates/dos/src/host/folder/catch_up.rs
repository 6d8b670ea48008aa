//! Taking in the host's changes in the middle of a command, when the disk may have changes and open files.

use newdos_fs::{DosError, FileName, Volume};

use super::listing::Listing;
use super::{Folder, HEADROOM, Room, capacity};

impl Folder {
    /// Prepares for `name` to be looked up or created: brings its file in as the host now has it, and makes room.
    /// The error has the DOS's code, and the real reason.
    pub(super) fn want(
        &mut self,
        volume: &mut Volume,
        name: FileName,
    ) -> Result<(), (DosError, String)> {
        let outcome = self.as_the_host(volume, |folder, volume| {
            let is_changed = folder.mirrors.get(&name).map(|mirror| mirror.host.changed_on_disk());
            if is_changed != Some(false) {
                folder.list_again();
            }
            if is_changed == Some(true) {
                folder.renew(volume, name)?;
            } else if folder.is_absent(volume, name) {
                folder.bring_in(volume, name)?;
            }
            folder.make_room(volume, HEADROOM, name);
            Ok(())
        });
        if let Some(mirror) = self.mirrors.get_mut(&name) {
            mirror.wanted = self.command;
        }
        outcome
    }

    /// Brings every file up to date.
    pub(super) fn want_all(&mut self, volume: &mut Volume) {
        self.as_the_host(volume, |folder, volume| {
            folder.list_again();
            for name in folder.stale() {
                // A file that cannot be read is left out, and says why when it is asked for.
                folder.renew(volume, name).ok();
            }
            folder.fill(volume);
        });
    }

    /// The files whose copies are not what the listed folder holds.
    pub(super) fn stale(&self) -> Vec<FileName> {
        let stale = self.mirrors.iter().filter(|&(&name, mirror)| {
            self.listing.file(name).is_none_or(|(path, _)| path != mirror.host.path())
                || mirror.host.changed_on_disk()
        });
        stale.map(|(&name, _)| name).collect()
    }

    /// Does work on the disk that is not the command's own: no write protection stops it, and it is not to be saved.
    fn as_the_host<T>(
        &mut self,
        volume: &mut Volume,
        work: impl FnOnce(&mut Self, &mut Volume) -> T,
    ) -> T {
        let (settled, read_only) = (!self.has_changes(volume), volume.is_read_only());
        volume.set_read_only(false);
        let outcome = work(self, volume);
        if settled {
            self.settled = volume.image().clone();
        }
        volume.set_read_only(read_only);
        outcome
    }

    /// A folder that cannot be listed now keeps its last listing.
    fn list_again(&mut self) {
        if let Ok(listing) = Listing::read(&self.path) {
            self.listing = listing;
        }
    }

    /// Replaces a stale copy, in its own slot. One that the command has changed too is left for saving to deal with.
    fn renew(&mut self, volume: &mut Volume, name: FileName) -> Result<(), (DosError, String)> {
        let Some(dec) = self.intact(volume, name) else { return Ok(()) };
        let wanted = self.mirrors.remove(&name).map_or(0, |old| old.wanted);
        let outcome = self.bring_in(volume, name);
        match self.mirrors.get_mut(&name) {
            Some(mirror) => mirror.wanted = wanted,
            None => _ = volume.kill(dec),
        }
        outcome
    }

    fn bring_in(&mut self, volume: &mut Volume, name: FileName) -> Result<(), (DosError, String)> {
        match self.listing.file(name) {
            Some((_, size)) if size > capacity() => Err(self.too_large(name)),
            Some((_, size)) => {
                self.make_room(volume, Room::for_file(size).and_headroom(), name);
                self.load(volume, name)
            }
            None => Ok(()),
        }
    }
}
