//! The IBM track format, for the containers that keep whole tracks: fields, CRCs and gaps.

use crc::{CRC_16_IBM_3740, Crc, Table};

use super::codec::Place;
use crate::{DataMark, Density, ImageError, Sector, SectorId};

static CRC: Crc<u16, Table<16>> = Crc::<u16, Table<16>>::new(&CRC_16_IBM_3740);

/// The mark that begins an ID field: track, side, sector, length code and CRC.
pub(crate) const ID_MARK: u8 = 0xFE;

/// The length of an ID field with its mark and CRC.
pub(crate) const ID_FIELD: usize = 7;

/// In double density, three of these with a missing clock bit precede each mark.
pub(crate) const SYNC: u8 = 0xA1;

/// A controller gives up on a data mark that is not within this many bytes of its ID's mark.
pub(crate) const MARK_WINDOW: usize = 60;

/// One revolution of a 5-inch disk, in double-density bytes. A single-density byte takes the time of two.
pub(crate) const FIVE_INCH: usize = 6250;

/// One revolution of an 8-inch disk.
pub(crate) const EIGHT_INCH: usize = 10416;

/// The CRC that follows `mark` and `body`.
pub(crate) fn crc(density: Density, mark: u8, body: &[u8]) -> [u8; 2] {
    let mut digest = CRC.digest();
    if density == Density::Double {
        digest.update(&[SYNC; 3]);
    }
    digest.update(&[mark]);
    digest.update(body);
    digest.finalize().to_be_bytes()
}

/// Whether a field, from its mark to its CRC, is sound.
pub(crate) fn is_sound(density: Density, field: &[u8]) -> bool {
    matches!(field, [mark, body @ .., high, low] if crc(density, *mark, body) == [*high, *low])
}

/// A data field from its mark to its CRC.
pub(crate) fn data_field(density: Density, mark: DataMark, data: &[u8]) -> Vec<u8> {
    [&[mark.byte()], data, &crc(density, mark.byte(), data)].concat()
}

/// Reads the four bytes after an ID mark. Like the controller, it heeds only two bits of the length code.
pub(crate) fn sector_id(
    place: Place,
    density: Density,
    [track, side, sector, code]: [u8; 4],
) -> SectorId {
    SectorId { address: place.sector(sector), track, side, density, size: 128 << (code & 3) }
}

/// What sets a byte on a track apart from the same value in a sector's data.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Plain,
    Sync,
    IdMark,
    DataMark,
}

/// One byte of a track.
#[derive(Clone, Copy)]
pub(crate) struct Recorded {
    pub(crate) byte: u8,
    pub(crate) density: Density,
    pub(crate) role: Role,
}

/// The lengths, in bytes of its density, of what surrounds the fields.
struct Gaps {
    filler: u8,
    zeros: usize,
    syncs: usize,
    after_id: usize,
    /// The usual gap after a sector; a crowded track gets less.
    after_data: usize,
}

const fn gaps(density: Density) -> Gaps {
    match density {
        Density::Single => Gaps { filler: 0xFF, zeros: 6, syncs: 0, after_id: 11, after_data: 17 },
        Density::Double => Gaps { filler: 0x4E, zeros: 12, syncs: 3, after_id: 22, after_data: 24 },
    }
}

/// The byte that fills gaps.
pub(crate) const fn filler(density: Density) -> u8 {
    gaps(density).filler
}

/// How many double-density bytes pass the head in the time of one byte of `density`.
pub(crate) const fn width(density: Density) -> usize {
    match density {
        Density::Single => 2,
        Density::Double => 1,
    }
}

/// The gaps that give way on a crowded track, in double-density bytes. Those between a sector's ID and its data never
/// do: a controller counts them off when it writes.
#[derive(Clone, Copy)]
struct Spacing {
    after_index: usize,
    /// The zeros before an ID, in single and in double density.
    before_id: [usize; 2],
    /// The least after a sector that survives rewriting it.
    after_data: usize,
}

const USUAL: Spacing = Spacing { after_index: 32, before_id: [12, 12], after_data: 4 };

/// The least that a controller locks on to.
const TIGHT: Spacing = Spacing { after_index: 10, before_id: [8, 3], after_data: 2 };

/// The spacing with which `sectors` fit in `revolution`, and with all the time that is left after each sector.
fn spacing(sectors: &[Sector], revolution: usize) -> Option<Spacing> {
    [USUAL, TIGHT].into_iter().find_map(|least| {
        let needed = sectors.iter().map(|sector| {
            let Gaps { zeros, syncs, after_id, .. } = gaps(sector.id.density);
            let fields = zeros + 2 * syncs + ID_FIELD + after_id + 3 + sector.data.len();
            least.before_id[sector.id.density as usize] + fields * width(sector.id.density)
        });
        let spare = revolution.checked_sub(least.after_index + needed.sum::<usize>())?;
        let after_data = spare / (sectors.len() + 1);
        (after_data >= least.after_data).then_some(Spacing { after_data, ..least })
    })
}

/// Whether one revolution has room for `sectors`.
pub(crate) fn fits(sectors: &[Sector], revolution: usize) -> bool {
    spacing(sectors, revolution).is_some()
}

/// The first of `revolutions` that has room for `sectors`.
pub(crate) fn first_fit(sectors: &[Sector], revolutions: &[usize]) -> Result<usize, ImageError> {
    let fit = revolutions.iter().copied().find(|&revolution| fits(sectors, revolution));
    fit.ok_or(ImageError::ImpossibleTrack(
        "its sectors do not fit in one revolution of an 8-inch disk",
    ))
}

/// Every byte of a track that has `sectors` within `revolution`, as [`first_fit`] gave it, and gap up to `length`.
pub(crate) fn lay_out(sectors: &[Sector], revolution: usize, length: usize) -> Vec<Recorded> {
    let spacing = spacing(sectors, revolution).unwrap_or(TIGHT);
    let mut density = sectors.first().map_or(Density::Double, |sector| sector.id.density);
    let mut track = Recorder(Vec::with_capacity(length));
    track.repeat(density, Role::Plain, filler(density), spacing.after_index / width(density));
    for sector in sectors {
        let id = sector.id;
        density = id.density;
        let Gaps { filler, zeros, after_id, after_data, .. } = gaps(density);
        let id_bytes = [id.track, id.side, id.address.sector, id.size_code()];
        track.repeat(density, Role::Plain, 0, spacing.before_id[density as usize] / width(density));
        track.field(density, Role::IdMark, ID_MARK, &id_bytes, sector.id_crc_ok);
        track.repeat(density, Role::Plain, filler, after_id);
        track.repeat(density, Role::Plain, 0, zeros);
        track.field(density, Role::DataMark, sector.mark.byte(), &sector.data, sector.crc_ok);
        track.repeat(
            density,
            Role::Plain,
            filler,
            after_data.min(spacing.after_data / width(density)),
        );
    }
    let used: usize = track.0.iter().map(|recorded| width(recorded.density)).sum();
    track.repeat(
        density,
        Role::Plain,
        filler(density),
        length.saturating_sub(used).div_ceil(width(density)),
    );
    track.0
}

struct Recorder(Vec<Recorded>);

impl Recorder {
    fn repeat(&mut self, density: Density, role: Role, byte: u8, count: usize) {
        self.0.extend(std::iter::repeat_n(Recorded { byte, density, role }, count));
    }

    fn field(&mut self, density: Density, role: Role, mark: u8, body: &[u8], sound: bool) {
        self.repeat(density, Role::Sync, SYNC, gaps(density).syncs);
        self.repeat(density, role, mark, 1);
        let check = crc(density, mark, body).map(|byte| if sound { byte } else { !byte });
        self.0.extend(body.iter().chain(&check).map(|&byte| Recorded {
            byte,
            density,
            role: Role::Plain,
        }));
    }
}
