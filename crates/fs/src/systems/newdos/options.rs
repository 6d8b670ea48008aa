//! The SYSTEM options: their two-letter codes, their meanings and their places in the system sector.

use crate::Model;

macro_rules! options {
    ($(#[$doc:meta])* $kind:ident: $($code:literal $name:ident $offset:literal $bits:literal $text:literal,)*) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $kind {
            $(#[doc = concat!($code, ": ", $text)] $name,)*
        }

        impl $kind {
            /// Every option of this kind.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            /// The two letters that name it in the SYSTEM command.
            pub const fn code(self) -> &'static str {
                match self { $(Self::$name => $code),* }
            }

            /// Where it lies in the system sector.
            pub const fn offset(self) -> u8 {
                match self { $(Self::$name => $offset),* }
            }

            const fn bits(self) -> u16 {
                match self { $(Self::$name => $bits),* }
            }
        }
    };
}

options! {
    /// A SYSTEM option that is Y or N.
    Flag:
    "AA" Passwords 0xF0 0x80 "passwords are enforced.",
    "AB" RunOnly 0xF0 0x40 "run-only mode, with no prompt, BREAK, 123 or DFG.",
    "AC" Debounce 0xF8 0x80 "keys are debounced.",
    "AD" JklChord 0xF8 0x40 "JKL prints the screen.",
    "AE" DebugChord 0xF8 0x20 "123 enters DEBUG.",
    "AF" MiniDosChord 0xF8 0x10 "DFG enters MINI-DOS.",
    "AG" BreakKey 0xF0 0x20 "the BREAK key works.",
    "AI" LowerCaseHardware 0xF0 0x10 "the display can show lower case.",
    "AJ" KeyboardIntercept 0xF8 0x02 "the DOS's keyboard driver is installed.",
    "AQ" ClearKey 0xF8 0x04 "the CLEAR key works.",
    "AR" CopyWithoutPasswords 0xF0 0x02 "a whole-disk COPY checks no passwords.",
    "AS" BasicUpperCase 0xF0 0x01 "BASIC turns input strings to upper case.",
    "AT" ChainSingleKeys 0xF1 0x80 "chaining feeds single keys as well as lines.",
    "AU" KeyRepeat 0xF8 0x01 "held keys repeat.",
    "AY" AskDateAtPowerOn 0xF9 0x80 "a cold start asks for the date and time.",
    "AZ" AskDateAtReset 0xF9 0x40 "every start asks for the date and time.",
    "BA" SilentBoot 0xF9 0x20 "the display starts routed to NL.",
    "BB" FiftyHertz 0xF9 0x10 "the clock runs from 50 Hz mains.",
    "BC" ChainInterruptible 0xF1 0x40 "the user may pause or cancel chaining.",
    "BD" EnterSkipsAuto 0xF9 0x08 "ENTER held at a reset skips the AUTO command.",
    "BE" RepeatCommand 0xF1 0x20 "R repeats the last command.",
    "BF" LowerCaseDriver 0xF9 0x04 "start as after LCDVR,Y.",
    "BG" LowerCase 0xF9 0x02 "start as after LC,Y.",
    "BH" Blink 0xF9 0x01 "start as after BLINK,Y.",
    "BK" Wrdirp 0xF1 0x10 "WRDIRP is allowed.",
    "BM" VerifyFormat 0xF1 0x08 "FORMAT and COPY read a newly formatted disk back.",
    "BN" DirectoryMarkF8 0xFA 0x80 "the single-density directory mark is F8H, not FAH.",
}

options! {
    /// A SYSTEM option that is a number.
    Number:
    "AL" Drives 0xA0 0xFF "the number of drives, 1 to 4.",
    "AM" DiskTries 0xA6 0xFF "the tries before a disk error is reported.",
    "AN" DirDrive 0xA2 0xFF "the drive that DIR lists by default.",
    "AO" NewFileDrive 0xA3 0xFF "the first drive tried for a new file.",
    "AP" Himem 0xD0 0xFFFF "HIMEM at the start; 0 is the top of memory.",
    "AV" RepeatDelay 0xA7 0xFF "the 25 ms ticks before a held key repeats.",
    "AW" VerifyTries 0xA1 0xFF "the tries for a verified write.",
    "AX" HighestPrintable 0xA8 0xFF "the highest code that the printer can print.",
    "BI" Cursor 0xA5 0xFF "the cursor character; 0 keeps the usual one.",
    "BJ" SpeedMultiple 0xA9 0xFF "the processor's speed as a multiple of the standard one.",
}

impl Flag {
    /// Its bit in the byte at [`offset`](Self::offset).
    pub const fn mask(self) -> u8 {
        self.bits() as u8
    }

    /// Whether this model's DOS has the option.
    pub const fn exists_on(self, model: Model) -> bool {
        match self {
            Self::Debounce
            | Self::LowerCaseHardware
            | Self::BasicUpperCase
            | Self::LowerCaseDriver
            | Self::VerifyFormat
            | Self::DirectoryMarkF8 => matches!(model, Model::One),
            Self::FiftyHertz => matches!(model, Model::Three),
            _ => true,
        }
    }
}

impl Number {
    /// The largest value that its one or two bytes hold.
    pub const fn max(self) -> u16 {
        self.bits()
    }
}
