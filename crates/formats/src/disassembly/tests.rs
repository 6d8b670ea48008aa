use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::source;
use crate::load_module::encode;

/// The statements of `code` at 7000H, without their comments.
fn statements(code: &[u8]) -> Vec<String> {
    let text = source(&encode(0x7000, code, 0x7000)).text;
    let bare = text.lines().map(|line| line.split(';').next().unwrap());
    let words = bare.map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    words.filter(|line| !line.is_empty()).collect()
}

#[test]
fn jumps_are_followed_past_data_and_calls_are_named() {
    let code = b"\x18\x06HELLO\r\x21\x02\x70\xCD\x67\x44\xD6\xA0\x10\xF6\xCD\x2D\x40\xC9";
    let expected = [
        "EXIT EQU 402DH",
        "DISPLY EQU 4467H",
        "ORG 7000H",
        "L7000 JR L7008",
        "D7002 DEFM 'HELLO'",
        "DEFB 0DH",
        "L7008 LD HL,D7002",
        "CALL DISPLY",
        "SUB 0A0H",
        "DJNZ L7008",
        "CALL EXIT",
        "DEFB 0C9H",
        "END L7000",
    ];
    assert_eq!(statements(code), expected);
}

#[test]
fn an_address_inside_an_instruction_is_an_offset_from_its_label() {
    let lines = statements(b"\x3E\xAF\x32\x01\x70\x18\xFA");
    assert_eq!(lines[1..4], ["L7000 LD A,0AFH", "LD (L7000+1),A", "JR L7000+1"]);
}

#[test]
fn what_would_assemble_to_other_bytes_is_given_as_bytes() {
    for (code, line) in [
        (&b"\xED\x6B\x00\x80"[..], "DEFB 0EDH,6BH,00H,80H"),
        (b"\xED\x4C", "DEFB 0EDH,4CH"),
        (b"\xDD\x44", "DEFB 0DDH,44H"),
        (b"\xDD\x00", "DEFB 0DDH,00H"),
        (b"\xFD\xDD\xE9", "DEFB 0FDH"),
        (b"\xDD\xCB\x01\x00", "DEFB 0DDH,0CBH,01H,00H"),
        (b"\xCB\x30", "DEFB 0CBH,30H"),
        (b"\xFD\x36\xFE\xC0", "LD (IY-02H),0C0H"),
    ] {
        assert_eq!(statements(code)[1], format!("L7000 {line}"));
    }
}

#[test]
fn a_number_is_not_taken_for_a_routine() {
    assert_eq!(statements(b"\x01\x40\x00")[1], "L7000 LD BC,0040H");
}

#[test]
fn a_cut_module_gives_what_it_has_and_says_so() {
    let rendering = source(&encode(0x7000, &[0; 300], 0x7000)[..270]);
    assert_eq!(rendering.text.matches("NOP").count(), 254);
    assert!(rendering.flaw.unwrap().contains("cut short"));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(80), cases: 40, ..ProptestConfig::default() })]

    #[test]
    fn any_code_at_any_address_defines_each_label_that_it_uses(
        address in prop::sample::select(vec![0, 0x4400, 0x7000, 0xFFC0]),
        code in prop::collection::vec(any::<u8>(), 1..200),
    ) {
        let text = source(&encode(address, &code, address)).text;
        prop_assert!(text.chars().all(|c| c.is_ascii_graphic() || " \t\n".contains(c)));
        for line in text.lines().filter(|line| !line.contains("\tDEF")) {
            let words = line.split(';').next().unwrap().split(|c: char| !c.is_ascii_alphanumeric());
            for label in words.filter(|word| word.len() == 5 && word.starts_with(['L', 'D']) && u16::from_str_radix(&word[1..], 16).is_ok()) {
                prop_assert!(text.contains(&format!("\n{label}\t")), "{label}");
            }
        }
    }
}
