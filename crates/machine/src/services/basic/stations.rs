//! The rows for the addresses that BASIC itself lists: where its exits lead, and its stations.

use newdos_basic::Service as Routine;
use newdos_basic::{EXIT_COUNT, NATIVE_EXITS, STATIONS};

use super::routines::{run_routine, serve};
use crate::runtime::Handler::OnMachine;
use crate::runtime::{Machine, Next, Served, Service};

/// Where Disk BASIC's exits lead, so that a program that takes one over can pass work on.
pub(super) static EXITS: [Service; EXIT_COUNT as usize] = {
    const fn row(at: u16) -> Service {
        Service::both(at, "Disk BASIC's exit", OnMachine(exit)).inner().outlasting_rom()
    }
    let (mut rows, mut next) = ([row(NATIVE_EXITS); _], 0);
    while next < EXIT_COUNT {
        rows[next as usize] = row(NATIVE_EXITS + next);
        next += 1;
    }
    rows
};

pub(super) static ROWS: [Service; STATIONS.len()] = {
    const fn row((at, name): (u16, &'static str)) -> Service {
        Service::both(at, name, OnMachine(station))
    }
    let (mut rows, mut next) = ([row(STATIONS[0]); _], 0);
    while next < STATIONS.len() {
        rows[next] = row(STATIONS[next]);
        next += 1;
    }
    rows
};

fn exit(machine: &mut Machine) -> Served {
    serve(machine, Routine::Exit(machine.board.cpu.reg.pc))
}

fn station(machine: &mut Machine) -> Served {
    let elsewhere = run_routine(machine, Routine::Station(machine.board.cpu.reg.pc))?;
    Ok(elsewhere.map_or(Next::Return, Next::Jump))
}
