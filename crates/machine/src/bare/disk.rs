//! Booting the disk in drive 0.

use newdos_dos::{Drives, Flow, Halt, Stop, interpreter};
use newdos_fs::{Drive, Model};
use newdos_image::{Address, Density, Image, Sector};

use super::RomOnly;
use crate::hardware::Head;
use crate::runtime::{Board, Machine, fault};

/// Where the ROM has its stack while it boots.
const STACK: u16 = 0x407D;
/// What the Model III's ROM leaves in HL: the instruction that it has put at the NMI's vector.
const RETN: u16 = 0x45ED;
/// With no key read in between, so many boots show that the disk will never do anything else.
const FRUITLESS_BOOTS: u8 = 3;

/// The sector that a model boots from, its density, and where it is loaded.
const fn boot_place(model: Model) -> (u8, Density, u16) {
    match model {
        Model::One => (0, Density::Single, 0x4200),
        Model::Three => (1, Density::Double, 0x4300),
    }
}

/// `None` also for a sector that has only a format's filler in it.
fn boot_sector(drives: &Drives, model: Model) -> Option<Sector<'_>> {
    let (sector, density, _) = boot_place(model);
    let address = Address { cylinder: 0, side: 0, sector };
    let sector = drives.peek_image(Drive(0))?.read(address, density)?;
    let is_filler = sector.data.iter().zip(sector.data.iter().skip(2)).all(|(a, b)| a == b);
    (!is_filler && !drives.is_folder(Drive(0))).then_some(sector)
}

/// Whether the disk in drive 0 has a boot sector for `model`.
pub fn can_boot(drives: &Drives, model: Model) -> bool {
    boot_sector(drives, model).is_some()
}

impl Machine {
    /// Runs drive 0's own boot sector, and so its own system, with the native DOS out of the way.
    /// A reset boots it again. The disks are saved before each boot and at the end.
    pub fn boot_disk(&mut self) -> Halt {
        let mut fruitless = 0;
        loop {
            let keys = self.keyboard.keys_pressed();
            let software = RomOnly { booted_at: Some(self.board.clock.now()) };
            let stop = super::run(self, software, |machine| load_boot_sector(&mut machine.board));
            let is_stuck = !self.console.is_live() && keys == self.keyboard.keys_pressed();
            fruitless = if is_stuck { fruitless + 1 } else { 0 };
            match stop {
                _ if interpreter::commit(self).is_err() => {
                    return Halt::Fault("a disk could not be saved".to_owned());
                }
                Stop::Halt(halt) => return halt,
                _ if fruitless == FRUITLESS_BOOTS => {
                    return Halt::Fault(
                        "the disk in drive 0 only resets the machine, again and again".to_owned(),
                    );
                }
                _ => {}
            }
        }
    }
}

/// Does what the ROM does, and gives the address at which it would go on.
fn load_boot_sector(board: &mut Board) -> Flow<u16> {
    board.dos.drives.obey_changer();
    let model = board.model();
    let (number, density, address) = boot_place(model);
    let code = match boot_sector(&board.dos.drives, model) {
        Some(sector) if sector.crc_ok => sector.data.into_owned(),
        Some(_) => return Err(fault("the boot sector in drive 0 has a CRC error".to_owned())),
        None => return Err(no_boot_sector(board)),
    };
    board.poke_bytes(address, &code);
    board.devices.floppy().place(Head { drive: 0, cylinder: 0, side: 0, density }, 0, number);
    if board.dos.drives.peek_image(Drive(0)).is_some_and(is_double_stepped) {
        board.devices.floppy().double_step(0);
    }
    let registers = &mut board.cpu.reg;
    registers.sp = STACK;
    if model == Model::One {
        // Boot sectors go on using the ROM's pointers to the controller.
        registers.set_hl(0x37EC);
        registers.set_de(0x37EF);
        registers.set_bc(address + 0x100);
    } else {
        registers.set_hl(RETN);
        registers.set_bc(0x00F3);
        board.ignore_nmi();
    }
    Ok(address)
}

/// Whether this is a 40-track disk that was imaged in an 80-track drive.
fn is_double_stepped(image: &Image) -> bool {
    [2, 4].into_iter().all(|cylinder| image.ids(cylinder, 0).any(|id| id.track == cylinder / 2))
}

fn no_boot_sector(board: &Board) -> Stop {
    let (model, other) = (board.model(), board.by_model(Model::Three, Model::One));
    fault(if can_boot(&board.dos.drives, other) {
        format!("the disk in drive 0 boots model {}, not model {}", other.number(), model.number())
    } else {
        "drive 0 has no disk with a boot sector".to_owned()
    })
}
