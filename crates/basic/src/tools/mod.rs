//! What works on a program rather than in it: EDIT, and NEWDOS/80's DI, DU, RENEW, RENUM, REF and CMD.

mod cmd;
mod edit;
mod lines;
mod reference;
mod renum;
mod scan;

pub(crate) use cmd::{cmd, single_step};
pub(crate) use edit::edit_line;

use crate::engine::Basic;
use crate::error::Outcome;
use scan::Scan;

/// The tools' state. The original has its code here.
mod at {
    /// The line at which single steps begin.
    pub(super) const FIRST_STEP: u16 = 0x5400;
    /// The lowest line that a bare REF may show next.
    pub(super) const REF_LINE: u16 = 0x5402;
    /// The length of what the last REF was asked for, and then its text.
    pub(super) const REF_QUERY: u16 = 0x5404;
}

/// Obeys a typed line if it is one of the commands that have no token. False if it is not.
pub(crate) fn direct(basic: &mut Basic, typed: &[u8]) -> Outcome<bool> {
    let mut scan = Scan::new(typed);
    if scan.eat_word("RENUM") {
        renum::renum(basic, scan)?;
    } else if scan.eat_word("RENEW") {
        lines::renew(basic)?;
    } else if scan.eat_word("REF") {
        reference::reference(basic, scan.rest())?;
    } else {
        return lines::move_or_copy(basic, scan);
    }
    Ok(true)
}
