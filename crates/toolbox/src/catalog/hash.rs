//! What tells contents apart.

use std::fmt::{self, Display};

use serde::{Serialize, Serializer};
use sha1::{Digest, Sha1};

/// A SHA-1 hash. It displays in hex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hash(pub(super) [u8; 20]);

impl Hash {
    pub(super) fn of(bytes: &[u8]) -> Self {
        Self(Sha1::digest(bytes).into())
    }
}

impl Display for Hash {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digit =
            |at: usize| b"0123456789abcdef"[usize::from(self.0[at / 2] >> (4 - at % 2 * 4) & 15)];
        out.write_str(str::from_utf8(&std::array::from_fn::<_, 40, _>(digit)).unwrap_or_default())
    }
}

impl Serialize for Hash {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
