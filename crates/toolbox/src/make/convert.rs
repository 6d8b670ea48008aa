//! The same disk in another container.

use newdos_image::{Container, Image};

use crate::medium::Disk;
use crate::report::{Error, Remarks, Result};

/// Any system's disk in `container`, as the image that messages call `name`. Each loss is a note, and a dump
/// whose files do not bear its shape out is a fault.
///
/// # Errors
/// If the file may be no floppy disk, the container can hold nothing of it, or more than the interleave is lost and it may
/// not be `lossy`.
pub fn convert(
    disk: &Disk,
    name: &str,
    container: Container,
    lossy: bool,
    remarks: &mut Remarks,
) -> Result<Image> {
    let doubt = disk.missing_directory().filter(|cause| cause.is_no_disk() && !disk.is_overruled());
    if let Some(cause) = doubt {
        let advice = "if it is a dump, give its shape with --pdrive";
        return Err(disk.error(format_args!("{cause}; {advice}")));
    }
    if let Some(doubt) = disk.doubt_of_dump() {
        remarks.fault(disk.error(doubt));
    }
    let original = disk.volume().image();
    if original.hard_disk().is_some() {
        let advice = "`newdos get` copies its files, and `newdos put` takes them to another disk";
        return Err(disk.error(format_args!("no floppy can hold a hard disk's volume; {advice}")));
    }
    let conversion = original.convert(container);
    if conversion.image.is_blank() && !original.is_blank() {
        let cause = format!("{container} can hold nothing of this disk; use .dmk or .jv3");
        return Err(Error::at(name, cause));
    }
    for loss in &conversion.losses {
        remarks.note(disk.error(format_args!("as {container}, {loss}")));
    }
    if !lossy && conversion.losses.iter().any(|loss| !loss.kind.is_harmless()) {
        let cause =
            "not written; choose another container, or accept the loss with --lossy or --force";
        return Err(Error::at(name, cause));
    }
    Ok(conversion.image)
}
