//! Parentheses, alternatives and the operators on sets.

use std::mem;
use std::ops::Range;

use super::{Flags, Parsed, Parser, needs_quotes};
use crate::diagnostic::Diagnostic;
use crate::lex::{error, past_limit};
use crate::spec::{Class, Node, NodeId};
use crate::syntax;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroupKind {
    Rule,
    Definition,
    Plain,
    Ahead { holds: bool },
    Behind { holds: bool },
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetOperator {
    Difference,
    Union,
    Intersection,
}

pub struct Group {
    pub kind: GroupKind,
    /// Its `(`, or the last `|` or `/` in it.
    pub opener: Range<usize>,
    start: Range<usize>,
    /// Those in force outside it.
    outer_flags: Flags,
    /// How many parentheses are open, within the one rule or definition.
    depth: usize,
    alternatives: Vec<NodeId>,
    pub series: Vec<NodeId>,
    /// Whether the series ends with a bracket class.
    pub ends_in_brackets: bool,
    /// One that waits for its right operand.
    pub operator: Option<(SetOperator, Range<usize>)>,
}

impl Group {
    pub fn new(kind: GroupKind, opener: Range<usize>, outer_flags: Flags) -> Self {
        Self {
            kind,
            start: opener.clone(),
            opener,
            outer_flags,
            depth: 0,
            alternatives: Vec::new(),
            series: Vec::new(),
            ends_in_brackets: false,
            operator: None,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.alternatives.is_empty() && self.series.is_empty()
    }
}

const EXTENDED_GROUPS: [(&str, GroupKind); 5] = [
    ("?=", GroupKind::Ahead { holds: true }),
    ("?!", GroupKind::Ahead { holds: false }),
    ("?<=", GroupKind::Behind { holds: true }),
    ("?<!", GroupKind::Behind { holds: false }),
    ("*not:", GroupKind::Not),
];

impl Parser<'_, '_> {
    /// Reads what follows a `(`.
    pub(super) fn open(&mut self, start: usize) -> Parsed {
        if self.reader.eat("?#") {
            self.reader.take_while(|c| c != ')');
            let unclosed = || error(start..start + 3, "this comment is never closed");
            return self
                .reader
                .eat(")")
                .then_some(())
                .ok_or_else(|| Some(unclosed()));
        }
        if self.reader.eat("?&") {
            self.require_extended(start..self.reader.at)?;
            return self.definition_use(start, ")");
        }
        let mut flags = self.flags;
        let special = EXTENDED_GROUPS
            .iter()
            .find(|(opener, _)| self.reader.eat(opener));
        if special.is_some() {
            self.require_extended(start..self.reader.at)?;
        } else if self.reader.eat("?") {
            flags = self.group_flags()?;
        }
        let (depth, limits) = (self.group.depth + 1, &self.spec.limits);
        if depth > limits.nesting {
            return Err(past_limit(
                start..start + 1,
                "groups nest too deeply",
                "nesting",
                limits,
            )
            .into());
        }
        self.enter(
            special.map_or(GroupKind::Plain, |&(_, kind)| kind),
            start..start + 1,
        );
        self.group.depth = depth;
        self.flags = flags;
        Ok(())
    }

    pub(super) fn require_extended(&self, at: Range<usize>) -> Parsed {
        if self.extended {
            return Ok(());
        }
        let message = format!(
            "`{}` is not part of flex's patterns",
            &self.whole[at.clone()]
        );
        Err(error(at, message)
            .with_help("add `%option extended`")
            .into())
    }

    fn group_flags(&mut self) -> Parsed<Flags> {
        let mut flags = self.flags;
        let mut on = true;
        while !self.reader.eat(":") {
            if self.reader.eat("i") {
                flags.caseless = on;
            } else if self.reader.eat("s") {
                flags.dot_all = on;
            } else if self.reader.eat("x") {
                flags.skip_blanks = on;
            } else if on && self.reader.eat("-") {
                on = false;
            } else {
                return Err(error(
                    self.reader.here(),
                    "expected the flag `i`, `s` or `x`, or `:`",
                )
                .with_help("flags apply to a group, as in `(?i:select)`")
                .into());
            }
        }
        Ok(flags)
    }

    pub(super) fn enter(&mut self, kind: GroupKind, opener: Range<usize>) {
        let inner = Group::new(kind, opener, self.flags);
        self.outer.push(mem::replace(&mut self.group, inner));
    }

    /// Ends the innermost group, and gives what it matches.
    pub(super) fn leave(&mut self) -> Parsed<NodeId> {
        let body = self.finish_group()?;
        self.flags = self.group.outer_flags;
        if let Some(outer) = self.outer.pop() {
            self.group = outer;
        }
        Ok(body)
    }

    pub(super) fn close(&mut self, at: Range<usize>) -> Parsed {
        let (kind, start) = (self.group.kind, self.group.start.start);
        if matches!(kind, GroupKind::Rule | GroupKind::Definition) {
            return Err(needs_quotes(at, "this `)` closes nothing", ')'));
        }
        let body = self.leave()?;
        let node = match kind {
            GroupKind::Ahead { holds } => syntax::ahead(&mut self.spec.forest, body, holds),
            GroupKind::Behind { holds } => syntax::behind(&mut self.spec.forest, body, holds)
                .ok_or_else(|| {
                    error(
                        start.min(at.start)..at.end,
                        "a look-behind must be one character long",
                    )
                })?,
            GroupKind::Not => {
                let bytes = self.spec.options.bytes;
                self.add(Node::Not { body, bytes })
            }
            _ => body,
        };
        self.atom(node)
    }

    pub(super) fn unclosed(&self) -> Diagnostic {
        error(self.group.start.clone(), "this `(` is never closed").with_help(
            "a blank ends a pattern: write `\" \"` to match one, and `\"(\"` for a parenthesis",
        )
    }

    pub(super) fn alternative(&mut self, at: Range<usize>) -> Parsed {
        self.group.opener = at;
        self.finish_series()
    }

    fn finish_series(&mut self) -> Parsed {
        if let Some((_, at)) = self.group.operator.take() {
            return Err(error(at, "this operator has nothing on its right").into());
        }
        let may_be_empty = self.extended && self.group.kind != GroupKind::Rule;
        if self.group.series.is_empty() && !may_be_empty {
            let at = self.group.opener.clone();
            let (problem, help) = match &self.whole[at.clone()] {
                "|" => (
                    "an alternative is empty",
                    "write `(a|b)?` for an optional part, or `\"|\"` for the character",
                ),
                "/" => (
                    "nothing follows this trailing context operator",
                    "write `\"/\"` to match the character",
                ),
                "(" => (
                    "this group is empty",
                    "write `\"()\"` to match the characters",
                ),
                _ => (
                    "expected a pattern",
                    "a pattern follows its start conditions or `^` with no blank between",
                ),
            };
            return Err(error(at, problem).with_help(help).into());
        }
        let series = mem::take(&mut self.group.series);
        let node = self.concat(series);
        self.group.alternatives.push(node);
        Ok(())
    }

    /// Empties the innermost group, and gives what it held.
    pub(super) fn finish_group(&mut self) -> Parsed<NodeId> {
        self.finish_series()?;
        let alternatives = mem::take(&mut self.group.alternatives);
        Ok(match alternatives[..] {
            [only] => only,
            _ => self.add(Node::Alt(alternatives)),
        })
    }

    /// Adds to the series anything but a bracket class.
    pub(super) fn atom(&mut self, node: NodeId) -> Parsed {
        self.operand(node, false)
    }

    pub(super) fn operand(&mut self, mut node: NodeId, in_brackets: bool) -> Parsed {
        if let Some((operator, at)) = self.group.operator.take() {
            if !(self.extended || in_brackets && self.group.ends_in_brackets) {
                return Err(error(at, "this operator joins two bracket classes")
                    .with_help("add `%option extended` to join any two patterns")
                    .into());
            }
            let left = self.group.series.pop();
            let left = left.ok_or_else(|| error(at, "this operator has nothing on its left"))?;
            node = self.combine(left, operator, node);
        }
        self.group.series.push(node);
        self.group.ends_in_brackets = in_brackets;
        Ok(())
    }

    fn combine(&mut self, left: NodeId, operator: SetOperator, right: NodeId) -> NodeId {
        macro_rules! apply {
            ($variant:path, $left:ident, $right:ident) => {{
                match operator {
                    SetOperator::Difference => $left.difference(&$right),
                    SetOperator::Union => $left.union(&$right),
                    SetOperator::Intersection => $left.intersect(&$right),
                }
                Node::Class($variant($left))
            }};
        }
        let node = match (self.as_class(left), self.as_class(right), operator) {
            (Some(Class::Chars(mut a)), Some(Class::Chars(b)), _) => apply!(Class::Chars, a, b),
            (Some(Class::Bytes(mut a)), Some(Class::Bytes(b)), _) => apply!(Class::Bytes, a, b),
            (_, _, SetOperator::Difference) => Node::Except(left, right),
            (_, _, SetOperator::Union) => Node::Alt(vec![left, right]),
            (_, _, SetOperator::Intersection) => Node::And(left, right),
        };
        self.add(node)
    }

    /// The class that `node` is, if it is one under its names.
    fn as_class(&self, mut node: NodeId) -> Option<Class> {
        loop {
            match &self.spec.forest[node] {
                Node::Named { body, .. } => node = *body,
                Node::Class(class) => return Some(class.clone()),
                _ => return None,
            }
        }
    }
}
