//! BASIC programs, whose bytes are laid in memory as they are and run.
//!
//! The disks are in memory, and the keys that answer INPUT spell no command and no path.

use newdos_dos::interpreter;
use newdos_formats::basic::tokenise;
use newdos_fs::Drive;

use crate::disks::name;
use crate::sessions::machine;

/// Enough for a few thousand statements.
const MAX_CYCLES: u64 = 10_000_000;

const PROGRAMS: &[&str] = &[
    "10 FOR I%=1 TO 3:FOR J=.5 TO 2 STEP .5:ON I% GOSUB 30,30:NEXT J,I%\n20 END\n30 IF J>1 THEN PRINT J;TAB(9),I%[2 ELSE RETURN\n",
    "10 CLEAR 90:DIM A$(3,2):DEFSTR S:S=\"AB\"+STR$(1#/3):MID$(S,2)=CHR$(65):A$(1,1)=LEFT$(S,3):PRINT INSTR(S,\"3\");FRE(S);VAL(S)\n",
    "10 ON ERROR GOTO 30:DEF FNA(X,Y$)=X/LEN(Y$):READ A,B$:PRINT USING \"$$#,#.#- % %\";FNA(A,B$);B$\n20 DATA 1E3,\"\":END\n30 RESUME NEXT\n",
    "10 A$=\"X\":POKE VARPTR(A$)+1,0:POKE 16633,PEEK(16635):POKE &H40D6,0:POKE 16616,9:B$=A$+A$:SET(1,2):OUT 255,INP(255)\n",
    "10 POKE &H9000,195:POKE &H9001,55:POKE &H9002,35:DEFUSR1=&H9000:PRINT USR1(1);TIME$;INKEY$;MEM:INPUT A,B$:LINE INPUT C$:LIST\n",
    "10 OPEN\"R\",1,\"F:1\":FIELD 1,4 AS A$:LSET A$=MKS$(1):PUT 1,2:GET 1:CLOSE:OPEN\"O\",2,\"G:1\",\"MU\":PUT 2,,,1,A$;:CMD\"F=POPS\"\n",
];

pub fn program_seeds() -> Vec<Vec<u8>> {
    PROGRAMS.iter().map(|program| tokenise(program).unwrap()).collect()
}

pub fn program(data: &[u8]) {
    let mut machine = machine(data.len().is_multiple_of(2), b"");
    machine.set_max_cycles(MAX_CYCLES);
    let volume = newdos_dos::Computer::dos(&mut machine).drives.volume(Drive(1)).unwrap();
    if volume.write_file(name("P/BAS"), data).is_ok() {
        let _ = interpreter::execute(&mut machine, b"BASIC RUN\"P/BAS\"");
    }
}
