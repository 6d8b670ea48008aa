//! Picking the volume that a user names.

use super::Partition;

/// Why no one volume was chosen. Each text ends with the list of volumes.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ChoiceError {
    /// There is nothing to choose from.
    #[error("the hard disk has no NEWDOS/80, LDOS or LS-DOS volume")]
    NoVolumes,
    /// None was named.
    #[error("the hard disk has several volumes: {0}")]
    Several(String),
    /// None has the name or the number.
    #[error("the hard disk has no volume {0:?}; it has {1}")]
    NotFound(String, String),
    /// More than one has the name.
    #[error("several volumes are named {0:?}, so give a number: {1}")]
    SameName(String, String),
}

/// The volume with the name `wanted` in any letter case, or else with that number. An only volume need not be named.
///
/// # Errors
/// If that is not exactly one volume.
pub fn choose<'a>(
    volumes: &'a [Partition],
    wanted: Option<&str>,
) -> Result<&'a Partition, ChoiceError> {
    let wanted = match (volumes, wanted) {
        ([], _) => return Err(ChoiceError::NoVolumes),
        ([only], None) => return Ok(only),
        (_, None) => return Err(ChoiceError::Several(list(volumes))),
        (_, Some(wanted)) => wanted.trim(),
    };
    let has_name = |volume: &&Partition| {
        volume.name.as_ref().is_some_and(|name| name.eq_ignore_ascii_case(wanted))
    };
    let numbered = wanted.parse().ok().and_then(|number: usize| volumes.get(number));
    match volumes.iter().filter(has_name).collect::<Vec<_>>()[..] {
        [named] => Ok(named),
        [] => numbered.ok_or_else(|| ChoiceError::NotFound(wanted.into(), list(volumes))),
        _ => numbered.ok_or_else(|| ChoiceError::SameName(wanted.into(), list(volumes))),
    }
}

fn list(volumes: &[Partition]) -> String {
    let item = |volume: &Partition| {
        let unnamed = if volume.geometry.is_some() { "(no name)" } else { "(damaged)" };
        format!("{} {}", volume.number, volume.name.as_deref().unwrap_or(unnamed))
    };
    volumes.iter().map(item).collect::<Vec<_>>().join(", ")
}
