//! Keeps the transcript right while ROUTE sends one device's bytes to another.

use newdos_dos::Device;

#[derive(Debug, Default)]
pub(crate) struct Routing {
    /// The control block whose routes are being followed.
    source: Option<u16>,
    is_transcribed: bool,
}

impl Routing {
    pub(super) fn transcribe(&mut self) {
        self.is_transcribed = true;
    }

    /// Notes whose routes are now being followed, and gives the block noted before.
    pub(crate) fn follow(&mut self, source: Option<u16>) -> Option<u16> {
        std::mem::replace(&mut self.source, source)
    }

    /// Whether a byte that is routed to the block at `target` belongs in the transcript, and is
    /// not there already.
    pub(crate) fn adds_to_transcript(&self, target: u16) -> bool {
        let display = Device::Display.dcb();
        self.is_transcribed && target == display && self.source != Some(display)
    }
}
