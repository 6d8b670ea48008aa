//! Reading the host files that are to go on a disk.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use newdos_image::HostFile;
use wildmatch::WildMatch;

use crate::change::NewFile;
use crate::report::{Error, Result};

/// Four times the largest floppy disk, which leaves room for text in UTF-32.
const LARGEST_SOURCE: usize = 8 << 20;

/// Expands wildcards in the last part of a path, which Windows shells leave to the program.
pub fn expand_wildcards(path: &Path) -> Vec<PathBuf> {
    let pattern = path.file_name().map(|name| name.to_string_lossy()).unwrap_or_default();
    if !pattern.contains(['*', '?']) || path.exists() {
        return vec![path.to_owned()];
    }
    let pattern = WildMatch::new_case_insensitive(&pattern);
    let entries = fs::read_dir(path.with_file_name(".")).into_iter().flatten().flatten();
    let names = entries
        .map(|entry| entry.file_name())
        .filter(|name| pattern.matches(&name.to_string_lossy()));
    let mut found: Vec<_> =
        names.map(|name| path.with_file_name(name)).filter(|path| path.is_file()).collect();
    found.sort();
    if found.is_empty() { vec![path.to_owned()] } else { found }
}

/// Reads the file at `path`, or for `-`, standard input.
///
/// # Errors
/// If it cannot be read, is no regular file, or is larger than 8 MiB.
pub fn read_source(path: &Path) -> Result<NewFile> {
    let bytes = if path == Path::new("-") {
        standard_input()?
    } else {
        let file = HostFile::open(path, LARGEST_SOURCE);
        file.map_err(|error| Error::at(path.display(), error))?.contents().to_vec()
    };
    Ok(NewFile::new(path.to_string_lossy(), bytes))
}

fn standard_input() -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    match io::stdin().take(LARGEST_SOURCE as u64 + 1).read_to_end(&mut bytes) {
        Ok(..=LARGEST_SOURCE) => Ok(bytes),
        Ok(_) => Err(Error::at("standard input", "it is larger than any disk")),
        Err(error) => Err(Error::at("standard input", error)),
    }
}
