//! Whole `newdos` processes timed against familiar programs, as ratios measured in one run.
//!
//! `cargo bench -p newdos` runs everything; `cargo bench -p newdos -- ls catalog` runs only those groups of rows.

mod basic;
mod disks;
mod hard_disks;
mod timing;

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use newdos_image::Container;
use timing::{command, medians, peak_memory};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Measures and reports some rows, in an empty folder.
type Group = fn(&Path) -> Outcome;

const GROUPS: &[(&str, Group)] = &[
    ("ls", ls),
    ("get", get),
    ("catalog", catalog),
    ("zip", zip),
    ("hard-disk", hard_disks::run),
    ("z80", z80),
    ("basic", basic::run),
];

const NEWDOS: &str = env!("CARGO_BIN_EXE_newdos");

fn main() -> Outcome {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let names: Vec<_> = GROUPS.iter().map(|&(name, _)| name).collect();
    if let Some(unknown) = wanted.iter().find(|word| !names.contains(&word.as_str())) {
        return Err(format!("there is no group {unknown}; there are {}", names.join(", ")).into());
    }
    println!("{:38} {:>11} {:>11} {:>6}", "", "newdos", "baseline", "ratio");
    for (name, group) in GROUPS {
        if (wanted.is_empty() || wanted.iter().any(|word| word == name))
            && let Err(error) = group(tempfile::tempdir()?.path())
        {
            println!("{name}: not measured: {error}");
        }
    }
    Ok(())
}

fn report(title: &str, [ours, theirs]: [Duration; 2], note: &str) {
    let [ours, theirs] = [ours, theirs].map(|time| time.as_secs_f64() * 1000.0);
    println!(
        "{}",
        format!("{title:38} {ours:8.2} ms {theirs:8.2} ms {:6.2}  {note}", ours / theirs)
            .trim_end()
    );
}

/// Times `newdos` with the arguments for each round against `cat`, on an image in each container.
fn against_cat(
    folder: &Path,
    title: &str,
    rounds: usize,
    arguments: impl Fn(&str, usize) -> String,
) -> Outcome {
    for container in [Container::Jv3, Container::Dmk] {
        let image = format!("disk.{}", container.extension());
        fs::write(folder.join(&image), disks::filled(container)?.image().as_bytes())?;
        let ours = |round| command(folder, NEWDOS, arguments(&image, round).split(' '));
        report(
            &format!("{title} / cat, {container}"),
            medians(rounds, ours, |_| command(folder, "cat", [&image]))?,
            "",
        );
    }
    Ok(())
}

fn ls(folder: &Path) -> Outcome {
    against_cat(folder, "ls", 1000, |image, _| format!("ls {image}"))?;
    command(folder, NEWDOS, ["new", "large.dmk", "--preset", "m3-dsdd80"]).output()?;
    let ours = |_| command(folder, NEWDOS, ["ls", "large.dmk"]);
    report(
        "ls / cat, 1 MB DMK",
        medians(1000, ours, |_| command(folder, "cat", ["large.dmk"]))?,
        "",
    );
    Ok(())
}

fn get(folder: &Path) -> Outcome {
    against_cat(folder, "get of one file", 500, |image, round| {
        format!("get {image} FILE0/DAT -o one-{image}-{round}")
    })?;
    let title = format!("get of {} files", disks::FILES);
    against_cat(folder, &title, 200, |image, round| format!("get {image} -o all-{image}-{round}"))
}

fn catalog(folder: &Path) -> Outcome {
    let mut names = Vec::new();
    for count in [1_000, 10_000] {
        names.extend(disks::write_collection(folder, names.len()..count)?);
        let ours = |_| command(folder, NEWDOS, ["catalog", ".", "--json"]);
        let times = medians(3, ours, |_| command(folder, "sha1sum", &names))?;
        let memory = peak_memory(ours(0))?
            .map(|kilobytes| format!("peak memory {} MB", kilobytes.div_ceil(1000)));
        report(&format!("catalog / sha1sum, {count} images"), times, &memory.unwrap_or_default());
    }
    Ok(())
}

/// A thousand images, as ten archives of a hundred and as an archive each.
fn zip(folder: &Path) -> Outcome {
    let names = disks::write_collection(folder, 0..1000)?;
    for (each, shelf) in [(100, "few"), (1, "many")] {
        fs::create_dir(folder.join(shelf))?;
        for (number, images) in names.chunks(each).enumerate() {
            let mut pack = command(folder, "zip", ["-q", &format!("{shelf}/{number}.zip")]);
            if !pack.args(images).status().is_ok_and(|status| status.success()) {
                return Err("it needs zip and unzip".into());
            }
        }
        let ours = |_| command(folder, NEWDOS, ["catalog", shelf, "--json"]);
        let pipe = format!("unzip -p '{shelf}/*.zip' | sha1sum");
        let theirs = |_| command(folder, "bash", ["-o", "pipefail", "-c", &pipe]);
        let title = format!("catalog / unzip | sha1sum, {} ZIPs", names.len() / each);
        report(&title, medians(5, ours, theirs)?, "");
    }
    Ok(())
}

fn z80(folder: &Path) -> Outcome {
    let bench = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/bench");
    fs::copy(bench.join("spin.cmd"), folder.join("spin.cmd"))
        .map_err(|error| format!("../shared/bench: {error}"))?;
    let baseline = folder.join("baseline");
    if !Command::new("cc")
        .arg("-O2")
        .arg(bench.join("baseline.c"))
        .args(["-lz80ex", "-o"])
        .arg(&baseline)
        .status()?
        .success()
    {
        return Err("the baseline needs a C compiler and libz80ex".into());
    }
    let ours = |_| command(folder, NEWDOS, ["run", "spin.cmd"]);
    let theirs = |_| command(folder, &baseline, ["spin.cmd"]);
    if ours(0).output()?.stdout.trim_ascii() != theirs(0).output()?.stdout.trim_ascii() {
        return Err("the two print different results".into());
    }
    let times = medians(5, ours, theirs)?;
    report(
        "run spin.cmd / libz80ex",
        times,
        &format!("{:.2} times as fast", times[1].div_duration_f64(times[0])),
    );
    Ok(())
}
