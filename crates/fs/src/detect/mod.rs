//! Finding a disk's geometry from the disk itself.
