//! Hard disks: finding the volumes, then reading, checking and writing each.
//!
//! An input is the header's first 32 bytes, then sectors, each after its number in two bytes. The rest are zeros. So a
//! short input is a whole disk, and mutations fall on its structures.

use newdos_fs::format::Label;
use newdos_fs::{FileName, Geometry, Lump, System, Volume, audit, hard_disk};
use newdos_image::{HardDisk, Region};

const HEADER: usize = 32;
const SECTOR: usize = 256;

/// The most sectors of a disk, which keeps a run short.
const SECTORS: usize = 8192;

/// A NEWDOS/80 volume and an LDOS one, on a head each.
pub fn seeds() -> Vec<Vec<u8>> {
    let newdos = Geometry { directory_lump: Lump(2), ..Geometry::hard_disk(320) };
    let ldos = Geometry {
        system: System::Ldos,
        sectors_per_granule: 4,
        granules_per_lump: 8,
        directory_sectors: 32,
        ..newdos
    };
    let mut disk = HardDisk::blank(2);
    for (first_head, geometry) in [(0, newdos), (1, ldos)] {
        let region = Region { shape: disk.shape(), first_head, heads: 1, skipped: 0, sectors: 320 };
        hard_disk::format(&mut disk, region, &geometry, &Label::default()).unwrap();
    }
    let file = disk.to_bytes().unwrap();
    let sectors = (0_u16..).zip(file[SECTOR..].chunks(SECTOR));
    let mut seed = file[..HEADER].to_vec();
    for (number, sector) in sectors.filter(|(_, sector)| sector.iter().any(|&byte| byte != 0)) {
        seed.extend(number.to_le_bytes().iter().chain(sector));
    }
    vec![seed]
}

fn expand(bytes: &[u8]) -> Option<Vec<u8>> {
    let (header, records) = bytes.split_at_checked(HEADER)?;
    let mut file = header.to_vec();
    for record in records.chunks_exact(2 + SECTOR) {
        let at = SECTOR * (1 + usize::from(u16::from_le_bytes([record[0], record[1]])) % SECTORS);
        file.resize(file.len().max(at + SECTOR), 0);
        file[at..at + SECTOR].copy_from_slice(&record[2..]);
    }
    Some(file)
}

pub fn hard_disk(bytes: &[u8]) {
    let Some(Ok(disk)) = expand(bytes).map(HardDisk::parse) else { return };
    for partition in hard_disk::volumes(&disk).iter().take(4) {
        let Ok(mut volume) = Volume::mount(partition.image()) else { continue };
        assert_eq!(Some(*volume.geometry()), partition.geometry, "mounting found another geometry");
        volume.files().take(8).for_each(|(dec, _)| drop(volume.read_file(dec)));
        audit::check(&volume);
        let _ = volume.write_file(FileName::parse("NEW").unwrap(), &[1; 3000]);

        let mut changed = disk.clone();
        changed.absorb(volume.image()).unwrap();
        let (old, new) = (disk.reader(), changed.reader());
        let mut outside = (0..disk.sectors()).filter(|&at| !partition.region.contains(at));
        assert!(outside.all(|at| old.sector(at) == new.sector(at)), "a write left its volume");
    }
}
