//! Whether a disk's files bear its geometry out.

use newdos_formats::Content;
use newdos_fs::{FileName, audit};

use crate::medium::Disk;
use crate::report::Remarks;

/// Makes it a fault if the files suggest that their sectors are being looked for in the wrong places.
pub(super) fn question(disk: &Disk, remarks: &mut Remarks) {
    if let Some(doubt) = audit::doubt(disk.volume(), is_whole) {
        remarks.fault(disk.error(doubt));
    }
}

/// Whether a file's own structure holds from its start to its end. `None` if it has none to tell by.
fn is_whole(name: FileName, bytes: &[u8]) -> Option<bool> {
    match Content::at_start_of(bytes) {
        Some(_) => Some(true),
        None => (name.extension() == b"CMD" && !bytes.is_empty()).then_some(false),
    }
}
