//! Takes the terminal over, and gives it back however the process ends.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{panic, process, thread};

use crossterm::event::{self, Event, KeyboardEnhancementFlags as Flags};
use crossterm::{cursor, execute, terminal};
use newdos_dos::Halt;

use super::keymap::{self, Action};

/// How long an interrupted run has to wind up before the process ends regardless.
const GRACE: Duration = Duration::from_secs(10);

/// How much of the terminal is taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Keyboard,
    KeyboardAndScreen,
}

/// What has to be undone. The panic hook and the watchdog need it too.
static TAKEN: Mutex<Option<Mode>> = Mutex::new(None);

/// The terminal in raw mode, until this is dropped.
pub(super) struct Tty {
    events: Receiver<Event>,
    interrupted: Arc<AtomicBool>,
}

impl Tty {
    pub(super) fn take(mode: Mode) -> io::Result<Self> {
        let interrupted = Arc::new(AtomicBool::new(false));
        #[cfg(unix)]
        signal_hook::flag::register(signal_hook::consts::SIGHUP, Arc::clone(&interrupted))?;
        for &signal in signal_hook::consts::TERM_SIGNALS {
            signal_hook::flag::register(signal, Arc::clone(&interrupted))?;
        }
        let report_panic = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            restore();
            report_panic(info);
        }));

        let (sender, events) = mpsc::channel();
        let tty = Self { events, interrupted };
        enter(mode)?;
        #[cfg(unix)]
        report_resizes(sender.clone())?;
        let interrupted = Arc::clone(&tty.interrupted);
        thread::Builder::new().spawn(move || read_events(&sender, &interrupted))?;
        let interrupted = Arc::clone(&tty.interrupted);
        thread::Builder::new().spawn(move || watch(&interrupted))?;
        Ok(tty)
    }

    /// Fails once Ctrl-C or a signal has come.
    pub(super) fn check(&self) -> Result<(), Halt> {
        if self.interrupted.load(Ordering::Relaxed) { Err(Halt::Interrupted) } else { Ok(()) }
    }

    /// The next event, waiting for it no later than `deadline`.
    pub(super) fn event(&self, deadline: Instant) -> Result<Option<Event>, Halt> {
        let event = self.events.recv_timeout(deadline.saturating_duration_since(Instant::now()));
        self.check()?;
        match event {
            Ok(event) => Ok(Some(event)),
            Err(RecvTimeoutError::Timeout) => Ok(None),
            Err(RecvTimeoutError::Disconnected) => Err(Halt::Interrupted),
        }
    }
}

impl Drop for Tty {
    fn drop(&mut self) {
        restore();
    }
}

/// Reading has its own thread because it may never return from a terminal that has hung up, and
/// because Ctrl-C must be noticed even while the machine takes no events.
fn read_events(sender: &mpsc::Sender<Event>, interrupted: &AtomicBool) {
    for event in events() {
        if event.as_key_press_event().and_then(|key| keymap::action(&key))
            == Some(Action::Interrupt)
        {
            interrupted.store(true, Ordering::Relaxed);
        }
        if sender.send(event).is_err() {
            return;
        }
    }
    interrupted.store(true, Ordering::Relaxed);
}

#[cfg(unix)]
fn events() -> impl Iterator<Item = Event> {
    use std::io::Read;
    let (mut decoder, mut buffer) = (super::decoder::Decoder::default(), [0; 8192]);
    let read = move || match io::stdin().read(&mut buffer) {
        Ok(count @ 1..) => Some(decoder.events(&buffer[..count])),
        Err(error) if error.kind() == io::ErrorKind::Interrupted => Some(Vec::new()),
        _ => None,
    };
    std::iter::from_fn(read).flatten()
}

#[cfg(not(unix))]
fn events() -> impl Iterator<Item = Event> {
    std::iter::from_fn(|| event::read().ok())
}

/// A Unix terminal tells of a new size by a signal, and not among its bytes.
#[cfg(unix)]
fn report_resizes(sender: mpsc::Sender<Event>) -> io::Result<()> {
    let mut signals = signal_hook::iterator::Signals::new([signal_hook::consts::SIGWINCH])?;
    thread::Builder::new().spawn(move || {
        signals.forever().try_for_each(|_| {
            let (columns, rows) = terminal::size().unwrap_or_default();
            sender.send(Event::Resize(columns, rows))
        })
    })?;
    Ok(())
}

/// Ends a process that is interrupted while stuck in the host, say on a printer that is a pipe.
/// Images are replaced atomically, so this damages none.
fn watch(interrupted: &AtomicBool) {
    while !interrupted.load(Ordering::Relaxed) {
        thread::sleep(Duration::from_secs(1));
    }
    thread::sleep(GRACE);
    restore();
    process::exit(130);
}

fn enter(mode: Mode) -> io::Result<()> {
    terminal::enable_raw_mode()?;
    *TAKEN.lock().unwrap_or_else(PoisonError::into_inner) = Some(mode);
    let mut out = io::stdout();
    // A Windows console refuses the optional modes, and reports releases and focus unasked.
    let _ = execute!(out, event::EnableBracketedPaste);
    if mode == Mode::KeyboardAndScreen {
        execute!(out, terminal::EnterAlternateScreen, terminal::DisableLineWrap, cursor::Hide)?;
        let releases = Flags::DISAMBIGUATE_ESCAPE_CODES
            | Flags::REPORT_EVENT_TYPES
            | Flags::REPORT_ALTERNATE_KEYS;
        let _ = execute!(out, event::EnableFocusChange);
        let _ = execute!(out, event::PushKeyboardEnhancementFlags(releases));
    }
    Ok(())
}

/// Undoes [`enter`], once. Each step is tried whatever became of the one before.
pub(super) fn restore() {
    let Some(mode) = TAKEN.lock().unwrap_or_else(PoisonError::into_inner).take() else { return };
    let mut out = io::stdout();
    if mode == Mode::KeyboardAndScreen {
        let _ = execute!(out, event::PopKeyboardEnhancementFlags);
        let _ = execute!(out, event::DisableFocusChange);
        let _ = execute!(out, terminal::EnableLineWrap, terminal::LeaveAlternateScreen);
        let _ = execute!(out, cursor::Show);
    }
    let _ = execute!(out, event::DisableBracketedPaste);
    let _ = terminal::disable_raw_mode();
}

/// Sends `bytes` to the terminal in one piece.
pub(super) fn send(bytes: &[u8]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes)?;
    out.flush()
}
