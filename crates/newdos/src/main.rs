//! The `newdos` command.

fn main() {}
