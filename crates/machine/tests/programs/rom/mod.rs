//! Programs that call the ROM.

mod calls;
mod devices;
