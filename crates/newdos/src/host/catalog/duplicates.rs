//! The files and the disks that a collection holds more than once.

use std::io;
use std::path::Path;

use newdos_fs::FileName;
use serde::Serialize;

use super::record::{Hash, Record, as_path, as_text};
use super::report::Style;
use crate::host::output::{self, Out, counted, shown};

#[derive(Serialize)]
struct Duplicates<'a> {
    duplicate_disks: Vec<Group<Disk<'a>>>,
    duplicate_files: Vec<Group<File<'a>>>,
}

#[derive(Serialize)]
struct Group<T> {
    /// A file's SHA-1, or a disk's fingerprint.
    hash: Hash,
    copies: Vec<T>,
}

#[derive(Clone, Copy, Serialize)]
struct Disk<'a> {
    #[serde(serialize_with = "as_path")]
    image: &'a Path,
}

#[derive(Clone, Copy, Serialize)]
struct File<'a> {
    #[serde(serialize_with = "as_path")]
    image: &'a Path,
    #[serde(serialize_with = "as_text")]
    name: FileName,
    size: u32,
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

/// Empty files, BOOT/SYS and DIR/SYS are alike by nature, and left out.
pub(super) fn print(records: &[Record], style: Style, out: Out) -> io::Result<()> {
    let disks = records.iter().filter_map(|record| {
        Some((record.disk.as_ref()?.fingerprint?, Disk { image: &record.image }))
    });
    let files = records.iter().flat_map(|record| {
        let files = record.files.iter().filter(|file| file.size > 0 && !file.structure);
        files.filter_map(|file| {
            Some((file.sha1?, File { image: &record.image, name: file.name, size: file.size }))
        })
    });
    let duplicates = Duplicates { duplicate_disks: groups(disks), duplicate_files: groups(files) };
    match style {
        Style::Text => text(&duplicates, out),
        Style::Json => output::json(out, &duplicates),
        Style::Csv => csv(&duplicates, out),
    }
}

fn text(Duplicates { duplicate_disks, duplicate_files }: &Duplicates, out: Out) -> io::Result<()> {
    for Group { copies, .. } in duplicate_disks {
        writeln!(out, "{} disks with the same files:", copies.len())?;
        copies.iter().try_for_each(|disk| writeln!(out, "  {}", shown(disk.image)))?;
    }
    for Group { hash, copies } in duplicate_files {
        writeln!(out, "{} copies of {hash}:", copies.len())?;
        copies
            .iter()
            .try_for_each(|file| writeln!(out, "  {:12} on {}", file.name, shown(file.image)))?;
    }
    writeln!(
        out,
        "{} and {} repeated",
        counted(duplicate_disks.len(), "disk"),
        counted(duplicate_files.len(), "file")
    )
}

fn csv(duplicates: &Duplicates, out: Out) -> io::Result<()> {
    output::csv(out, &["kind", "hash", "image", "name", "size"])?;
    for Group { hash, copies } in &duplicates.duplicate_disks {
        for disk in copies {
            output::csv(out, &["disk", &hash.to_string(), &disk.image.to_string_lossy(), "", ""])?;
        }
    }
    for Group { hash, copies } in &duplicates.duplicate_files {
        for File { image, name, size } in copies {
            output::csv(
                out,
                &[
                    "file",
                    &hash.to_string(),
                    &image.to_string_lossy(),
                    &name.to_string(),
                    &size.to_string(),
                ],
            )?;
        }
    }
    Ok(())
}
