//! Putting a machine together from the command line.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use chrono::{Datelike, Local, Timelike};
use newdos_dos::{DateTime, Dos, Drives, HostDisk, MountError};
use newdos_fs::{Drive, Model};
use newdos_machine::{Console, Machine, Rom, can_boot};

use super::args::MachineArgs;
use super::printer::Paper;
use super::stream::Stream;
use crate::failure::{Failure, Outcome};
use crate::terminal::{self, Terminal};

/// Mounts `paths` in drives 0 and up.
pub(super) fn drives(paths: &[PathBuf], args: &MachineArgs) -> Outcome<Drives> {
    if paths.len() > Drives::COUNT {
        return Err(Failure::Usage("there are only four drives, 0 to 3".to_owned()));
    }
    if let Some((drive, _)) = args.pdrive.iter().find(|(drive, _)| *drive >= paths.len()) {
        return Err(Failure::Usage(format!("--pdrive is for drive {drive}, which has no disk")));
    }
    let mut disks: Vec<_> = paths.iter().map(|path| HostDisk::new(path)).collect();
    for (drive, fields) in &args.pdrive {
        disks[*drive].pdrive = Some(fields.clone());
    }
    if let Some(volume) = &args.volume {
        let disk = disks.iter_mut().find(|disk| !disk.path.is_dir() && disk.volume.is_none());
        let no_disk =
            || Failure::Usage("--volume needs a hard disk or an archive as a DRIVE".to_owned());
        disk.ok_or_else(no_disk)?.volume = Some(volume.clone());
    }
    let mut drives = Drives::new(args.read_only);
    drives.set_unpacker(|path, volume| {
        newdos_toolbox::host::unpack(path, volume).map_err(|error| error.cause().to_owned())
    });
    drives.mount_all(&disks).map_err(|(index, error)| match error {
        MountError::Pdrive(_) => Failure::Usage(format!("--pdrive: {error}")),
        _ => Failure::at(&paths[index], error),
    })?;
    if let Some(printer) = &args.printer
        && let Ok(printer) = fs::canonicalize(printer)
        && disks.iter().any(|disk| fs::canonicalize(&disk.path).is_ok_and(|path| path == printer))
    {
        return Err(Failure::at(&printer, "is a mounted disk, so it cannot be the printer"));
    }
    Ok(drives)
}

/// A machine around `drives`, or around the built-in disk if there are none. Its model is the
/// `likely` one unless `args` name another. It takes over the terminal if there is one and `may_be_live`.
pub(super) fn machine(
    mut drives: Drives,
    args: &MachineArgs,
    likely: Option<Model>,
    may_be_live: bool,
) -> Outcome<Machine> {
    let (model, rom) = model_and_rom(likely.unwrap_or_else(|| drives.likely_model()), args)?;
    if drives.label(Drive(0)).is_none() {
        drives.insert_built_in(model);
    }
    let open_paper = |path: &Path| Paper::open(path).map_err(|error| Failure::at(path, error));
    let paper = args.printer.as_deref().map(open_paper).transpose()?;
    let console = console(args, may_be_live)
        .map_err(|error| Failure::Failed(format!("cannot set up the console: {error}")))?;

    let mut machine = Machine::new(Dos::new(model, drives, now()), console);
    if let Some((path, rom)) = rom {
        machine.set_rom(rom).map_err(|error| Failure::at(&path, error))?;
    }
    if let Some(paper) = paper {
        machine.set_printer(Box::new(paper));
    }
    if args.trace {
        machine.set_trace(Box::new(io::stderr()));
    }
    if let Some(cycles) = args.max_cycles {
        machine.set_max_cycles(cycles);
    }
    Ok(machine)
}

fn console(args: &MachineArgs, may_be_live: bool) -> io::Result<Box<dyn Console>> {
    let trace_needs_terminal = args.trace && io::stderr().is_terminal();
    Ok(if may_be_live && !trace_needs_terminal && terminal::is_available() {
        Box::new(Terminal::open(&args.terminal)?)
    } else {
        Box::new(Stream::open()?)
    })
}

/// `--rom` decides the model. A ROM from the environment is there for every run, so it does not:
/// it is used when it suits.
fn model_and_rom(likely: Model, args: &MachineArgs) -> Outcome<(Model, Option<(PathBuf, Rom)>)> {
    let read = |path: PathBuf| {
        let bytes = read_at_most(&path, Rom::MAX_LEN, "a Model I or III ROM")?;
        Rom::new(bytes).map_err(|error| Failure::at(&path, error)).map(|rom| (path, rom))
    };
    if let Some((path, rom)) = args.rom.clone().map(read).transpose()? {
        return Ok((args.model.unwrap_or(rom.model()), Some((path, rom))));
    }
    let model = args.model.unwrap_or(likely);
    let from_variable = |name: &str| {
        let path = std::env::var_os(name).filter(|path| !path.is_empty());
        let blame = |failure| match failure {
            Failure::Failed(cause) => Failure::Failed(format!("{name}={cause}")),
            other => other,
        };
        path.map(PathBuf::from).map(read).transpose().map_err(blame)
    };
    Ok(match from_variable(&format!("NEWDOS_ROM{}", model.number()))? {
        Some(rom) => (model, Some(rom)),
        None => (model, from_variable("NEWDOS_ROM")?.filter(|(_, rom)| rom.model() == model)),
    })
}

/// The model that drive 0 would boot on: the one that it looks like, if it boots both.
pub(super) fn boot_model(drives: &Drives) -> Option<Model> {
    [drives.likely_model(), Model::Three, Model::One]
        .into_iter()
        .find(|&model| can_boot(drives, model))
}

/// Reads an ordinary file that is to be `what`, and can be so only within `limit` bytes.
pub(super) fn read_at_most(path: &Path, limit: usize, what: &str) -> Outcome<Vec<u8>> {
    let failed = |error| Failure::at(path, error);
    // Opening a named pipe would wait for a writer.
    if !fs::metadata(path).map_err(failed)?.is_file() {
        return Err(Failure::at(path, format_args!("not {what}: it is not an ordinary file")));
    }
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(limit as u64 + 1).read_to_end(&mut bytes))
        .map_err(failed)?;
    if bytes.len() > limit {
        return Err(Failure::at(path, format_args!("not {what}: it has more than {limit} bytes")));
    }
    Ok(bytes)
}

fn now() -> DateTime {
    let now = Local::now();
    DateTime {
        year: now.year().rem_euclid(100) as u8,
        month: now.month() as u8,
        day: now.day() as u8,
        hour: now.hour() as u8,
        minute: now.minute() as u8,
        second: now.second() as u8,
    }
}
