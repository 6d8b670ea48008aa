//! Starting the DOS: its options, its memory, the greeting and the AUTO command.

use newdos_fs::format::{Flag, Number, SystemSector};
use newdos_fs::{Drive, FileName, Model};

use crate::args::{Args, Origin};
use crate::library::date_time::{self, Part};
use crate::output::CLEAR_SCREEN;
use crate::routes::Target;
use crate::{Computer, Device, Dos, Flow, HeldKey, LinePurpose, Switches};

/// The bytes that tell programs which DOS and which model this is.
const DOS_IDENTITY: u16 = 0x4427;
const MODEL_IDENTITY: u16 = 0x442B;
const VERSION_2: u8 = 0x82;

/// The longest answer to DATE? and TIME?.
const ANSWER_LIMIT: u8 = 9;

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
    fn reload(&mut self) {
        self.drives.refresh();
        self.options = self.system_sector(Drive(0)).unwrap_or_else(|| self.built_in.clone());
        self.pdrives = std::array::from_fn(|index| self.options.pdrive(index as u8));
        self.remove_routes(None);
        self.timers.clear();
        self.routines.clear();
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

/// Resets the DOS and the computer, showing nothing.
pub(crate) fn reset(computer: &mut dyn Computer) -> Flow {
    computer.dos().reload();
    computer.reset()
}

/// Shows the banner, and asks for the date and time if the options say so.
pub(crate) fn greet(computer: &mut dyn Computer, cold: bool) -> Flow {
    computer.show(CLEAR_SCREEN)?;
    let dos = computer.dos();
    if dos.flag(Flag::SilentBoot) {
        dos.add_route(Device::Display.dcb(), Target::Nothing)?;
    }
    let ask = dos.flag(Flag::AskDateAtReset) || cold && dos.flag(Flag::AskDateAtPowerOn);
    let model = if dos.model() == Model::One { "I" } else { "III" };
    computer.show_line(format!(
        "NEWDOS {}: A NATIVE REBUILD OF NEWDOS/80 2.0, MODEL {model}",
        env!("CARGO_PKG_VERSION")
    ))?;
    let welcome = computer.dos().has_file(Drive(0), FileName(*b"WELCOME TXT"));
    computer.show_line(if welcome {
        "TO BEGIN, TYPE: LIST WELCOME/TXT\r"
    } else {
        "HELP LISTS THE COMMANDS.\r"
    })?;
    if ask {
        ask_for(computer, Part::Date, "DATE?  (MM/DD/YY) ")?;
        ask_for(computer, Part::Time, "TIME?  (HH:MM:SS) ")?;
    }
    let now = computer.dos().now();
    computer.show_line([&now.date_text()[..], b"  ", &now.time_text()].concat())
}

fn ask_for(computer: &mut dyn Computer, part: Part, question: &str) -> Flow {
    loop {
        computer.show(question)?;
        let mut answer = Args::new(
            &computer.read_line(ANSWER_LIMIT, LinePurpose::Reply)?.text,
            Origin::Keyboard,
        );
        let dos = computer.dos();
        if date_time::set(dos, part, &mut answer).is_ok() && part.is_in_range(dos.now()) {
            return Ok(());
        }
    }
}

/// Drive 0's AUTO command, unless it has none or the operator skips it.
pub(crate) fn auto_command(computer: &mut dyn Computer) -> Flow<Option<Vec<u8>>> {
    let dos = computer.dos();
    let skippable = dos.flag(Flag::EnterSkipsAuto) && !dos.flag(Flag::RunOnly);
    let newdos = dos
        .drives
        .geometry(Drive(0))
        .is_some_and(|geometry| geometry.system == newdos_fs::System::Newdos);
    let gat = dos.volume(Drive(0)).and_then(|volume| volume.gat()).ok().filter(|_| newdos);
    let Some(command) =
        gat.map(|gat| gat.auto_command().to_vec()).filter(|command| !command.is_empty())
    else {
        return Ok(None);
    };
    Ok((!(skippable && computer.has_screen() && computer.is_held(HeldKey::Enter)?))
        .then_some(command))
}
