//! Text to the devices, and the simple ways of waiting for the operator.

use newdos_fs::DosError;

use super::{Computer, Device, Flow};
use crate::State;
use crate::syntax::END_OF_TEXT;

/// Cursor home, then erase to the end of the screen.
pub(crate) const CLEAR_SCREEN: &[u8] = b"\x1C\x1F";

pub(crate) const ENTER: u8 = b'\r';
pub(crate) const UP_ARROW: u8 = b'[';

impl dyn Computer + '_ {
    pub(crate) fn send(&mut self, device: Device, text: impl AsRef<[u8]>) -> Flow {
        text.as_ref().iter().try_for_each(|&byte| self.put(device, byte))
    }

    /// Sends text as entry 4467H does: up to a 03H, or through a 0DH.
    pub(crate) fn send_message(&mut self, device: Device, text: &[u8]) -> Flow {
        let line = text.split_inclusive(|&byte| byte == ENTER).next().unwrap_or_default();
        self.send(device, line.split(|&byte| byte == END_OF_TEXT).next().unwrap_or_default())
    }

    pub(crate) fn show(&mut self, text: impl AsRef<[u8]>) -> Flow {
        self.send(Device::Display, text)
    }

    pub(crate) fn show_line(&mut self, text: impl AsRef<[u8]>) -> Flow {
        self.show(text)?;
        self.show([ENTER])
    }

    pub(crate) fn show_error(&mut self, error: DosError) -> Flow {
        self.show_line(error.message())
    }

    /// Saves the disks' changes, and passes on what there is to say about them.
    pub(crate) fn save_disks(&mut self) -> Result<(), DosError> {
        let saved = self.dos().drives.commit();
        for notice in self.dos().drives.take_notices() {
            self.notice(&notice);
        }
        saved
    }

    /// Waits for one of `keys`, in either case and with no echo.
    pub(crate) fn wait_for(&mut self, keys: &[u8]) -> Flow<u8> {
        loop {
            let key = self.wait_key()?.to_ascii_uppercase();
            if keys.contains(&key) {
                return Ok(key);
            }
        }
    }

    /// Runs `action` with the keys coming from the operator, even while chaining.
    pub(crate) fn with_operator<T>(
        &mut self,
        action: impl FnOnce(&mut Self) -> Flow<T>,
    ) -> Flow<T> {
        let before = self.dos().is(State::OperatorKeys);
        self.dos().set(State::OperatorKeys, true);
        let outcome = action(self);
        self.dos().set(State::OperatorKeys, before);
        outcome
    }
}
