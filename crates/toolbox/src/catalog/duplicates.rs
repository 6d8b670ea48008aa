//! The files and the disks that a collection holds more than once.

use newdos_fs::FileName;
use serde::Serialize;

use super::hash::Hash;
use super::record::{Record, as_text};

/// What is there more than once, the most often repeated first.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Duplicates<'a> {
    /// Disks with the same files.
    pub duplicate_disks: Vec<Group<DiskCopy<'a>>>,
    /// Files with the same contents.
    pub duplicate_files: Vec<Group<FileCopy<'a>>>,
}

/// Things that are alike.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Group<T> {
    /// A file's SHA-1, or a disk's fingerprint.
    pub hash: Hash,
    /// Two or more.
    pub copies: Vec<T>,
}

/// One copy of a disk.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct DiskCopy<'a> {
    /// Where it is.
    pub image: &'a str,
}

/// One copy of a file.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct FileCopy<'a> {
    /// The disk that it is on.
    pub image: &'a str,
    /// Its name there.
    #[serde(serialize_with = "as_text")]
    pub name: FileName,
    /// Its length in bytes.
    pub size: u32,
}

/// Compares disks and files. Empty files, BOOT/SYS and DIR/SYS are alike by nature, and left out.
pub fn duplicates(records: &[Record]) -> Duplicates<'_> {
    let disks = records.iter().filter_map(|record| {
        Some((record.disk.as_ref()?.fingerprint?, DiskCopy { image: &record.image }))
    });
    let files = records.iter().flat_map(|record| {
        let files = record.files.iter().filter(|file| file.size > 0 && !file.structure);
        files.filter_map(|file| {
            Some((file.sha1?, FileCopy { image: &record.image, name: file.name, size: file.size }))
        })
    });
    Duplicates { duplicate_disks: groups(disks), duplicate_files: groups(files) }
}

/// The items that share a hash with another, the most often repeated first.
fn groups<T: Copy>(items: impl Iterator<Item = (Hash, T)>) -> Vec<Group<T>> {
    let mut items: Vec<_> = items.collect();
    items.sort_by_key(|&(hash, _)| hash);
    let repeated = items.chunk_by(|a, b| a.0 == b.0).filter(|same| same.len() > 1);
    let mut groups: Vec<_> = repeated
        .map(|same| Group { hash: same[0].0, copies: same.iter().map(|&(_, item)| item).collect() })
        .collect();
    groups.sort_by_key(|group| std::cmp::Reverse(group.copies.len()));
    groups
}
