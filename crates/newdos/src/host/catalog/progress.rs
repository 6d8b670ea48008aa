//! A progress bar on standard error, if that is a terminal.
//!
//! The usual crate for this needs the C maths library, and loading that slows every run of `ls` by a tenth.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;

const WIDTH: usize = 30;

/// The bar is wiped when this is dropped.
pub(super) struct Progress {
    total: usize,
    /// `None` where nothing is drawn.
    done: Option<Mutex<usize>>,
}

impl Progress {
    pub(super) fn new(total: usize) -> Self {
        Self { total, done: (total > 0 && io::stderr().is_terminal()).then(Mutex::default) }
    }

    /// Counts one more file, and redraws at each whole percent.
    pub(super) fn advance(&self) {
        let Some(Ok(mut done)) = self.done.as_ref().map(Mutex::lock) else { return };
        *done += 1;
        if *done * 100 / self.total != (*done - 1) * 100 / self.total {
            draw(&self.line(*done));
        }
    }

    fn line(&self, done: usize) -> String {
        format!("[{:WIDTH$}] {done}/{} files", "#".repeat(done * WIDTH / self.total), self.total)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.done.is_some() {
            draw(&" ".repeat(self.line(self.total).len()));
        }
    }
}

fn draw(line: &str) {
    // The bar is not worth failing for.
    let _ = io::stderr().write_all(format!("{line}\r").as_bytes());
}
