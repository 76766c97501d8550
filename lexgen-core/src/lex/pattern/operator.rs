//! Parentheses, repeats and set operators: whatever starts with `(`, `{`, `*`, `+` or `?`.

use std::mem;
use std::ops::Range;

use super::group::{Group, GroupKind, SetOperator};
use super::state::Parser;
use crate::lex::diagnose::{Parsed, error, past_limit, refuse};
use crate::spec::Node;
use crate::syntax;

const EXTENDED_GROUPS: [(&str, GroupKind); 5] = [
    ("?=", GroupKind::Ahead(true)),
    ("?!", GroupKind::Ahead(false)),
    ("?<=", GroupKind::Behind(true)),
    ("?<!", GroupKind::Behind(false)),
    ("*not:", GroupKind::Not),
];

const SET_OPERATORS: [(&str, SetOperator); 3] = [
    ("-}", SetOperator::Difference),
    ("+}", SetOperator::Union),
    ("&}", SetOperator::Intersection),
];

impl Parser<'_, '_> {
    /// Reads what follows a `(`.
    pub fn open(&mut self, opener: Range<usize>) -> Parsed {
        if self.reader.eat("?#") {
            return self.comment(opener.start..self.reader.at, ")");
        }
        if self.reader.eat("?&") {
            self.require_extended(opener.start)?;
            return self.definition(opener, ")");
        }
        let (mut flags, depth) = (self.group.flags, self.group.depth + 1);
        let mut kind = self.reader.eat_one_of(&EXTENDED_GROUPS);
        if kind.is_some() {
            self.require_extended(opener.start)?;
        } else if self.reader.eat("?<") || self.reader.eat("?P<") {
            self.require_extended(opener.start)?;
            let Some(name) = self.reader.name().filter(|_| self.reader.eat(">")) else {
                let (at, message) = (
                    opener.start..self.reader.at,
                    "expected a group's name and `>`",
                );
                return refuse(at, message, "write `(?<name>r)`");
            };
            kind = Some(GroupKind::Named(name.start, name.end));
        } else if self.reader.eat("?") {
            flags.read_changes(self.reader)?;
        }
        let limits = &self.spec.limits;
        if depth > limits.nesting {
            return past_limit(opener, "groups nest too deeply", "nesting", limits);
        }
        self.enter(kind.unwrap_or(GroupKind::Plain), opener);
        (self.group.flags, self.group.depth) = (flags, depth);
        Ok(())
    }

    /// Fails unless what has been read since `start` is allowed by `%option extended`.
    fn require_extended(&self, start: usize) -> Parsed {
        if self.group.flags.extended {
            return Ok(());
        }
        let written = &self.reader.text[start..self.reader.at];
        let message = format!("`{written}` is not part of flex's patterns");
        refuse(start..self.reader.at, &message, "add `%option extended`")
    }

    pub fn close(&mut self, closer: Range<usize>) -> Parsed {
        let (kind, start) = (self.group.kind, self.group.opener.start);
        if matches!(kind, GroupKind::Rule | GroupKind::Definition) {
            return self.needs_quotes(closer, "this `)` closes nothing");
        }
        let body = self.leave()?;
        let (forest, bytes) = (&mut self.spec.forest, self.group.flags.bytes);
        // A pasted definition, which stands earlier in the file, may hold the `)`.
        let whole = start.min(closer.start)..closer.end;
        let node = match kind {
            GroupKind::Ahead(holds) => syntax::ahead(forest, body, holds),
            GroupKind::Behind(holds) => syntax::behind(forest, body, holds)
                .ok_or_else(|| error(whole, "a look-behind must be one character long"))?,
            GroupKind::Not => forest.add(Node::Not { body, bytes }),
            GroupKind::Named(start, end) => {
                let name = self.reader.text[start..end].to_owned();
                forest.add(Node::Group { name, body })
            }
            _ => body,
        };
        self.push(node)
    }

    /// Reads what follows a `{`: a set operator, a count or a name.
    pub fn brace(&mut self, opener: Range<usize>) -> Parsed {
        if let Some(operator) = self.reader.eat_one_of(&SET_OPERATORS) {
            if operator == SetOperator::Intersection {
                self.require_extended(opener.start)?;
            }
            self.group.expect_no_operator()?;
            self.group.operator = Some((operator, opener.start..self.reader.at));
            return Ok(());
        }
        let Some(min) = self.count()? else {
            return self.definition(opener, "}");
        };
        let has_comma = self.reader.eat(",");
        let max = if has_comma { self.count()? } else { Some(min) };
        let closed = self.reader.eat("}");
        let at = opener.start..self.reader.at;
        if !closed {
            let help = "write `{2}`, `{2,}` or `{2,5}`, with no blanks";
            return refuse(at, "this repeat is never closed", help);
        }
        if max.is_some_and(|max| max < min) {
            return Err(error(at, "this repeat's least count is above its greatest"));
        }
        let Group { flags, series, .. } = &mut self.group;
        if (flags.lex_compat || flags.posix_compat) && series.len() > 1 {
            *series = vec![self.spec.forest.add(Node::Concat(mem::take(series)))];
        }
        self.repeat(at, min, max)
    }

    fn count(&mut self) -> Parsed<Option<u32>> {
        let at = self.reader.take_while(|c| c.is_ascii_digit());
        let count = (!at.is_empty()).then(|| self.reader.text[at.clone()].parse());
        (count.transpose()).map_err(|_| error(at, "this count is too large"))
    }

    /// Repeats the last of the series. The operator at `at` has been read.
    pub fn repeat(&mut self, at: Range<usize>, min: u32, max: Option<u32>) -> Parsed {
        let (Some(body), None) = (self.group.series.pop(), &self.group.operator) else {
            return self.needs_quotes(at, "there is nothing here to repeat");
        };
        let extended = self.group.flags.extended;
        if !extended && self.reader.peek() == Some('?') {
            let here = "an optional greedy repeat";
            self.reader.not_extended(at.start..at.end + 1, here, "lazy");
        }
        let lazy = extended && self.reader.eat("?");
        self.push_new(Node::Repeat {
            body,
            min,
            max,
            lazy,
        })
    }
}
