//! Calls through a control block to its driver.
//!
//! A driver is entered with the stack that the ROM would give it, and by a jump rather than from
//! native code, so one that never returns costs nothing.

use newdos_dos::{Device, DriverRequest, Flow};
use newdos_fs::Model;

use super::firmware::install_rom_blocks;
use crate::hardware::CpuExt;
use crate::runtime::Handler::{OnBoard, OnMachine};
use crate::runtime::Operand::{A, Block, Byte};
use crate::runtime::{Board, Machine, Next, Served, Service};

pub(crate) const PUT: u16 = 0x001B;
/// The DOS's vector for a block that is not a plain device: a file, or a routed device.
const DOS_DEVICE_VECTOR: u16 = 0x4033;
const DRIVER_RETURN: [u16; 2] = [0x03DD, 0x0694];

/// What a driver finds in B. Each is also the bit in a block's type byte that allows it.
pub(crate) const GETS: u8 = 1;
pub(crate) const PUTS: u8 = 2;
const CONTROLS: u8 = 4;

pub(super) const TABLE: &[Service] = &[
    Service::both(0x0013, "get a byte", OnBoard(|b| enter(b, GETS))).io(&[Block], &[Byte]),
    Service::both(PUT, "put a byte", OnMachine(put)).io(&[Block, A], &[]).outlasting_rom(),
    Service::both(0x0023, "put a control byte", OnBoard(|b| enter(b, CONTROLS)))
        .io(&[Block, A], &[]),
    Service::both(0x002E, "get a byte", OnBoard(|b| enter(b, GETS))).io(&[Block], &[Byte]),
    Service::both(0x0036, "put a byte", OnMachine(put)).io(&[Block, A], &[]),
    Service::both(0x003E, "put a byte", OnMachine(put)).io(&[Block, A], &[]),
    Service::one(
        0x03D4,
        "go to the driver of the block in IX",
        OnBoard(|b| Ok(Next::Jump(aim_at_driver(b)))),
    ),
    Service::one(
        0x03D6,
        "go to the driver of the block in IX, with the flags as they are",
        OnBoard(|b| Ok(Next::Jump(fetch_driver(b)))),
    ),
    Service::both(0x0046, "call a driver", OnBoard(dispatch)).io(&[Block, A], &[]),
    Service::each(0x03C2, 0x0674, "call a driver", OnBoard(dispatch)).io(&[Block, A], &[]),
    Service::each(DRIVER_RETURN[0], DRIVER_RETURN[1], "return from a driver", OnBoard(leave))
        .inner(),
    Service::three(0x0050, "receive a serial byte", OnBoard(|b| get_from(b, Device::SerialIn))),
    Service::three(0x0055, "send a serial byte", OnMachine(|m| put_to(m, Device::SerialOut)))
        .io(&[A], &[]),
    Service::three(0x005A, "set up the serial port", OnBoard(|b| b.reply(0))),
    Service::three(0x301B, "serial set-up driver", OnBoard(|b| b.reply(0))).inner(),
    Service::three(0x301E, "serial input driver", OnBoard(no_serial_input)).inner(),
    Service::three(0x3021, "serial output driver", OnBoard(|b| b.reply(0))).inner(),
    Service::three(0x0069, "reset the control blocks", OnBoard(reset_blocks)),
    Service::three(0x0452, "reset the control blocks", OnBoard(reset_blocks)),
    Service::three(0x3027, "route a device", OnBoard(route)),
    Service::three(0x006C, "route a device", OnBoard(route)),
];

pub(super) fn get_from(board: &mut Board, device: Device) -> Served {
    board.cpu.reg.set_de(device.dcb());
    enter(board, GETS)
}

pub(super) fn put_to(machine: &mut Machine, device: Device) -> Served {
    machine.board.cpu.reg.set_de(device.dcb());
    put(machine)
}

/// Whatever is put to the display's block makes the transcript, wherever it is routed.
fn put(machine: &mut Machine) -> Served {
    if machine.board.cpu.reg.get_de() == Device::Display.dcb() {
        machine.transcribe(machine.board.cpu.reg.a)?;
    }
    if machine.board.has_rom() {
        // The trap has taken the place of one instruction, PUSH BC.
        machine.board.push(machine.board.cpu.reg.get_bc());
        return Ok(Next::Jump(PUT + 1));
    }
    enter(&mut machine.board, PUTS)
}

fn enter(board: &mut Board, function: u8) -> Served {
    board.push(board.cpu.reg.get_bc());
    board.cpu.reg.b = function;
    dispatch(board)
}

fn dispatch(board: &mut Board) -> Served {
    let registers = &board.cpu.reg;
    let (block, function) = (registers.get_de(), registers.b);
    let back = board.by_model(DRIVER_RETURN[0], DRIVER_RETURN[1]);
    for word in [registers.get_hl(), registers.get_ix(), block, back] {
        board.push(word);
    }
    let kind = board.peek(block);
    let registers = &mut board.cpu.reg;
    registers.set_ix(block);
    (registers.c, registers.a) = (registers.a, kind & function);
    let is_dos_block = board.model() == Model::One || kind & 0x80 != 0;
    if is_dos_block && kind & function != function {
        board.cpu.compare(kind & function, function);
        return Ok(Next::Jump(DOS_DEVICE_VECTOR));
    }
    Ok(Next::Jump(aim_at_driver(board)))
}

fn leave(board: &mut Board) -> Served {
    let [de, ix, hl, bc] = std::array::from_fn(|_| board.pop());
    let registers = &mut board.cpu.reg;
    registers.set_de(de);
    registers.set_ix(ix);
    registers.set_hl(hl);
    registers.set_bc(bc);
    Ok(Next::Return)
}

fn no_serial_input(board: &mut Board) -> Served {
    board.poke(board.cpu.reg.get_ix().wrapping_add(3), 0);
    board.reply(0)
}

fn reset_blocks(board: &mut Board) -> Served {
    install_rom_blocks(board);
    Ok(Next::Return)
}

/// Gives the device named at 4222H the type and the driver of the one named at 4220H.
fn route(board: &mut Board) -> Served {
    let device = |at| match board.dos.ram.word(at).to_le_bytes() {
        [b'K', _] => Some(Device::Keyboard),
        [b'D', _] => Some(Device::Display),
        [b'P', _] => Some(Device::Printer),
        [b'R', b'I'] => Some(Device::SerialIn),
        [b'R', b'O'] => Some(Device::SerialOut),
        _ => None,
    };
    if let (Some(target), Some(source)) = (device(0x4220), device(0x4222)) {
        (0..3).for_each(|n| board.poke(source.dcb() + n, board.peek(target.dcb() + n)));
    }
    Ok(Next::Return)
}

/// With the block in IX and the function in A, sets the flags that a driver expects (carry for
/// input, Z for output) and gives its address.
fn aim_at_driver(board: &mut Board) -> u16 {
    board.cpu.compare(board.cpu.reg.a, PUTS);
    fetch_driver(board)
}

fn fetch_driver(board: &mut Board) -> u16 {
    let driver = board.dos.ram.word(board.cpu.reg.get_ix().wrapping_add(1));
    board.cpu.reg.set_hl(driver);
    driver
}

/// Calls the driver of the block at `block`, whatever its type byte says.
pub(crate) fn drive(machine: &mut Machine, block: u16, request: DriverRequest) -> Flow<u8> {
    let (function, byte) = match request {
        DriverRequest::Get => (GETS, 0),
        DriverRequest::Put(byte) => (PUTS, byte),
        DriverRequest::Control(byte) => (CONTROLS, byte),
    };
    machine.aside(|machine| {
        let registers = &mut machine.board.cpu.reg;
        registers.set_ix(block);
        registers.set_de(block);
        (registers.a, registers.b, registers.c) = (function, function, byte);
        let driver = aim_at_driver(&mut machine.board);
        machine.call(driver)?;
        Ok(machine.board.cpu.reg.a)
    })
}

/// Puts a byte through 001BH, leaving the registers alone.
pub(crate) fn send(machine: &mut Machine, block: u16, byte: u8) -> Flow {
    machine.aside(|machine| {
        machine.board.cpu.reg.a = byte;
        machine.board.cpu.reg.set_de(block);
        machine.call(PUT)
    })
}

/// Sends a byte to the display device, leaving the registers alone.
pub(crate) fn echo(machine: &mut Machine, byte: u8) -> Flow {
    send(machine, Device::Display.dcb(), byte)
}

/// Sends the text at `address` up to a 03H, which is not sent, or a 0DH, which is. Gives the
/// last byte looked at and the address after it.
pub(crate) fn send_text(machine: &mut Machine, block: u16, mut address: u16) -> Flow<(u8, u16)> {
    loop {
        let byte = machine.board.peek(address);
        address = address.wrapping_add(1);
        if byte != 0x03 {
            send(machine, block, byte)?;
        }
        if matches!(byte, 0x03 | 0x0D) {
            return Ok((byte, address));
        }
    }
}

/// What a driver that is entered with B = `function` and C = `byte` is being asked.
pub(crate) const fn request(function: u8, byte: u8) -> DriverRequest {
    match function {
        GETS => DriverRequest::Get,
        PUTS => DriverRequest::Put(byte),
        _ => DriverRequest::Control(byte),
    }
}
