//! The interpreter's routines that machine code calls, and from which it gets control back.

use newdos_formats::basic::{token, tokenise_line};

use super::prompt::place_tokens;
use super::{dispatch, stations};
use crate::code::{Rank, Role};
use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::host::Registers;
use crate::memory::{Name, Place, Span, at};
use crate::statements::{definitions, entry, hardware, print, using};
use crate::value::{Descriptor, Kind, Packed};

/// A routine of the interpreter. Those that read text find it at HL, and leave HL after it. The
/// accumulator is the ROM's, at 4121H.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Service {
    /// Runs the rest of the statement that has this token.
    Statement(u8),
    /// Does what the exit that leads to this address stands for.
    Exit(u16),
    /// Goes on from one of the [`STATIONS`](crate::STATIONS). Nothing has been taken off the stack,
    /// and this never simply returns.
    Station(u16),
    /// An expression, to the accumulator.
    Expression,
    /// The same, in parentheses.
    Parenthesised,
    /// An expression, to DE. Z if it is below 256.
    Integer,
    /// The same, and it must not be negative.
    Positive,
    /// An expression from 0 to 255, to A and E.
    Byte,
    /// Finds or makes a variable, and gives its address in DE.
    Variable,
    /// A variable's value, to the accumulator.
    Value,
    /// The rest of a PRINT USING.
    Using,
    /// POINT's arguments, and its value to the accumulator.
    Point,
    /// The function of one argument or none that has this token, on the accumulator.
    Function(u8),
    /// As `Variable`, from the parenthesis of the array whose name is in BC.
    Element,
    /// Joins the accumulator's string to the operand after the plus sign, and goes on with the
    /// operators that bind more tightly than B.
    Join,
    /// The rest of LEFT$, RIGHT$ or MID$, whose string's descriptor is at DE and whose number is A.
    Part(u8),

    /// Finds line DE, or the next, and gives its address in BC and its link in HL. Carry if found.
    FindLine,
    /// Leaves HL before line DE.
    GoTo,
    /// Works the links out from the line at DE, and leaves HL on the program's last byte.
    Relink,
    /// Tokenises the text to just before the buffer, and leaves HL on the byte before that.
    Tokenise,
    /// Spells the tokens out into the buffer.
    Spell,
    /// Forgets the program.
    New,
    /// Forgets the variables, and leaves HL before the program.
    Reset,
    /// Forgets the variables.
    Clear,
    /// The same, leaving DE bytes for strings.
    ClearStrings,
    /// Empties the stack.
    ResetStack,
    /// Checks that the variables may grow up to HL.
    Room,
    /// Checks that the stack may grow by C words.
    StackRoom,
    /// Assigns the accumulator to the variable of type A at DE.
    Assign,
    /// Looks for BREAK.
    Break,

    /// Finds room for A characters, and gives its address in DE.
    Allot,
    /// Makes the spare descriptor that of A characters at DE, and gives its address in HL.
    Describe,
    /// Makes the text, up to a quote or a zero, a string in the accumulator.
    Literal,
    /// Makes the descriptor at DE a temporary string in the accumulator.
    Temporary,
    /// Uses up the string whose descriptor is at DE, and gives that in HL and its length in A.
    Release,
    /// Packs string space.
    Collect,
    /// Sends the accumulator's string to the current device.
    PrintString,
}

/// Does the routine's work, and changes `registers` to what it leaves.
pub(super) fn serve(basic: &mut Basic, service: Service, registers: &mut Registers) -> Outcome {
    basic.cursor = registers.hl;
    match service {
        Service::Statement(token) => {
            if let Some(token) = basic.run_one(token)? {
                dispatch::statement(basic, token)?;
            }
            if token == token::LET {
                registers.de = basic.memory.word(at::ASSIGNED);
            }
        }
        Service::Exit(address) => return stations::exit(basic, address, registers),
        Service::Station(address) => return Err(stations::serve(basic, address, *registers)),
        Service::Expression => basic.accumulate(Role::Expression)?,
        Service::Parenthesised => {
            basic.expect(b'(')?;
            give(basic, |basic| basic.evaluate())?;
            basic.expect(b')')?;
        }
        Service::Integer | Service::Positive | Service::Byte => {
            return integer(basic, service, registers);
        }
        Service::Variable => {
            *registers = stations::look_up(basic, None)?;
            return Ok(());
        }
        Service::Value => {
            give(basic, |basic| basic.variable().map(|place| basic.memory.load(place)))?
        }
        Service::Using => {
            using::items(basic, &mut print::Device)?;
            basic.select_display()?;
        }
        Service::Point => give(basic, point)?,
        Service::Function(token) => {
            apply(basic, token)?;
            if matches!(token, token::LEN | token::ASC) {
                registers.hl = basic.memory.word(at::ACCUMULATOR);
            }
            return Ok(());
        }
        Service::Element => element(basic, registers)?,
        Service::Join => {
            basic.cursor = basic.cursor.wrapping_add(1);
            basic.join_on(Rank(registers.bc.to_be_bytes()[0]))?;
        }
        Service::Part(token) => {
            let (string, number) = (Descriptor(registers.de), registers.a);
            give(basic, |basic| match token {
                token::MID => basic.middle_of(string, number),
                _ => basic.end_of(token, string, number),
            })?;
        }
        _ => return on_memory(basic, service, registers),
    }
    *registers = Registers { de: registers.de, bc: registers.bc, ..basic.registers_at_cursor() };
    Ok(())
}

fn give<T: Into<Packed>>(
    basic: &mut Basic,
    work: impl FnOnce(&mut Basic) -> Outcome<T>,
) -> Outcome {
    work(basic).map(|value| basic.memory.set_accumulator(value.into()))
}

pub(super) fn apply(basic: &mut Basic, token: u8) -> Outcome {
    give(basic, |basic| basic.apply(token, basic.memory.accumulator()))
}

fn element(basic: &mut Basic, registers: &mut Registers) -> Outcome {
    let kind = Kind::from_code(basic.memory.byte(at::ACCUMULATOR_TYPE));
    let name = Name { letters: registers.bc.to_be_bytes(), kind };
    if basic.memory.byte(at::DIMENSIONING) < 0x80 {
        registers.de = basic.subscripted(name)?.address;
    } else {
        basic.dimensioned(name)?;
    }
    basic.memory.set_byte(at::ACCUMULATOR_TYPE, kind as u8);
    Ok(())
}

fn point(basic: &mut Basic) -> Outcome<bool> {
    let is_lit = hardware::dot(basic)?.is_lit(&basic.memory);
    basic.expect(b')').map(|()| is_lit)
}

fn integer(basic: &mut Basic, service: Service, registers: &mut Registers) -> Outcome {
    let integer = basic.integer()?;
    basic.memory.set_accumulator(integer.into());
    let [low, high] = integer.to_le_bytes();
    *registers = match service {
        Service::Byte if high == 0 => Registers { a: low, ..basic.registers_at_cursor() },
        Service::Byte => return Err(Error::ILLEGAL_FUNCTION_CALL.into()),
        Service::Positive if integer < 0 => return Err(Error::ILLEGAL_FUNCTION_CALL.into()),
        _ => Registers { a: high, zero: high == 0, hl: basic.cursor, ..<_>::default() },
    };
    registers.de = integer as u16;
    Ok(())
}

/// Spells out the tokens at HL to BC. Leaves BC on the zero that ends the text, and HL after the tokens'.
pub(super) fn spell_to(basic: &mut Basic, registers: Registers) -> Registers {
    let tokens = basic.memory.until_zero(registers.hl);
    let spelled = entry::spell(basic, &tokens);
    let bc = registers.bc.wrapping_add(spelled.len() as u16);
    basic.memory.write(registers.bc, &spelled);
    basic.memory.set_byte(bc, 0);
    let hl = registers.hl.wrapping_add(tokens.len() as u16 + 1);
    Registers { a: 0, bc, hl, zero: true, carry: false, ..registers }
}

/// The routines that read no statement.
fn on_memory(basic: &mut Basic, service: Service, registers: &mut Registers) -> Outcome {
    let Registers { a, de, hl, .. } = *registers;
    let memory = &mut basic.memory;
    match service {
        Service::FindLine => {
            *registers = stations::found(basic, basic.memory.word(at::PROGRAM), de)
        }
        Service::GoTo => {
            basic.go_to(de)?;
            (registers.hl, registers.bc) = (basic.cursor, basic.cursor.wrapping_add(1));
            (registers.zero, registers.carry) = (true, true);
        }
        Service::Relink => {
            registers.de = memory.relink_from(de);
            registers.hl = registers.de.wrapping_add(1);
        }
        Service::Tokenise => {
            let tokens = tokenise_line(&memory.until_zero(hl));
            registers.hl = place_tokens(basic, &tokens);
            registers.bc = tokens.len() as u16 + 5;
            registers.de = registers.hl.wrapping_add(tokens.len() as u16 + 3);
        }
        Service::Spell => {
            let bc = basic.memory.word(at::BUFFER);
            *registers = spell_to(basic, Registers { bc, ..*registers });
        }
        Service::New | Service::Reset => {
            if service == Service::New {
                entry::erase(basic);
            }
            registers.hl = basic.memory.before_program();
            basic.memory.set_word(at::ASSIGNED, registers.hl);
            dispatch::clear(basic)?;
        }
        Service::Clear => {
            memory.set_word(at::ASSIGNED, hl);
            dispatch::clear(basic)?;
        }
        Service::ClearStrings => {
            definitions::reserve_strings(basic, de)?;
            dispatch::clear(basic)?;
        }
        Service::ResetStack => {
            memory.reset_stack();
            basic.finish_printing()?;
            registers.hl = basic.memory.word(at::ASSIGNED);
        }
        Service::Room => memory.need_room_up_to(hl.into())?,
        Service::StackRoom => memory.need_stack(2 * (registers.bc & 0xFF))?,
        Service::Assign => {
            memory.assign(Place { address: de, kind: Kind::from_code(a) }, memory.accumulator())?
        }
        Service::Break => {
            basic.look_for_break()?;
            (registers.a, registers.zero) = (0, true);
        }

        Service::Allot => registers.de = memory.allot(a)?.address,
        Service::Describe => {
            memory.set_span(at::NEW_STRING, Span { length: a, address: de });
            registers.hl = at::NEW_STRING;
        }
        Service::Literal => {
            let span = basic.read(|text| text.quoted());
            give(basic, |basic| Ok(basic.memory.temporary(span)?))?;
            *registers = basic.registers_at_cursor();
        }
        Service::Temporary => {
            give(basic, |basic| Ok(basic.memory.temporary(basic.memory.span(de))?))?
        }
        Service::Release => {
            let span = memory.release(Descriptor(de));
            (registers.hl, registers.a, registers.zero) = (de, span.length, span.length == 0);
        }
        Service::Collect => memory.collect_garbage(),
        Service::PrintString => {
            let text = memory.take_string(memory.accumulator().descriptor()?);
            basic.put_text(&text)?;
        }
        _ => {}
    }
    Ok(())
}
