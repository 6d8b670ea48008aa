//! Chaining: taking keyboard input from a file.
//!
//! The file is a stream of items. Most are keys; 80H to 85H, also written `/./0` to `/./5`, each begin a
//! control record that runs to the next 0DH.

use newdos_fs::format::Flag;
use newdos_fs::{DosError, Handle};

use crate::output::{ENTER, UP_ARROW};
use crate::{Computer, Dos, Flow, HeldKey, State, Stop};

const SECTION: u8 = 0x80;
const PAUSE: u8 = 0x81;
const COMMENT: u8 = 0x82;
const MESSAGE: u8 = 0x83;
const JUMP: u8 = 0x84;
const SWITCH: u8 = 0x85;

const LONGEST_OPERAND: usize = 31;

/// A file that jumps this often without giving a key is taken to loop for ever.
const MOST_JUMPS: u16 = 1000;

impl Dos {
    /// Starts chaining from `file`, after the label of `section` if one is given.
    pub(crate) fn start_chain(
        &mut self,
        file: Handle,
        section: Option<&[u8]>,
    ) -> Result<(), DosError> {
        (self.chain, self.chain_ahead) = (Some(file), None);
        section.map_or(Ok(()), |name| self.find_section(name))?;
        self.set(State::Chaining, true);
        self.set(State::StayInCall, self.is(State::DosCall));
        Ok(())
    }

    pub(crate) fn end_chain(&mut self) {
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
            while self.chain_item()? != SECTION {}
            for &wanted in name.iter().chain(&[ENTER]) {
                if self.chain_item()?.to_ascii_uppercase() != wanted {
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

    fn chain_item(&mut self) -> Result<u8, DosError> {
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

    /// The next item, or `None` after ending the chain because the file or the section has ended.
    fn next_in_section(&mut self) -> Result<Option<u8>, DosError> {
        match self.chain_ahead.take().map_or_else(|| self.chain_item(), Ok) {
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
            match self.chain_item()? {
                ENTER => return Ok(operand),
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

/// The chain file's next key, or `None` if the keyboard should be read instead. `for_line` says that a
/// line is being read, which is all that a chain feeds when option AT is N.
///
/// # Errors
/// If the file is faulty or the operator cancels, chaining is aborted and the running program takes the error exit.
pub fn next_key(computer: &mut dyn Computer, for_line: bool) -> Flow<Option<u8>> {
    let dos = computer.dos();
    if !dos.is(State::Chaining)
        || dos.is(State::OperatorKeys)
        || !(for_line || dos.flag(Flag::ChainSingleKeys))
    {
        return Ok(None);
    }
    let key = computer.with_operator(advance);
    if matches!(key, Err(Stop::Error(_) | Stop::ErrorShown)) {
        abort(computer)?;
    }
    key
}

fn advance(computer: &mut (dyn Computer + '_)) -> Flow<Option<u8>> {
    let mut jumps = 0;
    while computer.dos().is(State::Chaining) {
        if computer.has_screen() && computer.dos().flag(Flag::ChainInterruptible) {
            if computer.is_held(HeldKey::Right)? {
                pause(computer)?;
            } else if computer.is_held(HeldKey::Up)? {
                return Err(Stop::ErrorShown);
            }
        }
        let dos = computer.dos();
        match dos.next_in_section()? {
            None => break,
            Some(kind @ (PAUSE | COMMENT | MESSAGE)) => remark(computer, kind)?,
            Some(JUMP) if jumps == MOST_JUMPS => {
                computer.notice("the chain file jumps in a circle without giving a key");
                return Err(DosError::BAD_FILE_DATA.into());
            }
            Some(JUMP) => {
                jumps += 1;
                let section = dos.chain_operand()?;
                dos.with_chain(|file| file.go_to_start())?;
                dos.find_section(&section)?;
            }
            Some(SWITCH) => dos.obey_switch()?,
            key => return Ok(dos.read_ahead().map(|()| key)?),
        }
    }
    Ok(None)
}

fn remark(computer: &mut dyn Computer, kind: u8) -> Flow {
    let mut item = 0;
    while item != ENTER {
        item = computer.dos().chain_item()?;
        if kind != COMMENT {
            computer.show([item])?;
        }
    }
    if kind == PAUSE { pause(computer) } else { Ok(()) }
}

fn pause(computer: &mut dyn Computer) -> Flow {
    computer.show_line("CHAINING PAUSE.  PRESS 'ENTER' WHEN READY TO CONTINUE")?;
    let keys: &[u8] =
        if computer.dos().flag(Flag::ChainInterruptible) { &[ENTER, UP_ARROW] } else { &[ENTER] };
    if computer.wait_for(keys)? == ENTER { Ok(()) } else { Err(Stop::ErrorShown) }
}

/// Ends chaining because of an error.
pub(crate) fn abort(computer: &mut dyn Computer) -> Flow {
    computer.dos().end_chain();
    computer.show_line("CHAINING ABORTED")
}
