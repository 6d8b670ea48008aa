//! Programs that call the DOS.

mod calls;
mod files;
