//! The texts around the screen: drives, keys, notices and help.

/// The special keys, to fit under the screen.
pub(super) const KEYS: &str = "F1 help  Esc BREAK  F2 CLEAR  F3 123  F4 DFG  F5 JKL  Ctrl-Q quit";

/// The page that F1 shows. It fits the screen.
pub(super) const HELP: &str = " Keys                                        (any key goes back)

 Esc       BREAK               F3   123: DEBUG
 F2, Home  CLEAR               F4   DFG: MINI-DOS
 Alt-key   CLEAR with a key    F5   JKL: print the screen
 Ctrl-key  SHIFT, down arrow   F6   change the speed
           and a key           F7   change how graphics look
 Ctrl-Q    quit (also F10)     F8   SHIFT-0: lower case or not
 Ctrl-C    stop and quit       F9   twice: reset the machine

 At the READY prompt

 Up, Down  earlier commands    HELP     explains the commands
 Tab       complete a name     DIR      lists a disk
 Ctrl-U    erase the line      MOUNT    changes a disk
 Ctrl-D    quit                MDRET    leaves MINI-DOS";

/// `text` as characters that are safe to print and one column wide.
pub(super) fn printable(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(|character| match character {
        ' '..='~' | '¡'..='¬' | '®'..='ʯ' | 'Α'..='ҁ' => character,
        '\t' => ' ',
        _ => '?',
    })
}

/// A line of `width` characters: the drives on the left, shortened to fit, and the speed.
pub(super) fn drives_and_speed(drives: &[String], speed: &str, width: usize) -> String {
    let speed = format!("F6 {speed}");
    let room = width.saturating_sub(speed.len());
    let mounted: Vec<_> = drives.iter().enumerate().filter(|(_, name)| !name.is_empty()).collect();
    let line = |longest: usize| -> String {
        let drive = |&(number, name): &(usize, &String)| {
            let mut shown: Vec<_> = printable(name).collect();
            if shown.len() > longest {
                shown.truncate(longest - 1);
                shown.push('~');
            }
            format!("{number}:{}  ", String::from_iter(shown))
        };
        mounted.iter().map(drive).collect()
    };
    let fitting = (1..=room).rev().map(line).find(|line| line.chars().count() <= room);
    format!("{:room$}{speed}", fitting.unwrap_or_default())
}

/// `text` broken at spaces into lines of at most `width` characters.
pub(super) fn wrap(text: &str, width: usize) -> Vec<Vec<char>> {
    let text: Vec<_> = printable(text).collect();
    let mut lines: Vec<Vec<char>> = Vec::new();
    for word in text.split(|&character| character == ' ').flat_map(|word| word.chunks(width)) {
        match lines.last_mut() {
            Some(line) if line.len() + 1 + word.len() <= width => {
                line.push(' ');
                line.extend(word);
            }
            _ => lines.push(word.to_vec()),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_and_hostile_names_fit_the_line() {
        let drives = ["a\x1b[2J.dsk".to_owned(), String::new(), "x".repeat(90)];
        assert_eq!(
            drives_and_speed(&drives, "1.77 MHz", 40),
            "0:a?[2J.dsk  2:xxxxxxxxxxx~  F6 1.77 MHz"
        );
    }

    #[test]
    fn help_fits_the_screen() {
        assert_eq!(HELP.lines().count(), 16);
        assert!(HELP.lines().all(|line| line.len() <= 64));
    }

    #[test]
    fn notices_wrap_at_spaces() {
        let lines: Vec<_> = wrap("one two 0123456789", 8).iter().map(String::from_iter).collect();
        assert_eq!(lines, ["one two", "01234567", "89"]);
    }
}
