//! Numbers as they are given on the command line.

/// Reads `7000H`, `0x7000` or a decimal number.
pub(crate) fn parse_number(text: &str) -> Option<u16> {
    let text = text.trim().to_ascii_uppercase();
    text.strip_suffix('H')
        .or(text.strip_prefix("0X"))
        .map_or(text.parse(), |hex| u16::from_str_radix(hex, 16))
        .ok()
}

/// Reads an address in the Z80's memory.
pub(crate) fn parse_address(text: &str) -> Result<u16, &'static str> {
    parse_number(text).ok_or("an address is 7000H, 0x7000 or decimal, up to FFFFH")
}
