//! Where printed bytes go.

use std::io::Write;

use newdos_dos::Halt;

use crate::console::Console;

#[derive(Default)]
pub(super) struct Printer(Option<Box<dyn Write>>);

impl Printer {
    pub(super) fn connect(&mut self, sink: Box<dyn Write>) {
        self.0 = Some(sink);
    }

    /// With nothing connected the bytes are dropped, and the console is told once.
    pub(super) fn print(&mut self, bytes: &[u8], console: &mut dyn Console) -> Result<(), Halt> {
        let sink = self.0.get_or_insert_with(|| {
            console.notice("there is no printer; --printer FILE keeps what is printed");
            Box::new(std::io::sink())
        });
        let written = sink.write_all(bytes);
        written.map_err(|error| Halt::Fault(format!("cannot write to the printer: {error}")))
    }
}
