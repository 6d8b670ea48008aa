//! REF, the cross-reference.

mod symbols;

use std::collections::BTreeMap;

use newdos_formats::basic::tokenise_line;

use super::at::{REF_LINE, REF_QUERY};
use super::scan::Scan;
use crate::engine::Basic;
use crate::error::{Error, Exit, Outcome};
use crate::files::Program;
use crate::memory::Memory;
use crate::statements::entry::show_line;
use symbols::{HIGHEST_NUMBER, SUFFIXES, Symbol, Usage, symbols};

/// The column from which a reference goes on the next line.
const LAST_COLUMN: usize = 56;
/// The columns before an entry's first reference.
const INDENT: usize = 7;

enum Query {
    /// Every symbol from this one on.
    Listing {
        from: Symbol,
        is_printed: bool,
    },
    Symbol(Symbol),
    /// These bytes, wherever they stand in a line.
    Bytes(Vec<u8>),
}

/// How often something is used in each way in each line, in the program's order.
type References = Vec<(u16, Usage, usize)>;

impl Query {
    fn parse(typed: &[u8]) -> Result<Self, Error> {
        let mut scan = Scan::new(typed);
        match scan.take_if(|byte| b"*$=\"".contains(&byte)) {
            Some(b'=') => Ok(Self::Bytes(tokenise_line(scan.rest()))),
            Some(b'"') => Ok(Self::Bytes(
                scan.rest().iter().copied().take_while(|&byte| byte != b'"').collect(),
            )),
            Some(sign) => {
                let from = if scan.peek().is_none() { Symbol::Number(0) } else { symbol(scan)? };
                Ok(Self::Listing { from, is_printed: sign == b'$' })
            }
            None => symbol(scan).map(Self::Symbol),
        }
    }

    /// The entries that answer it. A search for bytes has one, with no symbol.
    fn entries(&self, program: &Program) -> BTreeMap<Option<Symbol>, References> {
        let mut entries: BTreeMap<_, References> = match self {
            Self::Listing { .. } => BTreeMap::new(),
            Self::Symbol(symbol) => [(Some(*symbol), Vec::new())].into(),
            Self::Bytes(_) => [(None, Vec::new())].into(),
        };
        for (line, tokens) in &program.0 {
            let mut uses = self.uses(tokens);
            uses.sort();
            for same in uses.chunk_by(|one, other| one == other) {
                let (symbol, usage) = same[0];
                entries.entry(symbol).or_default().push((*line, usage, same.len()));
            }
        }
        entries
    }

    fn uses(&self, tokens: &[u8]) -> Vec<(Option<Symbol>, Usage)> {
        let wanted = match self {
            Self::Listing { from, .. } => *from..=Symbol::Name([u8::MAX; 2]),
            Self::Symbol(symbol) => *symbol..=*symbol,
            Self::Bytes(bytes) => {
                let found = tokens.windows(bytes.len().max(1)).filter(|window| window == bytes);
                return found.map(|_| (None, Usage::default())).collect();
            }
        };
        let found = symbols(tokens).into_iter().filter(|(symbol, _)| wanted.contains(symbol));
        found.map(|(symbol, usage)| (Some(symbol), usage)).collect()
    }
}

/// A number or a name of one or two characters, which must be all that is left.
fn symbol(mut scan: Scan) -> Result<Symbol, Error> {
    if let Some(number) = scan.digits().filter(|&number| number <= HIGHEST_NUMBER) {
        return scan.expect_end().map(|()| Symbol::Number(number));
    }
    match *scan.rest().trim_ascii().to_ascii_uppercase() {
        [first @ b'A'..=b'Z'] => Ok(Symbol::Name([first, b' '])),
        [first @ b'A'..=b'Z', second] => Ok(Symbol::Name([first, second])),
        _ => Err(Error::SYNTAX),
    }
}

/// Obeys what was typed after REF.
pub(super) fn reference(basic: &mut Basic, typed: &[u8]) -> Outcome {
    if Scan::new(typed).peek().is_none() {
        show_next_line(basic)?;
        return Err(Exit::Ready.into());
    }
    let query = Query::parse(typed)?;
    remember(&mut basic.memory, typed);
    basic.put_text(b" \r")?;
    for (symbol, references) in query.entries(&Program::of(&basic.memory)) {
        let text = entry(symbol, &references);
        basic.look_for_break()?;
        basic.put_text(&text)?;
        if matches!(query, Query::Listing { is_printed: true, .. }) {
            basic.select_printer();
            basic.put_text(&text)?;
            basic.select_display()?;
        }
    }
    Err(Exit::Ready.into())
}

fn remember(memory: &mut Memory, typed: &[u8]) {
    let typed = &typed[..typed.len().min(u8::MAX.into())];
    memory.write(REF_QUERY, &[&[typed.len() as u8], typed].concat());
    memory.set_word(REF_LINE, 0);
}

/// Lists the next line that the last search found, and after the last one starts again.
fn show_next_line(basic: &mut Basic) -> Outcome {
    let memory = &basic.memory;
    let query = match Query::parse(memory.slice(REF_QUERY + 1, memory.byte(REF_QUERY).into())) {
        Ok(Query::Listing { .. }) => return Err(Error::SYNTAX.into()),
        other => other.unwrap_or(Query::Bytes(Vec::new())),
    };
    let mut lines = memory.lines().filter(|line| line.number >= memory.word(REF_LINE));
    let found = lines.find(|&line| !query.uses(&memory.line_text(line)).is_empty());
    drop(lines);
    basic.memory.set_word(REF_LINE, found.map_or(0, |line| line.number.saturating_add(1)));
    basic.put_text(b" \r")?;
    match found {
        Some(line) => show_line(basic, line),
        None => basic.put_text(b"\rTEXT END\r"),
    }
}

/// The lines of one entry.
fn entry(symbol: Option<Symbol>, references: &References) -> Vec<u8> {
    let mut text = match symbol {
        Some(Symbol::Number(number)) => format!("{number:5} ").into_bytes(),
        Some(Symbol::Name([first, second])) => [b"   ", &[first, second][..], b" "].concat(),
        None => vec![b' '; INDENT - 1],
    };
    let mut line_start = 0;
    for &(line, usage, count) in references {
        text.push(b' ');
        if text.len() - line_start >= LAST_COLUMN {
            text.push(b'\r');
            line_start = text.len();
            text.extend([b' '; INDENT]);
        }
        text.extend(line.to_string().bytes());
        if usage != Usage::default() || count > 1 {
            text.push(if usage.is_array { b'(' } else { b'/' });
        }
        text.extend(usage.suffix.map(|suffix| SUFFIXES[suffix]));
        if count > 1 {
            text.extend(count.to_string().bytes());
        }
    }
    text.push(b'\r');
    text
}
