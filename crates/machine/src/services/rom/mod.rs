//! The ROM's services, for a machine that has no ROM.

pub(crate) mod accumulator;
mod arithmetic;
mod cassette;
pub(crate) mod clock;
pub(crate) mod clues;
pub(crate) mod devices;
pub(crate) mod display;
pub(crate) mod faults;
pub(crate) mod firmware;
mod graphics;
mod joins;
mod key_codes;
pub(crate) mod keyboard;
pub(crate) mod line;
#[cfg(test)]
mod manual;
pub(crate) mod printer;
pub(crate) mod screen;
pub(crate) mod system;
pub(crate) mod tables;
pub(crate) mod tails;
mod text;

use crate::runtime::Service;

pub(crate) const TABLES: &[&[Service]] = &[
    system::TABLE,
    clock::TABLE,
    devices::TABLE,
    keyboard::TABLE,
    line::TABLE,
    display::TABLE,
    graphics::TABLE,
    printer::TABLE,
    text::TABLE,
    joins::TABLE,
    key_codes::TABLE,
    cassette::TABLE,
    arithmetic::moves::TABLE,
    arithmetic::conversions::TABLE,
    arithmetic::operators::TABLE,
    arithmetic::functions::TABLE,
    arithmetic::digits::TABLE,
    tails::TABLE,
];
