//! The DOS's entry points: they take a program's registers to the native DOS, and its answer back.

pub(crate) mod clock;
mod commands;
mod drivers;
pub(crate) mod faults;
mod files;
mod floppy;
mod helpers;
pub(crate) mod input;
mod interrupt;
#[cfg(test)]
mod manual;
pub(crate) mod requests;
pub(crate) mod resident;
pub(crate) mod sectors;
mod status;
mod steps;

use crate::runtime::Service;

pub(crate) const TABLES: &[&[Service]] = &[
    commands::TABLE,
    files::TABLE,
    sectors::TABLE,
    floppy::TABLE,
    clock::TABLE,
    interrupt::TABLE,
    drivers::TABLE,
    helpers::TABLE,
    requests::TABLE,
];
