//! The command buffer, which programs read and from which R repeats.

use super::Dos;
use crate::syntax::END;

/// The most characters in a command line.
pub(crate) const LINE_LIMIT: u8 = 79;

impl Dos {
    pub(crate) fn store_command(&mut self, line: &[u8]) {
        let kept = &line[..line.len().min(LINE_LIMIT.into())];
        self.ram.write(self.layout().command_buffer, &[kept, &[END]].concat());
    }

    pub(crate) fn stored_command(&self) -> Vec<u8> {
        self.ram.line(self.layout().command_buffer)
    }

    /// Keeps what an R would overwrite, before the operator gives a command.
    pub(crate) fn remember_command(&mut self) {
        let layout = self.layout();
        self.ram.set_word(layout.last_command(), self.ram.word(layout.command_buffer));
    }

    /// Undoes an R. Anything else that has been put in the buffer since stays there, as in the original.
    pub(crate) fn recall_command(&mut self) {
        let layout = self.layout();
        self.ram.set_word(layout.command_buffer, self.ram.word(layout.last_command()));
    }
}
