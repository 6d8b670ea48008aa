//! Finding the line numbers in a line's tokens.

use std::ops::Range;

use newdos_formats::basic::token;

use crate::tools::scan::Scan;

/// Something in a line that RENUM must attend to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Target {
    /// A line number, and where its digits are.
    Number(u32, Range<usize>),
    /// A line number is missing, or a comma follows one that begins no list.
    Malformed,
}

/// The targets in `tokens`, in order. The zeros of RESUME 0 and ON ERROR GOTO 0 name no line.
pub(super) fn targets(tokens: &[u8]) -> Vec<Target> {
    let mut finder = Finder { scan: Scan::new(tokens), found: Vec::new() };
    while let Some(byte) = finder.scan.next_code() {
        finder.after(byte);
    }
    finder.found
}

struct Finder<'a> {
    scan: Scan<'a>,
    found: Vec<Target>,
}

impl Finder<'_> {
    fn after(&mut self, keyword: u8) {
        match keyword {
            token::GOTO | token::GOSUB if !self.single() => self.found.push(Target::Malformed),
            token::THEN | token::ELSE | token::RUN => _ = self.single(),
            token::RESUME => self.unless_zero(),
            token::ON => self.on(),
            token::LIST | token::LLIST => {
                self.number();
                if self.scan.eat(token::MINUS) {
                    self.number();
                }
            }
            token::ERL => {
                while self
                    .scan
                    .take_if(|byte| matches!(byte, token::GREATER..=token::LESS))
                    .is_some()
                {}
                self.number();
            }
            token::GET | token::PUT if self.pass_parameter() && self.pass_parameter() => {
                _ = self.single()
            }
            _ => {}
        }
    }

    /// Notes the number that comes next, if one does.
    fn number(&mut self) -> bool {
        let start = self.scan.offset() + self.scan.blanks();
        let number = self.scan.digits();
        self.found.extend(number.map(|number| Target::Number(number, start..self.scan.offset())));
        number.is_some()
    }

    /// As `number`, where no list may follow.
    fn single(&mut self) -> bool {
        let is_there = self.number();
        if is_there && self.scan.peek() == Some(b',') {
            self.found.push(Target::Malformed);
        }
        is_there
    }

    fn unless_zero(&mut self) {
        let mut ahead = self.scan;
        if ahead.digits() != Some(0) {
            self.single();
        }
    }

    fn on(&mut self) {
        let is_jump = |byte| matches!(byte, token::GOTO | token::GOSUB);
        let is_handler = self.scan.eat(token::ERROR);
        while self.scan.peek().is_some_and(|byte| byte != b':' && !is_jump(byte)) {
            self.scan.next_code();
        }
        if self.scan.take_if(is_jump).is_none() {
            return;
        }
        if is_handler {
            return self.unless_zero();
        }
        while self.number() {
            if !self.scan.eat(b',') {
                return;
            }
        }
        self.found.push(Target::Malformed);
    }

    /// Moves past a parameter and its comma. False if the statement ends first.
    fn pass_parameter(&mut self) -> bool {
        let mut depth = 0u32;
        while self.scan.peek().is_some_and(|byte| byte != b':') {
            match self.scan.next_code() {
                Some(b'(') => depth += 1,
                Some(b')') => depth = depth.saturating_sub(1),
                Some(b',') if depth == 0 => return true,
                _ => {}
            }
        }
        false
    }
}
