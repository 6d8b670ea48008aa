//! Every library command, with its help text.

use newdos_fs::Model::{One, Three};

use super::Kind::{Added, Large, Ordinary};
use super::control::*;
use super::devices::*;
use super::disks::*;
use super::files::*;
use super::{Command, copy, format, help};

/// Each row is `name, kind, only model, handler: help lines;`.
macro_rules! commands {
    ($($name:literal, $kind:expr, $only:expr, $run:path: $($help:literal)+;)*) => {
        &[$(Command { name: $name, kind: $kind, only: $only, handler: $run, help: concat!($($help, "\r"),+) }),*]
    };
}

pub(super) static COMMANDS: &[Command] = commands! {
    "APPEND", Large, None, copy::append:
        "APPEND,FROM,[TO,]DEST"
        "Adds the bytes of FROM to the end of DEST.";
    "ATTRIB", Ordinary, None, attrib::run:
        "ATTRIB,FILE,OPTION[,OPTION...]"
        "Changes a file's attributes."
        "INV, VIS   hide the file from DIR, or show it"
        "PROT=      FULL, KILL, RENAME, WRITE, READ, EXEC or LOCK"
        "ACC=, UPD= the access and update passwords"
        "ASE=Y/N    the file may grow"
        "ASC=Y/N    closing frees spare granules"
        "UDF=Y/N    the updated flag"
        "LRL=       the record length, 1 to 256";
    "AUTO", Ordinary, None, auto::run:
        "AUTO[,COMMAND]"
        "Stores a command on drive 0 to run at each start."
        "Alone, it removes the command.";
    "BASIC2", Ordinary, Some(One), leave::basic2:
        "BASIC2"
        "Leaves the DOS for Level II BASIC.";
    "BLINK", Ordinary, None, switches::blink:
        "BLINK[,Y/N]"
        "Makes the cursor blink, or not.";
    "BOOT", Ordinary, None, leave::boot:
        "BOOT"
        "Resets the machine, which reads the SYSTEM options again.";
    "BREAK", Ordinary, None, switches::break_key:
        "BREAK[,Y/N]"
        "Turns the BREAK key on or off until the next prompt.";
    "CHAIN", Large, None, chain::run:
        "CHAIN,FILE[,SECTION]"
        "Takes keyboard input from a file, /JCL by default."
        "/./0NAME  a section's label   /./1TEXT  show it and pause"
        "/./2TEXT  a comment           /./3TEXT  show it"
        "/./4NAME  go to a section     /./5Y     as CHNON: Y, N or D";
    "CHNON", Large, None, chain::chnon:
        "CHNON,Y/N/D"
        "N suspends chaining and Y resumes it."
        "D resumes it within the current DOS-CALL.";
    "CLEAR", Ordinary, None, clear::run:
        "CLEAR[,START=ADDRESS][,END=ADDRESS][,MEM=ADDRESS]"
        "Drops routes, timer routines and *NAME routines, sets HIMEM"
        "to MEM or the top, and zeroes memory from START to END.";
    "CLOCK", Ordinary, None, switches::clock:
        "CLOCK[,Y/N]"
        "Shows the time at the top right, or not.";
    "CLS", Ordinary, None, statement::cls:
        "CLS"
        "Clears the screen.";
    "COPY", Large, None, copy::run:
        "COPY,[$]FROM,[TO,]DEST[,SPDN=N][,DPDN=N]"
        "Copies a file. DEST may be only /EXT, .PASSWORD or :DRIVE."
        "COPY,DRIVE,[$]FROM,[TO,]DEST"
        "Copies a file between two disks in one drive."
        "COPY,DRIVE[=TRACKS],[TO,]DRIVE[=TRACKS],[MM/DD/YY][,WORD...]"
        "Copies a disk: by sectors, or with CBF by files. The words:"
        "Y N NDMW FMT NFMT SPDN= DPDN= SPW= ODPW= NDPW= SN= ODN= NDN="
        "DDND KDN KDD USD BDU UBB, and with CBF: DDSL= DDGA= CFWO USR"
        "UPD /EXT ILF= XLF= DFO";
    "CREATE", Ordinary, None, create::run:
        "CREATE,FILE[,LRL=N][,REC=N][,ASE=Y/N][,ASC=Y/N]"
        "Makes a file of REC records of LRL zero bytes.";
    "DATE", Ordinary, None, date_time::date:
        "DATE[,MM/DD/YY]"
        "Shows or sets the date.";
    "DEBUG", Ordinary, None, switches::debug:
        "DEBUG[,Y/N]"
        "Enters the debugger as each program starts, or not.";
    "DIR", Ordinary, None, dir::run:
        "DIR[,[:][$][DRIVE]][,A][,S][,I][,U][,/EXT][,P]"
        "Lists a disk's files."
        "A  with details        S     with system files"
        "I  with invisible ones U     only updated ones"
        "P  on the printer      /EXT  only that extension"
        "$  ask for the disk to be mounted first";
    "DO", Large, None, chain::run:
        "DO,FILE[,SECTION]"
        "The same as CHAIN.";
    "DUMP", Ordinary, None, dump::run:
        "DUMP,FILE,START,END[,ENTRY[,NEW START]]"
        "Saves memory as a program. With ENTRY 0FFFFH it saves the"
        "start address and then the bare bytes.";
    "EJECT", Added, None, mount::eject:
        "EJECT,DRIVE"
        "Empties a drive. It also works where a disk is asked for.";
    "ERROR", Ordinary, None, error::run:
        "ERROR,CODE"
        "Shows the message for an error code, 0 to 63.";
    "FORMAT", Large, None, format::run:
        "FORMAT,DRIVE[=TRACKS],[NAME],[MM/DD/YY],[PASSWORD][,WORD...]"
        "Formats a disk in the shape of the drive's PDRIVE entry."
        "Y     overwrite data        N     refuse a disk with data"
        "NDMW  ask for no disk       DDND  show its old name first"
        "Also: DPDN= ODN= KDN KDD BDU DDSL= DDGA= PFST= PFTC= RWF";
    "FORMS", Ordinary, Some(Three), forms::run:
        "FORMS[,WIDTH=N][,LINES=N]"
        "Sets and shows the printer's line width and page length.";
    "FREE", Ordinary, None, free::run:
        "FREE[,P]"
        "Shows each disk's name and free space. P prints it.";
    "HELP", Added, None, help::run:
        "HELP[,COMMAND]"
        "Lists the commands, or explains one.";
    "HIMEM", Ordinary, None, himem::run:
        "HIMEM[,ADDRESS]"
        "Shows or sets the highest address that programs may use.";
    "JKL", Ordinary, None, jkl::run:
        "JKL"
        "Prints the screen.";
    "KILL", Ordinary, None, kill::run:
        "KILL,FILE"
        "Deletes a file.";
    "LC", Ordinary, None, switches::lower_case:
        "LC[,Y/N]"
        "Allows typing in lower case, or forces capitals.";
    "LCDVR", Ordinary, Some(One), switches::lower_case_driver:
        "LCDVR[,Y/N[,Y/N]]"
        "Turns the lower-case driver on or off, then acts as LC.";
    "LIB", Ordinary, None, help::lib:
        "LIB"
        "Lists the original's commands.";
    "LIST", Ordinary, None, list::list:
        "LIST,FILE[,FIRST LINE[,LINES]]"
        "Shows a text file. Right arrow pauses, up arrow cancels.";
    "LOAD", Ordinary, None, load::run:
        "LOAD,FILE"
        "Loads a program without running it.";
    "MDBORT", Ordinary, None, leave::mdbort:
        "MDBORT"
        "Leaves MINI-DOS, and abandons the interrupted program.";
    "MDCOPY", Ordinary, None, mdcopy::run:
        "MDCOPY,FROM,[TO,]DEST"
        "Copies a file. Unlike COPY, it works under MINI-DOS.";
    "MDRET", Ordinary, None, leave::mdret:
        "MDRET"
        "Leaves MINI-DOS, and resumes the interrupted program.";
    "MOUNT", Added, None, mount::mount:
        "MOUNT[,DRIVE,HOST PATH]"
        "Puts an image file, an archive or a folder in a drive."
        "PATH:NAME picks one volume of a hard disk or an archive."
        "It also works where a disk is asked for."
        "Alone, it lists the drives.";
    "PAUSE", Ordinary, None, statement::pause:
        "PAUSE[,TEXT]"
        "Shows the text, and waits for ENTER.";
    "PDRIVE", Ordinary, None, pdrive::run:
        "PDRIVE,[PASSWORD:]DRIVE[,ENTRY[=ENTRY]][,FIELD=VALUE...][,A]"
        "Edits and lists the disk shapes that FORMAT and COPY use."
        "The fields: TI TD TC SPT TSR GPL DDSL DDGA."
        "A makes the change active at once.";
    "PRINT", Ordinary, None, list::print:
        "PRINT,FILE[,FIRST LINE[,LINES]]"
        "Prints a text file.";
    "PROT", Ordinary, None, prot::run:
        "PROT,[PASSWORD:]DRIVE,OPTION[,OPTION...]"
        "NAME=, DATE=, PW=  change the disk's name, date, password"
        "RUF                clears every updated flag"
        "LOCK, UNLOCK       give each user file the disk's password,"
        "                   or none";
    "PURGE", Ordinary, None, purge::run:
        "PURGE,[PASSWORD:]DRIVE[,/EXT][,USR]"
        "Asks about each file, and deletes it after Y. Q quits."
        "USR leaves out system and invisible files.";
    "R", Ordinary, None, statement::repeat:
        "R"
        "Repeats the last command.";
    "RENAME", Ordinary, None, rename::run:
        "RENAME,FILE,[TO,]NAME[/EXT]"
        "Renames a file.";
    "ROUTE", Ordinary, None, route::run:
        "ROUTE[,DEVICE[,TARGET...]] or ROUTE,CLEAR"
        "Sends a device's traffic elsewhere. Alone, it lists routes."
        "Devices: KB, DO, PR, and on the Model III RI and RO."
        "Targets: a device, NL for nothing, or MM=ADDRESS.";
    "SETCOM", Ordinary, Some(Three), setcom::run:
        "SETCOM[,OFF][,WORD=5-8][,BAUD=N][,STOP=1-2][,PARITY=1-3]"
        "      [,WAIT][,NOWAIT]"
        "Sets and shows the serial port's settings.";
    "STMT", Ordinary, None, statement::stmt:
        "STMT[,TEXT]"
        "Shows the text.";
    "SYSTEM", Ordinary, None, system::run:
        "SYSTEM,[PASSWORD:]DRIVE[,OPTION=VALUE...]"
        "Edits and lists the options AA to BN. BOOT applies them.";
    "TIME", Ordinary, None, date_time::time:
        "TIME[,HH:MM:SS]"
        "Shows or sets the time.";
    "VERIFY", Ordinary, None, switches::verify:
        "VERIFY[,Y/N]"
        "Accepted. An image always reads back what was written.";
    "WRDIRP", Ordinary, None, wrdirp::run:
        "WRDIRP,DRIVE"
        "Writes the directory again with its address mark.";
};
