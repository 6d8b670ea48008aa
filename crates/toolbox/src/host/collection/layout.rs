//! A host folder for each disk of a collection.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::open::split_extension;
use crate::read::HostNames;

/// A tree of folders, with names that are plain on any host, and never the same for two things.
#[derive(Default)]
pub(super) struct Layout {
    names_in: HashMap<PathBuf, HostNames>,
    /// The folders that hold other folders, by their parent and the name that they stand for.
    branches: HashMap<(PathBuf, String), PathBuf>,
}

impl Layout {
    /// A new relative path for the thing that `route` leads to. Extensions are left off.
    pub(super) fn assign(&mut self, route: &[String]) -> PathBuf {
        let Some((last, way)) = route.split_last() else { return PathBuf::new() };
        let mut parent = PathBuf::new();
        for name in way {
            let key = (parent, name.clone());
            parent = match self.branches.get(&key) {
                Some(known) => known.clone(),
                None => self.add(&key.0, name),
            };
            self.branches.insert(key, parent.clone());
        }
        self.add(&parent, last)
    }

    fn add(&mut self, parent: &Path, name: &str) -> PathBuf {
        let (stem, extension) = split_extension(name);
        // In `Games 1.2`, what follows the dot is part of the name.
        let is_extension = extension.len() <= 3 && extension.starts_with(char::is_alphabetic);
        let names = self.names_in.entry(parent.to_owned()).or_default();
        parent.join(names.assign_folder(if is_extension { stem } else { name }))
    }
}
