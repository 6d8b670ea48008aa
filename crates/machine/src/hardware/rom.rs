//! A dump of the user's own ROM.

use newdos_fs::Model;

/// The ROM of a Model I with Level II BASIC, or of a Model III.
#[derive(Clone, Debug)]
pub struct Rom {
    model: Model,
    bytes: Vec<u8>,
}

/// Why a file is not a ROM.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RomError {
    /// No ROM has this length.
    #[error(
        "not a Model I or III ROM: it has {0} bytes, where a Level II ROM has 12288 and a \
         Model III ROM has 14336"
    )]
    Size(usize),
    /// The entry points are not where a ROM has them.
    #[error("not a Model I or III ROM: it lacks the entry points that they all have")]
    Contents,
    /// The ROM is of this model, and the machine is of the other.
    #[error("the ROM is for model {n}, and the machine is not: give --model {n}", n = .0.number())]
    OtherModel(Model),
}

impl Rom {
    /// The length of the longest dump: a ROM padded to the size of a chip.
    pub const MAX_LEN: usize = 0x4000;

    /// Recognises a dump, and the model that it is from.
    ///
    /// # Errors
    ///
    /// If `bytes` is not a Level II or Model III ROM.
    pub fn new(mut bytes: Vec<u8>) -> Result<Self, RomError> {
        if !(rom_size(Model::One)..=Self::MAX_LEN).contains(&bytes.len()) {
            return Err(RomError::Size(bytes.len()));
        }
        // Each of RST 08H to 38H jumps to its vector in RAM.
        let has_restarts = (1..8).all(|n| bytes[n * 8..][..3] == [0xC3, (n as u8 - 1) * 3, 0x40]);
        if !has_restarts {
            return Err(RomError::Contents);
        }
        let model = if bytes[MODEL_MARK] == b'I' { Model::Three } else { Model::One };
        if bytes.len() < rom_size(model) {
            return Err(RomError::Size(bytes.len()));
        }
        bytes.truncate(rom_size(model));
        Ok(Self { model, bytes })
    }

    /// The model that the ROM belongs in.
    pub fn model(&self) -> Model {
        self.model
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}

/// The byte by which programs tell the models apart: `I` on a Model III.
pub(crate) const MODEL_MARK: usize = 0x0125;

/// The length of a model's ROM.
pub(crate) const fn rom_size(model: Model) -> usize {
    match model {
        Model::One => 0x3000,
        Model::Three => 0x3800,
    }
}
