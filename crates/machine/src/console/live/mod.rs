//! The parts of a live [`Console`](super::Console) that do not depend on what it is drawn on.
//!
//! The host's keys become [`Stroke`]s, which a [`Keyboard`] holds down until the program has seen
//! them. A [`Prompt`] adds history and completion at READY, a [`Glyph`] says what a cell looks
//! like, and a [`Pace`] says when the machine may go on.

mod glyph;
mod keyboard;
mod pace;
mod prompt;
mod stroke;

pub use glyph::Glyph;
pub use keyboard::Keyboard;
pub use pace::{Pace, Speed};
pub use prompt::{Edit, Prompt};
pub use stroke::{Key, Stroke};
