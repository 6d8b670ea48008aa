//! Which slots and granules files get, and what is refused on a damaged directory.
#![allow(clippy::unwrap_used)]

use newdos_fs::format::Label;
use newdos_fs::{
    Attribute, ChainFault, Damage, Dec, DosError, Drive, Entry, Extent, Fcb, File, FileName,
    Geometry, Granule, Handle, Lump, Model, Password, Volume,
};
use newdos_image::{Container, Density, Image};

const GRANULE: usize = 1280;

fn disk() -> Volume {
    let geometry = Geometry::standard(Density::Single, 35);
    Volume::format(Image::blank(Container::Jv3), geometry, Model::One, &Label::default()).unwrap()
}

fn name(text: &str) -> FileName {
    FileName::parse(text).unwrap()
}

fn put(volume: &mut Volume, text: &str, granules: usize) -> Dec {
    volume.write_file(name(text), &vec![text.as_bytes()[0]; granules * GRANULE]).unwrap()
}

fn granules(volume: &Volume, dec: Dec) -> Vec<u16> {
    volume.chain(dec).granules(volume.geometry()).map(|granule| granule.0).collect()
}

fn handle(volume: &Volume, dec: Dec) -> Handle {
    Handle::new(Fcb::open(Drive(0), dec, &volume.entry(dec).unwrap(), None, 0).unwrap())
}

/// A disk whose first free granules are 1, 3, 5 ... 11, and a file of six extents in them.
fn fragmented() -> (Volume, Dec) {
    let mut volume = disk();
    let slots: Vec<_> = (0..12).map(|n| put(&mut volume, &format!("P{n}"), 1)).collect();
    slots.iter().step_by(2).for_each(|&dec| volume.kill(dec).unwrap());
    let dec = put(&mut volume, "FRAG", 6);
    (volume, dec)
}

#[test]
fn the_hash_picks_the_entry_sector_and_a_full_one_passes_on() {
    let mut volume = disk();
    let names = (0..).map(|n| format!("N{n}")).filter(|text| name(text).hash_code() % 8 == 7);
    let slots: Vec<_> = names.take(9).map(|text| put(&mut volume, &text, 0).0).collect();
    assert_eq!(slots, [0x07, 0x27, 0x47, 0x67, 0x87, 0xA7, 0xC7, 0xE7, 0x20]);
}

#[test]
fn a_file_grows_from_its_last_granule_before_it_wraps() {
    let mut volume = disk();
    let (first, second) = (put(&mut volume, "A", 2), put(&mut volume, "B", 1));
    put(&mut volume, "C", 1);
    volume.kill(first).unwrap();
    put(&mut volume, "B", 3);
    assert_eq!(granules(&volume, second), [3, 5, 6]);
}

#[test]
fn an_open_file_holds_three_spare_granules_until_it_is_closed() {
    let mut volume = disk();
    let dec = put(&mut volume, "A", 0);
    let mut handle = handle(&volume, dec);
    File::new(&mut volume, &mut handle).write_byte(1).unwrap();
    assert_eq!(granules(&volume, dec), [1, 2, 3, 4]);
    File::new(&mut volume, &mut handle).close().unwrap();
    assert_eq!(granules(&volume, dec), [1]);
}

#[test]
fn a_fifth_extent_takes_an_extension_and_shrinking_gives_it_back() {
    let (mut volume, dec) = fragmented();
    assert_eq!(granules(&volume, dec), [1, 3, 5, 7, 9, 11]);
    let (slot, extension) = volume.chain(dec).entries[1];
    assert_eq!(
        (extension.previous(), volume.hit().unwrap()[slot]),
        (dec, name("FRAG").hash_code())
    );
    put(&mut volume, "FRAG", 4);
    assert_eq!((volume.entry(dec).unwrap().next(), volume.hit().unwrap()[slot]), (None, 0));
    assert!(!volume.entry(slot).unwrap().has(Attribute::InUse));
}

#[test]
fn an_extent_holds_at_most_32_granules_and_steps_over_the_directory() {
    let mut volume = disk();
    let dec = put(&mut volume, "BIG", 40);
    let extents: Vec<_> =
        volume.chain(dec).extents().map(|it| (it.lump.0, it.index, it.count)).collect();
    assert_eq!(extents, [(0, 1, 32), (16, 1, 1), (18, 0, 7)]);
}

#[test]
fn a_locked_out_granule_is_passed_over() {
    let mut volume = disk();
    let mut gat = volume.gat().unwrap();
    gat.set_taken(Granule(2), true);
    gat.set_locked_out(Granule(2), true);
    volume.write_gat(&gat).unwrap();
    let dec = put(&mut volume, "A", 2);
    assert_eq!(granules(&volume, dec), [1, 3]);
}

#[test]
fn a_live_files_granule_is_never_allocated_whatever_the_gat_says() {
    let mut volume = disk();
    let victim = put(&mut volume, "VICTIM", 2);
    let mut gat = volume.gat().unwrap();
    gat.set_taken(Granule(2), false);
    volume.write_gat(&gat).unwrap();
    assert_eq!(volume.write_file(name("NEW"), b"x"), Err(DosError::BAD_DIRECTORY_DATA));
    assert!(
        volume.take_explanation().unwrap().contains("granule 2 as free, but it belongs to VICTIM")
    );
    assert_eq!(volume.read_file(victim).bytes, [b'V'; 2 * GRANULE]);
}

#[test]
fn a_live_files_slot_is_never_reused_whatever_the_hit_says() {
    let mut volume = disk();
    let victim = put(&mut volume, "VICTIM", 1);
    let mut hit = volume.hit().unwrap();
    hit[victim] = 0;
    volume.write_hit(&hit).unwrap();
    let entry = Entry::primary(name("VICTIM"), Password::BLANK, 0);
    assert_eq!(volume.add_file(&entry), Err(DosError::BAD_DIRECTORY_DATA));
    assert_eq!(volume.read_file(victim).bytes.len(), GRANULE);
}

#[test]
fn looping_extensions_are_an_error_and_not_a_hang() {
    let (mut volume, dec) = fragmented();
    let (slot, mut extension) = volume.chain(dec).entries[1];
    (0..4).for_each(|index| {
        extension.set_extent(index, Some(Extent { lump: Lump(20), index: 0, count: 1 }))
    });
    extension.set_next(Some(slot));
    volume.write_entry(slot, &extension).unwrap();
    assert_eq!(volume.chain(dec).fault, Some(ChainFault::Loop(slot)));
    assert_eq!(volume.kill(dec), Err(DosError::BAD_DIRECTORY_DATA));
}

#[test]
fn an_extent_past_the_disk_is_damage() {
    let mut volume = disk();
    let dec = put(&mut volume, "A", 1);
    let mut entry = volume.entry(dec).unwrap();
    entry.set_extent(0, Some(Extent { lump: Lump(200), index: 0, count: 1 }));
    volume.write_entry(dec, &entry).unwrap();
    assert!(matches!(
        volume.read_file(dec).damage[0],
        Damage::Sector { error: DosError::TRACK_TOO_HIGH, .. }
    ));
    let mut handle = handle(&volume, dec);
    assert_eq!(File::new(&mut volume, &mut handle).read_sector(), Err(DosError::TRACK_TOO_HIGH));
}

#[test]
fn extents_that_repeat_make_no_file_longer_than_the_disk() {
    let mut volume = disk();
    let dec = put(&mut volume, "A", 1);
    let mut entry = volume.entry(dec).unwrap();
    (0..4).for_each(|index| {
        entry.set_extent(index, Some(Extent { lump: Lump(0), index: 0, count: 32 }))
    });
    entry.set_size(128 * GRANULE as u32);
    volume.write_entry(dec, &entry).unwrap();
    let contents = volume.read_file(dec);
    assert_eq!(contents.bytes.len(), 350 * 256);
    assert!(matches!(contents.damage[..], [Damage::Short { .. }]));
}

#[test]
fn a_read_only_volume_refuses_every_change() {
    let mut volume = disk();
    let dec = put(&mut volume, "A", 1);
    let before = volume.image().to_bytes();
    volume.set_read_only(true);
    for outcome in [
        volume.write_file(name("A"), b"x").map(drop),
        volume.write_file(name("B"), b"x").map(drop),
        volume.rename(dec, name("C")),
        volume.kill(dec),
    ] {
        assert_eq!(outcome, Err(DosError::WRITE_PROTECTED));
    }
    assert!(volume.image().to_bytes() == before);
}

#[test]
fn an_undefined_flag_or_a_short_block_past_its_first_extent_is_bad_fcb_data() {
    let geometry = Geometry::standard(Density::Double, 40);
    let mut volume =
        Volume::format(Image::blank(Container::Jv3), geometry, Model::Three, &Label::default())
            .unwrap();
    let dec = volume.write_file(FileName::parse("A").unwrap(), &[1; 33 * 1280]).unwrap();
    let mut read = |sector: u32, poke: fn(&mut Fcb)| {
        let mut handle = Handle::new(volume.open(Drive(0), dec, None, 0).unwrap());
        poke(&mut handle.fcb);
        let mut file = File::new(&mut volume, &mut handle);
        file.go_to(sector << 8).and_then(|()| file.read_sector())
    };
    let short = |fcb: &mut Fcb| fcb.set(newdos_fs::FcbFlag::Long, false);
    assert_eq!(read(0, |fcb| fcb.0[0] |= 0x04), Err(DosError::BAD_FCB_DATA));
    assert_eq!((read(159, short), read(160, short)), (Ok(()), Err(DosError::BAD_FCB_DATA)));
    assert_eq!(read(160, |_| ()), Ok(()));
}

#[test]
fn the_volume_knows_the_sector_that_a_file_last_moved() {
    let mut volume = disk();
    assert_eq!(volume.last_transfer(), None);
    volume.write_file(FileName::parse("A").unwrap(), &[1; 600]).unwrap();
    assert_eq!(volume.last_transfer(), Some(newdos_fs::RelativeSector(7)));
}
