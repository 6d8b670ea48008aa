//! DIR: a disk's files.

use newdos_fs::format::Number;
use newdos_fs::{Attribute, Chain, DosError, Drive, Entry, Password};

use super::mount;
use super::report::Report;
use crate::computer::CLEAR_SCREEN;
use crate::syntax::Args;
use crate::{Computer, Device, Flow};

const HEADING: &str = "                    EOF    LRL   RECS GRANS EXTS  SIUEC....UAL\r";
const NAME_WIDTH: usize = 15;
const NAMES_PER_LINE: usize = 4;
const FIRST_PAGE_LINES: u8 = 13;
const PAGE_LINES: u8 = 15;
/// With fewer lines than this left on the screen, the prompt would scroll the listing away.
const PROMPT_LINES: u8 = 4;

#[derive(Default)]
struct Request {
    details: bool,
    system: bool,
    invisible: bool,
    updated_only: bool,
    extension: Option<[u8; 3]>,
    printer: bool,
}

impl Request {
    fn parse(args: &mut Args) -> Result<Self, DosError> {
        let mut request = Self::default();
        while !args.at_end() {
            match () {
                () if args.eat("A") => request.details = true,
                () if args.eat("S") => request.system = true,
                () if args.eat("I") => request.invisible = true,
                () if args.eat("U") => request.updated_only = true,
                () if args.eat("P") => request.printer = true,
                () if args.eat("/") => request.extension = Some(args.extension(request.extension)),
                () => return Err(DosError::BAD_SYNTAX),
            }
            args.separator()?;
        }
        Ok(request)
    }

    /// U and an extension pick from all files, hidden ones too.
    fn wants(&self, entry: &Entry) -> bool {
        match (self.updated_only, self.extension) {
            (false, None) if entry.has(Attribute::System) => self.system,
            (false, None) => self.invisible || !entry.has(Attribute::Invisible),
            (updated_only, extension) => {
                (!updated_only || entry.has(Attribute::Updated))
                    && extension.is_none_or(|extension| entry.name().0.ends_with(&extension))
            }
        }
    }
}

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let mut drive = Drive(computer.dos().number(Number::DirDrive) as u8);
    args.eat(":");
    let swap = args.eat("$");
    if args.peek().is_ascii_digit() {
        let length;
        (drive, length) = Drive::parse(args.rest())?;
        args.advance(length);
        args.separator()?;
    }
    let request = Request::parse(args)?;
    if !request.printer {
        computer.show(CLEAR_SCREEN)?;
    }
    if swap {
        ask_for_disk(computer, "TARGET", drive)?;
    }
    let device = if request.printer { Device::Printer } else { Device::Display };
    let outcome = list(&mut Report { computer, device }, drive, &request);
    if swap && drive == Drive(0) && matches!(outcome, Ok(()) | Err(crate::Stop::Error(_))) {
        ask_for_disk(computer, "SYSTEM", drive)?;
    }
    outcome
}

fn ask_for_disk(computer: &mut dyn Computer, role: &str, drive: Drive) -> Flow {
    computer.show(
        [b"MOUNT ", role.as_bytes(), b" DISKETTE ON DRIVE ", &[drive.0.wrapping_add(b'0')]]
            .concat(),
    )?;
    computer.show_line("  (ENTER)")?;
    mount::wait_for_disk(computer)
}

fn list(report: &mut Report<'_>, drive: Drive, request: &Request) -> Flow {
    report.summary(drive)?;
    report.end_line()?;
    let volume = report.computer.dos().volume(drive)?;
    let files = volume.files().filter(|(_, entry)| request.wants(entry));
    let files: Vec<(Entry, Chain)> = files.map(|(dec, entry)| (entry, volume.chain(dec))).collect();
    let has_access_passwords = volume.has_access_passwords();
    let lost = volume.lost_entry_sectors().count();

    let heading = if request.details { HEADING } else { "" };
    let heading_lines = u8::from(request.details);
    let mut lines_left = FIRST_PAGE_LINES - heading_lines;
    report.send(heading)?;
    for (index, (entry, chain)) in files.iter().enumerate() {
        if index > 0 && (request.details || index % NAMES_PER_LINE == 0) {
            report.end_line()?;
            lines_left = lines_left.saturating_sub(1);
            if lines_left == 0 && report.pages() {
                report.pause()?;
                report.send(heading)?;
                lines_left = PAGE_LINES - heading_lines;
            }
        }
        let mut name = entry.name().spelled();
        name.resize(NAME_WIDTH, b' ');
        report.send(name)?;
        if request.details {
            report.send(details(entry, chain, has_access_passwords))?;
        }
    }
    report.end_line()?;
    if lines_left < PROMPT_LINES {
        report.pause()?;
    }
    report.finish()?;
    report.computer.dos().drives.note_unlisted(drive);
    if lost > 0 {
        report.computer.notice(&format!(
            "{lost} of the directory's sectors cannot be read, so files may be missing here"
        ));
        return Err(DosError::DIRECTORY_READ.into());
    }
    Ok(())
}

fn details(entry: &Entry, chain: &Chain, has_access_passwords: bool) -> Vec<u8> {
    let whole_sectors = entry.sectors().wrapping_sub((entry.eof_byte() != 0).into());
    let size = u32::from(whole_sectors) << 8 | u32::from(entry.eof_byte());
    let flag = |on: bool, letter: u8| if on { letter } else { b'.' };
    let flags = [
        flag(entry.has(Attribute::System), b'S'),
        flag(entry.has(Attribute::Invisible), b'I'),
        flag(entry.has(Attribute::Updated), b'U'),
        flag(entry.has(Attribute::FixedSize), b'E'),
        flag(entry.has(Attribute::KeepsSpace), b'C'),
        b'.',
        b'.',
        b'.',
        b'.',
        flag(entry.update_password() != Password::BLANK, b'U'),
        flag(has_access_passwords && entry.access_password() != Password::BLANK, b'A'),
        b'0' + entry.protection().level(),
    ];
    [
        format!(" {whole_sectors:5}/{:03}  {:3}  ", entry.eof_byte(), entry.record_length())
            .as_bytes(),
        &record_count(size.div_ceil(entry.record_length().into())),
        format!("  {:4}  {:3}  ", chain.granule_count(), chain.extents().count()).as_bytes(),
        &flags,
    ]
    .concat()
}

/// Five columns. From 100000 up, the original's first digit runs on past 9 into the codes that follow it.
fn record_count(count: u32) -> Vec<u8> {
    let mut text = format!("{count:5}")
        .into_bytes()
        .split_off(count.max(1).ilog10().saturating_sub(4) as usize);
    if count > 99_999 {
        text[0] = b'0'.wrapping_add((count / 10_000) as u8);
    }
    text
}
