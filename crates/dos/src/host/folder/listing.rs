//! What a folder holds, by the names that the DOS would use, and the host names for the DOS's new files.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use newdos_fs::FileName;
use newdos_image::StoreError;

/// The disk's own files, which have no counterpart on the host.
const RESERVED: [FileName; 2] = [FileName(*b"BOOT    SYS"), FileName(*b"DIR     SYS")];

/// On Windows these open a device, in any folder and with any extension. So do COM and LPT with a digit.
const WINDOWS_DEVICES: [&[u8]; 4] = [b"CON", b"PRN", b"AUX", b"NUL"];

/// A name in the folder.
struct Item {
    path: PathBuf,
    /// `None` for what is not a regular file. That cannot be opened, but its name is taken.
    size: Option<usize>,
}

#[derive(Default)]
pub(super) struct Listing {
    items: BTreeMap<FileName, Item>,
    /// The visible files and links in the folder, whether or not they can be used.
    total: usize,
}

impl Listing {
    /// Of names that differ only in case, a regular file wins, and then the one in capitals.
    pub(super) fn read(folder: &Path) -> io::Result<Self> {
        let mut listing = Self::default();
        for entry in folder.read_dir()? {
            let entry = entry?;
            let (text, kind) = (entry.file_name(), entry.file_type().ok());
            listing.total += usize::from(
                !text.as_encoded_bytes().starts_with(b".")
                    && !kind.is_some_and(|kind| kind.is_dir()),
            );
            let Some(name) =
                text.to_str().and_then(FileName::parse).filter(|name| !is_reserved(*name))
            else {
                continue;
            };
            let metadata = entry.metadata().ok().filter(|metadata| metadata.is_file());
            let size =
                metadata.map(|metadata| usize::try_from(metadata.len()).unwrap_or(usize::MAX));
            let item = Item { path: entry.path(), size };
            let outranks =
                |old: &Item| (item.size.is_none(), &item.path) < (old.size.is_none(), &old.path);
            if listing.items.get(&name).is_none_or(outranks) {
                listing.items.insert(name, item);
            }
        }
        Ok(listing)
    }

    /// The path and the size of the regular file with this name.
    pub(super) fn file(&self, name: FileName) -> Option<(&Path, usize)> {
        self.items.get(&name).and_then(|item| Some((item.path.as_path(), item.size?)))
    }

    pub(super) fn is_taken(&self, name: FileName) -> bool {
        self.items.contains_key(&name)
    }

    /// The name as the host spells it, for messages.
    pub(super) fn host_name(&self, name: FileName) -> String {
        let listed = self.items.get(&name).and_then(|item| item.path.file_name()?.to_str());
        listed
            .map(str::to_owned)
            .or_else(|| new_host_name(name))
            .unwrap_or_else(|| name.to_string())
    }

    /// The regular files, with their sizes.
    pub(super) fn smallest_first(&self) -> Vec<(FileName, usize)> {
        let mut files: Vec<_> =
            self.items.iter().filter_map(|(&name, item)| Some((name, item.size?))).collect();
        files.sort_by_key(|&(_, size)| size);
        files
    }

    /// The number of files and links that cannot be reached.
    pub(super) fn misfits(&self) -> usize {
        self.total.saturating_sub(self.items.values().filter(|item| item.size.is_some()).count())
    }
}

pub(super) fn is_reserved(name: FileName) -> bool {
    RESERVED.contains(&name)
}

/// `NAME.EXT`. A program can put any bytes in a directory entry, so this is `None` for all but letters and digits.
pub(super) fn new_host_name(name: FileName) -> Option<String> {
    let text = name.to_string();
    let is_port = matches!(name.stem(), [b'C', b'O', b'M', digit] | [b'L', b'P', b'T', digit] if digit.is_ascii_digit());
    let is_device = cfg!(windows) && (is_port || WINDOWS_DEVICES.contains(&name.stem()));
    (FileName::parse(&text) == Some(name) && !is_device).then(|| text.replace('/', "."))
}

/// A file may have become a link since the folder was listed, and a link may lead out of the folder.
pub(super) fn refuse_link(path: &Path) -> Result<(), StoreError> {
    if path.is_symlink() { Err(StoreError::NotAFile("a symbolic link")) } else { Ok(()) }
}
