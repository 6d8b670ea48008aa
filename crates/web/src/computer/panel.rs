//! The machine's controls and what it puts out. The page uses them while the machine pauses.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, Write};
use std::rc::Rc;
use std::time::Duration;

use newdos_dos::Halt;
use newdos_machine::live::{Edit, Keyboard, Pace, Prompt, Speed, Stroke};
use newdos_machine::{Console, Input, LevelChange, Request, View, Words};

use super::keys;
use super::sound::Sound;
use crate::host;
use crate::screen::Screen;

/// The longest that the machine runs without letting the browser draw and take keys.
const SLICE: Duration = Duration::from_millis(12);
/// A program that prints without end must not take the disks with it. This is some 7,000 pages.
const LONGEST_PRINTOUT: usize = 32 << 20;

#[derive(Default)]
struct Shared {
    keyboard: Keyboard,
    request: Option<Request>,
    speed: Option<Speed>,
    is_stopping: bool,
    is_at_prompt: bool,
    screen: Screen,
    has_new_screen: bool,
    sound: Sound,
    printout: Vec<u8>,
    notices: Vec<String>,
}

/// A handle on the controls and the outputs. It outlasts each machine.
#[derive(Clone, Default)]
pub(crate) struct Panel(Rc<RefCell<Shared>>);

impl Panel {
    /// False if the machine has no such key.
    pub(crate) fn press(&self, name: &str, shifted: bool) -> bool {
        let (mut shared, stroke, request) =
            (self.0.borrow_mut(), keys::stroke(name, shifted), keys::request(name));
        shared.request = request.or(shared.request);
        stroke.inspect(|&stroke| shared.keyboard.press(stroke, true)).is_some() || request.is_some()
    }

    pub(crate) fn release(&self, name: &str) {
        if let Some(stroke) = keys::stroke(name, false) {
            self.0.borrow_mut().keyboard.release(stroke.key());
        }
    }

    pub(crate) fn release_all(&self) {
        self.0.borrow_mut().keyboard.release_all();
    }

    pub(crate) fn paste(&self, text: &str) {
        let (mut shared, (strokes, lacking)) = (self.0.borrow_mut(), Stroke::pasting(text));
        strokes.into_iter().for_each(|stroke| shared.keyboard.paste(stroke));
        if lacking > 0 {
            shared.notices.push(format!("Pasted characters that the TRS-80 lacks: {lacking}"));
        }
    }

    pub(crate) fn set_speed(&self, speed: Speed) {
        self.0.borrow_mut().speed = Some(speed);
    }

    /// Ends this machine's run at its next tick. What it has written to the disks is saved.
    pub(crate) fn stop(&self) {
        let mut shared = self.0.borrow_mut();
        (shared.is_stopping, shared.keyboard) = (true, Keyboard::default());
        shared.keyboard.release(None);
    }

    /// Whether only the READY prompt is running, so that a restart would cost the user nothing.
    pub(crate) fn is_at_prompt(&self) -> bool {
        self.0.borrow().is_at_prompt
    }

    pub(crate) fn take_screen_news(&self) -> bool {
        std::mem::take(&mut self.0.borrow_mut().has_new_screen)
    }

    pub(crate) fn look<T>(&self, look: impl FnOnce(&Screen) -> T) -> T {
        look(&self.0.borrow().screen)
    }

    pub(crate) fn take_sound(&self) -> Vec<f32> {
        self.0.borrow_mut().sound.take()
    }

    pub(crate) fn take_notices(&self) -> Vec<String> {
        std::mem::take(&mut self.0.borrow_mut().notices)
    }

    pub(crate) fn has_printout(&self) -> bool {
        !self.0.borrow().printout.is_empty()
    }

    /// Tears the paper off.
    pub(crate) fn take_printout(&self) -> Vec<u8> {
        std::mem::take(&mut self.0.borrow_mut().printout)
    }

    /// The console for a new machine. It types `command` at the first READY prompt.
    pub(super) fn console(&self, command: &str) -> impl Console + 'static {
        let mut shared = self.0.borrow_mut();
        shared.is_stopping = false;
        // This says that releases are reported.
        shared.keyboard.release(None);
        let started = host::now();
        Operator {
            panel: self.clone(),
            command: command.bytes().collect(),
            prompt: Prompt::default(),
            was_prompted: false,
            pace: Pace::new(Speed::Real),
            started,
            last_tick: (0, Duration::ZERO),
            last_pause: Duration::ZERO,
        }
    }
}

/// The printer, with a newline for each carriage return.
impl Write for Panel {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let printout = &mut self.0.borrow_mut().printout;
        if printout.len() > LONGEST_PRINTOUT {
            return Err(io::Error::other("it is out of paper; save the printout"));
        }
        printout.extend(bytes.iter().map(|&byte| if byte == b'\r' { b'\n' } else { byte }));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// One machine's side of the panel. Its moments are counted from `started`.
struct Operator {
    panel: Panel,
    command: VecDeque<u8>,
    prompt: Prompt,
    /// The READY prompt has asked for a key since the last tick.
    was_prompted: bool,
    pace: Pace,
    started: Duration,
    /// The cycles at the last tick, and when they were due.
    last_tick: (u64, Duration),
    last_pause: Duration,
}

impl Operator {
    fn now(&self) -> Duration {
        host::now().saturating_sub(self.started)
    }

    /// Takes what the machine has done in a tick, and gives the moment at which it may go on.
    fn observe(&mut self, view: &View<'_>, idle: bool, now: Duration) -> Duration {
        let shared = &mut *self.panel.0.borrow_mut();
        shared.has_new_screen |= shared.screen.update(view);
        shared.is_at_prompt = std::mem::take(&mut self.was_prompted);
        shared.keyboard.note_scan(view.scanned);
        self.prompt.tick();
        self.pace.speed = shared.speed.unwrap_or(Speed::Real);
        let due = self.pace.due(view.cycles, view.hz, idle, now);
        let (cycles, last_due) = std::mem::replace(&mut self.last_tick, (view.cycles, due));
        shared.sound.tick(cycles..view.cycles, due.saturating_sub(last_due));
        due
    }
}

impl Console for Operator {
    fn is_live(&self) -> bool {
        true
    }

    fn write(&mut self, _: u8) -> Result<(), Halt> {
        Ok(())
    }

    fn key(&mut self) -> Result<Option<u8>, Halt> {
        Ok(self.panel.0.borrow_mut().keyboard.take().map(Stroke::code))
    }

    fn tick(&mut self, view: &View<'_>, idle: bool) -> Result<Input, Halt> {
        let now = self.now();
        let due = self.observe(view, idle, now);
        if due > now || now > self.last_pause + SLICE {
            host::pause(due.saturating_sub(now));
            self.last_pause = self.now();
        }
        let shared = &mut *self.panel.0.borrow_mut();
        if shared.is_stopping {
            Err(Halt::Quit)
        } else {
            Ok(shared.keyboard.input(shared.request.take()))
        }
    }

    fn command_key(
        &mut self,
        line: &[u8],
        words: &mut dyn FnMut() -> Words,
    ) -> Result<Option<u8>, Halt> {
        let keyboard = &mut self.panel.0.borrow_mut().keyboard;
        let key =
            self.command.pop_front().or_else(|| match self.prompt.key(keyboard, line, words) {
                Edit::Key(key) => Some(key),
                _ => None,
            });
        self.was_prompted = key != Some(b'\r');
        Ok(key)
    }

    fn set_key_repeat(&mut self, delay: Option<Duration>) {
        self.panel.0.borrow_mut().keyboard.set_repeat(delay);
    }

    fn sound(&mut self, changes: &[LevelChange]) {
        self.panel
            .0
            .borrow_mut()
            .sound
            .hear(changes.iter().map(|change| (change.cycle, change.level)));
    }

    fn notice(&mut self, text: &str) {
        self.panel.0.borrow_mut().notices.push(text.to_owned());
    }
}
