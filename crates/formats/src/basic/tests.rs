use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::TextFault;

/// Lines as given to the original BASIC, and the text that it stored for each.
const STORED: &[(&str, &[u8])] = &[
    ("10 ?\"A\":? A?B", b"\xB2\"A\":\xB2 A\xB2B"),
    ("10 IF A THEN 10 ELSE 20:ELSE 30", b"\x8F A \xCA 10 :\x95 20::\x95 30"),
    ("10 A=1 'PRINT IF:PRINT", b"A\xD51 :\x93\xFBPRINT IF:PRINT"),
    ("10 A=1:'X", b"A\xD51::\x93\xFBX"),
    ("10 GO TO 10:GO SUB 30:G O T O 5:GO T10", b"\x8D 10:GO SUB 30:\x8D 5:GO T10"),
    ("10 DATA PRINT,\"A:B\",?,'X:PRINT", b"\x88 PRINT,\"A:B\",?,'X:\xB2"),
    ("10 data a\"b:c\"d:e", b"\x88 a\"b:c\"d:E"),
    ("10 REM PRINT:PRINT \"", b"\x93 PRINT:PRINT \""),
    ("10 PRINT \"ABC:PRINT", b"\xB2 \"ABC:PRINT"),
    ("10   PRINT  1  ", b"  \xB2  1  "),
    ("  1 0PRINT 1.5D+3<>2;A[2", b"\xB2 1.5D\xCD3\xD6\xD42;A\xD12"),
    ("10\tprint\t1", b"\xB2\t1"),
    ("10 FORT=ATOB:PRINTTAB(3)TAB (4):REMARK", b"\x81T\xD5A\xBDB:\xB2\xBC3)TAB (4):\x93ARK"),
    ("10 DEFUSR0=1:A=&HDEF:PR INT", b"\xB0\xC10\xD51:A\xD5&H\xB0:PR \xD8"),
    ("10 print a$;\"abc\":go to 10:rem abc", b"\xB2 A$;\"abc\":\x8D 10:\x93 abc"),
    ("10 if a then x else'c", b"\x8F A \xCA X :\x95:\x93\xFBc"),
    ("10 a=1\n:b=2\r", b"A\xD51\n:B\xD52"),
    ("10", b""),
];

#[test]
fn lines_are_stored_as_the_original_stores_them() {
    for (source, stored) in STORED {
        assert_eq!(
            tokenise(source).unwrap()[3..],
            [b"\x0A\0", *stored, b"\0\0\0"].concat(),
            "{source}"
        );
    }
}

#[test]
fn a_listing_tokenises_to_the_same_program() {
    for (source, _) in STORED {
        let program = tokenise(source).unwrap();
        assert_eq!(tokenise(&list(&program).text).unwrap(), program, "{source}");
    }
}

#[test]
fn hidden_colons_stay_out_of_the_listing() {
    let source = "10 IF A THEN 20 ELSE 30:ELSE 40 'WHY\n20 DATA 1:ELSE 5\n";
    assert_eq!(list(&tokenise(source).unwrap()).text, source);
}

#[test]
fn every_byte_of_a_packed_string_survives() {
    let packed: Vec<u8> = (1..=255).filter(|&byte| byte != b'"').collect();
    let program = [b"\xFF\x4A\x6B\x0A\0\"", &packed[..], b"\0\0\0"].concat();
    assert_eq!(tokenise(&list(&program).text).unwrap(), program);
}

#[test]
fn lines_are_sorted_and_linked() {
    let program = tokenise("20 A=2^3\n\n10 CLS\n").unwrap();
    assert_eq!(program, b"\xFF\x4C\x6A\x0A\0\x84\0\x56\x6A\x14\0A\xD52\xD13\0\0\0");
    assert_eq!(length(&program), Some(program.len()));
}

#[test]
fn faults_name_their_line() {
    for (line, fault) in [
        ("PRINT", TextFault::NoLineNumber),
        ("65530 END", TextFault::LineNumberTooLarge),
        ("99999999999 END", TextFault::LineNumberTooLarge),
        ("20 PRINT “HI”", TextFault::NoSuchCharacter('“')),
        ("20 PRINT █", TextFault::Misplaced('█')),
        ("20 PRINT \"␀\"", TextFault::Misplaced('␀')),
        (&format!("20 REM {}", "X".repeat(50_000)), TextFault::TooLarge),
    ] {
        assert_eq!(tokenise(&format!("10 CLS\n{line}\n")), Err(fault.on_line(2)));
    }
}

#[test]
fn an_empty_listing_is_no_program() {
    assert_eq!(tokenise(" \n"), Err(TextFault::Empty.on_line(1)));
}

#[test]
fn a_cut_program_lists_its_whole_lines_and_says_so() {
    let program = tokenise("10 CLS\n20 END\n30 PRINT 1\n").unwrap();
    let cut = &program[..program.len() - 4];
    assert!(is_program(cut));
    assert_eq!(list(cut).text, "10 CLS\n20 END\n");
    assert!(list(cut).flaw.unwrap().contains("byte 13"));
}

#[test]
fn a_typed_line_is_stored_as_a_listed_one() {
    for (source, stored) in STORED {
        let (number, text) = split_line_number(source.trim_end_matches('\r').as_bytes()).unwrap();
        assert_eq!((number, tokenise_line(text)), (10, stored.to_vec()), "{source}");
    }
}

#[test]
fn each_model_lists_a_packed_line_as_its_original_does() {
    let stored = b"\xB2\"\x80\x95C\xFBE\":\x95 1:\x93\xFB\x81";
    assert_eq!(list_line(stored, Spelling::Everywhere), b"PRINT\"ENE'E\"ELSE 1'FOR");
    assert_eq!(list_line(stored, Spelling::InCode), b"PRINT\"\x80\x95C\xFBE\"ELSE 1'\x81");
    assert_eq!(list_line(&[token::PRINT; 60], Spelling::InCode).len(), 255);
}

/// The file of these lines, saved from `address`.
fn saved(mut address: u16, lines: &[(u16, Vec<u8>)]) -> Vec<u8> {
    let mut file = vec![0xFF];
    for (number, text) in lines {
        address += text.len() as u16 + 5;
        file.extend([&address.to_le_bytes(), &number.to_le_bytes(), &text[..], &[0]].concat());
    }
    [file, vec![0, 0]].concat()
}

#[test]
fn only_what_would_change_is_marked() {
    for (stored, listed) in [
        (&b"\x84:\xB0h \xB0cd"[..], "CLS:DEF«h» DEF«cd»"),
        (b"\x8FLE\xCA\xB2@364", "IFL«»ETHENPRINT@364"),
        (b"\x8FA<10\x8D10", "IFA«<»10GOTO10"),
        (b"\xAE\xFF-\"p\"", "SYSTEM\u{E0FF}«-»\"p\""),
        (b"\xDBUT^?", "INP«»UT«^?»"),
        (b" 5\x95", "«» 5«▌»"),
    ] {
        let program = saved(0x6A46, &[(10, stored.to_vec())]);
        assert_eq!(list(&program).text, format!("10 {listed}\n"));
        assert_eq!(tokenise(&format!("10 {listed}")).unwrap(), program);
    }
}

#[test]
fn lines_out_of_order_keep_their_places() {
    let program = saved(0x6A46, &[20, 5, 65535, 30].map(|number| (number, vec![token::END])));
    assert_eq!(list(&program).text, "20 END\n«5» END\n«65535» END\n30 END\n");
    assert_eq!(tokenise(&list(&program).text).unwrap(), program);
}

#[test]
fn doubtful_lines_are_named() {
    let source =
        format!("20 A\n20 B\n10 C\n«5» D\n30 REM{}\n40 REM{}", "X".repeat(253), "X".repeat(252));
    let warnings = tokenise_with_warnings(&source).unwrap().warnings;
    let found: Vec<_> = warnings.iter().map(|it| (it.line, it.number, it.doubt)).collect();
    let expected = [
        (2, 20, Doubt::Repeated),
        (3, 10, Doubt::Falling(20)),
        (4, 5, Doubt::LeftOutOfOrder(10)),
        (5, 30, Doubt::TooLong(256)),
    ];
    assert_eq!(found, expected);
    assert!(warnings[0].to_string().starts_with("line 2: BASIC line 20 is repeated"));
}

#[test]
fn model_4_programs_have_their_own_tokens() {
    let lines: [(&[u8], &str); 5] = [
        (b"\x82 X\xF1\x11 \xCF \x1A:\x87 A(X):\x83", "FOR X=0 TO 9:READ A(X):NEXT"),
        (
            b"\x8B TOTAL2\xF2\x1C\x00\x01 \xD0 \x0E\x0A\x00 :\xA2 \x8E",
            "IF TOTAL2<256 THEN 10 ELSE RETURN",
        ),
        (b"\x98 \x0C\x94\x0B,\xFF\x85(\x0F\x50\xF5\x1D\x00\x00\x40\x80)", "POKE &HB94,INT(80*.75)"),
        (b"\xB4\xF3 A\xF0\x1D\x00\xFF\x7F\x90:\xB5:\x8F\xDCwhy", "WHILE A>65535:WEND'why"),
        (b"A#\xF1\x1F\0\0\0\0\0\0\x20\x82:\x84 1,a", "A#=2.5#:DATA 1,a"),
    ];
    let program = saved(0x8049, &lines.map(|(stored, _)| (10, stored.to_vec())));
    let listed: String = lines.iter().map(|(_, text)| format!("10 {text}\n")).collect();
    assert!(is_model4(&program) && is_program(&program));
    assert_eq!(length(&program), Some(program.len()));
    assert_eq!(list(&program).text, format!("«Model 4 BASIC at 8049H»\n{listed}"));
    assert_eq!(tokenise(&list(&program).text).unwrap(), program);
    assert!(STORED.iter().all(|(source, _)| !is_model4(&tokenise(source).unwrap())));
}

/// Any bytes but zero, with many that make keywords, strings and remarks.
fn any_text() -> impl Strategy<Value = Vec<u8>> {
    let likely = prop::sample::select(&b"GOTONIFELSE \"':1?^\x88\x93\x95\xFB\xBD\xA1"[..]);
    prop::collection::vec(prop_oneof![1..=u8::MAX, likely], 0..24)
}

/// Model 4 constants of any value, among any bytes that begin no constant, string or remark.
fn any_model_4_text() -> impl Strategy<Value = Vec<u8>> {
    let marks = prop::sample::select(
        &[(0x0B, 2), (0x0E, 2), (0x0F, 1), (0x1C, 2), (0x1D, 4), (0x1F, 8)][..],
    );
    let constant = (marks, any::<[u8; 8]>())
        .prop_map(|((mark, length), value)| [&[mark], &value[..length]].concat());
    let other = (b'#'..=u8::MAX)
        .prop_map(|byte| vec![if matches!(byte, 0x84 | 0x8F) { b' ' } else { byte }]);
    prop::collection::vec(prop_oneof![1 => constant, 3 => other], 0..12)
        .prop_map(|parts| parts.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(80), ..ProptestConfig::default() })]

    #[test]
    fn any_program_comes_back_whole(lines in prop::collection::vec((any::<u16>(), any_text()), 1..5)) {
        let program = saved(0x6A46, &lines);
        prop_assert_eq!(tokenise(&list(&program).text).unwrap(), program);
    }

    #[test]
    fn any_model_4_program_comes_back_whole(text in any_model_4_text()) {
        let plainly_model_4 = b"\x91\x12:".repeat(14);
        let program = saved(0x8049, &[(10, plainly_model_4), (20, text)]);
        prop_assert!(is_model4(&program));
        prop_assert_eq!(tokenise(&list(&program).text).unwrap(), program);
    }
}
