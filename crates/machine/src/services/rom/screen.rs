//! The display driver: what each byte does to video memory and the cursor.

use newdos_fs::Model;

use crate::hardware::VIDEO;
use crate::runtime::Board;

const COLUMNS: u16 = 64;
const END: u16 = 0x4000;
/// The Model III's count of top lines that neither scroll nor clear.
pub(crate) const PROTECTED_LINES: u16 = 0x4214;
/// The Model I's copy of what port FFH was given last.
pub(super) const MODEL_ONE_MODES: u16 = 0x403D;
/// Cycles that the real driver takes for each cell that it moves or blanks.
const CYCLES_A_CELL: u64 = 24;

/// Offsets in the display's control block.
pub(crate) mod dcb {
    pub(crate) const CURSOR: u16 = 3;
    /// The character under the cursor; 0 while the cursor is off.
    pub(crate) const UNDER_CURSOR: u16 = 5;
    /// Model III: the cursor's character.
    pub(crate) const SHAPE: u16 = 6;
    /// Model III: nonzero shows C0H to FFH as symbols rather than as spaces.
    pub(crate) const SYMBOLS: u16 = 7;
}

/// The cell that an address means, wherever a program has left the cursor.
pub(crate) const fn cell(address: u16) -> u16 {
    VIDEO | address & 0x3FF
}

const fn line_start(address: u16) -> u16 {
    address & !(COLUMNS - 1)
}

/// `address` moved along its line, wrapping at either end.
const fn along(address: u16, cells: i16) -> u16 {
    line_start(address) | address.wrapping_add_signed(cells) & (COLUMNS - 1)
}

/// Displays a byte through the control block at `block`. If it is a character, video memory
/// gets `stored`.
pub(crate) fn display(board: &mut Board, block: u16, byte: u8, stored: u8) {
    let at = cell(board.dos.ram.word(block.wrapping_add(dcb::CURSOR)));
    lift_cursor(board, block, at);
    let next = act(board, block, at, byte, stored);
    place_cursor(board, block, next);
}

/// Puts back the character that the cursor hides at `at`.
pub(super) fn lift_cursor(board: &mut Board, block: u16, at: u16) {
    if let under @ 1.. = board.peek(block.wrapping_add(dcb::UNDER_CURSOR)) {
        board.poke(at, under);
    }
}

/// Does what `byte` asks at the cell `at`, and gives the cursor's new place.
pub(super) fn act(board: &mut Board, block: u16, at: u16, byte: u8, stored: u8) -> u16 {
    let has_symbols =
        board.model() == Model::Three && board.peek(block.wrapping_add(dcb::SYMBOLS)) != 0;
    match byte {
        0x00..=0x1F => control(board, block, at, byte),
        0xC0.. if !has_symbols => (0xC0..byte).fold(at, |at, _| put_cell(board, at, b' ')),
        _ => put_cell(board, at, stored),
    }
}

/// Notes the cursor's place in the block, and draws the cursor there if it is on.
pub(super) fn place_cursor(board: &mut Board, block: u16, at: u16) {
    let (field, at) = (|offset| block.wrapping_add(offset), cell(at));
    board.poke_word(field(dcb::CURSOR), at);
    if board.peek(field(dcb::UNDER_CURSOR)) != 0 {
        let shape = match board.peek(field(dcb::SHAPE)) {
            _ if board.model() == Model::One => b'_',
            0x00..=0x1F => 0xB0,
            shape => shape,
        };
        board.poke(field(dcb::UNDER_CURSOR), board.peek(at));
        board.poke(at, shape);
    }
}

/// Carries out a control code at the cell `at`, and gives the cursor's new place.
pub(super) fn control(board: &mut Board, block: u16, at: u16, code: u8) -> u16 {
    let field = |offset| block.wrapping_add(offset);
    let step = cell_width(board);
    match (code, board.model()) {
        (0x08, _) => {
            board.poke(at - step, b' ');
            at - step
        }
        (0x0A | 0x0D, _) | (0x0B | 0x0C, Model::One) => match line_start(at) + COLUMNS {
            END => scroll(board),
            next => blank(board, next, next + COLUMNS),
        },
        (0x0E | 0x0F, _) => {
            board.poke(field(dcb::UNDER_CURSOR), if code == 0x0E { board.peek(at) } else { 0 });
            at
        }
        (0x15, Model::Three) => {
            board.poke(field(dcb::SYMBOLS), board.peek(field(dcb::SYMBOLS)) & 1 ^ 1);
            at
        }
        (0x16, Model::Three) => {
            let (modes, _) = mode_byte(board);
            board.poke(modes, board.dos.ram.byte(modes) ^ 0x08);
            at
        }
        (0x17, _) => {
            set_wide(board, true);
            (at + 1) & !1
        }
        (0x18, _) => along(at, -step.cast_signed()),
        (0x19, _) => along(at, 1),
        (0x1A, _) => at + COLUMNS,
        (0x1B, _) => at - COLUMNS,
        (0x1C, _) => {
            set_wide(board, false);
            top(board)
        }
        (0x1D, _) => line_start(at),
        (0x1E, _) => blank(board, at, line_start(at) + COLUMNS),
        (0x1F, _) => blank(board, at, END),
        _ => at,
    }
}

/// Stores a code in the cell `at`, and gives the next cell.
pub(super) fn put_cell(board: &mut Board, at: u16, code: u8) -> u16 {
    board.poke(at, code);
    match at + cell_width(board) {
        next @ END.. => scroll(board) + (next - END),
        next => next,
    }
}

/// Moves the lines up, and gives the start of the blank one at the bottom.
pub(super) fn scroll(board: &mut Board) -> u16 {
    let top = top(board);
    let moved = usize::from(top + COLUMNS)..usize::from(END);
    board.clock.spend(moved.len() as u64 * CYCLES_A_CELL);
    board.memory().copy_within(moved, top.into());
    blank(board, END - COLUMNS, END)
}

fn blank(board: &mut Board, from: u16, to: u16) -> u16 {
    board.clock.spend(u64::from(to - from) * CYCLES_A_CELL);
    board.memory()[from.into()..to.into()].fill(b' ');
    from
}

fn top(board: &Board) -> u16 {
    match board.model() {
        Model::One => VIDEO,
        Model::Three => VIDEO + u16::from(board.dos.ram.byte(PROTECTED_LINES) & 7) * COLUMNS,
    }
}

/// Where the ROM keeps its copy of the video mode, and the bit there that means 32 columns.
fn mode_byte(board: &Board) -> (u16, u8) {
    board.by_model((MODEL_ONE_MODES, 0x08), (0x4210, 0x04))
}

fn cell_width(board: &Board) -> u16 {
    let (modes, wide) = mode_byte(board);
    1 + u16::from(board.dos.ram.byte(modes) & wide != 0)
}

pub(crate) fn set_wide(board: &mut Board, on: bool) {
    let (modes, wide) = mode_byte(board);
    board.poke(modes, board.dos.ram.byte(modes) & !wide | if on { wide } else { 0 });
    board.devices.set_wide(on);
}

/// The cursor's column, counted in characters of the present width. As the original does, the
/// Model III looks for that width in the Model I's place, and so always counts cells.
pub(crate) fn column(board: &Board) -> u8 {
    let cursor = board.dos.ram.word(newdos_dos::Device::Display.dcb() + dcb::CURSOR);
    (cursor % COLUMNS) as u8 >> u8::from(board.peek(MODEL_ONE_MODES) & 0x08 != 0)
}
