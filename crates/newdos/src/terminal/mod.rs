//! The 64x16 screen and the keyboard on a terminal.
//!
//! [`Terminal`] is the machine's console, built from the parts in [`newdos_machine::live`]. The
//! host's keys pass through [`keymap`]. Video memory passes through [`glyph`] to [`screen`], or the
//! display's bytes go to [`plain`]. [`tty`] owns the device.

#[cfg(unix)]
mod decoder;
mod frame;
mod glyph;
mod keymap;
mod options;
mod plain;
mod screen;
mod status;
mod tty;

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyEvent};
use newdos_dos::Halt;
use newdos_machine::live::{Edit, Keyboard, Pace, Prompt, Stroke};
use newdos_machine::{Console, Input, Request, View, Words};

use glyph::{Graphics, Picture};
use keymap::Action;
pub(crate) use options::Options;
use plain::Plain;
use screen::{Scene, Screen};
use tty::{Mode, Tty};

/// The least time between two drawings, which matters at high speeds.
const FRAME_TIME: Duration = Duration::from_millis(15);
/// The longest sleep, so that a signal is soon noticed.
const NAP: Duration = Duration::from_millis(100);
/// How far ahead of its pace the machine may get by waking early to echo a key.
const MAX_LEAD: Duration = Duration::from_millis(70);
/// Typing clears a notice only after it has been on show this long.
const NOTICE_TIME: Duration = Duration::from_secs(2);

/// Whether someone sits at a terminal that can move its cursor.
pub(crate) fn is_available() -> bool {
    let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
    io::stdin().is_terminal() && io::stdout().is_terminal() && !is_dumb
}

/// The screen's 16 rows as lines of Unicode text.
pub(crate) fn screen_text(view: &View<'_>) -> String {
    Picture::of(view).text(Graphics::Sextants)
}

enum Output {
    Screen(Screen),
    Plain(Plain),
}

/// A person at a terminal. Dropping this gives the terminal back.
pub(crate) struct Terminal {
    tty: Tty,
    output: Output,
    keyboard: Keyboard,
    prompt: Prompt,
    /// The moment from which `pace` counts.
    opened: Instant,
    pace: Pace,
    graphics: Graphics,
    picture: Option<Picture>,
    drives: Vec<String>,
    /// A message, and the moment from which typing clears it.
    notice: Option<(String, Instant)>,
    helping: bool,
    /// What the key before this one asked for.
    last_action: Option<Action>,
    request: Option<Request>,
    /// Something has changed since the last drawing.
    stale: bool,
    drawn: Instant,
}

impl Terminal {
    /// Takes over the terminal, and catches the signals that would end the process.
    pub(crate) fn open(options: &Options) -> io::Result<Self> {
        let (mode, output) = if options.plain {
            (Mode::Keyboard, Output::Plain(Plain::default()))
        } else {
            (Mode::KeyboardAndScreen, Output::Screen(Screen::default()))
        };
        let suited = || Graphics::suited_to(|name| std::env::var(name).ok());
        let now = Instant::now();
        Ok(Self {
            tty: Tty::take(mode)?,
            output,
            keyboard: Keyboard::default(),
            prompt: Prompt::default(),
            opened: now,
            pace: Pace::new(options.speed),
            graphics: options.graphics.unwrap_or_else(suited),
            picture: None,
            drives: Vec::new(),
            notice: None,
            helping: false,
            last_action: None,
            request: None,
            stale: true,
            drawn: now,
        })
    }

    fn observe(&mut self, view: &View<'_>) {
        let picture = Some(Picture::of(view));
        if picture != self.picture || view.drives != self.drives {
            (self.picture, self.drives, self.stale) = (picture, view.drives.to_vec(), true);
        }
    }

    fn draw(&mut self, view: &View<'_>, now: Instant) -> Result<(), Halt> {
        if now < self.drawn + FRAME_TIME {
            return Ok(());
        }
        self.drawn = now;
        let drawn = match &mut self.output {
            Output::Plain(plain) => plain.flush(),
            Output::Screen(screen) if std::mem::take(&mut self.stale) => screen.draw(&Scene {
                rows: if self.helping {
                    status::HELP.lines().map(|line| line.chars().collect()).collect()
                } else {
                    Picture::of(view).rows(self.graphics)
                },
                cursor: if self.helping { 0 } else { view.cursor },
                drives: view.drives,
                speed: self.pace.speed.label(view.hz),
                notice: self.notice.as_ref().map_or("", |(text, _)| text),
                graphics: self.graphics,
            }),
            Output::Screen(_) => Ok(()),
        };
        drawn.map_err(|_| Halt::Quit)
    }

    /// Draws and takes events until the machine is due to go on. Help holds it up.
    fn wait(&mut self, view: &View<'_>, idle: bool) -> Result<(), Halt> {
        let mut due =
            self.opened + self.pace.due(view.cycles, view.hz, idle, self.opened.elapsed());
        loop {
            let now = Instant::now();
            self.draw(view, now)?;
            let deadline = if self.helping { now + NAP } else { due.min(now + NAP) };
            match self.tty.event(deadline)? {
                Some(event) => self.handle(event, view)?,
                None if deadline == due => return Ok(()),
                None => continue,
            }
            if idle && due < now + MAX_LEAD {
                due = due.min(now);
            }
        }
    }

    fn handle(&mut self, event: Event, view: &View<'_>) -> Result<(), Halt> {
        self.stale = true;
        match event {
            Event::Key(key) if key.is_release() => {
                if let Some(Action::Type(stroke)) = keymap::action(&key) {
                    self.keyboard.release(stroke.key());
                } else {
                    self.keyboard.release(None);
                }
            }
            Event::Key(key) => self.press(&key, view)?,
            Event::Paste(text) => {
                let (strokes, lacking) = Stroke::pasting(&text);
                strokes.into_iter().for_each(|stroke| self.keyboard.paste(stroke));
                if lacking > 0 {
                    self.notice(&format!("Pasted characters that the TRS-80 lacks: {lacking}"));
                }
            }
            Event::FocusLost => self.keyboard.release_all(),
            Event::Resize(..) => {
                if let Output::Screen(screen) = &mut self.output {
                    screen.forget();
                }
            }
            Event::FocusGained | Event::Mouse(_) => {}
        }
        Ok(())
    }

    fn press(&mut self, key: &KeyEvent, view: &View<'_>) -> Result<(), Halt> {
        self.notice.take_if(|(_, until)| *until <= Instant::now());
        let action = keymap::action(key);
        let is_repeated = std::mem::replace(&mut self.last_action, action) == action;
        match action {
            Some(Action::Quit) => return Err(Halt::Quit),
            Some(Action::Interrupt) => return Err(Halt::Interrupted),
            _ if self.helping => self.helping = false,
            Some(Action::Type(stroke)) => self.keyboard.press(stroke, keymap::is_releasable(key)),
            // A slip of the finger must not cost what a program holds in memory.
            Some(Action::Ask(Request::Reset)) if !is_repeated => {
                self.hint("Press F9 again to reset the machine.", Duration::ZERO);
            }
            Some(Action::Ask(request)) => (self.request, self.last_action) = (Some(request), None),
            Some(Action::Help) => match &mut self.output {
                Output::Plain(plain) => plain.interject(status::HELP),
                Output::Screen(screen) => {
                    screen.forget();
                    self.helping = true;
                }
            },
            Some(Action::NextSpeed) => {
                self.pace.speed = self.pace.speed.next();
                if let Output::Plain(plain) = &mut self.output {
                    plain.interject(&self.pace.speed.label(view.hz));
                }
            }
            Some(Action::NextGraphics) => {
                self.graphics = self.graphics.next();
                let name = format!("{:?}", self.graphics).to_lowercase();
                self.hint(&format!("--graphics {name}"), Duration::ZERO);
            }
            None => {}
        }
        Ok(())
    }

    /// Shows `text` until the first key after `time`.
    fn hint(&mut self, text: &str, time: Duration) {
        match &mut self.output {
            Output::Plain(plain) => plain.interject(text),
            Output::Screen(_) => self.notice = Some((text.to_owned(), Instant::now() + time)),
        }
        self.stale = true;
    }
}

impl Console for Terminal {
    fn is_live(&self) -> bool {
        true
    }

    fn has_screen(&self) -> bool {
        matches!(self.output, Output::Screen(_))
    }

    fn write(&mut self, byte: u8) -> Result<(), Halt> {
        if let Output::Plain(plain) = &mut self.output {
            plain.put(byte, self.graphics);
        }
        self.tty.check()
    }

    fn key(&mut self) -> Result<Option<u8>, Halt> {
        Ok(self.keyboard.take().map(Stroke::code))
    }

    fn tick(&mut self, view: &View<'_>, idle: bool) -> Result<Input, Halt> {
        self.observe(view);
        self.keyboard.note_scan(view.scanned);
        self.prompt.tick();
        self.wait(view, idle)?;
        Ok(self.keyboard.input(self.request.take()))
    }

    fn command_key(
        &mut self,
        line: &[u8],
        words: &mut dyn FnMut() -> Words,
    ) -> Result<Option<u8>, Halt> {
        match self.prompt.key(&mut self.keyboard, line, words) {
            Edit::Key(key) => return Ok(Some(key)),
            Edit::Choices(names) => self.hint(&names.join(" "), Duration::ZERO),
            Edit::Quit => return Err(Halt::Quit),
            _ => {}
        }
        Ok(None)
    }

    fn set_key_repeat(&mut self, delay: Option<Duration>) {
        self.keyboard.set_repeat(delay);
    }

    fn show(&mut self, view: &View<'_>) {
        if let Output::Plain(plain) = &mut self.output {
            plain.interject(&Picture::of(view).text(Graphics::Ascii));
        }
    }

    fn notice(&mut self, text: &str) {
        // One that has had no time to be read stays, above the new one.
        let unread = self.notice.take().filter(|(old, until)| {
            *until > Instant::now() && !old.contains(text) && old.len() < 200
        });
        let text = unread.map_or_else(|| text.to_owned(), |(old, _)| format!("{old}\n{text}"));
        self.hint(&text, NOTICE_TIME);
    }
}

impl Drop for Terminal {
    /// Leaves the last screen in the scrollback, where a program's answer or an error can be read.
    fn drop(&mut self) {
        let mut text = match &mut self.output {
            Output::Plain(plain) => plain.finish(),
            Output::Screen(_) => {
                let text = self.picture.as_ref().map(|picture| picture.text(self.graphics));
                let text = text.unwrap_or_default();
                text.trim_matches('\n').lines().map(|line| format!("{line}\r\n")).collect()
            }
        };
        if let Some((notice, _)) = &self.notice {
            for line in notice.lines() {
                text.extend(status::printable(line).chain("\r\n".chars()));
            }
        }
        tty::restore();
        let _ = tty::send(text.as_bytes());
    }
}
