//! What the catalogue keeps of one disk.

use std::fmt::{self, Display};
use std::path::{Path, PathBuf};

use newdos_fs::{FileName, Volume, audit};
use newdos_image::{Container, ImageError, ImageFile, StoreError};
use serde::{Serialize, Serializer};
use sha1::{Digest, Sha1};

use crate::failure::Failure;
use crate::host::disk::{PdriveArg, is_structure};
use crate::host::info::{Shape, system_name};
use crate::host::ls::Label;

/// A SHA-1 hash. It displays in hex.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Hash([u8; 20]);

impl Display for Hash {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digit =
            |at: usize| b"0123456789abcdef"[usize::from(self.0[at / 2] >> (4 - at % 2 * 4) & 15)];
        out.write_str(str::from_utf8(&std::array::from_fn::<_, 40, _>(digit)).unwrap_or_default())
    }
}

impl Serialize for Hash {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

pub(super) fn as_text<S: Serializer>(
    value: &impl Display,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}

pub(super) fn as_path<S: Serializer>(
    path: &impl AsRef<Path>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&path.as_ref().display())
}

#[derive(Serialize)]
pub(super) struct Record {
    #[serde(serialize_with = "as_path")]
    pub(super) image: PathBuf,
    /// `ok`, `damaged` or `unreadable`.
    pub(super) health: &'static str,
    /// Why it is unreadable.
    pub(super) error: Option<String>,
    #[serde(flatten)]
    pub(super) disk: Option<Summary>,
    pub(super) files: Vec<File>,
}

#[derive(Serialize)]
pub(super) struct Summary {
    #[serde(serialize_with = "as_text")]
    pub(super) container: Container,
    pub(super) system: &'static str,
    #[serde(flatten)]
    pub(super) label: Label,
    pub(super) geometry: Shape,
    /// The number of things that `check` finds.
    pub(super) problems: usize,
    /// The same for disks with the same files, in whatever container and order. Null for an empty disk.
    pub(super) fingerprint: Option<Hash>,
}

#[derive(Serialize)]
pub(super) struct File {
    #[serde(serialize_with = "as_text")]
    pub(super) name: FileName,
    pub(super) size: u32,
    /// Null for a damaged file.
    pub(super) sha1: Option<Hash>,
    /// Whether it is BOOT/SYS or DIR/SYS.
    #[serde(skip)]
    pub(super) structure: bool,
}

impl Record {
    /// `None` for a file that neither is an image nor is named like one.
    pub(super) fn read(path: PathBuf, pdrive: &PdriveArg) -> Option<Self> {
        let (is_image, error) = match ImageFile::open(&path).map(|(_, image)| pdrive.mount(image)) {
            Ok(Ok((volume, None))) => return Some(Self::of(path, &volume)),
            Ok(Ok((volume, Some(missing)))) => {
                (!volume.image().is_bare() && !volume.image().is_blank(), missing.to_string())
            }
            Ok(Err(Failure::Failed(message) | Failure::Usage(message))) => (true, message),
            Ok(Err(Failure::Reported)) => return None,
            Err(error) => (
                matches!(
                    error,
                    StoreError::Read(_) | StoreError::Image(ImageError::Malformed { .. })
                ),
                error.to_string(),
            ),
        };
        (is_image || Container::from_path(&path).is_some()).then(|| Self {
            image: path,
            health: "unreadable",
            error: Some(error),
            disk: None,
            files: Vec::new(),
        })
    }

    fn of(image: PathBuf, volume: &Volume) -> Self {
        let mut files = Vec::new();
        let findings = audit::check_and_read(volume, |dec, entry, contents| {
            let sha1 =
                contents.damage.is_empty().then(|| Hash(Sha1::digest(&contents.bytes).into()));
            files.push(File {
                name: entry.name(),
                size: entry.size(),
                sha1,
                structure: is_structure(volume, dec),
            });
        });
        files.sort_by_key(|file| (file.name, file.sha1));
        files.shrink_to_fit();
        let problems = findings.len();
        let disk = Summary {
            container: volume.image().container(),
            system: system_name(volume.geometry().system),
            label: Label::of(volume),
            geometry: Shape::of(volume.geometry()),
            problems,
            fingerprint: fingerprint(&files),
        };
        Self {
            image,
            health: if problems == 0 { "ok" } else { "damaged" },
            error: None,
            disk: Some(disk),
            files,
        }
    }
}

fn fingerprint(files: &[File]) -> Option<Hash> {
    let mut own = files.iter().filter(|file| !file.structure).peekable();
    own.peek()?;
    let whole = own.fold(Sha1::new(), |whole, file| {
        whole.chain_update(file.name.0).chain_update(file.sha1.map_or([0; 20], |hash| hash.0))
    });
    Some(Hash(whole.finalize().into()))
}
