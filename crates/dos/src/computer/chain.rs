//! Chaining: taking keyboard input from a file.
//!
//! The file is a stream of items. Most are keys; 80H to 85H, also written `/./0` to `/./5`, each begin a
//! control record that runs to the next 0DH.

use newdos_fs::DosError;
use newdos_fs::format::Flag;

use super::{Computer, ENTER, Flow, HeldKey, Stop, UP_ARROW};
use crate::State;
use crate::resident::Item;

/// A file that jumps this often without giving a key is taken to loop for ever.
const MOST_JUMPS: u16 = 1000;

/// The chain file's next key, or `None` if the keyboard should be read instead. `for_line` says that a
/// line is being read, which is all that a chain feeds when option AT is N.
///
/// # Errors
/// If the file is faulty or the operator cancels, chaining is aborted and the running program takes the error exit.
pub fn next_key(computer: &mut dyn Computer, for_line: bool) -> Flow<Option<u8>> {
    let dos = computer.dos();
    if !dos.is(State::Chaining)
        || dos.is(State::OperatorKeys)
        || !(for_line || dos.flag(Flag::ChainSingleKeys))
    {
        return Ok(None);
    }
    let key = computer.with_operator(advance);
    if matches!(key, Err(Stop::Error(_) | Stop::ErrorShown)) {
        abort(computer)?;
    }
    key
}

fn advance(computer: &mut (dyn Computer + '_)) -> Flow<Option<u8>> {
    let mut jumps = 0;
    while computer.dos().is(State::Chaining) {
        if computer.has_screen() && computer.dos().flag(Flag::ChainInterruptible) {
            if computer.is_held(HeldKey::Right)? {
                pause(computer)?;
            } else if computer.is_held(HeldKey::Up)? {
                return Err(Stop::ErrorShown);
            }
        }
        match computer.dos().next_chain_item()? {
            None => break,
            Some(Item::Key(key)) => return Ok(Some(key)),
            Some(kind @ (Item::Pause | Item::Comment | Item::Message)) => remark(computer, kind)?,
            Some(Item::Jumped) if jumps == MOST_JUMPS => {
                computer.notice("the chain file jumps in a circle without giving a key");
                return Err(DosError::BAD_FILE_DATA.into());
            }
            Some(Item::Jumped) => jumps += 1,
            Some(Item::Switched) => {}
        }
    }
    Ok(None)
}

fn remark(computer: &mut dyn Computer, kind: Item) -> Flow {
    let mut item = 0;
    while item != ENTER {
        item = computer.dos().chain_byte()?;
        if kind != Item::Comment {
            computer.show([item])?;
        }
    }
    if kind == Item::Pause { pause(computer) } else { Ok(()) }
}

fn pause(computer: &mut dyn Computer) -> Flow {
    computer.show_line("CHAINING PAUSE.  PRESS 'ENTER' WHEN READY TO CONTINUE")?;
    let keys: &[u8] =
        if computer.dos().flag(Flag::ChainInterruptible) { &[ENTER, UP_ARROW] } else { &[ENTER] };
    if computer.wait_for(keys)? == ENTER { Ok(()) } else { Err(Stop::ErrorShown) }
}

/// Ends chaining because of an error.
pub(crate) fn abort(computer: &mut dyn Computer) -> Flow {
    computer.dos().end_chain();
    computer.show_line("CHAINING ABORTED")
}
