//! The cassette port's output as samples.

use std::ops::Range;
use std::time::Duration;

pub(crate) const SAMPLE_RATE: u32 = 44_100;
const VOLUME: f32 = 0.2;
/// What is left of a steady level after one sample, as in a real amplifier's coupling.
const DECAY: f32 = 0.995;
/// Silence is sampled for this long after a sound, so that the rests in a tune keep their length.
const LONGEST_REST: Duration = Duration::from_millis(300);

#[derive(Default)]
pub(super) struct Sound {
    /// Those of the tick under way: each one's cycle, and the new level.
    changes: Vec<(u64, i8)>,
    level: f32,
    /// The filter's last input and output.
    filter: (f32, f32),
    rest_left: Duration,
    samples: Vec<f32>,
}

impl Sound {
    pub(super) fn hear(&mut self, changes: impl Iterator<Item = (u64, i8)>) {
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
            while let Some((cycle, level)) = changes.next_if(|&(cycle, _)| cycle < end) {
                let share = (end - cycle.max(start)) as f32 / (end - start).max(1) as f32;
                mean += (f32::from(level) - self.level) * share;
                self.level = level.into();
            }
            self.filter = (mean, mean - self.filter.0 + self.filter.1 * DECAY);
            self.samples.push(self.filter.1 * VOLUME);
        }
        self.level = changes.last().map_or(self.level, |(_, level)| level.into());
    }

    pub(super) fn take(&mut self) -> Vec<f32> {
        std::mem::take(&mut self.samples)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TICK: Duration = Duration::from_millis(100);

    #[test]
    fn a_tone_keeps_its_pitch_and_a_long_silence_has_no_samples() {
        let mut sound = Sound::default();
        let edges = (0..88).map(|edge| (edge * 2000, if edge % 2 == 0 { 1 } else { -1 }));
        sound.hear(edges);
        sound.tick(0..176_000, TICK);
        let samples = sound.take();
        let falls = samples.windows(2).filter(|pair| pair[0] > 0.0 && pair[1] <= 0.0).count();
        assert_eq!((samples.len(), falls), (4410, 44));

        let lengths = (1..5).map(|tick| {
            sound.tick(tick * 176_000..(tick + 1) * 176_000, TICK);
            sound.take().len()
        });
        assert_eq!(lengths.collect::<Vec<_>>(), [4410, 4410, 0, 0]);
    }
}
