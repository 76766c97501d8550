//! The table of a file's definitions.
//!
//! A definition takes the flags in force where it is used, so it is kept as text and parsed there.
//! The result is remembered for each set of flags, and later uses share it.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::escape::Flags;
use crate::diagnostic::{Diagnostics, Lint};
use crate::lex::diagnose::{Parsed, error, place, refuse, warning};
use crate::lex::reader::name_length;
use crate::spec::{self, DefinitionId, Node, NodeId, Spec};
use crate::syntax::did_you_mean;

#[derive(Default)]
pub struct Definitions<'t>(HashMap<&'t str, Definition>);

#[derive(Default)]
pub struct Definition {
    name: Range<usize>,
    pub body: Range<usize>,
    used: bool,
    pub being_read: bool,
    /// Where an error was found in it. Every use fails at that place, so only one is reported.
    pub fault: Option<Range<usize>>,
    /// Its place in the spec, once a node refers to it.
    id: Option<DefinitionId>,
    parsed: Vec<(Flags, NodeId)>,
}

impl<'t> Definitions<'t> {
    pub fn define(&mut self, text: &'t str, name: Range<usize>, body: Range<usize>) -> Parsed {
        let word = &text[name.clone()];
        if let Some(earlier) = self.0.get(word) {
            return Err(error(name, format!("`{word}` is defined twice"))
                .with_related(place(earlier.name.clone()), "first defined here"));
        }
        let definition = self.0.entry(word).or_default();
        (definition.name, definition.body) = (name.clone(), body);
        if definition.body.is_empty() {
            definition.fault = Some(name.clone());
            let help = "write the name, a blank and the pattern on one line";
            return refuse(name, "this definition has no pattern", help);
        }
        Ok(())
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// The definition for a use of `name` at `at`.
    pub fn look_up(
        &mut self,
        text: &str,
        name: &str,
        at: &Range<usize>,
    ) -> Parsed<&mut Definition> {
        if !self.has(name) {
            let defines = |line: &str| line.split_whitespace().next() == Some(name);
            let mut known: Vec<&str> = self.0.keys().copied().collect();
            known.sort_unstable();
            let help = did_you_mean(name, known)
                .unwrap_or_else(|| match text.lines().any(defines) {
                    true => format!("the line that defines `{name}` must start at the margin, above the first `%%`"),
                    false => format!("add a line `{name} PATTERN` above the first `%%`"),
                });
            return refuse(at.clone(), &format!("undefined definition `{name}`"), &help);
        }
        let definition = self.get(name);
        definition.used = true;
        match definition.fault.clone() {
            Some(at) => Err(error(at, "this definition has an error")),
            None => Ok(definition),
        }
    }

    /// A definition that has been looked up before.
    pub fn get(&mut self, name: &str) -> &mut Definition {
        self.0.get_mut(name).expect("the name is defined")
    }

    /// A warning for each that no rule used. A broken rule was not read to its end, so where
    /// there is one, any mention counts as a use.
    pub fn unused(&self, text: &str, some_broken: bool) -> Diagnostics {
        let after_braces = text.split(['{', '&']).skip(1).filter(|_| some_broken);
        let mentioned: HashSet<&str> = after_braces.map(|s| &s[..name_length(s)]).collect();
        let mut warnings = Vec::new();
        for (name, known) in &self.0 {
            if !known.used && known.fault.is_none() && !mentioned.contains(name) {
                let message = format!("no rule uses the definition `{name}`");
                let unused = warning(Lint::UnusedDefinition, known.name.clone(), message);
                warnings.push(unused.with_help(format!("a pattern uses it as `{{{name}}}`")));
            }
        }
        warnings
    }
}

impl Definition {
    /// The node of an earlier use under the same flags.
    pub fn parsed(&self, flags: Flags) -> Option<NodeId> {
        let earlier = self.parsed.iter().find(|(known, _)| *known == flags);
        earlier.map(|&(_, node)| node)
    }

    /// Notes that under `flags` it means `body`, and gives the node for such a use.
    pub fn remember(&mut self, spec: &mut Spec, name: &str, flags: Flags, body: NodeId) -> NodeId {
        let definition = *self.id.get_or_insert_with(|| {
            let (name, place) = (name.into(), place(self.name.clone()));
            spec.definitions.push(spec::Definition { name, place });
            DefinitionId::new(spec.definitions.len() - 1)
        });
        let node = spec.forest.add(Node::Named { definition, body });
        self.parsed.push((flags, node));
        node
    }
}
