//! The disk that is in drive 0 when the user names none.

use newdos_fs::format::Label;
use newdos_fs::{Drive, FileName, Geometry, Model, Volume};
use newdos_image::{Container, Density, Image};

use super::Drives;

const TAB_WIDTH: usize = 8;

impl Drives {
    /// Puts a disk with a welcome text and two demo programs in drive 0. It lives only in memory.
    pub fn insert_built_in(&mut self, model: Model) {
        if let Some(volume) = volume(model) {
            self.insert(Drive(0), "built-in disk", volume.into_image());
        }
    }
}

fn volume(model: Model) -> Option<Volume> {
    let density = if model == Model::One { Density::Single } else { Density::Double };
    let label = Label { name: *b"WELCOME ", ..Label::default() };
    let mut volume = Volume::format(
        Image::blank(Container::Jv3),
        Geometry::standard(density, 40),
        model,
        &label,
    )
    .ok()?;
    for (name, bytes) in [
        ("WELCOME/TXT", text(include_str!("../../demo/welcome.txt"))),
        ("DEMO/CMD", include_bytes!("../../demo/demo.cmd").to_vec()),
        ("DEMO/ASM", text(include_str!("../../demo/demo.asm"))),
        ("WAVES/BAS", text(include_str!("../../demo/waves.bas"))),
    ] {
        volume.write_file(FileName::parse(name)?, &bytes).ok()?;
    }
    Some(volume)
}

/// Lines that end in 0DH, with tabs as spaces, since LIST shows a control code as a dot.
fn text(source: &str) -> Vec<u8> {
    let expand = |line: &str| {
        line.split('\t').map(str::to_owned).reduce(|done, next| {
            format!("{done:width$}{next}", width = (done.len() + 1).next_multiple_of(TAB_WIDTH))
        })
    };
    source
        .lines()
        .filter_map(expand)
        .flat_map(|line| line.into_bytes().into_iter().chain([b'\r']))
        .collect()
}
