//! `newdos` as one web page. The script in `page/` only moves bytes and builds elements; what is shown, and what each
//! control does, is decided here.
//!
//! - `desk` holds the disks that are open, and works on them through the toolbox.
//! - `computer` runs the machine on those disks, with a console that waits by handing control to the browser.
//! - `screen` turns video memory into dots and text.
//! - `page` is what the script calls, and `host` what it provides.
//!
//! The script is this crate's only user: nothing here is an interface for other programs.

mod computer;
mod desk;
mod host;
mod page;
mod screen;
