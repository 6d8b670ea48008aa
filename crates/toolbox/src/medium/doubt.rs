//! Whether a disk's files bear its geometry out.

use newdos_formats::Content;
use newdos_fs::{FileName, SECTOR_SIZE, audit};
use newdos_image::Container;

use super::disk::Disk;

impl Disk {
    /// Why the sectors of files may be sought in the wrong places. Where the files that have been `read` vouch for the
    /// geometry, the others need not be read.
    pub(crate) fn doubt<'a>(
        &self,
        read: impl Iterator<Item = (FileName, &'a [u8])>,
    ) -> Option<String> {
        let is_bare = self.volume().image().is_bare();
        let witnesses = read.filter(|(_, bytes)| bytes.len() > SECTOR_SIZE);
        let mut verdicts =
            witnesses.filter_map(|(name, bytes)| is_whole(name, bytes, is_bare)).peekable();
        if verdicts.peek().is_some() && verdicts.all(|is_whole| is_whole) {
            return None;
        }
        let doubt = audit::doubt(self.volume(), |name, bytes| is_whole(name, bytes, is_bare))?;
        Some(format!("{doubt}; give the geometry with --pdrive"))
    }

    /// The same for work that reads no files. Only a raw dump, whose shape is all inferred, is worth the cost.
    pub(crate) fn doubt_of_dump(&self) -> Option<String> {
        let is_inferred = self.volume().image().container() == Container::Raw
            && self.missing_directory().is_none()
            && !self.is_overruled();
        is_inferred.then(|| self.doubt(std::iter::empty())).flatten()
    }
}

/// Whether a file's own structure holds from its start to its end. `None` if it has none to tell by.
///
/// Where a container records each sector's place, a /CMD file that does not even begin as a program is just none.
fn is_whole(name: FileName, bytes: &[u8], is_bare: bool) -> Option<bool> {
    let begins_as_program = matches!(bytes.first(), Some(0x01 | 0x05 | 0x1F));
    match Content::at_start_of(bytes) {
        Some(_) => Some(true),
        None => (name.extension() == b"CMD" && (is_bare || begins_as_program)).then_some(false),
    }
}
