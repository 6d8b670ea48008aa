//! The ROM's data, which programs read and copy.

use newdos_formats::basic::token::keyword;
use newdos_fs::Model;

use super::{clock, display, keyboard, printer};
use crate::hardware::MODEL_MARK;

const JP: u8 = 0xC3;
const RET: u8 = 0xC9;
const EI: u8 = 0xFB;
const RST_0: u8 = 0xC7;

/// The routines of the statements whose tokens are 80H to BBH.
#[rustfmt::skip]
pub(crate) const STATEMENTS: [u16; 60] = [
    0x1DAE, 0x1CA1, 0x0138, 0x0135, 0x01C9, 0x4173, 0x01D3, 0x22B6, 0x1F05, 0x219A, 0x2608, 0x21EF,
    0x1F21, 0x1EC2, 0x1EA3, 0x2039, 0x1D91, 0x1EB1, 0x1EDE, 0x1F07, 0x1DA9, 0x1F07, 0x1DF7, 0x1DF8,
    0x1E00, 0x1E03, 0x1E06, 0x1E09, 0x41A3, 0x2E60, 0x1FF4, 0x1FAF, 0x2AFB, 0x1F6C, 0x4179, 0x417C,
    0x417F, 0x4182, 0x4185, 0x4188, 0x418B, 0x418E, 0x4191, 0x4197, 0x419A, 0x41A0, 0x02B2, 0x2067,
    0x415B, 0x2CB1, 0x206F, 0x1DE4, 0x2B2E, 0x2B29, 0x2BC6, 0x2008, 0x1E7A, 0x2C1F, 0x2BF5, 0x1B49,
];
/// The routines of the functions whose tokens are D7H to FAH.
#[rustfmt::skip]
const FUNCTIONS: [u16; 36] = [
    0x098A, 0x0B37, 0x0977, 0x27D4, 0x2AEF, 0x27F5, 0x13E7, 0x14C9, 0x0809, 0x1439, 0x1541, 0x1547,
    0x15A8, 0x15BD, 0x2CAA, 0x4152, 0x4158, 0x415E, 0x4161, 0x4164, 0x4167, 0x416A, 0x416D, 0x4170,
    0x0A7F, 0x0AB1, 0x0ADB, 0x0B26, 0x2A03, 0x2836, 0x2AC5, 0x2A0F, 0x2A1F, 0x2A61, 0x2A91, 0x2A9A,
];
/// The conversions by type, and then + - * / and comparison for doubles, singles and integers.
#[rustfmt::skip]
const OPERATORS: [u16; 20] = [
    0x0ADB, 0x0000, 0x0A7F, 0x0AF4, 0x0AB1, 0x0C77, 0x0C70, 0x0DA1, 0x0DE5, 0x0A78,
    0x0716, 0x0713, 0x0847, 0x08A2, 0x0A0C, 0x0BD2, 0x0BC7, 0x0BF2, 0x2490, 0x0A39,
];
/// How tightly + - * / [ AND and OR bind.
const PRECEDENCES: [u8; 7] = [0x79, 0x79, 0x7C, 0x7C, 0x7F, 0x50, 0x46];

/// The codes of the keys in the matrix's control row, plain and shifted.
pub(super) const CONTROL_ROW_CODES: [[u8; 8]; 2] =
    [*b"\r\x1F\x01[\n\x08\t ", *b"\r\x1F\x01\x1B\x1A\x18\x19 "];

/// The Model III's routine for an interrupt that needs no service.
const UNUSED_INTERRUPT: u16 = 0x35FA;

/// Some bytes, and the address that they start at.
pub(super) type Block = (u16, Vec<u8>);

fn jump(target: u16) -> Vec<u8> {
    [&[JP], &target.to_le_bytes()[..]].concat()
}

fn words(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

fn control_block(kind: u8, driver: u16, rest: &[u8; 5]) -> Vec<u8> {
    [&[kind], &driver.to_le_bytes()[..], rest].concat()
}

/// The first contents of the keyboard's, the display's and the printer's control blocks.
pub(super) fn control_blocks(model: Model) -> Vec<u8> {
    match model {
        Model::One => [
            control_block(0x01, keyboard::DRIVER[0], b"\0\0\0KI"),
            control_block(0x07, display::DRIVER[0], b"\0\x3C\0DO"),
            control_block(0x06, printer::DRIVER[0], b"\x43\0\0PR"),
        ],
        Model::Three => [
            control_block(0x01, keyboard::DRIVER[1], &[0, 1, 7, 0, 0]),
            control_block(0x07, display::DRIVER[1], &[0x00, 0x3C, 0, 0xB0, 0]),
            control_block(0x06, printer::DRIVER[1], &[0x43, 1, 0, 0xFF, b'R']),
        ],
    }
    .concat()
}

/// The Model III's control blocks for the serial port: 300 baud, 8 bits, no parity, waiting.
pub(super) fn serial_blocks() -> Vec<u8> {
    [
        control_block(0x01, 0x301E, b"\0\0\0RI"),
        control_block(0x02, 0x3021, b"\0\0\0RO"),
        control_block(0x02, 0x301B, b"\x55\x6C\xFFRN"),
    ]
    .concat()
}

/// The first contents of RAM from 4000H: the restarts' vectors, the control blocks, the DOS's exits
/// and, on the Model III, the interrupts' vectors.
pub(super) fn first_vectors(model: Model) -> Vec<u8> {
    let restarts = [0x1C96, 0x1D78, 0x1C90, 0x25D9].map(jump).concat();
    let (interrupt, rest) = match model {
        Model::One => (vec![EI, RET, 0], vec![0x3E, 0, RET]),
        Model::Three => {
            let interrupts = [UNUSED_INTERRUPT, UNUSED_INTERRUPT, UNUSED_INTERRUPT, clock::TICK];
            let vectors = interrupts.map(jump).concat();
            (jump(0x3018), [&[0xAF, RET, 0][..], &[0xAA; 7], &vectors, &[RST_0, 0, 0]].concat())
        }
    };
    let exits = [jump(0x5000), vec![RST_0, 0, 0]].concat();
    [restarts, [RET, 0, 0].repeat(2), interrupt, control_blocks(model), exits, rest].concat()
}

/// The first contents of the Model III's RAM from 41E5H.
pub(super) fn model_three_variables() -> Vec<u8> {
    let repeating_keys = vec![0, 0, 0xFF, 0xFF, 0, 0];
    let vectors = [0x022E, UNUSED_INTERRUPT, UNUSED_INTERRUPT].map(jump).concat();
    let cassette_drivers = words(&[0x3241, 0x3203]);
    // The copy of port ECH, the cassette's speed and counts, the lines kept from scrolling, the
    // heartbeat, the clock, and the route's control block.
    let modes = vec![0x28, 0x03, 0x3C, 0x04, 0, 0, 30, 0, 0, 0, 0, 0, 0];
    let route = control_block(0x02, 0x3739, &[0, 0, 0, 0, 0xFF]);
    [serial_blocks(), repeating_keys, vectors, cassette_drivers, modes, route].concat()
}

/// The first contents of BASIC's work area from 4080H. It starts with 14 bytes that the original
/// divides with, and that nothing here calls.
pub(crate) fn work_area(model: Model) -> Vec<u8> {
    let page = if model == Model::One { 0 } else { 0x100 };
    let (usr, multiplier) = (words(&[0x1E4A]), vec![0x40, 0xE6, 0x4D]);
    let ports = vec![0xDB, 0, RET, 0xD3, 0, RET];
    let columns = vec![0, 0, 0, 0, 64, 48, 0];
    let stack_line_and_program = words(&[0x434C + page, 0xFFFE, 0x42E9 + page]);
    [vec![RET; 14], usr, multiplier, ports, columns, stack_line_and_program, vec![b' ']].concat()
}

/// Each keyword with bit 7 set in its first letter, in the order of the tokens.
fn keywords() -> Vec<u8> {
    let marked =
        |word: &'static str| word.bytes().zip(0..).map(|(byte, at)| byte | u8::from(at == 0) << 7);
    (0x80..=0xFB).filter_map(keyword).flat_map(marked).chain([0x80]).collect()
}

/// The Model III's codes for the keys, row by row: plain and shifted, then both with capitals only.
fn key_codes() -> Vec<Block> {
    let letters = |first: u8, a: u8| [first].into_iter().chain(a..a + 26).collect::<Vec<u8>>();
    let plain = [&b"0123456789:;,-./"[..], &CONTROL_ROW_CODES[0]].concat();
    let shifted = [&b"\0!\"#$%&'()*+<=>?"[..], &CONTROL_ROW_CODES[1]].concat();
    [(b'@', b'a', &plain), (b'`', b'A', &shifted), (b'@', b'A', &plain), (b'`', b'A', &shifted)]
        .into_iter()
        .zip((0x3045..).step_by(0x40))
        .flat_map(|((first, a, rest), at)| [(at, letters(first, a)), (at + 0x20, rest.clone())])
        .collect()
}

/// Every byte of the ROM that is provided, but for the restarts.
pub(super) fn all(model: Model) -> Vec<Block> {
    let mut blocks = vec![
        (0x0005, jump(0x4000)),
        (0x0040, jump(0x05D9)),
        (0x0043, vec![RET]),
        (0x0072, jump(0x06CC)),
        // The addresses of the control blocks, where the routines that use them load them.
        (0x002B, vec![0x11, 0x15, 0x40]),
        (0x0033, vec![0x11, 0x1D, 0x40]),
        (0x003B, vec![0x11, 0x25, 0x40]),
        // The Model III has code here, but the Model I's tapes copy the table on both.
        (0x06D2, first_vectors(model)[..0x36].to_vec()),
        // 1, 10, one half, the powers of ten, and half of pi with one quarter.
        (0x07F8, vec![0, 0, 0, 0x81]),
        (0x0DD4, vec![0, 0, 0, 0, 0, 0, 0x20, 0x84]),
        (0x137C, vec![0, 0, 0, 0, 0, 0, 0, 0x80]),
        (0x13D8, words(&[10000, 1000, 100, 10, 1])),
        (0x158B, vec![0xDB, 0x0F, 0x49, 0x81, 0, 0, 0, 0x7F]),
        (0x1608, words(&FUNCTIONS)),
        (0x1650, keywords()),
        (0x1822, words(&STATEMENTS)),
        (0x189A, [&PRECEDENCES[..], &words(&OPERATORS)].concat()),
        (0x18C9, b"NFSNRGODFCOVOMULBSDD/0IDTMOSLSSTCNNRRWUEMOFDL3".to_vec()),
        (0x18F7, work_area(model)),
        (0x191D, b" Error\0 in \0READY\r\0Break\0".to_vec()),
        (0x0105, if model == Model::One { b"MEMORY SIZE\0" } else { b"Memory Size\0" }.to_vec()),
        (0x2286, b"?Extra ignored\r\0".to_vec()),
        (0x2178, b"?REDO\r\0".to_vec()),
    ];
    let start = |target| [vec![0xF3, 0xAF], jump(target)].concat();
    match model {
        Model::One => blocks.extend([
            (0x0000, start(0x0674)),
            (0x000D, jump(0x069F)),
            (0x0046, jump(0x03C2)),
            (0x0050, (0..16).map(|at| CONTROL_ROW_CODES[at % 2][at / 2]).collect()),
            (MODEL_MARK as u16, vec![b' ']),
        ]),
        Model::Three => {
            blocks.extend(key_codes());
            blocks.extend([
                (0x0000, start(0x3015)),
                (0x000D, jump(0x3012)),
                (0x0046, jump(0x0674)),
                (0x0054, vec![0xBE, 0x11]),
                (MODEL_MARK as u16, vec![b'I']),
                // The lengths of a minute, an hour, a day and the months.
                (0x0266, vec![60, 60, 24, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]),
                (0x3024, jump(keyboard::MODEL_THREE_SCAN)),
                (0x36AA, first_vectors(model)),
                (0x36F9, model_three_variables()),
            ]);
        }
    }
    blocks
}
