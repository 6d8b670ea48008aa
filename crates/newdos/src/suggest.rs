//! What a user meant, whose first word is neither a command nor a drive.

use std::ffi::OsStr;
use std::path::Path;

/// What other tools, and the DOS, call the commands.
const SYNONYMS: [(&str, &[&str]); 11] = [
    ("ls", &["dir", "list"]),
    ("get", &["extract", "export", "unpack", "read"]),
    ("cat", &["type", "show", "view"]),
    ("put", &["add", "import", "write", "cp", "copy"]),
    ("rm", &["del", "delete", "kill", "remove", "erase"]),
    ("mv", &["ren", "rename", "move"]),
    ("new", &["create", "format", "make", "mkfs"]),
    ("check", &["fsck", "verify", "repair", "dircheck"]),
    ("info", &["free", "stat"]),
    ("catalog", &["catalogue"]),
    ("--version", &["version"]),
];

/// The message for a `word` that names nothing on the host, and is nearly one of the `commands`.
pub(crate) fn mistyped_command(word: &OsStr, commands: &clap::Command) -> Option<String> {
    let typed = word.to_str().filter(|word| word.chars().all(|c| c.is_ascii_alphanumeric()))?;
    let names = || commands.get_subcommands().map(clap::Command::get_name).chain(["help"]);
    if names().any(|name| name == typed) || Path::new(word).symlink_metadata().is_ok() {
        return None;
    }
    let meant = nearest(&typed.to_ascii_lowercase(), names())?;
    Some(format!("{typed}: no such command or file; did you mean `newdos {meant}`?"))
}

fn nearest<'a>(word: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let synonym = SYNONYMS.iter().find(|(_, others)| others.contains(&word));
    let slips = |name: &str| match word.len() >= 3 && name.starts_with(word) {
        true => usize::from(name != word),
        false => strsim::osa_distance(word, name),
    };
    let close = names.filter(|name| slips(name) <= if name.len() > 5 { 2 } else { 1 });
    // Of `cat` and `catalog`, `catalo` is nearer to the one that it has more of.
    let best = close.min_by_key(|name| (slips(name), strsim::osa_distance(word, name)));
    synonym.map(|&(name, _)| name).or(best)
}
