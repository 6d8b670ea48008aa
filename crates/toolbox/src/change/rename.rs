//! Renaming files.

use std::str::FromStr;

use newdos_fs::FileName;

use super::draft::Draft;
use crate::report::Result;
use crate::select::{Candidate, NAME_RULE, Selection, parse_name};

/// The characters of a name before its extension.
const STEM: usize = 8;

/// A new name, in which `*` as the name or the extension keeps that part of the old.
#[derive(Clone, Copy, Debug)]
pub struct Template {
    name: FileName,
    keeps_stem: bool,
    keeps_extension: bool,
}

impl FromStr for Template {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, &'static str> {
        let (stem, extension) = text.split_once(['/', '.']).unwrap_or((text, ""));
        let (keeps_stem, keeps_extension) = (matches!(stem, "*" | ""), extension == "*");
        let stem = if keeps_stem { "A" } else { stem };
        let whole = if keeps_extension || extension.is_empty() {
            stem.to_owned()
        } else {
            format!("{stem}/{extension}")
        };
        if text.is_empty() {
            Err(NAME_RULE)
        } else {
            Ok(Self { name: parse_name(&whole)?, keeps_stem, keeps_extension })
        }
    }
}

impl Template {
    fn fill(self, old: FileName) -> FileName {
        let pick = |keep| if keep { old } else { self.name };
        FileName(std::array::from_fn(|at| {
            pick(if at < STEM { self.keeps_stem } else { self.keeps_extension }).0[at]
        }))
    }
}

impl Draft {
    /// Renames the selected files, and returns the old and the new name of each that changed.
    ///
    /// # Errors
    /// If a pattern matches nothing, or two files would have one name.
    pub fn rename(
        &mut self,
        selection: &Selection,
        to: Template,
    ) -> Result<Vec<(FileName, FileName)>> {
        let mut renamed = Vec::new();
        for file in selection.to_change(&self.disk)? {
            let (old, new) = (file.name(), to.fill(file.name()));
            if old == new {
                continue;
            }
            if self.disk.volume().files().any(|(_, other)| other.name() == new) {
                let cause = format!("cannot become {new}, as another file would have that name");
                return Err(self.disk.file_error(old, cause));
            }
            self.disk
                .volume_mut()
                .rename(file.dec, new)
                .map_err(|error| self.refusal(old, error))?;
            renamed.push((old, new));
        }
        Ok(renamed)
    }
}
