//! The routines that programs have the DOS call as time passes.
//!
//! The list is kept here, so that a program which is loaded over a block cannot send it in a circle. Its links are
//! also written to RAM, where programs read them.

use newdos_fs::Model;

use super::Dos;

/// In a block, after the link word: the period, the countdown, then the code.
const PERIOD: u16 = 2;
const COUNTDOWN: u16 = 3;
const CODE: u16 = 4;

/// On the Model I the clock's display is a timer routine like any other, with this block.
const CLOCK_DISPLAY: u16 = 0x44A0;

impl Dos {
    /// Adds the timer routine whose block is at `block`.
    pub fn add_timer(&mut self, block: u16) {
        self.timers.retain(|&other| other != block);
        self.timers.insert(0, block);
        self.link_timers();
    }

    /// Removes a timer routine, if it is there.
    pub fn remove_timer(&mut self, block: u16) {
        self.timers.retain(|&other| other != block);
        self.link_timers();
    }

    pub(crate) fn remove_timers(&mut self) {
        self.timers.clear();
        self.link_timers();
    }

    /// Turns the clock's display on or off.
    pub(crate) fn show_clock(&mut self, on: bool) {
        match self.model() {
            Model::One if on => self.add_timer(CLOCK_DISPLAY),
            Model::One => self.remove_timer(CLOCK_DISPLAY),
            Model::Three => self.switches.clock = on,
        }
    }

    pub(super) fn link_timers(&mut self) {
        let layout = self.layout();
        self.ram.link(layout.timers, self.timers.iter().map(|&at| (at, at)), layout.last_timer);
        if self.model() == Model::One {
            self.switches.clock = self.timers.contains(&CLOCK_DISPLAY);
        }
    }

    /// The blocks of the routines that programs have added.
    pub(super) fn program_timers(&self) -> impl Iterator<Item = u16> {
        self.timers.iter().copied().filter(|&at| (self.model(), at) != (Model::One, CLOCK_DISPLAY))
    }

    /// Counts one tick in each program's block, and returns the code addresses of those that ran out.
    pub(super) fn count_timers_down(&mut self) -> Vec<u16> {
        let mut due = Vec::new();
        for block in self.program_timers().collect::<Vec<_>>() {
            let mut left = self.ram.byte(block.wrapping_add(COUNTDOWN)).wrapping_sub(1);
            if left == 0 {
                left = self.ram.byte(block.wrapping_add(PERIOD));
                due.push(block.wrapping_add(CODE));
            }
            self.ram.set_byte(block.wrapping_add(COUNTDOWN), left);
        }
        due
    }
}
