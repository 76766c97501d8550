//! Answering tests while reading from left to right, with no input to look at.
//!
//! A look-ahead's answer is guessed, and the guess becomes a claim about the rest of the
//! input. A wrong guess comes to a dead end, so each input has exactly one run.

use super::{Answers, Automaton, Guarded, Nfa, Question};
use crate::dfa::{AssertionId, StateId, StateKind};
use crate::spec::Limits;
use crate::theory::budget::Budget;
use crate::theory::error::Result;
use crate::theory::intern::Interner;

/// A value, or the assertion that must be guessed first.
pub type Asked<T> = std::result::Result<T, AssertionId>;

/// What is known of the text on both sides of a place.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Outlook {
    at_start: bool,
    /// For each look-behind, its state after the last character or part of one.
    behind: Vec<StateId>,
    /// Walks under way, each with whether it is to meet an accepting state. Sorted.
    claims: Vec<(StateId, bool)>,
}

impl Outlook {
    pub fn start(guarded: &Guarded) -> Self {
        Self {
            at_start: guarded.questions.contains(&Question::AtStart),
            behind: vec![StateId::DEAD; guarded.questions.len()],
            claims: Vec::new(),
        }
    }

    /// Claims that a walk from `state` never accepts. None if that is false already.
    pub fn deny(mut self, state: StateId, automaton: &Automaton) -> Option<Self> {
        if let (Err(at), true) = (
            self.claims.binary_search(&(state, false)),
            state != StateId::DEAD,
        ) {
            self.claims.insert(at, (state, false));
        }
        (!automaton.accepts(state)).then_some(self)
    }

    pub fn size(&self) -> usize {
        self.behind.len() + self.claims.len()
    }
}

/// A place, the class that follows it, and one way to answer the look-aheads there.
pub struct World<'a> {
    guarded: &'a Guarded,
    outlook: &'a Outlook,
    /// Unset at the end of the input.
    next: Option<usize>,
    guesses: &'a Answers,
}

impl World<'_> {
    /// Follows tests to a state that reads.
    pub fn decide(&self, mut state: StateId) -> Asked<StateId> {
        let automaton = &self.guarded.automaton;
        while let StateKind::Test { assertion, yes, no } = automaton.kind(state) {
            let holds = match self.guarded.questions[assertion.index()] {
                Question::AtStart => self.outlook.at_start,
                Question::AtEnd => self.next.is_none(),
                Question::Behind(_) => automaton.accepts(self.outlook.behind[assertion.index()]),
                Question::Ahead(_) => self.guesses.get(assertion)?,
            };
            state = if holds { yes } else { no };
        }
        Ok(state)
    }

    /// Where a decided state goes from here.
    pub fn step(&self, state: StateId) -> StateId {
        let row = self.guarded.automaton.row(state);
        self.next.map_or(StateId::DEAD, |class| row[class])
    }

    /// The outlook from the next place. None if a claim has failed.
    fn advance(&self) -> Asked<Option<Outlook>> {
        let Guarded {
            automaton,
            questions,
        } = self.guarded;
        let guessed = self.guesses.0.iter().filter_map(|&(assertion, holds)| {
            match questions[assertion.index()] {
                Question::Ahead(start) => Some((start, holds)),
                _ => None,
            }
        });
        let mut claims = Vec::new();
        for (state, wanted) in self.outlook.claims.iter().copied().chain(guessed) {
            let state = self.decide(state)?;
            let next = self.step(state);
            let met = automaton.accepts(state) || automaton.accepts(next);
            if !met && next != StateId::DEAD {
                claims.push((next, wanted));
            } else if met != wanted {
                return Ok(None);
            }
        }
        claims.sort_unstable();
        claims.dedup();

        // No byte both starts a character and goes on with one, so one walk is enough.
        let follow = |(question, &state): (&Question, &StateId)| match (*question, self.step(state))
        {
            (Question::Behind(start), StateId::DEAD) => self.step(start),
            (_, next) => next,
        };
        Ok(Some(Outlook {
            at_start: false,
            behind: questions
                .iter()
                .zip(&self.outlook.behind)
                .map(follow)
                .collect(),
            claims,
        }))
    }
}

impl Guarded {
    /// All that `moves` yields, over every consistent way to guess at one place.
    /// It is given the outlook from the next place.
    pub fn explore<T>(
        &self,
        outlook: &Outlook,
        next: Option<usize>,
        budget: &mut Budget,
        mut moves: impl FnMut(&World<'_>, Outlook) -> Asked<Vec<T>>,
    ) -> Result<Vec<T>> {
        let (mut found, mut pending) = (Vec::new(), vec![Answers::default()]);
        while let Some(guesses) = pending.pop() {
            budget.spend(2 + outlook.size())?;
            let world = World {
                guarded: self,
                outlook,
                next,
                guesses: &guesses,
            };
            match world
                .advance()
                .and_then(|after| after.map_or(Ok(Vec::new()), |after| moves(&world, after)))
            {
                Ok(more) => found.extend(more),
                Err(assertion) => {
                    pending.extend([true, false].map(|holds| guesses.with(assertion, holds)))
                }
            }
        }
        Ok(found)
    }

    /// An NFA without tests, for the whole inputs that the first start accepts.
    pub fn without_tests(&self, limits: &Limits) -> Result<Nfa> {
        let mut budget = Budget::new(limits, "resolving the assertions");
        let (mut nfa, mut states) = (Nfa::default(), Interner::default());
        let classes = self.automaton.alphabet.classes();
        let labels: Vec<_> = classes.iter().map(|set| nfa.label(set.clone())).collect();
        nfa.starts
            .push(states.intern((self.automaton.starts[0], Outlook::start(self))));
        while let Some(entry) = states.get(nfa.len()) {
            let ((state, outlook), from) = (&*entry, nfa.add());
            budget.allow_states(states.len())?;
            let accepts =
                |world: &World<'_>, _| Ok(vec![self.automaton.accepts(world.decide(*state)?)]);
            if self
                .explore(outlook, None, &mut budget, accepts)?
                .contains(&true)
            {
                nfa.accept(from);
            }
            for (class, &label) in labels.iter().enumerate() {
                let step =
                    |world: &World<'_>, after| Ok(vec![(world.step(world.decide(*state)?), after)]);
                for target in self.explore(outlook, Some(class), &mut budget, step)? {
                    if target.0 != StateId::DEAD {
                        nfa.link(from, label, states.intern(target));
                    }
                }
            }
        }
        Ok(nfa)
    }
}
