//! Timing whole processes.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::Outcome;

pub(crate) fn command(
    folder: &Path,
    program: impl AsRef<OsStr>,
    arguments: impl IntoIterator<Item: AsRef<OsStr>>,
) -> Command {
    let mut command = Command::new(program);
    // Cargo's library path would send the loader on a search that no user's run makes.
    command.args(arguments).current_dir(folder).stdin(Stdio::null()).env_remove("LD_LIBRARY_PATH");
    command
}

fn time(mut command: Command) -> Outcome<Duration> {
    command.stdout(Stdio::null()).stderr(Stdio::null());
    let start = Instant::now();
    let status = command.status()?;
    if status.success() {
        Ok(start.elapsed())
    } else {
        Err(format!("{:?} failed: {status}", command.get_program()).into())
    }
}

/// The median times of two commands that take turns, so that a busy moment weighs on both. Round 0 warms the caches.
pub(crate) fn medians(
    rounds: usize,
    ours: impl Fn(usize) -> Command,
    theirs: impl Fn(usize) -> Command,
) -> Outcome<[Duration; 2]> {
    let both = |round| Ok((time(ours(round))?, time(theirs(round))?));
    both(0)?;
    let (ours, theirs): (Vec<_>, Vec<_>) = (1..=rounds).map(both).collect::<Outcome<_>>()?;
    Ok([ours, theirs].map(|mut times| *times.select_nth_unstable(rounds / 2).1))
}

/// The most kilobytes of memory that a command has resident, where the system tells that (Linux).
pub(crate) fn peak_memory(mut command: Command) -> Outcome<Option<u64>> {
    let mut child = command.stdout(Stdio::null()).spawn()?;
    let mut peak = None;
    while child.try_wait()?.is_none() {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let high_water = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok());
        peak = high_water.or(peak);
        std::thread::sleep(Duration::from_millis(1));
    }
    Ok(peak)
}
