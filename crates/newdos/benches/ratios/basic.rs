//! BASIC programs, beside yabasic.

use std::fs;
use std::path::Path;

use crate::timing::{command, medians, peak_memory};
use crate::{NEWDOS, Outcome, report};

const PROGRAMS: [&str; 3] = ["loops", "sieve", "strings"];

/// yabasic has no CLEAR, and its one-line IF has no THEN.
fn for_yabasic(program: &str) -> String {
    let lines = program.lines().filter(|line| !line.contains("CLEAR"));
    lines.map(|line| line.replace("THEN ", "") + "\n").collect()
}

pub(crate) fn run(folder: &Path) -> Outcome {
    let bench = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/bench");
    for name in PROGRAMS {
        let (ours, theirs) = (format!("{name}.bas"), format!("{name}.yab"));
        let program = fs::read_to_string(bench.join(&ours))
            .map_err(|error| format!("../shared/bench: {error}"))?;
        fs::write(folder.join(&theirs), for_yabasic(&program))?;
        fs::write(folder.join(&ours), program)?;

        let ours = |_| command(folder, NEWDOS, ["run", &ours]);
        let theirs = |_| command(folder, "yabasic", [&theirs]);
        let answer = theirs(0).output().map_err(|error| format!("yabasic: {error}"))?.stdout;
        if ours(0).output()?.stdout.trim_ascii() != answer.trim_ascii() {
            return Err(format!("the two print different results for {name}.bas").into());
        }
        let peak = peak_memory(ours(0))?.map(|peak| format!("{peak} KB at most"));
        let title = format!("run {name}.bas / yabasic");
        report(&title, medians(21, ours, theirs)?, &peak.unwrap_or_default());
    }
    Ok(())
}
