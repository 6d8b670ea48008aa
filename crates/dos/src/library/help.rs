//! LIB and HELP.

use newdos_fs::DosError;

use super::{Kind, commands, find};
use crate::syntax::Args;
use crate::{Computer, Flow};

const NAMES_PER_LINE: usize = 8;

pub(super) fn lib(computer: &mut dyn Computer, _: &mut Args) -> Flow {
    show_names(computer, |kind| kind != Kind::Added)
}

pub(super) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    if args.at_end() {
        show_names(computer, |_| true)?;
        return computer.show_line("\rHELP,COMMAND explains one. A program runs by its name.\rA file is NAME[/EXT][.PASSWORD][:DRIVE].");
    }
    let command = find(computer.dos().model(), args).ok_or(DosError::BAD_PARAMETER)?;
    computer.show(command.help)
}

fn show_names(computer: &mut dyn Computer, wanted: impl Fn(Kind) -> bool) -> Flow {
    let listed = commands(computer.dos().model()).filter(|command| wanted(command.kind));
    let names: Vec<String> = listed.map(|command| format!("{:8}", command.name)).collect();
    names.chunks(NAMES_PER_LINE).try_for_each(|line| computer.show_line(line.concat().trim_end()))
}
