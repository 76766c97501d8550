//! The state of the parser, and the steps that every kind of syntax needs.

use std::collections::HashMap;
use std::mem;
use std::ops::Range;

use super::definitions::Definitions;
use super::escape::Flags;
use super::group::{Group, GroupKind};
use crate::lex::diagnose::{Parsed, error, refuse};
use crate::lex::reader::Reader;
use crate::spec::{Node, NodeId, Spec};

/// What all of a file's patterns share.
#[derive(Default)]
pub struct Patterns<'t> {
    pub flags: Flags,
    pub definitions: Definitions<'t>,
    /// Each leaf, with whether its case is ignored, is added to the forest once.
    pub(super) leaves: HashMap<(Leaf<'t>, bool), NodeId>,
    /// How many bytes of definitions have been pasted.
    pub(super) pasted: usize,
}

#[derive(PartialEq, Eq, Hash)]
pub enum Leaf<'t> {
    Unit { unit: char, unicode: bool },
    Escape(&'t str),
    Anchor(u32),
}

/// A definition being read.
pub struct Expansion<'t> {
    pub name: &'t str,
    /// Its `{name}`, after which reading resumes.
    pub used_at: Range<usize>,
    /// Where the text that holds the use ends.
    pub outer_end: usize,
    pub pasted: bool,
}

pub struct Parser<'a, 't> {
    pub reader: &'a mut Reader<'t>,
    pub shared: &'a mut Patterns<'t>,
    pub spec: &'a mut Spec,
    /// The innermost open group, and those around it.
    pub group: Group,
    pub outer: Vec<Group>,
    pub expansions: Vec<Expansion<'t>>,
    /// Whether the rule began with `^`.
    pub anchored: bool,
    /// What stood before the `/` or `$`.
    pub head: Option<NodeId>,
}

impl Parser<'_, '_> {
    pub fn push(&mut self, node: NodeId) -> Parsed {
        self.group.push(&mut self.spec.forest, node, false)
    }

    pub fn push_new(&mut self, node: Node) -> Parsed {
        let node = self.spec.forest.add(node);
        self.push(node)
    }

    pub fn at_rule_start(&self) -> bool {
        self.outer.is_empty() && self.group.is_empty() && self.head.is_none() && !self.anchored
    }

    /// Whether the pattern ends here, looking past the ends of pasted definitions.
    pub fn at_rule_end(&self) -> bool {
        let after = |open: &Expansion| &self.reader.text[open.used_at.end..open.outer_end];
        let outer = self.expansions.iter().rev().map(after);
        let mut rest = [self.reader.rest()].into_iter().chain(outer);
        let next = rest.find_map(|text| text.chars().next());
        self.outer.is_empty() && next.is_none_or(|c| self.reader.is_space(c))
    }

    pub fn needs_quotes(&self, at: Range<usize>, problem: &str) -> Parsed {
        let operator = &self.reader.text[at.start..=at.start];
        let help = format!("write `\"{operator}\"` to match the character");
        refuse(at, problem, &help)
    }

    pub fn comment(&mut self, opener: Range<usize>, closer: &str) -> Parsed {
        let length = self.reader.rest().find(closer);
        let length = length.ok_or_else(|| error(opener, "this comment is never closed"))?;
        self.reader.at += length + closer.len();
        Ok(())
    }

    pub fn enter(&mut self, kind: GroupKind, opener: Range<usize>) {
        let inner = Group {
            kind,
            opener,
            flags: self.group.flags,
            ..Group::default()
        };
        self.outer.push(mem::replace(&mut self.group, inner));
    }

    /// Ends the innermost group, and gives what it matches. The rule's own is left empty.
    pub fn leave(&mut self) -> Parsed<NodeId> {
        let body = self.group.finish(&mut self.spec.forest, self.reader.text)?;
        if let Some(outer) = self.outer.pop() {
            self.group = outer;
        }
        Ok(body)
    }

    pub fn unclosed<T>(&self) -> Parsed<T> {
        let help = "a blank ends a pattern: write `\" \"` to match one, \
            and `\"(\"` for a parenthesis";
        refuse(self.group.opener.clone(), "this `(` is never closed", help)
    }

    pub fn repeat_follows(&self) -> bool {
        let next = self.reader.rest().as_bytes();
        matches!(next, [b'*' | b'+' | b'?', ..] | [b'{', b'0'..=b'9', ..])
    }
}
