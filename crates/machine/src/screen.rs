//! The display driver: what each byte does to video memory and the cursor.

use newdos_fs::Model;

use crate::Machine;
use crate::bus::VIDEO;

const COLUMNS: u16 = 64;
const END: u16 = 0x4000;
/// The Model III's count of top lines that neither scroll nor clear.
pub(crate) const PROTECTED_LINES: u16 = 0x4214;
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

impl Machine {
    /// Displays a byte through the control block at `block`. If it is a character, video memory
    /// gets `stored`.
    pub(crate) fn display(&mut self, block: u16, byte: u8, stored: u8) {
        let field = |offset| block.wrapping_add(offset);
        let three = self.model() == Model::Three;
        let mut at = cell(self.dos.ram.word(field(dcb::CURSOR)));
        let under = self.peek(field(dcb::UNDER_CURSOR));
        if under != 0 {
            self.poke(at, under);
        }
        let mut cursor_is_on = under != 0;
        let symbols = self.peek(field(dcb::SYMBOLS));
        match byte {
            0x0E => cursor_is_on = self.peek(at) != 0,
            0x0F => cursor_is_on = false,
            0x15 if three => self.poke(field(dcb::SYMBOLS), symbols & 1 ^ 1),
            0x00..=0x1F => at = self.control(at, byte),
            0xC0.. if !three || symbols == 0 => {
                (0xC0..byte).for_each(|_| at = self.put_cell(at, b' '));
            }
            _ => at = self.put_cell(at, stored),
        }
        let at = cell(at);
        let under = if cursor_is_on { self.peek(at) } else { 0 };
        self.poke(field(dcb::UNDER_CURSOR), under);
        self.poke_word(field(dcb::CURSOR), at);
        if cursor_is_on {
            let shape = match self.peek(field(dcb::SHAPE)) {
                _ if !three => b'_',
                0x00..=0x1F => 0xB0,
                shape => shape,
            };
            self.poke(at, shape);
        }
    }

    /// Carries out a control code, and gives the cursor's new place.
    fn control(&mut self, at: u16, code: u8) -> u16 {
        let step = self.cell_width();
        match (code, self.model()) {
            (0x08, _) => {
                self.poke(at - step, b' ');
                at - step
            }
            (0x0A | 0x0D, _) | (0x0B | 0x0C, Model::One) => match line_start(at) + COLUMNS {
                END => self.scroll(),
                next => self.blank(next, next + COLUMNS),
            },
            (0x16, Model::Three) => {
                let (modes, _) = self.mode_byte();
                self.poke(modes, self.dos.ram.byte(modes) ^ 0x08);
                at
            }
            (0x17, _) => {
                self.set_wide(true);
                (at + 1) & !1
            }
            (0x18, _) => along(at, -step.cast_signed()),
            (0x19, _) => along(at, 1),
            (0x1A, _) => at + COLUMNS,
            (0x1B, _) => at - COLUMNS,
            (0x1C, _) => {
                self.set_wide(false);
                self.top()
            }
            (0x1D, _) => line_start(at),
            (0x1E, _) => self.blank(at, line_start(at) + COLUMNS),
            (0x1F, _) => self.blank(at, END),
            _ => at,
        }
    }

    fn put_cell(&mut self, at: u16, code: u8) -> u16 {
        self.poke(at, code);
        match at + self.cell_width() {
            next @ END.. => self.scroll() + (next - END),
            next => next,
        }
    }

    /// Moves the lines up, and gives the start of the blank one at the bottom.
    fn scroll(&mut self) -> u16 {
        let top = self.top();
        let moved = usize::from(top + COLUMNS)..usize::from(END);
        self.cycles += moved.len() as u64 * CYCLES_A_CELL;
        self.memory().copy_within(moved, top.into());
        self.blank(END - COLUMNS, END)
    }

    fn blank(&mut self, from: u16, to: u16) -> u16 {
        self.cycles += u64::from(to - from) * CYCLES_A_CELL;
        self.memory()[from.into()..to.into()].fill(b' ');
        from
    }

    fn top(&self) -> u16 {
        match self.model() {
            Model::One => VIDEO,
            Model::Three => VIDEO + u16::from(self.dos.ram.byte(PROTECTED_LINES) & 7) * COLUMNS,
        }
    }

    /// Where the ROM keeps its copy of the video mode, and the bit there that means 32 columns.
    fn mode_byte(&self) -> (u16, u8) {
        self.by_model((0x403D, 0x08), (0x4210, 0x04))
    }

    fn cell_width(&self) -> u16 {
        let (modes, wide) = self.mode_byte();
        1 + u16::from(self.dos.ram.byte(modes) & wide != 0)
    }

    pub(crate) fn set_wide(&mut self, on: bool) {
        let (modes, wide) = self.mode_byte();
        self.poke(modes, self.dos.ram.byte(modes) & !wide | if on { wide } else { 0 });
        self.hardware.wide = on;
    }

    /// The cursor's column, counted in characters of the present width.
    pub(crate) fn column(&self) -> u8 {
        let cursor = self.dos.ram.word(newdos_dos::Device::Display.dcb() + dcb::CURSOR);
        (cursor % COLUMNS / self.cell_width()) as u8
    }
}
