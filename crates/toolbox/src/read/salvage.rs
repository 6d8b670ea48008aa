//! Finding files where no directory entry leads to them.

use newdos_formats::Content;
use newdos_fs::Volume;
use newdos_fs::audit::{self, Carved, Usage};

use crate::medium::{Disk, is_structure};
use crate::report::Remarks;
use crate::words::counted;

/// Whether entries have gone: their sectors are lost, or they have left granules behind, or none is left.
pub(super) fn has_lost_files(volume: &Volume) -> bool {
    volume.lost_entry_sectors().next().is_some()
        || audit::granule_map(volume).iter().any(|usage| matches!(usage, Usage::Lost))
        || volume.files().all(|(dec, _)| is_structure(volume, dec))
}

/// What lies outside the listed files, or with no directory anywhere. That a search was needed is a fault.
pub(super) fn search(disk: &Disk, remarks: &mut Remarks) -> Vec<Carved<Content>> {
    let has_directory = disk.missing_directory().is_none();
    let found = audit::carve(disk.volume(), has_directory, |bytes| {
        Content::at_start_of(bytes).or_else(|| Some((Content::Text, audit::text_length(bytes)?)))
    });
    if !has_directory || !found.is_empty() {
        let files = counted(found.len(), "file");
        remarks
            .fault(disk.error(format_args!("a search outside the directory recognised {files}")));
    }
    found
}

/// The extension that such a file usually has.
pub(super) fn extension(content: Content) -> &'static str {
    match content {
        Content::LoadModule => "CMD",
        Content::Basic => "BAS",
        Content::Edtasm => "ASM",
        _ => "TXT",
    }
}
