//! Dividing a collection into pieces of work.

use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rawzip::FileReader;
use walkdir::WalkDir;

use crate::host::reading::{self, Sniffed};
use crate::open::limits::{Budget, HEAVY};
use crate::open::{Chooser, Found, Kind, Member, Options, Place, Reason, Visit, Walk, Zip};
use crate::report::{Error, Remarks};

/// A host file, or one member of it.
pub(super) struct Job {
    pub(super) path: PathBuf,
    /// The names that lead to it from the collection's top.
    pub(super) route: Vec<String>,
    member: Option<(Member, Arc<Budget>)>,
}

/// The work that `roots` make, in order. With `by_member`, the threads can share one large ZIP.
pub(super) fn find(roots: &[PathBuf], by_member: bool, remarks: &mut Remarks) -> Vec<Job> {
    let mut files = Vec::new();
    for root in roots {
        let top = if roots.len() == 1 { root } else { root.parent().unwrap_or(root) };
        for path in host_files(root, remarks) {
            let below = path.strip_prefix(top).unwrap_or(&path).iter();
            let route = below.map(|name| name.to_string_lossy().into_owned()).collect();
            files.push(Job { path, route, member: None });
        }
    }
    files.sort_by(|a, b| a.path.as_os_str().cmp(b.path.as_os_str()));
    files.dedup_by(|a, b| a.path == b.path);
    let split =
        |file: Job| by_member.then(|| file.members()).flatten().unwrap_or_else(|| vec![file]);
    files.into_iter().flat_map(split).collect()
}

impl Job {
    /// `None` unless the file is a ZIP with a sound directory. One that is named otherwise is only slower to read.
    fn members(&self) -> Option<Vec<Self>> {
        self.path.extension().filter(|extension| extension.eq_ignore_ascii_case("zip"))?;
        let file = Sniffed::open(&self.path).ok().filter(|file| file.kind == Kind::Zip)?;
        let budget = Arc::new(Budget::for_file(file.size));
        let zip = Zip::new(FileReader::from(file.file), file.size).ok()?;
        let (members, None) = zip.members(&budget).ok()? else { return None };
        let job = |member: Member| Self {
            path: self.path.clone(),
            route: [&self.route[..], std::slice::from_ref(&member.name)].concat(),
            member: Some((member, Arc::clone(&budget))),
        };
        Some(members.into_iter().map(job).collect())
    }

    /// Whether it is known beforehand to need much memory.
    pub(super) fn is_heavy(&self) -> bool {
        let gzip_size = || {
            self.path.extension().filter(|extension| extension.eq_ignore_ascii_case("gz"))?;
            let (mut file, mut trailer) = (Sniffed::open(&self.path).ok()?.file, [0; 4]);
            file.seek(SeekFrom::End(-4)).and_then(|_| file.read_exact(&mut trailer)).ok()?;
            Some(u32::from_le_bytes(trailer).into())
        };
        let size = self.member.as_ref().map(|(member, _)| member.size()).or_else(gzip_size);
        size.is_some_and(|size| size > HEAVY as u64)
    }

    /// The part of a place's trail that the route lacks.
    pub(super) fn beyond<'a>(&self, place: &'a Place) -> &'a [String] {
        place.trail().get(usize::from(self.member.is_some())..).unwrap_or_default()
    }

    /// Shows `visit` all that is there, or only the volume that the options name.
    pub(super) fn walk(&self, options: &Options, visit: Visit) {
        let name = self.path.to_string_lossy();
        let place = Place::file(&name);
        let _ = match &self.member {
            Some((member, budget)) => {
                let mut walk = Walk { options, budget, visit };
                let zip = Sniffed::open(&self.path)
                    .map(|file| Zip::new(FileReader::from(file.file), file.size));
                match zip {
                    Ok(Ok(zip)) => walk.member(&place, &zip, member),
                    Ok(Err(refusal)) => walk.fail(&place, refusal),
                    Err(error) => walk.fail(&place, error),
                }
            }
            None if options.volume.is_none() => return reading::walk(&self.path, options, visit),
            None => {
                let (mut chooser, mut stray) = (Chooser::new(&name, options), None);
                reading::walk(&self.path, options, &mut |found| {
                    stray = found.stray.filter(|_| found.place.trail().is_empty());
                    chooser.offer(found)
                });
                let stray =
                    stray.or(chooser.has_no_match().then_some(Reason("without that volume")));
                let opened = chooser.finish().and_then(|contents| contents.into_one(&name));
                visit(Found { place, opened, stray })
            }
        };
    }
}

/// The regular files at or below `root`. Links to files are followed, and links to folders are not.
fn host_files(root: &Path, remarks: &mut Remarks) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in WalkDir::new(root) {
        match entry {
            Ok(entry) if entry.file_type().is_file() || entry.path().is_file() => {
                files.push(entry.into_path());
            }
            Ok(entry) if entry.depth() == 0 && !entry.path().is_dir() => {
                remarks
                    .fault(Error::at(entry.path().display(), "is not a regular file or a folder"));
            }
            Ok(_) => {}
            Err(error) => match (error.path(), error.io_error()) {
                (Some(path), Some(cause)) => {
                    remarks
                        .fault(Error::at(path.display(), format_args!("cannot be read: {cause}")));
                }
                _ => remarks.fault(error),
            },
        }
    }
    files
}
