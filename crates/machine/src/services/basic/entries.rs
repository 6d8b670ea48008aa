//! The addresses at which a program jumps into BASIC, and does not come back.

use newdos_basic::Entry;
use newdos_dos::Stop;

use crate::runtime::Handler::OnMachine;
use crate::runtime::Operand::{De, Text};
use crate::runtime::{Board, Machine, Next, Served, Service, caller, fault};
use crate::services::rom::system::is_hooked;

/// Holds the address that BASIC's stack starts from, or 0 if nothing has set BASIC up.
const STACK_TOP: u16 = 0x40A0;
const STATEMENT_STACK: u16 = 0x40E8;
const TOP: u16 = 0x40B1;
/// Holds the number of the line that is running, which is [`STARTING`] until the first READY.
const LINE: u16 = 0x40A2;
const STARTING: u16 = 0xFFFE;
/// Disk BASIC's exits for OPEN, FIELD, GET, PUT, CLOSE, LOAD and MERGE.
const FILE_EXITS: [u16; 7] = [0x4179, 0x417C, 0x417F, 0x4182, 0x4185, 0x4188, 0x418B];
/// Empties the stack down to HL, and goes to BC.
const CUT_STACK: u16 = 0x1B9A;
const READY_AFTER_POP: u16 = 0x1A18;

macro_rules! entry {
    ($at:literal, $name:literal, $entry:expr) => {
        Service::both($at, $name, OnMachine(|machine| Err(enter(machine, $entry))))
    };
}

macro_rules! error {
    ($at:literal, $name:literal, $number:literal) => {
        entry!($at, $name, Entry::Error(2 * ($number - 1)))
    };
}

pub(super) const TABLE: &[Service] = &[
    entry!(0x0075, "start Level II BASIC", Entry::LevelTwo),
    entry!(0x00B2, "start Level II BASIC", Entry::LevelTwo),
    entry!(0x00B5, "start Level II BASIC", Entry::LevelTwo),
    entry!(0x0072, "BASIC's READY, with its stack emptied", Entry::Restart),
    entry!(0x06CC, "BASIC's READY, with its stack emptied", Entry::Restart),
    Service::both(0x19AE, "go back to the statement's stack, and to BC", OnMachine(unwind)),
    Service::both(READY_AFTER_POP, "drop a word, then BASIC's READY", OnMachine(ready_after_pop)),
    entry!(0x1A19, "BASIC's READY", Entry::Ready),
    entry!(0x1A33, "BASIC's prompt", Entry::Prompt),
    Service::both(0x1D1E, "run BASIC from a colon or a zero", OnMachine(execute)).io(&[Text], &[]),
    Service::both(0x1D25, "run BASIC from a colon or a zero", OnMachine(proceed)).io(&[Text], &[]),
    Service::both(
        0x1D59,
        "run BASIC from after DE",
        OnMachine(|m| {
            m.board.cpu.reg.set_hl(m.board.cpu.reg.get_de());
            statement(m)
        }),
    )
    .io(&[De], &[]),
    Service::both(0x1D5A, "run BASIC from after HL", OnMachine(statement)).io(&[Text], &[]),
    Service::both(0x19A2, "BASIC's error whose ERR is E", OnMachine(error)).io(&[De], &[]),
    error!(0x199D, "BASIC's NEXT without FOR", 1),
    error!(0x1997, "BASIC's syntax error", 2),
    error!(0x1E4A, "BASIC's illegal function call", 5),
    error!(0x197A, "BASIC's out of memory", 7),
    error!(0x1ED9, "BASIC's undefined line", 8),
    error!(0x273D, "BASIC's subscript out of range", 9),
    error!(0x199A, "BASIC's division by zero", 11),
    error!(0x2831, "BASIC's illegal direct", 12),
    error!(0x28DB, "BASIC's out of string space", 14),
    error!(0x28DA, "BASIC's out of string space", 14),
    error!(0x29A3, "BASIC's string too long", 15),
    error!(0x28A1, "BASIC's string formula too complex", 16),
    error!(0x19A0, "BASIC's RESUME without error", 19),
    error!(0x012D, "BASIC's Disk BASIC feature", 23),
];

fn ready_after_pop(machine: &mut Machine) -> Served {
    machine.board.pop();
    Err(enter(machine, Entry::Ready))
}

fn unwind(machine: &mut Machine) -> Served {
    let board = &mut machine.board;
    let stack = board.dos.ram.word(STATEMENT_STACK);
    if stack == 0 || board.cpu.reg.get_bc() == READY_AFTER_POP {
        return Err(enter(machine, Entry::Restart));
    }
    board.cpu.reg.set_hl(stack);
    Ok(Next::Jump(CUT_STACK))
}

fn execute(machine: &mut Machine) -> Served {
    Err(enter(machine, Entry::Execute(machine.board.cpu.reg.get_hl())))
}

fn proceed(machine: &mut Machine) -> Served {
    Err(enter(machine, Entry::Proceed(machine.board.cpu.reg.get_hl())))
}

fn statement(machine: &mut Machine) -> Served {
    Err(enter(machine, Entry::Statement(machine.board.cpu.reg.get_hl().wrapping_add(1))))
}

fn error(machine: &mut Machine) -> Served {
    Err(enter(machine, Entry::Error(machine.board.cpu.reg.e)))
}

/// Whether a program has put itself in Disk BASIC's place, and has yet to reach READY.
fn is_other_basic_starting(board: &Board) -> bool {
    board.dos.ram.word(LINE) == STARTING && FILE_EXITS.iter().all(|&exit| is_hooked(board, exit))
}

pub(super) fn enter(machine: &mut Machine, entry: Entry) -> Stop {
    let has_dos = machine.has_dos();
    let board = &mut machine.board;
    let [stack_top, top] = [STACK_TOP, TOP].map(|at| board.dos.ram.word(at));
    let entry = match entry {
        // Its handler would ask its own DOS for the error's text, and run wild.
        Entry::Error(_) if has_dos && is_other_basic_starting(board) => {
            let cause = "the program met an error while it was starting. It looks like another DOS's \
                Disk BASIC: type BASIC for the one that is built in, or start its own disk with --boot";
            return fault(cause.to_owned());
        }
        _ if stack_top != 0 || top != 0 => entry,
        Entry::LevelTwo => entry,
        // Programs that came from tape end in this way. The original comes back to the DOS.
        Entry::Ready | Entry::Restart | Entry::Prompt if has_dos => return Stop::Done,
        Entry::Ready | Entry::Restart | Entry::Prompt => Entry::Fresh,
        _ => {
            let (at, from) = (board.cpu.reg.pc, caller(board));
            let cause = format!("the program went to BASIC at {at:04X}H {from}");
            return fault(cause + ", but BASIC has not been started");
        }
    };
    // An error goes back to the stack of a statement, though there may have been none yet.
    if board.dos.ram.word(STATEMENT_STACK) == 0 {
        board.poke_word(STATEMENT_STACK, board.cpu.reg.sp);
    }
    let sp = board.cpu.reg.sp;
    newdos_basic::enter(machine, entry, sp)
}
