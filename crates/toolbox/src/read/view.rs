//! Files as readable text.

use newdos_formats::{Content, disassembly};
use newdos_fs::FileName;

use super::contents::{self, File};
use super::dump::hex;
use super::host_name::HostNames;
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
    /// A program as assembler source. Any other file is a fault, and is left out.
    Assembly,
    /// In hex.
    Hex,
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
    let mut files = contents::files(medium, selection, &mut HostNames::default(), remarks)?;
    files.sort_by_key(|file| (selection.rank(file.name), file.name));
    Ok(files.into_iter().filter_map(|file| show(medium, file, style, remarks)).collect())
}

fn show(medium: &Medium, file: File, style: Style, remarks: &mut Remarks) -> Option<Shown> {
    let (name, hole) = (file.name, file.hole_summary());
    let is_exact = matches!(style, Style::Raw | Style::Hex);
    file.mention_doubts(medium, remarks);
    if let Some(overrun) = file.overrun() {
        let advice = if is_exact { "; `newdos get --salvage` writes it whole" } else { "" };
        remarks.note(medium.file_error(name, format_args!("{overrun}{advice}")));
    }
    let bytes = file.whole_program.filter(|_| !is_exact).unwrap_or(file.bytes);
    let rendering = match (Content::of(&bytes), style) {
        (_, Style::Raw | Style::Hex) => None,
        (Content::LoadModule, Style::Assembly) => Some(disassembly::source(&bytes)),
        (content, Style::Assembly) => {
            let cause = format!("is {content}, and only a load module can be disassembled");
            remarks.fault(medium.file_error(name, hole.unwrap_or(cause)));
            return None;
        }
        (Content::Data, Style::Text) => Content::Text.render(&bytes),
        (content, _) => content.render(&bytes),
    };
    let (body, flaw) = match rendering {
        Some(rendering) => (Body::Text(rendering.text), rendering.flaw),
        None if style == Style::Hex => (Body::Text(hex(&bytes)), None),
        None => (Body::Bytes(bytes), None),
    };
    hole.or(flaw).into_iter().for_each(|flaw| remarks.fault(medium.file_error(name, flaw)));
    Some(Shown { name, body })
}
