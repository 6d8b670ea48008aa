//! A file as readable text.

/// A file as readable text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rendering {
    /// Lines that end in LF, with no other control character but tab.
    pub text: String,
    /// Why the text stops early, if the file is cut short or corrupt.
    pub flaw: Option<String>,
}
