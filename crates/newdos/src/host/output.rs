//! Shapes of output that several commands share.

use std::io::{self, Write};
use std::path::Path;

use crate::failure::harmless;

/// Standard output, buffered.
pub(super) type Out<'a> = &'a mut dyn Write;

/// Discards output once its reader has gone, so that a command ends quietly, with its work done and a true status.
pub(super) struct UntilClosed<W>(pub(super) Option<W>);

impl<W: Write> UntilClosed<W> {
    fn attempt<T>(
        &mut self,
        closed: T,
        action: impl FnOnce(&mut W) -> io::Result<T>,
    ) -> io::Result<T> {
        match self.0.as_mut().map(action) {
            Some(Err(error)) if error.kind() == io::ErrorKind::BrokenPipe => self.0 = None,
            Some(outcome) => return outcome,
            None => {}
        }
        Ok(closed)
    }
}

impl<W: Write> Write for UntilClosed<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(bytes.len(), |out| out.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt((), W::flush)
    }
}

/// A host path as it may be shown.
pub(super) fn shown(path: impl AsRef<Path>) -> String {
    harmless(&path.as_ref().to_string_lossy())
}

pub(super) fn json(out: Out, value: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, value)?;
    writeln!(out)
}

pub(super) fn hex(out: Out, bytes: &[u8]) -> io::Result<()> {
    out.write_all(newdos_toolbox::read::hex(bytes).as_bytes())
}

/// One CSV record. A field that a spreadsheet could take for a formula gets an apostrophe in front.
pub(super) fn csv(out: Out, fields: &[&str]) -> io::Result<()> {
    let quoted = fields.iter().map(|field| {
        let field = harmless(field);
        let guard = if field.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
        // Spreadsheets in much of Europe split at semicolons, and then ignore the quotes.
        let field = ['=', '+', '-', '@']
            .iter()
            .fold(field, |field, sign| field.replace(&format!(";{sign}"), &format!(";'{sign}")));
        if field.contains([',', ';', '"']) {
            format!("\"{guard}{}\"", field.replace('"', "\"\""))
        } else {
            format!("{guard}{field}")
        }
    });
    write!(out, "{}\r\n", quoted.collect::<Vec<_>>().join(","))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_csv_field_is_a_formula() {
        let mut out = Vec::new();
        csv(&mut out, &["=1+1", " @A1", "-2,\"3\"", "\t=4", "A;=5", "PLAIN"]).unwrap();
        assert_eq!(
            String::from_utf8(out).unwrap(),
            "'=1+1,' @A1,\"'-2,\"\"3\"\"\",\\x09=4,\"A;'=5\",PLAIN\r\n"
        );
    }
}
