//! Where in a file something lies.

use std::fmt;

use super::kind::{base_name, split_extension};

/// A file, or a part of one. It displays as `games.zip:disks/first.dsk`.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    file: String,
    /// The members and the volume that lead from the file to here.
    trail: Vec<String>,
    /// The archives around it. A gzip file counts, though it adds nothing to the trail.
    pub(super) depth: usize,
    /// The unpacked bytes that are in memory for its sake.
    pub(super) held: usize,
}

impl Place {
    pub(crate) fn file(name: &str) -> Self {
        Self { file: name.to_owned(), trail: Vec::new(), depth: 0, held: 0 }
    }

    /// The place of what a gzip file here holds.
    pub(super) fn unpacked(&self) -> Self {
        Self { depth: self.depth + 1, ..self.clone() }
    }

    /// The place of a named part of what is here.
    pub(super) fn part(&self, name: &str) -> Self {
        Self { trail: [&self.trail[..], &[name.to_owned()]].concat(), ..self.clone() }
    }

    pub(crate) fn trail(&self) -> &[String] {
        &self.trail
    }

    /// The last name on the way here.
    pub(super) fn own_name(&self) -> &str {
        self.trail.last().unwrap_or(&self.file)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.file)?;
        self.trail.iter().try_for_each(|part| write!(out, ":{part}"))
    }
}

/// Whether a user who types `wanted` may mean `name`: in any case, with or without its folders and its extension.
pub(super) fn answers_to(name: &str, wanted: &str) -> bool {
    let base = base_name(name);
    let spellings = [name, split_extension(name).0, base, split_extension(base).0];
    spellings.iter().any(|spelling| is_same_name(spelling, wanted))
}

pub(super) fn is_same_name(one: &str, other: &str) -> bool {
    let folded = |name: &str| name.to_lowercase().replace('\\', "/");
    folded(one) == folded(other)
}
