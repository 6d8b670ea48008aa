//! How a command fails: a message on standard error, and an exit status.

use std::fmt::{Display, Write as _};
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

/// What a command returns.
pub(crate) type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub(crate) enum Failure {
    /// Something failed. The message names the file, the cause and, if there is one, the way out.
    Failed(String),
    /// The arguments make no sense together.
    Usage(String),
    /// Something failed, and the user has been told.
    Reported,
}

impl Failure {
    /// A failure that concerns the host file at `path`.
    pub(crate) fn at(path: &Path, cause: impl Display) -> Self {
        Self::Failed(format!("{}: {cause}", path.display()))
    }

    /// Tells the user, if there is anything left to tell.
    pub(crate) fn report(self) -> ExitCode {
        if let Self::Failed(message) | Self::Usage(message) = &self {
            tell(message);
        }
        match self {
            Self::Failed(_) | Self::Reported => ExitCode::FAILURE,
            Self::Usage(_) => ExitCode::from(2),
        }
    }
}

/// An error in writing to standard output. Errors of named files go through [`Failure::at`].
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Failed(format!("standard output: {error}"))
    }
}

impl From<newdos_toolbox::Error> for Failure {
    fn from(error: newdos_toolbox::Error) -> Self {
        if error.is_usage() {
            Self::Usage(error.to_string())
        } else {
            Self::Failed(error.to_string())
        }
    }
}

/// Writes one line on standard error.
pub(crate) fn tell(message: impl Display) {
    // With standard error gone there is nobody left to tell.
    let _ = writeln!(io::stderr(), "newdos: {}", harmless(&message.to_string()));
}

/// `text` with its control characters spelled out, so that a terminal only ever shows it.
pub(crate) fn harmless(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            let _ = write!(shown, "\\x{:02X}", u32::from(character));
        } else {
            shown.push(character);
        }
    }
    shown
}
