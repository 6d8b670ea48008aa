//! Constants, which the Model 4's BASIC stores as a mark and a binary value.

use newdos_numbers::{Number, parse};

const OCTAL: u8 = 0x0B;
const HEXADECIMAL: u8 = 0x0C;
const LINE_ADDRESS: u8 = 0x0D;
const LINE_NUMBER: u8 = 0x0E;
const BYTE: u8 = 0x0F;
/// The digits are marks with no value after them.
const ZERO: u8 = 0x11;
const NINE: u8 = 0x1A;
const INTEGER: u8 = 0x1C;
const SINGLE: u8 = 0x1D;
const DOUBLE: u8 = 0x1F;

/// How many bytes follow `mark`, if it begins a constant.
pub(super) fn length(mark: u8) -> Option<usize> {
    match mark {
        ZERO..=NINE => Some(0),
        BYTE => Some(1),
        OCTAL | HEXADECIMAL | LINE_ADDRESS | LINE_NUMBER | INTEGER => Some(2),
        SINGLE => Some(4),
        DOUBLE => Some(8),
        _ => None,
    }
}

/// The constant that `stored` begins with, and how many bytes it takes.
pub(super) fn spell(stored: &[u8]) -> Option<(String, usize)> {
    let constant = stored.get(..=length(*stored.first()?)?)?;
    let text = match *constant {
        [digit] => (digit - ZERO).to_string(),
        [_, byte] => byte.to_string(),
        [OCTAL, low, high] => format!("&O{:o}", u16::from_le_bytes([low, high])),
        [HEXADECIMAL, low, high] => format!("&H{:X}", u16::from_le_bytes([low, high])),
        [_, low, high] => u16::from_le_bytes([low, high]).to_string(),
        _ => shortest_decimal(constant).unwrap_or_default(),
    };
    Some((text, constant.len()))
}

/// The fewest digits that are read back as the float `constant`. A host float only proposes them.
fn shortest_decimal(constant: &[u8]) -> Option<String> {
    let [mark, mantissa @ .., top, exponent] = constant else { return None };
    let fraction = mantissa.iter().copied().chain([top | 0x80]);
    let fraction = fraction.fold(0.0, |below, byte| (below + f64::from(byte)) / 256.0);
    let value = if *exponent == 0 { 0.0 } else { fraction * 2f64.powi(i32::from(*exponent) - 128) };
    let (letter, suffix) = if *mark == SINGLE { ("E", "!") } else { ("D", "#") };
    let mut proposals = (0..17).flat_map(|places| {
        let scientific = format!("{value:.places$E}");
        let rounded: f64 = scientific.parse().unwrap_or(value);
        let plain = rounded.to_string();
        let plain = plain.strip_prefix('0').filter(|_| rounded > 0.0).unwrap_or(&plain);
        let usual = rounded == 0.0 || (1e-7..1e16).contains(&rounded);
        let plain = usual.then(|| [plain.to_owned(), format!("{plain}{suffix}")]);
        plain.into_iter().flatten().chain([scientific.replace('E', letter)])
    });
    proposals.find(|text| read(text.as_bytes(), false).is_some_and(|(back, _)| back == constant))
}

/// The stored form of the constant that `text` begins with, and the text after it.
pub(super) fn read(text: &[u8], is_line_number: bool) -> Option<(Vec<u8>, &[u8])> {
    match text {
        [b'&', b'H' | b'h', digits @ ..] => read_word(HEXADECIMAL, digits, 16),
        [b'&', b'O' | b'o', digits @ ..] | [b'&', digits @ ..] => read_word(OCTAL, digits, 8),
        [b'0'..=b'9', ..] if is_line_number => read_word(LINE_NUMBER, text, 10),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => read_decimal(text),
        _ => None,
    }
}

fn read_word(mark: u8, text: &[u8], radix: u32) -> Option<(Vec<u8>, &[u8])> {
    let (digits, rest) = text.split_at(count(text, |byte| char::from(byte).is_digit(radix)));
    let [low, high] = u16::from_str_radix(str::from_utf8(digits).ok()?, radix).ok()?.to_le_bytes();
    Some((vec![mark, low, high], rest))
}

fn read_decimal(text: &[u8]) -> Option<(Vec<u8>, &[u8])> {
    let digits = count(text, |byte| byte.is_ascii_digit() || byte == b'.');
    let tail = match &text[digits..] {
        [b'!' | b'#' | b'%', ..] => 1,
        [b'E' | b'D' | b'e' | b'd', rest @ ..] => {
            let sign = usize::from(matches!(rest, [b'+' | b'-', ..]));
            let power = count(&rest[sign..], |byte| byte.is_ascii_digit());
            if power == 0 { 0 } else { 1 + sign + power }
        }
        _ => 0,
    };
    let (number, used) = parse(&text[..digits + tail].to_ascii_uppercase()).ok()?;
    let marked = |mark| [&[mark], &*number.to_bytes()].concat();
    let stored = match number {
        Number::Integer(digit @ 0..=9) => vec![ZERO + digit as u8],
        Number::Integer(byte @ 10..=255) => vec![BYTE, byte as u8],
        Number::Integer(_) => marked(INTEGER),
        Number::Single(_) => marked(SINGLE),
        Number::Double(_) => marked(DOUBLE),
    };
    Some((stored, text.get(used..).filter(|_| used > 0)?))
}

fn count(text: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    text.iter().take_while(|&&byte| wanted(byte)).count()
}
