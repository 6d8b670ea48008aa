//! What a boot does to the resident DOS: reading its options, and setting its memory up.

use newdos_fs::format::{Flag, Number, SystemSector};
use newdos_fs::{Drive, FileName, Model, System, Volume};

use super::{Dos, NativeBasic, Switches};
use crate::ram::USER_MEMORY;
use crate::syntax::END;

/// The bytes that tell programs which DOS and which model this is.
const DOS_IDENTITY: u16 = 0x4427;
const MODEL_IDENTITY: u16 = 0x442B;
const VERSION_2: u8 = 0x82;

/// Marks the DOS's variables, and says that it has booted before.
const SIGNATURE: u8 = 0xA5;

/// Constants among the variables. The Model I has the start of programs' memory, and the clock's limits.
const MODEL_ONE_CONSTANTS: &[(u16, &[u8])] =
    &[(0x4047, &USER_MEMORY.to_le_bytes()), (0x407C, &[59, 59, 23]), (0x4368, &[SIGNATURE])];
const MODEL_THREE_CONSTANTS: &[(u16, &[u8])] = &[(0x4275, &[SIGNATURE])];

/// In the first byte of the state: copies of options AB and AG.
const RUN_ONLY: u8 = 0x04;
const BREAK_KEY: u8 = 0x10;

/// Where the AUTO command's field begins in the GAT.
const AUTO_FIELD: usize = 0xE0;

impl Dos {
    /// The system sector of the disk in `drive`, if that is a system disk. A hard disk's is version 2.5's, whose
    /// PDRIVE table has another form.
    pub(crate) fn system_sector(&mut self, drive: Drive) -> Option<SystemSector> {
        let is_ours = self
            .drives
            .geometry(drive)
            .is_some_and(|it| it.system == System::Newdos && !it.is_hard_disk());
        if !is_ours || !self.has_file(drive, FileName(*b"SYS0    SYS")) {
            return None;
        }
        let volume = self.drives.volume(drive).ok()?;
        Some(SystemSector::from_bytes(volume.read_sector(SystemSector::LOCATION).ok()?))
            .filter(|it| it.has_signature())
    }

    /// Forgets everything but the clock and the disks, and takes the options from drive 0.
    pub(crate) fn reload(&mut self, basic: Option<NativeBasic>) {
        self.basic = basic;
        self.attend_to_drives();
        self.drives.refresh();
        self.options = self.system_sector(Drive(0)).unwrap_or_else(|| self.built_in.clone());
        self.pdrives = std::array::from_fn(|index| self.options.pdrive(index as u8));
        self.timers.clear();

        let (layout, model, options) = (self.layout(), self.model(), self.options.clone());
        self.ram.write(layout.state, &[0; 3]);
        self.ram.set_bits(layout.state, RUN_ONLY, options.flag(Flag::RunOnly));
        self.ram.set_bits(layout.state, BREAK_KEY, options.flag(Flag::BreakKey));
        self.ram.write(layout.option_flags(), &options.bytes()[0xF0..0xF4]);
        if model == Model::Three {
            self.ram.set_bits(layout.option_flags(), Flag::LowerCaseHardware.mask(), true);
        }
        for &number in Number::ALL {
            if let Some(address) = self.number_address(number) {
                self.ram.set_byte(address, options.number(number) as u8);
            }
        }
        self.ram.set_byte(DOS_IDENTITY, VERSION_2);
        self.ram.set_byte(MODEL_IDENTITY, model.number());
        self.ram.set_word(layout.top_of_memory(), u16::MAX);
        self.set_himem(
            Some(options.number(Number::Himem)).filter(|&address| address != 0).unwrap_or(u16::MAX),
        );
        self.enable_break(options.flag(Flag::BreakKey));
        self.switches = Switches {
            blink: options.flag(Flag::Blink),
            clock: false,
            lower_case: options.flag(Flag::LowerCase),
            lower_case_driver: model == Model::Three || options.flag(Flag::LowerCaseDriver),
        };
        self.drives
            .use_model_one_marks(model == Model::One && !options.flag(Flag::DirectoryMarkF8));
        self.publish_drives();
    }

    /// Whether the DOS has booted in this memory before.
    pub(crate) fn is_warm(&self) -> bool {
        self.ram.byte(self.layout().warm_flag()) == SIGNATURE
    }

    /// Sets up what lies among the vectors and the code, once the computer has put those in place.
    pub(crate) fn finish_reload(&mut self) {
        let constants =
            if self.model() == Model::One { MODEL_ONE_CONSTANTS } else { MODEL_THREE_CONSTANTS };
        constants.iter().for_each(|&(address, bytes)| self.ram.write(address, bytes));
        self.ram.set_byte(self.layout().warm_flag(), SIGNATURE);
        self.end_chain();
        self.reset_routes();
        self.remove_routines();
        self.link_timers();
    }

    /// Fills the command buffer from drive 0's AUTO field, and gives the command in that.
    pub(crate) fn fetch_auto_command(&mut self) -> Vec<u8> {
        let buffer = self.layout().command_buffer;
        self.ram.set_byte(buffer, END);
        if self.drives.geometry(Drive(0)).is_none_or(|geometry| geometry.system != System::Newdos) {
            return Vec::new();
        }
        let read = |volume: &mut Volume| Ok((volume.gat()?, volume.directory_sector(0)?));
        let Ok((gat, sector)) = self.volume(Drive(0)).and_then(read) else { return Vec::new() };
        self.ram.write(buffer, &sector[AUTO_FIELD..]);
        gat.auto_command().to_vec()
    }

    /// Why the original would refuse to boot with the options in force, if it would.
    pub(crate) fn boot_objection(&self) -> Option<String> {
        let fastest = if self.model() == Model::One { 7 } else { 6 };
        let is_faulty = |&index: &u8| !self.options.pdrive(index).is_valid();
        if self.options.number(Number::SpeedMultiple) > fastest {
            return Some(format!("SYSTEM option BJ is above {fastest}"));
        }
        let faulty = (0..SystemSector::PDRIVES).find(is_faulty)?;
        Some(format!("PDRIVE entry {faulty} is faulty"))
    }
}
