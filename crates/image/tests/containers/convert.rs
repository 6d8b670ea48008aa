use newdos_image::LossKind;

use super::*;

fn losses(image: &Image, container: Container) -> Vec<(LossKind, usize)> {
    image.convert(container).losses.iter().map(|loss| (loss.kind, loss.count)).collect()
}

/// A boot track, interleave, two sides, a directory mark, a bad CRC and a missing sector.
fn awkward() -> Image {
    let mut image = disk(Container::Jv3, Density::Double, 3, 2);
    image
        .format_track(0, 0, Density::Single, &track(0, 0, [0, 5, 1, 6, 2, 7, 3, 8, 4, 9]))
        .unwrap();
    image.format_track(2, 1, Density::Double, &track(2, 1, 1..18)).unwrap();
    image.write(at(1, 0, 0), Density::Double, &[1; 256], DataMark::F8).unwrap();
    edited(&image, |bytes| bytes[3 * 40 + 2] |= 0x08)
}

#[test]
fn the_full_containers_keep_everything_among_themselves() {
    let full = [Container::Jv3, Container::Dmk, Container::Hfe, Container::Imd];
    let original = awkward();
    for from in full {
        let source = original.convert(from).image;
        for to in full {
            let conversion = source.convert(to);
            assert_eq!(conversion.losses, [], "{from} to {to}");
            assert!(reparsed(&conversion.image).sectors().eq(original.sectors()), "{from} to {to}");
        }
    }
}

#[test]
fn bare_sectors_lose_what_is_not_data() {
    use LossKind::*;
    assert_eq!(
        losses(&awkward(), Container::Raw),
        [(Missing, 1), (CrcErrors, 1), (Marks, 1), (Order, 1)]
    );
    assert_eq!(losses(&awkward(), Container::Jv1), [(Sectors, 89), (Order, 1)]);
    let message = awkward().convert(Container::Raw).losses[0].to_string();
    assert_eq!(
        message,
        "1 missing sector would be filled with zeros and look sound (cylinder 2, side 1, sector 0)"
    );
}

#[test]
fn a_jv1_comes_back_byte_for_byte() {
    let original = disk(Container::Jv1, Density::Single, 19, 1);
    for container in [Container::Jv3, Container::Dmk, Container::Hfe, Container::Imd] {
        let expected =
            if container == Container::Imd { vec![(LossKind::MarkValues, 10)] } else { vec![] };
        assert_eq!(losses(&original, container), expected);
        assert!(
            reparsed(&original.convert(container).image).convert(Container::Jv1).image.as_bytes()
                == original.as_bytes()
        );
    }
}

#[test]
fn a_double_stepped_disk_is_closed_up_where_track_numbers_cannot_be_kept() {
    let mut image = Image::blank(Container::Dmk);
    (0..4)
        .for_each(|n| image.format_track(2 * n, 0, Density::Single, &track(n, 0, 0..10)).unwrap());
    assert_eq!(losses(&image, Container::Imd), []);
    assert_eq!(losses(&image, Container::Jv3), [(LossKind::DoubleStep, 3)]);
    assert_eq!(intact(&image.convert(Container::Jv3).image), 40);
}

#[test]
fn mixed_sizes_do_not_fit_imd() {
    let mut sectors = track(0, 0, 0..5);
    sectors[2].data.truncate(128);
    let mut image = Image::blank(Container::Dmk);
    image.format_track(0, 0, Density::Double, &sectors).unwrap();
    assert_eq!(
        (losses(&image, Container::Imd), losses(&image, Container::Jv3)),
        (vec![(LossKind::Sectors, 1)], vec![])
    );
}

#[test]
fn write_protection_is_kept() {
    let mut image = disk(Container::Jv3, Density::Double, 1, 1);
    image.protect();
    assert!(image.convert(Container::Dmk).image.is_write_protected());
}
