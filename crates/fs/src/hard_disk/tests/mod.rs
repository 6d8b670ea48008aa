//! Disks divided as the real drivers divide them. The layouts and the quoted bytes are those of runs of RSFORM under
//! LDOS 5.3.1, and of FORMAT under NEWDOS/80 2.5.

mod damage;
mod random;

use newdos_image::{HardDisk, Region, Shape};

use super::*;
use crate::format::Label;
use crate::{FileName, Lump, System, Volume, audit};

/// A volume to be made.
#[derive(Clone, Copy, Debug)]
struct Plan {
    heads: (u8, u8),
    skipped: u32,
    geometry: Geometry,
}

/// `heads` is the first and the number; `granules` is their sectors and how many make a lump.
fn ldos(heads: (u8, u8), first_cylinder: u32, lumps: u16, granules: (u8, u8)) -> Plan {
    let lump = u16::from(granules.0) * u16::from(granules.1);
    let geometry = Geometry {
        system: System::Ldos,
        sectors_per_granule: granules.0,
        granules_per_lump: granules.1,
        directory_lump: Lump((lumps / 2) as u8),
        directory_sectors: lump.min(34) as u8,
        ..Geometry::hard_disk(lumps * lump)
    };
    Plan { heads, skipped: first_cylinder * 32 * u32::from(heads.1), geometry }
}

/// The last eight values of an HDS parameter, less the sectors per track and the step rate.
fn newdos(heads: (u8, u8), skipped: u32, sectors: u16, [spg, gpl, ddsl, ddsa]: [u8; 4]) -> Plan {
    let geometry = Geometry {
        sectors_per_granule: spg,
        granules_per_lump: gpl,
        directory_lump: Lump(ddsl),
        directory_sectors: ddsa,
        ..Geometry::hard_disk(sectors)
    };
    Plan { heads, skipped, geometry }
}

impl Plan {
    fn region(&self, shape: Shape) -> Region {
        let ((first_head, heads), sectors) = (self.heads, self.geometry.sectors() as u16);
        Region { shape, first_head, heads, skipped: self.skipped, sectors }
    }
}

fn file_name() -> FileName {
    FileName::parse("DATA/TXT").unwrap()
}

/// Longer than a lump, so that it is misread through wrong heads.
fn contents(number: usize) -> Vec<u8> {
    (0..70_000).map(|at: usize| (at / 256 + at * (number + 1)) as u8).collect()
}

/// A disk with empty volumes named V0, V1 and so on.
fn empty_disk(heads: u8, plans: &[Plan]) -> HardDisk {
    let mut disk = HardDisk::blank(heads);
    for (number, plan) in plans.iter().enumerate() {
        let name = *format!("V{number:<7}").as_bytes().first_chunk().unwrap();
        let region = plan.region(disk.shape());
        format(&mut disk, region, &plan.geometry, &Label { name, ..Label::default() }).unwrap();
    }
    disk
}

/// As [`empty_disk`], with a file on each volume.
fn disk(heads: u8, plans: &[Plan]) -> HardDisk {
    let mut disk = empty_disk(heads, plans);
    for (number, plan) in plans.iter().enumerate() {
        let mut volume = Volume::new(disk.volume(plan.region(disk.shape())), plan.geometry);
        volume.write_file(file_name(), &contents(number)).unwrap();
        disk.absorb(volume.image()).unwrap();
    }
    disk
}

fn edited(disk: &HardDisk, edit: impl FnOnce(&mut Vec<u8>)) -> HardDisk {
    let mut bytes = disk.to_bytes().unwrap();
    edit(&mut bytes);
    HardDisk::parse(bytes).unwrap()
}

/// The bytes of a volume's sector in the file of a disk with `heads`.
fn sector<'a>(file: &'a mut [u8], heads: u8, plan: &Plan, sector: u32) -> &'a mut [u8] {
    let at = plan.region(HardDisk::blank(heads).shape()).locate(sector) as usize;
    &mut file[256 + 256 * at..][..256]
}

fn gat<'a>(file: &'a mut [u8], heads: u8, plan: &Plan) -> &'a mut [u8] {
    sector(file, heads, plan, plan.geometry.directory().start.0)
}

/// Leaves in a GAT what LDOS 5.1 would.
fn make_old(gat: &mut [u8]) {
    (gat[0xCB], gat[0xCD]) = (0x51, gat[0xCD] & 0x27);
    gat[0xF5..].fill(b' ');
}

fn has_its_file(partition: &Partition, number: usize) -> bool {
    let volume = Volume::mount(partition.image()).unwrap();
    let (dec, _) = volume.files().find(|(_, entry)| entry.name() == file_name()).unwrap();
    let read = volume.read_file(dec);
    read.damage.is_empty() && read.bytes == contents(number)
}

/// The volumes are found as planned, sound and writable.
fn assert_found(disk: &HardDisk, plans: &[Plan]) {
    let found = volumes(disk);
    assert_eq!(found.len(), plans.len(), "{found:?}");
    for (number, plan) in plans.iter().enumerate() {
        let partition = choose(&found, Some(&format!("v{number}"))).unwrap();
        let region = plan.region(partition.region.shape);
        assert_eq!(
            (partition.region, partition.geometry, partition.doubt),
            (region, Some(plan.geometry), None)
        );
        let volume = Volume::mount(partition.image()).unwrap();
        assert_eq!((audit::check(&volume), volume.is_read_only()), (vec![], false));
        assert!(volume.files().count() == 2 || has_its_file(partition, number), "{plan:?}");
    }
}

fn by_heads() -> [Plan; 4] {
    [0, 1, 2, 3].map(|head| ldos((head, 1), 0, 60, (4, 8)))
}

fn by_cylinders() -> [Plan; 3] {
    [0, 1, 2].map(|number| ldos((0, 6), 40 * number, 40, (32, 6)))
}

/// Two of these have lumps of two cylinders.
fn by_both() -> [Plan; 4] {
    [
        ldos((0, 6), 0, 40, (32, 6)),
        ldos((0, 2), 40, 41, (16, 8)),
        ldos((2, 3), 40, 50, (16, 6)),
        ldos((5, 1), 40, 44, (8, 8)),
    ]
}

/// Two of these begin in the middle of a track, and one so near its end that sector 2 is on the next cylinder.
fn newdos_sections() -> [Plan; 4] {
    [
        newdos((0, 2), 0, 2000, [5, 8, 3, 33]),
        newdos((0, 2), 2000, 1071, [7, 7, 2, 12]),
        newdos((0, 2), 3071, 1500, [5, 2, 17, 10]),
        newdos((2, 3), 96, 4000, [43, 4, 2, 10]),
    ]
}

#[test]
fn every_division_is_found_whether_its_volumes_are_empty_or_not() {
    let largest_lumps = [0, 4].map(|head| ldos((head, 4), 0, 36, (32, 8)));
    let mixed = [newdos((0, 1), 0, 1280, [5, 8, 4, 33]), ldos((1, 2), 0, 40, (16, 4))];
    let disks: [(u8, &[Plan]); 6] = [
        (4, &by_heads()),
        (6, &by_cylinders()),
        (6, &by_both()),
        (6, &newdos_sections()),
        (8, &largest_lumps),
        (8, &mixed),
    ];
    for (heads, plans) in disks {
        assert_found(&empty_disk(heads, plans), plans);
        assert_found(&disk(heads, plans), plans);
    }
}

#[test]
fn volumes_record_themselves_in_the_real_formatters_bytes() {
    let (doubled, odd) =
        (ldos((0, 2), 140, 153, (16, 8)), newdos((2, 3), 70, 29000, [43, 4, 2, 10]));
    let mut file = empty_disk(6, &[doubled, odd]).to_bytes().unwrap();
    let gat = &file[256 + 256 * 292 * 6 * 32..][..256];
    assert_eq!(gat[0xCB..0xCE], [0x53, 0x76, 0xAB]);
    assert_eq!(gat[0xFB..], [0x46, 0x98, 0x3F, 0x6F, 0x4C]);
    assert_eq!(file[256 + 256 * 134..][..3], [0x00, 0xFE, 0x02]);
    let table = sector(&mut file, 6, &odd, 2);
    assert_eq!(table[..12], *b"\x02\xA9\x1C\x2B\x20\x04\x12\x00\x02\x0A\x48\x71");
    assert_eq!(table[0xB2..0xB5], [0x46, 0, 0]);
}

#[test]
fn an_ldos_too_old_to_record_its_drive_is_found_by_its_files_or_its_neighbours() {
    let plans =
        [ldos((0, 2), 0, 40, (16, 4)), ldos((2, 1), 0, 40, (16, 4)), ldos((3, 1), 0, 40, (16, 2))];
    for disk in [empty_disk(4, &plans), disk(4, &plans)] {
        let old = edited(&disk, |file| plans.iter().for_each(|plan| make_old(gat(file, 4, plan))));
        assert_found(&old, &plans);
    }
}

#[test]
fn an_empty_volume_that_could_have_other_heads_is_only_read() {
    let plan = ldos((0, 2), 0, 40, (16, 4));
    let old = |disk: HardDisk| edited(&disk, |file| make_old(gat(file, 8, &plan)));
    assert_found(&old(disk(8, &[plan])), &[plan]);
    let found = volumes(&old(empty_disk(8, &[plan])));
    assert_eq!(found.len(), 1);
    assert!(found[0].doubt == Some(Doubt::Extent) && found[0].image().is_write_protected());
}

#[test]
fn the_header_may_be_wrong_about_cylinders_and_heads() {
    for (heads, plans) in [(4, by_heads()), (6, by_both()), (6, newdos_sections())] {
        let disk = disk(heads, &plans);
        for (at, value) in [(28, 3), (29, 0), (29, 64), (29, 7), (2, 0x11), (26, heads)] {
            assert_found(&edited(&disk, |file| file[at] = value), &plans);
        }
    }
}

#[test]
fn a_disk_image_kept_as_a_file_is_no_volume() {
    let (outer, inner) = (ldos((0, 1), 0, 100, (32, 1)), ldos((0, 1), 0, 36, (4, 8)));
    let mut disk = empty_disk(1, &[outer]);
    let mut volume = Volume::mount(volumes(&disk)[0].image()).unwrap();
    volume.write_file(file_name(), &empty_disk(1, &[inner]).to_bytes().unwrap()[256..]).unwrap();
    disk.absorb(volume.image()).unwrap();
    assert_eq!(volumes(&disk).len(), 1);
}

#[test]
fn a_volume_is_chosen_by_name_or_number() {
    let plans = by_heads();
    let disk = edited(&empty_disk(4, &plans), |file| gat(file, 4, &plans[3])[0xD1] = b'2');
    let found = volumes(&disk);
    let chosen = |wanted| choose(&found, wanted).map(|it| it.number).map_err(|why| why.to_string());
    assert_eq!((chosen(Some("v1")), chosen(Some("3"))), (Ok(1), Ok(3)));
    for wanted in [None, Some("4"), Some("V2")] {
        assert!(chosen(wanted).unwrap_err().ends_with("0 V0, 1 V1, 2 V2, 3 V2"));
    }
    assert!(choose(&found[..1], None).is_ok());
    assert_eq!(choose(&volumes(&HardDisk::blank(4)), None).err(), Some(ChoiceError::NoVolumes));
}
