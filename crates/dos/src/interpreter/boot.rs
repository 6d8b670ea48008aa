//! Starting the DOS: the reset, the greeting and the AUTO command.

use newdos_fs::format::Flag;
use newdos_fs::{Drive, FileName, Model};

use crate::computer::CLEAR_SCREEN;
use crate::library::control::date_time::{self, Part};
use crate::resident::Target;
use crate::syntax::{Args, Origin};
use crate::{Computer, Device, Flow, HeldKey, LinePurpose};

/// The longest answer to DATE? and TIME?.
const ANSWER_LIMIT: u8 = 9;

/// Resets the DOS and the computer, showing nothing.
pub(super) fn reset(computer: &mut dyn Computer) -> Flow {
    let basic = computer.native_basic();
    computer.dos().reload(basic);
    computer.reset()?;
    computer.dos().finish_reload();
    Ok(())
}

/// Shows the banner, and asks for the date and time if the options say so.
pub(super) fn greet(computer: &mut dyn Computer, cold: bool) -> Flow {
    computer.show(CLEAR_SCREEN)?;
    if let Some(why) = computer.dos().boot_objection() {
        computer.notice(&format!("the original would not boot from the disk in drive 0: {why}"));
    }
    let dos = computer.dos();
    if dos.flag(Flag::SilentBoot) {
        dos.add_route(Device::Display.dcb(), Target::Nothing)?;
    }
    let ask = dos.flag(Flag::AskDateAtReset) || cold && dos.flag(Flag::AskDateAtPowerOn);
    let model = if dos.model() == Model::One { "I" } else { "III" };
    computer.show_line(format!(
        "NEWDOS {}: A NATIVE REBUILD OF NEWDOS/80 2.0, MODEL {model}",
        env!("CARGO_PKG_VERSION")
    ))?;
    let welcome = computer.dos().has_file(Drive(0), FileName(*b"WELCOME TXT"));
    computer.show_line(if welcome {
        "TO BEGIN, TYPE: LIST WELCOME/TXT\r"
    } else {
        "HELP LISTS THE COMMANDS.\r"
    })?;
    if ask {
        ask_for(computer, Part::Date, "DATE?  (MM/DD/YY) ")?;
        ask_for(computer, Part::Time, "TIME?  (HH:MM:SS) ")?;
    }
    let now = computer.dos().now();
    computer.show_line([&now.date_text()[..], b"  ", &now.time_text()].concat())
}

fn ask_for(computer: &mut dyn Computer, part: Part, question: &str) -> Flow {
    loop {
        computer.show(question)?;
        let mut answer = Args::new(
            &computer.read_line(ANSWER_LIMIT, LinePurpose::Reply)?.text,
            Origin::Keyboard,
        );
        let dos = computer.dos();
        if date_time::set(dos, part, &mut answer).is_ok() && part.is_in_range(dos.now()) {
            return Ok(());
        }
    }
}

/// Drive 0's AUTO command, unless it has none, it is not `wanted`, or the operator skips it.
pub(super) fn auto_command(computer: &mut dyn Computer, wanted: bool) -> Flow<Option<Vec<u8>>> {
    let dos = computer.dos();
    let skippable = dos.flag(Flag::EnterSkipsAuto) && !dos.flag(Flag::RunOnly);
    let command = dos.fetch_auto_command();
    let skipped = !wanted
        || command.is_empty()
        || skippable && computer.has_screen() && computer.is_held(HeldKey::Enter)?;
    Ok((!skipped).then_some(command))
}
