//! Programs that call the ROM.

mod arithmetic;
mod calls;
mod devices;
mod evaluator;
mod insides;
