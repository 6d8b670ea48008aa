//! Keeps the manual's tables of entry points in step with the tables of traps.

use std::fmt::Write;

use newdos_fs::Model;

use super::dos::requests::NUMBERED;
use super::dos::steps::STEPS;
use super::{Door, Service, dos, rom};

const MANUAL: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/running-programs.md");
const HEADING: &str = "## Entry points\n";

fn address(service: &Service) -> Option<String> {
    Some(match [Model::One, Model::Three].map(|model| service.address(model)) {
        [Some(one), Some(three)] if one == three => format!("{one:04X}"),
        [Some(one), Some(three)] => format!("{one:04X} (I), {three:04X} (III)"),
        [Some(one), None] => format!("{one:04X} (I)"),
        [None, Some(three)] => format!("{three:04X} (III)"),
        [None, None] => return None,
    })
}

/// One line for each service, with every address that leads to it.
fn table(title: &str, column: &str, rows: impl Iterator<Item = (String, String)>) -> String {
    let mut lines: Vec<(String, String)> = Vec::new();
    for (place, name) in rows {
        match lines.iter_mut().find(|(_, other)| *other == name) {
            Some((places, _)) => write!(places, ", {place}").unwrap(),
            None => lines.push((place, name)),
        }
    }
    lines.sort();
    let body: String =
        lines.iter().map(|(place, name)| format!("| {place} | {name} |\n")).collect();
    format!("\n### {title}\n\n| {column} | Service |\n|---|---|\n{body}")
}

fn by_address(title: &str, tables: &[&[Service]]) -> String {
    let called = tables.iter().copied().flatten().filter(|service| !service.is_inner);
    let rows = called.filter_map(|service| Some((address(service)?, service.name.to_owned())));
    table(title, "Address (hex)", rows)
}

fn requests() -> String {
    let rows = super::all().filter_map(|service| {
        let Door::Request(code) = service.door else { return None };
        let commands =
            NUMBERED.iter().filter(|(other, _)| *other == code).flat_map(|(_, all)| *all);
        let steps = STEPS.iter().filter(|step| step.0 == code).map(|&(_, c, name, _)| (c, name));
        let mut choices: Vec<_> = commands.copied().chain(steps).collect();
        choices.sort();
        let choices: Vec<_> = choices.iter().map(|(c, name)| format!("{name} (C={c})")).collect();
        let name = if choices.is_empty() { service.name.to_owned() } else { choices.join(", ") };
        Some((format!("{code:02X}"), name))
    });
    table("RST 28H", "Code in A (hex)", rows)
}

/// With `UPDATE_MANUAL` set in the environment, rewrites the tables instead.
#[test]
fn the_manual_lists_every_entry_point() {
    let manual = std::fs::read_to_string(MANUAL).unwrap().replace("\r\n", "\n");
    let tables_at = manual.find("\n### DOS\n").unwrap_or(manual.len());
    let (prose, listed) = manual.split_at(tables_at);
    assert!(prose.contains(HEADING));
    let tables = by_address("DOS", dos::TABLES) + &by_address("ROM", rom::TABLES) + &requests();
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        std::fs::write(MANUAL, format!("{prose}{tables}")).unwrap();
    } else {
        assert_eq!(listed, tables, "run this test with UPDATE_MANUAL=1");
    }
}
