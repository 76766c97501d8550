//! The engine, on one form of table and one path.

use lexgen_core::tables::{Heap, Interpreter, Path};
use lexgen_runtime::__private::{Cursor, Step, Tier};

use crate::model::{Change, Item, Kind};
use crate::oracle::{Scan, Steer};

pub struct Engine<'a> {
    /// The form and the path.
    pub name: String,
    pub lexer: Interpreter<'a>,
}

impl Engine<'_> {
    pub fn scan<'a>(&'a self, input: &'a [u8]) -> Run<'a> {
        Run {
            cursor: self.lexer.cursor(input),
            lexer: &self.lexer,
            input,
        }
    }

    /// The steps that all tiers have taken since the last call.
    pub fn take_steps(&self) -> usize {
        [Tier::Block, Tier::Direct, Tier::Dfa]
            .map(|tier| self.lexer.take_steps(tier))
            .iter()
            .sum()
    }

    /// Whether the general walk has run since the last call.
    pub fn has_walked(&self) -> bool {
        self.lexer.take_steps(Tier::Dfa) > 0
    }

    /// Whether this is the general walk alone.
    pub fn is_plain(&self) -> bool {
        self.lexer.path == Path::PLAIN
    }
}

pub struct Run<'a> {
    pub cursor: Cursor<Heap>,
    lexer: &'a Interpreter<'a>,
    input: &'a [u8],
}

impl Iterator for Run<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        let kind = match self.cursor.advance(self.lexer, self.input) {
            Step::Match(rule) => Kind::Rule(rule as usize),
            Step::Unmatched => Kind::Unmatched,
            Step::Underflow => Kind::Underflow,
            Step::Overflow => Kind::Overflow,
            Step::Cycle => Kind::Cycle,
            Step::End => {
                assert_eq!(self.cursor.advance(self.lexer, self.input), Step::End);
                return None;
            }
        };
        Some(Item {
            kind,
            span: self.cursor.span(),
            mode: self.cursor.mode().into(),
        })
    }
}

impl Scan for Run<'_> {
    fn steer(&mut self, steer: Steer) {
        let span = self.cursor.span();
        match steer {
            Steer::Bump(count) => self.cursor.set_end(span.end + count),
            Steer::Less(kept) => self.cursor.set_end(span.start + kept),
            Steer::Seek(offset) => self.cursor.seek(offset),
            Steer::More => self.cursor.more(),
            Steer::Change(Change::Begin(mode)) => self.cursor.begin(mode as u16),
            Steer::Change(Change::Push(mode)) => self.cursor.push(mode as u16),
            Steer::Change(Change::Pop) => self.cursor.pop(),
        }
    }
}
