//! The controller through its registers, as a driver uses it.

use newdos_fs::Model;
use newdos_image::{Address, Container, DataMark, Density, Image, SectorId};

use super::{Disks, Floppy, Head, NewTrack, WriteFault, format, status};

const RESTORE: u8 = 0x00;
const SEEK_AND_VERIFY: u8 = 0x14;
const READ: u8 = 0x88;
const WRITE: u8 = 0xA8;
const READ_ADDRESS: u8 = 0xC0;
const READ_TRACK: u8 = 0xE0;
const WRITE_TRACK: u8 = 0xF4;

/// A disk in drive 0.
impl Disks for Image {
    fn image(&self, drive: u8) -> Option<&Image> {
        (drive == 0).then_some(self)
    }

    fn is_write_protected(&self, _drive: u8) -> bool {
        self.is_write_protected()
    }

    fn write_sector(
        &mut self,
        _: u8,
        id: SectorId,
        data: &[u8],
        mark: DataMark,
    ) -> Result<(), WriteFault> {
        self.write(id.address, id.density, data, mark).map_err(|_| WriteFault)
    }

    fn write_track(&mut self, head: Head, track: &NewTrack) -> Result<(), WriteFault> {
        self.format_track(head.cylinder, head.side, head.density, &track.sectors)
            .map_err(|_| WriteFault)
    }
}

struct Bench {
    floppy: Floppy,
    image: Image,
    now: u64,
}

fn track_stream(track: u8, sectors: &[u8]) -> Vec<u8> {
    let sector = |&sector: &u8| {
        [
            &[0, 0, 0xFE, track, 0, sector, 1, 0xF7][..],
            &[0xFF; 17],
            &[0xFB],
            &[sector; 256],
            &[0xF7],
        ]
        .concat()
    };
    sectors.iter().flat_map(sector).collect()
}

impl Bench {
    /// With the head on track 2, which has sectors 0, 2 and 1 in the model's own density.
    fn new(model: Model) -> Self {
        let floppy = Floppy::new(model, 2_000_000);
        let mut bench = Self { floppy, image: Image::blank(Container::Dmk), now: 0 };
        assert_eq!(bench.seek(2) & status::NOT_FOUND, status::NOT_FOUND);
        assert_eq!(bench.give(WRITE_TRACK, &track_stream(2, &[0, 2, 1])), 0);
        bench
    }

    /// Gives a command, calls `serve` for each byte, and gives the last status.
    fn run(&mut self, command: u8, mut serve: impl FnMut(&mut Floppy)) -> u8 {
        self.floppy.write(0, command);
        loop {
            self.now += 50;
            if self.now >= self.floppy.next_event() {
                self.floppy.catch_up(self.now, &mut self.image);
            }
            match self.floppy.read(0) {
                status if status & status::BUSY == 0 => return status,
                status if command >= 0x80 && status & status::DATA_REQUEST != 0 => {
                    serve(&mut self.floppy)
                }
                _ => {}
            }
        }
    }

    fn seek(&mut self, track: u8) -> u8 {
        self.floppy.write(3, track);
        self.run(SEEK_AND_VERIFY, |_| {})
    }

    fn take(&mut self, command: u8) -> (Vec<u8>, u8) {
        let mut bytes = Vec::new();
        let status = self.run(command, |floppy| bytes.push(floppy.read(3)));
        (bytes, status)
    }

    fn give(&mut self, command: u8, bytes: &[u8]) -> u8 {
        let mut bytes = bytes.iter();
        self.run(command, |floppy| floppy.write(3, *bytes.next().unwrap_or(&0xFF)))
    }

    fn at(&mut self, sector: u8) -> &mut Self {
        self.floppy.write(2, sector);
        self
    }
}

#[test]
fn a_sector_is_written_and_read_with_each_chips_marks() {
    let marks = [
        (Model::One, 1, DataMark::Fa, 0x20),
        (Model::One, 3, DataMark::F8, 0x60),
        (Model::Three, 1, DataMark::F8, 0x20),
        (Model::Three, 0, DataMark::Fb, 0),
    ];
    for (model, bits, mark, reported) in marks {
        let mut bench = Bench::new(model);
        assert_eq!(bench.at(1).give(WRITE | bits, &[7; 256]), 0);
        assert_eq!(bench.take(READ), (vec![7; 256], reported));
        assert_eq!(bench.image.track(2, 0).last().unwrap().mark, mark);
    }
}

#[test]
fn what_is_not_under_the_head_is_not_found() {
    let mut bench = Bench::new(Model::Three);
    assert_eq!(bench.seek(2) & status::NOT_FOUND, 0);
    assert_eq!(bench.at(3).take(READ), (vec![], status::NOT_FOUND));
    for latch in [0x01, 0x91, 0x82] {
        bench.floppy.select(latch);
        assert_eq!(bench.at(1).take(READ).1, status::NOT_FOUND, "{latch:02X}");
    }
    bench.floppy.select(0x81);
    assert_eq!(bench.run(RESTORE, |_| {}) & status::TRACK_0, status::TRACK_0);
    bench.floppy.write(1, 2);
    assert_eq!(bench.take(READ).1, status::NOT_FOUND);
}

#[test]
fn either_doubler_switches_the_density() {
    for (register, double, single) in [(0, 0xFF, 0xFE), (2, 0x80, 0xA0)] {
        let mut bench = Bench::new(Model::One);
        bench.floppy.write(register, double);
        assert_eq!(bench.at(1).take(READ).1, status::NOT_FOUND);
        bench.floppy.write(register, single);
        assert_eq!(bench.at(1).take(READ).1, 0);
    }
}

#[test]
fn a_high_sector_number_is_not_taken_for_a_doublers_order() {
    let mut bench = Bench::new(Model::One);
    bench.give(WRITE_TRACK, &track_stream(2, &[0x81]));
    assert_eq!(bench.at(0x81).take(READ), (vec![0x81; 256], 0));
}

#[test]
fn a_multiple_read_goes_on_until_a_sector_is_missing() {
    let read = Bench::new(Model::Three).at(1).take(READ | 0x10);
    assert_eq!(read, ([[1; 256], [2; 256]].concat(), status::NOT_FOUND));
}

#[test]
fn ids_and_tracks_are_read_in_rotational_order() {
    let mut bench = Bench::new(Model::One);
    bench.now = bench.now.next_multiple_of(bench.floppy.revolution);
    let ids = [(); 4].map(|()| bench.take(READ_ADDRESS).0);
    assert_eq!(ids.each_ref().map(|id| id[2]), [0, 2, 1, 0]);
    let (track, _) = bench.take(READ_TRACK);
    let place =
        |id: &Vec<u8>| track.windows(7).position(|field| field[0] == 0xFE && field[1..] == *id);
    assert!(ids[..3].iter().map(|id| place(id).unwrap()).is_sorted());
}

#[test]
fn a_write_that_is_refused_or_left_unfinished_changes_nothing() {
    let mut bench = Bench::new(Model::Three);
    let mut bytes = 0..100;
    let unfinished = bench
        .at(1)
        .run(WRITE, |floppy| bytes.next().into_iter().for_each(|byte| floppy.write(3, byte)));
    assert_eq!(unfinished, status::LOST_DATA);
    bench.image.protect();
    assert_eq!(
        [WRITE, WRITE_TRACK].map(|command| bench.give(command, &[])),
        [status::PROTECTED; 2]
    );
    let sector = bench.image.read(Address { cylinder: 2, side: 0, sector: 1 }, Density::Double);
    assert_eq!(*sector.unwrap().data, [1; 256]);
}

#[test]
fn a_commands_end_raises_one_nmi_and_ends_a_wait() {
    let Bench { mut floppy, mut image, now } = Bench::new(Model::Three);
    floppy.enable_nmi(true);
    floppy.write(0, RESTORE);
    assert_eq!((floppy.catch_up(now, &mut image), floppy.take_nmi()), (0, false));
    floppy.select(0xC1);
    assert!(floppy.catch_up(now, &mut image) > 0);
    assert_eq!([floppy.take_nmi(), floppy.take_nmi()], [true, false]);
}

#[test]
fn a_track_with_unsound_sectors_keeps_the_rest_and_says_so() {
    let mut stream = track_stream(0, &[1, 2]);
    stream[7] = 0;
    let track = format::parse(&stream);
    assert_eq!((track.sectors.len(), track.sectors[0].sector, track.is_irregular), (1, 2, true));
}

#[test]
fn no_use_of_the_registers_panics() {
    let mut seed = 0x9E37_79B9_u32;
    for model in [Model::One, Model::Three] {
        let Bench { mut floppy, mut image, mut now } = Bench::new(model);
        for _ in 0..20_000 {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            let [_, register, byte, action] = seed.to_le_bytes();
            match action % 16 {
                0 => floppy.select(byte),
                1..4 => floppy.write(register, byte),
                4..8 => floppy.write(3, byte),
                _ => drop(floppy.read(register)),
            }
            now += u64::from(seed >> 20);
            now += floppy.catch_up(now, &mut image);
            assert!(floppy.next_event() > now);
        }
    }
}
