//! The keywords of COPY and FORMAT: where each may stand, and with which others.

use newdos_fs::format::{Label, SystemSector};
use newdos_fs::{DosError, Password, System};

use super::{Job, Role, scan};
use crate::Flow;
use crate::syntax::Args;
use Word::*;

/// The commands that take keywords.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::library) enum Form {
    FileCopy,
    DiskCopy,
    Format,
}

/// A keyword, named as it is spelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::library) enum Word {
    /// Bypass the directory update: leave the boot sector and the directory as they are.
    Bdu,
    /// Copy by file.
    Cbf,
    /// Check each file with the operator.
    Cfwo,
    /// The destination directory's granules.
    Ddga,
    /// Display the destination's old name and date.
    Ddnd,
    /// The destination directory's starting lump.
    Ddsl,
    /// Destination files only.
    Dfo,
    /// The destination's PDRIVE entry.
    Dpdn,
    /// `/ext`: only files with this extension.
    Extension,
    /// Format the destination.
    Fmt,
    /// Include the files in a list.
    Ilf,
    /// Keep the destination's date.
    Kdd,
    /// Keep the destination's name.
    Kdn,
    /// The destination must hold no data.
    N,
    /// No diskette mount waits, nor any other question.
    Ndmw,
    /// The new destination name.
    Ndn,
    /// The new destination password.
    Ndpw,
    /// Do not format the destination.
    Nfmt,
    /// The old destination name.
    Odn,
    /// The old destination password.
    Odpw,
    /// A partial format's starting track.
    Pfst,
    /// A partial format's track count.
    Pftc,
    /// Raw format.
    Rwf,
    /// The source's name.
    Sn,
    /// The source's PDRIVE entry.
    Spdn,
    /// The source's password.
    Spw,
    /// Use the big buffer. It has no effect.
    Ubb,
    /// Only updated files.
    Upd,
    /// Use the source's date.
    Usd,
    /// Only visible files that are not the system's.
    Usr,
    /// Exclude the files in a list.
    Xlf,
    /// The destination may hold data.
    Y,
}

const COPY: &[Form] = &[Form::DiskCopy];
const FORMAT: &[Form] = &[Form::Format];
const BOTH: &[Form] = &[Form::DiskCopy, Form::Format];

/// Each keyword's spelling, its commands, and the keywords that may not come before it. A spelling stands
/// before any that it begins with.
const TABLE: &[(&str, Word, &[Form], &[Word])] = &[
    ("BDU", Bdu, BOTH, &[Ndn, Kdn, Ndpw, Usd, Cbf]),
    ("CBF", Cbf, COPY, &[Bdu]),
    ("CFWO", Cfwo, COPY, &[]),
    ("DDGA=", Ddga, BOTH, &[Nfmt, Pfst]),
    ("DDND", Ddnd, BOTH, &[Y, N, Ndmw, Pfst]),
    ("DDSL=", Ddsl, BOTH, &[Nfmt, Pfst]),
    ("DFO", Dfo, COPY, &[Fmt]),
    ("DPDN=", Dpdn, &[Form::FileCopy, Form::DiskCopy, Form::Format], &[]),
    ("/", Extension, COPY, &[]),
    ("FMT", Fmt, COPY, &[Dfo, Nfmt]),
    ("ILF=", Ilf, COPY, &[Xlf]),
    ("KDD", Kdd, BOTH, &[Y, N, Bdu, Usd, Pfst]),
    ("KDN", Kdn, BOTH, &[Y, N, Ndn, Bdu, Pfst]),
    ("NDMW", Ndmw, BOTH, &[Ddnd]),
    ("NDN=", Ndn, COPY, &[Kdn, Bdu]),
    ("NDPW=", Ndpw, COPY, &[Bdu]),
    ("NFMT", Nfmt, COPY, &[Ddsl, Ddga, Fmt]),
    ("N", N, BOTH, &[Y, Ddnd, Odn, Kdn, Kdd, Odpw, Pfst]),
    ("ODN=", Odn, BOTH, &[Y, N, Pfst]),
    ("ODPW=", Odpw, COPY, &[Y, N]),
    ("PFST=", Pfst, FORMAT, &[N, Ddnd, Odn, Kdn, Kdd, Ndmw, Ddsl, Ddga]),
    ("PFTC=", Pftc, FORMAT, &[]),
    ("RWF", Rwf, FORMAT, &[Kdn, Kdd, Ddsl, Ddga, Pfst]),
    ("SN=", Sn, COPY, &[]),
    ("SPDN=", Spdn, &[Form::FileCopy, Form::DiskCopy], &[]),
    ("SPW=", Spw, COPY, &[]),
    ("UBB", Ubb, COPY, &[]),
    ("UPD", Upd, COPY, &[]),
    ("USD", Usd, COPY, &[Kdd, Bdu]),
    ("USR", Usr, COPY, &[]),
    ("XLF=", Xlf, COPY, &[Ilf]),
    ("Y", Y, BOTH, &[N, Ddnd, Odn, Kdn, Kdd, Odpw]),
];

/// What the line says about the source or the destination.
#[derive(Clone, Debug, Default)]
pub(in crate::library) struct Side {
    /// `=tracks`.
    pub(in crate::library) tracks: Option<u8>,
    /// SPDN or DPDN.
    pub(in crate::library) entry: Option<u8>,
    /// SN or ODN.
    pub(in crate::library) name: Option<[u8; 8]>,
    /// SPW or ODPW.
    pub(in crate::library) password: Option<Password>,
}

/// What the line asks for.
#[derive(Clone, Debug, Default)]
pub(in crate::library) struct Request {
    /// The keywords given, and those that they imply.
    words: Vec<Word>,
    pub(in crate::library) source: Side,
    pub(in crate::library) destination: Side,
    /// What the destination will be called.
    pub(in crate::library) label: Label,
    pub(in crate::library) extension: Option<[u8; 3]>,
    /// The filespec after ILF or XLF.
    pub(in crate::library) list: Option<Vec<u8>>,
    pub(super) directory_lump: Option<u8>,
    pub(super) directory_granules: Option<u8>,
    pub(super) first_track: Option<u8>,
    pub(super) track_count: Option<u8>,
}

impl Request {
    pub(super) fn new(today: [u8; 8]) -> Self {
        Self { label: Label { date: today, ..Label::default() }, ..Self::default() }
    }

    pub(in crate::library) fn has(&self, word: Word) -> bool {
        self.words.contains(&word)
    }

    pub(super) fn has_any(&self, words: &[Word]) -> bool {
        words.iter().any(|&word| self.has(word))
    }

    pub(super) fn side(&self, role: Role) -> &Side {
        if role == Role::Source { &self.source } else { &self.destination }
    }

    fn read_word(&mut self, args: &mut Args, form: Form) -> Result<(), DosError> {
        let &(_, word, forms, rivals) =
            TABLE.iter().find(|row| args.eat(row.0)).ok_or(DosError::BAD_SYNTAX)?;
        if !forms.contains(&form) || self.has_any(rivals) {
            return Err(DosError::BAD_PARAMETER);
        }
        self.words.push(word);
        let entry = |args: &mut Args| match scan::decimal(args)? {
            index if index < SystemSector::PDRIVES => Ok(Some(index)),
            _ => Err(DosError::BAD_PARAMETER),
        };
        match word {
            Spdn => self.source.entry = entry(args)?,
            Dpdn => self.destination.entry = entry(args)?,
            Sn => self.source.name = Some(scan::name(args)?),
            Odn => self.destination.name = Some(scan::name(args)?),
            Ndn => self.label.name = scan::name(args)?,
            Spw => self.source.password = Some(args.password(System::Newdos)),
            Odpw => self.destination.password = Some(args.password(System::Newdos)),
            Ndpw => self.label.password = args.password(System::Newdos),
            Extension => self.extension = Some(args.field(u8::is_ascii_alphanumeric)),
            Ilf | Xlf => {
                self.list = Some(scan::filespec(b"", args).map_err(|_| DosError::BAD_PARAMETER)?)
            }
            Ddsl => self.directory_lump = Some(scan::not_zero(scan::decimal(args)?)?),
            Ddga => match args.field(u8::is_ascii_digit) {
                [digit @ b'2'..=b'6'] => self.directory_granules = Some(digit - b'0'),
                _ => return Err(DosError::BAD_PARAMETER),
            },
            Pfst => self.first_track = Some(args.byte()?),
            Pftc => self.track_count = Some(scan::not_zero(args.byte()?)?),
            _ => {}
        }
        Ok(())
    }

    /// Checks the rules that do not depend on the keywords' order.
    fn is_consistent(&self) -> bool {
        let directory = self.has_any(&[Ddsl, Ddga]);
        if self.has(Cbf) {
            // Without formatting, a copy by file leaves the destination's label and directory size alone.
            !(self.has(Nfmt) && (directory || self.has_any(&[Kdd, Kdn, Ndn, Ndpw, Usd])))
        } else {
            !self.has_any(&[Upd, Extension, Usr, Ilf, Xlf, Dfo, Odpw, Cfwo])
                && (!directory || self.has(Fmt))
        }
    }
}

impl Job<'_> {
    /// Reads the rest of the line, asks whether to format if that is left open, and adds the defaults.
    pub(in crate::library) fn read_keywords(&mut self, args: &mut Args, form: Form) -> Flow {
        while args.separator()? {
            self.request.read_word(args, form)?;
        }
        if !self.request.has_any(&[Fmt, Nfmt]) {
            let format = match form {
                Form::FileCopy => false,
                Form::DiskCopy => {
                    self.request.has(Ndmw) || self.ask_yes_or_no("FORMAT DISKETTE?")?
                }
                Form::Format => true,
            };
            self.request.words.push(if format { Fmt } else { Nfmt });
        }
        let request = &mut self.request;
        if request.has(Pfst) {
            request.words.extend([Y, Bdu]);
        }
        if !request.has_any(&[Y, N, Ddnd, Odn, Odpw, Kdn, Kdd]) {
            request.words.push(if form == Form::Format { N } else { Y });
        }
        if request.is_consistent() { Ok(()) } else { Err(DosError::BAD_PARAMETER.into()) }
    }
}
