//! What `ls` and `info` print of a file that holds several disks.

use std::path::Path;

use newdos_toolbox::open::Part;
use newdos_toolbox::words::{counted, listed};
use serde::Serialize;

use super::output::{self, Out};
use crate::failure::{Failure, Outcome, harmless};

#[derive(Serialize)]
struct Volumes<'a> {
    volumes: &'a [Part],
}

pub(super) fn print(path: &Path, volumes: &[Part], json: bool, out: Out) -> Outcome {
    if json {
        output::json(out, &Volumes { volumes })?
    } else {
        table(volumes, out)?
    }
    let errors: Option<Vec<_>> = volumes.iter().map(|part| part.error.as_ref()).collect();
    match errors.as_ref().and_then(|errors| errors.last()) {
        Some(cause) => {
            Err(Failure::at(path, format_args!("no volume can be read; the last: {cause}")))
        }
        None => Ok(()),
    }
}

fn table(volumes: &[Part], out: Out) -> Outcome {
    let names: Vec<_> = volumes.iter().map(|part| harmless(&part.volume)).collect();
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0).min(40);
    for (part, name) in volumes.iter().zip(names) {
        let facts = [
            part.label.name.clone().filter(|label| *label != name),
            part.system.clone(),
            part.files.map(|files| counted(files, "file")),
            part.label.free_bytes.map(|free| format!("{free} bytes free")),
            part.region.clone(),
            part.doubt.clone(),
            part.error.as_deref().map(harmless),
        ];
        writeln!(out, "{:3}  {name:width$}  {}", part.number, listed(facts.into_iter().flatten()))?;
    }
    let count = counted(volumes.len(), "volume");
    Ok(writeln!(out, "{count}; --volume chooses one, by its name or its number")?)
}
