//! The count of cycles, which is the only time that the machine knows.

use newdos_fs::Model;

#[derive(Debug)]
pub(crate) struct Clock {
    hz: u32,
    /// Cycles between two ticks of the timer.
    period: u64,
    now: u64,
    next_tick: u64,
    limit: u64,
}

impl Clock {
    pub(crate) fn new(model: Model) -> Self {
        let (hz, ticks) = match model {
            Model::One => (1_774_080, 40),
            Model::Three => (2_027_520, 30),
        };
        Self { hz, period: (hz / ticks).into(), now: 0, next_tick: 0, limit: u64::MAX }
    }

    /// Cycles in a second on the real machine.
    pub(crate) fn hz(&self) -> u32 {
        self.hz
    }

    /// Sets the timer's ticks in a second, which on the Model III follow the mains.
    pub(crate) fn set_tick_rate(&mut self, ticks: u32) {
        self.period = (self.hz / ticks).into();
    }

    /// Cycles since the machine was made.
    pub(crate) fn now(&self) -> u64 {
        self.now
    }

    #[inline]
    pub(crate) fn spend(&mut self, cycles: u64) {
        self.now += cycles;
    }

    pub(crate) fn limit(&self) -> u64 {
        self.limit
    }

    pub(crate) fn set_limit(&mut self, limit: u64) {
        self.limit = limit;
    }

    pub(crate) fn is_past_limit(&self) -> bool {
        self.now >= self.limit
    }

    /// Cycles to the next tick; 0 if one is due.
    pub(crate) fn until_tick(&self) -> u64 {
        self.next_tick.saturating_sub(self.now)
    }

    /// Cycles that may pass before a tick or the limit needs attention.
    pub(crate) fn budget(&self) -> u64 {
        self.next_tick.min(self.limit).saturating_sub(self.now)
    }

    /// Notes that the tick that was due has been served.
    pub(crate) fn pass_tick(&mut self) {
        self.next_tick = (self.now / self.period + 1) * self.period;
    }
}
