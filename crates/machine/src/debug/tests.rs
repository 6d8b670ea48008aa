//! DEBUG on a whole machine. The expected screens are the original's for the same keys.

use newdos_dos::{Computer, DateTime, Dos, Drives, Halt, Stop, interpreter};
use newdos_fs::format::Flag;
use newdos_fs::{Drive, Model, RelativeSector};

use crate::runtime::At;
use crate::{Machine, Request, Script};

/// At 7000H: LD A,41H; CALL 7010H; LD B,3; DJNZ back to the LD; RET.
/// At 7010H: ADD A,1; LD A,(IX+5); RET.
const PROGRAM: [u8; 22] = [
    0x3E, 0x41, 0xCD, 0x10, 0x70, 0x06, 0x03, 0x10, 0xFC, 0xC9, 0, 0, 0, 0, 0, 0, //
    0xC6, 0x01, 0xDD, 0x7E, 0x05, 0xC9,
];

fn booted(model: Model, keys: &str) -> (Machine, Script) {
    let script = Script::new(keys);
    let mut drives = Drives::default();
    drives.insert_built_in(model);
    let dos = Dos::new(model, drives, DateTime::default());
    let mut machine = Machine::new(dos, Box::new(script.clone()));
    interpreter::boot_quietly(&mut machine).unwrap();
    machine.board.poke_bytes(0x7000, &PROGRAM);
    (machine, script)
}

/// Starts the program under DEBUG, and types until the keys run out.
fn debug_on(machine: &mut Machine) {
    interpreter::execute(machine, b"DEBUG").unwrap();
    assert_eq!(machine.run(0x7000, 0), Stop::Halt(Halt::EndOfInput));
}

fn after(keys: &str) -> Machine {
    let (mut machine, _) = booted(Model::Three, keys);
    debug_on(&mut machine);
    machine
}

fn row(machine: &Machine, row: u16) -> String {
    let cells = machine.board.dos.ram.read::<64>(0x3C00 + row * 64);
    String::from_utf8_lossy(&cells).trim_end().to_owned()
}

fn pc_after(keys: &str) -> String {
    row(&after(keys), 14)[6..10].to_owned()
}

#[test]
fn the_register_display() {
    let keys = "RAF,4181\nRBC,1\nRDE,2\nRHL,3\nRAF',FF\nrbc',5\nRDE',6\nRHL',7\nRSP,0\nRIX,A\nRIY,B\n\
                D7000\n2D7001\n3D7000\n3-\n";
    let machine = after(keys);
    let expected = [
        (0, "  7000  3E41 CD10 7006 0310 FCC9 0000 0000 0000 >A..p..........."),
        (4, "AF  = 4181 S------C   BC  = 0001    DE  = 0002    HL  = 0003"),
        (5, "  7001  41CD 1070 0603 10FC C900 0000 0000 00C6 A..p............"),
        (9, "AF' = 00FF SZ1H1PNC   BC' = 0005    DE' = 0006    HL' = 0007"),
        (13, "  6FF0  0000 0000 0000 0000 0000 0000 0000 0000 ................"),
        (14, "PC  = 7000            SP  = 0000    IX  = 000A    IY  = 000B"),
    ];
    for (number, text) in expected {
        assert_eq!(row(&machine, number), text);
    }
}

#[test]
fn the_page_display_moves_by_pages() {
    let machine = after("D6F55\nS\n;\n");
    assert_eq!(
        row(&machine, 1),
        "  7010  C601 DD7E 05C9 0000 0000 0000 0000 0000 ...~............"
    );
}

#[test]
fn steps_follow_calls_jumps_and_returns() {
    let stops = ["7000", "7002", "7010", "7012", "7015", "7005", "7007", "7005"];
    for (steps, stop) in stops.into_iter().enumerate() {
        assert_eq!(pc_after(&"I\n".repeat(steps)), stop);
    }
    assert_eq!(pc_after("C\nC\n"), "7005");
}

#[test]
fn breakpoints_stop_the_program_and_leave_no_trace() {
    let machine = after("G,7007,7012\n");
    assert!(row(&machine, 4).starts_with("AF  = 42"));
    assert!(row(&machine, 14).starts_with("PC  = 7012"));
    assert_eq!(machine.board.dos.ram.read(0x7000), PROGRAM);
    assert_eq!(after("G7005,7007,7007\n").board.dos.ram.read(0x7000), PROGRAM);
}

#[test]
fn a_program_can_enter_debug_itself() {
    assert_eq!(pc_after("M7100\nF7\nG7100\nX\n"), "7101");
    assert_eq!(pc_after("M7100\nCD0D44\nG7100\nX\n"), "7103");
}

#[test]
fn an_error_waits_for_enter() {
    for line in ["Z", "", "G,51FF", "RPC,7009\nI", "L3,0", "L0,60000", "M7000\nZ"] {
        let (mut machine, script) = booted(Model::One, &format!("{line}\n"));
        debug_on(&mut machine);
        assert_eq!(script.transcript().matches("ERROR").count(), 1, "{line}");
        assert_eq!(machine.board.dos.ram.read(0x7000), PROGRAM);
    }
}

#[test]
fn modify_types_over_digits_and_keeps_to_its_page() {
    let machine = after("M7110\n12 4\x08\x083\x19ab[[[[5\nM71FE\n6789D7200\n");
    assert_eq!(machine.board.dos.ram.read(0x7110), [0x12, 0x34, 0x00, 0x0A, 0xB0]);
    assert_eq!(machine.board.peek(0x7100), 0x50);
    assert_eq!(machine.board.dos.ram.read(0x71FE), [0x67, 0x89, 0x00]);
    assert!(row(&machine, 0).starts_with("  7200"));
}

#[test]
fn find_shows_each_match_in_turn() {
    let top = |keys| row(&after(keys), 0)[2..6].to_owned();
    assert_eq!(top("S\nF6000,10\n"), "6FE3");
    assert_eq!(top("F6000,10\nF\n"), "6FE7");
    assert_eq!(top("F6000,10,FC,C8\n"), "FFE0");
}

#[test]
fn a_sector_is_read_changed_and_written() {
    for (model, buffer) in [(Model::One, "4200"), (Model::Three, "4300")] {
        let (mut machine, _) = booted(model, &format!("L0,1\nM{buffer}\nAB\nWR0,4\n"));
        debug_on(&mut machine);
        let volume = machine.board.dos.volume(Drive(0)).unwrap();
        let mut expected = volume.read_sector(RelativeSector(1)).unwrap();
        expected[0] = 0xAB;
        assert_eq!(volume.read_sector(RelativeSector(4)), Ok(expected));
    }
}

#[test]
fn sectors_are_refused_while_passwords_are_enforced() {
    let (mut machine, script) = booted(Model::One, "L0,1\n");
    machine.board.poke(0x436C, machine.board.peek(0x436C) | Flag::Passwords.mask());
    debug_on(&mut machine);
    assert!(script.transcript().ends_with("ERROR"));
}

#[test]
fn q_abandons_the_program() {
    let (mut machine, script) = booted(Model::One, "Q\n");
    interpreter::execute(&mut machine, b"DEBUG").unwrap();
    assert_eq!(machine.run(0x7000, 0), Stop::Abandon);
    // A chord is refused while DEBUG is active.
    assert_eq!(machine.chord(Request::PrintScreen, At::Instruction), Ok(()));
    assert!(!script.notices().iter().any(|notice| notice.contains("DEBUG")));
}
