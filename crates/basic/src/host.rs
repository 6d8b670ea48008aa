//! What BASIC needs from the computer that it runs on.

use newdos_dos::{Computer, Flow};

/// Which BASIC is running.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// NEWDOS/80's Disk BASIC.
    #[default]
    Disk,
    /// The ROM's BASIC with no DOS, as BASIC2 starts it.
    LevelTwo,
}

/// The registers in which BASIC and machine code pass things to each other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Registers {
    /// A.
    pub a: u8,
    /// BC.
    pub bc: u16,
    /// DE.
    pub de: u16,
    /// HL.
    pub hl: u16,
    /// The zero flag.
    pub zero: bool,
    /// The carry flag.
    pub carry: bool,
}

/// The computer around BASIC.
///
/// Any of these may run a user's driver, and so change any memory.
#[expect(
    clippy::missing_errors_doc,
    reason = "every method fails in one way: with a `Stop` to pass up"
)]
pub trait Host: Computer {
    /// Sets the stack pointer, so that machine code keeps off BASIC's frames.
    fn set_stack(&mut self, pointer: u16);

    /// Lets `cycles` go by, with the timer's interrupts. Gives how many more may be spent before
    /// the computer must hear of them.
    fn pass_time(&mut self, cycles: u64) -> Flow<u64>;

    /// Sends text to BASIC's current device and notes the column, as ROM call 032AH does.
    fn output(&mut self, text: &[u8]) -> Flow;

    /// The key that has just been typed, or 0, for a program that asks for one, as ROM call 0358H gives it.
    fn poll_key(&mut self) -> Flow<u8>;

    /// As [`poll_key`](Self::poll_key), for the look for BREAK, which is no sign of waiting.
    fn glance_at_keys(&mut self) -> Flow<u8>;

    /// Waits for the first key of a line, with no echo.
    fn wait_line_key(&mut self) -> Flow<u8>;

    /// Reads and echoes a line of at most `limit` characters into memory. The first has been typed
    /// already if `first` is given. Gives the length, or nothing after BREAK.
    fn input_line(&mut self, buffer: u16, limit: u8, first: Option<u8>) -> Flow<Option<u8>>;

    /// Reads memory or a device that lies over it.
    fn read_bus(&mut self, address: u16) -> Flow<u8>;

    /// Writes to memory or a device that lies over it.
    fn write_bus(&mut self, address: u16, byte: u8) -> Flow;

    /// Reads a port.
    fn read_port(&mut self, port: u8) -> Flow<u8>;

    /// Writes to a port.
    fn write_port(&mut self, port: u8, byte: u8) -> Flow;

    /// Turns the timer's interrupt on or off.
    fn allow_interrupts(&mut self, allowed: bool);

    /// A byte that depends on when it is asked for: the Z80's refresh register.
    fn entropy(&mut self) -> u8;

    /// Calls the machine code at `address`, and gives its registers when it returns.
    fn call_code(&mut self, address: u16, registers: Registers) -> Flow<Registers>;

    /// As [`call_code`](Self::call_code), with `words` pushed in order after the return address.
    /// The last is an address in the ROM, which the code may return to or drop.
    fn call_code_under(
        &mut self,
        address: u16,
        registers: Registers,
        words: &[u16],
    ) -> Flow<Registers> {
        let _ = words;
        self.call_code(address, registers)
    }

    /// Jumps to machine code, which comes back by way of [`enter`](crate::enter). A computer that
    /// can only call it gives its registers instead, and BASIC then makes the return.
    fn go_to_code(&mut self, address: u16, registers: Registers) -> Flow<Registers> {
        self.call_code(address, registers)
    }
}
