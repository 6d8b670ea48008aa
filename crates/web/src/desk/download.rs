//! Files and disks for the user to keep.

use std::io::Write;

use newdos_image::{Container, Image};
use newdos_toolbox::read::{self, Extraction};
use newdos_toolbox::{Disk, Error, Medium, Remarks, Result, Selection, make};
use rawzip::ZipArchiveWriter;

use super::opening::HostFile;

/// The last part of a disk's name, without its extension or any character that a host might refuse.
fn stem(disk: &str) -> String {
    let name = disk.rsplit(['/', '\\']).next().unwrap_or(disk);
    let (stem, tail) = name.rsplit_once('.').unwrap_or((name, ""));
    // What follows the extension tells a volume, or a second copy, from its neighbours.
    let stem = format!("{stem}{}", tail.trim_start_matches(char::is_alphanumeric));
    stem.chars().map(|c| if c.is_alphanumeric() || "-_.()".contains(c) { c } else { '-' }).collect()
}

/// The selected files. A damaged one is given as far as it can be read, with a fault.
pub(super) fn files(
    disk: Disk,
    selection: &Selection,
    as_text: bool,
    remarks: &mut Remarks,
) -> Result<Vec<HostFile>> {
    let mut extraction = Extraction::default();
    (extraction.text, extraction.salvage) = (as_text, true);
    let files = read::extract(&Medium::Disk(disk), selection, extraction, remarks)?;
    Ok(files.into_iter().map(|file| HostFile { name: file.host_name, bytes: file.bytes }).collect())
}

/// `files`, of the disk called `disk`, as a ZIP.
pub(super) fn zip(disk: &str, files: &[HostFile]) -> Result<HostFile> {
    let write = || -> std::result::Result<_, rawzip::Error> {
        let mut archive = ZipArchiveWriter::new(Vec::new());
        for file in files {
            let (mut entry, config) = archive.new_file(file.name.as_str()).start()?;
            let mut writer = config.wrap(&mut entry);
            writer.write_all(&file.bytes)?;
            let (_, descriptor) = writer.finish()?;
            entry.finish(descriptor)?;
        }
        archive.finish()
    };
    let bytes = write().map_err(|error| Error::at(disk, error))?;
    Ok(HostFile { name: format!("{}.zip", stem(disk)), bytes })
}

/// The disk in the container with this `extension`. In its own it is given byte for byte.
/// A volume is given as its whole hard disk, with the changes to all its `volumes`.
pub(super) fn image(
    disk: &Disk,
    volumes: &[Image],
    extension: &str,
    remarks: &mut Remarks,
) -> Result<HostFile> {
    let own = disk.volume().image().container();
    let container = Container::from_extension(extension).unwrap_or(own);
    let name = format!("{}.{}", stem(disk.name()), container.extension());
    let bytes = if let Some((whole, _)) = disk.volume().image().hard_disk() {
        let mut whole = whole.clone();
        let changed = volumes.iter().try_for_each(|volume| whole.absorb(volume));
        changed.and_then(|()| whole.to_bytes()).map_err(|error| Error::at(disk.name(), error))?
    } else if container == own {
        disk.as_bytes().to_vec()
    } else {
        make::convert(disk, &name, container, false, remarks)?.to_bytes()
    };
    Ok(HostFile { name, bytes })
}
