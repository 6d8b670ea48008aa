//! A supposed directory: whether it is one, and how well a geometry fits it.

use newdos_image::{Region, SectorReader};

use crate::layout::VERSION;
use crate::{
    Attribute, Dec, Entry, Extent, Gat, Geometry, Hit, Lump, RelativeSector, SECTOR_SIZE,
    SectorData, printable,
};

/// The weight of something that no DOS would write. It outweighs any number of things that are only unusual, such as
/// a file with space to spare, which weigh 1.
pub(super) const IMPOSSIBLE: u32 = 1000;

pub(super) struct Directory {
    gat: SectorData,
    hit: Hit,
    /// The entries in use.
    entries: Vec<(Dec, Entry)>,
}

/// Whether a sector has a GAT's version and name. Formatters' fillers and text have not.
pub(super) fn is_gat(sector: &SectorData) -> bool {
    let gat = Gat::new(*sector, Geometry::hard_disk(0));
    let is_text = |bytes: &[u8]| bytes.iter().all(|byte| (b' '..=b'~').contains(byte));
    sector[VERSION] != 0 && is_text(&gat.name()) && !is_text(&sector[..VERSION])
}

impl Directory {
    /// Takes the sectors from the GAT on, or as many as there are.
    pub(super) fn new(bytes: &[u8]) -> Self {
        let sectors = bytes.as_chunks::<SECTOR_SIZE>().0;
        let table = |index: usize| sectors.get(index).copied().unwrap_or([0; SECTOR_SIZE]);
        let slots = sectors.iter().skip(2).zip(0..32).flat_map(|(sector, index)| {
            Dec::in_sector(index).zip(sector.as_chunks().0.iter().copied().map(Entry))
        });
        let entries = slots.filter(|(_, entry)| entry.has(Attribute::InUse)).collect();
        Self { gat: table(0), hit: Hit(table(1)), entries }
    }

    pub(super) fn of(reader: &SectorReader, region: &Region, geometry: &Geometry) -> Self {
        let sectors = geometry.directory();
        Self::new(&reader.sectors(region, sectors.start.0..sectors.end.0))
    }

    /// The GAT, unless it is destroyed.
    pub(super) fn gat(&self) -> Option<&SectorData> {
        Some(&self.gat).filter(|gat| is_gat(gat))
    }

    pub(super) fn name(&self) -> Option<String> {
        let name = printable(&Gat::new(*self.gat()?, Geometry::hard_disk(0)).name());
        Some(name.trim().to_owned()).filter(|name| !name.is_empty())
    }

    /// The entry of DIR/SYS, under whatever name, and the lump where it begins.
    pub(super) fn own_entry(&self) -> Option<(&Entry, Lump)> {
        let entry = self.entry(Dec::DIRECTORY)?;
        let first = entry.extents().next().filter(|first| first.index == 0)?;
        (entry.is_named_file() && entry.has(Attribute::System)).then_some((entry, first.lump))
    }

    /// Whether this is a directory, and one that belongs at `lump`. Any one of its structures may be lost.
    pub(super) fn is_at(&self, lump: Lump) -> bool {
        let hashed = |(dec, entry): &&(Dec, Entry)| self.hit[*dec] == entry.name().hash_code();
        let (files, confirmed) = (self.files().count(), self.files().filter(hashed).count());
        match self.own_entry() {
            Some((_, own)) => own == lump && (confirmed > 0 || self.gat().is_some()),
            None => 2 * confirmed > files && (confirmed > 1 || self.gat().is_some()),
        }
    }

    /// Every extent of every entry in use.
    pub(super) fn extents(&self) -> impl Iterator<Item = Extent> {
        self.entries.iter().flat_map(|(_, entry)| entry.extents())
    }

    /// The number of granules up to the last that an entry owns, of those that the GAT could describe.
    pub(super) fn granules_in_use(&self, geometry: &Geometry) -> u16 {
        let ends = self.extents().filter_map(|extent| extent.granules(geometry).next_back());
        ends.filter(|last| last.0 < geometry.granules()).map(|last| last.0 + 1).max().unwrap_or(0)
    }

    /// How much is at odds with the geometry's granules: the files' lengths, their extents, and the GAT's spare bits.
    pub(super) fn misfit(&self, geometry: &Geometry) -> u32 {
        let (size, lump) = (geometry.sectors_per_granule.max(1), geometry.granules_per_lump);
        // RSFORM gives BOOT/SYS more sectors than its granule has.
        let lengths = self.files().filter(|(dec, _)| *dec != Dec::BOOT).map(|(dec, entry)| {
            let has: u32 = self.chain(entry).map(|extent| u32::from(extent.count)).sum();
            let needs = u32::from(entry.sectors()).div_ceil(size.into());
            if has < needs { IMPOSSIBLE } else { u32::from(has > needs && *dec > Dec::DIRECTORY) }
        });
        let outside = self.extents().filter(|extent| extent.index >= lump).count() as u32;
        let spare = u8::MAX.checked_shl(lump.into()).unwrap_or(0);
        let frees_spare = self.gat().is_some_and(|gat| gat[0] & spare != spare);
        lengths.sum::<u32>() + IMPOSSIBLE * (outside + u32::from(frees_spare))
    }

    /// The sectors that hold the files' bytes.
    pub(super) fn written_sectors(
        &self,
        geometry: &Geometry,
    ) -> impl Iterator<Item = RelativeSector> {
        self.files().flat_map(move |(_, entry)| {
            let granules = self.chain(entry).flat_map(move |extent| extent.granules(geometry));
            granules.flat_map(|granule| geometry.sectors_of(granule)).take(entry.sectors().into())
        })
    }

    fn files(&self) -> impl Iterator<Item = &(Dec, Entry)> {
        self.entries.iter().filter(|(_, entry)| entry.is_named_file())
    }

    fn entry(&self, dec: Dec) -> Option<&Entry> {
        self.entries.iter().find(|(slot, _)| *slot == dec).map(|(_, entry)| entry)
    }

    /// A file's extents. A chain that loops is cut at the number of entries.
    fn chain<'a>(&'a self, primary: &'a Entry) -> impl Iterator<Item = Extent> {
        let entries = std::iter::successors(Some(primary), |entry| self.entry(entry.next()?));
        entries.take(self.entries.len()).flat_map(|entry| entry.extents())
    }
}
