//! Booting: the options, the questions, AUTO, and the prompt.

use newdos_dos::Drives;
use newdos_fs::format::{Flag, Number, SystemSector};
use newdos_fs::{Model, Volume};

use crate::script::{Script, disk};

const READY: &str = "NEWDOS/80 READY";
const NOW: &str = "05/04/83  10:20:30";

fn with_options(files: &[(&str, &[u8])], edit: impl FnOnce(&mut SystemSector)) -> Volume {
    let (mut volume, mut options) = (disk(files), SystemSector::built_in(Model::Three));
    edit(&mut options);
    volume.write_sector(SystemSector::LOCATION, options.bytes()).unwrap();
    volume
}

fn system(edit: impl FnOnce(&mut SystemSector)) -> Script {
    Script::with_disks(Model::Three, [with_options(&[("SYS0/SYS", b"")], edit)])
}

#[test]
fn the_date_and_time_are_asked_for_until_they_are_in_range() {
    let mut script = system(|options| options.set_flag(Flag::AskDateAtPowerOn, true));
    let shown = script.session("13/01/83\n12/31/83\n24:00:00\n23:59:58\nBOOT\n");
    let questions = "DATE?  (MM/DD/YY) 13/01/83\nDATE?  (MM/DD/YY) 12/31/83\n\
                     TIME?  (HH:MM:SS) 24:00:00\nTIME?  (HH:MM:SS) 23:59:58\n";
    assert!(shown.starts_with(questions), "{shown}");
    assert!(
        shown.ends_with(&format!("12/31/83  23:59:58\n{READY}")),
        "a reset keeps the clock: {shown}"
    );
}

#[test]
fn options_come_only_from_a_system_disk() {
    let edit = |options: &mut SystemSector| options.set_number(Number::Himem, 0xC000);
    assert_eq!(system(edit).run("HIMEM"), "C000");
    assert_eq!(Script::with_disks(Model::Three, [with_options(&[], edit)]).run("HIMEM"), "FFFF");
}

#[test]
fn a_mounted_disk_counts_whatever_the_number_of_drives() {
    let system =
        with_options(&[("SYS0/SYS", b"")], |options| options.set_number(Number::Drives, 1));
    let mut script = Script::with_disks(Model::Three, [system, disk(&[("A", b"HERE")])]);
    assert_eq!(script.run("LIST A\nDIR 2"), "HERE\nILLEGAL OR MISSING DRIVE #");
}

#[test]
fn auto_is_shown_and_run_and_run_only_mode_then_stops() {
    let mut script = system(|options| options.set_flag(Flag::RunOnly, true));
    assert_eq!(script.run("AUTO HIMEM"), "");
    assert_eq!(
        script.session("DI"),
        format!("{NOW}\nHIMEM\nFFFF\n'RUN ONLY' STOPPED!!  KEY 'R' FOR RESET.")
    );
}

#[test]
fn skipping_auto_gives_the_prompt_even_on_a_run_only_disk() {
    let mut script = system(|options| options.set_flag(Flag::RunOnly, true));
    script.run("AUTO HIMEM");
    newdos_dos::interpreter::prompt(&mut script, false);
    assert!(script.transcript().ends_with(&format!("{NOW}\n{READY}")));
}

#[test]
fn r_repeats_the_last_command_if_the_option_allows() {
    assert_eq!(system(|_| ()).session("HIMEM\nR\nR\n").matches("FFFF").count(), 3);
    let mut script = system(|options| options.set_flag(Flag::RepeatCommand, false));
    assert_eq!(script.session("HIMEM\nR\n").matches("FFFF").count(), 1);
}

#[test]
fn break_runs_a_piped_line_as_the_original_does_but_drops_a_typed_one() {
    let mut script = Script::new(&[]);
    assert!(script.session("HIMEM\x01").contains("FFFF"));
    script.has_screen = true;
    assert!(!script.session("HIMEM\x01").contains("FFFF"));
}

#[test]
fn the_built_in_disk_has_a_welcome_text_that_fits_the_screen() {
    for model in [Model::One, Model::Three] {
        let mut drives = Drives::new(false);
        drives.insert_built_in(model);
        let welcome = Script::with_drives(model, drives).run("LIST WELCOME/TXT");
        assert!(
            welcome.starts_with("Welcome") && welcome.lines().all(|line| line.len() < 64),
            "{welcome}"
        );
    }
}

#[test]
fn exit_and_quit_say_how_to_leave_unless_they_are_programs() {
    let mut script = Script::new(&[("QUIT/CMD", &[2, 2, 0, 0x70])]);
    assert_eq!(script.run("quit\nEXITS\nexit"), "PROGRAM NOT FOUND\nPROGRAM NOT FOUND");
    assert!(matches!(&script.notices[..], [notice] if notice.contains("Ctrl-Q")));
}

#[test]
fn options_that_stop_the_original_from_booting_get_a_notice() {
    let mut script = Script::new(&[]);
    assert!(script.session("SYSTEM 0,BJ=7\nBOOT\nHIMEM\n").contains("FFFF"));
    assert!(matches!(&script.notices[..], [notice] if notice.ends_with("BJ is above 6")));
}

#[test]
fn a_number_that_overflows_ends_at_the_digit_that_did_it() {
    let shown = Script::new(&[]).run("SYSTEM 0,AP=65536\nSYSTEM 0,AL=99999\nHIMEM 65536");
    assert_eq!(
        shown,
        "ILLEGAL KEYWORD OR SEPARATOR OR TERMINATOR\nBAD PARAMETER(S)\nBAD PARAMETER(S)"
    );
}

#[test]
fn a_new_file_needs_a_drive_from_option_ao_up() {
    let mut script = Script::new(&[]);
    script.run("SYSTEM 0,AL=2,AO=1\nBOOT");
    assert_eq!(script.run("CREATE X"), "DIRECTORY SPACE FULL");
    assert!(script.notices[0].ends_with("name a drive, as in X:0"));
    script.run("SYSTEM 0,AL=1\nBOOT");
    assert_eq!(script.run("CREATE X"), "ILLEGAL OR MISSING DRIVE #");
}
