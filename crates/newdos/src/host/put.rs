//! `put`: host files to a disk.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::ValueHint;
use newdos_formats::{Content, TextError, basic, edtasm, host_text, text};
use newdos_fs::audit::{self, Usage};
use newdos_fs::{Dec, DosError, FileName, printable};
use newdos_image::HostFile;
use wildmatch::WildMatch;

use super::disk::{Disk, ImageArgs, is_structure};
use super::ls::Label;
use super::output::{Out, counted};
use super::pattern::{NAME_RULE, parse_name, structure_failure};
use crate::failure::{Failure, Outcome};

/// Four times the largest disk, which leaves room for text in UTF-32.
const LARGEST_SOURCE: usize = 8 << 20;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    image: ImageArgs,
    /// The host files; name.ext becomes NAME/EXT. With --as, - is standard input
    #[arg(value_name = "FILE", required = true, value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// The name on the disk, for a single file
    #[arg(long = "as", value_name = "NAME", value_parser = parse_name)]
    name: Option<FileName>,
    /// Turn host text into TRS-80 text
    #[arg(long, group = "form")]
    text: bool,
    /// Tokenise a BASIC listing
    #[arg(long, group = "form")]
    basic: bool,
    /// Turn assembler source into an EDTASM file
    #[arg(long, group = "form")]
    edtasm: bool,
    /// Replace files that are on the disk already
    #[arg(short, long)]
    force: bool,
}

pub(super) fn run(args: &Args, out: Out) -> Outcome {
    let sources: Vec<_> = args.files.iter().flat_map(|path| expand(path)).collect();
    if args.name.is_some() && sources.len() > 1 {
        return Err(Failure::Usage(format!(
            "--as names one file, but {} are given",
            sources.len()
        )));
    }
    args.image.edit(out, |disk| {
        let mut done: Vec<(FileName, &Path)> = Vec::new();
        let mut lines = Vec::new();
        for source in &sources {
            let bytes = read(source)?;
            let name = args.name.map_or_else(|| name_for(source), Ok)?;
            if let Some((_, earlier)) = done.iter().find(|(taken, _)| *taken == name) {
                return Err(Failure::at(
                    source,
                    format_args!("{} becomes {name} too", earlier.display()),
                ));
            }
            let bytes = encode(args, name, bytes).map_err(|error| Failure::at(source, error))?;
            store(disk, name, &bytes, args.force)?;
            done.push((name, source));
            lines.push(format!("wrote {name}, {}", counted(bytes.len(), "byte")));
        }
        Ok(lines)
    })
}

/// Expands wildcards in the last part of a path, which Windows shells leave to the program.
fn expand(path: &Path) -> Vec<PathBuf> {
    let pattern = path.file_name().map(|name| name.to_string_lossy()).unwrap_or_default();
    if !pattern.contains(['*', '?']) || path.exists() {
        return vec![path.to_owned()];
    }
    let pattern = WildMatch::new_case_insensitive(&pattern);
    let entries = fs::read_dir(path.with_file_name(".")).into_iter().flatten().flatten();
    let names = entries
        .map(|entry| entry.file_name())
        .filter(|name| pattern.matches(&name.to_string_lossy()));
    let mut found: Vec<_> =
        names.map(|name| path.with_file_name(name)).filter(|path| path.is_file()).collect();
    found.sort();
    if found.is_empty() { vec![path.to_owned()] } else { found }
}

fn name_for(source: &Path) -> Outcome<FileName> {
    let name = source.file_name().and_then(|name| FileName::parse(name.to_str()?));
    name.ok_or_else(|| {
        Failure::at(source, format_args!("give it a TRS-80 name with --as: {NAME_RULE}"))
    })
}

fn read(source: &Path) -> Outcome<Vec<u8>> {
    if source != Path::new("-") {
        let file =
            HostFile::open(source, LARGEST_SOURCE).map_err(|error| Failure::at(source, error))?;
        return Ok(file.contents().to_vec());
    }
    let mut bytes = Vec::new();
    match io::stdin().take(LARGEST_SOURCE as u64 + 1).read_to_end(&mut bytes) {
        Ok(..=LARGEST_SOURCE) => Ok(bytes),
        Ok(_) => Err(Failure::Failed("standard input: it is larger than any disk".into())),
        Err(error) => Err(Failure::Failed(format!("standard input: {error}"))),
    }
}

/// A file that is in the wanted form already goes on the disk as it is.
fn encode(args: &Args, name: FileName, bytes: Vec<u8>) -> Result<Vec<u8>, TextError> {
    let source = host_text::decode(&bytes);
    let is_already = |content| source.is_err() && Content::of(&bytes) == content;
    if args.text {
        text::encode(&source?)
    } else if args.basic && !is_already(Content::Basic) {
        basic::tokenise(&source?)
    } else if args.edtasm && !is_already(Content::Edtasm) {
        edtasm::encode(&printable(name.stem()), &source?)
    } else {
        Ok(bytes)
    }
}

fn store(disk: &mut Disk, name: FileName, bytes: &[u8], force: bool) -> Outcome {
    let namesake = disk.volume.files().filter(|(_, entry)| entry.name() == name).last();
    match namesake {
        Some((dec, _)) if is_structure(&disk.volume, dec) => {
            return Err(structure_failure(disk, name));
        }
        Some(_) if !force => {
            return Err(disk.file_failure(name, "is on the disk already; --force replaces it"));
        }
        Some((dec, _)) if !is_sound(disk, name, dec) => {
            return Err(disk.file_failure(name, "its entry is damaged, and writing might harm another file; run `newdos check --repair`"));
        }
        _ => {}
    }
    let free = Label::of(&disk.volume).free_bytes.unwrap_or(0);
    match disk.volume.write_file(name, bytes) {
        Ok(_) => Ok(()),
        Err(DosError::DISK_FULL) => {
            let cause = format!(
                "the disk is full: the file has {} bytes, and {free} are free",
                bytes.len()
            );
            Err(disk.file_failure(name, cause))
        }
        Err(error) => Err(disk.refusal(name, error)),
    }
}

/// Whether the DOS would find this very file, and its granules are its alone.
fn is_sound(disk: &Disk, name: FileName, dec: Dec) -> bool {
    let (volume, map) = (&disk.volume, audit::granule_map(&disk.volume));
    volume.find(name).is_ok_and(|(found, _)| found == dec)
        && volume
            .chain(dec)
            .granules(volume.geometry())
            .all(|at| map.get(usize::from(at.0)) == Some(&Usage::File(dec)))
}
