//! The files and the disks that a collection holds more than once, as text, JSON or CSV.

use std::io;

use newdos_toolbox::catalog::{Duplicates, FileCopy, Group};
use newdos_toolbox::words::counted;

use super::report::Style;
use crate::host::output::{self, Out, shown};

pub(super) fn print(duplicates: &Duplicates, style: Style, out: Out) -> io::Result<()> {
    match style {
        Style::Text => text(duplicates, out),
        Style::Json => output::json(out, duplicates),
        Style::Csv => csv(duplicates, out),
    }
}

fn text(
    Duplicates { duplicate_disks, duplicate_files, .. }: &Duplicates,
    out: Out,
) -> io::Result<()> {
    for Group { copies, .. } in duplicate_disks {
        writeln!(out, "{} disks with the same files:", copies.len())?;
        copies.iter().try_for_each(|disk| writeln!(out, "  {}", shown(disk.image)))?;
    }
    for Group { hash, copies, .. } in duplicate_files {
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
    for Group { hash, copies, .. } in &duplicates.duplicate_disks {
        for disk in copies {
            output::csv(out, &["disk", &hash.to_string(), disk.image, "", ""])?;
        }
    }
    for Group { hash, copies, .. } in &duplicates.duplicate_files {
        for FileCopy { image, name, size, .. } in copies {
            output::csv(
                out,
                &["file", &hash.to_string(), image, &name.to_string(), &size.to_string()],
            )?;
        }
    }
    Ok(())
}
