//! The tables of services, indexed for one machine and planted in its memory.

use std::ops::Range;

use newdos_fs::Model;

use super::board::Board;
use super::service::{Door, Service};
use crate::hardware::{MARK, USER_RAM, VIDEO, Watched, rom_size};

const LD_A: u8 = 0x3E;
const RST_28H: u8 = 0xEF;

#[derive(Clone)]
pub(super) struct Traps {
    rows: Vec<&'static Service>,
    /// The addresses at which the Z80 must not simply execute what memory holds.
    watched: Watched,
    /// Sorted by address.
    by_trap: Vec<(u16, &'static Service)>,
}

impl Traps {
    pub(super) fn new(rows: Vec<&'static Service>, model: Model, has_rom: bool) -> Self {
        let is_native = |address| !has_rom || address >= VIDEO;
        let mut by_trap: Vec<_> = rows
            .iter()
            .filter_map(|&service| Some((service.trap(model)?, service)))
            .filter(|&(trap, service)| is_native(trap) || service.outlasts_rom)
            .collect();
        by_trap.sort_by_key(|&(trap, _)| trap);

        let mut watched = Watched::everything();
        watched.set(VIDEO.into()..0x4400, false);
        if has_rom {
            watched.set(0..rom_size(model), false);
        }
        for restart in rows.iter().filter(|service| matches!(service.door, Door::Restart { .. })) {
            restart.address(model).into_iter().for_each(|at| watched.set(only(at), false));
        }
        by_trap.iter().for_each(|&(trap, _)| watched.set(only(trap), true));
        Self { rows, watched, by_trap }
    }

    /// Has these rows served, whatever memory holds at their addresses.
    pub(super) fn add(&mut self, rows: impl Iterator<Item = &'static Service>, model: Model) {
        self.by_trap.extend(rows.filter_map(|row| Some((row.trap(model)?, row))));
        self.by_trap.sort_by_key(|&(trap, _)| trap);
        self.by_trap.dedup_by_key(|&mut (trap, _)| trap);
        self.by_trap.iter().for_each(|&(trap, _)| self.watched.set(only(trap), true));
    }

    /// Lets the Z80 run whatever is in the DOS's memory, but for the rows that lie there.
    pub(super) fn free_ram(&mut self) {
        self.watched.set(VIDEO.into()..USER_RAM, false);
        self.by_trap.iter().for_each(|&(trap, _)| self.watched.set(only(trap), true));
    }

    pub(super) fn watched(&self) -> &Watched {
        &self.watched
    }

    pub(super) fn service_at(&self, address: u16) -> Option<&'static Service> {
        let index = self.by_trap.binary_search_by_key(&address, |&(trap, _)| trap).ok()?;
        Some(self.by_trap[index].1)
    }

    pub(super) fn find(&self, wanted: impl Fn(&Service) -> bool) -> Option<&'static Service> {
        self.rows.iter().copied().find(|row| wanted(row))
    }

    /// The row for a function code of RST 28H.
    pub(super) fn requested(&self, code: u8) -> Option<&'static Service> {
        self.find(|row| matches!(row.door, Door::Request(its_code) if its_code == code))
    }

    /// Writes each row's door and mark into memory.
    pub(super) fn install(&self, board: &mut Board) {
        let model = board.model();
        for trap in self.rows.iter().filter_map(|row| row.trap(model)).filter(|&at| at >= VIDEO) {
            board.install(trap, &[MARK]);
        }
        for row in &self.rows {
            let Some(address) = row.address(model) else { continue };
            let trap = row.trap(model).unwrap_or_default();
            match row.door {
                Door::Direct => {}
                Door::Jump(_) => board.install_jump(address, trap),
                Door::Restart { vector, .. } => {
                    board.install_jump(address, vector);
                    board.install_jump(vector, trap);
                }
                Door::Request(code) => board.install(address, &[LD_A, code, RST_28H]),
            }
        }
    }
}

fn only(address: u16) -> Range<usize> {
    usize::from(address)..usize::from(address) + 1
}
