//! Where each model's DOS keeps the variables that programs know about.

use newdos_fs::Model;

/// The FCB in which the DOS opens a program's file. The program finds it still open.
pub(crate) const SYSTEM_FCB: u16 = 0x4480;

/// The word that holds the entry address of the module loaded last.
pub(crate) const LAST_ENTRY: u16 = 0x4403;

/// Addresses in low memory.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Layout {
    /// Word: the highest address that programs may use.
    pub(crate) himem: u16,
    /// The 80 bytes of the command line.
    pub command_buffer: u16,
    /// Second, minute, hour, year, day and month, in binary.
    pub clock: u16,
    /// The count of 25 ms ticks.
    pub ticks: u16,
    /// The selected drive's number. Its select code and eight bytes of its PDRIVE entry follow.
    pub current_drive: u16,
    /// Three bytes that run when BREAK is pressed: a return passes the key on.
    pub break_vector: u16,
    /// Where the BREAK vector jumps to swallow the key.
    pub(crate) ignore_break: u16,
    /// The DOS's own sector buffer.
    pub sector_buffer: u16,
    /// Three bytes of state flags. The block that begins here has the same shape on both models.
    pub state: u16,
    /// The chain file's FCB.
    pub(crate) chain_fcb: u16,
    /// Word: the newest `*name` routine's block.
    pub(crate) routines: u16,
    /// Word: the newest timer routine's block.
    pub(crate) timers: u16,
    /// The block that ends the list of timer routines: the DOS's own, or 0.
    pub(crate) last_timer: u16,
    /// Word: the oldest route's entry.
    pub(crate) routes: u16,
    /// The first of the DOS's entries for routes, and how many there are.
    pub(crate) route_slots: (u16, u16),
    /// The control block that a route to NL names.
    pub(crate) null_device: u16,
}

impl Layout {
    pub(crate) const fn of(model: Model) -> Self {
        match model {
            Model::One => Self {
                himem: 0x4049,
                command_buffer: 0x4318,
                clock: 0x4041,
                ticks: 0x4040,
                current_drive: 0x4308,
                break_vector: 0x4312,
                ignore_break: 0x45B0,
                sector_buffer: 0x4200,
                state: 0x4369,
                chain_fcb: 0x43E0,
                routines: 0x4051,
                timers: 0x461D,
                last_timer: 0x44C9,
                routes: 0x4ADC,
                route_slots: (0x43B2, 4),
                null_device: 0x4CFC,
            },
            Model::Three => Self {
                himem: 0x4411,
                command_buffer: 0x4225,
                clock: 0x4217,
                ticks: 0x441F,
                current_drive: 0x427E,
                break_vector: 0x4478,
                ignore_break: 0x4546,
                sector_buffer: 0x4300,
                state: 0x4289,
                chain_fcb: 0x44A0,
                routines: 0x4058,
                timers: 0x4584,
                last_timer: 0,
                routes: 0x4A81,
                route_slots: (0x42D6, 6),
                null_device: 0x4CA1,
            },
        }
    }

    /// A copy of the system sector's option bytes F0H to F3H.
    pub(crate) const fn option_flags(&self) -> u16 {
        self.state + 0x03
    }

    /// Option AX.
    pub(crate) const fn highest_printable(&self) -> u16 {
        self.state + 0x07
    }

    /// The first ten bytes of four PDRIVE entries.
    pub(crate) const fn pdrives(&self) -> u16 {
        self.state + 0x08
    }

    /// Word: the address of the selected drive's PDRIVE entry.
    pub(crate) const fn current_pdrive(&self) -> u16 {
        self.state + 0x30
    }

    /// Options AL, AN, AO and BJ.
    pub(crate) const fn drive_options(&self) -> u16 {
        self.state + 0x36
    }

    /// The first two characters of the command buffer as the prompt found it, for R to put back.
    pub(crate) const fn last_command(&self) -> u16 {
        self.state + 0x3E
    }

    /// A5H once the DOS has booted. A boot that finds anything else here is a cold one.
    pub(crate) const fn warm_flag(&self) -> u16 {
        self.state + 0x42
    }

    /// Word: the top of physical memory.
    pub(crate) const fn top_of_memory(&self) -> u16 {
        self.state + 0x40
    }
}
