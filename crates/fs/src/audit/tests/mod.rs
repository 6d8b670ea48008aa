//! Each test makes one kind of damage on a disk of its own, finds it, and repairs it.

mod directory;
mod questions;
mod random;
mod recovery;
mod sectors;
mod space;
mod sparing;

use newdos_image::{Container, Density, Image};

use super::{BadSectors, check, repair};
use crate::format::Label;
use crate::{Dec, Entry, FileName, Gat, Geometry, Granule, Model, RelativeSector, Volume};

const GRANULE: usize = 1280;

fn name(text: &str) -> FileName {
    FileName::parse(text).unwrap()
}

fn pattern(seed: u8, length: usize) -> Vec<u8> {
    (0..length).map(|at| (at % 251) as u8 ^ seed).collect()
}

/// A sound disk with ONE (granules 1-2), TWO (3), and FRAG, whose ten extents need two extensions.
fn disk() -> Volume {
    let geometry = Geometry::standard(Density::Double, 40);
    let mut volume =
        Volume::format(Image::blank(Container::Jv3), geometry, Model::Three, &Label::default())
            .unwrap();
    volume.write_file(name("ONE"), &pattern(1, 2000)).unwrap();
    volume.write_file(name("TWO"), &pattern(2, 700)).unwrap();
    let gaps = |volume: &mut Volume, taken| {
        edit_gat(volume, |gat| (5..24).step_by(2).for_each(|at| gat.set_taken(Granule(at), taken)));
    };
    gaps(&mut volume, true);
    volume.write_file(name("FRAG"), &pattern(3, 10 * GRANULE - 9)).unwrap();
    gaps(&mut volume, false);
    assert_eq!((codes(&volume), slots(&volume, "FRAG").len()), (vec![], 3));
    volume
}

/// The slots of a file's chain.
fn slots(volume: &Volume, file: &str) -> Vec<Dec> {
    let (dec, _) = volume.files().find(|(_, entry)| entry.name() == name(file)).unwrap();
    volume.chain(dec).entries.iter().map(|&(dec, _)| dec).collect()
}

fn read(volume: &Volume, file: &str) -> Vec<u8> {
    let contents = volume.read_file(volume.find(name(file)).unwrap().0);
    assert_eq!(contents.damage, []);
    contents.bytes
}

/// Edits the entry at `place` in a file's chain.
fn edit(volume: &mut Volume, file: &str, place: usize, change: impl FnOnce(&mut Entry)) {
    let dec = slots(volume, file)[place];
    let mut entry = volume.entry(dec).unwrap();
    change(&mut entry);
    volume.write_entry(dec, &entry).unwrap();
}

fn edit_gat(volume: &mut Volume, change: impl FnOnce(&mut Gat)) {
    let mut gat = volume.gat().unwrap();
    change(&mut gat);
    volume.write_gat(&gat).unwrap();
}

fn set_hash(volume: &mut Volume, dec: Dec, hash: u8) {
    let mut hit = volume.hit().unwrap();
    hit[dec] = hash;
    volume.write_hit(&hit).unwrap();
}

/// Changes a sector's three header bytes in the JV3 file: its track, its number and its flags.
fn edit_header(volume: &mut Volume, sector: u32, change: fn(&mut [u8; 3])) {
    let (geometry, mut bytes) = (*volume.geometry(), volume.image().to_bytes());
    let address = geometry.address(RelativeSector(sector)).unwrap();
    let mut headers = bytes.as_chunks_mut().0.iter_mut();
    change(
        headers
            .find(|header: &&mut [u8; 3]| header[..2] == [address.cylinder, address.sector])
            .unwrap(),
    );
    *volume = Volume::new(Image::parse(bytes).unwrap(), geometry);
}

fn spoil_crc(volume: &mut Volume, sector: u32) {
    edit_header(volume, sector, |header| header[2] |= 0x08);
}

fn lose_sector(volume: &mut Volume, sector: u32) {
    edit_header(volume, sector, |header| *header = [0xFF; 3]);
}

fn codes(volume: &Volume) -> Vec<&'static str> {
    check(volume).iter().map(|finding| finding.code()).collect()
}

/// Asserts that `code` is the first finding, and that a repair leaves none.
fn mend(volume: &mut Volume, code: &str) {
    assert_eq!(codes(volume).first(), Some(&code), "{:#?}", check(volume));
    let changes = repair(volume, BadSectors::Move).unwrap();
    assert_eq!((changes[0].finding.code(), check(volume)), (code, vec![]), "{changes:#?}");
}

/// Asserts that a repair finds `code` and gives back the very sectors from before the damage.
fn undone(code: &str, damage: impl FnOnce(&mut Volume)) {
    let sectors = |volume: &Volume| {
        let mut sectors: Vec<_> =
            volume.image().sectors().map(|at| (at.id.address, at.mark, at.data.to_vec())).collect();
        sectors.sort();
        sectors
    };
    let (sound, mut volume) = (disk(), disk());
    damage(&mut volume);
    mend(&mut volume, code);
    assert!(sectors(&volume) == sectors(&sound), "{code}: the disk differs from the sound one");
}
