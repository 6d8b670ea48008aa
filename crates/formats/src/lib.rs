//! TRS-80 file contents: load modules, tokenised BASIC, EDTASM source and text.

pub mod load_module;
