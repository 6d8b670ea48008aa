//! What the script calls.
//!
//! [`Page::run`] is under way during every other call, paused in the machine's console.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use newdos_fs::detect::FileDate;
use newdos_fs::{Drive, Model};
use newdos_toolbox::open::limits::MEMBER_SIZE;
use serde::Serialize;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::computer::{self, Panel, SAMPLE_RATE, Start};
use crate::desk::{Desk, DiskId, HostFile, Layout};
use crate::host;
use crate::screen::Screen;

/// Room for the machine's stack while it pauses, which is more than the stack itself can hold.
const STACK_WORDS: usize = 1 << 19;
/// The wait between machines, so that one which cannot even start does not hold the browser up.
const BREATH: Duration = Duration::from_millis(20);

/// `page/src/model.ts` has the same types.
#[derive(Clone, PartialEq, Serialize)]
struct Overview {
    #[serde(flatten)]
    layout: Layout,
    model: u8,
    has_printout: bool,
    messages: Vec<Message>,
}

#[derive(Clone, PartialEq, Serialize)]
struct Message {
    text: String,
    is_fault: bool,
}

/// A file for the browser to save.
#[wasm_bindgen(getter_with_clone)]
pub struct Download {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl From<HostFile> for Download {
    fn from(HostFile { name, bytes }: HostFile) -> Self {
        Self { name, bytes }
    }
}

#[wasm_bindgen]
pub struct Page {
    desk: RefCell<Desk>,
    panel: Panel,
    next: RefCell<Start>,
    model: Cell<Model>,
    /// Until the user chooses a model, the disk does.
    is_model_chosen: Cell<bool>,
    received: RefCell<Vec<HostFile>>,
    last_overview: RefCell<Option<Overview>>,
}

/// The machine.
#[wasm_bindgen]
impl Page {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self {
            desk: Desk::new().into(),
            panel: Panel::default(),
            next: RefCell::default(),
            model: Model::Three.into(),
            is_model_chosen: false.into(),
            received: RefCell::default(),
            last_overview: None.into(),
        }
    }

    /// The address of a new buffer for Asyncify: the bounds of its free part, and then that part.
    pub fn stack_buffer(&self) -> usize {
        let buffer = vec![0usize; STACK_WORDS].leak();
        let bounds = buffer[2..].as_ptr_range();
        (buffer[0], buffer[1]) = (bounds.start as usize, bounds.end as usize);
        buffer.as_ptr() as usize
    }

    /// Runs one machine after another, for ever.
    pub fn run(&self) {
        loop {
            let drives = self.desk.borrow_mut().mount();
            computer::run(self.next.take(), self.model.get(), drives, &self.panel);
            host::pause(BREATH);
        }
    }

    fn restart(&self, start: Start) {
        self.next.replace(start);
        self.panel.stop();
    }

    fn restart_for_disk(&self, start: Start) {
        if !self.is_model_chosen.get() {
            self.model.set(self.desk.borrow().likely_model());
        }
        self.restart(start);
    }

    pub fn reset(&self) {
        self.restart(Start::Auto);
    }

    pub fn boot_disk(&self) {
        self.desk.borrow_mut().show(Drive(0));
        self.restart_for_disk(Start::Boot);
    }

    /// Runs a file of the disk on show.
    pub fn start(&self, name: &str) {
        let start = self.desk.borrow().launch(name);
        start.into_iter().for_each(|start| self.restart_for_disk(start));
    }

    pub fn set_model(&self, number: u8) {
        self.model.set(if number == Model::One.number() { Model::One } else { Model::Three });
        self.is_model_chosen.set(true);
        self.restart(Start::Prompt);
    }

    pub fn set_speed(&self, speed: &str) {
        speed.parse().into_iter().for_each(|speed| self.panel.set_speed(speed));
    }

    /// False if the machine has no such key.
    pub fn key_down(&self, name: &str, shifted: bool) -> bool {
        self.panel.press(name, shifted)
    }

    pub fn key_up(&self, name: &str) {
        self.panel.release(name);
    }

    pub fn release_keys(&self) {
        self.panel.release_all();
    }

    pub fn paste(&self, text: &str) {
        self.panel.paste(text);
    }

    pub fn has_new_screen(&self) -> bool {
        self.panel.take_screen_news()
    }

    pub fn screen_dots(&self) -> Vec<u8> {
        self.panel.look(Screen::dots)
    }

    pub fn screen_text(&self) -> String {
        self.panel.look(Screen::text)
    }

    pub fn sample_rate(&self) -> u32 {
        SAMPLE_RATE
    }

    pub fn take_sound(&self) -> Vec<f32> {
        self.panel.take_sound()
    }

    pub fn download_printout(&self) -> Download {
        Download { name: "printout.txt".into(), bytes: self.panel.take_printout() }
    }
}

/// The disks.
#[wasm_bindgen]
impl Page {
    /// As JSON, unless it is as before.
    pub fn take_overview(&self) -> Option<String> {
        let mut desk = self.desk.borrow_mut();
        self.panel.take_notices().into_iter().for_each(|notice| desk.remarks().note(notice));
        let remarks = desk.take_remarks();
        let messages =
            remarks.iter().map(|it| Message { text: it.message.clone(), is_fault: it.is_fault });
        let (model, has_printout) = (self.model.get().number(), self.panel.has_printout());
        let overview =
            Overview { layout: desk.layout(), model, has_printout, messages: messages.collect() };
        let last =
            self.last_overview.replace(Some(Overview { messages: Vec::new(), ..overview.clone() }));
        (last.as_ref() != Some(&overview)).then(|| serde_json::to_string(&overview).ok())?
    }

    /// The disk on show as JSON, unless it is as before.
    pub fn take_report(&self) -> Option<String> {
        serde_json::to_string(&self.desk.borrow_mut().take_report()?).ok()
    }

    pub fn has_unsaved_work(&self) -> bool {
        self.desk.borrow().has_changes() || self.panel.has_printout()
    }

    pub fn complain(&self, text: &str) {
        self.desk.borrow_mut().remarks().fault(text);
    }

    pub fn largest_file(&self) -> usize {
        MEMBER_SIZE
    }

    /// Takes one of the files that are then opened or stored together.
    pub fn receive(&self, name: String, bytes: Vec<u8>) {
        if bytes.len() > MEMBER_SIZE {
            self.complain(&format!(
                "{name}: the page opens no file of more than {} MB",
                MEMBER_SIZE >> 20
            ));
        } else {
            self.received.borrow_mut().push(HostFile { name, bytes });
        }
    }

    pub fn open_received(&self) {
        let is_idle = self.panel.is_at_prompt();
        let is_in_drive_0 = self.desk.borrow_mut().open(self.received.take(), is_idle);
        if is_in_drive_0 && is_idle {
            self.restart_for_disk(Start::Prompt);
        }
    }

    /// Of files that `were_dropped`, those that are disks or tapes are opened instead.
    pub fn store_received(&self, were_dropped: bool) {
        let files = self.received.take();
        let (stored, opened) =
            if were_dropped { self.desk.borrow().sort_dropped(files) } else { (files, Vec::new()) };
        if !stored.is_empty() {
            let now = host::local_time();
            let today = FileDate::new(2000 + u16::from(now.year), now.month, now.day);
            self.desk.borrow_mut().store(stored, today);
        }
        self.received.replace(opened);
        self.open_received();
    }

    pub fn new_disk(&self) {
        self.desk.borrow_mut().new_disk();
    }

    pub fn show(&self, drive: u8) {
        self.desk.borrow_mut().show(Drive(drive));
    }

    pub fn insert(&self, drive: u8, disk: Option<usize>) {
        self.desk.borrow_mut().insert(Drive(drive), disk.map(DiskId));
    }

    pub fn view(&self, name: &str, is_deleted: bool, style: &str) -> String {
        self.desk.borrow_mut().view(name, is_deleted, style)
    }

    pub fn delete(&self, name: &str) {
        self.desk.borrow_mut().delete(name);
    }

    pub fn undelete(&self, name: &str) {
        self.desk.borrow_mut().undelete(name);
    }

    pub fn download_file(&self, name: &str, is_deleted: bool, as_text: bool) -> Option<Download> {
        self.desk.borrow_mut().file(name, is_deleted, as_text).map(Download::from)
    }

    pub fn download_files(&self, with_hidden: bool, as_text: bool) -> Option<Download> {
        self.desk.borrow_mut().all_files(with_hidden, as_text).map(Download::from)
    }

    pub fn download_disk(&self, extension: &str) -> Option<Download> {
        self.desk.borrow_mut().image(extension).map(Download::from)
    }
}
