//! The file calls that programs make. The FCB and its buffer lie in RAM, and are the truth at each call.

use newdos_fs::{DosError, Fcb, FcbFlag, File, Growth, Handle, Model};

use crate::syntax::{END_OF_TEXT, SpecText};
use crate::{Dos, State};

/// Where a positioning call goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Position {
    /// 443FH: the start of the file.
    Start,
    /// 4445H: back one record.
    Back,
    /// 4448H: EOF.
    End,
    /// 4442H: a record, counted from 0.
    Record(u16),
    /// 444EH: a byte, counted from 0.
    Byte(u32),
}

#[expect(
    clippy::missing_errors_doc,
    reason = "each call gives the DOS's error code, as `newdos_fs::File` lists them"
)]
impl Dos {
    /// 441CH: copies the filespec at `text` into the FCB at `fcb`, and returns its length.
    pub fn copy_filespec(&mut self, text: u16, fcb: u16) -> Result<u16, DosError> {
        let spec = SpecText::cut(&self.ram.line(text))?;
        self.put_filespec(fcb, &spec.0);
        Ok(spec.0.len() as u16)
    }

    /// 4473H: gives the filespec at `fcb` an extension if it has none.
    pub fn supply_extension(&mut self, fcb: u16, extension: [u8; 3]) {
        let spec = self.filespec_at(fcb).with_default_extension(&extension);
        self.ram.write(fcb, &spec.0[..size_of::<Fcb>()]);
    }

    /// 4424H: opens the file whose filespec the FCB holds.
    pub fn open_fcb(&mut self, fcb: u16, buffer: u16, record_length: u8) -> Result<(), DosError> {
        let handle = self.open(&self.filespec_at(fcb), record_length)?;
        self.put_fcb(fcb, handle.fcb, buffer);
        Ok(())
    }

    /// 4420H: as [`Self::open_fcb`], creating the file if it is absent. True if it is new.
    pub fn create_fcb(
        &mut self,
        fcb: u16,
        buffer: u16,
        record_length: u8,
    ) -> Result<bool, DosError> {
        let (handle, created) = self.open_or_create(&self.filespec_at(fcb), record_length)?;
        self.put_fcb(fcb, handle.fcb, buffer);
        Ok(created)
    }

    /// Makes calls on the open FCB at `fcb`, and leaves its new state and buffer in RAM.
    pub fn with_fcb<T>(
        &mut self,
        fcb: u16,
        calls: impl FnOnce(&mut File<'_>) -> Result<T, DosError>,
    ) -> Result<T, DosError> {
        let block = Fcb(self.ram.read(fcb));
        let buffer = self.ram.read(block.buffer_address());
        let growth = if self.is(State::ExactGrowth) { Growth::Exact } else { Growth::WithSpare };
        let mut handle = Handle { fcb: block, buffer, growth };
        let outcome = calls(&mut self.file(&mut handle)?);
        if handle.buffer != buffer {
            self.ram.write(block.buffer_address(), &handle.buffer);
        }
        self.ram.write(fcb, &handle.fcb.0);
        outcome
    }

    /// 4428H: closes the file, and turns the FCB back into `name/ext:d`.
    pub fn close_fcb(&mut self, fcb: u16) -> Result<(), DosError> {
        let block = Fcb(self.ram.read(fcb));
        let (drive, name) = (block.drive(), self.with_fcb(fcb, |file| file.close())?);
        self.publish_entry(drive, block.dec());
        self.put_filespec(fcb, &[name.spelled(), format!(":{}", drive.0).into_bytes()].concat());
        Ok(())
    }

    /// 442CH: deletes the file, and zeroes the FCB.
    pub fn kill_fcb(&mut self, fcb: u16) -> Result<(), DosError> {
        let drive = Fcb(self.ram.read(fcb)).drive();
        self.with_fcb(fcb, |file| file.kill())?;
        self.publish_hit(drive);
        Ok(())
    }

    /// Renames the file open at `fcb` to the filespec at `new`.
    pub fn rename_fcb(&mut self, fcb: u16, new: u16) -> Result<(), DosError> {
        self.rename(&mut Handle::new(Fcb(self.ram.read(fcb))), &self.filespec_at(new))
    }

    /// 4436H: reads a sector into the FCB's buffer or, in record mode, a record to `record`.
    pub fn read_fcb(&mut self, fcb: u16, record: u16) -> Result<(), DosError> {
        let Some(addresses) = self.record_addresses(fcb, record) else {
            return self.with_fcb(fcb, |file| file.read_sector());
        };
        for address in addresses {
            let byte = self.with_fcb(fcb, |file| file.read_byte())?;
            self.ram.set_byte(address, byte);
        }
        Ok(())
    }

    /// 4439H and 443CH: writes the FCB's buffer as a sector or, in record mode, a record from `record`.
    pub fn write_fcb(&mut self, fcb: u16, record: u16) -> Result<(), DosError> {
        let Some(addresses) = self.record_addresses(fcb, record) else {
            return self.with_fcb(fcb, |file| file.write_sector());
        };
        for address in addresses {
            let byte = self.ram.byte(address);
            self.with_fcb(fcb, |file| file.write_byte(byte))?;
        }
        Ok(())
    }

    /// 0013H on an FCB: reads a byte, and puts the FCB in record mode.
    pub fn get_byte(&mut self, fcb: u16) -> Result<u8, DosError> {
        self.with_fcb(fcb, |file| {
            file.handle().fcb.set(FcbFlag::Records, true);
            file.read_byte()
        })
    }

    /// 001BH on an FCB: writes a byte, and puts the FCB in record mode.
    pub fn put_byte(&mut self, fcb: u16, byte: u8) -> Result<(), DosError> {
        self.with_fcb(fcb, |file| {
            file.handle().fcb.set(FcbFlag::Records, true);
            file.write_byte(byte)
        })
    }

    /// The positioning calls.
    pub fn position_fcb(&mut self, fcb: u16, position: Position) -> Result<(), DosError> {
        // The Model III's backspace counts as random access; the Model I's does not.
        let random = matches!(position, Position::Record(_) | Position::Byte(_))
            || position == Position::Back && self.model() == Model::Three;
        self.with_fcb(fcb, |file| {
            let block = &mut file.handle().fcb;
            block.set(FcbFlag::KeepsEof, random || block.has(FcbFlag::KeepsEof));
            let target = match position {
                Position::Start => return file.go_to_start(),
                Position::Back => block.position().wrapping_sub(block.record_length().into()),
                Position::End => block.eof(),
                Position::Record(number) => u32::from(number) * u32::from(block.record_length()),
                Position::Byte(offset) => offset,
            };
            file.go_to(target)
        })
    }

    /// The addresses of a record at `record`, if the FCB is in record mode.
    fn record_addresses(&self, fcb: u16, record: u16) -> Option<impl Iterator<Item = u16> + use<>> {
        let block = Fcb(self.ram.read(fcb));
        block
            .has(FcbFlag::Records)
            .then(|| (0..block.record_length()).map(move |offset| record.wrapping_add(offset)))
    }

    pub(crate) fn filespec_at(&self, fcb: u16) -> SpecText {
        SpecText(self.ram.read::<{ size_of::<Fcb>() }>(fcb).to_vec())
    }

    pub(super) fn put_filespec(&mut self, fcb: u16, spec: &[u8]) {
        self.ram.write(fcb, &[spec, &[END_OF_TEXT]].concat());
    }

    pub(crate) fn put_fcb(&mut self, address: u16, mut fcb: Fcb, buffer: u16) {
        fcb.set_buffer_address(buffer);
        self.ram.write(address, &fcb.0);
    }
}
