//! The 64x16 screen and the keyboard on a terminal.
