//! A console whose keys are known beforehand.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use newdos_dos::Halt;

use super::{Console, Input, Transcript, View};

/// A [`Console`] that types a given text and keeps what is displayed, for tests and tools.
///
/// Clones share one script, so keep a clone to read the transcript after the run.
#[derive(Clone, Debug, Default)]
pub struct Script(Rc<RefCell<State>>);

#[derive(Debug, Default)]
struct State {
    keys: VecDeque<u8>,
    transcript: Transcript,
    notices: Vec<String>,
}

impl Script {
    /// A script that types `keys`, in which a newline is ENTER and 01H is BREAK.
    pub fn new(keys: &str) -> Self {
        let keys = keys.bytes().map(|key| if key == b'\n' { 0x0D } else { key }).collect();
        Self(Rc::new(RefCell::new(State { keys, ..State::default() })))
    }

    /// What has been displayed so far.
    pub fn transcript(&self) -> String {
        self.0.borrow().transcript.text().to_owned()
    }

    /// The messages from the host side so far.
    pub fn notices(&self) -> Vec<String> {
        self.0.borrow().notices.clone()
    }
}

impl Console for Script {
    fn is_live(&self) -> bool {
        false
    }

    fn write(&mut self, byte: u8) -> Result<(), Halt> {
        self.0.borrow_mut().transcript.push(byte);
        Ok(())
    }

    fn key(&mut self) -> Result<Option<u8>, Halt> {
        self.0.borrow_mut().keys.pop_front().map(Some).ok_or(Halt::EndOfInput)
    }

    fn tick(&mut self, _view: &View<'_>, _idle: bool) -> Result<Input, Halt> {
        Ok(Input::default())
    }

    fn notice(&mut self, text: &str) {
        self.0.borrow_mut().notices.push(text.to_owned());
    }
}
