//! Starting BASIC: its command line, its banner and its work area.

use newdos_dos::Stop;
use newdos_fs::Model;
use newdos_fs::format::Flag;

use super::{Step, prompt};
use crate::engine::Basic;
use crate::error::{Error, Exit, Outcome};
use crate::exits::Vector;
use crate::host::Dialect;
use crate::memory::{DIRECT, at};
use crate::statements::entry;

const BANNER: &[u8] = b"\x1C\x1FDISK BASIC.  LEVEL II, WITH THE EXTENSIONS AND THE DISK\r\
    FILES OF NEWDOS/80, REBUILT TO NEED NO ROM.\r\r\r";
pub(super) const LEVEL_TWO_BANNER: &[u8] = b"LEVEL II BASIC, REBUILT TO NEED NO ROM\r";
const STRING_SPACE: u16 = 50;
const MOST_FILE_AREAS: u32 = 15;
const FILE_AREA: u16 = 301;
/// What a file area gains for records of any length.
const RECORD_BUFFER: u16 = 256;
/// The least room that a program must have.
const LEAST_ROOM: u16 = 300;
/// Where the original's code begins. Ours keeps the state of its tools there.
const SCRATCH: u16 = 0x5200;
/// Where the ROM has the first contents of the work area.
const FIRST_WORK_AREA: u16 = 0x18F7;
/// Where USR leads before it is defined: the ROM's illegal function call.
const NO_ROUTINE: u16 = 0x1E4A;

/// What the command line asks for.
struct Options {
    file_areas: u8,
    has_any_length: bool,
    /// The address above BASIC's memory.
    limit: Option<u16>,
    /// What is to be done first, as if it were typed.
    statements: Vec<u8>,
}

impl Default for Options {
    fn default() -> Self {
        Self { file_areas: 3, has_any_length: false, limit: None, statements: Vec::new() }
    }
}

impl Options {
    /// `[n[V]][,limit][,statements]`, with the numbers in either order.
    fn parse(mut text: &[u8]) -> Option<Self> {
        let mut options = Self::default();
        loop {
            text = text.trim_ascii_start();
            let (digits, rest) =
                text.split_at(text.iter().take_while(|c| c.is_ascii_digit()).count());
            if digits.is_empty() {
                options.statements = text.to_vec();
                return Some(options);
            }
            text = rest;
            match str::from_utf8(digits).ok()?.parse().ok()? {
                count @ ..=MOST_FILE_AREAS => {
                    options.file_areas = count as u8;
                    if let [b'V' | b'v', rest @ ..] = text {
                        (options.has_any_length, text) = (true, rest);
                    }
                }
                limit @ 0x100..=0xFFFF => options.limit = Some(limit as u16),
                _ => return None,
            }
            text = text.trim_ascii_start();
            text = text.strip_prefix(b",").or(text.is_empty().then_some(text))?;
        }
    }
}

fn refuse(basic: &mut Basic, cause: &str) -> Box<Exit> {
    basic.with_host(|host| host.notice(cause));
    Stop::ErrorShown.into()
}

/// Starts Disk BASIC with the command line at `arguments`.
pub(super) fn from_dos(basic: &mut Basic, arguments: u16) -> Outcome<Step> {
    let text = basic.with_host(|host| host.dos().ram.line(arguments));
    let Some(options) = Options::parse(&text) else {
        return Err(refuse(
            basic,
            "BASIC takes 0 to 15 file areas, and then the end of its memory",
        ));
    };
    let himem = basic.with_host(|host| host.dos().himem());
    if options.limit.is_some_and(|limit| limit <= SCRATCH || limit - 1 > himem) {
        return Err(refuse(basic, "BASIC's memory must end above the DOS, and not above HIMEM"));
    }
    let is_return = options.statements.starts_with(b"*");
    if is_return {
        reenter(basic)?;
    } else {
        set_up_disk_basic(basic, &options)?;
    }
    // Not sooner, since a real ROM sends text by way of the exits.
    basic.put_text(BANNER)?;
    if options.statements.is_empty() {
        return Ok(Step::Ready);
    }
    // The original prompts, and then rubs the prompt out.
    prompt::ready(basic)?;
    basic.put_text(b">\x1D\x1B\x1F")?;
    prompt::obey(basic, if is_return { b"LIST" } else { &options.statements })
}

/// Sets a program up to run at once.
pub(super) fn batch(basic: &mut Basic, lines: &[u8], dialect: Dialect) -> Outcome<Step> {
    match dialect {
        Dialect::Disk => set_up_disk_basic(basic, &Options::default())?,
        Dialect::LevelTwo => set_up_level_two(basic, u16::MAX),
    }
    basic.memory.replace_program(lines)?;
    basic.clear();
    basic.start_program();
    Ok(Step::Run)
}

/// `BASIC *`: the program is taken to be still in memory, after as many file areas as before.
fn reenter(basic: &mut Basic) -> Outcome {
    let (count, size) = basic.memory.file_areas();
    let areas = u16::from(count).wrapping_mul(size);
    let is_intact = u32::from(count) <= MOST_FILE_AREAS
        && basic.memory.word(at::PROGRAM) == (at::FILE_AREAS + 1).wrapping_add(areas);
    let before = Options { file_areas: count, has_any_length: size > FILE_AREA, ..<_>::default() };
    set_up_disk_basic(basic, &if is_intact { before } else { Options::default() })?;
    basic.memory.set_word(basic.memory.word(at::PROGRAM), u16::MAX);
    basic.memory.relink();
    if basic.memory.need_room_up_to(basic.memory.word(at::VARIABLES).into()).is_err() {
        basic.memory.erase_program();
    }
    basic.clear();
    Ok(())
}

fn set_up_disk_basic(basic: &mut Basic, options: &Options) -> Outcome {
    let himem = basic.with_host(|host| {
        let dos = host.dos();
        dos.enable_break(!dos.flag(Flag::RunOnly));
        dos.himem()
    });
    let top = options.limit.map_or(himem, |limit| limit - 1);
    let size = FILE_AREA + if options.has_any_length { RECORD_BUFFER } else { 0 };
    let program = at::FILE_AREAS + u16::from(options.file_areas) * size + 1;
    if top < program + LEAST_ROOM {
        let cause = format!("BASIC needs its memory to end above {}", program + LEAST_ROOM);
        return Err(refuse(basic, &cause));
    }
    let (model, memory) = (basic.model(), &mut basic.memory);
    memory.fill(SCRATCH, program - SCRATCH, 0);
    memory.set_file_areas(options.file_areas, size);
    (0..10).for_each(|number| memory.set_word(at::usr_routines(model) + 2 * number, NO_ROUTINE));
    Vector::install_all(memory);
    set_up(basic, if model == Model::One { 0x64CA } else { 0x64A3 }, program, top);
    Ok(())
}

/// Asks for the memory's size, as the ROM does, and starts Level II.
pub(super) fn level_two(basic: &mut Basic) -> Outcome<Step> {
    set_up_level_two(basic, u16::MAX);
    basic.put_text(b"\x1C\x1F")?;
    let lowest = basic.memory.word(at::PROGRAM) + LEAST_ROOM;
    let top = loop {
        basic.put_text(b"MEMORY SIZE? ")?;
        if basic.read_line()?.is_none() {
            continue;
        }
        basic.cursor = basic.memory.word(at::BUFFER);
        if basic.at_end() {
            break u16::MAX;
        }
        match basic.line_number() {
            Ok(limit) if basic.at_end() && limit > lowest => break limit - 2,
            _ => basic.put_text(format!("?{} Error\r", Error::SYNTAX.short_name()).as_bytes())?,
        }
    };
    set_up_level_two(basic, top);
    basic.put_text(LEVEL_TWO_BANNER).map(|()| Step::Ready)
}

/// Makes `top` the highest byte of BASIC's memory, which forgets the program.
pub(super) fn set_top(basic: &mut Basic, top: u16) {
    basic.memory.set_word(at::TOP, top);
    basic.memory.set_word(at::STACK_TOP, top.wrapping_sub(STRING_SPACE));
    entry::erase(basic);
}

pub(super) fn set_up_level_two(basic: &mut Basic, top: u16) {
    let buffer = if basic.model() == Model::One { 0x41E8 } else { 0x42E8 };
    Vector::remove_all(&mut basic.memory);
    set_up(basic, buffer, buffer + 0x101, top);
}

/// Fills the work area. The random seed stays as it is.
fn set_up(basic: &mut Basic, buffer: u16, program: u16, top: u16) {
    let memory = &mut basic.memory;
    let seed: [u8; 3] = memory.read(at::SEED);
    memory.copy(FIRST_WORK_AREA, at::WORK_AREA, at::KEY - at::WORK_AREA);
    memory.fill(at::KEY, crate::exits::FIRST_EXIT - at::KEY, 0);
    memory.store(at::SEED, seed);
    memory.set_byte(at::WIDTH, 64);
    memory.set_byte(at::COMMA_LIMIT, 48);
    memory.set_byte(program - 1, 0);
    memory.store(buffer - 3, *b":\0,");
    for (address, word) in [
        (at::LEVEL_TWO_USR, NO_ROUTINE),
        (at::LINE, DIRECT),
        (at::BUFFER, buffer),
        (at::PROGRAM, program),
    ] {
        memory.set_word(address, word);
    }
    set_top(basic, top);
}
