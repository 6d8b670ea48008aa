//! Storage on the host: image files and folders. Nothing else in the crate knows a path.

mod folder;
mod image_file;

use std::path::{Path, PathBuf};

use newdos_fs::Drive;
use newdos_image::ImageFile;

use crate::{Disk, Drives, MountError};
use folder::Folder;

impl Drives {
    /// Mounts an image file or a host folder, in place of what the drive held. PDRIVE fields in `pdrive`,
    /// such as `TC=40,GPL=2`, overrule what is detected.
    ///
    /// A disk with no readable directory is mounted too, so that it can be formatted.
    ///
    /// # Errors
    /// If the path holds no image, or is mounted already. The drive then keeps its disk.
    pub fn mount(
        &mut self,
        drive: Drive,
        path: &Path,
        pdrive: Option<&str>,
    ) -> Result<(), MountError> {
        let label = path.display().to_string();
        if path.is_dir() {
            let (folder, volume) = Folder::open(path)?;
            return self.attach(drive, &label, volume.into(), Box::new(folder));
        }
        let (file, image) = ImageFile::open(path)?;
        self.attach(drive, &label, Disk::overruled(image, pdrive)?, Box::new(file))
    }
}

/// Mounts the path that the user has typed. The error names it.
pub(crate) fn mount_typed(drives: &mut Drives, drive: Drive, typed: &str) -> Result<(), String> {
    let path = in_any_case(Path::new(typed.trim().trim_matches(['"', '\''])));
    drives.mount(drive, &path, None).map_err(|cause| format!("{}: {cause}", path.display()))
}

/// The path that `typed` means. The keyboard may have changed its letter case, so each part that does not
/// exist stands for the one entry that differs only in that.
fn in_any_case(typed: &Path) -> PathBuf {
    typed.iter().fold(PathBuf::new(), |folder, part| {
        let entries = Path::new(".").join(&folder).read_dir().into_iter().flatten().flatten();
        let alike: Vec<_> = entries
            .map(|entry| entry.file_name())
            .filter(|name| name.eq_ignore_ascii_case(part))
            .collect();
        match &alike[..] {
            [only] => folder.join(only),
            _ => folder.join(part),
        }
    })
}
