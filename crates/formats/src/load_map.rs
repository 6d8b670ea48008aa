//! What a load module puts where, as text.

use crate::load_module::{NO_ENTRY, Record, viewed_records};
use crate::{Rendering, charset};

const NAME: u8 = 0x05;
const NOTICE: u8 = 0x1F;

/// One line for each run of consecutive addresses and for each other record, in the file's order.
pub(crate) fn render(file: &[u8]) -> Rendering {
    let mut lines = Vec::new();
    let mut flaw = None;
    let mut run = None;
    let has_entry = matches!(viewed_records(file).last(), Some(Ok(Record::Entry(_))));
    for record in viewed_records(file) {
        let previous = run.take();
        match record {
            Ok(Record::Data { address, bytes }) => {
                let (start, length) = match previous {
                    Some((start, length))
                        if usize::from(start) + length == usize::from(address) =>
                    {
                        lines.pop();
                        (start, length + bytes.len())
                    }
                    _ => (address, bytes.len()),
                };
                let (last, unit) = (
                    (usize::from(start) + length - 1) as u16,
                    if length == 1 { "byte" } else { "bytes" },
                );
                lines.push(format!("load    {start:04X}H-{last:04X}H  {length} {unit}\n"));
                run = Some((start, length));
            }
            Ok(Record::Entry(address)) => lines.push(format!("entry   {address:04X}H\n")),
            Ok(Record::Other { kind: NAME, bytes }) => {
                lines.push(format!("name    {}\n", shown(bytes)))
            }
            Ok(Record::Other { kind: NOTICE, bytes }) => {
                lines.push(format!("notice  {}\n", shown(bytes)))
            }
            Ok(Record::Other { kind: NO_ENTRY, .. }) if !has_entry => {
                lines.push("end     with no entry\n".to_owned())
            }
            Ok(Record::Other { kind, bytes }) => {
                lines.push(format!("skip    type {kind:02X}H, length {}\n", bytes.len()))
            }
            Err(error) => flaw = Some(error.to_string()),
        }
    }
    Rendering { text: lines.concat(), flaw }
}

fn shown(bytes: &[u8]) -> String {
    bytes.trim_ascii().iter().copied().map(charset::glyph).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::load_module::encode;

    #[test]
    fn consecutive_records_are_one_line() {
        let file =
            [b"\x05\x03HI\x1B\x01\x03\x00\x3C*", &encode(0x5200, &[0; 600], 0x5210)[..]].concat();
        let map = "name    HI␛\nload    3C00H-3C00H  1 byte\nload    5200H-5457H  600 bytes\nentry   5210H\n";
        assert_eq!(render(&file), Rendering { text: map.into(), flaw: None });
        assert!(render(&file[..400]).flaw.unwrap().contains("cut short"));
    }
}
