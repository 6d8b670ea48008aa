//! The toolbox on bytes in memory, as a program with no files uses it.
#![allow(clippy::unwrap_used)]

mod archives;
mod editing;

use newdos_fs::format::Label;
use newdos_image::Container;
use newdos_toolbox::change::{self, NewFile};
use newdos_toolbox::open::{self, Options};
use newdos_toolbox::{Medium, Remarks, Selection, make, read};

/// A JV1 image called `label` that holds these files.
fn image(label: &str, files: &[(&str, &[u8])]) -> Vec<u8> {
    let name = format!("{label:8}").into_bytes().try_into().unwrap();
    let blank = make::Blank::new(Container::Jv1, Label { name, ..Label::default() });
    let mut medium = opened(blank.format("d").unwrap().image.to_bytes());
    for &(name, bytes) in files {
        let file = NewFile::new(name, bytes.into());
        change::apply(medium.disk_mut().unwrap(), |draft| {
            draft.store(&file, &mut Remarks::default())
        })
        .unwrap();
    }
    medium.disk().unwrap().as_bytes().to_vec()
}

fn opened(bytes: Vec<u8>) -> Medium {
    open::one("d", bytes, &Options::default()).unwrap()
}

fn names(medium: &Medium) -> Vec<String> {
    let listing = read::list(medium, &Selection::default(), &mut Remarks::default()).unwrap();
    listing.files.into_iter().map(|file| file.name).collect()
}
