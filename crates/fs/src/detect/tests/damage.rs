use super::*;
use crate::Dec;

const LARGE_DIRECTORY: Geometry =
    Geometry { directory_sectors: 15, granules_per_lump: 3, ..BOOT_TRACK };

/// Overwrites sectors, counted from the start of the directory, and drops their marks.
fn wipe(volume: &mut Volume, sectors: impl IntoIterator<Item = u32>, fill: u8) {
    let start = volume.geometry().directory().start.0;
    sectors
        .into_iter()
        .for_each(|n| volume.write_sector(RelativeSector(start + n), &[fill; 256]).unwrap());
}

#[test]
fn any_one_structure_can_be_lost() {
    for geometry in [SINGLE, LARGE_DIRECTORY, two_sided(DOUBLE, 40, 2)] {
        let sound = volume(geometry);
        for (sector, fill) in
            (0..4).flat_map(|sector| [0x00, 0xE5, 0xFF].map(|fill| (sector, fill)))
        {
            let mut volume = sound.clone();
            wipe(&mut volume, [sector], fill);
            assert_eq!(
                detected(volume.image()),
                Ok(geometry),
                "sector {sector} filled with {fill:02X}"
            );
        }
    }
}

#[test]
fn a_wrong_or_lost_boot_sector_is_done_without() {
    for fill in [0x00, 0x05, 0xE5] {
        let mut volume = volume(DOUBLE);
        volume.write_sector(RelativeSector(0), &[fill; 256]).unwrap();
        assert_eq!(detected(volume.image()), Ok(DOUBLE));
    }
    let mut image = volume(DOUBLE).into_image();
    image.format_track(0, 0, Density::Double, &[]).unwrap();
    assert_eq!(detected(&image), Ok(DOUBLE));
}

#[test]
fn a_directory_without_marks_and_with_dir_sys_renamed_is_found() {
    let mut volume = volume(LARGE_DIRECTORY);
    volume.rename(Dec::DIRECTORY, FileName::parse("INHALT/SYS").unwrap()).unwrap();
    for sector in (0..15).map(|n| RelativeSector(LARGE_DIRECTORY.directory().start.0 + n)) {
        volume.write_sector(sector, &volume.read_sector(sector).unwrap()).unwrap();
    }
    assert_eq!(detected(volume.image()), Ok(LARGE_DIRECTORY));
}

#[test]
fn a_stray_free_granule_past_the_end_adds_no_tracks() {
    let mut volume = volume_on(volume(Geometry { tracks: 80, ..SINGLE }).into_image(), SINGLE);
    let mut gat = volume.gat().unwrap();
    gat.bytes[60] = 0xFC;
    volume.write_gat(&gat).unwrap();
    assert_eq!(detected(volume.image()), Ok(SINGLE));
}

#[test]
fn a_destroyed_directory_is_said_to_be_and_the_shape_is_still_guessed() {
    for geometry in [SINGLE, DOUBLE, BOOT_TRACK, two_sided(DOUBLE, 40, 2)] {
        let mut volume = volume(geometry);
        wipe(&mut volume, 0..10, 0x6D);
        assert_eq!(detected(volume.image()), Err(DetectError::DirectoryDestroyed));
        assert_eq!(guess(volume.image()), Some(geometry));
    }
}

#[test]
fn text_is_never_taken_for_a_directory() {
    for text in [&b"Q"[..], b"I*", b"XY IS THE TIME FOR ALL GOOD MEN "] {
        let dump = Image::parse(text.iter().copied().cycle().take(204_800).collect()).unwrap();
        assert!(matches!(detect(&dump), Err(DetectError::NotADisk | DetectError::Erased)));
    }
}

#[test]
fn a_copy_of_a_directory_in_a_file_does_not_stand_in_for_the_real_one() {
    let mut volume = volume(DOUBLE);
    let copy = volume.read_file(Dec::DIRECTORY).bytes;
    for name in ["COPY1", "COPY2", "COPY3"] {
        volume.write_file(FileName::parse(name).unwrap(), &[&copy[..], &[0]].concat()).unwrap();
    }
    wipe(&mut volume, 0..10, 0);
    assert_eq!(detected(volume.image()), Err(DetectError::DirectoryDestroyed));
}
