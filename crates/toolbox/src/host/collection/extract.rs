//! The files of every disk, each disk in a folder of its own.

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::layout::Layout;
use super::{Collection, Survey};
use crate::host::folder::Folder;
use crate::medium::Medium;
use crate::open::is_named_like_a_medium;
use crate::read::{self, Extracted, Extraction, Origin};
use crate::report::{Error, Remarks};
use crate::select::{Pattern, Selection};

/// What was written of one disk.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Written {
    /// Its folder, which is made only if there is a file for it.
    pub folder: PathBuf,
    /// The files that were written there.
    pub files: usize,
}

impl Collection<'_> {
    /// Extracts the selected files of every disk below `output`, in folders that are named as the disks are.
    pub fn extract(
        &self,
        selection: &Selection,
        how: Extraction,
        output: &Folder,
        progress: impl Fn() + Sync,
        remarks: &mut Remarks,
    ) -> Survey<Written> {
        let (homes, hidden) = (&self.homes(), &AtomicUsize::new(0));
        let (selection, unmatched) = selection.for_many();
        let (selection, unmatched) = (&selection, &Mutex::new(unmatched));
        let survey = self.run(progress, remarks, |number| {
            let (source, mut layout): (&Path, _) = (&self.jobs[number].path, Layout::default());
            move |medium: &Medium, beyond: &[String], remarks: &mut Remarks| {
                let place: PathBuf = homes[number].iter().chain(&layout.assign(beyond)).collect();
                let files = read::extract(medium, selection, how, remarks)?;
                hidden.fetch_add(selection.hidden_left_out(medium), Relaxed);
                if let Ok(mut patterns) = unmatched.lock() {
                    patterns.retain(|pattern| !files.iter().any(|file| is_named(file, pattern)));
                }
                let folder = output.below(&place);
                let written = if files.is_empty() {
                    0
                } else {
                    folder.write_all(&files, source, remarks)?.len()
                };
                Ok(Written { folder: folder.path(), files: written })
            }
        });
        for pattern in unmatched.lock().iter().flat_map(|patterns| patterns.iter()) {
            remarks.fault(Error::at(
                pattern,
                "no such folder or image, and no disk gave a file that matches",
            ));
        }
        read::mention_hidden(hidden.load(Relaxed), remarks);
        survey
    }

    /// Each job's folder. Those that look like disks choose first, so that `game.txt` costs `game.dsk` nothing.
    fn homes(&self) -> Vec<PathBuf> {
        let mut order: Vec<_> = self.jobs.iter().map(|job| &job.route).enumerate().collect();
        order.sort_by_key(|(_, route)| {
            !route.last().is_some_and(|name| is_named_like_a_medium(name))
        });
        let (mut layout, mut homes) = (Layout::default(), vec![PathBuf::new(); order.len()]);
        for (number, route) in order {
            homes[number] = layout.assign(route);
        }
        homes
    }
}

fn is_named(file: &Extracted, pattern: &Pattern) -> bool {
    matches!(file.origin, Origin::Listed(name) if pattern.matches(name))
}
