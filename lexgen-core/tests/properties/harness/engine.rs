//! The engine, on one form of table and one path.

use lexgen_core::tables::Heap;
use lexgen_runtime::__private::{Cursor, Path, Step, Tables};

use crate::model::{Change, Item, Kind};
use crate::oracle::{Scan, Steer};

pub struct Engine<'a> {
    /// Such as "sparse sse2".
    pub name: String,
    pub tables: Tables<'a>,
    pub path: Path,
}

impl Engine<'_> {
    pub fn scan<'a>(&'a self, input: &'a [u8]) -> Run<'a> {
        Run {
            cursor: Cursor::new(&self.tables, input).with_path(self.path),
            tables: &self.tables,
            input,
        }
    }

    /// Whether this is the general walk alone.
    pub fn is_plain(&self) -> bool {
        self.path.name == Path::PLAIN.name
    }
}

pub struct Run<'a> {
    pub cursor: Cursor<Heap>,
    tables: &'a Tables<'a>,
    input: &'a [u8],
}

impl Iterator for Run<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        let kind = match self.cursor.advance(self.tables, self.input) {
            Step::Match(rule) => Kind::Rule(rule as usize),
            Step::Unmatched => Kind::Unmatched,
            Step::Underflow => Kind::Underflow,
            Step::Overflow => Kind::Overflow,
            Step::End => {
                assert_eq!(self.cursor.advance(self.tables, self.input), Step::End);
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
            Steer::More => self.cursor.more(),
            Steer::Change(Change::Begin(mode)) => self.cursor.begin(mode as u16),
            Steer::Change(Change::Push(mode)) => self.cursor.push(mode as u16),
            Steer::Change(Change::Pop) => self.cursor.pop(),
        }
    }
}
