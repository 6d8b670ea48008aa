//! The bytes that a module loads.

use zilog_z80::bus::Bus;

/// 64K, in which only what was loaded has a value.
pub(super) struct Memory(Vec<Option<u8>>);

impl Memory {
    pub(super) fn new() -> Self {
        Self(vec![None; 0x10000])
    }

    pub(super) fn load(&mut self, address: u16, bytes: &[u8]) {
        for (offset, &byte) in (0..).zip(bytes) {
            self.write_byte(address.wrapping_add(offset), byte);
        }
    }

    pub(super) fn byte(&self, address: u16) -> Option<u8> {
        self.0[usize::from(address)]
    }

    /// The loaded bytes from `address` up to the first gap.
    pub(super) fn bytes_from(&self, address: u16) -> impl Iterator<Item = u8> {
        self.0[address.into()..].iter().map_while(|&byte| byte)
    }

    /// The loaded addresses, upward.
    pub(super) fn addresses(&self) -> impl Iterator<Item = u16> {
        (0..=u16::MAX).filter(|&address| self.byte(address).is_some())
    }
}

impl Bus for Memory {
    fn read_byte(&self, address: u16) -> u8 {
        self.byte(address).unwrap_or(0)
    }

    fn write_byte(&mut self, address: u16, byte: u8) {
        self.0[usize::from(address)] = Some(byte);
    }
}
