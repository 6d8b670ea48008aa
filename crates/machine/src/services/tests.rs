//! What holds for every row of the tables.

use newdos_dos::{DateTime, Dos, Drives, Halt, Stop, interpreter};
use newdos_fs::Model;

use crate::hardware::set_bank;
use crate::runtime::Door;
use crate::{Machine, Script};

#[test]
fn no_two_rows_share_an_address() {
    for model in [Model::One, Model::Three] {
        let mut addresses: Vec<u16> = super::all().filter_map(|row| row.address(model)).collect();
        addresses.sort_unstable();
        assert_eq!(addresses.windows(2).find(|pair| pair[0] == pair[1]), None);
    }
}

#[test]
fn every_service_is_reached_and_survives_any_registers() {
    let mut seed = 0x2545_F491_4F6C_DD1D_u64;
    let mut random = move || {
        seed ^= seed << 13;
        seed ^= seed >> 7;
        seed ^= seed << 17;
        [0, 0xFFFF, 0xFFF0, 0x9000, seed as u16, seed as u16][(seed >> 32) as usize % 6]
    };
    for model in [Model::One, Model::Three] {
        let mut drives = Drives::default();
        drives.insert_built_in(model);
        let dos = Dos::new(model, drives, DateTime::default());
        let mut machine = Machine::new(dos, Box::new(Script::new("")));
        for service in super::all().flat_map(|service| [service; 6]) {
            interpreter::boot_quietly(&mut machine).unwrap();
            (0x9000..0x9020).for_each(|at| machine.board.poke(at, random() as u8));
            set_bank(&mut machine.board.cpu.reg, std::array::from_fn(|_| random()));
            machine.board.cpu.reg.set_ix(random());
            let entry = match (service.address(model), service.door) {
                (Some(address), _) => address,
                (None, Door::Request(code)) => {
                    machine.board.poke_bytes(0x7000, &[0x3E, code, 0xEF]);
                    0x7000
                }
                (None, _) => continue,
            };
            machine.set_max_cycles(machine.board.clock.now() + 20_000);
            if let Err(Stop::Halt(Halt::Fault(cause))) = machine.call(entry) {
                let trap = service.trap(model).unwrap_or(entry);
                assert!(!cause.contains(&format!("jumped to {trap:04X}H")), "{cause}");
            }
        }
    }
}
