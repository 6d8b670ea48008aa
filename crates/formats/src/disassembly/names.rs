//! The ROM's and the DOS's well-known addresses, under labels of six letters, which EDTASM takes.

/// A place in the system.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Name {
    pub(super) address: u16,
    pub(super) label: &'static str,
    pub(super) job: &'static str,
    is_routine: bool,
}

impl Name {
    pub(super) fn is_routine(&self) -> bool {
        self.is_routine
    }
}

pub(super) fn find(address: u16) -> Option<&'static Name> {
    NAMES.iter().find(|name| name.address == address)
}

/// Whether a call to `address` is as good as a jump.
pub(super) fn never_returns(address: u16) -> bool {
    matches!(
        address,
        0 | 0x06CC | 0x1997 | 0x19A2 | 0x1A19 | 0x1E4A | 0x402D | 0x4030 | 0x4400 | 0x4405 | 0x4433
    )
}

const fn routine(address: u16, label: &'static str, job: &'static str) -> Name {
    Name { address, label, job, is_routine: true }
}

const fn variable(address: u16, label: &'static str, job: &'static str) -> Name {
    Name { address, label, job, is_routine: false }
}

const NAMES: &[Name] = &[
    routine(0x0000, "REBOOT", "restart the machine"),
    routine(0x0008, "EXPECT", "expect the next byte in BASIC's text"),
    routine(0x000B, "WHERE", "put the return address in HL"),
    routine(0x0010, "NEXTCH", "next character of BASIC's text"),
    routine(0x0013, "GETBYT", "read a byte from a device or file"),
    routine(0x0018, "CPHLDE", "compare HL with DE"),
    routine(0x001B, "PUTBYT", "write a byte to a device or file"),
    routine(0x0020, "VALTYP", "test the type of BASIC's value"),
    routine(0x0023, "CTLBYT", "send a control byte to a device"),
    routine(0x0028, "DOSREQ", "ask the DOS for an overlay's function"),
    routine(0x002B, "KBSCAN", "poll the keyboard"),
    routine(0x0030, "BRKPT", "breakpoint"),
    routine(0x0033, "VDCHAR", "display a character"),
    routine(0x003B, "PRCHAR", "print a character"),
    routine(0x0040, "KBLINE", "read a line"),
    routine(0x0049, "KBWAIT", "wait for a key"),
    routine(0x0050, "RSGET", "receive a serial byte (III)"),
    routine(0x0055, "RSPUT", "send a serial byte (III)"),
    routine(0x005A, "RSINIT", "set the serial line up (III)"),
    routine(0x0060, "DELAY", "wait for BC loops"),
    routine(0x01C9, "CLRSCR", "clear the screen"),
    routine(0x01D9, "PRSCRN", "print the screen (III)"),
    routine(0x01F8, "CSOFF", "stop the cassette"),
    routine(0x0212, "CSON", "start the cassette"),
    routine(0x021B, "VDLINE", "display a line (III)"),
    routine(0x0235, "CSIN", "read a byte from tape"),
    routine(0x0264, "CSOUT", "write a byte to tape"),
    routine(0x0287, "CSHOUT", "write a tape's leader"),
    routine(0x028D, "KBBRK", "test BREAK (III)"),
    routine(0x0296, "CSHIN", "find a tape's leader"),
    routine(0x032A, "OUTDEV", "send a character to BASIC's device"),
    routine(0x033A, "VDSAVE", "display a character, keeping DE"),
    routine(0x0358, "KBSAVE", "poll the keyboard, keeping DE"),
    routine(0x0361, "BASLIN", "read a line into BASIC's buffer"),
    routine(0x06CC, "BASRET", "return to BASIC, with a new stack"),
    routine(0x0713, "SNGSUB", "subtract singles"),
    routine(0x0716, "SNGADD", "add singles"),
    routine(0x0847, "SNGMUL", "multiply singles"),
    routine(0x08A2, "SNGDIV", "divide singles"),
    routine(0x09B1, "LDFAC", "load BASIC's value from (HL)"),
    routine(0x09CB, "STFAC", "store BASIC's value at (HL)"),
    routine(0x0A7F, "TOINT", "BASIC's value to HL"),
    routine(0x0A9A, "RETINT", "HL to BASIC's value"),
    routine(0x0AB1, "TOSNG", "make BASIC's value a single"),
    routine(0x0ADB, "TODBL", "make BASIC's value a double"),
    routine(0x0BC7, "INTSUB", "subtract integers"),
    routine(0x0BD2, "INTADD", "add integers"),
    routine(0x0BF2, "INTMUL", "multiply integers"),
    routine(0x0C70, "DBLSUB", "subtract doubles"),
    routine(0x0C77, "DBLADD", "add doubles"),
    routine(0x0DA1, "DBLMUL", "multiply doubles"),
    routine(0x0DE5, "DBLDIV", "divide doubles"),
    routine(0x0E6C, "NUMIN", "read a number from text"),
    routine(0x0FAF, "PRDEC", "display HL in decimal"),
    routine(0x0FBD, "NUMOUT", "BASIC's value to text"),
    routine(0x14C9, "RANDOM", "a random number"),
    routine(0x1997, "SYNERR", "raise BASIC's syntax error"),
    routine(0x19A2, "BASERR", "raise the BASIC error in E"),
    routine(0x1A19, "BASRDY", "return to BASIC's prompt"),
    routine(0x1B2C, "FNDLIN", "find a BASIC line"),
    routine(0x1C90, "CMPDE", "compare HL with DE"),
    routine(0x1D1E, "BASRUN", "run BASIC's text from HL"),
    routine(0x1D78, "SKIPCH", "next character of BASIC's text"),
    routine(0x1E4A, "ILLFN", "raise BASIC's illegal function call"),
    routine(0x1E5A, "LINNUM", "read a line number from text"),
    routine(0x2337, "EVALX", "evaluate a BASIC expression"),
    routine(0x2490, "INTDIV", "divide integers"),
    routine(0x260D, "VARADR", "find a BASIC variable"),
    routine(0x28A7, "PRSTR", "display text up to a zero"),
    routine(0x3033, "RDDATE", "the date as text (III)"),
    routine(0x3036, "RDTIME", "the time as text (III)"),
    variable(0x37E8, "PRPORT", "the printer (I)"),
    variable(0x3840, "KBROW7", "the row of ENTER, BREAK and the arrows"),
    variable(0x3880, "KBSHFT", "the row of the shift keys"),
    variable(0x3C00, "VIDEO", "the screen"),
    variable(0x4015, "KBDCB", "the keyboard's control block"),
    variable(0x4016, "KBDRVR", "the keyboard's driver"),
    variable(0x401D, "VDDCB", "the display's control block"),
    variable(0x401E, "VDDRVR", "the display's driver"),
    variable(0x4020, "CURSOR", "the cursor's address"),
    variable(0x4025, "PRDCB", "the printer's control block"),
    variable(0x4026, "PRDRVR", "the printer's driver"),
    routine(0x402D, "EXIT", "return to the DOS"),
    routine(0x4030, "ABORT", "return to the DOS after an error"),
    variable(0x4049, "HIMEM1", "the highest free address (I)"),
    routine(0x4400, "DOSRDY", "return to the DOS"),
    routine(0x4405, "DOSCMD", "run a command, and do not return"),
    routine(0x4409, "DOSERR", "report the error in A"),
    routine(0x440D, "DEBUG", "enter DEBUG"),
    routine(0x4410, "ADDTM1", "add a timer routine (I)"),
    variable(0x4411, "HIMEM3", "the highest free address (III)"),
    routine(0x4413, "DELTIM", "remove a timer routine"),
    routine(0x4416, "MOTOR", "keep the drives turning"),
    routine(0x4419, "DOSCAL", "run a command"),
    routine(0x441C, "FSPEC", "copy a filespec to an FCB"),
    routine(0x4420, "FINIT", "open or create a file"),
    routine(0x4424, "FOPEN", "open a file"),
    routine(0x4428, "FCLOSE", "close a file"),
    routine(0x442C, "FKILL", "delete an open file"),
    routine(0x4430, "FLOAD", "load a program"),
    routine(0x4433, "FRUN", "load and run a program"),
    routine(0x4436, "FREAD", "read a record"),
    routine(0x4439, "FWRITE", "write a record"),
    routine(0x443C, "FVERIF", "write and verify a record"),
    routine(0x443F, "FREWND", "go to a file's start"),
    routine(0x4442, "FPOSN", "go to a record"),
    routine(0x4445, "FBACK", "go back one record"),
    routine(0x4448, "FTOEOF", "go to a file's end"),
    routine(0x444B, "FALLOC", "allocate a file's space"),
    routine(0x444E, "FSEEK", "go to a byte"),
    routine(0x4451, "FWREOF", "store a file's length"),
    routine(0x445B, "DRVSEL", "select a drive"),
    routine(0x445E, "DRVTST", "test a drive for a disk"),
    routine(0x4461, "ADDRTN", "add a named routine"),
    routine(0x4464, "DELRTN", "remove a named routine"),
    routine(0x4467, "DISPLY", "display a message"),
    routine(0x446A, "PRTMSG", "print a message"),
    routine(0x446D, "TIMTXT", "the time as text"),
    routine(0x4470, "DATTXT", "the date as text"),
    routine(0x4473, "DEFEXT", "supply a default extension"),
    routine(0x447B, "ADDTM3", "add a timer routine (III)"),
];
