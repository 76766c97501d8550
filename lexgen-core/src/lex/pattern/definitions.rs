//! Definitions, which are parsed where they are used because they take the flags in force there.
//!
//! Most are parsed once for each set of flags, and shared. But flex leaves out the parentheses
//! round one that starts with `^`, ends with `$` or ends a trailing context; those are read in place.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::group::GroupKind;
use super::{Flags, Parsed, Parser, extent};
use crate::diagnostic::{Diagnostic, Diagnostics, Lint};
use crate::lex::reader::{is_blank, name_length};
use crate::lex::{error, past_limit, place, warning};
use crate::spec::{self, DefinitionId, Node, NodeId, Spec};
use crate::syntax::did_you_mean;

#[derive(Default)]
pub struct Definitions<'t> {
    by_name: HashMap<&'t str, usize>,
    list: Vec<Definition>,
}

struct Definition {
    name: Range<usize>,
    body: Range<usize>,
    used: bool,
    state: State,
    /// Its place in the spec, once a node refers to it.
    id: Option<DefinitionId>,
    nodes: Vec<(Flags, NodeId)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Idle,
    BeingRead,
    Broken,
}

/// A definition being read.
pub struct Expansion {
    index: usize,
    /// Its `{name}`, after which reading resumes.
    used_at: Range<usize>,
    /// Where the text that holds the use ends.
    outer_end: usize,
    in_place: bool,
}

impl<'t> Definitions<'t> {
    pub fn define(
        &mut self,
        text: &'t str,
        name: Range<usize>,
        body: Range<usize>,
    ) -> Result<(), Diagnostic> {
        let word = &text[name.clone()];
        let index = *self.by_name.entry(word).or_insert(self.list.len());
        if let Some(earlier) = self.list.get(index) {
            return Err(error(name, format!("`{word}` is defined twice"))
                .with_related(place(earlier.name.clone()), "first defined here"));
        }
        self.list.push(Definition {
            name,
            state: if body.is_empty() {
                State::Broken
            } else {
                State::Idle
            },
            body,
            used: false,
            id: None,
            nodes: Vec::new(),
        });
        Ok(())
    }

    /// A warning for each that no rule used. A broken rule was not read to its end, so where
    /// there is one, any mention counts as a use.
    pub fn unused(&self, text: &str, some_broken: bool) -> Diagnostics {
        let after_braces = text.split(['{', '&']).skip(1).filter(|_| some_broken);
        let mentioned: HashSet<&str> = after_braces
            .map(|rest| &rest[..name_length(rest)])
            .collect();
        let unused = self
            .list
            .iter()
            .filter(|known| !known.used && known.state != State::Broken);
        let warn = |definition: &Definition| {
            let name = &text[definition.name.clone()];
            let message = format!("no rule uses the definition `{name}`");
            (!mentioned.contains(name))
                .then(|| warning(Lint::UnusedDefinition, definition.name.clone(), message))
        };
        unused.filter_map(warn).collect()
    }
}

impl Definition {
    fn enter_in(&mut self, text: &str, spec: &mut Spec) -> DefinitionId {
        *self.id.get_or_insert_with(|| {
            spec.definitions.push(spec::Definition {
                name: text[self.name.clone()].into(),
                place: place(self.name.clone()),
            });
            DefinitionId::new(spec.definitions.len() - 1)
        })
    }
}

impl Parser<'_, '_> {
    /// Reads a name and `closer`, and goes on in that definition.
    pub(super) fn definition_use(&mut self, start: usize, closer: &str) -> Parsed {
        let Some(name) = self.reader.name().filter(|_| self.reader.eat(closer)) else {
            return Err(error(
                start..start + 1,
                "expected `{name}` or a repeat such as `{2,5}`",
            )
            .with_help("write `\"{\"` to match the character")
            .into());
        };
        let (name, used_at) = (&self.whole[name], start..self.reader.at);
        let Some(&index) = self.definitions.by_name.get(name) else {
            let known = self
                .definitions
                .list
                .iter()
                .map(|known| &self.whole[known.name.clone()]);
            let help = did_you_mean(name, known)
                .unwrap_or_else(|| format!("add a line `{name} PATTERN` above the first `%%`"));
            return Err(error(used_at, format!("undefined definition `{name}`"))
                .with_help(help)
                .into());
        };
        let definition = &mut self.definitions.list[index];
        definition.used = true;
        match definition.state {
            State::Idle => {}
            State::BeingRead => return Err(self.cycle(index, used_at).into()),
            State::Broken => return Err(None),
        }
        let body = definition.body.clone();
        let in_place = self.reads_in_place(body.clone(), used_at.clone())?;
        let definition = &mut self.definitions.list[index];
        let parsed = definition
            .nodes
            .iter()
            .find(|(flags, _)| *flags == self.flags);
        if let Some(&(_, node)) = parsed.filter(|_| !in_place) {
            return self.atom(node);
        }
        definition.state = State::BeingRead;
        if !in_place {
            self.enter(GroupKind::Definition, used_at.clone());
        }
        self.expansions.push(Expansion {
            index,
            used_at,
            outer_end: self.reader.text.len(),
            in_place,
        });
        (self.reader.text, self.reader.at) = (&self.whole[..body.end], body.start);
        Ok(())
    }

    fn reads_in_place(&mut self, body: Range<usize>, used_at: Range<usize>) -> Parsed<bool> {
        let text = &self.whole[body];
        let ends_tail = self.head.is_some()
            && !self.group.is_empty()
            && self.outer.is_empty()
            && self
                .next_character()
                .is_none_or(|c| is_blank(c) || c == '\n');
        if !(ends_tail || text.starts_with('^') || text.ends_with('$')) {
            return Ok(false);
        }
        if text.starts_with('^') && !self.at_rule_start() {
            return Err(error(
                used_at,
                "a definition that starts with `^` must come first in a rule",
            )
            .with_help("write `\\^` in the definition to match the character")
            .into());
        }
        self.shared.pasted += text.len();
        if self.shared.pasted > self.spec.limits.spec_bytes {
            let what = "definitions expand to too many bytes";
            return Err(past_limit(used_at, what, "spec_bytes", &self.spec.limits).into());
        }
        let alone = self.group.series.is_empty() && self.at_rule_end();
        if self.repeat_follows() || !alone && extent::has_outer_alternatives(text) {
            self.surprise(
                used_at,
                "as in flex, this definition is not put in parentheses here",
                "that holds for one that starts with `^`, ends with `$` or ends a trailing \
                 context; write the parentheses in the definition",
            );
        }
        Ok(true)
    }

    /// Goes back to where the definition that has ended was used.
    pub(super) fn leave_definition(&mut self) -> Parsed {
        let Some(&Expansion {
            index, in_place, ..
        }) = self.expansions.last()
        else {
            return Ok(());
        };
        let mut node = None;
        if !in_place {
            if self.group.kind != GroupKind::Definition {
                return Err(self.unclosed().into());
            }
            let body = self.leave()?;
            let definition = self.definitions.list[index].enter_in(self.whole, self.spec);
            let named = self.add(Node::Named { definition, body });
            self.definitions.list[index].nodes.push((self.flags, named));
            node = Some(named);
        }
        self.definitions.list[index].state = State::Idle;
        if let Some(left) = self.expansions.pop() {
            (self.reader.text, self.reader.at) = (&self.whole[..left.outer_end], left.used_at.end);
        }
        node.map_or(Ok(()), |node| self.atom(node))
    }

    /// The next character, looking past the ends of definitions.
    pub(super) fn next_character(&self) -> Option<char> {
        let outer = self.expansions.iter().rev();
        let outer = outer.map(|expansion| &self.whole[expansion.used_at.end..expansion.outer_end]);
        std::iter::once(self.reader.rest())
            .chain(outer)
            .find_map(|rest| rest.chars().next())
    }

    fn cycle(&self, index: usize, used_at: Range<usize>) -> Diagnostic {
        let on_cycle = self
            .expansions
            .iter()
            .map(|e| e.index)
            .skip_while(|&i| i != index);
        let names: Vec<&str> = (on_cycle.chain([index]))
            .map(|index| &self.whole[self.definitions.list[index].name.clone()])
            .collect();
        error(
            used_at,
            format!("definitions form a cycle: {}", names.join(" -> ")),
        )
        .with_help("a regular definition cannot use itself; use a repeat or a start condition")
    }

    /// Leaves every definition after an error, so that their other uses do not repeat it.
    pub(super) fn abandon(&mut self, error: Option<Diagnostic>) -> Option<Diagnostic> {
        self.reader.text = self.whole;
        for expansion in &self.expansions {
            self.definitions.list[expansion.index].state = State::Broken;
        }
        match self.expansions.first() {
            Some(first) => Some(error?.with_related(place(first.used_at.clone()), "used here")),
            None => error,
        }
    }
}
