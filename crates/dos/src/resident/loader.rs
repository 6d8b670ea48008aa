//! Loading a load module into memory.

use newdos_formats::load_module::{LoadModuleError, Record, records};
use newdos_fs::{DosError, FcbFlag, File, Protection};

use crate::Dos;
use crate::ram::LAST_ENTRY;
use crate::ram::WRITABLE;
use crate::syntax::SpecText;

/// A way to put a module in memory. It gives the entry address.
type Load = fn(&mut Dos, &[u8]) -> Result<u16, DosError>;

impl Dos {
    /// 4433H: loads the program whose filespec the FCB at `fcb` holds, and returns its entry address.
    /// The FCB is left open, unless the program is the [native BASIC](crate::NativeBasic).
    ///
    /// # Errors
    /// PROGRAM NOT FOUND, ILLEGAL ACCESS, and those of [`Self::load_module`] and of reading.
    pub fn load_fcb(&mut self, fcb: u16) -> Result<u16, DosError> {
        self.load_to_run(&self.filespec_at(fcb), fcb)
    }

    /// 4430H: as [`Self::load_fcb`], for a caller that may patch the program before starting it. So
    /// BASIC/CMD means the file, if that could run.
    ///
    /// # Errors
    /// As [`Self::load_fcb`].
    pub fn load_fcb_to_patch(&mut self, fcb: u16) -> Result<u16, DosError> {
        let spec = self.filespec_at(fcb);
        let is_native = self.native_entry(spec.parse()?.name, |_| false).is_some();
        if is_native && self.is_on_disk(&spec) && self.can_run_own_basic() {
            self.load_program(&spec, fcb)
        } else {
            self.load_to_run(&spec, fcb)
        }
    }

    /// As [`Self::load_program`], for a program that is to be started.
    pub(crate) fn load_to_run(&mut self, spec: &SpecText, fcb: u16) -> Result<u16, DosError> {
        match self.native_entry(spec.parse()?.name, |dos| dos.is_on_disk(spec)) {
            Some(entry) => Ok(entry).inspect(|&entry| self.ram.set_word(LAST_ENTRY, entry)),
            None => self.load_through(spec, fcb, Self::load_module_to_run),
        }
    }

    fn is_on_disk(&mut self, spec: &SpecText) -> bool {
        spec.parse().is_ok_and(|parsed| {
            let mut drives =
                self.drive_numbers().filter(|&it| parsed.drive.is_none_or(|d| d == it));
            drives.any(|drive| self.has_file(drive, parsed.name))
        })
    }

    /// As [`Self::load_module`], for a program that is to be started.
    pub(crate) fn load_module_to_run(&mut self, module: &[u8]) -> Result<u16, DosError> {
        let Some(entry) = self.stand_in_for(module) else { return self.load_module(module) };
        let why = "this is Apparat's BASIC, and no drive has its system files: the built-in BASIC runs instead";
        self.drives.note(why.to_owned());
        Ok(entry)
    }

    /// Loads a program by name, through the FCB at `fcb`.
    pub(crate) fn load_program(&mut self, spec: &SpecText, fcb: u16) -> Result<u16, DosError> {
        self.load_through(spec, fcb, Self::load_module)
    }

    fn load_through(&mut self, spec: &SpecText, fcb: u16, load: Load) -> Result<u16, DosError> {
        let mut block = match self.open(spec, 0) {
            Err(DosError::FILE_NOT_FOUND) => return Err(DosError::PROGRAM_NOT_FOUND),
            opened => opened?.fcb,
        };
        let granted = block.access();
        if !granted.permits(Protection::EXEC) {
            return Err(DosError::PROTECTED_FILE);
        }
        // The loader may read what the program may only run.
        block.set_access(Protection::READ);
        self.put_fcb(fcb, block, self.layout().sector_buffer);
        let entry = self.load_from(fcb, load);
        self.with_fcb(fcb, |file| {
            file.handle().fcb.set_access(granted);
            entry
        })
        .or(entry)
        .inspect(|&entry| self.ram.set_word(LAST_ENTRY, entry))
    }

    /// Loads the module that begins at the position of the open FCB at `fcb`, and returns its entry address.
    ///
    /// # Errors
    /// Those of [`Self::load_module`] and of reading.
    pub fn load_open_fcb(&mut self, fcb: u16) -> Result<u16, DosError> {
        self.load_from(fcb, Self::load_module)
    }

    fn load_from(&mut self, fcb: u16, load: Load) -> Result<u16, DosError> {
        let (bytes, stop) = self.with_fcb(fcb, read_module)?;
        load(self, &bytes)
            .map_err(|error| if error == DosError::END_OF_FILE { stop } else { error })
    }

    /// Loads a module from its bytes, and returns its entry address. What came before a fault stays loaded.
    ///
    /// # Errors
    /// LOAD FILE FORMAT ERROR, TRIED TO LOAD READ ONLY MEMORY, or END OF FILE if it is cut short.
    pub fn load_module(&mut self, module: &[u8]) -> Result<u16, DosError> {
        for record in records(module) {
            match record {
                Ok(Record::Data { address, bytes }) => {
                    for (address, &byte) in
                        (0..).map(|offset| address.wrapping_add(offset)).zip(bytes)
                    {
                        if address < WRITABLE && self.ram.byte(address) != byte {
                            return Err(DosError::LOAD_INTO_ROM);
                        }
                        self.ram.set_byte(address, byte);
                    }
                }
                Ok(Record::Entry(entry)) => return Ok(entry),
                Ok(Record::Other { .. }) => {}
                Err(LoadModuleError::Truncated { .. }) => break,
                Err(_) => return Err(DosError::LOAD_FORMAT),
            }
        }
        Err(DosError::END_OF_FILE)
    }
}

/// Reads whole sectors, as the original does whatever the EOF byte says, until they hold the module's
/// end or a fault. Also returns the error that stopped the reading, if one did.
fn read_module(file: &mut File<'_>) -> Result<(Vec<u8>, DosError), DosError> {
    file.handle().fcb.set(FcbFlag::Records, false);
    let (mut bytes, mut checked) = (Vec::new(), 0);
    loop {
        if let Err(stop) = file.read_sector() {
            return Ok((bytes, stop));
        }
        bytes.extend_from_slice(&file.handle().buffer);
        match records(&bytes[checked..]).last() {
            Some(Err(LoadModuleError::Truncated { offset })) if bytes.len() < 1 << 24 => {
                checked += offset
            }
            _ => return Ok((bytes, DosError::END_OF_FILE)),
        }
    }
}
