//! Every disk in some folders.

use std::path::{Path, PathBuf};

use newdos_image::{Container, ImageError, ImageFile, StoreError};
use rayon::prelude::*;
use walkdir::WalkDir;

use crate::catalog::Record;
use crate::medium::{Disk, Medium};
use crate::open::Options;
use crate::report::{Error, Remarks, Result};

/// Catalogues every image at or below `roots`, in parallel. `progress` is told the number of files after each.
///
/// # Errors
/// If the options could suit no disk.
pub fn catalog(
    roots: &[PathBuf],
    options: &Options,
    progress: impl Fn(usize) + Sync,
    remarks: &mut Remarks,
) -> Result<Vec<Record>> {
    options.check()?;
    let paths = host_files(roots, remarks);
    let read = |path: &PathBuf| {
        let record = record(path, options);
        progress(paths.len());
        record
    };
    // A host that refuses threads still gets its catalogue.
    let records: Vec<Record> = match rayon::ThreadPoolBuilder::new().build() {
        Ok(pool) => pool.install(|| paths.par_iter().filter_map(read).collect()),
        Err(_) => paths.iter().filter_map(read).collect(),
    };
    for record in &records {
        record.error.iter().for_each(|error| remarks.fault(Error::at(&record.image, error)));
    }
    Ok(records)
}

/// `None` for a file that neither is an image nor is named like one.
fn record(path: &Path, options: &Options) -> Option<Record> {
    let name = path.to_string_lossy();
    let mount = |(_, image)| Disk::mount(&name, image, options.pdrive.as_deref());
    let (is_image, record) = match ImageFile::open(path).map(mount) {
        Ok(Ok(disk)) => {
            let image = disk.volume().image();
            let is_image = disk.with_directory().is_ok() || !image.is_bare() && !image.is_blank();
            (is_image, Record::of(&Medium::Disk(disk)))
        }
        Ok(Err(error)) => (true, Record::unreadable(&name, error.cause())),
        Err(error) => (
            matches!(error, StoreError::Read(_) | StoreError::Image(ImageError::Malformed { .. })),
            Record::unreadable(&name, &error.to_string()),
        ),
    };
    (is_image || Container::from_path(path).is_some()).then_some(record)
}

/// The regular files, in order and each once. Links to files are followed, and links to folders are not.
fn host_files(roots: &[PathBuf], remarks: &mut Remarks) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in roots.iter().flat_map(WalkDir::new) {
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
    files.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
    files.dedup();
    files
}
