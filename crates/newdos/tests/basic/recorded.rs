//! Sessions recorded from the original, which both models answer alike.
//!
//! A line that starts with `>` was typed at the prompt, and text between `«` and `»` in reply to a
//! program. READY is left out.

use crate::{MODELS, shown};

fn replay(session: &str) {
    let typed = session.lines().filter_map(|line| match line.split_once('«') {
        Some((_, reply)) => reply.strip_suffix('»'),
        None => line.strip_prefix('>'),
    });
    let keys: String = typed.flat_map(|line| [line, "\n"]).collect();
    let expected = session.lines().map(|line| line.replace(['«', '»'], "").trim_end().to_owned());
    let expected: Vec<_> = expected.collect();
    for model in MODELS {
        let shown = shown(model, &keys);
        for (at, (shown, expected_line)) in shown.iter().zip(&expected).enumerate() {
            assert_eq!(
                shown,
                expected_line,
                "{model:?}, after {:?}",
                expected.get(at.wrapping_sub(1))
            );
        }
        assert_eq!(shown.len(), expected.len());
    }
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
    loops_and_branches,
    expressions,
    variables_and_printing,
    read_and_input,
    stops_and_errors,
    user_functions,
    lines_and_listing,
    changing_memory,
    machine_code
);
