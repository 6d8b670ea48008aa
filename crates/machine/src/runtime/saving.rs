//! When to save what a program has written while someone sits at it, since it may run for hours.

#[derive(Debug, Default)]
pub(super) struct Saving {
    /// The cycle at which a program last used the disks, if it has since they were saved.
    used_at: Option<u64>,
    has_failed: bool,
}

impl Saving {
    pub(super) fn note_use(&mut self, at: u64) {
        self.used_at = Some(at);
    }

    /// Whether the disks have been used, and then left alone for `quiet` cycles. Says so only once.
    pub(super) fn take_due(&mut self, now: u64, quiet: u64) -> bool {
        self.used_at.take_if(|at| now - *at >= quiet).is_some()
    }

    pub(super) fn note_failure(&mut self) {
        self.has_failed = true;
    }

    /// Whether a save has failed since this was last asked.
    pub(super) fn take_failure(&mut self) -> bool {
        std::mem::take(&mut self.has_failed)
    }
}
