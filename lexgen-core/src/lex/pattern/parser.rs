//! The loop over a pattern's characters, and what concerns a whole rule: `^`, `/` and `$`.

use std::ops::Range;

use regex_syntax::hir::Look;

use super::class;
use super::group::Group;
use super::set::Set;
use super::state::{Parser, Patterns};
use crate::lex::diagnose::{Parsed, error, place, refuse};
use crate::lex::reader::{Reader, name_length, starts_with_caseless};
use crate::spec::{Node, Spec, Trigger};

/// The help for `name = pattern`.
pub const NO_SIGN: &str =
    "a definition is a name, a blank and a pattern, with no `=` or `:` between";

/// The pattern that matches no text of its own, if one starts `text`, and its spelling.
pub fn special(text: &str) -> Option<(&'static str, Trigger)> {
    let all = [
        ("<<EOF>>", Trigger::End),
        ("<<FALLBACK>>", Trigger::Fallback),
    ];
    all.into_iter().find(|it| starts_with_caseless(text, it.0))
}

impl<'t> Patterns<'t> {
    /// Reads a rule's pattern, up to the blank or line end after it.
    pub fn parse(&mut self, reader: &mut Reader<'t>, spec: &mut Spec) -> Parsed<Trigger> {
        let mut parser = Parser {
            group: Group {
                opener: reader.here(),
                flags: self.flags,
                ..Group::default()
            },
            reader,
            shared: self,
            spec,
            outer: Vec::new(),
            expansions: Vec::new(),
            anchored: false,
            head: None,
        };
        parser.rule().map_err(|mut fault| {
            parser.reader.end = parser.reader.text.len();
            if let Some(first) = parser.expansions.first() {
                (fault.related).push((place(first.used_at.clone()), "used here".into()));
            }
            for open in &parser.expansions {
                parser.shared.definitions.get(open.name).fault = Some(fault.place.range.clone());
            }
            fault
        })
    }
}

impl Parser<'_, '_> {
    fn rule(&mut self) -> Parsed<Trigger> {
        loop {
            match self.reader.peek() {
                None if self.expansions.is_empty() => break,
                None => self.leave_definition()?,
                Some(c) if !self.reader.is_space(c) => self.item(c)?,
                _ if self.group.flags.skip_blanks && !self.reader.rest().starts_with("\n%%") => {
                    self.reader.at += 1;
                }
                _ if self.expansions.is_empty() => break,
                _ => {
                    let name = self.expansions.last().map_or("", |open| open.name);
                    let start = self.shared.definitions.get(name).body.start;
                    let help = match &self.reader.text[start..self.reader.at] {
                        "=" | ":" | ":=" | "::=" | "->" => NO_SIGN,
                        _ => "write `\" \"` or `[ ]` to match one",
                    };
                    return refuse(self.reader.here(), "a blank ends a pattern", help);
                }
            }
        }
        if !self.outer.is_empty() {
            return self.unclosed();
        }
        let last = self.leave()?;
        let (mut head, tail) = self.head.map_or((last, None), |head| (head, Some(last)));
        if self.anchored {
            let anchor = self.anchor(Look::StartLF);
            head = self.spec.forest.add(Node::Concat(vec![anchor, head]));
        }
        Ok(Trigger::Pattern { head, tail })
    }

    /// Reads whatever starts with `c`.
    fn item(&mut self, c: char) -> Parsed {
        let (here, rest, flags) = (self.reader.here(), self.reader.rest(), self.group.flags);
        self.reader.at = here.end;
        match c {
            '"' => self.quoted(here),
            '[' => {
                let set = class::bracket_class(self.reader, here.clone(), flags)?;
                self.warn_of_names_in_class(here.start..self.reader.at);
                let node = self.spec.forest.add(set.into_node());
                self.group.push(&mut self.spec.forest, node, true)
            }
            '.' => {
                let mut set = Set::new((!flags.dot_all).then_some(('\n', '\n')), !flags.bytes);
                set.members.negate();
                self.push_new(set.into_node())
            }
            '(' => self.open(here),
            ')' => self.close(here),
            '|' => {
                self.group.separator = Some(here);
                (self.group).end_series(&mut self.spec.forest, self.reader.text)
            }
            '*' => self.repeat(here, 0, None),
            '+' => self.repeat(here, 1, None),
            '?' => self.repeat(here, 0, Some(1)),
            '{' => self.brace(here),
            '}' => self.needs_quotes(here, "this `}` closes nothing"),
            '/' if flags.skip_blanks && self.reader.eat("*") => self.comment(here, "*/"),
            '/' => self.start_tail(here),
            '^' if self.at_rule_start() => {
                self.anchored = true;
                Ok(())
            }
            '$' if self.at_rule_end() => {
                self.start_tail(here)?;
                let newline = self.unit('\n', !flags.bytes);
                self.push(newline)
            }
            '<' if starts_with_caseless(rest, "<<EOF>>") => {
                Err(error(here, "`<<EOF>>` must be a rule's whole pattern"))
            }
            _ => {
                self.reader.at = here.start;
                self.leaf(c)
            }
        }
    }

    /// Points out `[{name}]` and `[:alpha:]`, whose names are only so many letters.
    fn warn_of_names_in_class(&mut self, at: Range<usize>) {
        let class = &self.reader.text[at.clone()];
        if class::posix_length(class) == Some(class.len()) {
            let help = format!("a named class needs brackets round it: `[{class}]`");
            (self.reader).surprise(at.clone(), "this is a class of letters and `:`", &help);
        }
        for (offset, _) in class.match_indices('{') {
            let after = &class[offset + 1..];
            let (name, after) = after.split_at(name_length(after));
            let is_escape = ["\\", "\\p", "\\P"].map(|it| class[..offset].ends_with(it));
            if after.starts_with('}')
                && self.shared.definitions.has(name)
                && is_escape == [false; 3]
            {
                let start = at.start + offset;
                let message = format!("in a class, `{{{name}}}` is not the definition `{name}`");
                let help = format!("write `({{{name}}}|[..])`, or `\\{{` to match the brace");
                (self.reader).surprise(start..start + name.len() + 2, &message, &help);
            }
        }
    }

    /// Ends the head of the rule, at a `/` or `$`.
    fn start_tail(&mut self, at: Range<usize>) -> Parsed {
        let problem = if !self.outer.is_empty() {
            "trailing context cannot stand inside parentheses or a definition"
        } else if self.head.is_some() {
            "a rule may have trailing context only once, as `/` or as `$`"
        } else if self.group.is_empty() {
            "nothing stands before this trailing context"
        } else {
            self.head = Some(self.leave()?);
            self.group.separator = Some(at);
            return Ok(());
        };
        self.needs_quotes(at, problem)
    }
}
