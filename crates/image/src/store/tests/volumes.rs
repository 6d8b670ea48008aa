//! Saving the volumes of a hard disk.

use super::*;
use crate::{HardDisk, Region};

const CYLINDER: usize = 2 * 32 * 256;

/// A disk of two heads whose file ends after 20 cylinders.
fn hard_disk() -> (TempDir, PathBuf) {
    let (folder, _) = folder();
    let mut bytes = HardDisk::blank(2).to_bytes().unwrap();
    bytes.resize(256 + 20 * CYLINDER, 0xE5);
    let path = folder.path().join("hard3-0");
    fs::write(&path, bytes).unwrap();
    (folder, path)
}

fn volume(disk: &HardDisk, first_head: u8) -> Image {
    disk.volume(Region { shape: disk.shape(), first_head, heads: 1, skipped: 0, sectors: 1280 })
}

fn open(path: &Path, head: u8) -> (ImageFile, Image) {
    let image = volume(&HardDisk::open(path).unwrap(), head);
    (ImageFile::of_volume(&image).unwrap(), image)
}

fn address(sector: u16) -> Address {
    let [cylinder, sector] = sector.to_be_bytes();
    Address { cylinder, side: 0, sector }
}

fn write(image: &mut Image, sector: u16, fill: u8) {
    image.write(address(sector), Density::Double, &[fill; 256], DataMark::F8).unwrap();
}

fn read(image: &Image, sector: u16) -> Option<u8> {
    image.read(address(sector), Density::Double).map(|sector| sector.data[0])
}

#[test]
fn two_volumes_of_one_file_each_save_their_own_sectors() {
    let (_folder, path) = hard_disk();
    let mut expected = fs::read(&path).unwrap();
    let ((mut first, mut one), (mut second, mut two)) = (open(&path, 0), open(&path, 1));
    assert!(!first.is_same_file(&second) && first.is_same_file(&open(&path, 0).0));
    write(&mut one, 33, 1);
    write(&mut two, 33, 2);
    first.save(&mut one).unwrap();
    assert!(second.changed_on_disk() && !first.changed_on_disk());
    write(&mut two, 290, 3);
    second.save(&mut two).unwrap();

    for (at, fill) in [(CYLINDER + 256, 1), (CYLINDER + 33 * 256, 2), (9 * CYLINDER + 34 * 256, 3)]
    {
        expected[256 + at..][..256].fill(fill);
    }
    assert!(fs::read(&path).unwrap() == expected && !two.is_modified());
}

#[test]
fn a_volume_that_another_has_changed_is_not_overwritten() {
    let (_folder, path) = hard_disk();
    let ((mut first, mut one), (mut second, mut two)) = (open(&path, 1), open(&path, 1));
    write(&mut one, 5, 1);
    write(&mut two, 6, 2);
    first.save(&mut one).unwrap();
    assert!(matches!(second.save(&mut two), Err(StoreError::Changed)));
    let now = second.reload().unwrap();
    assert_eq!((read(&now, 5), read(&now, 6)), (Some(1), Some(0xE5)));
}

#[test]
fn sectors_from_before_and_after_a_change_in_place_are_never_mixed() {
    let (_folder, path) = hard_disk();
    let (_, image) = open(&path, 0);
    assert_eq!(read(&image, 0), Some(0xE5));
    let mut bytes = fs::read(&path).unwrap();
    bytes[256..].fill(9);
    bytes.push(0);
    fs::write(&path, bytes).unwrap();
    assert_eq!((read(&image, 1), read(&image, 300)), (Some(0xE5), None));
}

#[test]
fn a_failure_at_any_step_leaves_the_hard_disk_as_it_was() {
    let (folder, path) = hard_disk();
    let before = (fs::read(&path).unwrap(), names(&folder));
    let (mut file, mut image) = open(&path, 0);
    write(&mut image, 0, 1);
    for step in STEPS {
        fail_at(step, io::ErrorKind::StorageFull);
        assert!(matches!(file.save(&mut image), Err(StoreError::Write(_))), "{step:?}");
        assert!((fs::read(&path).unwrap(), names(&folder)) == before && image.is_modified());
    }
}

#[test]
fn a_short_file_grows_unless_it_is_known_to_be_cut() {
    let (_folder, path) = hard_disk();
    let cut = volume(&HardDisk::open(&path).unwrap().cut_short(), 0);
    assert_eq!((read(&cut, 639), read(&cut, 640)), (Some(0xE5), None));

    let (mut file, mut image) = open(&path, 0);
    assert_eq!(read(&image, 640), Some(0));
    write(&mut image, 30 * 32, 0);
    let in_memory = image.to_bytes();
    file.save(&mut image).unwrap();
    assert!(in_memory.len() == 256 + 30 * CYLINDER + 256 && fs::read(&path).unwrap() == in_memory);
}

#[test]
fn a_disk_in_memory_absorbs_each_volume() {
    let mut disk = HardDisk::blank(2);
    let (mut one, mut two) = (volume(&disk, 0), volume(&disk, 1));
    write(&mut one, 0, 1);
    write(&mut two, 0, 2);
    assert!(ImageFile::of_volume(&one).is_none());
    assert!(one.hard_disk().unwrap().0.is_same(&disk) && !disk.is_same(&HardDisk::blank(2)));
    [one, two].iter().for_each(|image| disk.absorb(image).unwrap());
    let disk = HardDisk::parse(disk.to_bytes().unwrap()).unwrap();
    assert_eq!([0, 1].map(|head| read(&volume(&disk, head), 0)), [Some(1), Some(2)]);
}

#[test]
fn a_hard_disk_of_any_size_is_not_taken_for_a_floppy_nor_replaced_by_one() {
    let (_folder, path) = hard_disk();
    let (mut file, _) = open(&path, 0);
    let mut floppy = Image::parse(disk(0)).unwrap();
    change(&mut floppy, 1);
    assert!(matches!(file.save(&mut floppy), Err(StoreError::Image(_))));
    for length in [256, 3 << 20, 64 << 20] {
        File::options().write(true).open(&path).unwrap().set_len(length).unwrap();
        assert!(matches!(ImageFile::open(&path), Err(StoreError::Image(ImageError::HardDisk))));
    }
}

#[test]
#[cfg(unix)]
fn what_an_emulator_writes_to_the_replaced_hard_disk_is_kept() {
    let (folder, path) = hard_disk();
    let mut emulator = File::options().append(true).open(&path).unwrap();
    let (mut file, mut image) = open(&path, 0);
    write(&mut image, 0, 1);
    file.save(&mut image).unwrap();
    io::Write::write_all(&mut emulator, b"late").unwrap();
    drop(file);
    assert!(fs::read(folder.path().join("hard3-0.conflict")).unwrap().ends_with(b"late"));
}
