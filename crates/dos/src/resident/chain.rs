//! Reading a chain file.
//!
//! The file is a stream of items. Most are keys; 80H to 85H, also written `/./0` to `/./5`, each begin a
//! control record that runs to the next 0DH.

use newdos_fs::{DosError, Handle};

use super::{Dos, State};
use crate::syntax::END;

const SECTION: u8 = 0x80;
const PAUSE: u8 = 0x81;
const COMMENT: u8 = 0x82;
const MESSAGE: u8 = 0x83;
const JUMP: u8 = 0x84;
const SWITCH: u8 = 0x85;

const LONGEST_OPERAND: usize = 31;

/// What comes next in a chain file. The text of a pause, a comment or a message is still to be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    Key(u8),
    Pause,
    Comment,
    Message,
    Jumped,
    Switched,
}

impl Dos {
    /// Starts chaining from `file`, after the label of `section` if one is given.
    pub(crate) fn start_chain(
        &mut self,
        file: Handle,
        section: Option<&[u8]>,
    ) -> Result<(), DosError> {
        // Programs test the first byte of this copy to learn whether a chain file is open.
        self.ram.write(self.layout().chain_fcb, &file.fcb.0);
        (self.chain, self.chain_ahead) = (Some(file), None);
        section.map_or(Ok(()), |name| self.find_section(name))?;
        self.set(State::Chaining, true);
        self.set(State::StayInCall, self.is(State::DosCall));
        Ok(())
    }

    /// Whether a chain file is open, even if chaining is suspended.
    pub(crate) fn has_chain(&self) -> bool {
        self.chain.is_some()
    }

    pub(crate) fn end_chain(&mut self) {
        self.ram.set_byte(self.layout().chain_fcb, 0);
        (self.chain, self.chain_ahead) = (None, None);
        self.set(State::Chaining, false);
        self.set(State::StayInCall, false);
    }

    /// CHNON: Y resumes, N suspends, and D resumes within the current DOS-CALL. False for any other operand.
    pub(crate) fn switch_chain(&mut self, operand: &[u8]) -> bool {
        let (on, stay) = match operand.to_ascii_uppercase()[..] {
            [b'N'] => (false, false),
            [b'Y'] => (true, false),
            [b'D'] => (true, self.is(State::DosCall)),
            _ => return false,
        };
        self.set(State::Chaining, on);
        self.set(State::StayInCall, stay);
        true
    }

    fn find_section(&mut self, name: &[u8]) -> Result<(), DosError> {
        'search: loop {
            while self.chain_byte()? != SECTION {}
            for &wanted in name.iter().chain(&[END]) {
                if self.chain_byte()?.to_ascii_uppercase() != wanted {
                    continue 'search;
                }
            }
            return Ok(());
        }
    }

    fn with_chain<T>(
        &mut self,
        calls: impl FnOnce(&mut newdos_fs::File<'_>) -> Result<T, DosError>,
    ) -> Result<T, DosError> {
        let mut handle = self.chain.take().ok_or(DosError::FILE_NOT_OPEN)?;
        let outcome = self.file(&mut handle).and_then(|mut file| calls(&mut file));
        self.chain = Some(handle);
        outcome
    }

    /// The next byte, as it is meant.
    pub(crate) fn chain_byte(&mut self) -> Result<u8, DosError> {
        fn byte(file: &mut newdos_fs::File<'_>) -> Result<u8, DosError> {
            std::iter::repeat_with(|| file.read_byte()).find(|byte| *byte != Ok(0)).unwrap_or(Ok(0))
        }
        self.with_chain(|file| {
            let first = byte(file)?;
            let after = file.handle().fcb.position();
            if first == b'/'
                && byte(file) == Ok(b'.')
                && byte(file) == Ok(b'/')
                && let Ok(digit @ b'0'..=b'5') = byte(file)
            {
                return Ok(SECTION + (digit - b'0'));
            }
            file.go_to(after)?;
            Ok(if first > SWITCH { first & 0x7F } else { first })
        })
    }

    /// Takes the next key or record. A jump or a switch is carried out.
    pub(crate) fn next_chain_item(&mut self) -> Result<Option<Item>, DosError> {
        let Some(item) = self.next_in_section()? else { return Ok(None) };
        Ok(Some(match item {
            PAUSE => Item::Pause,
            COMMENT => Item::Comment,
            MESSAGE => Item::Message,
            JUMP => {
                let section = self.chain_operand()?;
                self.with_chain(|file| file.go_to_start())?;
                self.find_section(&section)?;
                Item::Jumped
            }
            SWITCH => self.obey_switch().map(|()| Item::Switched)?,
            key => self.read_ahead().map(|()| Item::Key(key))?,
        }))
    }

    /// The next item, or `None` after ending the chain because the file or the section has ended.
    fn next_in_section(&mut self) -> Result<Option<u8>, DosError> {
        match self.chain_ahead.take().map_or_else(|| self.chain_byte(), Ok) {
            Ok(SECTION) | Err(DosError::END_OF_FILE) => {
                self.end_chain();
                Ok(None)
            }
            item => item.map(Some),
        }
    }

    fn chain_operand(&mut self) -> Result<Vec<u8>, DosError> {
        let mut operand = Vec::new();
        while operand.len() <= LONGEST_OPERAND {
            match self.chain_byte()? {
                END => return Ok(operand),
                item => operand.push(item),
            }
        }
        Err(DosError::BAD_FILE_DATA)
    }

    fn obey_switch(&mut self) -> Result<(), DosError> {
        let operand = self.chain_operand()?;
        if self.switch_chain(&operand) { Ok(()) } else { Err(DosError::BAD_FILE_DATA) }
    }

    /// Looks past a key, so that the end of the chain or a switch acts before the key does.
    fn read_ahead(&mut self) -> Result<(), DosError> {
        loop {
            match self.next_in_section()? {
                Some(SWITCH) => self.obey_switch()?,
                item => {
                    self.chain_ahead = item;
                    return Ok(());
                }
            }
        }
    }
}
