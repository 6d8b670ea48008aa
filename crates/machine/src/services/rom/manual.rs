//! Keeps the manual's page of the ROM's calls in step with the tables.

use crate::runtime::manual::{by_address, check};

#[test]
fn the_manual_lists_every_entry_point() {
    check("rom-calls.md", &by_address(super::TABLES));
}
