//! Programs that call the ROM.

mod arithmetic;
mod calls;
mod devices;
mod insides;
mod sessions;
