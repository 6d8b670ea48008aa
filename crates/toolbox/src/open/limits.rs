//! What an archive may cost. Real collections stay far within these; a decompression bomb does not.

use std::io::{self, Read};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The entries of an archive, with those of the archives inside it.
pub const ENTRIES: u64 = 100_000;

/// The archives that may enclose a disk.
pub const NESTING: usize = 4;

/// The unpacked size of a member, with that of the members around it. A floppy image has its own, lower limit.
pub const MEMBER_SIZE: usize = 128 << 20;

/// What any archive may unpack to in all, whatever its own size.
pub const TOTAL_SIZE: u64 = 512 << 20;

/// What each byte of an archive adds to [`TOTAL_SIZE`].
pub const RATIO: u64 = 256;

/// Only one thread at a time holds more than this, so that memory does not grow with the number of cores.
pub(crate) const HEAVY: usize = 4 << 20;

static HEAVY_TURN: Mutex<()> = Mutex::new(());

/// Why something is not unpacked.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("has more entries than the limit of {ENTRIES}; unpack it first")]
    Entries,
    #[error("lies inside more archives than the limit of {NESTING}; unpack it first")]
    Nesting,
    #[error("unpacks to more than the limit of {} MiB; unpack it first", .0 >> 20)]
    Size(usize),
    #[error(
        "unpacks to more than the limit of {} MiB plus {RATIO} times the archive's size; unpack it first",
        TOTAL_SIZE >> 20
    )]
    Total,
    #[error("is not unpacked any further, since a limit has been passed; unpack it first")]
    Overdrawn,
    #[error("is encrypted; unpack it first, with its password")]
    Encrypted,
    #[error("is packed by the method {0}, and only Deflate is read; unpack it first")]
    Method(String),
    #[error("is damaged or cut short, and cannot be unpacked ({})", .0.to_lowercase())]
    Damaged(String),
    #[error("cannot be read: {0}")]
    Host(io::Error),
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        if error.raw_os_error().is_some() || error.kind() == io::ErrorKind::OutOfMemory {
            Self::Host(error)
        } else {
            Self::Damaged(error.to_string())
        }
    }
}

/// What is left of the limits for one file, which its members share.
#[derive(Debug)]
pub(crate) struct Budget {
    entries: AtomicU64,
    bytes: AtomicU64,
    is_overdrawn: AtomicBool,
}

impl Budget {
    pub(crate) fn for_file(size: u64) -> Self {
        let bytes = size.saturating_mul(RATIO).saturating_add(TOTAL_SIZE);
        Self { entries: ENTRIES.into(), bytes: bytes.into(), is_overdrawn: false.into() }
    }

    /// Whether a limit has been passed, so that no more of the archives inside the file is to be unpacked.
    pub(super) fn is_overdrawn(&self) -> bool {
        self.is_overdrawn.load(Relaxed)
    }

    pub(super) fn spend_entry(&self) -> Result<(), Refusal> {
        self.spend(&self.entries, 1, Refusal::Entries)
    }

    pub(super) fn spend_bytes(&self, count: u64) -> Result<(), Refusal> {
        self.spend(&self.bytes, count, Refusal::Total)
    }

    fn spend(&self, left: &AtomicU64, count: u64, refusal: Refusal) -> Result<(), Refusal> {
        left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(count)).map(drop).map_err(
            |_| {
                self.is_overdrawn.store(true, Relaxed);
                refusal
            },
        )
    }
}

/// The right to hold much memory, for as long as this is kept.
#[derive(Default)]
pub(super) struct Turn(Option<MutexGuard<'static, ()>>);

impl Turn {
    /// Reads the rest of `stream` into `bytes`, which may grow to `limit`, while `held` other bytes are in memory.
    pub(super) fn read_all(
        &mut self,
        stream: &mut dyn Read,
        bytes: &mut Vec<u8>,
        limit: usize,
        held: usize,
    ) -> Result<(), Refusal> {
        loop {
            // Doubling would ask for twice a hard disk's size.
            let step = (bytes.len() / 8).max(256 << 10);
            bytes.try_reserve_exact(step).map_err(io::Error::from)?;
            let count = stream.take(step as u64).read_to_end(bytes)?;
            if bytes.len() > limit {
                return Err(Refusal::Size(limit));
            }
            // If those that are held are heavy already, this thread has its turn.
            if self.0.is_none() && held <= HEAVY && held + bytes.len() > HEAVY {
                self.0 = Some(HEAVY_TURN.lock().unwrap_or_else(PoisonError::into_inner));
            }
            if count < step {
                return Ok(());
            }
        }
    }
}
