//! The cassette port's output, to which people connected an amplifier.

/// A step in the voltage at the cassette port.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LevelChange {
    /// When, on the count of [`View::cycles`](crate::View::cycles).
    pub cycle: u64,
    /// The new level: 1, -1, or 0 at rest.
    pub level: i8,
}

#[derive(Debug, Default)]
pub(crate) struct Speaker {
    level: i8,
    /// The level in the latest of all the changes so far.
    logged: i8,
    changes: Vec<LevelChange>,
}

impl Speaker {
    /// Takes a byte written to port FFH, and says whether it changes the level.
    pub(super) fn drive(&mut self, byte: u8) -> bool {
        let level = [0, 1, -1, 0][usize::from(byte & 3)];
        std::mem::replace(&mut self.level, level) != level
    }

    /// Gives a change that has just been made its time.
    pub(crate) fn log(&mut self, cycle: u64) {
        if std::mem::replace(&mut self.logged, self.level) != self.level {
            self.changes.push(LevelChange { cycle, level: self.level });
        }
    }

    pub(crate) fn take_changes(&mut self) -> Vec<LevelChange> {
        std::mem::take(&mut self.changes)
    }
}
