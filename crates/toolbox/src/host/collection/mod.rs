//! Every disk in some folders and archives.

mod extract;
mod jobs;
mod layout;

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

pub use extract::Written;
use jobs::Job;

use super::reading::Sniffed;
use crate::medium::Medium;
use crate::open::{Found, Kind, Options, PassedOver, Reason, is_named_like_a_medium};
use crate::report::{Error, Remarks, Result};
use crate::words::listed;

/// The files at or below some paths, with the archives among them to be read as folders.
pub struct Collection<'a> {
    roots: &'a [PathBuf],
    options: &'a Options,
    jobs: Vec<Job>,
}

/// What came of some work on each disk of a collection.
#[derive(Debug)]
#[non_exhaustive]
pub struct Survey<T> {
    /// The disks, and what looks like one and does not open, in the order of their paths.
    pub disks: Vec<Visited<T>>,
    /// Every file on which the work could not be done.
    pub passed_over: PassedOver,
}

/// One disk of a [`Survey`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Visited<T> {
    /// Where it is.
    pub name: String,
    /// What the work gave.
    pub outcome: Result<T>,
}

/// What one thing that a job found adds to a survey.
type Finding<T> = Result<Box<(Visited<T>, Remarks)>, Reason>;

impl<'a> Collection<'a> {
    /// Finds the files. A folder that cannot be read is a fault.
    ///
    /// # Errors
    /// If the options could suit no disk.
    pub fn find(roots: &'a [PathBuf], options: &'a Options, remarks: &mut Remarks) -> Result<Self> {
        options.check()?;
        Ok(Self { roots, options, jobs: jobs::find(roots, options.volume.is_none(), remarks) })
    }

    /// The number of files, and so of the calls that progress gets.
    pub fn file_count(&self) -> usize {
        self.jobs.len()
    }

    /// Does `work` on every disk, in parallel. One that fails is a fault, and stops nothing.
    pub fn survey<T: Send>(
        &self,
        progress: impl Fn() + Sync,
        remarks: &mut Remarks,
        work: impl Fn(&Medium) -> Result<T> + Sync,
    ) -> Survey<T> {
        self.run(progress, remarks, |_| {
            |medium: &Medium, _: &[String], _: &mut Remarks| work(medium)
        })
    }

    /// Whether a survey has met anything like a disk.
    ///
    /// # Errors
    /// If it has not.
    pub fn check_any<T>(&self, survey: &Survey<T>) -> Result {
        let roots = listed(self.roots.iter().map(|root| root.display()));
        match survey.disks.is_empty() {
            true => Err(Error::at(roots, "no disk image was found in any folder or archive")),
            false => Ok(()),
        }
    }

    /// `worker` is given a job's number. Its work is given each medium, with the names that lead there from the job.
    fn run<T: Send, Work: FnMut(&Medium, &[String], &mut Remarks) -> Result<T>>(
        &self,
        progress: impl Fn() + Sync,
        remarks: &mut Remarks,
        worker: impl Fn(usize) -> Work + Sync,
    ) -> Survey<T> {
        let run_job = |number, job: &Job| {
            let (mut work, mut findings) = (worker(number), Vec::new());
            job.walk(self.options, &mut |found| {
                findings.push(visit(job, found, &mut work));
                ControlFlow::Continue(())
            });
            progress();
            findings
        };
        let mut survey = Survey { disks: Vec::new(), passed_over: PassedOver::default() };
        for finding in schedule(&self.jobs, run_job).into_iter().flatten() {
            match finding {
                Ok(visited) => {
                    let (disk, own) = *visited;
                    remarks.append(own);
                    if let Err(error) = &disk.outcome {
                        remarks.fault(Error::at(&disk.name, error.cause()));
                        survey.passed_over.add(Reason("failed"));
                    }
                    survey.disks.push(disk);
                }
                Err(reason) => survey.passed_over.add(reason),
            }
        }
        survey
    }
}

/// Runs every job, and gives the results in their order.
fn schedule<T: Send>(jobs: &[Job], run: impl Fn(usize, &Job) -> T + Sync) -> Vec<T> {
    let (heavy, light): (Vec<_>, Vec<_>) =
        jobs.iter().enumerate().partition(|(_, job)| job.is_heavy());
    let run = |&(number, job): &(usize, &Job)| (number, run(number, job));
    // Heavy jobs take turns anyway. They go before there are threads, each of which costs address space.
    let mut results: Vec<_> = heavy.iter().map(run).collect();
    // A host that refuses threads still gets its work done.
    match (light.len() > 1).then(|| rayon::ThreadPoolBuilder::new().build()) {
        Some(Ok(pool)) => pool.install(|| results.par_extend(light.par_iter().map(run))),
        _ => results.extend(light.iter().map(run)),
    }
    results.sort_by_key(|&(number, _)| number);
    results.into_iter().map(|(_, result)| result).collect()
}

fn visit<T>(
    job: &Job,
    Found { place, opened, stray }: Found,
    work: &mut impl FnMut(&Medium, &[String], &mut Remarks) -> Result<T>,
) -> Finding<T> {
    stray.map_or(Ok(()), Err)?;
    let mut remarks = Remarks::default();
    let name = opened.as_ref().map_or_else(|_| place.to_string(), |medium| medium.name().into());
    let outcome = opened.and_then(|medium| work(&medium, job.beyond(&place), &mut remarks));
    Ok(Box::new((Visited { name, outcome }, remarks)))
}

/// Whether a word that may be a pattern is rather the path of a folder, an archive or an image.
pub fn names_a_source(word: &Path) -> bool {
    let text = word.to_string_lossy();
    // `/SYS` is short for `*/SYS`, though a host may have such a folder.
    let is_extension = text.strip_prefix('/').is_some_and(|rest| rest.len() <= 3);
    let is_source = |file: Sniffed| file.kind != Kind::Other || is_named_like_a_medium(&text);
    !is_extension && (word.is_dir() || Sniffed::open(word).is_ok_and(is_source))
}
