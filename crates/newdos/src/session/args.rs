//! The arguments of the prompt and of `newdos run`.

use std::path::PathBuf;

use newdos_fs::Model;

use crate::address::parse_address;
use crate::terminal;

#[derive(clap::Args)]
pub(crate) struct SessionArgs {
    /// Disk images, archives or host folders, for drives 0 to 3; with none, a built-in disk
    #[arg(value_name = "DRIVE")]
    pub(super) drives: Vec<PathBuf>,

    /// Run a DOS command, with no banner, prompt or echo; repeat it for more, up to the first error
    #[arg(short = 'c', long = "command", value_name = "COMMAND")]
    pub(super) commands: Vec<String>,

    /// Run drive 0's own boot sector, and so its own system or game, in place of the native DOS
    #[arg(long, requires = "drives", conflicts_with_all = ["commands", "no_auto"])]
    pub(super) boot: bool,

    /// Skip drive 0's AUTO command
    #[arg(long)]
    pub(super) no_auto: bool,

    #[command(flatten)]
    pub(super) machine: MachineArgs,
}

#[derive(clap::Args)]
pub(crate) struct RunArgs {
    /// A host file: a /CMD program, BASIC, Intel HEX, a .cas tape, or a binary with --org
    #[arg(value_name = "PROGRAM")]
    pub(super) program: PathBuf,

    /// The rest of the program's command line; put -- before any that begins with a hyphen
    #[arg(value_name = "ARG")]
    pub(super) arguments: Vec<String>,

    /// The file is a bare binary that loads here, as in 7000H, 0x7000 or 28672
    #[arg(long, value_name = "ADDRESS", value_parser = parse_address)]
    pub(super) org: Option<u16>,

    /// Where machine code starts [default: the file's own entry address, or its first byte]
    #[arg(long, value_name = "ADDRESS", value_parser = parse_address)]
    pub(super) entry: Option<u16>,

    /// A disk image or a host folder for the next of drives 1 to 3
    #[arg(long = "drive", value_name = "DRIVE")]
    pub(super) drives: Vec<PathBuf>,

    #[command(flatten)]
    pub(super) machine: MachineArgs,
}

/// What the prompt and `run` have in common.
#[derive(clap::Args)]
pub(super) struct MachineArgs {
    /// The TRS-80 model [default: that of --rom, or else what drive 0 looks like]
    #[arg(long, value_name = "1|3", value_parser = model)]
    pub(super) model: Option<Model>,

    /// Add what is printed to the end of this file
    #[arg(long, value_name = "FILE")]
    pub(super) printer: Option<PathBuf>,

    /// Write-protect every drive
    #[arg(long)]
    pub(super) read_only: bool,

    /// Overrule the detected geometry of drive N (default 0), as in '1:TC=40,GPL=2'; repeatable
    #[arg(long, value_name = "[N:]FIELDS", value_parser = pdrive)]
    pub(super) pdrive: Vec<(usize, String)>,

    /// The volume of a hard disk, or the disk of an archive, for the first DRIVE that is a file; DRIVE:NAME says the same
    #[arg(long, value_name = "NAME_OR_NUMBER")]
    pub(super) volume: Option<String>,

    /// A dump of your own ROM, to run in place of the native one [env: NEWDOS_ROM1, NEWDOS_ROM3, NEWDOS_ROM]
    #[arg(long, value_name = "FILE")]
    pub(super) rom: Option<PathBuf>,

    /// Log each DOS and ROM call that a program makes on standard error
    #[arg(long)]
    pub(super) trace: bool,

    /// Stop after this many Z80 cycles; a second of real time is about 2000000
    #[arg(long, value_name = "N")]
    pub(super) max_cycles: Option<u64>,

    /// Print the last 64x16 screen after the transcript
    #[arg(long)]
    pub(super) screen: bool,

    #[command(flatten)]
    pub(super) terminal: terminal::Options,
}

fn model(text: &str) -> Result<Model, &'static str> {
    match text.to_ascii_uppercase().as_str() {
        "1" | "I" => Ok(Model::One),
        "3" | "III" => Ok(Model::Three),
        _ => Err("the models are 1 and 3"),
    }
}

fn pdrive(text: &str) -> Result<(usize, String), &'static str> {
    let (drive, fields) = text.split_once(':').unwrap_or(("0", text));
    let drive = drive.trim().parse().ok().filter(|&drive| drive < newdos_dos::Drives::COUNT);
    Ok((drive.ok_or("the drives are 0 to 3")?, fields.to_owned()))
}
