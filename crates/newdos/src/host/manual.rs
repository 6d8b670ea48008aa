//! `completions` and `man`: the command line described to shells and to man(1).

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;

use super::output::Out;
use crate::failure::Outcome;

#[derive(clap::Args)]
pub(crate) struct CompletionsArgs {
    /// The shell that will read the script
    shell: Shell,
}

pub(super) fn completions(args: &CompletionsArgs, mut command: Command, out: Out) -> Outcome {
    // The generator panics if its output fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "newdos", &mut script);
    Ok(out.write_all(&script)?)
}

/// One page, with a section for each command.
pub(super) fn man(command: Command, out: Out) -> Outcome {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let page = Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_description_section(out)?;
    page.render_options_section(out)?;
    for subcommand in command.get_subcommands() {
        let page = Man::new(subcommand.clone());
        let mut body = Vec::new();
        page.render_synopsis_section(&mut body)?;
        page.render_description_section(&mut body)?;
        page.render_options_section(&mut body)?;
        writeln!(out, ".SH \"NEWDOS {}\"", subcommand.get_name().to_uppercase())?;
        for line in String::from_utf8_lossy(&body).lines() {
            writeln!(out, "{}", if line.starts_with(".SH ") { ".PP" } else { line })?;
        }
    }
    Ok(page.render_extra_section(out)?)
}
