//! The table of entry points in the manual.
