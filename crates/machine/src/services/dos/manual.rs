//! Keeps the manual's page of the DOS's calls in step with the tables.

use super::TABLES;
use super::requests::NUMBERED;
use super::steps::STEPS;
use crate::runtime::Door;
use crate::runtime::manual::{by_address, check, table};

fn requests() -> String {
    let rows = TABLES.iter().copied().flatten().filter_map(|service| {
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

#[test]
fn the_manual_lists_every_entry_point() {
    check("dos-calls.md", &(by_address(TABLES) + &requests()));
}
