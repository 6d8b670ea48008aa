//! Changing many lines of the program at once, even while it runs.

use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::memory::{Line, Memory, Name, Span, at};

/// A copy of the program: each line's number and tokens.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Program(pub(crate) Vec<(u16, Vec<u8>)>);

impl Program {
    /// Lines that overlap, as only poked links make them, end the copy.
    pub(crate) fn of(memory: &Memory) -> Self {
        let mut lowest = 0;
        let lines = memory.lines().map_while(|line| {
            let text = memory.line_text(line);
            let is_clear = usize::from(line.address) >= lowest;
            lowest = usize::from(line.text()) + text.len();
            is_clear.then_some((line.number, text))
        });
        Self(lines.collect())
    }

    /// The lines of a tokenised file, from after its first byte.
    pub(super) fn read(mut bytes: &[u8]) -> Self {
        let mut lines = Vec::new();
        while let Some((&[a, b, low, high], rest)) = bytes.split_first_chunk()
            && [a, b] != [0, 0]
        {
            let length = rest.iter().take_while(|&&byte| byte != 0).count();
            lines.push((u16::from_le_bytes([low, high]), rest[..length].to_vec()));
            bytes = rest.get(length + 1..).unwrap_or_default();
        }
        Self(lines)
    }

    /// Takes `others` in, each in the place of any line with its number. As in the original, the
    /// search for a place never goes back, so lines that are out of order stay so.
    pub(super) fn merged(self, others: Self) -> Self {
        let (mut own, mut lines) = (self.0.into_iter().peekable(), Vec::new());
        for line in others.0 {
            lines.extend(std::iter::from_fn(|| own.next_if(|(number, _)| *number < line.0)));
            own.next_if(|(number, _)| *number == line.0);
            lines.push(line);
        }
        lines.extend(own);
        Self(lines)
    }

    /// Makes this the program. The variables are then lost, unless the caller keeps them.
    pub(crate) fn install(&self, memory: &mut Memory) -> Result<(), Error> {
        const ANY_LINK: [u8; 2] = [0xFF; 2];
        let lines = self
            .0
            .iter()
            .map(|(number, tokens)| [&ANY_LINK, &number.to_le_bytes(), &tokens[..], &[0]].concat());
        memory.replace_program(&lines.chain([vec![0, 0]]).collect::<Vec<_>>().concat())
    }
}

/// A place in a line, wherever that line may come to lie.
struct Anchor {
    number: u16,
    offset: u16,
}

impl Anchor {
    /// Nothing unless `address` is in one of the `kept` lines, each of which comes with its end.
    fn at(address: u16, kept: &[(Line, u16)]) -> Option<Self> {
        let &(line, _) =
            kept.iter().find(|&&(line, end)| (line.text()..=end).contains(&address))?;
        Some(Self { number: line.number, offset: address - line.address })
    }

    fn address(&self, memory: &Memory) -> Option<u16> {
        Some(memory.find_line(self.number)?.address.wrapping_add(self.offset))
    }
}

/// Makes `program` the program, and keeps the variables and the files. Functions and strings whose
/// text is in a line that stays go on pointing at it. The stack and ON ERROR are forgotten.
pub(crate) fn overlay(basic: &mut Basic, program: &Program) -> Outcome {
    let memory = &mut basic.memory;
    let old = Program::of(memory).0;
    let kept: Vec<_> = (memory.lines().zip(&old))
        .filter(|(_, line)| program.0.contains(line))
        .map(|(line, (_, tokens))| (line, line.text().saturating_add(tokens.len() as u16)))
        .collect();
    let functions: Vec<(Name, Anchor)> = (memory.variables())
        .filter(|entry| entry.name.is_function())
        .filter_map(|entry| {
            Some((entry.name, Anchor::at(memory.word(entry.place().address), &kept)?))
        })
        .collect();
    let variables = memory.word(at::VARIABLES);
    let literals: Vec<(u16, u8, Anchor)> = (memory.string_descriptors().into_iter())
        .map(|descriptor| (descriptor, memory.span(descriptor)))
        .filter_map(|(descriptor, span)| {
            Some((
                descriptor.wrapping_sub(variables),
                span.length,
                Anchor::at(span.address, &kept)?,
            ))
        })
        .collect();
    // Emptied for the while, these take no string space.
    for (offset, ..) in &literals {
        memory.set_span(variables.wrapping_add(*offset), Span::default());
    }

    let outcome = replace_keeping_variables(memory, |memory| program.install(memory));
    let variables = memory.word(at::VARIABLES);
    let has_variables = memory.word(at::FREE) != variables;
    for (offset, length, anchor) in literals.into_iter().filter(|_| has_variables) {
        if let Some(address) = anchor.address(memory) {
            memory.set_span(variables.wrapping_add(offset), Span { length, address });
        }
    }
    for (name, anchor) in functions {
        if let Some((place, address)) = memory.find_variable(name).zip(anchor.address(memory)) {
            memory.set_word(place.address, address);
        }
    }
    Ok(outcome?)
}

/// READ's place stays as it is, as in the original, although the text there may have changed.
pub(super) fn replace_keeping_variables(
    memory: &mut Memory,
    replace: impl FnOnce(&mut Memory) -> Result<(), Error>,
) -> Result<(), Error> {
    let data = memory.word(at::DATA);
    memory.keeping_variables(replace)?;
    memory.forget_places();
    memory.set_word(at::DATA, data);
    Ok(())
}

/// The line that runs after an overlay. The statement must end its own line, and that not be the last.
pub(crate) fn next_line(basic: &mut Basic) -> Outcome<u16> {
    let is_at_end = basic.peek() == 0 && !basic.is_direct();
    let next = basic.memory.line_at(basic.cursor.wrapping_add(1)).filter(|_| is_at_end);
    Ok(next.ok_or(Error::SYNTAX)?.number)
}
