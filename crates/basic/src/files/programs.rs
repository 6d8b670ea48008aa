//! LOAD, RUN, MERGE and SAVE.

use newdos_dos::interpreter;
use newdos_formats::basic::{
    HIGHEST_LINE_NUMBER, is_blank, is_model4, split_line_number, tokenise, tokenise_line,
};
use newdos_formats::host_text;
use newdos_fs::Protection;

use super::area::exclusively;
use super::channel::{Channel, IfAbsent, Stream};
use super::dos_errors::{Fault, from_dos};
use super::open::close_all;
use super::overlay::{Program, next_line, overlay, replace_keeping_variables};
use super::text::read_line;
use crate::engine::Basic;
use crate::error::{Error, Exit, Outcome};
use crate::memory::{Memory, at};
use crate::statements::entry::spell;

const CHANNEL: Channel = Channel(super::at::FCB);
/// The first byte of a tokenised program's file.
const TOKENISED: u8 = 0xFF;
/// The rest of a longer line of text is taken for the next line, as in the original.
const LONGEST_LINE: usize = 240;
/// Twice what a program that fills the memory takes as text.
const LONGEST_FILE: u32 = 0x40000;

/// What is in a program's file.
enum Source {
    /// From after the first byte.
    Tokenised(Vec<u8>),
    /// The lines of a text, and what is wrong with the one after them.
    Text(Program, Option<Error>),
}

impl Source {
    /// Reads the file whose name the FCB holds. The right to execute it is enough.
    fn read(basic: &mut Basic) -> Outcome<Self> {
        CHANNEL.open(basic, super::at::BUFFER, IfAbsent::Fail)?;
        CHANNEL.change(&mut basic.memory, |fcb| {
            if fcb.access() == Protection::EXEC {
                fcb.set_access(Protection::READ);
            }
        });
        let (source, is_foreign) = CHANNEL.with(basic, |stream| {
            let length = stream.eof().min(LONGEST_FILE);
            let bytes = stream.read(length)?;
            let source = match bytes.split_first() {
                Some((&TOKENISED, lines)) => Self::Tokenised(lines.to_vec()),
                _ => Self::of_host_text(&bytes)
                    .map_or_else(|| Self::read_text(stream, &bytes), Ok)?,
            };
            Ok((source, is_model4(&bytes)))
        })?;
        if is_foreign {
            basic.with_host(|host| {
                host.notice("this is a Model 4 program, whose tokens Level II does not know")
            });
        }
        Ok(source)
    }

    /// A listing as a modern editor saves it, of which the original would load nothing.
    fn of_host_text(bytes: &[u8]) -> Option<Self> {
        const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";
        if bytes.contains(&b'\r') && !bytes.starts_with(UTF8_MARK) {
            return None;
        }
        let program = tokenise(&host_text::decode(bytes).ok()?).ok()?;
        Some(Self::Tokenised(program.get(1..)?.to_vec()))
    }

    fn read_text(stream: &mut Stream, bytes: &[u8]) -> Result<Self, Fault> {
        let mut program = Program::default();
        let ended = bytes.iter().rposition(|&byte| byte == b'\r').map_or(0, |last| last as u32 + 1);
        stream.go_to(0)?;
        while (stream.position() as usize) < bytes.len() {
            let is_ended = stream.position() < ended;
            let line = read_line(stream, LONGEST_LINE)?;
            match split_line_number(&line) {
                Some((number, _)) if number > HIGHEST_LINE_NUMBER.into() => {
                    return Ok(Self::Text(program, Some(Error::SYNTAX)));
                }
                Some((number, text)) => program.0.push((number as u16, tokenise_line(text))),
                // Editors leave marks of their own after the last line.
                None if !is_ended || line.iter().copied().all(is_blank) => {}
                None => return Ok(Self::Text(program, Some(Error::DIRECT_STATEMENT_IN_FILE))),
            }
        }
        Ok(Self::Text(program, None))
    }

    /// The lines, in the file's order, and what stopped the reading of more.
    fn lines(self) -> (Program, Option<Error>) {
        match self {
            Self::Tokenised(bytes) => (Program::read(&bytes), None),
            Self::Text(program, fault) => (program, fault),
        }
    }

    /// Makes this the program.
    fn install(self, memory: &mut Memory) -> Result<(), Error> {
        memory.erase_program();
        match self {
            Self::Tokenised(bytes) => memory.replace_program(&bytes),
            Self::Text(program, fault) => program.install(memory).and(fault.map_or(Ok(()), Err)),
        }
    }
}

/// What a new program inherits.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Keep {
    Nothing,
    /// `,R`
    Files,
    /// `,V`
    FilesAndVariables,
}

/// `LOAD filespec[,R | ,V]`
pub(crate) fn load(basic: &mut Basic) -> Outcome {
    match replace_program(basic)? {
        Keep::Nothing => Err(Exit::Ready.into()),
        _ => Ok(()),
    }
}

/// `RUN filespec[,R | ,V]`
pub(crate) fn run(basic: &mut Basic) -> Outcome {
    replace_program(basic).map(drop)
}

/// Loads a program, and leaves the cursor before its first line.
fn replace_program(basic: &mut Basic) -> Outcome<Keep> {
    exclusively(basic, |basic| CHANNEL.take_filespec(basic))?;
    let keep = match basic.eat(b',') {
        false => Keep::Nothing,
        true if basic.eat(b'V') => Keep::FilesAndVariables,
        true => basic.expect(b'R').map(|()| Keep::Files)?,
    };
    basic.expect_end()?;
    let source = Source::read(basic)?;
    if keep == Keep::Nothing {
        close_all(basic)?;
    }
    basic.memory.set_byte(at::TRACE, 0);
    let installed = if keep == Keep::FilesAndVariables {
        replace_keeping_variables(&mut basic.memory, |memory| source.install(memory))
    } else {
        let installed = source.install(&mut basic.memory);
        basic.clear();
        installed
    };
    // ON ERROR's line has gone with the old program.
    installed.inspect_err(|_| basic.memory.forget_places())?;
    basic.start_program();
    Ok(keep)
}

/// `MERGE filespec`. In a program it must end its line, and the next line runs after it.
pub(crate) fn merge(basic: &mut Basic) -> Outcome {
    exclusively(basic, |basic| CHANNEL.take_filespec(basic))?;
    basic.expect_end()?;
    let next = if basic.is_direct() { None } else { Some(next_line(basic)?) };
    let in_use = next.map(|next| [basic.memory.word(at::LINE), next]);
    let (mut lines, mut fault) = Source::read(basic)?.lines();
    let is_in_use = |(number, _): &(u16, _)| in_use.is_some_and(|lines| lines.contains(number));
    if let Some(clash) = lines.0.iter().position(is_in_use) {
        lines.0.truncate(clash);
        fault = Some(Error::ILLEGAL_FUNCTION_CALL);
    }
    overlay(basic, &Program::of(&basic.memory).merged(lines))?;
    fault.map_or(Ok(()), Err)?;
    next.map_or_else(|| Err(Exit::Ready.into()), |next| basic.go_to(next))
}

/// `SAVE filespec[,A]`. Like LIST, saving as text ends the program.
pub(crate) fn save(basic: &mut Basic) -> Outcome {
    exclusively(basic, |basic| CHANNEL.take_filespec(basic))?;
    let as_text = basic.eat(b',');
    if as_text {
        basic.expect(b'A')?;
    }
    if !basic.at_end() || as_text && basic.peek() != 0 {
        return Err(Error::SYNTAX.into());
    }
    let bytes = if as_text { as_listed(basic) } else { as_stored(&basic.memory) };
    CHANNEL.open(basic, super::at::BUFFER, IfAbsent::Create)?;
    CHANNEL.change(&mut basic.memory, |fcb| fcb.set_eof(0));
    CHANNEL.with(basic, |stream| stream.write(&bytes))?;
    CHANNEL.close(basic)?;
    let committed = basic.with_host(|host| interpreter::commit(host));
    committed.map_err(|error| from_dos(&mut basic.memory, error))?;
    if as_text { Err(Exit::Ready.into()) } else { Ok(()) }
}

fn as_stored(memory: &Memory) -> Vec<u8> {
    let start = memory.word(at::PROGRAM);
    [&[TOKENISED], memory.slice(start, memory.word(at::VARIABLES).saturating_sub(start).into())]
        .concat()
}

fn as_listed(basic: &mut Basic) -> Vec<u8> {
    let lines = Program::of(&basic.memory).0;
    if let Some(&(last, _)) = lines.last() {
        basic.memory.set_word(at::DOT_LINE, last);
    }
    let line = |(number, tokens): (u16, Vec<u8>)| {
        [format!("{number} ").into_bytes(), spell(basic, &tokens), vec![b'\r']].concat()
    };
    lines.into_iter().flat_map(line).collect()
}
