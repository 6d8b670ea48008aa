//! The cassette port's output as samples.

use std::ops::Range;
use std::time::Duration;

use newdos_machine::LevelChange;

pub(crate) const SAMPLE_RATE: u32 = 44_100;
const VOLUME: f32 = 0.2;
/// What is left of a steady level after one sample, as in a real amplifier's coupling.
const DECAY: f32 = 0.995;
/// Silence is sampled for this long after a sound, so that the rests in a tune keep their length.
const LONGEST_REST: Duration = Duration::from_millis(300);

#[derive(Default)]
pub(super) struct Sound {
    /// Those of the tick under way.
    changes: Vec<LevelChange>,
    level: f32,
    /// The filter's last input and output.
    filter: (f32, f32),
    rest_left: Duration,
    samples: Vec<f32>,
}

impl Sound {
    pub(super) fn hear(&mut self, changes: &[LevelChange]) {
        self.changes.extend(changes);
    }

    /// Ends a tick of these `cycles`, which lasts `time` on the host.
    pub(super) fn tick(&mut self, cycles: Range<u64>, time: Duration) {
        let changes = std::mem::take(&mut self.changes);
        self.rest_left =
            if changes.is_empty() { self.rest_left.saturating_sub(time) } else { LONGEST_REST };
        let heard =
            if self.rest_left.is_zero() { 0.0 } else { time.min(LONGEST_REST).as_secs_f64() };
        let count = (heard * f64::from(SAMPLE_RATE)).round() as u64;
        let mut changes = changes.into_iter().peekable();
        let start_of =
            |sample| cycles.start + cycles.end.saturating_sub(cycles.start) * sample / count;
        for (start, end) in (0..count).map(|sample| (start_of(sample), start_of(sample + 1))) {
            // The mean over the sample, so that a high note has no false low ones in it.
            let mut mean = self.level;
            while let Some(change) = changes.next_if(|change| change.cycle < end) {
                let share = (end - change.cycle.max(start)) as f32 / (end - start).max(1) as f32;
                mean += (f32::from(change.level) - self.level) * share;
                self.level = change.level.into();
            }
            self.filter = (mean, mean - self.filter.0 + self.filter.1 * DECAY);
            self.samples.push(self.filter.1 * VOLUME);
        }
        self.level = changes.last().map_or(self.level, |change| change.level.into());
    }

    pub(super) fn take(&mut self) -> Vec<f32> {
        std::mem::take(&mut self.samples)
    }
}
