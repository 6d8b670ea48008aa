//! Which of the disks in a file is meant.

use std::ops::ControlFlow;

use serde::Serialize;

use super::kind::is_named_like_a_medium;
use super::options::Options;
use super::passed_over::PassedOver;
use super::place::{Place, answers_to, is_same_name};
use super::walk::Found;
use crate::medium::{Disk, Label, Medium};
use crate::report::{Error, Result};
use crate::words::{counted, listed};

/// The parts that a message names.
const MOST_NAMED: usize = 16;

/// What a file holds.
pub enum Contents {
    /// Its only disk, or the one that was asked for.
    One(Box<Medium>),
    /// Those to choose from.
    Several(Vec<Part>),
}

/// One volume of a hard disk, or one disk of an archive.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Part {
    /// Its place among the others, from 0.
    pub number: usize,
    /// The name that chooses it.
    pub volume: String,
    /// The DOS whose disk it is.
    pub system: Option<String>,
    /// Its own name, its date and its free space.
    #[serde(flatten)]
    pub label: Label,
    /// Its files, hidden ones too.
    pub files: Option<usize>,
    /// Where on its hard disk it lies.
    pub region: Option<String>,
    /// Why a volume of a hard disk, which can be read, cannot be written.
    pub doubt: Option<String>,
    /// Why it cannot be read.
    pub error: Option<String>,
}

impl Contents {
    /// The one medium of the file called `name`.
    ///
    /// # Errors
    /// If there are several. The error lists them.
    pub fn into_one(self, name: &str) -> Result<Medium> {
        match self {
            Self::One(medium) => Ok(*medium),
            Self::Several(parts) => {
                let (count, parts) = (counted(parts.len(), "volume"), numbered(&parts));
                Err(Error::at(
                    name,
                    format_args!("holds {count}; choose one with --volume: {parts}"),
                ))
            }
        }
    }
}

impl Part {
    fn new(number: usize, found: &Found) -> Self {
        let overview = found.opened.as_ref().map_err(Error::clone).and_then(Medium::overview);
        let error = overview.as_ref().err().map(|error| error.cause().to_owned());
        let (system, label, files) = match overview {
            Ok((system, label, files)) => (Some(system), label, Some(files)),
            Err(_) => (None, Label::default(), None),
        };
        let disk = found.opened.as_ref().ok().and_then(|medium| medium.disk().ok());
        let region = disk.and_then(|disk| Some(disk.volume().image().hard_disk()?.1.to_string()));
        let doubt = disk.filter(|_| found.place.depth == 0).and_then(Disk::protection);
        let volume = found.place.trail().join(":");
        Self {
            number,
            volume,
            system,
            label,
            files,
            region,
            doubt: doubt.map(str::to_owned),
            error,
        }
    }

    /// How well `wanted` names it, if it does at all.
    fn fit(&self, place: &Place, wanted: &str) -> Option<Fit> {
        let is_label = self.label.name.as_ref().is_some_and(|name| is_same_name(name, wanted));
        let fits = [
            (is_same_name(&self.volume, wanted), Fit::WholeName),
            (place.trail().iter().any(|name| answers_to(name, wanted)), Fit::PartOfName),
            (
                is_label || place.trail().is_empty() && answers_to(place.own_name(), wanted),
                Fit::Label,
            ),
            (wanted.parse() == Ok(self.number), Fit::Number),
        ];
        fits.into_iter().find_map(|(applies, fit)| applies.then_some(fit))
    }
}

/// The ways of naming a part, the surest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    WholeName,
    PartOfName,
    Label,
    Number,
    /// Nothing was asked for, and this is a disk or is named like one.
    Likely,
    /// Nothing was asked for, and this is a damaged member whose name promises no disk.
    Unlikely,
}

/// Looks at each part of a file in turn, and keeps only the best in memory.
pub(crate) struct Chooser<'a> {
    file: &'a str,
    wanted: Option<&'a str>,
    parts: Vec<(Part, Option<Fit>)>,
    best: Option<(Fit, Result<Medium>)>,
    passed_over: PassedOver,
}

impl<'a> Chooser<'a> {
    pub(crate) fn new(file: &'a str, options: &'a Options) -> Self {
        let wanted = options.volume.as_deref();
        Self { file, wanted, parts: Vec::new(), best: None, passed_over: PassedOver::default() }
    }

    pub(crate) fn offer(&mut self, found: Found) -> ControlFlow<()> {
        if let Some(reason) = found.reason_to_pass_over_member() {
            self.passed_over.add(reason);
            return ControlFlow::Continue(());
        }
        // The failure of the file as a whole is the answer, whatever was asked for.
        if found.place.trail().is_empty() && (found.opened.is_err() || self.wanted.is_none()) {
            self.best = Some((Fit::WholeName, found.opened));
            return ControlFlow::Break(());
        }
        let part = Part::new(self.parts.len(), &found);
        let fit = match self.wanted {
            Some(wanted) => part.fit(&found.place, wanted),
            None if found.opened.is_ok() || is_named_like_a_medium(found.place.own_name()) => {
                Some(Fit::Likely)
            }
            None => Some(Fit::Unlikely),
        };
        if let Some(fit) = fit.filter(|&fit| self.best.as_ref().is_none_or(|best| fit < best.0)) {
            self.best = Some((fit, found.opened));
        }
        self.parts.push((part, fit));
        ControlFlow::Continue(())
    }

    /// The parts that have been offered so far, and are not passed over.
    pub(crate) fn count(&self) -> usize {
        self.parts.len()
    }

    pub(crate) fn passed_over(&self) -> &PassedOver {
        &self.passed_over
    }

    /// Whether the file has been read, and has nothing by the wanted name.
    pub(crate) fn has_no_match(&self) -> bool {
        self.best.is_none()
    }

    pub(crate) fn finish(self) -> Result<Contents> {
        let every = || self.parts.iter().map(|(part, _)| part.clone()).collect::<Vec<_>>();
        let Some((fit, medium)) = self.best else {
            return Err(match self.wanted.filter(|_| !self.parts.is_empty()) {
                Some(wanted) => {
                    let parts = numbered(&every());
                    Error::at(self.file, format_args!("has no volume {wanted}; it has {parts}"))
                }
                None => self.passed_over.nothing_else_in(self.file),
            });
        };
        let rivals: Vec<_> = self.parts.iter().filter(|(_, other)| *other == Some(fit)).collect();
        match self.wanted {
            _ if rivals.len() < 2 => medium.map(|medium| Contents::One(Box::new(medium))),
            None => Ok(Contents::Several(every())),
            Some(wanted) => {
                let names = listed(rivals.iter().take(MOST_NAMED).map(|(part, _)| &part.volume));
                let advice = "give its whole name, or the number that `newdos ls` shows";
                Err(Error::at(self.file, format_args!("{wanted} may be any of {names}; {advice}")))
            }
        }
    }
}

/// The first parts, each after its number.
fn numbered(parts: &[Part]) -> String {
    let named = parts.iter().take(MOST_NAMED).map(|part| {
        let label = part.label.name.as_ref().filter(|_| part.volume.is_empty());
        format!("{} {}", part.number, label.unwrap_or(&part.volume))
    });
    let more = parts.len().saturating_sub(MOST_NAMED);
    listed(named.chain((more > 0).then(|| format!("and {more} more that `newdos ls` shows"))))
}
