//! Files, sectors and directory entries, through their entry points.

use newdos_fs::{FileName, RelativeSector};

use crate::program::{BUFFER, FCB, program};
use crate::rig::{Kept, both};

#[test]
fn records_are_written_found_and_read_back() {
    for mut rig in both("") {
        let made = program().open(0x4420, "NEW/DAT", 3).keep();
        let written = made.text("ONE").call(0x4439).text("TWO").call(0x443C).call(0x4428).keep();
        let found = written.hl(BUFFER).bc(0x0300).call(0x4420).keep().bc(1).call(0x4442);
        let read = found.hl(0x9200).call(0x4436).keep().call(0x4436).keep();
        let [made, closed, found, read, past] = rig.run(&read);
        assert_eq!([made, closed, found, read, past].map(Kept::status), [0, 0, 0, 0, 28]);
        assert_eq!((made.carry, found.carry), (true, false));
        assert_eq!((read.bc, read.de, read.hl, rig.memory(0x9200)), (1, FCB, 0x9200, *b"TWO"));
    }
}

#[test]
fn bytes_go_through_the_device_calls_and_a_poked_fcb_is_believed() {
    for mut rig in both("") {
        rig.put_file("TEXT", b"ABCDEF");
        let first = program().open(0x4424, "TEXT", 0).call(0x0013).keep();
        let poked = first.poke(FCB + 5, 4).call(0x0013).keep().call(0x4448).call(0x0013).keep();
        let [first, poked, end] = rig.run(&poked.a(b'!').call(0x001B).call(0x4428));
        assert_eq!([(first.a, first.zero), (poked.a, poked.zero)], [(b'A', true), (b'E', true)]);
        assert_eq!(end.status(), 28);
        rig.command("LIST TEXT");
        assert!(rig.console.transcript().starts_with("ABCDEF!"));
    }
}

#[test]
fn a_killed_file_is_gone_and_its_fcb_is_closed() {
    for mut rig in both("") {
        let killed = program().open(0x4424, "DEMO/ASM", 0).call(0x442C).keep().call(0x4436).keep();
        let kept = rig.run(&killed.open(0x4424, "DEMO/ASM", 0).keep());
        assert_eq!(kept.map(Kept::status), [0, 38, 24]);
    }
}

#[test]
fn a_filespec_is_copied_and_given_an_extension() {
    for mut rig in both("") {
        let copied = program().text("PLAIN.PW:1,NEXT\r").de(FCB).call(0x441C).keep();
        let extended = copied.text("TXT").call(0x4473);
        let [good, bad] = rig.run(&extended.text("?\r").de(BUFFER).call(0x441C).keep());
        assert_eq!((good.zero, rig.memory(good.hl), bad.zero), (true, *b"NEXT", false));
        assert_eq!(&rig.memory(FCB), b"PLAIN/TXT.PW:1\x03");
    }
}

#[test]
fn a_whole_disk_fcb_reads_the_directory_with_code_6() {
    for mut rig in both("") {
        let fcb = [0x82, 0x60, 0, 0x00, 0x91, 0, 0, 0xFF, 0, 0, 170, 0, 0xFF, 0xFF];
        let [read] = rig.run(&program().data(FCB, &fcb).de(FCB).call(0x4436).keep());
        assert_eq!((read.status(), rig.memory(BUFFER + 0xD0)), (6, *b"WELCOME "));
    }
}

#[test]
fn sectors_of_the_selected_drive_are_read_and_written() {
    for mut rig in both("") {
        let [read, write] = rig.pick([0x4630, 0x4640], [0x45DB, 0x45EB]);
        let selected = program().a(9).call(0x445B).keep().a(0).call(0x445E).keep();
        let copied = selected.de(170).hl(BUFFER).call(read).keep().de(300).call(write).keep();
        let kept = rig.run(&copied.de(9999).call(read).keep());
        assert_eq!(
            kept.map(|kept| (kept.status(), kept.carry)),
            [(32, false), (0, false), (6, true), (0, false), (20, false)]
        );
        assert_eq!(rig.volume().read_sector(RelativeSector(300)), rig.volume().directory_sector(0));
    }
}

#[test]
fn a_directory_entry_is_changed_in_the_doss_buffer() {
    for mut rig in both("") {
        let (dec, _) = rig.volume().find(FileName::parse("DEMO/CMD").unwrap()).unwrap();
        let [entry, write] = rig.pick([0x492F, 0x491F], [0x48D4, 0x48C4]);
        let hidden = program().a(0).call(0x445B).a(dec.0).call(entry).bytes(&[0xCB, 0xDE]);
        let [written] = rig.run(&hidden.a(dec.0).call(entry).call(write).keep());
        assert_eq!((written.status(), rig.volume().entry(dec).unwrap().0[0]), (0, 0x18));
    }
}
