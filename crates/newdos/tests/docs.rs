//! Runs the examples in the README and in docs/.
//!
//! A `console` block holds `$ newdos ...` lines, each followed by its output, in which a line `...` stands for
//! any lines. A `text file=NAME` block writes that file. The blocks of a page run in order in one empty folder.
#![allow(clippy::unwrap_used)]

use std::fs;
use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};

/// Standard output and standard error together, as a terminal shows them.
fn output_of(line: &str, folder: &Path) -> String {
    let words = shlex::split(line).unwrap();
    assert_eq!(words[0], "newdos", "{line}");
    let (mut reader, writer) = std::io::pipe().unwrap();
    let mut child = Command::new(env!("CARGO_BIN_EXE_newdos"))
        .args(&words[1..])
        .current_dir(folder)
        .env_remove("NEWDOS_ROM")
        .stdin(Stdio::null())
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .spawn()
        .unwrap();
    let mut output = String::new();
    reader.read_to_string(&mut output).unwrap();
    child.wait().unwrap();
    output
}

fn lines(text: &str) -> Vec<&str> {
    text.lines().map(str::trim_end).filter(|line| !line.is_empty()).collect()
}

fn fits(pattern: &[&str], output: &[&str]) -> bool {
    match pattern {
        [] => output.is_empty(),
        ["...", rest @ ..] => (0..=output.len()).any(|skipped| fits(rest, &output[skipped..])),
        [first, rest @ ..] => output.first() == Some(first) && fits(rest, &output[1..]),
    }
}

/// Returns the number of commands run, and a report for each whose output differs.
fn run_page(page: &Path) -> (usize, Vec<String>) {
    let (folder, text) =
        (tempfile::tempdir().unwrap(), fs::read_to_string(page).unwrap().replace("\r\n", "\n"));
    let (mut count, mut faults) = (0, Vec::new());
    for block in text.split("\n```").skip(1).step_by(2) {
        let (tag, body) = block.split_once('\n').unwrap();
        if let Some(name) = tag.strip_prefix("text file=") {
            fs::write(folder.path().join(name), format!("{body}\n")).unwrap();
        } else if tag == "console" {
            for example in format!("\n{body}").split("\n$ ").skip(1) {
                let (line, expected) = example.split_once('\n').unwrap_or((example, ""));
                let output = output_of(line, folder.path());
                count += 1;
                if !fits(&lines(expected), &lines(&output)) {
                    faults.push(format!(
                        "{}: {line}\n--- says\n{expected}\n--- gives\n{output}",
                        page.display()
                    ));
                }
            }
        }
    }
    (count, faults)
}

#[test]
fn every_example_gives_the_output_that_its_page_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages
        .chain([root.join("README.md")])
        .filter(|page| page.extension().is_some_and(|it| it == "md"));
    let (counts, faults): (Vec<_>, Vec<_>) = pages.map(|page| run_page(&page)).unzip();
    assert!(counts.iter().sum::<usize>() > 0);
    assert!(faults.concat().is_empty(), "{}", faults.concat().join("\n"));
}
