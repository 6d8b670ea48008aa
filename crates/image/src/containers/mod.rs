//! Each container's rules, behind [`Codec`], and which container a file is in.

pub(crate) mod codec;
mod dmk;
pub(crate) mod hfe;
mod imd;
mod jv1;
mod jv3;
pub(crate) mod raw;
pub(crate) mod recording;

use codec::Codec;
use dmk::Dmk;
use hfe::Hfe;
use imd::Imd;
use jv1::Jv1;
use jv3::Jv3;
use raw::Raw;

use crate::{Container, ImageError, MAX_IMAGE_SIZE};

/// Files that are mistaken for images: how they begin, what they are, and what to do.
const OTHER_FILES: &[(&[u8], &str, &str)] = &[
    (b"PK\x03\x04", "a ZIP archive", UNPACK),
    (b"\x1F\x8B\x08", "compressed with gzip", UNPACK),
    (b"7z\xBC\xAF", "a 7-Zip archive", UNPACK),
    (b"Rar!\x1A", "a RAR archive", UNPACK),
    (b"SCP", "a SuperCard Pro flux capture", CONVERT),
    (b"TD\0", "a Teledisk image", CONVERT),
    (b"td\0", "a Teledisk image", CONVERT),
    (b"MV - CPC", "an Amstrad CPC image", CONVERT),
    (b"EXTENDED CPC", "an Amstrad CPC image", CONVERT),
    (b"version https://git-lfs", "a Git LFS pointer", "fetch the real file with git lfs pull"),
];
const UNPACK: &str = "unpack it first";
const CONVERT: &str = "convert it to DMK, HFE or IMD first";

/// The codec for the contents of an image file.
pub(crate) fn recognise(bytes: &[u8]) -> Result<Box<dyn Codec>, ImageError> {
    if bytes.len() > MAX_IMAGE_SIZE {
        return Err(ImageError::TooLarge);
    }
    Ok(if hfe::SIGNATURES.iter().any(|signature| bytes.starts_with(signature)) {
        Box::new(Hfe::parse(bytes)?)
    } else if bytes.starts_with(imd::SIGNATURE) {
        Box::new(Imd::parse(bytes)?)
    } else if let Some(dmk) = Dmk::recognise(bytes) {
        Box::new(dmk)
    } else if let Some(&(_, kind, advice)) =
        OTHER_FILES.iter().find(|(start, ..)| bytes.starts_with(start))
    {
        return Err(ImageError::OtherFile { kind, advice });
    } else if let Some(jv3) = Jv3::recognise(bytes) {
        Box::new(jv3)
    } else {
        Box::new(Jv1::recognise(bytes).ok_or(ImageError::NotAnImage)?)
    })
}

/// The file and the codec of an unformatted floppy disk, if `container` holds one.
pub(crate) fn blank(container: Container) -> Option<(Vec<u8>, Box<dyn Codec>)> {
    fn boxed((bytes, codec): (Vec<u8>, impl Codec + 'static)) -> (Vec<u8>, Box<dyn Codec>) {
        (bytes, Box::new(codec))
    }
    Some(match container {
        Container::Jv1 => boxed((Vec::new(), Jv1)),
        Container::Jv3 => boxed((Jv3::blank(), Jv3::default())),
        Container::Dmk => boxed((Dmk::blank(), Dmk)),
        Container::Hfe => boxed(Hfe::blank()),
        Container::Imd => boxed(Imd::blank()),
        Container::Raw => boxed((Vec::new(), Raw::default())),
        Container::Hdv => return None,
    })
}
