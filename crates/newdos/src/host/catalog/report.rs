//! The catalogue as text, JSON or CSV.

use std::io;

use newdos_toolbox::catalog::{File, Record};
use newdos_toolbox::inspect::Shape;
use newdos_toolbox::open::PassedOver;
use newdos_toolbox::words::counted;
use serde::Serialize;

use crate::host::output::{self, Out, shown};

#[derive(Clone, Copy)]
pub(super) enum Style {
    Text,
    Json,
    Csv,
}

#[derive(Serialize)]
struct Catalogue<'a> {
    disks: &'a [Record],
    passed_over: &'a PassedOver,
}

pub(super) fn print(
    disks: &[Record],
    passed_over: &PassedOver,
    style: Style,
    out: Out,
) -> io::Result<()> {
    match style {
        Style::Text => text(disks, out),
        Style::Json => output::json(out, &Catalogue { disks, passed_over }),
        Style::Csv => csv(disks, out),
    }
}

fn text(records: &[Record], out: Out) -> io::Result<()> {
    for record in records {
        write!(out, "{}: ", shown(&record.image))?;
        if let Some(disk) = &record.disk {
            match &disk.geometry {
                Some(shape) => {
                    let name = disk.label.name.as_deref().unwrap_or("?");
                    write!(
                        out,
                        "{name}, {}, {}, {}, ",
                        disk.system,
                        disk.container,
                        shape.summary()
                    )?;
                }
                None => write!(out, "{}, ", disk.system)?,
            }
        }
        writeln!(out, "{}", record.health)?;
        for File { name, size, sha1, .. } in &record.files {
            match sha1 {
                Some(hash) => writeln!(out, "  {name:12} {size:7}  {hash}")?,
                None => writeln!(out, "  {name:12} {size:7}  damaged")?,
            }
        }
    }
    let files = records.iter().map(|record| record.files.len()).sum();
    writeln!(out, "{} on {}", counted(files, "file"), counted(records.len(), "disk"))
}

/// A disk with no files to show still gets a row.
fn csv(records: &[Record], out: Out) -> io::Result<()> {
    output::csv(
        out,
        &[
            "image",
            "disk",
            "date",
            "system",
            "container",
            "geometry",
            "health",
            "name",
            "size",
            "sha1",
        ],
    )?;
    for record in records {
        let [name, date, system, container, geometry] =
            record.disk.as_ref().map_or_else(Default::default, |disk| {
                let [name, date] = [&disk.label.name, &disk.label.date]
                    .map(|text| text.clone().unwrap_or_default());
                [
                    name,
                    date,
                    disk.system.clone(),
                    disk.container.clone(),
                    disk.geometry.as_ref().map(Shape::summary).unwrap_or_default(),
                ]
            });
        let hash = |file: &File| file.sha1.map(|hash| hash.to_string()).unwrap_or_default();
        let files = record
            .files
            .iter()
            .map(|file| [file.name.to_string(), file.size.to_string(), hash(file)]);
        for [file, size, hash] in files.chain(record.files.is_empty().then(Default::default)) {
            output::csv(
                out,
                &[
                    &record.image,
                    &name,
                    &date,
                    &system,
                    &container,
                    &geometry,
                    record.health,
                    &file,
                    &size,
                    &hash,
                ],
            )?;
        }
    }
    Ok(())
}
