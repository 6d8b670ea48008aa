//! The disks that are measured.

use std::fs;
use std::ops::Range;
use std::path::Path;

use newdos_fs::format::Label;
use newdos_fs::{FileName, Geometry, Model, Volume};
use newdos_image::{Container, Density, Image};

use crate::Outcome;

pub(crate) const FILES: usize = 30;

fn write_file(volume: &mut Volume, number: usize, bytes: &[u8]) -> Outcome {
    volume.write_file(FileName::parse(&format!("FILE{number}/DAT")).ok_or("bad name")?, bytes)?;
    Ok(())
}

/// Writes [`FILES`] different files of `size` bytes.
pub(crate) fn fill(volume: &mut Volume, size: usize) -> Outcome {
    (0..FILES).try_for_each(|number| {
        let bytes: Vec<_> = (0..size).map(|at| (at * (number + 3) % 251) as u8).collect();
        write_file(volume, number, &bytes)
    })
}

/// A 40-track disk that is nearly full: single density as JV1, and otherwise double.
pub(crate) fn filled(container: Container) -> Outcome<Volume> {
    let (density, model, size) = if container == Container::Jv1 {
        (Density::Single, Model::One, 2500)
    } else {
        (Density::Double, Model::Three, 5000)
    };
    let mut volume = Volume::format(
        Image::blank(container),
        Geometry::standard(density, 40),
        model,
        &Label::default(),
    )?;
    fill(&mut volume, size)?;
    Ok(volume)
}

/// Writes images that all differ, JV1, JV3 and DMK in turn, a hundred to a folder, and returns their names.
pub(crate) fn write_collection(folder: &Path, numbers: Range<usize>) -> Outcome<Vec<String>> {
    let mut volumes = [filled(Container::Jv1)?, filled(Container::Jv3)?, filled(Container::Dmk)?];
    let write = |number: usize| {
        let volume = &mut volumes[number % 3];
        write_file(volume, 0, format!("{number:2000}").as_bytes())?;
        fs::create_dir_all(folder.join((number / 100).to_string()))?;
        let name = format!("{}/{number}.{}", number / 100, volume.image().container().extension());
        fs::write(folder.join(&name), volume.image().as_bytes())?;
        Ok(name)
    };
    numbers.map(write).collect()
}
