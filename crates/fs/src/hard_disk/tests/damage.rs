//! One damaged volume costs only itself.

use super::*;
use crate::detect::DetectError;

fn disks() -> [(u8, Vec<Plan>); 4] {
    [
        (4, by_heads().into()),
        (6, by_cylinders().into()),
        (6, by_both().into()),
        (6, newdos_sections().into()),
    ]
}

/// Whether every volume but `victim` is found with its file, and can be written.
fn others_are_whole(found: &[Partition], plans: &[Plan], victim: usize) -> bool {
    (0..plans.len()).filter(|&number| number != victim).all(|number| {
        let partition = choose(found, Some(&format!("V{number}")));
        partition.is_ok_and(|it| it.doubt.is_none() && has_its_file(it, number))
    })
}

#[test]
fn a_destroyed_directory_leaves_the_volume_listed_and_the_others_whole() {
    for (heads, plans) in disks() {
        let disk = disk(heads, &plans);
        for (victim, plan) in plans.iter().enumerate() {
            let directory = plan.geometry.directory();
            let found = volumes(&edited(&disk, |file| {
                (directory.start.0..directory.end.0)
                    .for_each(|at| sector(file, heads, plan, at).fill(0xE5));
            }));
            assert_eq!(found.len(), plans.len(), "{plan:?}");
            assert!(others_are_whole(&found, &plans, victim), "{plan:?}");
            let damaged = found.iter().find(|it| it.geometry.is_none()).unwrap();
            let planned = plan.region(disk.shape());
            assert_eq!(Region { sectors: planned.sectors, ..damaged.region }, planned);
            assert_eq!(Volume::mount(damaged.image()).err(), Some(DetectError::DirectoryDestroyed));
            assert!(guess(&damaged.image()).is_some() && damaged.image().is_write_protected());
        }
    }
}

#[test]
fn any_one_of_a_volumes_structures_may_be_lost() {
    for (heads, plans) in disks() {
        let (disk, plan) = (disk(heads, &plans), &plans[1]);
        let directory = plan.geometry.directory().start.0;
        for lost in [0, 2, directory, directory + 1, directory + 3] {
            let found = volumes(&edited(&disk, |file| sector(file, heads, plan, lost).fill(0)));
            let start = plan.region(disk.shape()).locate(0);
            let victim = found.iter().find(|it| it.region.locate(0) == start);
            assert!(victim.is_some_and(|it| has_its_file(it, 1)), "{plan:?} {lost}");
            assert!(others_are_whole(&found, &plans, 1), "{plan:?} {lost}");
        }
    }
}

#[test]
fn a_newdos_volume_of_no_recorded_size_is_only_read() {
    let plan = newdos((1, 2), 0, 3000, [9, 4, 20, 15]);
    let found = volumes(&edited(&disk(4, &[plan]), |file| sector(file, 4, &plan, 2).fill(0)));
    assert!(has_its_file(&found[0], 0) && found[0].doubt == Some(Doubt::Extent));
    assert_eq!(found[0].geometry.map(|it| it.granules()), Some(plan.geometry.granules()));
}

#[test]
fn of_two_entries_for_a_volume_the_one_that_fits_its_gat_counts() {
    let plan = newdos((0, 1), 0, 4000, [5, 8, 4, 33]);
    let disk = edited(&disk(1, &[plan]), |file| {
        let table = sector(file, 1, &plan, 2);
        table.copy_within(..16, 16);
        table[11] = 4;
    });
    assert_found(&disk, &[plan]);
}

#[test]
fn a_file_cut_within_data_has_missing_sectors_and_does_not_grow() {
    let plans = [ldos((0, 1), 0, 40, (4, 8)), newdos((1, 1), 0, 3200, [5, 8, 17, 10])];
    let mut whole = disk(2, &plans);
    let mut volume = Volume::mount(volumes(&whole)[1].image()).unwrap();
    let late = volume.write_file(FileName::parse("LATE").unwrap(), &[7; 300_000]).unwrap();
    whole.absorb(volume.image()).unwrap();

    let found = volumes(&edited(&whole, |file| file.truncate(file.len() - 100)));
    let mut volume = Volume::mount(found[1].image()).unwrap();
    assert_eq!(volume.read_file(late).damage.len(), 1);
    assert!(volume.write_file(FileName::parse("MORE").unwrap(), b"more").is_err());
    assert!(has_its_file(&found[0], 0) && has_its_file(&found[1], 1));
}

#[test]
fn volumes_that_overlap_are_only_read() {
    let plans =
        [ldos((0, 1), 4, 40, (4, 8)), ldos((1, 1), 0, 60, (4, 8)), ldos((2, 1), 0, 40, (4, 8))];
    let wide = ldos((0, 2), 2, 36, (8, 8));
    let doubts = |plans: &[Plan]| -> Vec<_> {
        volumes(&empty_disk(3, plans)).iter().map(|it| it.doubt).collect()
    };
    assert_eq!(doubts(&plans), [None; 3]);
    assert_eq!(
        doubts(&[plans[1], plans[2], wide]),
        [Some(Doubt::Overlap), None, Some(Doubt::Overlap)]
    );
}

#[test]
fn doubled_lumps_are_not_taken_for_more_heads_when_the_boot_sector_is_lost() {
    let plan = ldos((0, 2), 0, 41, (16, 8));
    let found = volumes(&edited(&disk(4, &[plan]), |file| sector(file, 4, &plan, 0).fill(0)));
    assert_eq!((found.len(), found[0].region), (1, plan.region(found[0].region.shape)));
}
