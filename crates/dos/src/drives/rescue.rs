//! Keeping changes that their own image file would not take.

use std::path::{Path, PathBuf};

use newdos_image::{Image, ImageFile, StoreError};

/// Writes `image` beside `original` as `NAME.unsaved.EXT`, numbered if need be. `None` if that fails too.
pub(super) fn keep(original: &Path, image: &mut Image) -> Option<PathBuf> {
    let extension = original.extension().unwrap_or("dsk".as_ref()).to_string_lossy();
    for number in 1..1000 {
        let count = if number == 1 { String::new() } else { number.to_string() };
        let path = original.with_extension(format!("unsaved{count}.{extension}"));
        match ImageFile::create(&path, image, false) {
            Ok(_) => return Some(path),
            Err(StoreError::Exists) => {}
            Err(_) => break,
        }
    }
    None
}
