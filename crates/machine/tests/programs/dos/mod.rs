//! Programs that call the DOS.

mod calls;
mod corners;
mod files;
