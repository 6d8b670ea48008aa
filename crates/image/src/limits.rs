//! How large a file may be.

/// The largest image file, in bytes: about eight times an HFE of a two-sided 8-inch disk.
pub const MAX_IMAGE_SIZE: usize = 32 << 20;
