//! A progress bar on standard error, if that is a terminal.
//!
//! The usual crate for this needs the C maths library, and loading that slows every run of `ls` by a tenth.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;

const WIDTH: usize = 30;

/// The bar is wiped when this is dropped.
pub(super) struct Progress {
    /// `None` where nothing is drawn.
    bar: Option<Mutex<Bar>>,
}

#[derive(Default)]
struct Bar {
    done: usize,
    /// The characters that are on the screen.
    drawn: usize,
}

impl Progress {
    pub(super) fn new() -> Self {
        Self { bar: io::stderr().is_terminal().then(Mutex::default) }
    }

    /// Counts one more of `total` files, and redraws at each whole percent.
    pub(super) fn advance(&self, total: usize) {
        let Some(Ok(mut bar)) = self.bar.as_ref().map(Mutex::lock) else { return };
        bar.done += 1;
        let (done, total) = (bar.done, total.max(bar.done));
        if done * 100 / total != (done - 1) * 100 / total {
            let line =
                format!("[{:WIDTH$}] {done}/{total} files", "#".repeat(done * WIDTH / total));
            draw(&line);
            bar.drawn = line.len();
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(Ok(bar)) = self.bar.as_mut().map(Mutex::get_mut) {
            draw(&" ".repeat(bar.drawn));
        }
    }
}

fn draw(line: &str) {
    // The bar is not worth failing for.
    let _ = io::stderr().write_all(format!("{line}\r").as_bytes());
}
