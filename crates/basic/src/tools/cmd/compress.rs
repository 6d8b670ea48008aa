//! `CMD"C"`: taking remarks and blanks out of the program.

use newdos_formats::basic::{Spelling, list_line, token, tokenise_line};

use crate::engine::Basic;
use crate::error::{Error, Exit, Outcome};
use crate::files::Program;
use crate::tools::lines::after_change;
use crate::tools::scan::Scan;

/// `CMD"C"[,R | ,S]`. A line keeps its blanks, and is named, if its letters would then spell a keyword.
pub(super) fn compress(basic: &mut Basic) -> Outcome {
    let only = basic.eat(b',').then(|| basic.peek());
    if !basic.is_direct() || !matches!(only, None | Some(b'R' | b'S')) {
        return Err(Error::SYNTAX.into());
    }
    let (mut program, mut named) = (Program::of(&basic.memory), String::new());
    for (number, tokens) in &mut program.0 {
        let (code, remark) = tokens.split_at(remark_start(tokens));
        let mut code = code.to_vec();
        if only != Some(b'R') {
            match without_blanks(&code) {
                packed if tokenise_line(&list_line(&packed, Spelling::InCode)) == packed => {
                    code = packed
                }
                _ => named += &format!("{number:<8}"),
            }
        }
        *tokens = [&code[..], if only == Some(b'S') { remark } else { &[] }].concat();
    }
    program.0.retain(|(_, tokens)| !tokens.is_empty());
    program.install(&mut basic.memory)?;
    after_change(basic)?;
    basic.put_text((named + "\r").as_bytes())?;
    Err(Exit::Ready.into())
}

/// Where the remark begins, with the colon before it, or else the line's length.
fn remark_start(tokens: &[u8]) -> usize {
    let mut scan = Scan::new(tokens);
    loop {
        let start = scan.offset() + scan.blanks();
        match scan.next_code() {
            None | Some(token::REM) => return start,
            Some(b':') if scan.peek() == Some(token::REM) => return start,
            _ => {}
        }
    }
}

/// Blanks go even from DATA. Tabs and line feeds stay.
fn without_blanks(code: &[u8]) -> Vec<u8> {
    let mut is_quoted = false;
    let stays = |&byte: &u8| {
        is_quoted ^= byte == b'"';
        is_quoted || byte != b' '
    };
    code.iter().copied().filter(stays).collect()
}
