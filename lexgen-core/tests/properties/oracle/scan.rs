//! A whole scan: skips, errors, modes, the end of input and a user's steering.

use super::Attempt;
use crate::model::{Action, Change, Item, Kind, Lexer};

/// The most modes that can be saved.
pub const STACK_LIMIT: usize = 1024;

/// What user code may do between two tokens.
#[derive(Clone, Copy, Debug)]
pub enum Steer {
    Bump(usize),
    Less(usize),
    More,
    Seek(usize),
    Change(Change),
}

/// A scan under way, by the oracle or by an engine.
pub trait Scan: Iterator<Item = Item> {
    fn steer(&mut self, steer: Steer);
}

/// A scan that asks `attempt(text, start, mode)` for each token. `text` has no skipped BOM.
pub struct Reference<'a, F> {
    lexer: &'a Lexer,
    attempt: F,
    text: &'a [u8],
    bom: usize,
    start: usize,
    end: usize,
    more: bool,
    finished: bool,
    /// The error of a mode change from outside, which is the next item.
    refusal: Option<Kind>,
    mode: usize,
    stack: Vec<usize>,
    /// Empty matches in a row.
    empties: usize,
}

impl<'a, F: FnMut(&[u8], usize, usize) -> Attempt> Reference<'a, F> {
    pub fn new(lexer: &'a Lexer, input: &'a [u8], attempt: F) -> Self {
        let bom = lexer.skipped_bom(input);
        Self {
            lexer,
            attempt,
            text: &input[bom..],
            bom,
            start: 0,
            end: 0,
            more: false,
            finished: false,
            refusal: None,
            mode: 0,
            stack: Vec::new(),
            empties: 0,
        }
    }

    fn change(&mut self, change: Change) -> Result<(), Kind> {
        self.mode = match change {
            Change::Begin(mode) => mode,
            Change::Push(_) if self.stack.len() == STACK_LIMIT => return Err(Kind::Overflow),
            Change::Push(mode) => {
                self.stack.push(self.mode);
                mode
            }
            Change::Pop => self.stack.pop().ok_or(Kind::Underflow)?,
        };
        Ok(())
    }

    /// Where an error that starts at `self.end` ends.
    fn error_end(&self, read: usize) -> usize {
        let read = if self.lexer.lex_style { 0 } else { read };
        let mut ends = read.max(self.end + 1)..;
        ends.find(|&at| self.lexer.is_boundary(self.text, at))
            .unwrap()
    }

    /// The mode's fallback rule, or else its rule for the end of input.
    fn patternless(&self, is_fallback: bool) -> Option<usize> {
        self.lexer.rules.iter().position(|rule| {
            let is_kind = rule.pattern.is_none() && rule.is_fallback == is_fallback;
            is_kind && rule.modes.contains(&self.mode)
        })
    }

    /// Whether some rule matches at the end of the span.
    fn has_match(&mut self) -> bool {
        matches!(
            (self.attempt)(self.text, self.end, self.mode),
            Attempt::Match { .. }
        )
    }

    fn item(&self, kind: Kind) -> Item {
        Item {
            kind,
            span: self.bom + self.start..self.bom + self.end,
            mode: self.mode,
        }
    }
}

impl<F: FnMut(&[u8], usize, usize) -> Attempt> Iterator for Reference<'_, F> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        while !self.finished {
            if let Some(kind) = self.refusal.take() {
                return Some(self.item(kind));
            }
            if !std::mem::take(&mut self.more) {
                self.start = self.end;
            }
            let empties = std::mem::take(&mut self.empties);
            let index = if self.end == self.text.len() {
                self.finished = true;
                self.patternless(false)?
            } else {
                match (self.attempt)(self.text, self.end, self.mode) {
                    Attempt::Match { end, .. } if end == self.end && empties == STACK_LIMIT => {
                        self.end = self.error_end(0);
                        return Some(self.item(Kind::Cycle));
                    }
                    Attempt::Match { rule, end } => {
                        self.empties = if end == self.end { empties + 1 } else { 0 };
                        self.end = end;
                        rule
                    }
                    Attempt::Fail { read } => {
                        let Some(rule) = self.patternless(true) else {
                            self.end = self.error_end(read);
                            return Some(self.item(Kind::Unmatched));
                        };
                        self.end = self.error_end(0);
                        while self.end < self.text.len() && !self.has_match() {
                            self.end = self.error_end(0);
                        }
                        rule
                    }
                }
            };
            let rule = &self.lexer.rules[index];
            if let Err(kind) = rule.changes.iter().try_for_each(|&c| self.change(c)) {
                self.empties = STACK_LIMIT * self.empties.min(1);
                return Some(self.item(kind));
            }
            if rule.action != Action::Skip {
                return Some(self.item(Kind::Rule(index)));
            }
        }
        None
    }
}

impl<F: FnMut(&[u8], usize, usize) -> Attempt> Scan for Reference<'_, F> {
    fn steer(&mut self, steer: Steer) {
        match steer {
            Steer::Bump(0) => {}
            Steer::Less(kept) if self.end == self.start + kept => {}
            Steer::Bump(count) => (self.end, self.empties) = (self.end + count, 0),
            Steer::Less(kept) => (self.end, self.empties) = (self.start + kept, 0),
            Steer::More => self.more = true,
            Steer::Seek(offset) => {
                self.start = offset.saturating_sub(self.bom);
                (self.end, self.empties, self.more, self.finished) = (self.start, 0, false, false);
            }
            Steer::Change(change) => {
                // After the end there is no item to tell of a failure.
                let failure = self.change(change).err().filter(|_| !self.finished);
                self.refusal = self.refusal.or(failure);
            }
        }
    }
}
