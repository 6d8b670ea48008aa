//! SETCOM: the Model III's serial settings, kept where the ROM keeps them.

use newdos_fs::DosError;

use crate::syntax::Args;
use crate::{Computer, Flow};

/// Three bytes: the baud rate's index in both halves, the UART's control byte, and nonzero to wait.
const SETTINGS: u16 = 0x41F8;

const BAUD_RATES: [u16; 16] =
    [50, 75, 110, 134, 150, 300, 600, 1200, 1800, 2000, 2400, 3600, 4800, 7200, 9600, 19200];

/// Bits of the control byte, which is 0 while the port is off.
const EVEN_PARITY: u8 = 0x80;
const WORD_LENGTH: u8 = 0x60;
const TWO_STOP_BITS: u8 = 0x10;
const NO_PARITY: u8 = 0x08;
const SIGNALS: u8 = 0x07;
const TRANSMIT: u8 = 0x04;

/// The `WORD_LENGTH` bits for words of 5, 6, 7 and 8 bits.
const WORDS: [u8; 4] = [0x00, 0x40, 0x20, 0x60];

pub(in crate::library) fn run(computer: &mut dyn Computer, args: &mut Args) -> Flow {
    let ram = &mut computer.dos().ram;
    if !args.at_end() {
        ram.write(SETTINGS, &edit(args, ram.read(SETTINGS))?);
    }
    let text = describe(ram.read(SETTINGS));
    computer.show(text)
}

fn edit(args: &mut Args, [mut baud, mut control, mut wait]: [u8; 3]) -> Result<[u8; 3], DosError> {
    let choice = |args: &mut Args, values: &[u16]| {
        let value = args.number()?;
        values.iter().position(|&known| known == value).ok_or(DosError::BAD_PARAMETER)
    };
    loop {
        match () {
            () if args.eat("OFF") => return args.end().map(|()| [0, 0, 0xFF]),
            () if args.eat("WORD=") => {
                control = control & !WORD_LENGTH | WORDS[choice(args, &[5, 6, 7, 8])?]
            }
            () if args.eat("BAUD=") => baud = choice(args, &BAUD_RATES)? as u8 * 0x11,
            () if args.eat("STOP=") => {
                control = control & !TWO_STOP_BITS | [0, TWO_STOP_BITS][choice(args, &[1, 2])?]
            }
            () if args.eat("PARITY=") => {
                let parity =
                    [0, EVEN_PARITY, control & EVEN_PARITY | NO_PARITY][choice(args, &[1, 2, 3])?];
                control = control & !(EVEN_PARITY | NO_PARITY) | parity;
            }
            () if args.eat("WAIT") => wait = 0xFF,
            () if args.eat("NOWAIT") => wait = 0,
            () => return Err(DosError::BAD_SYNTAX),
        }
        if !args.separator()? {
            return Ok([baud, control & !SIGNALS | TRANSMIT, wait]);
        }
    }
}

fn describe([baud, control, wait]: [u8; 3]) -> String {
    if control == 0 {
        return "OFF".to_owned();
    }
    let word = 5 + WORDS.iter().position(|&bits| bits == control & WORD_LENGTH).unwrap_or(0);
    let stop = 1 + u8::from(control & TWO_STOP_BITS != 0);
    let parity =
        if control & NO_PARITY != 0 { 3 } else { 1 + u8::from(control & EVEN_PARITY != 0) };
    let (baud, wait) =
        (BAUD_RATES[usize::from(baud & 0x0F)], if wait == 0 { "NOWAIT" } else { "WAIT" });
    format!("WORD={word},BAUD={baud},STOP={stop},PARITY={parity},{wait}")
}
