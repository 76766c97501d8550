//! The search for a short pattern for a language.
//!
//! Finding the shortest is PSPACE-complete, so a few cheap candidates compete: the user's own
//! pattern, and Arden's method on the file's automaton, on the minimal DFA and on its mirror image.

use std::collections::HashMap;

use super::definition::{Language, Origin};
use crate::spec::Node;
use crate::theory::automaton::Nfa;
use crate::theory::budget::allow_text;
use crate::theory::chars::Labels;
use crate::theory::construct::{Prepared, parts};
use crate::theory::error::{Error, Result};
use crate::theory::page::Page;
use crate::theory::rules::Rules;
use crate::theory::term::{TermId, Terms, arden};

pub(super) const JOB: &str = "writing the expression";
/// The mirror image's DFA is given up at this many times the states, plus a few for small DFAs.
/// Before it is minimised it has states to spare, but one that is much larger is no help.
const MIRROR_ROOM: (usize, usize) = (2, 8);
/// With an answer in hand, a rival is given up at this many times its length, plus some for a
/// short one: terms shrink as they are simplified, but seldom by more.
const RIVAL_ROOM: (usize, usize) = (4, 100);
/// A rival also gets only this fraction of the work, since a refusal then costs the user nothing.
const RIVAL_SHARE: usize = 8;

impl Language {
    pub(super) fn shortest_pattern(&self) -> Result<String> {
        // The mirror image can have a far smaller DFA, as that of `[ab]*a[ab]{9}` does.
        let (nfa, mut limits) = (self.nfa(), self.settings.limits.clone());
        limits.states = MIRROR_ROOM.0 * nfa.len() + MIRROR_ROOM.1;
        let mirror = nfa.reversed().to_minimal(&limits);
        let mut automata = vec![(nfa, false)];
        automata.extend(mirror.map(|dfa| (Nfa::of(&dfa, |_| String::new()), true)));
        automata.sort_by_key(|(nfa, _)| nfa.len());
        if let Origin::File(file) = &self.origin {
            automata.insert(0, (file.nfa.clone(), false));
        }

        let (mut found, mut refusals) = (Vec::from_iter(self.own_pattern(false)), Vec::new());
        for (nfa, mirrored) in automata {
            let mut limits = self.settings.limits.clone();
            if let Some(best) = found.iter().map(String::len).min() {
                limits.positions = limits.positions.min(RIVAL_ROOM.0 * best + RIVAL_ROOM.1);
                limits.set_size /= RIVAL_SHARE;
            }
            let mut terms = Terms::new(&limits, JOB);
            let term = arden(&nfa, &mut terms, &Page::default());
            let term = term.map(|term| terms.simplify(term, mirrored));
            match term.and_then(|term| self.print(&terms, term)) {
                Ok(pattern) => found.push(pattern),
                Err(error) => refusals.push(error),
            }
        }
        let shortest = found.into_iter().min_by_key(|text| text.chars().count());
        shortest.ok_or_else(|| refusals.remove(0))
    }

    /// The pattern that the language came from, simplified and perhaps mirrored, if there is one
    /// and it uses only the regular operators.
    pub(super) fn own_pattern(&self, mirrored: bool) -> Option<String> {
        let (Origin::Pattern(pattern) | Origin::Operation(Some(pattern))) = &self.origin else {
            return None;
        };
        let rules = Rules::from_pattern(pattern, &self.settings).ok()?;
        let is_special = |node: &Node| match node {
            Node::Repeat { lazy, .. } => *lazy,
            _ => matches!(node, Node::Assert { .. } | Node::Not { .. }),
        };
        if rules.spec.forest.nodes().iter().any(is_special) {
            return None;
        }
        let prepared = Prepared::new(&rules).ok()?;
        let top = parts(&prepared.roots[0])[0];
        let mut terms = Terms::new(prepared.limits(), JOB);
        let term = prepared.lower(top, &mut terms, &mut HashMap::new()).ok()?;
        let term = terms.simplify(term, mirrored);
        self.print(&terms, term).ok()
    }

    /// Refuses a pattern that the limits would not let be read back.
    pub(super) fn print(&self, terms: &Terms, term: TermId) -> Result<String> {
        terms.check_size(term)?;
        let pattern = terms.print(term, &Labels::default());
        allow_text(&pattern, &self.settings.limits)?;
        if let Err(error) = Rules::from_pattern(&pattern, &self.settings) {
            let message = format!("the expression could not be read back: {error}");
            return Err(Error::new(message).with_help("write the language as a table or a grammar"));
        }
        Ok(pattern)
    }
}
