//! The ROM's services, for a machine that has no ROM.

pub(crate) mod clock;
pub(crate) mod devices;
pub(crate) mod display;
pub(crate) mod faults;
pub(crate) mod firmware;
mod graphics;
pub(crate) mod keyboard;
pub(crate) mod line;
#[cfg(test)]
mod manual;
mod numbers;
pub(crate) mod printer;
pub(crate) mod screen;
pub(crate) mod system;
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
    numbers::TABLE,
];
