//! The 64K address space, in which the DOS keeps the state that programs can see.

mod layout;

pub use layout::Layout;
pub(crate) use layout::{LAST_ENTRY, SYSTEM_FCB};

/// The lowest address that can be written: video memory. Below it lie the ROM and the devices.
pub(crate) const WRITABLE: u16 = 0x3C00;

/// The lowest address that belongs to programs.
pub(crate) const USER_MEMORY: u16 = 0x5200;

/// The Z80's memory. Addresses wrap, and the setters leave the ROM's area alone.
pub struct Ram(pub Box<[u8; 0x10000]>);

impl Default for Ram {
    fn default() -> Self {
        Self(Box::new([0; 0x10000]))
    }
}

impl Ram {
    /// The byte at `address`.
    #[inline]
    pub fn byte(&self, address: u16) -> u8 {
        self.0[usize::from(address)]
    }

    /// Stores a byte.
    #[inline]
    pub fn set_byte(&mut self, address: u16, byte: u8) {
        if address >= WRITABLE {
            self.0[usize::from(address)] = byte;
        }
    }

    /// The word at `address`, low byte first.
    pub fn word(&self, address: u16) -> u16 {
        u16::from_le_bytes(self.read(address))
    }

    /// Stores a word, low byte first.
    pub fn set_word(&mut self, address: u16, word: u16) {
        self.write(address, &word.to_le_bytes());
    }

    /// The `N` bytes from `address`.
    pub fn read<const N: usize>(&self, address: u16) -> [u8; N] {
        match self.0[usize::from(address)..].first_chunk() {
            Some(bytes) => *bytes,
            None => std::array::from_fn(|offset| self.byte(address.wrapping_add(offset as u16))),
        }
    }

    /// Stores bytes from `address` up.
    pub fn write(&mut self, address: u16, bytes: &[u8]) {
        match self.0[usize::from(address)..].get_mut(..bytes.len()) {
            Some(place) if address >= WRITABLE => place.copy_from_slice(bytes),
            _ => (0..=u16::MAX)
                .zip(bytes)
                .for_each(|(offset, &byte)| self.set_byte(address.wrapping_add(offset), byte)),
        }
    }

    /// The text from `address` up to a 0DH, which is left out. At most 256 bytes.
    pub fn line(&self, address: u16) -> Vec<u8> {
        self.read::<256>(address).into_iter().take_while(|&byte| byte != b'\r').collect()
    }

    /// Writes a list's links, from the word at `head` to the value `end`. Each item is given by its own address
    /// and that of its link word.
    pub(crate) fn link(&mut self, head: u16, items: impl Iterator<Item = (u16, u16)>, end: u16) {
        let last = items.fold(head, |link, (item, next_link)| {
            self.set_word(link, item);
            next_link
        });
        self.set_word(last, end);
    }

    pub(crate) fn set_bits(&mut self, address: u16, mask: u8, on: bool) {
        let byte = self.byte(address);
        self.set_byte(address, if on { byte | mask } else { byte & !mask });
    }
}
