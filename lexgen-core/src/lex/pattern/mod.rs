//! Flex's patterns, parsed straight into the spec's forest.
//!
//! Open groups and the definitions being read are explicit stacks, so nothing recurses.

mod class;
mod definitions;
mod escape;
mod extent;
mod group;
mod repeat;

use std::collections::HashMap;
use std::ops::Range;

use regex_syntax::hir::{ClassUnicode, Look};

pub use definitions::Definitions;
pub use extent::{definition_body, recover};

use super::declarations::Declared;
use super::reader::{Reader, is_blank, starts_with_caseless};
use super::{error, warning};
use crate::diagnostic::{Diagnostic, Lint};
use crate::spec::{Node, NodeId, Spec, Trigger};
use crate::syntax;
use definitions::Expansion;
use group::{Group, GroupKind};

/// `None` where the fault lies in a definition and has been reported already.
type Parsed<T = ()> = Result<T, Option<Diagnostic>>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Flags {
    caseless: bool,
    dot_all: bool,
    skip_blanks: bool,
}

/// What is kept from one pattern to the next.
#[derive(Default)]
pub struct Patterns {
    /// The node of each character or byte, with whether its case is ignored.
    literals: HashMap<(char, bool), NodeId>,
    /// The node of each `\w` or `\p{..}`, which is large.
    escapes: HashMap<(String, bool), NodeId>,
    anchors: HashMap<u32, NodeId>,
    /// Bytes of definitions that were read in place, and so not shared.
    pasted: usize,
}

struct Parser<'a, 't> {
    /// Its text is cut off at the end of the definition being read.
    reader: &'a mut Reader<'t>,
    whole: &'t str,
    definitions: &'a mut Definitions<'t>,
    shared: &'a mut Patterns,
    spec: &'a mut Spec,
    extended: bool,
    flags: Flags,
    group: Group,
    outer: Vec<Group>,
    expansions: Vec<Expansion>,
    at_line_start: bool,
    /// What stood before the `/` or `$`.
    head: Option<NodeId>,
}

impl Patterns {
    /// Reads a rule's pattern, up to the blank or line end after it.
    pub fn parse<'t>(
        &mut self,
        reader: &mut Reader<'t>,
        declared: &mut Declared<'t>,
        spec: &mut Spec,
    ) -> Parsed<Trigger> {
        let flags = Flags {
            caseless: declared.settings.caseless,
            ..Flags::default()
        };
        let mut parser = Parser {
            whole: reader.text,
            group: Group::new(GroupKind::Rule, reader.here(), flags),
            reader,
            definitions: &mut declared.definitions,
            shared: self,
            spec,
            extended: declared.settings.extended,
            flags,
            outer: Vec::new(),
            expansions: Vec::new(),
            at_line_start: false,
            head: None,
        };
        parser.rule().map_err(|error| parser.abandon(error))
    }
}

impl Parser<'_, '_> {
    fn rule(&mut self) -> Parsed<Trigger> {
        loop {
            let next = self.reader.rest().chars().next();
            match next {
                None if !self.expansions.is_empty() => self.leave_definition()?,
                Some(c) if !is_blank(c) && c != '\n' => self.item(c)?,
                Some(_) if self.flags.skip_blanks && !self.reader.rest().starts_with("\n%%") => {
                    self.reader.at += 1;
                }
                Some(_) if !self.expansions.is_empty() => {
                    return Err(error(self.reader.here(), "a blank ends a pattern")
                        .with_help("write `\" \"` or `[ ]` to match one")
                        .into());
                }
                _ => break,
            }
        }
        if !self.outer.is_empty() {
            return Err(self.unclosed().into());
        }
        let last = self.finish_group()?;
        let (mut head, tail) = self.head.map_or((last, None), |head| (head, Some(last)));
        if self.at_line_start {
            let anchor = self.anchor(Look::StartLF);
            head = self.add(Node::Concat(vec![anchor, head]));
        }
        Ok(Trigger::Pattern { head, tail })
    }

    /// Reads whatever starts with `c`.
    fn item(&mut self, c: char) -> Parsed {
        let here = self.reader.here();
        let rest = self.reader.rest();
        self.reader.at = here.end;
        match c {
            '"' => self.quoted(here.start),
            '[' => self.bracket_class(here.start),
            '\\' => self.escaped(here.start),
            '(' => self.open(here.start),
            ')' => self.close(here),
            '|' => self.alternative(here),
            '*' => self.repeat(here.start, 0, None),
            '+' => self.repeat(here.start, 1, None),
            '?' => self.repeat(here.start, 0, Some(1)),
            '{' => self.brace(here.start),
            '}' => Err(needs_quotes(here, "this `}` closes nothing", c)),
            '.' => {
                let mut set = if self.flags.dot_all {
                    ClassUnicode::empty()
                } else {
                    class::single('\n')
                };
                set.negate();
                let node = self.class_node(set, false);
                self.atom(node)
            }
            '/' if self.flags.skip_blanks && rest.starts_with("/*") => {
                let length = rest[2..].find("*/");
                self.reader.at += 3 + length.ok_or(error(here, "this comment is never closed"))?;
                Ok(())
            }
            '/' => self.start_tail(here),
            '^' if self.at_rule_start() => {
                self.at_line_start = true;
                Ok(())
            }
            '$' if self.at_rule_end() => {
                self.start_tail(here)?;
                let newline = self.literal('\n');
                self.atom(newline)
            }
            '<' if starts_with_caseless(rest, "<<EOF>>") => {
                Err(error(here, "`<<EOF>>` must be a rule's whole pattern").into())
            }
            _ => {
                if !c.is_ascii() && (c.is_whitespace() || c == '\u{feff}') {
                    let message = format!(
                        "U+{:04X} is not a blank, so it is part of the pattern",
                        u32::from(c)
                    );
                    self.surprise(
                        here.clone(),
                        message,
                        "replace it with a space, or quote it",
                    );
                }
                self.character(c, here)
            }
        }
    }

    fn at_rule_start(&self) -> bool {
        self.outer.is_empty() && self.group.is_empty() && self.head.is_none() && !self.at_line_start
    }

    fn at_rule_end(&self) -> bool {
        self.outer.is_empty()
            && self
                .next_character()
                .is_none_or(|c| is_blank(c) || c == '\n')
    }

    fn start_tail(&mut self, at: Range<usize>) -> Parsed {
        let operator = if self.whole[at.clone()] == *"/" {
            '/'
        } else {
            '$'
        };
        let problem = if !self.outer.is_empty() {
            "trailing context cannot stand inside parentheses or a definition"
        } else if self.head.is_some() {
            "a rule may have trailing context only once, as `/` or as `$`"
        } else if self.group.is_empty() {
            "nothing stands before this trailing context"
        } else {
            self.head = Some(self.finish_group()?);
            self.group.opener = at;
            return Ok(());
        };
        Err(needs_quotes(at, problem, operator))
    }

    fn quoted(&mut self, start: usize) -> Parsed {
        let mut nodes = Vec::new();
        while !self.reader.eat("\"") {
            if self.reader.at_line_end() {
                return Err(error(start..start + 1, "this quote is never closed")
                    .with_help("write `\\\"` to match a quote")
                    .into());
            }
            let unit = self.unit(escape::Within::Quotes)?;
            nodes.extend(self.unit_nodes(unit));
        }
        let node = self.concat(nodes);
        self.atom(node)
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.spec.forest.add(node)
    }

    fn anchor(&mut self, look: Look) -> NodeId {
        let (forest, bytes) = (&mut self.spec.forest, self.spec.options.bytes);
        let known = self.shared.anchors.entry(look.as_repr());
        *known.or_insert_with(|| syntax::anchor(forest, look, bytes))
    }

    fn concat(&mut self, nodes: Vec<NodeId>) -> NodeId {
        match nodes[..] {
            [] => self.add(Node::Empty),
            [only] => only,
            _ => self.add(Node::Concat(nodes)),
        }
    }

    /// Warns of what flex reads in a way that few would expect.
    fn surprise(&mut self, at: Range<usize>, message: impl Into<String>, help: &str) {
        (self.reader).report(warning(Lint::SurprisingPattern, at, message).with_help(help));
    }

    /// Warns of what would mean something else under `%option extended`.
    fn not_extended(&mut self, at: Range<usize>, here: &str, there: &str) {
        let message = format!(
            "`{}` means {here}, as it does to flex",
            &self.whole[at.clone()]
        );
        let help = format!("add `%option extended` to make it {there}");
        (self.reader).report(warning(Lint::ExtendedSyntax, at, message).with_help(help));
    }
}

fn needs_quotes(at: Range<usize>, problem: &str, c: char) -> Option<Diagnostic> {
    Some(error(at, problem).with_help(format!("write `\"{c}\"` to match the character")))
}
