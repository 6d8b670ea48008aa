//! How each kind of file is run.

use newdos_formats::program::{Placement, Program};
use newdos_formats::{Content, basic};
use newdos_fs::Drive;
use newdos_toolbox::parse_name;

use crate::computer::Start;

/// How to run a file of the disk in `drive`, if it is a program.
///
/// Only a name that the DOS accepts is ever typed, so a disk cannot slip a command in.
pub(super) fn launch(name: &str, bytes: &[u8], drive: Drive, is_from_tape: bool) -> Option<Start> {
    let extension = name.split_once('/').map(|(_, extension)| extension);
    let is_typable = parse_name(name).is_ok();
    let command = |line: String| is_typable.then(|| Start::Command(line + "\r"));
    let spec = format!("{name}:{}", drive.0);
    let program = || Program::read(bytes, Placement::default()).ok();
    match (Content::of(bytes), extension) {
        (_, Some("SYS")) => None,
        (Content::LoadModule | Content::Basic, _) if is_from_tape => program().map(Start::Tape),
        // The DOS would look for NAME/CMD.
        (Content::LoadModule, None) => program().map(Start::Program),
        (Content::LoadModule, _) => command(spec),
        (Content::Basic, _) if basic::is_model4(bytes) => None,
        (Content::Basic, _) => command(format!("BASIC RUN\"{spec}\"")),
        (Content::Text, Some("JCL")) => command(format!("DO {spec}")),
        (Content::Text, _) if matches!(program(), Some(Program::Basic(_))) => {
            command(format!("BASIC RUN\"{spec}\""))
        }
        _ => None,
    }
}
