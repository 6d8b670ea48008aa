//! Sessions recorded from the original on a Model I. A line that starts with `>` was typed.

use crate::Desk;

fn replay(session: &str) {
    let typed = session.lines().filter_map(|line| line.strip_prefix('>'));
    let run = Desk::new().basic(&typed.flat_map(|line| [line, "\n"]).collect::<String>());
    assert_eq!(run.lines, session.lines().collect::<Vec<_>>(), "\n{}", run.lines.join("\n"));
}

macro_rules! sessions {
    ($($name:ident),*) => {
        $(#[test]
        fn $name() {
            replay(include_str!(concat!("sessions/", stringify!($name), ".txt")));
        })*
    };
}

sessions!(
    opening,
    sequential,
    fields,
    marked_items,
    fixed_items,
    programs,
    renumbering,
    references,
    commands
);
