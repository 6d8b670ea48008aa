//! A progress bar on standard error, if that is a terminal.
//!
//! The usual crate for this needs the C maths library, and loading that slows every run of `ls` by a tenth.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;

use newdos_toolbox::host::Collection;

const WIDTH: usize = 30;

/// The bar is wiped when this is dropped.
struct Progress {
    total: usize,
    /// `None` where nothing is drawn.
    done: Option<Mutex<usize>>,
}

impl Progress {
    fn new(total: usize) -> Self {
        Self { total, done: (total > 0 && io::stderr().is_terminal()).then(Mutex::default) }
    }

    /// Counts one more file, and redraws at each whole percent.
    fn advance(&self) {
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

/// What a collection's work calls after each file. The bar goes with it.
pub(super) fn bar(collection: &Collection) -> impl Fn() + Sync + use<> {
    let progress = Progress::new(collection.file_count());
    move || progress.advance()
}

fn draw(line: &str) {
    // The bar is not worth failing for.
    let _ = io::stderr().write_all(format!("{line}\r").as_bytes());
}
