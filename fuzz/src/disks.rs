//! Geometry detection, and directories.

use std::sync::LazyLock;

use newdos_formats::Content;
use newdos_fs::audit::{self, BadSectors};
use newdos_fs::format::Label;
use newdos_fs::{FileDate, FileName, Geometry, Lump, Model, SECTOR_SIZE, System, Volume, detect};
use newdos_image::{Container, Density, Image};

/// A disk small enough to check in no time.
pub const SMALL: Geometry =
    Geometry { directory_lump: Lump(2), ..Geometry::standard(Density::Double, 8) };

pub fn name(text: &str) -> FileName {
    FileName::parse(text).unwrap()
}

pub fn formatted(geometry: Geometry) -> Volume {
    let container = if geometry.double_step { Container::Imd } else { Container::Jv3 };
    Volume::format(Image::blank(container), geometry, Model::One, &Label::default()).unwrap()
}

/// A disk with a fragmented file that needs an extension entry, and with deleted files.
fn used(geometry: Geometry) -> Volume {
    let mut volume = formatted(geometry);
    let slots: Vec<_> = (0..12)
        .map(|n| volume.write_file(name(&format!("F{n}/DAT")), &[n; 256]).unwrap())
        .collect();
    slots.into_iter().step_by(2).for_each(|dec| volume.kill(dec).unwrap());
    volume.write_file(name("LONG"), &[1; 9000]).unwrap();
    volume
}

/// IMD keeps a sector of filler in two bytes, so most of a seed is the directory.
pub fn detect_seeds() -> Vec<Vec<u8>> {
    let single = Geometry::standard(Density::Single, 35);
    let geometries = [
        single,
        Geometry {
            sides: 2,
            sectors_per_track: 20,
            granules_per_lump: 4,
            directory_sectors: 20,
            ..single
        },
        Geometry { double_step: true, tracks: 20, ..single },
        Geometry { first_track: 1, boot_track: true, ..SMALL },
        Geometry { first_sector: 1, ..SMALL },
        // Lump 6 begins track 5, where LDOS and TRSDOS 1.3 could have a directory too.
        Geometry { granules_per_lump: 3, directory_lump: Lump(6), ..SMALL },
        Geometry { granules_per_lump: 3, directory_lump: Lump(6), first_sector: 1, ..SMALL },
    ];
    geometries
        .map(|geometry| used(geometry).image().convert(Container::Imd).image.to_bytes())
        .into()
}

pub fn detect(data: &[u8]) {
    let Ok(image) = Image::parse(data.to_vec()) else { return };
    if let Some(geometry) = detect::detect(&image).ok().or_else(|| detect::guess(&image)) {
        let volume = Volume::mount_as(image, geometry);
        volume.files().take(4).for_each(|(dec, _)| drop(volume.read_file(dec)));
        assert!(volume.image().as_bytes() == data, "mounting changed the image");
    }
}

/// Each seed is a byte that picks the system and the work, and the sectors of a directory.
pub fn directory_seeds() -> Vec<Vec<u8>> {
    let volume = used(SMALL);
    let sectors =
        (0..SMALL.directory_sectors).flat_map(|index| volume.directory_sector(index).unwrap());
    [0x00, 0x02, 0x03, 0x40, 0x60, 0x64, 0x80, 0x82, 0x83, 0x9A, 0xC0, 0xC3]
        .into_iter()
        .map(|choice| [choice].into_iter().chain(sectors.clone()).collect())
        .collect()
}

pub fn directory(data: &[u8]) {
    static DISK: LazyLock<Volume> = LazyLock::new(|| used(SMALL));
    let Some((choice, sectors)) = data.split_first() else { return };
    let mut disk = DISK.clone();
    for (index, sector) in (0..SMALL.directory_sectors).zip(sectors.as_chunks::<SECTOR_SIZE>().0) {
        disk.write_directory_sector(index, sector).unwrap();
    }
    let system = match choice & 0x1B {
        0x02 | 0x12 => System::Ldos,
        0x0A => System::Dosplus,
        0x1A => System::Multidos,
        other if other & 3 == 3 => System::Trsdos13,
        _ => System::Newdos,
    };
    let mut volume = Volume::new(disk.into_image(), Geometry { system, ..SMALL });
    volume.set_today(FileDate::new(2026, 3, 14));

    // One kind of work a run keeps the runs short.
    match choice >> 5 {
        0 | 1 => {
            drop((audit::check(&volume), audit::granule_map(&volume), audit::overlaps(&volume)));
            drop(audit::doubt(&volume, |_, bytes| audit::text_length(bytes).map(|_| false)));
        }
        2 => drop(audit::carve(&volume, choice & 4 == 0, Content::at_start_of)),
        3 => drop(audit::repair(
            &mut volume,
            if choice & 4 == 0 { BadSectors::Leave } else { BadSectors::Move },
        )),
        4 | 5 => add_file(&volume),
        _ => kill_and_undelete(&mut volume),
    }
}

fn add_file(volume: &Volume) {
    let mut written = volume.clone();
    let added =
        written.find(name("NEW")).is_err() && written.write_file(name("NEW"), &[7; 3000]).is_ok();
    for (dec, entry) in volume.files().take(16) {
        let (_, contents) = (volume.file_date(&entry), volume.read_file(dec));
        let in_directory =
            |granule| SMALL.sectors_of(granule).any(|sector| SMALL.directory().contains(&sector));
        let sound =
            contents.damage.is_empty() && !volume.chain(dec).granules(&SMALL).any(in_directory);
        assert!(
            !added || !sound || written.read_file(dec) == contents,
            "a new file overwrote another"
        );
    }
}

fn kill_and_undelete(volume: &mut Volume) {
    for (dec, _) in volume.files().skip(1).take(3).collect::<Vec<_>>() {
        let _ = volume.kill(dec);
    }
    for deleted in audit::deleted_files(volume).iter().take(2) {
        let _ = audit::undelete(volume, deleted.dec, name("BACK"));
    }
}
