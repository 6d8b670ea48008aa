//! Which BASIC a request for BASIC/CMD means.

use newdos_formats::load_module::{Record, records};
use newdos_fs::FileName;

use super::Dos;

const BASIC: FileName = FileName(*b"BASIC   CMD");

/// Where Apparat's BASIC lies: its lowest byte, its start-up code, and its entry.
const APPARAT_FIRST: u16 = 0x5700;
const APPARAT_START_UP: u16 = 0x66BC;
const APPARAT_ENTRY: u16 = 0x66BE;
/// SYS18/SYS, without which it cannot read a command.
const APPARAT_OVERLAY: u8 = 20;

/// A Disk BASIC that is part of the computer. To the DOS it is a BASIC/CMD that needs no loading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NativeBasic {
    entry: u16,
    has_rom: bool,
}

impl NativeBasic {
    /// A BASIC that the computer starts when it is to run the code at `entry`.
    ///
    /// A BASIC/CMD on a disk comes first if the computer `has_rom`. Otherwise only a program that loads it
    /// without starting it gets that file.
    pub const fn new(entry: u16, has_rom: bool) -> Self {
        Self { entry, has_rom }
    }
}

impl Dos {
    /// The native BASIC's entry, if it answers to `name`. `is_on_disk` is asked only when that decides it.
    pub(super) fn native_entry(
        &mut self,
        name: FileName,
        is_on_disk: impl FnOnce(&mut Self) -> bool,
    ) -> Option<u16> {
        let basic = self.basic.filter(|_| name == BASIC)?;
        (!basic.has_rom || !is_on_disk(self)).then_some(basic.entry)
    }

    /// The native BASIC's entry, if it must stand in for a module: for Apparat's BASIC, when no drive has the
    /// system files that are the rest of it.
    pub(super) fn stand_in_for(&mut self, module: &[u8]) -> Option<u16> {
        let basic = self.basic.filter(|basic| !basic.has_rom && is_apparats(module))?;
        (!self.can_run_own_basic()).then_some(basic.entry)
    }

    /// Whether Apparat's BASIC would find its system files.
    pub(super) fn can_run_own_basic(&mut self) -> bool {
        self.find_overlay(APPARAT_OVERLAY).is_some()
    }
}

/// Apparat's BASIC is known by where it loads, which patched versions and the DOS's derivatives have in common.
fn is_apparats(module: &[u8]) -> bool {
    let has = |wanted: fn(&Record<'_>) -> bool| records(module).flatten().any(|it| wanted(&it));
    has(|record| {
        matches!(record, Record::Data { address, bytes }
            if usize::from(APPARAT_FIRST.wrapping_sub(*address)) < bytes.len())
    }) && has(|record| {
        matches!(
            record,
            Record::Entry(APPARAT_ENTRY) | Record::Data { address: APPARAT_START_UP, .. }
        )
    })
}
