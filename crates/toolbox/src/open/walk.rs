//! Going through a file, and the archives in it, one disk at a time.

use std::fmt::Display;
use std::io::{BufReader, Read};
use std::ops::ControlFlow;

use newdos_formats::tape;
use newdos_fs::{detect, hard_disk};
use newdos_image::{Container, HardDisk, Image, ImageError, MAX_IMAGE_SIZE};
use rawzip::ReaderAt;

use super::gzip::Gunzip;
use super::kind::{Kind, is_named_like_a_medium, split_extension};
use super::limits::{Budget, MEMBER_SIZE, NESTING, Refusal, Turn};
use super::options::Options;
use super::passed_over::Reason;
use super::place::{Place, answers_to};
use super::zip::{Member, Zip};
use crate::medium::{Disk, Medium, Tape};
use crate::report::{Error, Result};

/// The part of a file in which a tape's first recording must begin: four minutes at 500 baud.
const TAPE_HEAD: usize = 16 << 10;

/// What one place turned out to hold.
pub(crate) struct Found {
    pub(crate) place: Place,
    pub(crate) opened: Result<Medium>,
    /// Why a search should pass it over: it neither is a disk, nor is named like one.
    pub(crate) stray: Option<Reason>,
}

impl Found {
    /// As `stray`, except for the file itself, which the user named and so means.
    pub(super) fn reason_to_pass_over_member(&self) -> Option<Reason> {
        self.stray.filter(|_| !self.place.trail().is_empty())
    }
}

pub(crate) type Visit<'a> = &'a mut dyn FnMut(Found) -> ControlFlow<()>;

/// Each method shows `visit` what is at one place, until that breaks off.
pub(crate) struct Walk<'a> {
    pub(crate) options: &'a Options,
    pub(crate) budget: &'a Budget,
    pub(crate) visit: Visit<'a>,
}

impl Walk<'_> {
    /// A whole file in memory.
    pub(crate) fn bytes(&mut self, place: &Place, bytes: Vec<u8>) -> ControlFlow<()> {
        match Kind::of(&bytes) {
            Kind::Zip => {
                let size = bytes.len() as u64;
                self.zip(place, bytes, size)
            }
            Kind::Gzip => self.gzip(place, &mut bytes.as_slice()),
            Kind::Tar => self.no_image(place, Kind::TAR),
            Kind::HardDisk => match HardDisk::parse(bytes) {
                Ok(disk) => self.hard_disk(place, &disk),
                Err(error) => self.fail(place, error),
            },
            Kind::Other if is_tape(&bytes) => {
                self.show(place, Ok(Medium::Tape(Tape::read(&place.to_string(), &bytes))), None)
            }
            Kind::Other => self.image(place, bytes),
        }
    }

    pub(crate) fn zip(
        &mut self,
        place: &Place,
        reader: impl ReaderAt,
        size: u64,
    ) -> ControlFlow<()> {
        if place.depth >= NESTING {
            return self.fail(place, Refusal::Nesting);
        }
        let listed = Zip::new(reader, size).and_then(|zip| Ok((zip.members(self.budget)?, zip)));
        let ((mut members, damage), zip) = match listed {
            Ok(listed) => listed,
            Err(refusal) => return self.fail(place, refusal),
        };
        // A disk that is asked for by its name costs no unpacking of the others.
        if let Some(wanted) = self.options.volume.as_deref().filter(|_| place.trail().is_empty()) {
            let is_meant = |member: &Member| {
                is_named_like_a_medium(&member.name) && answers_to(&member.name, wanted)
            };
            if members.iter().any(is_meant) {
                members.retain(is_meant);
            }
        }
        for member in &members {
            // The file's own members were paid for first, so a bomb among them costs the others nothing.
            if !place.trail().is_empty() && self.budget.is_overdrawn() {
                return self.fail(place, Refusal::Overdrawn);
            }
            self.member(place, &zip, member)?;
        }
        damage.map_or(ControlFlow::Continue(()), |damage| self.fail(&place.part("..."), damage))
    }

    /// One member of the archive at `place`.
    pub(crate) fn member(
        &mut self,
        place: &Place,
        zip: &Zip<impl ReaderAt>,
        member: &Member,
    ) -> ControlFlow<()> {
        let place = place.unpacked().part(&member.name);
        match zip.open(member) {
            Ok(mut stream) => self.stream(&place, &mut stream, false),
            Err(refusal) => self.refuse(&place, refusal),
        }
    }

    pub(crate) fn gzip(&mut self, place: &Place, packed: &mut dyn Read) -> ControlFlow<()> {
        if place.depth >= NESTING {
            return self.fail(place, Refusal::Nesting);
        }
        if self.budget.is_overdrawn() {
            return self.fail(place, Refusal::Overdrawn);
        }
        self.stream(&place.unpacked(), &mut Gunzip::new(BufReader::new(packed)), true)
    }

    /// What is being unpacked. It `is_unpaid` if no directory gave its size beforehand.
    fn stream(&mut self, place: &Place, stream: &mut dyn Read, is_unpaid: bool) -> ControlFlow<()> {
        let mut bytes = Vec::new();
        if let Err(error) = stream.take(Kind::HEAD as u64).read_to_end(&mut bytes) {
            return self.refuse(place, error.into());
        }
        let room = MEMBER_SIZE.saturating_sub(place.held);
        let limit = match Kind::of(&bytes) {
            Kind::Tar => return self.no_image(place, Kind::TAR),
            Kind::Other => room.min(MAX_IMAGE_SIZE),
            Kind::Zip | Kind::Gzip | Kind::HardDisk => room,
        };
        let mut turn = Turn::default();
        let read = turn.read_all(stream, &mut bytes, limit, place.held);
        let paid = self.budget.spend_bytes(if is_unpaid { bytes.len() as u64 } else { 0 });
        if let Err(refusal) = paid.and(read) {
            return self.refuse(place, refusal);
        }
        let mut place = place.clone();
        place.held += bytes.len();
        self.bytes(&place, bytes)
    }

    fn image(&mut self, place: &Place, bytes: Vec<u8>) -> ControlFlow<()> {
        let container = || Container::from_extension(split_extension(place.own_name()).1);
        let parsed = match bytes.is_empty() {
            true => Ok(Image::blank(container().unwrap_or(Container::Dmk))),
            false => Image::parse(bytes),
        };
        match parsed {
            Ok(image) => self.disk(place, image),
            Err(error) => self.no_image(place, error),
        }
    }

    pub(crate) fn disk(&mut self, place: &Place, image: Image) -> ControlFlow<()> {
        let is_bare = image.is_bare();
        let mut disk = match Disk::mount(&place.to_string(), image, self.options.pdrive.as_deref())
        {
            Ok(disk) => disk,
            Err(error) => return self.show(place, Err(error), None),
        };
        if place.depth > 0 {
            disk.protect("it is in an archive, which is only read; `newdos convert` makes a copy that can be changed");
        }
        let is_doubtful =
            disk.missing_directory().is_some() && (is_bare || disk.volume().image().is_blank());
        self.show(place, Ok(Medium::Disk(disk)), is_doubtful.then_some(Reason::NO_DISK))
    }

    pub(crate) fn hard_disk(&mut self, place: &Place, disk: &HardDisk) -> ControlFlow<()> {
        let partitions = hard_disk::volumes(disk);
        if partitions.is_empty() {
            return self.fail(place, "is a hard disk with no NEWDOS/80, LDOS or LS-DOS volume");
        }
        partitions.iter().try_for_each(|partition| {
            let name = partition.name.clone().unwrap_or_else(|| partition.number.to_string());
            let (place, fields) = (place.part(&name), self.options.pdrive.as_deref());
            let mut volume = Disk::of_partition(&place.to_string(), partition, fields);
            if let (Ok(volume), 1..) = (&mut volume, place.depth) {
                volume.protect("it is in an archive, which is only read; unpack it first");
            }
            self.show(&place, volume.map(Medium::Disk), None)
        })
    }

    pub(crate) fn no_image(&mut self, place: &Place, error: ImageError) -> ControlFlow<()> {
        let reason = match error {
            ImageError::NotAnImage => Some(Reason::NO_DISK),
            ImageError::TooLarge => Some(Reason::TOO_LARGE),
            ImageError::OtherFile { kind, .. } => Some(Reason(kind)),
            _ => None,
        };
        self.show(place, Err(Error::at(place, error)), reason)
    }

    /// Something that is not unpacked. Where its name promises no disk, only damage makes that a failure.
    fn refuse(&mut self, place: &Place, refusal: Refusal) -> ControlFlow<()> {
        let reason = match refusal {
            Refusal::Size(_) => Some(Reason::TOO_LARGE),
            Refusal::Encrypted => Some(Reason("encrypted")),
            Refusal::Method(_) => Some(Reason("packed by another method than Deflate")),
            _ => None,
        };
        self.show(place, Err(Error::at(place, refusal)), reason)
    }

    pub(crate) fn fail(&mut self, place: &Place, cause: impl Display) -> ControlFlow<()> {
        self.show(place, Err(Error::at(place, cause)), None)
    }

    fn show(
        &mut self,
        place: &Place,
        opened: Result<Medium>,
        stray: Option<Reason>,
    ) -> ControlFlow<()> {
        let stray = stray.filter(|_| !is_named_like_a_medium(place.own_name()));
        (self.visit)(Found { place: place.clone(), opened, stray })
    }
}

/// A dump of a disk whose first sectors are blank may begin as a tape does, so a directory decides.
fn is_tape(bytes: &[u8]) -> bool {
    let has_directory = || Image::parse(bytes.to_vec()).is_ok_and(|it| detect::detect(&it).is_ok());
    tape::is_tape(&bytes[..bytes.len().min(TAPE_HEAD)]) && !has_directory()
}
