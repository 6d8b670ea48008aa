//! Making and changing LDOS and TRSDOS disks.

use newdos_toolbox::make::Preset;

use crate::{DISK, Folder, pattern};

#[test]
fn every_other_systems_preset_takes_files_and_stays_sound() {
    let folder = Folder::new();
    folder.write("big", pattern(9000));
    for preset in Preset::ALL.iter().filter(|preset| !preset.name.starts_with('m')) {
        folder.ok(&format!("new d.jv3 --force --password secret --preset {}", preset.name));
        for command in
            ["put d.jv3 big", "mv d.jv3 big a", "attrib d.jv3 a --update-password x", "check d.jv3"]
        {
            folder.ok(command);
        }
        let system = if preset.name == "trsdos13" { "TRSDOS 1.3" } else { "LDOS" };
        assert_eq!(folder.ok("info d.jv3 --json").json()["system"], system);
        assert_eq!(folder.ok("cat d.jv3 a --raw").out, pattern(9000));
        folder.ok("rm d.jv3 a");
        assert!(folder.names(DISK).is_empty());
    }
}

#[test]
fn a_file_is_dated_and_gets_no_attribute_that_its_disk_cannot_record() {
    let folder = Folder::new();
    folder.write("a", "1");
    folder.ok("new d.jv3 --preset lsdos-ssdd40");
    folder.ok("put d.jv3 a");
    assert!(folder.ok("ls d.jv3 --json").json()["files"][0]["date"].is_string());
    folder.fails("attrib d.jv3 a --access-password x", 1, &["no access passwords"]);
    folder.fails("attrib d.jv3 a --extendable no", 1, &["cannot record --extendable no"]);
}
