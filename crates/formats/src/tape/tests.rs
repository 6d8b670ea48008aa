use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::load_module::encode;
use crate::{Content, basic, edtasm};

fn code() -> Vec<u8> {
    (0..300).map(|n| (n * 7) as u8).collect()
}

fn system(name: &str) -> Vec<u8> {
    let mut recording = format!("\x55{name:6}").into_bytes();
    for (page, block) in (0x70u8..).zip(code().chunks(256)) {
        let sum = block.iter().fold(page, |sum, &byte| sum.wrapping_add(byte));
        recording.extend([&[0x3C, block.len() as u8, 0, page], block, &[sum]].concat());
    }
    [&recording[..], &[0x78, 0x05, 0x70]].concat()
}

fn slow(recording: &[u8]) -> Vec<u8> {
    [&[0; 255][..], &[0xA5], recording].concat()
}

fn bits(bytes: &[u8], start_bit: &str) -> String {
    bytes.iter().map(|byte| format!("{start_bit}{byte:08b}")).collect()
}

fn packed(bits: &str) -> Vec<u8> {
    let byte = |bits: &[u8]| format!("{:0<8}", str::from_utf8(bits).unwrap());
    bits.as_bytes().chunks(8).map(|bits| u8::from_str_radix(&byte(bits), 2).unwrap()).collect()
}

#[test]
fn both_speeds_give_the_same_module_at_every_bit_offset() {
    let fast_leader = bits(&[&[0x55; 255][..], &[0x7F]].concat(), "");
    let forms = [
        (500, bits(&slow(&system("GAME")), "")),
        (1500, fast_leader.clone() + &bits(&system("GAME"), "")),
        (1500, fast_leader + &bits(&system("GAME"), "0")),
    ];
    for (baud, form) in forms {
        for offset in 0..8 {
            let tape = packed(&form[offset..]);
            let bytes = encode(0x7000, &code(), 0x7005);
            assert!(is_tape(&tape), "{baud} baud, offset {offset}");
            assert_eq!(
                files(&tape),
                [TapeFile { name: "GAME/CMD".into(), bytes, baud, flaw: None }]
            );
        }
    }
}

#[test]
fn each_kind_becomes_its_disk_file_under_a_name_of_its_own() {
    let (program, source) =
        (basic::tokenise("10 CLS").unwrap(), edtasm::encode("DEMO", " END").unwrap());
    let recordings = [
        [b"\xD3\xD3\xD3a", &program[1..]].concat(),
        source.clone(),
        b" 1, 2\r".into(),
        system("../1"),
        system("1"),
    ];
    let files = files(&recordings.map(|recording| slow(&recording)).concat());
    let names: Vec<_> = files.iter().map(|file| file.name.as_str()).collect();
    assert_eq!(names, ["A/BAS", "DEMO/ASM", "TAPE/DAT", "T1/CMD", "T15/CMD"]);
    assert_eq!(
        [&files[0].bytes[..], &files[1].bytes, &files[2].bytes],
        [&program[..], &source, b" 1, 2\r"]
    );
    assert!(files.iter().all(|file| file.flaw.is_none()));
}

#[test]
fn a_bad_checksum_names_its_block_and_costs_only_its_file() {
    let mut bad = system("BAD");
    bad[7 + 261 + 10] ^= 1;
    let files = files(&[slow(&bad), slow(&system("GOOD"))].concat());
    assert_eq!(files[0].flaw.as_deref(), Some("block 2, at 7100H, has a bad checksum"));
    assert_eq!((files[1].name.as_str(), &files[1].flaw), ("GOOD/CMD", &None));
}

#[test]
fn a_cut_tape_says_so_and_gives_no_whole_module() {
    let files = files(&slow(&system("CUT")[..290]));
    assert!(files[0].flaw.as_ref().unwrap().contains("ends before"));
    assert_eq!(Content::at_start_of(&files[0].bytes), None);
}

#[test]
fn what_a_loader_of_its_own_reads_is_kept() {
    let files = files(&slow(&[system("LOADER"), code()[1..].into()].concat()));
    assert_eq!((files[1].name.as_str(), &files[1].bytes[..]), ("LOADER/DAT", &code()[1..]));
}

#[test]
fn other_files_are_no_tapes() {
    let boot_sector = [&[0x00, 0xFE, 0x11][..], &[0; 200], &[0xA5; 53]].concat();
    for file in [vec![], vec![0; 5000], boot_sector, encode(0x7000, &slow(b"X"), 0x7000)] {
        assert!(!is_tape(&file));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(80), ..ProptestConfig::default() })]

    #[test]
    fn any_tape_gives_distinct_names_and_no_more_than_it_holds(
        recordings in prop::collection::vec((
            prop::sample::select(vec![&b""[..], b"\x55NAME  \x3C", b"\xD3\xD3\xD3", b"\xD3SOURCE\xB0"]),
            prop::collection::vec(any::<u8>(), 0..100),
        ), 0..4),
    ) {
        let tape: Vec<u8> = recordings.iter().flat_map(|(start, rest)| slow(&[start, &rest[..]].concat())).collect();
        let files = files(&tape);
        prop_assert_eq!(files.iter().map(|file| &file.name).collect::<HashSet<_>>().len(), files.len());
        prop_assert!(files.iter().map(|file| file.bytes.len()).sum::<usize>() <= tape.len());
    }
}
