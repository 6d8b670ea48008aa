//! Whether the files bear a geometry out. A directory can be found through a geometry that misplaces all else.

use std::fmt;

use super::check::lies_on_disk;
use crate::{Attribute, Dec, FileName, SECTOR_SIZE, Volume};

/// The files speak against the geometry that they were read with. It displays as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Doubt {
    /// The files that make no sense as they are read.
    pub senseless: Vec<FileName>,
    /// How many files could be judged.
    pub judged: usize,
}

impl fmt::Display for Doubt {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.senseless.iter().take(3).map(FileName::to_string).collect();
        write!(
            out,
            "the files do not bear the geometry out: {} of the {} that can be judged make no sense (such as {}), \
             so any file may be wrong",
            self.senseless.len(),
            self.judged,
            names.join(", ")
        )
    }
}

/// Doubts the geometry if most of the files that can be judged make no sense, and at least two.
///
/// A file makes no sense if its extents do not lie on the disk, or if `is_whole` says so of its name and bytes.
/// That gives `None` for a file that has no structure to judge by. Files with lost sectors have no say.
pub fn doubt(volume: &Volume, is_whole: impl Fn(FileName, &[u8]) -> Option<bool>) -> Option<Doubt> {
    let verdict = |dec: Dec, name| {
        if !volume.chain(dec).extents().all(|extent| lies_on_disk(extent, volume.geometry())) {
            return Some(false);
        }
        let contents = volume.read_file(dec);
        is_whole(name, &contents.bytes).filter(|_| contents.damage.is_empty())
    };
    let witnesses = volume.files().filter(|(_, entry)| {
        entry.is_named_file()
            && !entry.has(Attribute::System)
            && entry.size() as usize > SECTOR_SIZE
    });
    let verdicts: Vec<_> = witnesses
        .filter_map(|(dec, entry)| Some((entry.name(), verdict(dec, entry.name())?)))
        .collect();
    let senseless: Vec<_> =
        verdicts.iter().filter(|(_, whole)| !whole).map(|&(name, _)| name).collect();
    (senseless.len() >= 2 && 2 * senseless.len() > verdicts.len())
        .then_some(Doubt { senseless, judged: verdicts.len() })
}
