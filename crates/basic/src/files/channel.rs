//! The DOS's calls on one FCB.

use newdos_dos::Dos;
use newdos_fs::{DosError, Fcb, FcbFlag, File};

use super::at;
use super::dos_errors::{Fault, from_dos};
use crate::engine::Basic;
use crate::error::Outcome;
use crate::memory::Memory;

/// About how many cycles the original takes to move one byte to or from a file's buffer.
const BYTE_CYCLES: u64 = 250;
/// More characters than any filespec has.
const FILESPEC_ROOM: usize = 40;

/// An FCB, by its address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Channel(pub(super) u16);

/// What opening does about a file that is not there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum IfAbsent {
    Fail,
    Create,
}

impl Channel {
    pub(super) fn fcb(self, memory: &Memory) -> Fcb {
        Fcb(memory.read(self.0))
    }

    fn call<T>(
        basic: &mut Basic,
        call: impl FnOnce(&mut Dos) -> Result<T, DosError>,
    ) -> Outcome<T> {
        let result = basic.with_host(|host| call(host.dos()));
        result.map_err(|error| from_dos(&mut basic.memory, error))
    }

    /// Puts the filespec that comes next in the statement into the FCB.
    pub(super) fn take_filespec(self, basic: &mut Basic) -> Outcome {
        let mut text = basic.string()?;
        text.truncate(FILESPEC_ROOM);
        text.push(b'\r');
        basic.memory.write(at::FILESPEC, &text);
        Self::call(basic, |dos| dos.copy_filespec(at::FILESPEC, self.0).map(drop))
    }

    /// Opens the file that the FCB names. Writing to it will never shorten it.
    pub(super) fn open(self, basic: &mut Basic, buffer: u16, if_absent: IfAbsent) -> Outcome {
        Self::call(basic, |dos| match if_absent {
            IfAbsent::Fail => dos.open_fcb(self.0, buffer, 0),
            IfAbsent::Create => dos.create_fcb(self.0, buffer, 0).map(drop),
        })?;
        self.change(&mut basic.memory, |fcb| fcb.set(FcbFlag::KeepsEof, true));
        Ok(())
    }

    pub(super) fn close(self, basic: &mut Basic) -> Outcome {
        Self::call(basic, |dos| dos.close_fcb(self.0))
    }

    pub(super) fn change(self, memory: &mut Memory, change: impl FnOnce(&mut Fcb)) {
        let mut fcb = self.fcb(memory);
        change(&mut fcb);
        memory.store(self.0, fcb.0);
    }

    /// Works on the open file. If that fails, the FCB and its buffer are as they were.
    pub(super) fn with<T>(
        self,
        basic: &mut Basic,
        work: impl FnOnce(&mut Stream<'_, '_>) -> Result<T, Fault>,
    ) -> Outcome<T> {
        let (result, moved) = Self::call(basic, |dos| {
            dos.with_fcb(self.0, |file| {
                let before = file.handle().clone();
                let mut stream = Stream { file, moved: 0 };
                let result = work(&mut stream);
                if result.is_err() {
                    *stream.file.handle() = before;
                }
                Ok((result, stream.moved))
            })
        })?;
        basic.spend(moved * BYTE_CYCLES);
        result.map_err(|fault| match fault {
            Fault::Dos(error) => from_dos(&mut basic.memory, error),
            Fault::Basic(error) => error.into(),
        })
    }

    /// Runs a statement of several reads, and goes back to where it began if it fails.
    pub(super) fn or_go_back<T>(
        self,
        basic: &mut Basic,
        statement: impl FnOnce(&mut Basic) -> Outcome<T>,
    ) -> Outcome<T> {
        let start = self.fcb(&basic.memory).position();
        statement(basic).inspect_err(|_| {
            // The statement's own error is the one to report.
            basic.with_host(|host| host.dos().with_fcb(self.0, |file| file.go_to(start))).ok();
        })
    }
}

/// An open file as bytes.
pub(super) struct Stream<'a, 'b> {
    pub(super) file: &'a mut File<'b>,
    moved: u64,
}

impl Stream<'_, '_> {
    pub(super) fn position(&mut self) -> u32 {
        self.file.handle().fcb.position()
    }

    pub(super) fn eof(&mut self) -> u32 {
        self.file.handle().fcb.eof()
    }

    pub(super) fn is_at_end(&mut self) -> bool {
        self.position() >= self.eof()
    }

    /// Whether the buffer or the length differs from what the disk has.
    pub(super) fn is_unsaved(&mut self) -> Result<bool, Fault> {
        Ok(self.file.handle().fcb.has(FcbFlag::Dirty) || self.file.entry()?.size() != self.eof())
    }

    pub(super) fn go_to(&mut self, position: u32) -> Result<(), Fault> {
        Ok(self.file.go_to(position)?)
    }

    /// Writes the buffer out if it has changes.
    pub(super) fn flush(&mut self) -> Result<(), Fault> {
        let position = self.position();
        self.file.go_to_start()?;
        self.go_to(position)
    }

    pub(super) fn byte(&mut self) -> Result<u8, Fault> {
        self.count(1);
        Ok(self.file.read_byte()?)
    }

    /// The next byte, unless the file ends here.
    pub(super) fn next(&mut self) -> Result<Option<u8>, Fault> {
        if self.is_at_end() { Ok(None) } else { self.byte().map(Some) }
    }

    /// Moves past the next byte if there is one and it is `wanted`.
    pub(super) fn take_if(&mut self, wanted: impl FnOnce(u8) -> bool) -> Result<Option<u8>, Fault> {
        let start = self.position();
        let byte = self.next()?.filter(|&byte| wanted(byte));
        if byte.is_none() {
            self.go_to(start)?;
        }
        Ok(byte)
    }

    pub(super) fn read(&mut self, length: u32) -> Result<Vec<u8>, Fault> {
        (0..length).map(|_| self.byte()).collect()
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        self.count(bytes.len());
        Ok(bytes.iter().try_for_each(|&byte| self.file.write_byte(byte))?)
    }

    fn count(&mut self, bytes: usize) {
        self.moved += bytes as u64;
        self.file.handle().fcb.set(FcbFlag::Records, true);
    }
}
