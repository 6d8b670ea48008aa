//! The keyboard as the Z80 sees it: eight rows of eight keys.

/// The keys that are down: one byte for each row of the keyboard matrix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Matrix(pub [u8; 8]);

/// The row that holds ENTER, CLEAR, BREAK, the arrows and the space bar.
pub(crate) const CONTROL_ROW: u8 = 6;
const SHIFT_ROW: usize = 7;
const DOWN_ARROW: u8 = 1 << 4;

impl Matrix {
    /// The key code of SHIFT and 0, which types nothing: it makes the drivers switch case.
    pub const SWITCH_CASE: u8 = 0x80;

    /// The keys that type a TRS-80 key code, or `None` if no keys do. A letter of either case is
    /// its key alone; a control code that has no key is SHIFT, the down arrow and a letter.
    pub fn of_key(code: u8) -> Option<Self> {
        let control = |column: u8| CONTROL_ROW * 8 + column;
        let (key, shifted) = match code {
            b'@'..=b'Z' | b'a'..=b'z' => (code & 0x1F, false),
            b'`' => (0, true),
            Self::SWITCH_CASE => (32, true),
            b'0'..=b';' => (code - 0x10, false),
            b'!'..=b'+' => (code, true),
            b','..=b'/' => (code, false),
            b'<'..=b'?' => (code - 0x10, true),
            0x0D => (control(0), false),
            0x1F => (control(1), false),
            0x01 => (control(2), false),
            b'[' | 0x1B => (control(3), code == 0x1B),
            0x0A | 0x1A => (control(4), code == 0x1A),
            0x08 | 0x18 => (control(5), code == 0x18),
            0x09 | 0x19 => (control(6), code == 0x19),
            b' ' => (control(7), false),
            0x02..=0x17 => {
                let mut keys = Self::of_key(code | 0x40)?;
                keys.0[usize::from(CONTROL_ROW)] = DOWN_ARROW;
                keys.0[SHIFT_ROW] = 1;
                return Some(keys);
            }
            _ => return None,
        };
        let mut rows = [0; 8];
        rows[usize::from(key / 8)] = 1 << (key % 8);
        rows[SHIFT_ROW] = u8::from(shifted);
        Some(Self(rows))
    }

    /// What a read gives when the bits of `rows` select those rows together.
    pub(crate) fn read(self, rows: u8) -> u8 {
        (0..8).filter(|row| rows >> row & 1 == 1).fold(0, |keys, row| keys | self.0[row])
    }

    /// These keys and `others` together.
    pub(crate) fn with(self, others: Self) -> Self {
        Self(std::array::from_fn(|row| self.0[row] | others.0[row]))
    }

    /// The SHIFT key alone, if it is down.
    pub(crate) fn shift_only(self) -> Self {
        let mut rows = [0; 8];
        rows[SHIFT_ROW] = self.0[SHIFT_ROW];
        Self(rows)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_sit_where_the_hardware_has_them() {
        let rows = |code| Matrix::of_key(code).unwrap().0;
        assert_eq!(rows(b'a'), [2, 0, 0, 0, 0, 0, 0, 0]);
        assert_eq!(rows(b'Z'), [0, 0, 0, 4, 0, 0, 0, 0]);
        assert_eq!(rows(b'"'), [0, 0, 0, 0, 4, 0, 0, 1]);
        assert_eq!(rows(b':'), [0, 0, 0, 0, 0, 4, 0, 0]);
        assert_eq!(rows(b'/'), [0, 0, 0, 0, 0, 0x80, 0, 0]);
        assert_eq!(rows(b'='), [0, 0, 0, 0, 0, 0x20, 0, 1]);
        assert_eq!(rows(0x01), [0, 0, 0, 0, 0, 0, 4, 0]);
        assert_eq!(rows(0x03), [8, 0, 0, 0, 0, 0, 0x10, 1]);
        assert_eq!(Matrix::of_key(b'~'), None);
    }

    #[test]
    fn a_read_merges_the_selected_rows() {
        let keys = Matrix([1, 2, 4, 0, 0, 0, 0, 0]);
        assert_eq!((keys.read(0b101), keys.read(0b010), keys.read(0)), (5, 2, 0));
    }
}
