//! Shortest inputs on which given rules are the longest match.
//!
//! Two walks read one input, so that two DFAs can be compared. To ask about one DFA, give both
//! the same start. Wherever both accept, the search also tries the guess that this is their last
//! accept, and from there on only sees whether the claims can be met.

use super::bfs::Bfs;
use super::place::{Claim, Place, Search, Surroundings, Want};
use super::replay::Replay;
use crate::alphabet::Symbol;
use crate::budget::{Budget, Limit};
use crate::spec::RuleId;
use crate::symbol_dfa::{StateId, StateKind};

/// What it costs to queue a node, for itself and for each of its claims, in members of sets.
const NODE_COST: usize = 8;

/// An input that proves something about the token at its start.
pub struct Witness {
    /// What must stand before it, if a look-behind cares.
    pub before: Vec<Symbol>,
    /// All the rest of the input, which is not empty.
    pub text: Vec<Symbol>,
}

impl Witness {
    /// The last accepting state that a walk from `start` meets, and the symbols read by then.
    pub fn last_accept(&self, search: &Search, start: StateId) -> Option<(StateId, usize)> {
        let input = [&self.before[..], &self.text].concat();
        let replay = Replay {
            dfa: &search.dfa,
            questions: &search.questions,
            text: |at: usize| input.get(at).copied(),
        };
        let (state, end) = replay.accepts(start, self.before.len()).last()?;
        Some((state, end - self.before.len()))
    }
}

#[derive(Clone, Copy, Hash)]
enum Progress {
    Walking([StateId; 2]),
    /// The walks have accepted these rules, and claim to accept nothing more.
    Matched([RuleId; 2]),
}

#[derive(Clone, Hash)]
struct Node {
    progress: Progress,
    around: Surroundings,
    has_read: bool,
}

/// A search that is under way.
pub struct Matches<'a> {
    search: &'a Search,
    nodes: Bfs<Node>,
}

impl<'a> Matches<'a> {
    /// Looks for matches from these start states.
    pub fn new(search: &'a Search, starts: [StateId; 2]) -> Self {
        Self::starting(search, Progress::Walking(starts), &[])
    }

    /// Looks for inputs with no match from `start`. The rules that it gives mean nothing.
    pub fn none(search: &'a Search, start: StateId) -> Self {
        let progress = Progress::Matched([RuleId(0); 2]);
        Self::starting(search, progress, &[Claim::new(start, Want::Misses)])
    }

    fn starting(search: &'a Search, progress: Progress, claims: &[Claim]) -> Self {
        let start = |context| Node {
            progress,
            around: Surroundings {
                context,
                claims: claims.to_vec(),
            },
            has_read: false,
        };
        let nodes = Bfs::new(search.contexts.boundaries().map(start).collect());
        Self { search, nodes }
    }

    /// The next input whose longest matches are `wanted`, shortest first, after their rules.
    /// Walks that are not `hopeful` are dropped. Neither test may grow more lenient between calls.
    pub fn next(
        &mut self,
        wanted: &dyn Fn([RuleId; 2]) -> bool,
        hopeful: &dyn Fn([StateId; 2]) -> bool,
        budget: &mut Budget,
    ) -> Result<Option<([RuleId; 2], Witness)>, Limit> {
        let search = self.search;
        while let Some((number, node)) = self.nodes.pop() {
            let mut outcomes = [Vec::new(), Vec::new()];
            match node.progress {
                Progress::Matched(rules) if !wanted(rules) => continue,
                Progress::Matched(_) => {}
                Progress::Walking([a, b]) => {
                    outcomes = [search.outcomes(a, budget)?, search.outcomes(b, budget)?];
                }
            }
            for &symbol in &search.symbols {
                let sure = sure_targets(search, &outcomes, symbol);
                for (progress, mut around) in self.steps(&node, Some(symbol), sure, budget)? {
                    let matters = match progress {
                        Progress::Walking(walks) => hopeful(walks),
                        Progress::Matched(rules) => wanted(rules),
                    };
                    if matters && around.normalize(&search.dfa, None) {
                        budget.store(NODE_COST * (1 + around.claims.len()))?;
                        let next = Node {
                            progress,
                            around,
                            has_read: true,
                        };
                        self.nodes.add(number, symbol, next);
                    }
                }
            }
            for (progress, _) in self.steps(&node, None, None, budget)? {
                if let Progress::Matched(rules) = progress
                    && node.has_read
                    && wanted(rules)
                {
                    let (start, text) = self.nodes.path(number);
                    let before = search.contexts.path(start.around.context);
                    return Ok(Some((rules, Witness { before, text })));
                }
            }
        }
        Ok(None)
    }

    /// Every way to read `next`. `sure` is where the walks go, if no answer changes that.
    fn steps(
        &self,
        node: &Node,
        next: Option<Symbol>,
        sure: Option<[StateId; 2]>,
        budget: &mut Budget,
    ) -> Result<Vec<(Progress, Surroundings)>, Limit> {
        let mut steps = Vec::new();
        let mut place = Place::new(self.search, &node.around, next);
        while place.next_guess(budget)? {
            let Progress::Walking(walks) = node.progress else {
                steps.push((node.progress, place.after()));
                continue;
            };
            steps.extend(sure.map(|targets| (Progress::Walking(targets), place.after())));
            let (a, b) = (place.read(walks[0]), place.read(walks[1]));
            if sure.is_none() {
                steps.push((Progress::Walking([a.1, b.1]), place.after()));
            }
            if let (StateKind::Accept(first), StateKind::Accept(second)) = (a.0, b.0) {
                let mut around = place.after();
                let last = [a.1, b.1].map(|longer| Claim::new(longer, Want::Misses));
                around.claims.extend_from_slice(&last);
                steps.push((Progress::Matched([first, second]), around));
            }
        }
        Ok(steps)
    }
}

/// Where `symbol` leads each walk, if that is the same from all the outcomes of its tests.
///
/// The walks can then pass on with no claim. In `[a-z]+(?=...)` that spares a guess after every
/// letter, and the combinations of those guesses would swamp the search.
fn sure_targets(
    search: &Search,
    outcomes: &[Vec<StateId>; 2],
    symbol: Symbol,
) -> Option<[StateId; 2]> {
    let target = |states: &[StateId]| {
        let mut targets = states.iter().map(|&state| search.dfa.next(state, symbol));
        let first = targets.next()?;
        targets.all(|other| other == first).then_some(first)
    };
    Some([target(&outcomes[0])?, target(&outcomes[1])?])
}
