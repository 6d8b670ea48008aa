//! Standard input as a stream of TRS-80 keys.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// How long one wait for input lasts, before the caller gets the chance to do something else.
const PATIENCE: Duration = Duration::from_millis(30);

/// What a wait for a key gave.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Typed {
    Key(u8),
    /// A character that no key types.
    Foreign(char),
    NothingYet,
    End,
}

/// Standard input, read on a thread of its own so that Ctrl-C can end a wait for it. Nothing is
/// read until the first key is wanted.
#[derive(Default)]
pub(super) struct Keys {
    chunks: Option<Receiver<io::Result<Vec<u8>>>>,
    decoder: Decoder,
}

impl Keys {
    pub(super) fn next(&mut self) -> io::Result<Typed> {
        loop {
            if let Some(typed) = self.decoder.next() {
                return Ok(typed);
            }
            match self.chunks.get_or_insert_with(read_in_background).recv_timeout(PATIENCE) {
                Ok(chunk) => self.decoder.bytes.extend(chunk?),
                Err(RecvTimeoutError::Timeout) => return Ok(Typed::NothingYet),
                Err(RecvTimeoutError::Disconnected) => return Ok(Typed::End),
            }
        }
    }
}

fn read_in_background() -> Receiver<io::Result<Vec<u8>>> {
    let (sender, receiver) = mpsc::sync_channel(1);
    thread::spawn(move || {
        let mut buffer = [0; 4096];
        loop {
            let chunk = match io::stdin().read(&mut buffer) {
                Ok(0) => return,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                read => read.map(|count| buffer[..count].to_vec()),
            };
            if sender.send(chunk).is_err() {
                return;
            }
        }
    });
    receiver
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16 { big_endian: bool },
}

/// Turns text into keys as it arrives, whatever its encoding and its line ends.
#[derive(Default)]
struct Decoder {
    bytes: VecDeque<u8>,
    encoding: Option<Encoding>,
    after_return: bool,
}

impl Decoder {
    /// The next key, or `None` until more bytes have come.
    fn next(&mut self) -> Option<Typed> {
        loop {
            let character = self.character()?;
            let after_return = std::mem::replace(&mut self.after_return, character == '\r');
            return Some(match character {
                '\n' if after_return => continue,
                '\0' | '\u{FEFF}' => continue,
                '\n' => Typed::Key(0x0D),
                '\x7F' => Typed::Key(0x08),
                _ if character.is_ascii() => Typed::Key(character as u8),
                _ => Typed::Foreign(character),
            });
        }
    }

    fn character(&mut self) -> Option<char> {
        let first = *self.bytes.front()?;
        let encoding = *self.encoding.get_or_insert(match first {
            // Neither byte occurs in UTF-8; each begins a byte order mark.
            0xFE | 0xFF => Encoding::Utf16 { big_endian: first == 0xFE },
            _ => Encoding::Utf8,
        });
        let bytes = self.bytes.make_contiguous();
        let (length, character) = match encoding {
            Encoding::Utf16 { big_endian } => {
                let unit = u16::from_le_bytes(*bytes.first_chunk()?);
                (2, char::from_u32(if big_endian { unit.swap_bytes() } else { unit }.into()))
            }
            Encoding::Utf8 => {
                let length = (first.leading_ones() as usize).clamp(1, 4).min(bytes.len());
                match str::from_utf8(&bytes[..length]) {
                    Ok(text) => (length, text.chars().next()),
                    Err(error) => (error.error_len()?, None),
                }
            }
        };
        self.bytes.drain(..length);
        Some(character.unwrap_or(char::REPLACEMENT_CHARACTER))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Decodes `bytes` as they would arrive one at a time.
    fn decode(bytes: &[u8]) -> Vec<Typed> {
        let mut decoder = Decoder::default();
        let typed = bytes.iter().flat_map(|&byte| {
            decoder.bytes.push_back(byte);
            std::iter::from_fn(|| decoder.next()).collect::<Vec<_>>()
        });
        typed.collect()
    }

    #[test]
    fn every_encoding_and_line_end_types_the_same_keys() {
        let texts: [&[u8]; 6] = [
            b"A\n\nb",
            b"A\r\n\r\nb",
            b"A\r\rb",
            b"\xEF\xBB\xBFA\r\n\nb",
            b"\xFF\xFEA\0\r\0\n\0\n\0b\0",
            b"\xFE\xFF\0A\0\n\0\n\0b",
        ];
        for text in texts {
            assert_eq!(decode(text), b"A\r\rb".map(Typed::Key), "{text:?}");
        }
    }

    #[test]
    fn a_foreign_character_costs_only_itself() {
        assert_eq!(decode("éA".as_bytes()), [Typed::Foreign('é'), Typed::Key(b'A')]);
        assert_eq!(decode(b"\xE9A"), [Typed::Foreign('\u{FFFD}'), Typed::Key(b'A')]);
    }
}
