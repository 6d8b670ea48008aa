//! `rm`: deleting files.

use newdos_fs::audit::{self, Usage};
use newdos_fs::{Dec, DosError, Granule, Volume};

use super::disk::ImageArgs;
use super::output::Out;
use super::pattern::NamedFiles;
use crate::failure::Outcome;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    #[command(flatten)]
    files: NamedFiles,
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    args.image.edit(out, |disk| {
        let mut lines = Vec::new();
        for (dec, entry) in args.files.selection().to_change(disk)? {
            delete(&mut disk.volume, dec).map_err(|error| disk.refusal(entry.name(), error))?;
            lines.push(format!("deleted {}", entry.name()));
        }
        Ok(lines)
    })
}

/// As the DOS's KILL, except that a granule which another file shares stays taken.
fn delete(volume: &mut Volume, dec: Dec) -> Result<(), DosError> {
    let own: Vec<Granule> = volume.chain(dec).granules(volume.geometry()).collect();
    volume.kill(dec)?;
    let (map, mut gat) = (audit::granule_map(volume), volume.gat()?);
    for granule in own {
        gat.set_taken(granule, map.get(usize::from(granule.0)) != Some(&Usage::Free));
    }
    volume.write_gat(&gat)
}
