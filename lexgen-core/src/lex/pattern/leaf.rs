//! The leaves of a pattern: characters, quoted text, class escapes and anchors.
//!
//! A file repeats the same few, and some are large, so each gets one node that all its uses share.

use std::ops::Range;

use regex_syntax::hir::Look;

use super::escape::{self, Within};
use super::group;
use super::set::Set;
use super::state::{Leaf, Parser};
use crate::lex::diagnose::{Parsed, refuse};
use crate::spec::NodeId;
use crate::syntax;

impl Parser<'_, '_> {
    /// Reads a character or an escape that starts with `c`, outside quotes and brackets.
    pub fn leaf(&mut self, c: char) -> Parsed {
        let (here, flags) = (self.reader.here(), self.group.flags);
        if let Some(look) = escape::anchor(self.reader, flags) {
            let node = self.anchor(look);
            return self.push(node);
        }
        if let Some(at) = escape::class_escape(self.reader, flags) {
            let key = (Leaf::Escape(&self.reader.text[at.clone()]), flags.caseless);
            if let Some(&node) = self.shared.leaves.get(&key) {
                return self.push(node);
            }
            let set = escape::escape_set(self.reader.text, at, flags)?;
            let node = self.spec.forest.add(set.into_node());
            self.shared.leaves.insert(key, node);
            return self.push(node);
        }
        if !c.is_ascii() && (c.is_whitespace() || c == '\u{feff}') {
            let number = u32::from(c);
            let message = format!("U+{number:04X} is not a blank, so it is part of the pattern");
            let help = "replace it with a space, or quote it";
            self.reader.surprise(here.clone(), &message, help);
        }
        let nodes = self.character(Within::Pattern)?;
        if nodes.len() > 1 && self.repeat_follows() {
            let message = "for a byte source, only this character's last byte is repeated";
            let at = here.start..self.reader.at;
            (self.reader).surprise(at, message, "put the character in quotes");
        }
        nodes.into_iter().try_for_each(|node| self.push(node))
    }

    pub fn quoted(&mut self, opener: Range<usize>) -> Parsed {
        let mut nodes = Vec::new();
        while !self.reader.eat("\"") {
            if self.reader.at_line_end() {
                let help = "write `\\\"` to match a quote";
                return refuse(opener, "this quote is never closed", help);
            }
            nodes.extend(self.character(Within::Quotes)?);
        }
        let node = group::concat(&mut self.spec.forest, nodes);
        self.push(node)
    }

    fn character(&mut self, within: Within) -> Parsed<Vec<NodeId>> {
        let character = escape::character(self.reader, self.group.flags, within)?;
        let node = |&unit: &char| self.unit(unit, character.unicode);
        Ok(character.units.iter().map(node).collect())
    }

    pub fn unit(&mut self, unit: char, unicode: bool) -> NodeId {
        let (forest, caseless) = (&mut self.spec.forest, self.group.flags.caseless);
        let known = (self.shared.leaves).entry((Leaf::Unit { unit, unicode }, caseless));
        *known.or_insert_with(|| forest.add(Set::range(unit, unit, unicode, caseless).into_node()))
    }

    pub fn anchor(&mut self, look: Look) -> NodeId {
        let (forest, bytes) = (&mut self.spec.forest, self.group.flags.bytes);
        let known = (self.shared.leaves).entry((Leaf::Anchor(look.as_repr()), false));
        *known.or_insert_with(|| syntax::anchor(forest, look, bytes))
    }
}
