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
