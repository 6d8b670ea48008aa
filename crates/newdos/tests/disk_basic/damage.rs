//! Damaged files and poked file areas give errors, and never a panic or a hang.

use crate::Desk;

/// The same bytes on every run, of which many are marks, digits, tokens and ends of lines.
fn noise(seed: u32, length: usize) -> Vec<u8> {
    const LIKELY: &[u8] = b"\0\r\n\",10 \x70\x71\x72\x74\x83\x8D\xA1\xA4\x88\x93";
    let step = |state: &u32| Some(state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223));
    let byte =
        |state: u32| *LIKELY.get((state >> 16) as usize % 30).unwrap_or(&((state >> 24) as u8));
    std::iter::successors(Some(seed), step).skip(1).map(byte).take(length).collect()
}

/// Types `keys`, and checks that BASIC still answers and the disk is sound.
fn survives(desk: &Desk, keys: &str) {
    let run = desk.basic(&format!("{keys}PRINT 6*7\n"));
    assert_eq!(run.answers().last(), Some(&" 42"), "{}", run.notices);
    desk.command(&["check", "1.jv3"]).assert().success();
}

#[test]
fn any_bytes_may_be_loaded_and_given_to_the_tools() {
    let (desk, mut keys) = (Desk::new(), String::new());
    for (seed, start) in (0..8).zip([&b"\xFF"[..], b"10 "].into_iter().cycle()) {
        desk.put(&format!("P{seed}"), &[start, &noise(seed, 700)].concat());
        keys += &format!(
            "LOAD\"P{seed}:1\"\nREF*\nRENUM U\nRENUM ,\nMERGE\"P0:1\"\nCMD\"C\"\nSAVE\"Q:1\",A\n"
        );
    }
    survives(&desk, &keys);
}

#[test]
fn any_bytes_may_be_read_and_written_as_any_kind_of_file() {
    let desk = Desk::new();
    desk.put("D", &noise(80, 600));
    survives(
        &desk,
        concat!(
            "1 CLEAR 2000:ON ERROR GOTO 9:FOR K=1 TO 6:CLOSE:READ T$:DATA MU,MF,MI,FF,FI,\n",
            "2 IF T$=\"\" OPEN\"I\",1,\"D:1\" ELSE OPEN\"D\",1,\"D:1\",T$,9\n",
            "3 FOR I=0 TO 70:GET 1,!I*9,,A,(9)A$,;:GET 1,*,,A$;:X=LOC(1)!:PUT 1,,,A;\n",
            "4 INPUT#1,A,A$:LINE INPUT#1,A$:IF I>60 POKE &H66BD+RND(13),RND(255):PUT 1,&\n",
            "5 NEXT I,K:END\n9 RESUME NEXT\nRUN\n",
        ),
    );
}
