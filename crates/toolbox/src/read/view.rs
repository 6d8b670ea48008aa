//! Files as readable text.

use newdos_formats::Content;
use newdos_fs::FileName;

use crate::damage;
use crate::medium::Medium;
use crate::report::{Remarks, Result};
use crate::select::Selection;

/// How files are to be shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// As their contents suggest. What is not recognised stays bytes.
    #[default]
    Natural,
    /// The same, but what is not recognised is read as text.
    Text,
    /// As bytes.
    Raw,
}

/// A file that is ready to be shown.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Shown {
    /// Its name.
    pub name: FileName,
    /// What to show.
    pub body: Body,
}

/// A file's contents, for showing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Body {
    /// Lines that end in LF, with no other control character but tab.
    Text(String),
    /// Bytes that are no text.
    Bytes(Vec<u8>),
}

/// The selected files, in the order of the patterns. A damaged one is given as it is, with a fault.
///
/// # Errors
/// If there is no directory.
pub fn view(
    medium: &Medium,
    selection: &Selection,
    style: Style,
    remarks: &mut Remarks,
) -> Result<Vec<Shown>> {
    let disk = medium.disk()?;
    let volume = disk.with_directory()?;
    let mut files = selection.to_read(disk, remarks);
    files.sort_by_key(|file| selection.rank(file.entry.name()));
    let shown = files.into_iter().map(|file| {
        let (name, contents) = (file.entry.name(), volume.read_file(file.dec));
        let hole = damage::summary(volume, &contents);
        let (body, flaw) = render(contents.bytes, style);
        hole.or(flaw).into_iter().for_each(|flaw| remarks.fault(disk.file_error(name, flaw)));
        Shown { name, body }
    });
    Ok(shown.collect())
}

/// What to show, and why that stops early if it does.
fn render(bytes: Vec<u8>, style: Style) -> (Body, Option<String>) {
    let content = match (Content::of(&bytes), style) {
        (_, Style::Raw) => Content::Data,
        (Content::Data, Style::Text) => Content::Text,
        (content, _) => content,
    };
    match content.render(&bytes) {
        Some(rendering) => (Body::Text(rendering.text), rendering.flaw),
        None => (Body::Bytes(bytes), None),
    }
}
