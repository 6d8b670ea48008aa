//! The NEWDOS/80 command interpreter: drives, devices, chaining and the library commands.
//!
//! - [`Drives`] holds the mounted disks, and saves each command's changes to their [`Storage`]: an image file, a
//!   folder, a [`MemoryDisk`], or a kind of your own.
//! - A [`Dos`] is the resident part: the drives, the clock, the options, and the 64K of [`Ram`] in which programs
//!   find its variables and their FCBs. Its methods are the file calls that programs make.
//! - The [`interpreter`] runs commands on a [`Computer`], which lends it a keyboard, a display and a Z80. Nothing
//!   here knows a terminal or executes an instruction; `newdos-machine` is such a computer.
//!
//! ```
//! use newdos_dos::{DateTime, Dos, Drives};
//! use newdos_fs::{Drive, FileName, Model};
//!
//! let mut drives = Drives::new(false);
//! drives.insert_built_in(Model::Three);
//! let mut dos = Dos::new(Model::Three, drives, DateTime::default());
//!
//! let volume = dos.drives.volume(Drive(0))?;
//! let (slot, _) = volume.find(FileName(*b"DEMO    CMD"))?;
//! let module = volume.read_file(slot).bytes;
//! assert!(dos.load_module(&module)? >= 0x5200);
//! # Ok::<(), newdos_fs::DosError>(())
//! ```

mod computer;
mod drives;
mod host;
pub mod interpreter;
mod library;
mod ram;
mod resident;
mod storage;
mod syntax;

pub use computer::{
    Computer, Device, DriverRequest, Flow, Halt, HeldKey, Line, LinePurpose, Stop, chain, routes,
};
pub use drives::{Changer, Drives};
pub use host::HostDisk;
pub use ram::{Layout, Ram};
pub use resident::{DateTime, Dos, NativeBasic, Position, State, Switches};
pub use storage::{Disk, MemoryDisk, MountError, Storage, Unpacker};
