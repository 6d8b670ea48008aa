//! A command as a transaction: the disks are refreshed before it and saved after it, however it ends.

use super::dispatch;
use crate::resident::FATAL;
use crate::syntax::Origin;
use crate::{Computer, Flow, State, Stop, chain};

/// Runs `action` as a command, and then each command that a program leaves by asking for.
pub(super) fn transact(
    computer: &mut dyn Computer,
    action: impl FnOnce(&mut dyn Computer) -> Flow,
) -> Flow {
    let mut outcome = transact_one(computer, action);
    while let Err(Stop::Command(line)) = outcome {
        outcome =
            transact_one(computer, |computer| dispatch::command(computer, &line, Origin::Program));
    }
    if computer.dos().is(State::Fatal)
        && matches!(outcome, Ok(()) | Err(Stop::Error(_) | Stop::ErrorShown))
    {
        computer.dos().note_failure();
        if let Err(Stop::Error(error)) = outcome {
            computer.show_error(error)?;
        }
        return offer_reset(computer, FATAL.message());
    }
    if matches!(outcome, Err(Stop::Error(_) | Stop::ErrorShown))
        && computer.dos().is(State::Chaining)
    {
        chain::abort(computer)?;
    }
    outcome
}

fn transact_one(
    computer: &mut dyn Computer,
    action: impl FnOnce(&mut dyn Computer) -> Flow,
) -> Flow {
    let dos = computer.dos();
    // A suspended program's open files rely on the disks staying as it left them.
    let outermost = !dos.is(State::DosCall) && !dos.is(State::MiniDos);
    dos.attend_to_drives();
    if outermost {
        dos.drives.refresh();
    } else {
        dos.drives.catch_up();
    }
    dos.publish_drives();
    let outcome = action(computer);
    let dos = computer.dos();
    dos.set(State::ExactGrowth, false);
    dos.set(State::OperatorKeys, false);
    dos.publish_drives();
    let saved = computer.save_disks();
    if saved.is_err() {
        computer.dos().note_failure();
    }
    match outcome {
        Ok(()) | Err(Stop::Done) => Ok(saved?),
        other => other,
    }
}

/// Shows a command's error, if that is still to be done.
pub(super) fn report(computer: &mut dyn Computer, outcome: Flow) -> Flow {
    match outcome {
        Err(Stop::Error(error)) => computer.show_error(error)?,
        Err(Stop::ErrorShown) => {}
        other => return other,
    }
    computer.dos().note_failure();
    Err(Stop::ErrorShown)
}

/// Stops until the operator asks for a reset.
pub(super) fn offer_reset(computer: &mut dyn Computer, why: &str) -> Flow {
    computer.show_line(format!("{why}!!  KEY 'R' FOR RESET."))?;
    computer.wait_for(b"R")?;
    Err(Stop::Reboot)
}
