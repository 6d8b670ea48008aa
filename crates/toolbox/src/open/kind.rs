//! Telling kinds of file apart, by how they begin and by what they are called.

use newdos_image::{Container, HardDisk, ImageError};

/// The extensions of files that hold disks, besides those of the floppy containers.
const OTHER_EXTENSIONS: [&str; 4] = ["zip", "gz", "hdv", "cas"];

/// How a file is to be opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Zip,
    Gzip,
    Tar,
    HardDisk,
    /// A floppy image, if it is anything.
    Other,
}

impl Kind {
    /// The bytes that tell.
    pub(crate) const HEAD: usize = 512;

    /// A tar file has the length of a raw dump, and would be taken for one.
    pub(crate) const TAR: ImageError =
        ImageError::OtherFile { kind: "a tar archive", advice: "unpack it first" };

    pub(crate) fn of(head: &[u8]) -> Self {
        match head {
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] | [b'P', b'K', 7, 8, ..] => Self::Zip,
            [0x1F, 0x8B, 8, ..] => Self::Gzip,
            _ if head.get(257..262) == Some(b"ustar") => Self::Tar,
            _ if HardDisk::begins(head) => Self::HardDisk,
            _ => Self::Other,
        }
    }
}

/// The last part of a path, whichever host wrote it.
pub(super) fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// `name` without `.gz`, and then split into a stem and an extension.
pub(crate) fn split_extension(name: &str) -> (&str, &str) {
    let split = |name| {
        let parts = str::rsplit_once(name, '.');
        parts.filter(|(stem, last)| !stem.is_empty() && base_name(last) == *last)
    };
    match split(name) {
        Some((rest, last)) if last.eq_ignore_ascii_case("gz") => {
            split(rest).unwrap_or((rest, last))
        }
        parts => parts.unwrap_or((name, "")),
    }
}

/// Whether a file's name promises a disk, a tape or an archive. `._NAME` is a Mac's notes on `NAME`.
pub(crate) fn is_named_like_a_medium(path: &str) -> bool {
    let name = base_name(path);
    let (_, extension) = split_extension(name);
    let is_other = OTHER_EXTENSIONS.iter().any(|known| known.eq_ignore_ascii_case(extension));
    !name.starts_with("._") && (is_other || Container::from_extension(extension).is_some())
}
