//! What files hold: load modules, BASIC, sources, documents, tapes, Intel HEX and text.

use newdos_dos::interpreter;
use newdos_formats::program::{Placement, Program};
use newdos_formats::{Content, basic, disassembly, edtasm, host_text, load_module, tape, text};

use crate::sessions;

const PROGRAM: &str = "10 print \"Hello\":for i=1 to 9 step 2:next 'note\n20 data a,\"b:c\":if a then 10 else cmd\"DIR\"\n";
const SOURCE: &str = "START\tLD\tHL,7000H\t;NOTE\n\tEND\tSTART\n";

/// Programs that call the DOS, so that mutations of their addresses explore its entry points.
pub fn load_module_seeds() -> Vec<Vec<u8>> {
    let call = |address: u16| {
        let [low, high] = address.to_le_bytes();
        let code = [
            0x11, 0x20, 0x70, 0x21, 0x00, 0x71, 0x06, 0x00, 0xCD, 0x20, 0x44, 0xCD, low, high,
            0xCD, 0x28, 0x44, 0xC9,
        ];
        [&code[..], &[0; 14], b"TEXT/TXT\r"].concat()
    };
    let modules = [0x4436, 0x4439, 0x4442, 0x442C, 0x4467, 0x4419, 0x0033]
        .map(|address| load_module::encode(0x7000, &call(address), 0x7000));
    let named = [&[5, 4][..], b"NAME", &modules[0]].concat();
    modules.into_iter().chain([named]).collect()
}

pub fn load_module(data: &[u8]) {
    show(data);
    let mut machine = sessions::machine(data.len().is_multiple_of(2), &[]);
    let _ = interpreter::run_module(&mut machine, data, b"PROGRAM TEXT/TXT");
}

pub fn basic_seeds() -> Vec<Vec<u8>> {
    let utf16 = "\u{FEFF}10 CLS\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let (program, source) =
        (basic::tokenise(PROGRAM).unwrap(), edtasm::encode("A", SOURCE).unwrap());
    vec![program, source, text::encode(SOURCE).unwrap(), PROGRAM.into(), SOURCE.into(), utf16]
}

/// The input is taken both as a TRS-80 file and as a host file.
pub fn basic(data: &[u8]) {
    show(data);
    if let Ok(source) = host_text::decode(data) {
        [basic::tokenise(&source), edtasm::encode("A", &source), text::encode(&source)]
            .iter()
            .flatten()
            .for_each(|file| show(file));
    }
}

pub fn host_program_seeds() -> Vec<Vec<u8>> {
    let system = b"\x55HELLO \x3C\x01\x00\x70\xC9\x39\x78\x00\x70";
    let program = basic::tokenise(PROGRAM).unwrap();
    let source = edtasm::encode("A", SOURCE).unwrap();
    let slow = |recording: &[u8]| [&[0; 70][..], &[0xA5], recording].concat();
    let mut seeds = load_module_seeds();
    seeds.extend([
        [slow(system), slow(&source), slow(&[b"\xD3\xD3\xD3A", &program[1..]].concat())].concat(),
        [&[0x55; 70][..], &[0x7F], system].concat(),
        b":020000040000FA\n:01700000C9C6\n:040000050000700285\n:00000001FF\n".into(),
        b"\x04\x00;\r\x0A\x01\x08\t\xBD\t\x8E,\x8F\r".into(),
        b"\xD564 \x8Ajb\r\xF2\x01@\xF2\xFE\x08g\x08\xFE\r\0".into(),
        b">LM=12\x8DThis ver\xAD sion\x8E\0".into(),
    ]);
    seeds
}

/// The input is taken as a tape, as a document, and as any form of program.
pub fn host_program(data: &[u8]) {
    show(data);
    tape::files(data).iter().for_each(|file| show(&file.bytes));
    if let Ok(Program::Module(module)) = Program::read(data, Placement::default()) {
        let source = disassembly::source(&module);
        assert!(source.flaw.is_none() && !source.text.contains('\x1B'));
    }
}

fn show(file: &[u8]) {
    if let Some((_, length)) = Content::at_start_of(file) {
        assert!(length <= file.len());
    }
    if let Some(rendering) = Content::of(file).render(file) {
        assert!(!rendering.text.contains('\x1B'), "a file's contents became a terminal escape");
    }
}
