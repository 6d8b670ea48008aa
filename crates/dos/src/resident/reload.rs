//! What a boot does to the resident DOS: reading its options, and setting its memory up.

use newdos_fs::format::{Flag, Number, SystemSector};
use newdos_fs::{Drive, FileName, Model};

use super::{Dos, NativeBasic, Switches};

/// The bytes that tell programs which DOS and which model this is.
const DOS_IDENTITY: u16 = 0x4427;
const MODEL_IDENTITY: u16 = 0x442B;
const VERSION_2: u8 = 0x82;

impl Dos {
    /// The system sector of the disk in `drive`, if that is a system disk.
    pub(crate) fn system_sector(&mut self, drive: Drive) -> Option<SystemSector> {
        if !self.has_file(drive, FileName(*b"SYS0    SYS")) {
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
        self.remove_routes(None);
        self.remove_hooks();
        self.end_chain();

        let (layout, model, options) = (self.layout(), self.model(), self.options.clone());
        self.ram.write(layout.state, &[0; 3]);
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
        self.ram.set_byte(layout.command_buffer, b'\r');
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
}
