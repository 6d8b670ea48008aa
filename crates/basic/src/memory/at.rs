//! Where BASIC keeps its state. Programs read and poke all of it.

use newdos_fs::Model;

/// The first cell of the screen, and the lowest address that can be written.
pub(crate) const SCREEN: u16 = 0x3C00;
/// The word that holds the cursor's address.
pub(crate) const CURSOR: u16 = 0x4020;

pub(crate) const WORK_AREA: u16 = 0x4080;
/// Level II's word for the address of the USR routine.
pub(crate) const LEVEL_TWO_USR: u16 = 0x408E;
/// A key that the look for BREAK has found, kept for INKEY$.
pub(crate) const KEY: u16 = 0x4099;
/// ERR.
pub(crate) const ERROR: u16 = 0x409A;
pub(crate) const PRINTER_COLUMN: u16 = 0x409B;
/// 0 for the display, 1 for the printer.
pub(crate) const DEVICE: u16 = 0x409C;
pub(crate) const WIDTH: u16 = 0x409D;
/// The column from which a comma starts a new line.
pub(crate) const COMMA_LIMIT: u16 = 0x409E;
/// The byte below string space, from which the stack grows down.
pub(crate) const STACK_TOP: u16 = 0x40A0;
/// The number of the line that is running.
pub(crate) const LINE: u16 = 0x40A2;
pub(crate) const PROGRAM: u16 = 0x40A4;
pub(crate) const COLUMN: u16 = 0x40A6;
/// The word that holds the line buffer's address.
pub(crate) const BUFFER: u16 = 0x40A7;
/// Zero while INPUT reads from a tape or a file, which cannot be asked again.
pub(crate) const CAN_ASK: u16 = 0x40A9;
pub(crate) const SEED: u16 = 0x40AA;
/// Has bit 7 set while machine code has an array looked for on behalf of DIM.
pub(crate) const DIMENSIONING: u16 = 0x40AE;
pub(crate) const ACCUMULATOR_TYPE: u16 = 0x40AF;
/// The highest byte that BASIC may use.
pub(crate) const TOP: u16 = 0x40B1;
/// The word that holds the address of the first free temporary descriptor.
pub(crate) const NEXT_TEMPORARY: u16 = 0x40B3;
pub(crate) const TEMPORARIES: u16 = 0x40B5;
/// The descriptor of a string that is being made. The temporaries end here.
pub(crate) const NEW_STRING: u16 = 0x40D3;
/// The highest free byte of string space.
pub(crate) const STRINGS: u16 = 0x40D6;
/// The number of the line that READ has reached.
pub(crate) const DATA_LINE: u16 = 0x40DA;
/// Nonzero makes the next name that machine code has looked up a simple variable's.
pub(crate) const NO_SUBSCRIPTS: u16 = 0x40DC;
/// Nonzero for READ, and zero for INPUT.
pub(crate) const READING: u16 = 0x40DE;
/// The address of the variable that was assigned last.
pub(crate) const ASSIGNED: u16 = 0x40DF;
pub(crate) const AUTO: u16 = 0x40E1;
pub(crate) const AUTO_LINE: u16 = 0x40E2;
pub(crate) const AUTO_STEP: u16 = 0x40E4;
/// The colon or zero before the statement that is running.
pub(crate) const STATEMENT: u16 = 0x40E6;
/// The stack pointer when that statement began.
pub(crate) const STATEMENT_STACK: u16 = 0x40E8;
/// ERL.
pub(crate) const ERROR_LINE: u16 = 0x40EA;
/// The line that `.` stands for.
pub(crate) const DOT_LINE: u16 = 0x40EC;
/// The statement that RESUME goes back to.
pub(crate) const ERROR_STATEMENT: u16 = 0x40EE;
/// The address of ON ERROR's line, or 0.
pub(crate) const HANDLER: u16 = 0x40F0;
pub(crate) const IN_HANDLER: u16 = 0x40F2;
/// Both hold the end of the last expression that machine code had worked out.
pub(crate) const EXPRESSION_END: [u16; 2] = [0x40F3, 0x40D8];
pub(crate) const CONT_LINE: u16 = 0x40F5;
/// The statement that CONT goes on from, or 0.
pub(crate) const CONT_STATEMENT: u16 = 0x40F7;
pub(crate) const VARIABLES: u16 = 0x40F9;
pub(crate) const ARRAYS: u16 = 0x40FB;
pub(crate) const FREE: u16 = 0x40FD;
/// The byte before the next DATA item.
pub(crate) const DATA: u16 = 0x40FF;
/// The type of each letter's names, from A.
pub(crate) const DEFAULT_TYPES: u16 = 0x4101;
pub(crate) const TRACE: u16 = 0x411B;
/// A double's first byte in the accumulator. It ends where a single does.
pub(crate) const DOUBLE_ACCUMULATOR: u16 = 0x411D;
pub(crate) const ACCUMULATOR: u16 = 0x4121;
/// Where a number is spelled out.
pub(crate) const NUMBER_TEXT: u16 = 0x4130;

/// Nonzero while CMD"F=SS" is in force.
pub(crate) const SINGLE_STEP: u16 = 0x5800;
pub(super) const FILE_AREA_COUNT: u16 = 0x5801;
pub(super) const FILE_AREA_SIZE: u16 = 0x5802;
/// The number of the first line that was listed last, from which a page goes back.
pub(crate) const PAGE_LINE: u16 = 0x5804;
/// Two bytes by which Disk BASIC knows that no program has been loaded over it.
pub(super) const SIGNATURE: u16 = 0x5806;
pub(crate) const FILE_AREAS: u16 = 0x66BE;

/// The ten words that DEFUSR sets.
pub(crate) fn usr_routines(model: Model) -> u16 {
    if model == Model::One { 0x58B0 } else { 0x589D }
}
