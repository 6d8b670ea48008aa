//! Stands in for the terminal until that lands.
#[derive(clap::Args)]
pub(crate) struct Options {}
pub(crate) fn screen_text(view: &newdos_machine::View<'_>) -> String {
    let cell = |&b: &u8| match b {
        0..32 => (b + 64) as char,
        32..127 => b as char,
        128 => ' ',
        _ => '#',
    };
    view.cells
        .chunks(64)
        .map(|row| row.iter().map(cell).collect::<String>().trim_end().to_owned() + "\n")
        .collect()
}
