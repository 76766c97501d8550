//! A DFA that remembers as much of the input so far as look-behinds can ask about.
//!
//! That is whether anything has been read, and which classes hold the last character. Where text
//! is spelt in bytes it also follows UTF-8, so that a search tries only what a `&str` can hold.

use super::bfs::Bfs;
use super::question::Question;
use crate::alphabet::Symbol;
use crate::symbol_dfa::{AssertionId, StateId, SymbolDfa};
use crate::util::id::define_id;

define_id! {
    /// A state of `Contexts`. The start of the input is 0.
    Context
}

/// What a context stands for.
#[derive(Clone, Hash)]
struct Past {
    at_start: bool,
    /// How far UTF-8 has come within a character. It is dead between characters.
    within: StateId,
    /// Each look-behind, with how far the last character has come in its class.
    classes: Vec<(AssertionId, StateId)>,
}

pub struct Contexts {
    pasts: Bfs<Past>,
    /// The next context for each context and symbol, unless that would not be UTF-8.
    rows: Vec<Vec<Option<Context>>>,
}

impl Contexts {
    /// `utf8` is the start state for any one character, if text is spelt in bytes.
    pub fn new(
        dfa: &SymbolDfa,
        questions: &[Question],
        utf8: Option<StateId>,
        symbols: &[Symbol],
    ) -> Self {
        let mut starts = Vec::new();
        for (assertion, question) in questions.iter().enumerate() {
            if let Question::Behind(start) = *question {
                starts.push((AssertionId::new(assertion), start));
            }
        }
        // No byte both starts a character and continues one, so one walk for each class is enough.
        let after = |past: &Past, symbol| {
            let mut within = StateId::DEAD;
            if let Some(start) = utf8 {
                let begins = past.within == StateId::DEAD;
                match dfa.next(if begins { start } else { past.within }, symbol) {
                    StateId::DEAD => return None,
                    state if dfa.kind(state).is_final() => {}
                    state => within = state,
                }
            }
            let mut classes = past.classes.clone();
            for ((_, state), (_, start)) in classes.iter_mut().zip(&starts) {
                *state = match dfa.next(*state, symbol) {
                    StateId::DEAD => dfa.next(*start, symbol),
                    continued => continued,
                };
            }
            Some(Past {
                at_start: false,
                within,
                classes,
            })
        };
        let mut pasts = Bfs::new(vec![Past {
            at_start: questions.contains(&Question::AtStart),
            within: StateId::DEAD,
            classes: starts.iter().map(|c| (c.0, StateId::DEAD)).collect(),
        }]);
        let mut rows = Vec::new();
        while let Some((from, past)) = pasts.pop() {
            let mut row = vec![None; dfa.width];
            for &symbol in symbols {
                let next = after(&past, symbol);
                row[symbol.index()] = next.map(|next| Context::new(pasts.add(from, symbol, next)));
            }
            rows.push(row);
        }
        Self { pasts, rows }
    }

    /// The context after `symbol`, unless that cannot stand here.
    pub fn next(&self, context: Context, symbol: Symbol) -> Option<Context> {
        self.rows[context.index()][symbol.index()]
    }

    /// Whether the place is between characters, so that the input can end there.
    pub fn is_boundary(&self, context: Context) -> bool {
        self.pasts.get(context.index()).within == StateId::DEAD
    }

    /// The contexts in which a token can start, those with the shortest past first.
    pub fn boundaries(&self) -> impl Iterator<Item = Context> {
        let all = (0..self.rows.len()).map(Context::new);
        all.filter(|&context| self.is_boundary(context))
    }

    /// Whether nothing has been read. It is known only where some assertion asks.
    pub fn is_start(&self, context: Context) -> bool {
        self.pasts.get(context.index()).at_start
    }

    /// The state that the last character has come to in the class of a look-behind.
    pub fn behind(&self, context: Context, assertion: AssertionId) -> StateId {
        let mut classes = self.pasts.get(context.index()).classes.iter();
        let class = classes.find(|class| class.0 == assertion);
        class.expect("the assertion looks behind").1
    }

    /// A shortest input that leads to a context.
    pub fn path(&self, context: Context) -> Vec<Symbol> {
        self.pasts.path(context.index()).1
    }
}
