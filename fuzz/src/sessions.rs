//! Command lines and chain files, on a machine whose disks are in memory.
//!
//! Nothing here can reach the host's files. MOUNT obeys only the operator, so the input never comes from the keyboard:
//! commands arrive as a program's DOS-CALL, and the keys that answer their questions spell no command and no path.

use std::sync::LazyLock;

use newdos_dos::{DateTime, Dos, Drives, Stop, interpreter};
use newdos_fs::{Drive, Model, pdrive};
use newdos_image::{Container, Image};
use newdos_machine::{Machine, Script};

use crate::disks::{SMALL, formatted, name};

const MAX_CYCLES: u64 = 200_000;
const REPLIES: &str = "Y\nN\nY\n\nY\nP\nQ\n\x01C\n";

const CHAIN: &[u8] = b"DIR 1\r/./0 PART\rSTMT HELLO\r/./1 WAIT\r/./2 NOTE\r/./3 SHOWN\r/./5Y\rDO CHAIN,NEXT\r\x80NEXT\rCHNON N\r/./4 OTHER\r";

const COMMANDS: &[&str] = &[
    "DIR 1,A,S,I,U,/TXT,P\nFREE\nLIB\nLIST TEXT/TXT,1,2\nPRINT TEXT/TXT:0",
    "COPY TEXT/TXT TO NEW/DAT.PW:1\nAPPEND TEXT/TXT NEW/DAT\nRENAME NEW/DAT OLD\nKILL OLD",
    "COPY 0,1,01/02/80,CBF,NFMT,CFWO,USR,/TXT,ILF=TEXT/TXT,NDN=NAME",
    "COPY 0=8,1,,FMT,DPDN=1,BDU,NDMW\nMDCOPY TEXT/TXT B:1",
    "PDRIVE 0,2,TI=CK,TD=E,TC=4,SPT=18,TSR=3,GPL=2,DDSL=1,DDGA=2,A\nFORMAT 2,NAME,01/02/80,PW,Y,DDGA=3",
    "SYSTEM 0,AA=Y,AL=4,AP=0F000H,AX=90\nBOOT",
    "ATTRIB TEXT/TXT,INV,PROT=READ,ACC=A,UPD=B,ASE=N,LRL=10\nPROT 0,NAME=X,DATE=01/01/81,LOCK",
    "CREATE DATA:1,LRL=30,REC=100,ASC=N\nPURGE 1,USR\nWRDIRP 1\nAUTO DIR",
    "DUMP P/CMD,7000H,7100H,7000H\nLOAD P/CMD\nP\nCLEAR START=6000H,MEM=0F000H\nHIMEM 60000",
    "ROUTE PR,DO,NL\nROUTE DO,MM=7000H\nROUTE CLEAR\nDO CHAIN,PART",
    "DATE 01/02/80\nTIME 10:20:30\nCLOCK Y\nERROR 24\nSTMT HI\nPAUSE\nHELP COPY\nEJECT 1",
    "FORMS WIDTH=80,LINES=60\nSETCOM WORD=8,BAUD=300,STOP=1,PARITY=3,WAIT\nLC Y\nLCDVR N\nBLINK\nBREAK N\nVERIFY",
    "TC=40,SPT=36,TD=G,TI=CK,GPL=4,DDSL=17,DDGA=3",
];

/// A booted machine. Drive 0 has a text and the chain file CHAIN/JCL, drive 1 is empty, and drive 2 unformatted.
pub fn machine(model_one: bool, chain: &[u8]) -> Machine {
    static EMPTY: LazyLock<newdos_fs::Volume> = LazyLock::new(|| formatted(SMALL));
    let mut first = EMPTY.clone();
    first.write_file(name("TEXT/TXT"), b"TEXT/TXT\rCHAIN/JCL\r").unwrap();
    first.write_file(name("CHAIN/JCL"), &chain[..chain.len().min(4096)]).unwrap();
    let mut drives = Drives::default();
    for (drive, image) in
        (0..).zip([first.into_image(), EMPTY.image().clone(), Image::blank(Container::Raw)])
    {
        drives.insert(Drive(drive), "memory", image);
    }
    let dos =
        Dos::new(if model_one { Model::One } else { Model::Three }, drives, DateTime::default());
    let mut machine = Machine::new(dos, Box::new(Script::new(REPLIES)));
    machine.set_max_cycles(MAX_CYCLES);
    interpreter::boot_quietly(&mut machine).unwrap();
    machine
}

pub fn chain_seeds() -> Vec<Vec<u8>> {
    COMMANDS.iter().map(|lines| lines.replace('\n', "\r").into()).chain([CHAIN.to_vec()]).collect()
}

pub fn chain(data: &[u8]) {
    let mut machine = machine(data.len().is_multiple_of(2), data);
    for line in [&b"DO CHAIN"[..], b"DO CHAIN,PART"] {
        let _ = interpreter::execute(&mut machine, line);
    }
}

pub fn command_seeds() -> Vec<Vec<u8>> {
    COMMANDS.iter().map(|&lines| lines.into()).collect()
}

pub fn command(data: &[u8]) {
    let _ = pdrive::overrule(&SMALL, &String::from_utf8_lossy(data));
    let mut machine = machine(data.len().is_multiple_of(2), CHAIN);
    for line in data.split(|&byte| byte == b'\n').take(8) {
        if let Err(Stop::Halt(_)) = interpreter::dos_call(&mut machine, line) {
            break;
        }
    }
}
