//! Why a disk shows no files.

use newdos_fs::detect::DetectError;

/// Why the geometry of an open image is only a guess.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum NoDirectory {
    #[error("{0}{advice}", advice = advice(*.0))]
    Detected(DetectError),
    #[error(
        "there is no directory where --pdrive puts it; `newdos info` without it shows what is detected"
    )]
    Overruled,
}

impl NoDirectory {
    /// Whether nothing but its length suggests that the file is an image at all.
    pub(crate) fn is_no_disk(self) -> bool {
        self == Self::Detected(DetectError::NotADisk)
    }
}

fn advice(error: DetectError) -> &'static str {
    match error {
        DetectError::Unformatted | DetectError::Erased => "; `newdos new` makes a formatted one",
        DetectError::DirectoryDestroyed | DetectError::Unknown => {
            "; `newdos get --salvage` looks for files without it"
        }
        _ => "",
    }
}
