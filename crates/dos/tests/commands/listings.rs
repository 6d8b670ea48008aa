//! DIR, FREE, LIST, PRINT, LIB, HELP and ERROR.

use newdos_fs::Model;

use crate::script::{Script, disk};

const SUMMARY: &str = "DRIVE   0  TEST      01/02/83   40 TRKS   60 FDES   139 GRANS";

fn two_files() -> Script {
    Script::new(&[("NOTES/TXT", b"ONE\rTWO\rTH\xD2EE\x07\r"), ("DATA", &[0; 600])])
}

#[test]
fn dir_shows_names_or_details() {
    let mut script = two_files();
    assert_eq!(script.run("DIR"), format!("{SUMMARY}\nDATA           NOTES/TXT"));
    assert_eq!(
        script.run("dir :0,a,/txt"),
        format!(
            "{SUMMARY}\n                    EOF    LRL   RECS GRANS EXTS  SIUEC....UAL\n\
             NOTES/TXT           0/015  256      1     1    1  ..U........0"
        )
    );
    assert_eq!(script.run("FREE"), SUMMARY);
}

#[test]
fn hidden_files_need_their_option_unless_an_extension_or_u_picks_them() {
    let mut script = two_files();
    script.run("ATTRIB NOTES/TXT,INV");
    for (options, notes, boot) in
        [("", false, false), (" I", true, false), (" S", false, true), (" U", true, false)]
    {
        let listing = script.run(&format!("DIR 0{options}"));
        assert_eq!(
            (listing.contains("NOTES/TXT"), listing.contains("BOOT/SYS")),
            (notes, boot),
            "{options}"
        );
    }
    assert!(script.run("DIR 0 /SYS").ends_with("BOOT/SYS       DIR/SYS"));
}

#[test]
fn dir_pauses_only_on_a_screen() {
    let names: Vec<_> = (0..13).map(|n| format!("F{n}")).collect();
    let mut script =
        Script::new(&names.iter().map(|name| (name.as_str(), &b""[..])).collect::<Vec<_>>());
    assert!(!script.run("DIR 0 A").contains('?'));
    script.has_screen = true;
    let listing = script.keys("\n").run("DIR 0 A");
    assert_eq!(listing.lines().position(|line| line == "?"), Some(14));
    assert_eq!(listing.matches("SIUEC").count(), 2);
    assert!(script.keys("\x01").run("DIR 0 A").ends_with('?'), "BREAK ends the listing");
}

#[test]
fn list_picks_lines_and_masks_what_cannot_be_shown() {
    let mut script = two_files();
    assert_eq!(script.run("LIST NOTES/TXT"), "ONE\nTWO\nTHREE.");
    assert_eq!(script.run("LIST NOTES/TXT,2,1\nLIST NOTES/TXT,9\nPRINT NOTES/TXT,3"), "TWO");
    assert_eq!(script.printed, "THREE.\n\n");
}

#[test]
fn each_fault_in_a_line_has_the_originals_message() {
    let mut script = two_files();
    for (line, code) in [
        ("DIR 1", 8),
        ("DIR 4", 32),
        ("DIR 0 X", 52),
        ("FREE 0", 52),
        ("LIST", 48),
        ("LIST NONE", 24),
        ("LIST DATA,0", 47),
        ("LIST DATA,1,2,3", 47),
        ("KILL 9A X", 52),
        ("KILL DATA ", 52),
        ("NONE", 31),
        ("NOTES/TXT", 34),
        ("ERROR 64", 47),
        ("HIMEM 6FFFH", 47),
        ("MDRET", 42),
        ("CHNON Y", 38),
        ("*NONE", 24),
        (&"X".repeat(80), 54),
    ] {
        assert_eq!(script.run(line), script.run(&format!("ERROR {code}")), "{line}");
    }
    assert_eq!(script.run("ERROR 61"), "ASE=N ATTRIBUTE .  CAN'T EXTEND FILE");
}

#[test]
fn lib_lists_the_models_own_commands_and_help_explains_them_all() {
    for (model, has, lacks) in [(Model::One, "LCDVR", "SETCOM"), (Model::Three, "FORMS", "BASIC2")]
    {
        let mut script = Script::with_disks(model, [disk(&[])]);
        let library = script.run("LIB");
        assert!(library.contains(has) && !library.contains(lacks) && !library.contains("MOUNT"));
        assert_eq!(library.split_whitespace().count(), 46);
        for command in library.split_whitespace().chain(["HELP", "MOUNT", "EJECT"]) {
            let help = script.run(&format!("HELP {command}"));
            assert!(help.starts_with(command) && help.lines().count() > 1, "{help}");
            assert!(help.lines().all(|line| line.len() < 64), "{help}");
        }
    }
}
