//! Just enough of an assembler to write the tests' programs.

pub(crate) const ORIGIN: u16 = 0x7000;
/// Where [`Program::keep`] stores the registers, eight bytes a time.
pub(crate) const KEPT: u16 = 0xA000;
pub(crate) const FCB: u16 = 0x9000;
pub(crate) const BUFFER: u16 = 0x9100;
const TEXTS: u16 = 0x8000;

#[derive(Clone, Default)]
pub(crate) struct Program {
    code: Vec<u8>,
    texts: Vec<u8>,
    data: Vec<(u16, Vec<u8>)>,
    pub(crate) kept: u16,
}

impl Program {
    pub(crate) fn bytes(mut self, bytes: &[u8]) -> Self {
        self.code.extend(bytes);
        self
    }

    pub(crate) fn op(self, opcode: &[u8], word: u16) -> Self {
        self.bytes(opcode).bytes(&word.to_le_bytes())
    }

    pub(crate) fn a(self, byte: u8) -> Self {
        self.bytes(&[0x3E, byte])
    }

    pub(crate) fn bc(self, word: u16) -> Self {
        self.op(&[0x01], word)
    }

    pub(crate) fn de(self, word: u16) -> Self {
        self.op(&[0x11], word)
    }

    pub(crate) fn hl(self, word: u16) -> Self {
        self.op(&[0x21], word)
    }

    pub(crate) fn call(self, address: u16) -> Self {
        self.op(&[0xCD], address)
    }

    pub(crate) fn jp(self, address: u16) -> Self {
        self.op(&[0xC3], address)
    }

    pub(crate) fn poke(self, address: u16, byte: u8) -> Self {
        self.a(byte).op(&[0x32], address)
    }

    pub(crate) fn poke_word(self, address: u16, word: u16) -> Self {
        self.hl(word).op(&[0x22], address)
    }

    /// Repeats `body` until it leaves A nonzero.
    pub(crate) fn until_a(self, body: impl FnOnce(Self) -> Self) -> Self {
        let top = self.here();
        body(self).bytes(&[0xB7]).op(&[0xCA], top)
    }

    pub(crate) fn here(&self) -> u16 {
        ORIGIN + self.code.len() as u16
    }

    /// Points HL at `text`.
    pub(crate) fn text(mut self, text: impl AsRef<[u8]>) -> Self {
        let address = TEXTS + self.texts.len() as u16;
        self.texts.extend(text.as_ref());
        self.hl(address)
    }

    /// Displays `text`.
    pub(crate) fn show(self, text: impl AsRef<[u8]>) -> Self {
        self.text([text.as_ref(), b"\x03"].concat()).call(0x4467)
    }

    /// Loads `bytes` at `address` along with the program.
    pub(crate) fn data(mut self, address: u16, bytes: &[u8]) -> Self {
        self.data.push((address, bytes.to_vec()));
        self
    }

    /// Puts a filespec in the FCB, then calls `entry` to open it.
    pub(crate) fn open(self, entry: u16, filespec: &str, record_length: u8) -> Self {
        let named = self.text(format!("{filespec}\r")).de(FCB).call(0x441C);
        named.hl(BUFFER).bytes(&[0x06, record_length]).call(entry)
    }

    /// Stores AF, BC, DE and HL for the test to see, changing none.
    pub(crate) fn keep(mut self) -> Self {
        let at = KEPT + self.kept * 8;
        self.kept += 1;
        let pairs = self.op(&[0xED, 0x43], at + 2).op(&[0xED, 0x53], at + 4).op(&[0x22], at + 6);
        pairs.bytes(&[0xF5, 0xE3]).op(&[0x22], at).bytes(&[0xE1])
    }

    /// The load module, which ends with a RET.
    pub(crate) fn module(&self) -> Vec<u8> {
        let parts = [(ORIGIN, [&self.code[..], &[0xC9]].concat()), (TEXTS, self.texts.clone())];
        let mut module = Vec::new();
        for (address, bytes) in parts.iter().chain(&self.data) {
            for (at, chunk) in (*address..).step_by(200).zip(bytes.chunks(200)) {
                module.extend([&[1, chunk.len() as u8 + 2], &at.to_le_bytes(), chunk].concat());
            }
        }
        [&module[..], &[2, 2], &ORIGIN.to_le_bytes()].concat()
    }
}

pub(crate) fn program() -> Program {
    Program::default()
}
