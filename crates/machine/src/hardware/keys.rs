//! The keys that are down, and a count of how they are being read.

use std::cell::Cell;

use super::matrix::Matrix;

/// How the matrix was read over some time.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Scans {
    pub(crate) reads: u32,
    /// One bit for each row.
    pub(crate) rows: u8,
}

#[derive(Debug, Default)]
pub(crate) struct Keys {
    down: Matrix,
    scans: Cell<Scans>,
}

impl Keys {
    pub(crate) fn hold(&mut self, keys: Matrix) {
        self.down = keys;
    }

    /// Reads rows of the matrix, counting it as `times` reads.
    pub(crate) fn scan(&self, rows: u8, times: u32) -> u8 {
        let before = self.scans.get();
        let reads = before.reads.saturating_add(times);
        self.scans.set(Scans { reads, rows: before.rows | rows });
        self.glance(rows)
    }

    /// Reads rows of the matrix, uncounted.
    pub(crate) fn glance(&self, rows: u8) -> u8 {
        self.down.read(rows)
    }

    /// The reads since they were last taken.
    pub(crate) fn scans(&self) -> Scans {
        self.scans.get()
    }

    pub(crate) fn take_scans(&mut self) -> Scans {
        self.scans.take()
    }
}
