//! The Z80 programs that the tests run. Each loads and starts at 7000H.

use std::path::Path;

/// Draws four graphics cells. Under them it shows `L` while the left arrow is down and `-` while it
/// is up, and then a count of its presses. BREAK ends it. It reads only the matrix.
#[rustfmt::skip]
const KEYS: &[u8] = &[
    0xCD, 0xC9, 0x01, //       CALL 01C9H
    0x21, 0xBF, 0x95, //       LD   HL,95BFH
    0x22, 0x00, 0x3C, //       LD   (3C00H),HL
    0x21, 0x81, 0x8C, //       LD   HL,8C81H
    0x22, 0x02, 0x3C, //       LD   (3C02H),HL
    0x21, 0x41, 0x3C, //       LD   HL,3C41H
    0x36, b'0',       //       LD   (HL),'0'
    0x3A, 0x40, 0x38, // LOOP  LD   A,(3840H)
    0xCB, 0x57,       //       BIT  2,A
    0xC2, 0x2D, 0x40, //       JP   NZ,402DH
    0xE6, 0x20,       //       AND  20H
    0x3E, b'-',       //       LD   A,'-'
    0x28, 0x02,       //       JR   Z,SHOW
    0x3E, b'L',       //       LD   A,'L'
    0x32, 0x40, 0x3C, // SHOW  LD   (3C40H),A
    0xB9,             //       CP   C
    0x4F,             //       LD   C,A
    0x28, 0xE9,       //       JR   Z,LOOP
    0xFE, b'L',       //       CP   'L'
    0x20, 0xE5,       //       JR   NZ,LOOP
    0x34,             //       INC  (HL)
    0x18, 0xE2,       //       JR   LOOP
];

/// Shows a star, then loops for ever with interrupts off.
#[rustfmt::skip]
const SPIN: &[u8] = &[
    0xCD, 0xC9, 0x01, //       CALL 01C9H
    0x3E, b'*',       //       LD   A,'*'
    0x32, 0x00, 0x3C, //       LD   (3C00H),A
    0xF3,             //       DI
    0x18, 0xFE,       // LOOP  JR   LOOP
];

/// Clears the screen and writes in 32 columns.
#[rustfmt::skip]
const WIDE: &[u8] = &[
    0x21, 0x06, 0x70, //       LD   HL,TEXT
    0xC3, 0x67, 0x44, //       JP   4467H
    0x1C, 0x1F, 0x17, b'W', b'I', b'D', b'E', 0x0D,
];

pub(crate) fn write_to(folder: &Path) {
    for (name, code) in [("KEYS.CMD", KEYS), ("SPIN.CMD", SPIN), ("WIDE.CMD", WIDE)] {
        let module = [&[1, code.len() as u8 + 2, 0x00, 0x70], code, &[2, 2, 0x00, 0x70]].concat();
        std::fs::write(folder.join(name), module).unwrap();
    }
}
