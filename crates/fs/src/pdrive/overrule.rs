//! PDRIVE fields as someone types them on the host.

use super::field::{Field, Letters};
use super::shape::{self, DriveType, PdriveError};
use crate::{Geometry, Lump, Model};

/// Changes `base` by a text such as `TC=40,GPL=2`, in any letter case.
///
/// A whole PDRIVE command may be pasted: its name, drive numbers and final `A` are skipped. A TD that
/// changes the density or the sides brings its usual SPT, unless SPT is given too.
///
/// # Errors
/// Names the part that is not understood, or the field that makes the shape impossible.
pub fn overrule(base: &Geometry, text: &str) -> Result<Geometry, PdriveError> {
    if base.is_hard_disk() {
        return Err(PdriveError::HardDisk);
    }
    let settings = settings(text)?;
    let given =
        |field| settings.iter().rev().find(|setting| setting.0 == field).map(|setting| setting.1);
    let byte = |field| given(field).map(|value| value as u8);

    let mut geometry = *base;
    if let Some(code) = byte(Field::DriveType) {
        let drive = DriveType::from_code(code)?;
        if drive != DriveType::holding(base) {
            geometry.sectors_per_track = drive.most_sectors(Model::One);
        }
        drive.apply(&mut geometry);
    }
    geometry.tracks = byte(Field::Tracks).unwrap_or(geometry.tracks);
    geometry.sectors_per_track = byte(Field::SectorsPerTrack).unwrap_or(geometry.sectors_per_track);
    geometry.granules_per_lump = byte(Field::GranulesPerLump).unwrap_or(geometry.granules_per_lump);
    geometry.directory_lump = byte(Field::DirectoryLump).map_or(geometry.directory_lump, Lump);
    if let Some(granules) = byte(Field::DirectoryGranules) {
        geometry.directory_sectors = granules.saturating_mul(geometry.sectors_per_granule);
    }
    if let Some(letters) = given(Field::Interface) {
        shape::apply_letters(Letters(letters), &mut geometry);
    }
    if geometry.sides > 1 && geometry.sectors_per_track % 2 == 1 {
        return Err(PdriveError::bad(
            Field::SectorsPerTrack,
            "even on a two-sided disk: it counts both sides",
        ));
    }
    shape::check_shape(&geometry)?;
    Ok(geometry)
}

fn settings(text: &str) -> Result<Vec<(Field, u16)>, PdriveError> {
    let text = text.to_ascii_uppercase().split('=').map(str::trim).collect::<Vec<_>>().join("=");
    let mut words: Vec<&str> =
        text.split([',', ' ', '\t', '\r', '\n']).filter(|word| !word.is_empty()).collect();
    if words.first() == Some(&"PDRIVE") {
        words.retain(|&word| !matches!(word, "PDRIVE" | "A") && word.parse::<u8>().is_err());
    }
    words.into_iter().map(setting).collect()
}

fn setting(word: &str) -> Result<(Field, u16), PdriveError> {
    let unknown = || PdriveError::UnknownField(word.to_owned());
    let (keyword, text) = word.split_once('=').ok_or_else(unknown)?;
    let field =
        Field::ALL.into_iter().find(|field| field.keyword() == keyword).ok_or_else(unknown)?;
    let (value, expected) = match field {
        Field::Interface => {
            let known = !text.is_empty()
                && text.bytes().all(|letter| matches!(letter, b'A'..=b'E' | b'H'..=b'M'));
            (known.then(|| Letters::of(text).0), "letters from A to E and H to M")
        }
        Field::DriveType => match text.as_bytes() {
            [letter @ b'A'..=b'H'] => (Some(u16::from(letter - b'A')), ""),
            _ => (None, "a letter from A to H"),
        },
        _ => {
            let number = text
                .strip_suffix('H')
                .map_or_else(|| text.parse(), |hex| u8::from_str_radix(hex, 16));
            (number.ok().map(u16::from), "a number up to 255")
        }
    };
    value.map(|value| (field, value)).ok_or_else(|| PdriveError::bad(field, expected))
}

#[cfg(test)]
mod tests {
    use newdos_image::Density;

    use super::*;

    const BASE: Geometry = Geometry::standard(Density::Single, 35);

    #[test]
    fn fields_not_given_come_from_the_base() {
        assert_eq!(overrule(&BASE, ""), Ok(BASE));
        let expected = Geometry { tracks: 40, directory_sectors: 15, ..BASE };
        assert_eq!(overrule(&BASE, " tc = 28h, Ddga=3 "), Ok(expected));
    }

    #[test]
    fn a_pasted_command_is_understood() {
        let expected = Geometry {
            boot_track: true,
            first_track: 1,
            ..Geometry::standard(Density::Double, 39)
        };
        assert_eq!(overrule(&BASE, "PDRIVE 0,1,TI=CK,TD=E,TC=39,TSR=3,A"), Ok(expected));
    }

    #[test]
    fn errors_name_the_cause() {
        for (text, cause) in [
            ("TRACKS=40", "\"TRACKS=40\" is not FIELD=VALUE"),
            ("TC=300", "TC must be a number"),
            ("TD=Z", "TD must be a letter"),
            ("TI=Q", "TI must be letters"),
            ("GPL=9", "GPL must be from 1 to 8"),
            ("DDSL=35", "past the end"),
            ("TD=G,TC=80", "288 lumps"),
            ("TD=C,SPT=19", "SPT must be even"),
        ] {
            let message = overrule(&BASE, text).unwrap_err().to_string();
            assert!(message.contains(cause), "{text}: {message}");
        }
    }
}
