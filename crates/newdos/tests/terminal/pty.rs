//! The real binary on a pseudo-terminal, watched through a terminal emulator.
//!
//! Nothing here depends on timing: a test waits until the window shows what it expects.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Reached only by a failing test.
const PATIENCE: Duration = Duration::from_secs(90);

pub(crate) struct Window {
    master: Box<dyn MasterPty + Send>,
    keys: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    child: Box<dyn Child + Send + Sync>,
    emulator: vt100::Parser,
    /// Everything that the process has sent.
    pub(crate) received: Vec<u8>,
    /// The line discipline's settings before the process began.
    settings: String,
}

impl Window {
    /// Starts `newdos ARGUMENTS` in `folder`, in a window of 80x24.
    pub(crate) fn open(folder: &Path, arguments: &[&str]) -> Self {
        let pair = native_pty_system().openpty(size(80, 24)).unwrap();
        let settings = settings(&*pair.master);
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_newdos"));
        command.args(arguments);
        command.cwd(folder);
        command.env_clear();
        command.env("TERM", "xterm-256color");
        let child = pair.slave.spawn_command(command).unwrap();
        let mut reader = pair.master.try_clone_reader().unwrap();
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut buffer) {
                let _ = sender.send(buffer[..count].to_vec());
            }
        });
        let (keys, emulator) = (pair.master.take_writer().unwrap(), vt100::Parser::new(24, 80, 0));
        Self { master: pair.master, keys, output, child, emulator, received: Vec::new(), settings }
    }

    pub(crate) fn send(&mut self, keys: &str) -> &mut Self {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self.keys.flush().unwrap();
        self
    }

    pub(crate) fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.emulator.screen_mut().set_size(rows, columns);
        self.master.resize(size(columns, rows)).unwrap();
        self
    }

    pub(crate) fn signal(&mut self, name: &str) {
        let command = format!("kill -{name} {}", self.child.process_id().unwrap());
        assert!(
            std::process::Command::new("sh").args(["-c", &command]).status().unwrap().success()
        );
    }

    /// The window's text.
    pub(crate) fn text(&self) -> String {
        let screen = self.emulator.screen();
        screen.rows(0, screen.size().1).collect::<Vec<_>>().join("\n")
    }

    pub(crate) fn on_alternate_screen(&self) -> bool {
        self.emulator.screen().alternate_screen()
    }

    /// Waits until the window shows `text`.
    #[track_caller]
    pub(crate) fn expect(&mut self, text: &str) -> &mut Self {
        self.until(text, |window| window.contains(text))
    }

    /// Waits until the window no longer shows `text`.
    #[track_caller]
    pub(crate) fn expect_gone(&mut self, text: &str) -> &mut Self {
        self.until(&format!("no {text}"), |window| !window.contains(text))
    }

    #[track_caller]
    pub(crate) fn until(&mut self, what: &str, holds: impl Fn(&str) -> bool) -> &mut Self {
        let deadline = Instant::now() + PATIENCE;
        while !holds(&self.text()) {
            assert!(self.receive(deadline), "never saw {what:?} in\n{}", self.text());
        }
        self
    }

    fn receive(&mut self, deadline: Instant) -> bool {
        let Some(wait) = deadline.checked_duration_since(Instant::now()) else { return false };
        let Ok(bytes) = self.output.recv_timeout(wait) else { return false };
        self.emulator.process(&bytes);
        self.received.extend(bytes);
        true
    }

    /// Waits for the process to end, checks that it gave the terminal back, and gives its status.
    #[track_caller]
    pub(crate) fn finish(&mut self) -> u32 {
        let deadline = Instant::now() + PATIENCE;
        while self.receive(deadline) {}
        assert!(Instant::now() < deadline, "still running:\n{}", self.text());
        let status = self.child.wait().unwrap();
        assert_eq!(status.signal(), None);
        assert_eq!(settings(&*self.master), self.settings, "the line discipline");
        let screen = self.emulator.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert!(!screen.bold() && !screen.dim());
        // Key releases, focus reports and line wrap, which the emulator does not follow.
        let received = String::from_utf8_lossy(&self.received);
        for (set, reset) in [("[>7u", "[<1u"), ("[?1004h", "[?1004l"), ("[?7l", "[?7h")] {
            assert!(received.rfind(set) <= received.rfind(reset), "{set} is still in force");
        }
        status.exit_code()
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            let _ = self.child.kill();
            let _ = self.child.wait();
        }
    }
}

fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, ..PtySize::default() }
}

fn settings(master: &dyn MasterPty) -> String {
    format!("{:?}", master.get_termios().unwrap())
}
