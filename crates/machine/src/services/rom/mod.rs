//! The ROM's services, for a machine that has no ROM.

pub(crate) mod devices;
pub(crate) mod display;
mod graphics;
pub(crate) mod keyboard;
pub(crate) mod line;
mod numbers;
pub(crate) mod printer;
pub(crate) mod system;
mod text;

use super::Service;

pub(super) const TABLES: &[&[Service]] = &[
    system::TABLE,
    devices::TABLE,
    keyboard::TABLE,
    line::TABLE,
    display::TABLE,
    graphics::TABLE,
    printer::TABLE,
    text::TABLE,
    numbers::TABLE,
];
