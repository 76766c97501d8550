//! An automaton with all that it takes to answer its tests.
//!
//! The answers come from [`crate::search`], which reads symbols. This lends it characters.

use super::dfa::Automaton;
use super::nfa::Nfa;
use crate::alphabet::Symbol;
use crate::budget::{Budget, Limit};
use crate::dfa::{AssertionId, StateId};
use crate::prepare::Patterns;
use crate::search::{Bfs, Place, Question, Replay, Search, Surroundings, add_questions};
use crate::spec::Limits;
use crate::theory::budget::refusal;
use crate::theory::error::Result;

pub struct Guarded {
    pub automaton: Automaton,
    /// One for each assertion.
    pub questions: Vec<Question>,
}

impl Guarded {
    /// Adds to `automaton`, which was built from `patterns`, the states that its assertions need.
    pub fn new(automaton: Automaton, patterns: &Patterns<'_>) -> Self {
        let mut table = automaton.export(&patterns.alphabet);
        let all = (0..patterns.assertions.len()).map(AssertionId::new);
        Self {
            questions: add_questions(&mut table, patterns, all.collect()),
            automaton: Automaton::import(&table, &patterns.alphabet),
        }
    }

    /// The automaton on `text`.
    pub fn replay(&self, text: &[char]) -> Replay<'_, impl Fn(usize) -> Option<Symbol> + Copy> {
        Replay {
            dfa: &self.automaton,
            questions: &self.questions,
            text: move |at: usize| {
                Some(Symbol::new(
                    self.automaton.alphabet.class_of(*text.get(at)?),
                ))
            },
        }
    }

    /// An NFA without tests, for the whole inputs that the first start accepts.
    pub fn without_tests(self, limits: &Limits) -> Result<Nfa> {
        let mut nfa = Nfa::default();
        let Automaton { alphabet, table } = self.automaton;
        let symbols = (0..alphabet.len()).map(Symbol::new).collect();
        let search = Search::new(table, self.questions, None, symbols);
        let labels = Vec::from_iter(alphabet.classes().iter().map(|set| nfa.label(set.clone())));
        let refuse = |limit: Limit| refusal("resolving the assertions", limit, limits);

        // A state of the NFA is one of the DFA, with what the guesses so far have claimed.
        let budget = &mut Budget::new(limits);
        let mut states = Bfs::new(vec![(search.dfa.starts[0], Surroundings::default())]);
        nfa.starts.push(0);
        while let Some((from, (state, around))) = states.pop() {
            budget.add_states(1).map_err(refuse)?;
            nfa.add();
            for next in search.symbols.iter().copied().map(Some).chain([None]) {
                let mut place = Place::new(&search, &around, next);
                while place.next_guess(budget).map_err(refuse)? {
                    let (kind, target) = place.read(state);
                    let mut after = place.after();
                    let lives = target != StateId::DEAD && after.normalize(&search.dfa, None);
                    match next {
                        Some(symbol) if lives => {
                            let to = states.add(from, symbol, (target, after));
                            nfa.link(from, labels[symbol.index()], to);
                        }
                        None if kind.is_final() => nfa.accept(from),
                        _ => {}
                    }
                }
            }
        }
        Ok(nfa)
    }
}
