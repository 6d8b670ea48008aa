//! Keeps the manual's tables of entry points in step with the tables of traps.

use std::fmt::Write;

use newdos_fs::Model;

use super::service::Service;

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
pub(crate) fn table(
    title: &str,
    column: &str,
    rows: impl Iterator<Item = (String, String)>,
) -> String {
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
    format!("\n## {title}\n\n| {column} | Service |\n|---|---|\n{body}")
}

pub(crate) fn by_address(tables: &[&[Service]]) -> String {
    let called = tables.iter().copied().flatten().filter(|service| !service.is_inner);
    let rows = called.filter_map(|service| Some((address(service)?, service.name.to_owned())));
    table("Entry points", "Address (hex)", rows)
}

/// Asserts that a page of the manual ends in `tables`. With `UPDATE_MANUAL` set in the environment,
/// rewrites the page instead.
pub(crate) fn check(page: &str, tables: &str) {
    let path = format!("{}/../../docs/{page}", env!("CARGO_MANIFEST_DIR"));
    let manual = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let heading = format!("\n{}\n", tables.lines().nth(1).unwrap());
    let (prose, listed) = manual.split_at(manual.find(&heading).unwrap_or(manual.len()));
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        std::fs::write(path, format!("{prose}{tables}")).unwrap();
    } else {
        assert_eq!(listed, tables, "run this test with UPDATE_MANUAL=1");
    }
}
