//! The console of a piped run: keys from standard input, plain text to standard output.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use newdos_dos::Halt;
use newdos_machine::{Console, Input, Transcript, View};
use signal_hook::consts::TERM_SIGNALS;

use super::keys::{Keys, Typed};
use crate::failure::tell;
use crate::terminal::screen_text;

/// A line that never ends is written out once it is this long.
const LONGEST_HELD_LINE: usize = 4096;

pub(super) struct Stream {
    keys: Keys,
    /// The line being displayed. It is held back so that a backspace can still change it.
    line: Transcript,
    /// Part of that line has been written out already.
    is_line_begun: bool,
    /// On a terminal, the keys that it has echoed itself and that must not show twice.
    echoed: Option<VecDeque<u8>>,
    interrupted: Arc<AtomicBool>,
}

impl Stream {
    pub(super) fn open() -> io::Result<Self> {
        let interrupted = Arc::new(AtomicBool::new(false));
        for &signal in TERM_SIGNALS {
            // A second signal ends the process even if it is stuck writing to a full pipe.
            signal_hook::flag::register_conditional_shutdown(signal, 1, Arc::clone(&interrupted))?;
            signal_hook::flag::register(signal, Arc::clone(&interrupted))?;
        }
        let echoes = io::stdin().is_terminal() && io::stdout().is_terminal();
        let echoed = echoes.then(VecDeque::new);
        Ok(Self {
            keys: Keys::default(),
            line: Transcript::default(),
            is_line_begun: false,
            echoed,
            interrupted,
        })
    }

    fn check_signals(&self) -> Result<(), Halt> {
        if self.interrupted.load(Ordering::Relaxed) { Err(Halt::Interrupted) } else { Ok(()) }
    }

    fn flush(&mut self) -> Result<(), Halt> {
        let text = self.line.take();
        if !text.is_empty() {
            self.is_line_begun = !text.ends_with('\n');
        }
        print(&text)
    }
}

/// Writes to standard output. A closed pipe ends the run quietly.
pub(super) fn print(text: &str) -> Result<(), Halt> {
    let mut output = io::stdout().lock();
    output.write_all(text.as_bytes()).and_then(|()| output.flush()).map_err(|error| {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Halt::Quit,
            _ => Halt::Fault(format!("cannot write to standard output: {error}")),
        }
    })
}

impl Console for Stream {
    fn is_live(&self) -> bool {
        false
    }

    fn write(&mut self, byte: u8) -> Result<(), Halt> {
        if let Some(echoed) = &mut self.echoed {
            if echoed.pop_front().is_some_and(|key| key.eq_ignore_ascii_case(&byte)) {
                return Ok(());
            }
            echoed.clear();
        }
        self.line.push(byte);
        let text = self.line.text();
        if text.ends_with('\n') || text.len() > LONGEST_HELD_LINE { self.flush() } else { Ok(()) }
    }

    fn key(&mut self) -> Result<Option<u8>, Halt> {
        let unreadable = |error| Halt::Fault(format!("cannot read standard input: {error}"));
        loop {
            self.check_signals()?;
            match self.keys.next().map_err(unreadable)? {
                Typed::Key(key) => {
                    self.echoed.iter_mut().for_each(|echoed| echoed.push_back(key));
                    return Ok(Some(key));
                }
                Typed::Foreign(character) => {
                    let character = character.escape_debug();
                    tell(format_args!("the TRS-80 has no key for '{character}'; typed as ?"));
                    return Ok(Some(b'?'));
                }
                Typed::NothingYet => self.flush()?,
                Typed::End => return Err(Halt::EndOfInput),
            }
        }
    }

    fn tick(&mut self, _view: &View<'_>, _idle: bool) -> Result<Input, Halt> {
        self.check_signals().map(|()| Input::default())
    }

    fn show(&mut self, view: &View<'_>) {
        // Nowhere is left to report a failure of standard error.
        let _ = writeln!(io::stderr(), "{}", screen_text(view).trim_end());
    }

    fn notice(&mut self, text: &str) {
        tell(text);
    }
}

impl Drop for Stream {
    /// Ends a line that the machine has left unfinished.
    fn drop(&mut self) {
        if self.is_line_begun || !self.line.text().is_empty() {
            self.line.push(0x0D);
            // The run is over, and its outcome has been decided.
            let _ = self.flush();
        }
    }
}
