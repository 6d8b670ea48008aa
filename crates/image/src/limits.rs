//! How large a file may be.

/// The largest image file, in bytes: about eight times an HFE of a two-sided 8-inch disk.
pub const MAX_IMAGE_SIZE: usize = 32 << 20;

/// The largest hard-disk file, in bytes: twice what the Radio Shack controller can address.
pub const MAX_HARD_DISK_SIZE: usize = 128 << 20;
