//! Ties the Z80's cycles to the host's clock.

use std::str::FromStr;
use std::time::Duration;

/// The speeds that the speed key steps through, between real and max.
const STEPS_MHZ: [f64; 2] = [4.0, 8.0];

/// Time lost beyond this, to a busy host or a pause, is not made up.
const MAX_LAG: Duration = Duration::from_millis(100);

/// How fast the Z80 runs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Speed {
    /// As the real machine.
    Real,
    /// At this many MHz.
    Mhz(f64),
    /// As fast as the host can.
    Max,
}

impl FromStr for Speed {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.to_ascii_lowercase().as_str() {
            "real" => Ok(Self::Real),
            "max" => Ok(Self::Max),
            number => match number.trim_end_matches("mhz").trim().parse() {
                Ok(mhz) if (0.1..=10_000.0).contains(&mhz) => Ok(Self::Mhz(mhz)),
                _ => Err("give real, max, or a number of MHz from 0.1 to 10000"),
            },
        }
    }
}

impl Speed {
    /// The next faster speed, or the real one after the fastest.
    pub fn next(self) -> Self {
        let above = |now: f64| STEPS_MHZ.into_iter().find(|&step| step > now);
        match self {
            Self::Real => above(0.0).map_or(Self::Max, Self::Mhz),
            Self::Mhz(mhz) => above(mhz).map_or(Self::Max, Self::Mhz),
            Self::Max => Self::Real,
        }
    }

    /// Cycles a second, on a machine whose own clock gives `real_hz`.
    fn hz(self, real_hz: u32) -> f64 {
        match self {
            Self::Real => f64::from(real_hz.max(1)),
            Self::Mhz(mhz) => mhz.max(0.1) * 1e6,
            Self::Max => f64::INFINITY,
        }
    }

    /// The speed as the status line shows it.
    pub fn label(self, real_hz: u32) -> String {
        match self {
            Self::Max => "max speed".into(),
            _ => format!("{:.2} MHz", self.hz(real_hz) / 1e6),
        }
    }
}

/// The moment at which the machine's cycles so far should have been spent. A moment is the time
/// since the machine started.
pub struct Pace {
    /// It may be changed at any time.
    pub speed: Speed,
    due: Duration,
    cycles: u64,
}

impl Pace {
    /// The pace of a machine that starts at moment zero.
    pub fn new(speed: Speed) -> Self {
        Self { speed, due: Duration::ZERO, cycles: 0 }
    }

    /// When the machine may go on, having run to `cycles`. A machine that only waits for a key
    /// keeps real time at any speed, so that it costs the host nothing.
    pub fn due(&mut self, cycles: u64, real_hz: u32, idle: bool, now: Duration) -> Duration {
        let spent = cycles.saturating_sub(self.cycles).min(real_hz.into());
        self.cycles = cycles;
        let speed = if idle { Speed::Real } else { self.speed };
        self.due += Duration::from_secs_f64(spent as f64 / speed.hz(real_hz));
        if now.saturating_sub(self.due) > MAX_LAG {
            self.due = now;
        }
        self.due
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HZ: u32 = 2_000_000;

    fn wait_for_a_tick(speed: Speed, idle: bool) -> u128 {
        Pace::new(speed).due(50_000, HZ, idle, Duration::ZERO).as_micros()
    }

    #[test]
    fn a_tick_lasts_as_the_speed_says() {
        assert_eq!(wait_for_a_tick(Speed::Real, false), 25_000);
        assert_eq!(wait_for_a_tick(Speed::Mhz(4.0), false), 12_500);
        assert_eq!(wait_for_a_tick(Speed::Max, false), 0);
        assert_eq!(wait_for_a_tick(Speed::Max, true), 25_000);
    }

    #[test]
    fn a_long_stall_is_not_made_up() {
        let late = Duration::from_secs(5);
        assert_eq!(Pace::new(Speed::Real).due(50_000, HZ, false, late), late);
    }

    #[test]
    fn speeds_parse_and_cycle() {
        assert_eq!("MAX".parse(), Ok(Speed::Max));
        assert_eq!("3.5MHz".parse(), Ok(Speed::Mhz(3.5)));
        for bad in ["0", "-1", "nan", "inf", "fast", ""] {
            assert!(bad.parse::<Speed>().is_err(), "{bad}");
        }
        let steps = std::iter::successors(Some(Speed::Real), |speed| Some(speed.next()));
        let labels: Vec<_> = steps.take(5).map(|speed| speed.label(HZ)).collect();
        assert_eq!(labels, ["2.00 MHz", "4.00 MHz", "8.00 MHz", "max speed", "2.00 MHz"]);
    }
}
