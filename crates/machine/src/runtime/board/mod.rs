//! What a service can change without anything else running.

mod mounted;

use newdos_dos::Dos;
use newdos_fs::{DosError, Model};
use zilog_z80::bus::Bus as _;
use zilog_z80::cpu::CPU;

use crate::hardware::{self, Bus, Clock, CpuExt, Devices, Memory, Rom, VIDEO, Watched};
use mounted::{Mounted, Notices};

/// The Z80, its devices and its memory. The memory and the disks are the DOS's, which keeps its
/// variables there.
pub(crate) struct Board {
    pub(crate) cpu: CPU,
    pub(crate) clock: Clock,
    pub(crate) devices: Devices,
    pub(crate) dos: Dos,
    rom: Option<Rom>,
    came_from: Option<u16>,
    /// The cycle at which a program last used the disks.
    disks_used_at: Option<u64>,
    notices: Notices,
}

impl Board {
    pub(super) fn new(dos: Dos) -> Self {
        let clock = Clock::new(dos.model());
        let devices = Devices::new(dos.model(), clock.hz(), false);
        Self {
            cpu: CPU::new(),
            clock,
            devices,
            dos,
            rom: None,
            came_from: None,
            disks_used_at: None,
            notices: Notices::default(),
        }
    }

    /// Puts the Z80 and the devices as they are when the power comes on.
    pub(super) fn reset(&mut self) {
        self.cpu = CPU::new();
        self.devices = Devices::new(self.model(), self.clock.hz(), self.has_rom());
    }

    pub(crate) fn model(&self) -> Model {
        self.dos.model()
    }

    pub(crate) fn by_model<T>(&self, one: T, three: T) -> T {
        if self.model() == Model::One { one } else { three }
    }

    pub(super) fn set_rom(&mut self, rom: Rom) {
        self.rom = Some(rom);
    }

    /// Whether the user has given a real ROM.
    pub(crate) fn has_rom(&self) -> bool {
        self.rom.is_some()
    }

    /// Copies the real ROM, if there is one, to its place in memory.
    pub(super) fn map_rom(&mut self) {
        if let Some(rom) = &self.rom {
            self.dos.ram.0[..rom.bytes().len()].copy_from_slice(rom.bytes());
        }
    }

    /// Executes instructions until the next tick, a trap, or a device's call for attention.
    pub(super) fn execute(&mut self, watched: &Watched) {
        let until_floppy = self.devices.floppy().next_event().saturating_sub(self.clock.now());
        let (memory, budget) = (&mut self.dos.ram.0, self.clock.budget().min(until_floppy) as u32);
        let (cycles, last) =
            hardware::execute(&mut self.cpu, memory, &mut self.devices, watched, budget);
        self.clock.spend(cycles.into());
        self.devices.speaker.log(self.clock.now());
        self.came_from = Some(last);
    }

    pub(super) fn is_floppy_due(&mut self) -> bool {
        self.clock.now() >= self.devices.floppy().next_event()
    }

    /// Lets the floppy controller do what is due.
    pub(super) fn run_floppy(&mut self) {
        if self.devices.floppy().has_new_work() {
            self.note_disk_use();
        }
        let mut disks = Mounted { drives: &mut self.dos.drives, notices: &mut self.notices };
        let held = self.devices.floppy().catch_up(self.clock.now(), &mut disks);
        self.clock.spend(held);
    }

    /// What there is to tell the user about the controller's work.
    pub(super) fn take_notices(&mut self) -> Vec<String> {
        self.notices.take()
    }

    /// Reads memory or a device, as an instruction would.
    pub(crate) fn read_bus(&mut self, address: u16) -> u8 {
        self.on_bus(|bus| bus.read_byte(address))
    }

    pub(crate) fn write_bus(&mut self, address: u16, byte: u8) {
        self.on_bus(|bus| bus.write_byte(address, byte));
    }

    pub(crate) fn read_port(&mut self, port: u8) -> u8 {
        self.on_bus(|bus| bus.read_io(port.into()))
    }

    pub(crate) fn write_port(&mut self, port: u8, byte: u8) {
        self.on_bus(|bus| bus.write_io(port.into(), byte));
    }

    fn on_bus<T>(&mut self, access: impl FnOnce(&mut Bus<'_>) -> T) -> T {
        if self.is_floppy_due() {
            self.run_floppy();
        }
        let result = access(&mut Bus::new(&mut self.dos.ram.0, &mut self.devices, 0));
        self.devices.speaker.log(self.clock.now());
        if self.is_floppy_due() {
            self.run_floppy();
        }
        result
    }

    /// The instruction executed last, unless native code has run since.
    pub(crate) fn came_from(&self) -> Option<u16> {
        self.came_from
    }

    /// Names the instruction that is to answer for what happens next.
    pub(crate) fn blame(&mut self, instruction: u16) {
        self.came_from = Some(instruction);
    }

    /// Makes `address` the next instruction, with no instruction having led there.
    pub(crate) fn go_to(&mut self, address: u16) {
        self.cpu.reg.pc = address;
        self.came_from = None;
    }

    /// Notes that the program is at work on the disks: it wants no key, and may have to be saved.
    pub(crate) fn note_disk_use(&mut self) {
        self.disks_used_at = Some(self.clock.now());
    }

    pub(super) fn take_disk_use(&mut self) -> Option<u64> {
        self.disks_used_at.take()
    }

    /// All 64K, with no device in the way.
    pub(crate) fn memory(&mut self) -> &mut Memory {
        &mut self.dos.ram.0
    }

    /// Writes anywhere, the ROM's addresses included.
    pub(crate) fn install(&mut self, address: u16, bytes: &[u8]) {
        self.memory()[address.into()..][..bytes.len()].copy_from_slice(bytes);
    }

    pub(crate) fn install_jump(&mut self, address: u16, target: u16) {
        const JP: u8 = 0xC3;
        let [low, high] = target.to_le_bytes();
        self.install(address, &[JP, low, high]);
    }

    /// Reads a byte of memory or of the keyboard matrix, disturbing no device.
    pub(crate) fn peek(&self, address: u16) -> u8 {
        match address {
            0x3800..VIDEO => self.devices.keys.glance(address as u8),
            _ => self.dos.ram.byte(address),
        }
    }

    /// Writes a byte of RAM or video memory. Elsewhere nothing happens.
    pub(crate) fn poke(&mut self, address: u16, byte: u8) {
        self.dos.ram.set_byte(address, byte);
    }

    pub(crate) fn poke_word(&mut self, address: u16, word: u16) {
        self.dos.ram.set_word(address, word);
    }

    pub(crate) fn poke_bytes(&mut self, address: u16, bytes: &[u8]) {
        self.dos.ram.write(address, bytes);
    }

    pub(crate) fn push(&mut self, word: u16) {
        self.cpu.reg.sp = self.cpu.reg.sp.wrapping_sub(2);
        self.poke_word(self.cpu.reg.sp, word);
    }

    pub(crate) fn pop(&mut self) -> u16 {
        let word = self.stack_top();
        self.cpu.reg.sp = self.cpu.reg.sp.wrapping_add(2);
        word
    }

    pub(crate) fn stack_top(&self) -> u16 {
        self.dos.ram.word(self.cpu.reg.sp)
    }

    /// Reports an outcome as the DOS does: Z, or NZ with the error's code in A.
    pub(crate) fn answer_status(&mut self, outcome: Result<(), DosError>) {
        self.cpu.answer(outcome.err().map_or(0, DosError::code));
    }
}
