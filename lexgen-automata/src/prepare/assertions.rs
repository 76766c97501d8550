//! Assertions as assertions, with what the neighbouring symbol tells of each.

use super::classes::write_bounds;
use super::{Label, Leaf, Patterns};
use crate::budget::{Budget, Exceeded};
use crate::dfa::{Assertion, AssertionId, StateId, StateKind};
use crate::followpos::{Goal, Root, Source};
use crate::spec::{Class, Look, NodeId, RuleId};
use crate::symbol_dfa::SymbolDfa;

/// An assertion. Assertions that ask the same thing share one.
#[derive(Clone)]
pub struct AssertionInfo {
    pub question: Question,
    pub side: Side,
    /// The neighbours on that side with which it is sure to hold.
    pub sure: Neighbours,
    /// Those with which it can hold.
    pub possible: Neighbours,
    /// The graft of a look-behind's class, if its characters are spelt in bytes.
    pub spelt: Option<usize>,
    /// The first rule to ask it.
    pub rule: RuleId,
}

#[derive(Clone)]
pub enum Question {
    /// Any assertion but a look-ahead.
    Simple(Assertion),
    /// A minimal DFA that stops at its first `Found`.
    Ahead(SymbolDfa),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Behind,
    Ahead,
}

/// A set of what can stand beside a place: symbols, and the edge of the input, which is
/// numbered after the last symbol.
#[derive(Clone, PartialEq, Eq)]
pub struct Neighbours(Vec<u32>);

impl Neighbours {
    pub fn of(symbols: usize, members: impl IntoIterator<Item = usize>) -> Self {
        let mut words = vec![0; symbols / 32 + 1];
        for member in members {
            words[member / 32] |= 1 << (member % 32);
        }
        Self(words)
    }

    pub fn all(symbols: usize) -> Self {
        let mut words = vec![u32::MAX; symbols / 32 + 1];
        words[symbols / 32] >>= 31 - symbols % 32;
        Self(words)
    }

    pub fn words(&self) -> &[u32] {
        &self.0
    }

    pub fn contains(&self, member: usize) -> bool {
        self.0[member / 32] >> (member % 32) & 1 != 0
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a & !b == 0)
    }

    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a & b == 0)
    }

    /// Drops the members with which `assertion` would not have given `answer`.
    pub fn narrow(&mut self, assertion: &AssertionInfo, answer: bool) {
        for (index, word) in self.0.iter_mut().enumerate() {
            *word &= match answer {
                true => assertion.possible.0[index],
                false => !assertion.sure.0[index],
            };
        }
    }
}

impl AssertionInfo {
    /// The answer, if this neighbour settles it.
    pub fn answer_beside(&self, neighbour: usize) -> Option<bool> {
        let sure = self.sure.contains(neighbour);
        (sure == self.possible.contains(neighbour)).then_some(sure)
    }
}

impl Patterns<'_> {
    pub(super) fn assertion_for(
        &mut self,
        id: NodeId,
        assertion: &Look,
        rule: RuleId,
        budget: &mut Budget,
    ) -> Result<AssertionId, Exceeded> {
        let edge = self.alphabet.count();
        let members = |set| self.set(set).iter().map(|&symbol| symbol as usize);
        let simple = |assertion, side, sure: Neighbours| AssertionInfo {
            question: Question::Simple(assertion),
            side,
            possible: sure.clone(),
            sure,
            spelt: None,
            rule,
        };
        let at_edge = Neighbours::of(edge, [edge]);
        let mut detail = Vec::new();
        let info = match (assertion, self.leaf(id)) {
            (Look::AtStart, _) => simple(Assertion::AtStart, Side::Behind, at_edge),
            (Look::AtEnd, _) => simple(Assertion::AtEnd, Side::Ahead, at_edge),
            (Look::After(class), Leaf::Set(set)) => {
                let sure = Neighbours::of(edge, members(set));
                simple(Assertion::After(class.clone()), Side::Behind, sure)
            }
            (Look::Before(class), Leaf::Set(set)) => {
                let sure = Neighbours::of(edge, members(set));
                simple(Assertion::Before(class.clone()), Side::Ahead, sure)
            }
            (Look::After(class), Leaf::Embedded(graft)) => {
                write_bounds(class, &mut detail);
                self.after_spelt(class, graft, rule)
            }
            (Look::Before(_), leaf @ Leaf::Embedded(graft)) => {
                // Spelt in bytes, the next character is a look-ahead. `\b` asks for the same
                // one again and again, so it is built once.
                if let Some(&assertion) = self.spelt_assertions.get(&graft) {
                    return Ok(assertion);
                }
                let info = self.look_ahead(Source::Leaf(leaf), rule, &mut detail, budget)?;
                let assertion = self.intern_assertion(info, detail);
                self.spelt_assertions.insert(&graft, assertion);
                return Ok(assertion);
            }
            (Look::After(_) | Look::Before(_), _) => {
                unreachable!("a class is a set or a graft")
            }
            (&Look::Ahead(body), _) => {
                self.look_ahead(Source::Language(body), rule, &mut detail, budget)?
            }
        };
        Ok(self.intern_assertion(info, detail))
    }

    /// `detail` tells apart assertions that the neighbouring symbol does not settle.
    fn intern_assertion(&mut self, info: AssertionInfo, mut detail: Vec<u32>) -> AssertionId {
        if info.sure == info.possible {
            detail.clear();
        }
        let key = [&[info.side as u32], info.sure.words(), &detail].concat();
        let (number, new) = self.assertion_keys.intern(&key);
        if new {
            self.assertions.push(info);
        }
        AssertionId::new(number)
    }

    /// A look-behind for characters where symbols are bytes: the byte before settles it
    /// unless that is the last of several.
    fn after_spelt(&self, class: &Class, spelt: usize, rule: RuleId) -> AssertionInfo {
        let graft = self.graft(spelt);
        let (mut sure, mut possible) = (Vec::new(), Vec::new());
        for (index, state) in graft.states.iter().enumerate() {
            for &(label, target) in &state.edges {
                if let (Label::Set(set), true) = (label, graft.states[target].is_final) {
                    let members = self.set(set).iter().map(|&symbol| symbol as usize);
                    if index == graft.start {
                        sure.extend(members.clone());
                    }
                    possible.extend(members);
                }
            }
        }
        AssertionInfo {
            question: Question::Simple(Assertion::After(class.clone())),
            side: Side::Behind,
            sure: Neighbours::of(self.alphabet.count(), sure),
            possible: Neighbours::of(self.alphabet.count(), possible),
            spelt: Some(spelt),
            rule,
        }
    }

    /// Builds a look-ahead, and writes its DFA to `detail`: minimal DFAs of one language are equal.
    fn look_ahead(
        &self,
        source: Source,
        rule: RuleId,
        detail: &mut Vec<u32>,
        budget: &mut Budget,
    ) -> Result<AssertionInfo, Exceeded> {
        let automaton = self.automaton(Root::part(source, Goal::FirstFound, rule), budget)?;
        for target in &automaton.transitions {
            detail.push(target.0);
        }
        for kind in &automaton.kinds {
            detail.extend_from_slice(&match *kind {
                StateKind::Test { assertion, yes, no } => [assertion.0 + 2, yes.0, no.0],
                kind => [u32::from(kind.is_final()), 0, 0],
            });
        }

        let edge = self.alphabet.count();
        let outcome = |neighbour: usize| {
            let mut state = automaton.starts[0];
            while let StateKind::Test { assertion, yes, no } = automaton.kind(state) {
                let assertion =
                    Some(&self.assertions[assertion.index()]).filter(|g| g.side == Side::Ahead)?;
                state = [no, yes][usize::from(assertion.answer_beside(neighbour)?)];
            }
            if automaton.kind(state).is_final() {
                return Some(true);
            }
            match automaton.row(state).get(neighbour) {
                None | Some(&StateId::DEAD) => Some(false),
                Some(&next) => automaton.kind(next).is_final().then_some(true),
            }
        };
        Ok(AssertionInfo {
            side: Side::Ahead,
            sure: Neighbours::of(edge, (0..=edge).filter(|&n| outcome(n) == Some(true))),
            possible: Neighbours::of(edge, (0..=edge).filter(|&n| outcome(n) != Some(false))),
            question: Question::Ahead(automaton),
            spelt: None,
            rule,
        })
    }
}
