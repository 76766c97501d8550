//! Uses of definitions. At `{name}` the reader jumps to the definition's text, and later back.
//!
//! Most definitions are a group of their own. But flex leaves out the parentheses round one that
//! starts with `^`, ends with `$` or ends a trailing context: those are *pasted* into the open group.

use std::ops::Range;

use super::extent;
use super::group::GroupKind;
use super::state::{Expansion, Parser};
use crate::lex::diagnose::{Parsed, past_limit, refuse};

impl Parser<'_, '_> {
    /// Reads a name and `closer`, and goes on in that definition.
    pub fn definition(&mut self, opener: Range<usize>, closer: &str) -> Parsed {
        let Some(name) = self.reader.name().filter(|_| self.reader.eat(closer)) else {
            let help = "write `\"{\"` to match the character";
            return refuse(
                opener,
                "expected `{name}` or a repeat such as `{2,5}`",
                help,
            );
        };
        let (name, used_at) = (&self.reader.text[name], opener.start..self.reader.at);
        let definition = self
            .shared
            .definitions
            .look_up(self.reader.text, name, &used_at)?;
        if definition.being_read {
            let open = self.expansions.iter().map(|open| open.name);
            let cycle: Vec<_> = open.skip_while(|&other| other != name).collect();
            let message = format!("definitions form a cycle: {} -> {name}", cycle.join(" -> "));
            let help = "a regular definition cannot use itself; use a repeat or a start condition";
            return refuse(used_at, &message, help);
        }
        let (body, parsed) = (definition.body.clone(), definition.parsed(self.group.flags));
        let pasted = self.is_pasted(&self.reader.text[body.clone()], used_at.clone())?;
        match parsed {
            _ if pasted => {}
            Some(node) => return self.push(node),
            None => self.enter(GroupKind::Definition, used_at.clone()),
        }
        self.shared.definitions.get(name).being_read = true;
        self.expansions.push(Expansion {
            name,
            used_at,
            outer_end: self.reader.end,
            pasted,
        });
        (self.reader.at, self.reader.end) = (body.start, body.end);
        Ok(())
    }

    /// Whether flex would put no parentheses round a definition with this body.
    fn is_pasted(&mut self, body: &str, used_at: Range<usize>) -> Parsed<bool> {
        let ends_tail = self.head.is_some() && !self.group.is_empty() && self.at_rule_end();
        let always = self.group.flags.lex_compat;
        if !(always || ends_tail || body.starts_with('^') || body.ends_with('$')) {
            return Ok(false);
        }
        if body.starts_with('^') && !self.at_rule_start() {
            let message = "a definition that starts with `^` must come first in a rule";
            let help = "write `\\^` in the definition to match the character";
            return refuse(used_at, message, help);
        }
        self.shared.pasted += body.len();
        if self.shared.pasted > self.spec.limits.spec_bytes {
            let what = "definitions expand to too many bytes";
            return past_limit(used_at, what, "spec_bytes", &self.spec.limits);
        }
        let alone = self.group.series.is_empty() && self.at_rule_end();
        if !always && (self.repeat_follows() || !alone && extent::has_outer_alternatives(body)) {
            let message = "as in flex, this definition is not put in parentheses here";
            let help = "that holds for one that starts with `^`, ends with `$` or ends a \
                trailing context; write the parentheses in the definition";
            self.reader.surprise(used_at, message, help);
        }
        Ok(true)
    }

    /// Goes back to where the definition that has ended was used.
    pub fn leave_definition(&mut self) -> Parsed {
        // It stays on the stack until it is known to be sound, so that an error marks it.
        let body = match self.expansions.last() {
            Some(open) if open.pasted => None,
            _ if self.group.kind == GroupKind::Definition => Some(self.leave()?),
            _ => return self.unclosed(),
        };
        let left = self.expansions.pop().expect("a definition is being read");
        (self.reader.at, self.reader.end) = (left.used_at.end, left.outer_end);
        let definition = self.shared.definitions.get(left.name);
        definition.being_read = false;
        let Some(body) = body else { return Ok(()) };
        let node = definition.remember(self.spec, left.name, self.group.flags, body);
        self.push(node)
    }
}
