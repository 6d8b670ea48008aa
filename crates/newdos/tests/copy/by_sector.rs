//! Copying a disk by sectors.

use newdos_fs::format::SystemSector;
use newdos_fs::{Geometry, Password, RelativeSector, Volume};
use newdos_image::{Address, DataMark, Density, NewSector};

use crate::desk::*;

fn source() -> Volume {
    disk(&[("A", &pattern(50_000))])
}

/// The disk with all of track 1 lost but its sector 0.
pub(crate) fn damaged(mut volume: Volume) -> Volume {
    let address = Address { cylinder: 1, side: 0, sector: 0 };
    let data = volume.image().read(address, Density::Double).unwrap().data.to_vec();
    let kept = NewSector { track: 1, side: 0, sector: 0, mark: DataMark::Fb, data };
    volume.image_mut().format_track(1, 0, Density::Double, &[kept]).unwrap();
    volume
}

#[test]
fn only_the_label_differs() {
    let mut desk = Desk::copying(&source());
    let shown = desk.run("COPY 1 TO 2 03/04/85 NDMW NDN=NEW NDPW=PW");
    assert_eq!(shown, ["STARTING DISKETTE COPY", "FORMATTING", "COPYING", "DONE"]);
    let (from, to) = (source(), desk.open("to.jv3"));
    let differing =
        (0..720).map(RelativeSector).filter(|&at| from.read_sector(at) != to.read_sector(at));
    assert_eq!(differing.collect::<Vec<_>>(), [RelativeSector(170)]);
    assert_eq!(
        (label(&to), Some(to.gat().unwrap().password())),
        ("NEW     03/04/85".into(), Password::parse("PW"))
    );
    assert_eq!(to.image().sectors().filter(|sector| sector.mark == DataMark::F8).count(), 10);

    desk.run("COPY 1 2,,NDMW,NFMT,KDN,USD");
    assert_eq!(label(&desk.open("to.jv3")), "NEW     01/02/83");
    desk.run("COPY 1 2,,NDMW,BDU");
    assert_eq!(desk.bytes("to.jv3"), from.image().as_bytes());
}

#[test]
fn a_larger_destination_gains_free_space_and_its_own_pdrive_entry() {
    let mut desk = Desk::copying(&source());
    assert_eq!(desk.run("COPY 1 2=80,,NDMW")[2..], ["COPYING", "VERIFYING", "DONE"]);
    let to = desk.open("to.jv3");
    assert_eq!(to.gat().unwrap().free_granules(), source().gat().unwrap().free_granules() + 144);
    let settings = SystemSector::from_bytes(to.read_sector(SystemSector::LOCATION).unwrap());
    assert_eq!(
        [*to.geometry(), settings.pdrive(0).geometry()],
        [Geometry { tracks: 80, ..STANDARD }; 2]
    );
}

#[test]
fn the_sources_loader_is_kept_only_on_tracks_that_it_knows() {
    let mut volume = source();
    let mut boot = volume.read_sector(RelativeSector(0)).unwrap();
    boot[3..0xFD].fill(0x76);
    volume.write_sector(RelativeSector(0), &boot).unwrap();
    let mut desk = Desk::copying(&volume);
    desk.run("COPY 1 2,,NDMW");
    assert_eq!(desk.open("to.jv3").read_sector(RelativeSector(1)), Ok(boot));
    desk.run("PDRIVE 0,2,TD=G,SPT=36,A\nCOPY 1 2,,NDMW");
    let own = desk.open("to.jv3").read_sector(RelativeSector(0)).unwrap();
    assert!(own.starts_with(&[0, 0xFE, 17]) && own.windows(9).any(|text| text == b"NO SYSTEM"));
}

#[test]
fn a_half_written_raw_dump_keeps_its_shape() {
    let mut desk = Desk::new(&["zero.jv3", "from.jv3", "to.img"]);
    desk.put(
        "from.jv3",
        &shaped(Geometry::standard(Density::Single, 40), &[("A", &pattern(90_000))]),
    );
    assert_eq!(desk.outcome("COPY 1 2=80,,NDMW"), "DONE");
    assert_eq!(contents(&desk.open("to.img"), "A"), pattern(90_000));
}

#[test]
fn a_destination_that_does_not_fit_is_refused_with_the_line_to_type() {
    let mut desk = Desk::copying(&source());
    for commands in ["COPY 1 2=39,,NDMW", "PDRIVE 0,2,GPL=3,A\nCOPY 1 2,,NDMW"] {
        assert_eq!(desk.outcome(commands), "INCOMPATIBLE DRIVES OR DISKETTES");
        assert!(
            desk.notices.contains("PDRIVE 0,2,TI=A,TD=E,TC=40,SPT=18,TSR=3,GPL=2,DDSL=17,DDGA=2,A")
        );
    }
    assert_eq!(desk.bytes("to.jv3"), b"");
}

#[test]
fn a_lost_sector_can_be_retried_or_passed_over() {
    let mut desk = Desk::copying(&damaged(source()));
    let fault = ["ERROR WHILE READING SOURCE SECTOR 19", "DATA RECORD NOT FOUND DURING READ"];
    assert_eq!(desk.run("COPY 1 2,,NDMW")[3..], fault);
    let shown = desk.answer("COPY 1 2,,FMT", &format!("\n\nR{}", "P".repeat(17)));
    assert_eq!(shown[5..11], [fault[0], fault[1], ASK, "R", fault[0], fault[1]]);
    assert_eq!(shown.last().unwrap(), "DONE");
    let mut expected = pattern(50_000);
    expected[14 * 256..31 * 256].fill(0);
    assert_eq!(contents(&desk.open("to.jv3"), "A"), expected);
}

#[test]
fn without_formatting_a_missing_sector_is_a_write_error() {
    let mut desk = Desk::copying(&source());
    desk.put("to.jv3", &damaged(disk(&[])));
    let fault = ["ERROR WHILE WRITING DESTINATION SECTOR 19", "DATA RECORD NOT FOUND DURING WRITE"];
    assert_eq!(desk.run("COPY 1 2,,NDMW,NFMT")[2..], fault);
}

#[test]
fn keywords_that_contradict_each_other_are_refused() {
    let mut desk = Desk::copying(&source());
    for words in [
        "USR",
        "CFWO",
        "ODPW=A",
        "NFMT,DDSL=3",
        "FMT,NFMT",
        "CBF,BDU",
        "CBF,NFMT,USD",
        "FMT,CBF,DFO",
        "KDN,NDN=A",
        "RWF",
    ] {
        assert_eq!(desk.outcome(&format!("COPY 1 2,,NDMW,{words}")), "BAD PARAMETER(S)", "{words}");
    }
    assert_eq!(desk.outcome("COPY 1 1,,NDMW"), "ILLEGAL DOS FUNCTION");
    assert_eq!(desk.bytes("to.jv3"), b"");
}

#[test]
fn the_sources_name_and_password_are_checked() {
    let mut desk = Desk::copying(&source());
    let mismatch =
        ["SOURCE DISKETTE NAME MISMATCH", "SOURCE DISKETTE OLD NAME/DATE = OLD         01/02/83"];
    assert_eq!(desk.run("COPY 1 2,,NDMW,SN=NEW")[1..], mismatch);
    let mut strictly =
        |words| desk.outcome(&format!("SYSTEM 0,AA=Y,AR=N\nBOOT\nCOPY 1 2,,NDMW,{words}"));
    assert_eq!(strictly("SPW=WRONG"), "DISKETTE ACCESS DENIED");
    assert_eq!([strictly("SPW=PASSWORD"), strictly("SN=OLD")], ["DONE"; 2]);
    assert_eq!(strictly("SN=OLD,CBF,NFMT,ODPW=WRONG"), "DISKETTE ACCESS DENIED");
    assert_eq!(strictly("SN=OLD,CBF,NFMT,ODPW=PASSWORD"), "DONE");
}
