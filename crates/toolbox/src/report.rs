//! What an operation has to say: why it stopped, and what it met on the way.

use std::fmt::Display;

/// What an operation returns.
pub type Result<T = (), E = Error> = std::result::Result<T, E>;

/// A failure. It displays as the file, the cause and, if there is one, the way out.
///
/// A host path or the name of an archive's member stands in it as it is, control characters and all.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{cause}", subject.as_ref().map(|name| format!("{name}: ")).unwrap_or_default())]
pub struct Error {
    /// `None` where the request is at fault, whatever file it is made of.
    subject: Option<String>,
    cause: String,
}

impl Error {
    /// A failure that concerns the file or the disk called `subject`.
    pub fn at(subject: impl Display, cause: impl Display) -> Self {
        Self { subject: Some(subject.to_string()), cause: cause.to_string() }
    }

    pub(crate) fn usage(cause: impl Display) -> Self {
        Self { subject: None, cause: cause.to_string() }
    }

    /// Whether the request makes no sense, as opposed to having failed.
    pub fn is_usage(&self) -> bool {
        self.subject.is_none()
    }

    /// The message without the name of its subject.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    pub(crate) fn followed_by(self, sentence: &str) -> Self {
        Self { cause: format!("{}. {sentence}", self.cause), ..self }
    }
}

/// Something that did not stop an operation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remark {
    /// What the user should read.
    pub message: String,
    /// Whether a part of the result is missing or wrong.
    pub is_fault: bool,
}

/// An operation's remarks, in the order in which they arose.
#[derive(Clone, Debug, Default)]
pub struct Remarks(Vec<Remark>);

impl Remarks {
    /// Records that a part of the work failed.
    pub fn fault(&mut self, message: impl Display) {
        self.0.push(Remark { message: message.to_string(), is_fault: true });
    }

    /// Records something worth knowing, which is no failure.
    pub fn note(&mut self, message: impl Display) {
        self.0.push(Remark { message: message.to_string(), is_fault: false });
    }

    /// Adds those of another operation.
    pub fn append(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    /// Every remark.
    pub fn iter(&self) -> impl Iterator<Item = &Remark> {
        self.0.iter()
    }

    /// Whether any part of the work failed.
    pub fn has_faults(&self) -> bool {
        self.iter().any(|remark| remark.is_fault)
    }
}
