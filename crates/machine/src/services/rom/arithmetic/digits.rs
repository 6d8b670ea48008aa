//! Numbers to and from text.

use newdos_numbers::{Field, Number, Result, parse, parse_double};

use crate::hardware::CpuExt;
use crate::runtime::Handler::{OnBoard, OnMachine};
use crate::runtime::Operand::{A, Bc, Hl, Text};
use crate::runtime::{Board, Machine, Served, Service};
use crate::services::rom::accumulator::{Computed, TYPE, VALUE, number, set};
use crate::services::rom::display::hooked_output;
use crate::services::rom::tails::pop_hl;

/// Starts with the place of the sign.
const BUFFER: u16 = 0x4130;
/// The USING options of the number in the buffer.
const OPTIONS: u16 = 0x40D8;
const OUTPUT_TEXT: u16 = 0x28A7;
const OUTPUT_PUSHED: u16 = 0x0FAE;
const USING: u8 = 0x80;
const PLUS: u8 = 0x08;
/// An integer is written in five places after the sign's, and its leading zeros are then blanked.
const INTEGER_PLACES: usize = 6;

pub(in crate::services::rom) const TABLE: &[Service] = &[
    routine!(0x0E65, "read a number as a double", 20000, |b| read(b, parse_double))
        .io(&[Text], &[Hl]),
    routine!(0x0E6C, "read a number", 3000, |b| read(b, parse)).io(&[Text], &[Hl]),
    routine!(0x0FBD, "the value to text", 5000, |b| write(b, 0)).io(&[], &[Text]),
    routine!(0x0FBE, "the value to text in a field", 9000, |b| write(b, b.cpu.reg.a))
        .io(&[A, Bc], &[Text]),
    routine!(0x1034, "start a number's text", 0, |b| start(b, b.cpu.reg.a)).io(&[A], &[Hl]),
    routine!(0x0FD9, "finish a number's text, unsigned", 3000, finish).io(&[], &[Text]),
    routine!(0x0FEF, "finish an integer's text, unsigned", 3000, |b| {
        b.poke(TYPE, 2);
        finish(b)
    })
    .io(&[], &[Text]),
    routine!(0x132F, "the integer to five digits", 2500, five_digits).io(&[Hl], &[]),
    Service::both(0x0FA7, "output \" in \" and HL", OnMachine(|m| output(m, " in ")))
        .io(&[Hl], &[]),
    Service::both(
        0x0FAB,
        "output the text at HL, and a pushed number",
        OnBoard(|b| b.chain(OUTPUT_TEXT, OUTPUT_PUSHED)),
    )
    .io(&[Text], &[]),
    Service::both(
        OUTPUT_PUSHED,
        "output a pushed number",
        OnMachine(|m| pop_hl(&mut m.board).and_then(|_| output(m, ""))),
    ),
    Service::both(
        0x0FB2,
        "output the integer value, unsigned",
        OnMachine(|m| {
            m.board.cpu.reg.set_hl(m.board.dos.ram.word(VALUE));
            output(m, "")
        }),
    ),
    Service::both(0x0FAF, "output HL in decimal", OnMachine(|m| output(m, ""))).io(&[Hl], &[]),
];

fn read(board: &mut Board, parse: fn(&[u8]) -> Result<(Number, usize)>) -> Computed {
    let start = board.cpu.reg.get_hl();
    let text: [u8; 256] = board.dos.ram.read(start);
    let (value, length) = parse(&text)?;
    set(board, value);
    board.cpu.reg.set_hl(start.wrapping_add(length as u16));
    Ok(())
}

fn start(board: &mut Board, options: u8) -> Computed {
    board.poke(OPTIONS, options);
    board.poke(BUFFER, b' ');
    board.cpu.reg.set_hl(BUFFER);
    Ok(())
}

fn write(board: &mut Board, options: u8) -> Computed {
    let value = number(board)?;
    start(board, options)?;
    let (before, after) = (board.cpu.reg.b, board.cpu.reg.c);
    if options & USING != 0 {
        let text = Field::from_registers(options, before, after).format(value)?;
        return place(board, &text, 0);
    }
    let text = Field::from_registers(options & PLUS, 0, 0).format(value)?;
    let is_in_places = matches!(value, Number::Integer(value) if value != 0 && value != i16::MIN);
    place(board, &text, if is_in_places { INTEGER_PLACES } else { 0 })
}

/// Writes the size of the value after the sign that the buffer holds. An integer counts up to 65535.
fn finish(board: &mut Board) -> Computed {
    if board.peek(OPTIONS) & USING != 0 {
        return write(board, board.peek(OPTIONS));
    }
    let (size, places) = match number(board)? {
        Number::Integer(value) => (format!(" {}", value.cast_unsigned()), INTEGER_PLACES),
        value => (value.to_string(), 0),
    };
    let text = [&[board.peek(BUFFER)], &size.as_bytes()[1..]].concat();
    place(board, &text, places)
}

/// Puts `text` in the buffer, after enough blanks to fill `places`. HL is its start and DE its end.
fn place(board: &mut Board, text: &[u8], places: usize) -> Computed {
    let blanks = vec![b' '; places.saturating_sub(text.len())];
    let filled = [&blanks, text, b"\0"].concat();
    board.poke_bytes(BUFFER, &filled);
    board.cpu.reg.set_hl(BUFFER + blanks.len() as u16);
    board.cpu.reg.set_de(BUFFER + filled.len() as u16 - 1);
    board.cpu.answer(0);
    Ok(())
}

/// Before each digit and after the last, B counts down to a decimal point and C to a comma.
fn five_digits(board: &mut Board) -> Computed {
    let (mut point, mut comma) = (board.cpu.reg.b, board.cpu.reg.c);
    let mut text = Vec::new();
    for digit in format!("{:05}\0", board.dos.ram.word(VALUE)).bytes() {
        (point, comma) = (point.wrapping_sub(1), comma.wrapping_sub(1));
        if point == 0 {
            text.push(b'.');
            comma = 0;
        } else if comma == 0 {
            text.push(b',');
            comma = 3;
        }
        text.push(digit);
    }
    let at = board.cpu.reg.get_hl();
    board.poke_bytes(at, &text);
    board.cpu.reg.set_hl(at.wrapping_add(text.len() as u16 - 1));
    (board.cpu.reg.b, board.cpu.reg.c) = (point, comma);
    board.cpu.answer(0);
    Ok(())
}

fn output(machine: &mut Machine, prefix: &str) -> Served {
    let number = machine.board.cpu.reg.get_hl();
    machine.board.poke_bytes(BUFFER, format!("{number:INTEGER_PLACES$}\0").as_bytes());
    format!("{prefix}{number}").bytes().try_for_each(|byte| hooked_output(machine, byte))?;
    machine.board.reply(0)
}
