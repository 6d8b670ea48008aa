//! Whether a disk's files bear its geometry out.

use newdos_formats::Content;
use newdos_fs::{FileName, SECTOR_SIZE, audit};

use super::contents::File;
use crate::medium::Medium;
use crate::report::Remarks;

/// Makes it a fault if the files suggest that their sectors are being looked for in the wrong places.
/// Where those that were `read` vouch for the geometry, the others need not be.
pub(super) fn question(medium: &Medium, read: &[File], remarks: &mut Remarks) {
    let Medium::Disk(disk) = medium else { return };
    let witnesses = read.iter().filter(|file| file.bytes.len() > SECTOR_SIZE);
    let mut verdicts = witnesses.filter_map(|file| is_whole(file.name, &file.bytes)).peekable();
    if verdicts.peek().is_some() && verdicts.all(|is_whole| is_whole) {
        return;
    }
    if let Some(doubt) = audit::doubt(disk.volume(), is_whole) {
        remarks.fault(disk.error(format_args!("{doubt}; --pdrive gives another geometry")));
    }
}

/// Whether a file's own structure holds from its start to its end. `None` if it has none to tell by.
fn is_whole(name: FileName, bytes: &[u8]) -> Option<bool> {
    match Content::at_start_of(bytes) {
        Some(_) => Some(true),
        None => (name.extension() == b"CMD" && !bytes.is_empty()).then_some(false),
    }
}
