//! A TRS-80 with no software in it: the Z80, its clock, and the devices on its bus.
//!
//! Nothing here knows of the ROM's services, the DOS or the debugger. Memory is lent by whoever
//! runs the Z80.

mod bus;
mod clock;
mod cpu;
mod devices;
mod execute;
mod floppy;
mod instruction;
mod keys;
mod matrix;
mod rom;
mod rom_reads;
mod speaker;
mod timer;

pub(crate) use bus::{Bus, VIDEO};
pub(crate) use clock::Clock;
pub(crate) use cpu::{CpuExt, set_bank};
pub(crate) use devices::Devices;
pub(crate) use execute::{MARK, USER_RAM, Watched, execute};
pub(crate) use floppy::{Disks, Head, NewTrack, WriteFault};
pub(crate) use keys::Scans;
pub(crate) use matrix::CONTROL_ROW;
pub use matrix::Matrix;
pub(crate) use rom::{MODEL_MARK, rom_size};
pub use rom::{Rom, RomError};
pub use speaker::LevelChange;

/// All that the Z80 can address.
pub(crate) type Memory = [u8; 0x10000];
