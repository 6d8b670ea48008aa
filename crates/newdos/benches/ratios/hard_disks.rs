//! A hard disk of 64 MB, listed and written.

use std::fs;
use std::path::Path;

use newdos_fs::format::Label;
use newdos_fs::{Geometry, Lump, Volume, hard_disk};
use newdos_image::{HardDisk, Region};

use crate::timing::{command, medians};
use crate::{NEWDOS, Outcome, disks, report};

const HEADS: u8 = 8;

/// The sectors under one head: 1,024 cylinders of 32.
const SECTORS: u16 = 32_768;

const IMAGE: &str = "disk.hdv";

/// A NEWDOS/80 2.5 volume on each head, as on FreHD's disk: `HD0` is small, and the rest of its head is unused.
fn write_disk(folder: &Path) -> Outcome {
    let mut bytes = HardDisk::blank(HEADS).to_bytes()?;
    // Filler, so that the file has no holes for a copy to pass over.
    bytes.resize(bytes.len() + usize::from(HEADS) * usize::from(SECTORS) * 256, 0xE5);
    let mut disk = HardDisk::parse(bytes)?;
    for first_head in 0..HEADS {
        let (sectors, sectors_per_granule) =
            if first_head == 0 { (4096, 5) } else { (SECTORS, 22) };
        let region = Region { shape: disk.shape(), first_head, heads: 1, skipped: 0, sectors };
        let geometry = Geometry {
            sectors_per_granule,
            granules_per_lump: 8,
            directory_lump: Lump(4),
            directory_sectors: 33,
            ..Geometry::hard_disk(sectors)
        };
        let name = [b'H', b'D', b'0' + first_head, b' ', b' ', b' ', b' ', b' '];
        hard_disk::format(&mut disk, region, &geometry, &Label { name, ..Label::default() })?;
        let mut volume = Volume::new(disk.volume(region), geometry);
        disks::fill(&mut volume, 5000)?;
        disk.absorb(volume.image())?;
    }
    Ok(fs::write(folder.join(IMAGE), disk.to_bytes()?)?)
}

pub(crate) fn run(folder: &Path) -> Outcome {
    write_disk(folder)?;
    let cat = |_| command(folder, "cat", [IMAGE]);
    let volume = |_| command(folder, NEWDOS, ["ls", IMAGE, "--volume", "HD7"]);
    report("ls of a volume / cat, 64 MB HDV", medians(200, volume, cat)?, "");
    let all = |_| command(folder, NEWDOS, ["ls", IMAGE]);
    report("ls of the volumes / cat, 64 MB HDV", medians(200, all, cat)?, "");

    const ROUNDS: usize = 20;
    (0..=ROUNDS).try_for_each(|round| fs::write(folder.join(format!("NEW{round}")), [7; 5000]))?;
    let put =
        |round| command(folder, NEWDOS, ["put", IMAGE, &format!("NEW{round}"), "--volume", "HD7"]);
    let copy = |_| command(folder, "sh", ["-c", &format!("cp {IMAGE} copy && sync copy")]);
    report("put / cp and sync, 64 MB HDV", medians(ROUNDS, put, copy)?, "");
    Ok(())
}
