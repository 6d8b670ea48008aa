//! A computer with no Z80: keys come from a string, and the devices fill strings.

use std::collections::VecDeque;

use newdos_dos::{
    Computer, DateTime, Device, Dos, DriverRequest, Drives, Flow, Halt, HeldKey, Line, LinePurpose,
    NativeBasic, Stop, chain, interpreter, routes,
};
use newdos_fs::format::Label;
use newdos_fs::{Drive, FileName, Geometry, Model, Volume};
use newdos_image::{Container, Density, Image};

pub(crate) struct Script {
    pub(crate) dos: Dos,
    keys: VecDeque<u8>,
    typed: Vec<u8>,
    pub(crate) shown: String,
    pub(crate) printed: String,
    pub(crate) notices: Vec<String>,
    pub(crate) has_screen: bool,
    pub(crate) basic: Option<NativeBasic>,
    /// Stands in for every program: it gets the entry address and the address of the arguments.
    pub(crate) program: fn(&mut Script, u16, u16) -> Stop,
}

pub(crate) fn name(text: &str) -> FileName {
    FileName::parse(text).unwrap()
}

pub(crate) fn disk(files: &[(&str, &[u8])]) -> Volume {
    let label = Label { name: *b"TEST    ", date: *b"01/02/83", ..Label::default() };
    let geometry = Geometry::standard(Density::Double, 40);
    let mut volume =
        Volume::format(Image::blank(Container::Jv3), geometry, Model::Three, &label).unwrap();
    for (text, bytes) in files {
        volume.write_file(name(text), bytes).unwrap();
    }
    volume
}

impl Script {
    pub(crate) fn with_drives(model: Model, drives: Drives) -> Self {
        let now = DateTime { year: 83, month: 5, day: 4, hour: 10, minute: 20, second: 30 };
        let mut script = Self {
            dos: Dos::new(model, drives, now),
            keys: VecDeque::new(),
            typed: Vec::new(),
            shown: String::new(),
            printed: String::new(),
            notices: Vec::new(),
            has_screen: false,
            basic: None,
            program: |_, _, _| Stop::Done,
        };
        interpreter::boot_quietly(&mut script).unwrap();
        script
    }

    pub(crate) fn with_disks(model: Model, disks: impl IntoIterator<Item = Volume>) -> Self {
        let mut drives = Drives::new(false);
        Drives::all()
            .zip(disks)
            .for_each(|(drive, volume)| drives.insert(drive, "test", volume.into_image()));
        Self::with_drives(model, drives)
    }

    /// A Model III with these files in drive 0.
    pub(crate) fn new(files: &[(&str, &[u8])]) -> Self {
        Self::with_disks(Model::Three, [disk(files)])
    }

    /// Keys for the next command to read. A newline is ENTER.
    pub(crate) fn keys(&mut self, keys: &str) -> &mut Self {
        self.keys.extend(keys.replace('\n', "\r").bytes());
        self
    }

    /// Runs commands, one on each line, and returns what they showed.
    pub(crate) fn run(&mut self, lines: &str) -> String {
        for line in lines.lines() {
            let outcome = interpreter::execute(self, line.as_bytes());
            assert!(matches!(outcome, Ok(()) | Err(Stop::ErrorShown)), "{line}: {outcome:?}");
        }
        self.transcript()
    }

    /// Boots, types at the prompt, and returns all that was shown after the banner's two lines.
    pub(crate) fn session(&mut self, keys: &str) -> String {
        assert_eq!(interpreter::prompt(self.keys(keys), true), Halt::EndOfInput);
        self.transcript().lines().skip(2).collect::<Vec<_>>().join("\n")
    }

    /// What was shown since the last call, less empty lines and trailing spaces.
    pub(crate) fn transcript(&mut self) -> String {
        let shown = std::mem::take(&mut self.shown);
        shown
            .lines()
            .map(str::trim_end)
            .filter(|line| !line.is_empty())
            .collect::<Vec<_>>()
            .join("\n")
    }

    pub(crate) fn volume(&mut self, drive: u8) -> &mut Volume {
        self.dos.drives.volume(Drive(drive)).unwrap()
    }

    pub(crate) fn file(&mut self, text: &str) -> Vec<u8> {
        let volume = self.volume(0);
        volume.read_file(volume.find(name(text)).unwrap().0).bytes
    }

    /// The line of `DIR A` for a file in drive 0, with single spaces and without the name.
    pub(crate) fn details(&mut self, text: &str) -> String {
        let listing = self.run("DIR 0 A I");
        let line = listing.lines().find(|line| line.split(' ').next() == Some(text)).unwrap();
        line.split_whitespace().skip(1).collect::<Vec<_>>().join(" ")
    }

    fn key(&mut self, for_line: bool) -> Flow<u8> {
        if let Some(key) = chain::next_key(self, for_line)? {
            return Ok(key);
        }
        let key = self.keys.pop_front().ok_or(Halt::EndOfInput)?;
        self.typed.push(key);
        Ok(key)
    }
}

impl Computer for Script {
    fn dos(&mut self) -> &mut Dos {
        &mut self.dos
    }

    fn reset(&mut self) -> Flow {
        self.dos.ram.write(0x4028, &[67, 0, 0, 255]);
        self.dos.ram.write(0x41F8, &[0x55, 0x6C, 0xFF]);
        Ok(())
    }

    fn put(&mut self, device: Device, byte: u8) -> Flow {
        match self.dos.ram.byte(device.dcb()) {
            routes::ROUTED => routes::transfer(self, device.dcb(), DriverRequest::Put(byte)),
            _ => self.call_driver(device.dcb(), DriverRequest::Put(byte)),
        }
        .map(drop)
    }

    fn wait_key(&mut self) -> Flow<u8> {
        self.key(false)
    }

    fn read_line(&mut self, _: u8, _: LinePurpose) -> Flow<Line> {
        let mut text = Vec::new();
        loop {
            let key = self.key(true)?;
            self.put(Device::Display, if key == 1 { b'\r' } else { key })?;
            if key == b'\r' || key == 1 {
                return Ok(Line { text, broken: key == 1 });
            }
            text.push(key);
        }
    }

    fn call_driver(&mut self, dcb: u16, request: DriverRequest) -> Flow<u8> {
        let paper = if dcb == Device::Display.dcb() { &mut self.shown } else { &mut self.printed };
        match request {
            DriverRequest::Put(b'\r') => paper.push('\n'),
            DriverRequest::Put(byte @ b' '..) => paper.push(byte.into()),
            _ => {}
        }
        Ok(0)
    }

    fn is_held(&mut self, _: HeldKey) -> Flow<bool> {
        Ok(false)
    }

    fn has_screen(&self) -> bool {
        self.has_screen
    }

    fn was_typed(&self, text: &[u8]) -> bool {
        self.typed.windows(text.len()).any(|keys| keys.eq_ignore_ascii_case(text))
    }

    fn run(&mut self, entry: u16, arguments: u16) -> Stop {
        (self.program)(self, entry, arguments)
    }

    fn rom_basic(&mut self) -> Stop {
        Halt::Quit.into()
    }

    fn native_basic(&self) -> Option<NativeBasic> {
        self.basic
    }

    fn notice(&mut self, text: &str) {
        self.notices.push(text.to_owned());
    }
}
