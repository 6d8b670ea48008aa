//! The flags that shape a run on a terminal.

use newdos_machine::live::Speed;

use super::glyph::Graphics;

/// How the machine appears on a terminal. Piped runs ignore these.
#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "On a terminal")]
#[group(id = "terminal")]
pub(crate) struct Options {
    /// The Z80's speed: real (1.77 or 2.03 MHz), max, or a number of MHz
    #[arg(long, value_name = "real|max|MHZ", default_value = "real")]
    pub(super) speed: Speed,

    /// Scroll text as other commands do, instead of drawing the 64x16 screen
    #[arg(long)]
    pub(super) plain: bool,

    /// The characters that draw block graphics [default: sextants, where the terminal has them]
    #[arg(long, value_enum, value_name = "STYLE", env = "NEWDOS_GRAPHICS", ignore_case = true)]
    pub(super) graphics: Option<Graphics>,
}
