//! DEBUG's command line.

use super::pair::Pair;

/// One command. Numbers are hexadecimal, but for a sector's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Command {
    /// `X`.
    ShowRegisters,
    /// `S`.
    ShowPage,
    /// `[n]Daddr`.
    Display { window: usize, address: u16 },
    /// `[n];` and `[n]-`.
    Scroll { window: usize, forward: bool },
    /// `Maddr`.
    Modify(u16),
    /// `Faddr,b...`.
    Find { from: u16, bytes: Vec<u8> },
    /// `F`.
    FindNext,
    /// `Rpair,value`.
    Set(Pair, u16),
    /// `G[addr][,bp1[,bp2]]`.
    Go { from: Option<u16>, breakpoints: Vec<u16> },
    /// `I`, and `C` which does not enter a call.
    Step { over_calls: bool },
    /// `Ld,sector`.
    Load { drive: u8, sector: u16 },
    /// `WRd,sector`.
    Write { drive: u8, sector: u16 },
    /// `Q`.
    Quit,
}

impl Command {
    /// The command on `line`, which may be in either case.
    pub(super) fn parse(line: &[u8]) -> Option<Self> {
        let line = line.to_ascii_uppercase();
        let (window, line) = match line.as_slice() {
            [digit @ (b'2' | b'3'), rest @ ..] => (usize::from(digit - b'1'), rest),
            line => (0, line),
        };
        let (&letter, operands) = line.split_first()?;
        let fields: Vec<_> = operands.split(|&byte| byte == b',').collect();
        Some(match (letter, fields.as_slice()) {
            (b'X', [[]]) => Self::ShowRegisters,
            (b'S', [[]]) => Self::ShowPage,
            (b';' | b'-', [[]]) => Self::Scroll { window, forward: letter == b';' },
            (b'I' | b'C', [[]]) => Self::Step { over_calls: letter == b'C' },
            (b'Q', [[]]) => Self::Quit,
            (b'F', [[]]) => Self::FindNext,
            (b'D', [address]) => Self::Display { window, address: hex(address)? },
            (b'M', [address]) => Self::Modify(hex(address)?),
            (b'R', [name, value]) => Self::Set(Pair::named(name)?, hex(value)?),
            (b'F', [from, bytes @ ..]) if !bytes.is_empty() => {
                let low_byte = |field: &&[u8]| hex(field).map(|word| word as u8);
                let bytes = bytes.iter().map(low_byte).collect::<Option<_>>()?;
                Self::Find { from: hex(from)?, bytes }
            }
            (b'G', [from, breakpoints @ ..]) if breakpoints.len() <= 2 => Self::Go {
                from: if from.is_empty() { None } else { Some(hex(from)?) },
                breakpoints: breakpoints.iter().map(|field| hex(field)).collect::<Option<_>>()?,
            },
            (b'L', [drive, sector]) => {
                Self::Load { drive: hex(drive)?.try_into().ok()?, sector: number(sector, 10)? }
            }
            (b'W', [[b'R', drive @ ..], sector]) => {
                Self::Write { drive: hex(drive)?.try_into().ok()?, sector: number(sector, 10)? }
            }
            _ => return None,
        })
    }
}

fn hex(digits: &[u8]) -> Option<u16> {
    number(digits, 16)
}

fn number(digits: &[u8], radix: u32) -> Option<u16> {
    let digits = str::from_utf8(digits).ok().filter(|digits| !digits.starts_with('+'))?;
    u16::from_str_radix(digits, radix).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_parse() {
        let parse = |line: &str| Command::parse(line.as_bytes()).unwrap();
        assert_eq!(parse("3d00fe00"), Command::Display { window: 2, address: 0xFE00 });
        assert_eq!(parse("2-"), Command::Scroll { window: 1, forward: false });
        assert_eq!(parse("G,5300"), Command::Go { from: None, breakpoints: vec![0x5300] });
        assert_eq!(parse("F10,1,2FF"), Command::Find { from: 0x10, bytes: vec![1, 0xFF] });
        assert_eq!(parse("WR1,170"), Command::Write { drive: 1, sector: 170 });
    }

    #[test]
    fn anything_else_is_refused() {
        let lines = "|D|D10000|D+1|D 1|1D0|XX|F10|F10,|G1,2,3,4|G1,|RA,1|RHL|L100,1|L0,1A|W0,1|Z";
        for line in lines.split('|') {
            assert_eq!(Command::parse(line.as_bytes()), None, "{line}");
        }
    }
}
