//! Formatting a disk.
