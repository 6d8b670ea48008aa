//! History and completion at the READY prompt.
//!
//! The machine's own line input holds the line and echoes it, so every edit here is made by typing.

use std::collections::VecDeque;

use super::keyboard::Keyboard;
use super::stroke::{Key, Stroke, code};
use crate::console::Words;

const CTRL_D: u8 = 0x04;
const CTRL_U: u8 = 0x15;

/// What a stroke at the prompt calls for, besides typing.
#[derive(Debug, PartialEq, Eq)]
enum Effect {
    None,
    /// Several names would complete the word.
    Choices(Vec<String>),
    /// The line is finished.
    Entered,
    Quit,
}

/// What [`Prompt::key`] has for the console.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit {
    /// Nothing has been typed.
    None,
    /// The key to give the machine.
    Key(u8),
    /// No key yet, but names to show: each would complete the word.
    Choices(Vec<String>),
    /// Ctrl-D on an empty line.
    Quit,
}

/// Where the machine stands in relation to the READY prompt.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Place {
    #[default]
    Away,
    /// Back, but a tick has yet to tell which keys the last program took from the matrix.
    Arriving,
    AtPrompt,
}

/// The READY prompt's history, and the edit under way.
#[derive(Default)]
pub struct Prompt {
    place: Place,
    history: Vec<Vec<u8>>,
    /// How many lines back the line on show is; 0 is the one being written.
    recalled: usize,
    draft: Vec<u8>,
    typing: VecDeque<u8>,
}

impl Prompt {
    /// Call at each tick, after [`Keyboard::note_scan`].
    pub fn tick(&mut self) {
        if self.place == Place::Arriving {
            self.place = Place::AtPrompt;
        }
    }

    /// Answers [`Console::command_key`](crate::Console::command_key), whose arguments it takes.
    pub fn key(
        &mut self,
        keyboard: &mut Keyboard,
        line: &[u8],
        words: &mut dyn FnMut() -> Words,
    ) -> Edit {
        loop {
            if let Some(key) = self.next_key() {
                return Edit::Key(key);
            }
            if self.place != Place::AtPrompt {
                self.place = Place::Arriving;
                return Edit::None;
            }
            let Some(stroke) = keyboard.take() else { return Edit::None };
            keyboard.lift();
            match self.edit(stroke, line, words) {
                Effect::None => {}
                Effect::Choices(names) => return Edit::Choices(names),
                Effect::Entered => self.place = Place::Away,
                Effect::Quit => return Edit::Quit,
            }
        }
    }

    /// The next key of the edit under way.
    fn next_key(&mut self) -> Option<u8> {
        self.typing.pop_front()
    }

    /// Turns a stroke into keys for [`Self::next_key`], given the `line` so far.
    fn edit(&mut self, stroke: Stroke, line: &[u8], words: &mut dyn FnMut() -> Words) -> Effect {
        match (stroke.code, stroke.key) {
            (code::UP, Some(Key::UP)) => self.recall(self.recalled + 1, line),
            (code::DOWN, _) => self.recall(self.recalled.saturating_sub(1), line),
            (code::RIGHT, _) => return self.complete(line, &words()),
            (CTRL_D, _) if line.is_empty() => return Effect::Quit,
            (CTRL_U, _) => self.typing.push_back(code::ERASE_LINE),
            (code::ENTER | code::BREAK, _) => {
                let is_new = self.history.last().is_none_or(|last| last != line);
                if stroke.code == code::ENTER && is_new && !line.is_empty() {
                    self.history.push(line.to_vec());
                }
                self.recalled = 0;
                self.typing.push_back(stroke.code);
                return Effect::Entered;
            }
            (code, _) => self.typing.push_back(code),
        }
        Effect::None
    }

    fn recall(&mut self, back: usize, line: &[u8]) {
        let Some(index) = self.history.len().checked_sub(back) else { return };
        if self.recalled == 0 {
            self.draft = line.to_vec();
        }
        self.recalled = back;
        self.typing.push_back(code::ERASE_LINE);
        self.typing.extend(self.history.get(index).unwrap_or(&self.draft));
    }

    fn complete(&mut self, line: &[u8], words: &Words) -> Effect {
        let start = line.iter().rposition(|byte| b" ,=$".contains(byte)).map_or(0, |at| at + 1);
        let (before, word) = line.split_at(start);
        let commands = words.commands.iter().map(String::as_str);
        let files = words.files.iter().map(String::as_str);
        let mut names: Vec<_> = match before.to_ascii_uppercase().as_slice() {
            b"" => commands.chain(files.filter_map(|name| name.strip_suffix("/CMD"))).collect(),
            b"HELP " | b"HELP," => commands.collect(),
            _ => files.collect(),
        };
        let word = word.to_ascii_uppercase();
        // A damaged directory can hold any bytes, and they must not be typed as keys.
        names.retain(|name| {
            name.as_bytes().starts_with(&word) && name.bytes().all(|byte| byte.is_ascii_graphic())
        });
        names.sort_unstable();
        names.dedup();
        let (Some(first), Some(last)) = (names.first(), names.last()) else { return Effect::None };
        let shared = first.bytes().zip(last.bytes()).take_while(|(a, b)| a == b);
        self.typing.extend(shared.map(|(byte, _)| byte).skip(word.len()));
        if names.len() == 1 {
            return Effect::None;
        }
        Effect::Choices(names.into_iter().map(String::from).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Types `keys`, in which `^` and `v` are arrows, as the machine's line input would take them.
    fn line_after(keys: &str) -> (String, Effect) {
        let strings = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect();
        let mut words = || Words {
            commands: strings(&["DIR", "LIB", "LIST"]),
            files: strings(&["DIRCHECK/CMD", "NOTES/TXT", "NOTES/TXT", "NO\rKILL", "SUPERZAP/CMD"]),
        };
        let (mut prompt, mut line, mut effect) = (Prompt::default(), Vec::new(), Effect::None);
        for key in keys.chars() {
            let stroke = match key {
                '^' => Stroke { code: code::UP, key: Some(Key::UP), with: 0 },
                'v' => Stroke { code: code::DOWN, key: Some(Key::DOWN), with: 0 },
                _ => Stroke::typing(key).unwrap(),
            };
            effect = prompt.edit(stroke, &line, &mut words);
            while let Some(key) = prompt.next_key() {
                match key {
                    code::ENTER | code::ERASE_LINE => line.clear(),
                    _ => line.push(key),
                }
            }
        }
        (String::from_utf8(line).unwrap(), effect)
    }

    #[test]
    fn arrows_walk_the_history_and_come_back_to_the_draft() {
        assert_eq!(line_after("A\rB\rB\r\r^^").0, "A");
        assert_eq!(line_after("A\rB\r^^^^v").0, "B");
        assert_eq!(line_after("A\rdraft^vv").0, "draft");
        assert_eq!(line_after("A\r[").0, "[");
    }

    #[test]
    fn the_first_word_is_a_command_or_a_program_and_the_rest_are_files() {
        assert_eq!(line_after("su\t").0, "suPERZAP");
        assert_eq!(line_after("LIST n\t"), ("LIST nOTES/TXT".into(), Effect::None));
        assert_eq!(line_after("help lis\t").0, "help lisT");
        assert_eq!(line_after("N\t").0, "N");
    }

    #[test]
    fn an_ambiguous_word_grows_as_far_as_it_can() {
        let choices = Effect::Choices(vec!["DIR".into(), "DIRCHECK".into()]);
        assert_eq!(line_after("D\t"), ("DIR".into(), choices));
    }
}
