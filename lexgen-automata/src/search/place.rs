//! Reading one symbol, when the answers to tests depend on symbols yet to come.
//!
//! Take `a(?=bc)`, after `a` and before `b`. The look-ahead reads the `b` and is still undecided,
//! so there are two ways on. In one the rule has matched, with the claim that the look-ahead's
//! walk will accept. In the other it has not, with the opposite claim. The next symbol ends one.

use super::context::{Context, Contexts};
use super::question::Question;
use crate::alphabet::Symbol;
use crate::budget::{Budget, Limit};
use crate::spec::RuleId;
use crate::symbol_dfa::{AssertionId, StateId, StateKind, SymbolDfa};
use crate::util::intern::Interner;
use crate::util::sets::{IdSet, ascending};

/// A DFA with all that it takes to answer its tests.
pub struct Search {
    pub dfa: SymbolDfa,
    /// One for each assertion.
    pub questions: Vec<Question>,
    /// The symbols that inputs are made of, in the order in which to try them.
    pub symbols: Vec<Symbol>,
    pub contexts: Contexts,
}

impl Search {
    /// `utf8` is the start state for any one character, if text is spelt in bytes.
    pub fn new(
        dfa: SymbolDfa,
        questions: Vec<Question>,
        utf8: Option<StateId>,
        symbols: Vec<Symbol>,
    ) -> Self {
        Self {
            contexts: Contexts::new(&dfa, &questions, utf8, &symbols),
            dfa,
            questions,
            symbols,
        }
    }

    /// The states that the tests from `state` can come to, whatever their answers.
    pub fn outcomes(&self, state: StateId, budget: &mut Budget) -> Result<Vec<StateId>, Limit> {
        let (mut outcomes, mut seen, mut pending) = (Vec::new(), IdSet::default(), vec![state]);
        while let Some(state) = pending.pop() {
            budget.store(1)?;
            match self.dfa.kind(state) {
                _ if !seen.insert(state) => {}
                StateKind::Test { yes, no, .. } => pending.extend_from_slice(&[yes, no]),
                _ => outcomes.push(state),
            }
        }
        Ok(outcomes)
    }
}

/// The first of each group of `symbols` that none of `dfas` tells apart.
pub fn distinct_symbols(symbols: &[Symbol], dfas: &[&SymbolDfa]) -> Vec<Symbol> {
    let (mut columns, mut distinct) = (Interner::default(), Vec::new());
    for &symbol in symbols {
        let mut column = Vec::new();
        for dfa in dfas {
            // The derive runs unoptimised, where `step_by` costs several times this loop.
            let (cells, mut cell) = (dfa.transitions.as_slice(), symbol.index());
            while cell < cells.len() {
                column.push(cells[cell].0);
                cell += dfa.width;
            }
        }
        if columns.intern(&column).1 {
            distinct.push(symbol);
        }
    }
    distinct
}

/// What a walk from `state` must do on the rest of the input.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Claim {
    pub state: StateId,
    pub want: Want,
    /// The look-ahead that the walk answers, for as long as that is of interest.
    pub origin: Option<AssertionId>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Want {
    /// Accept, here or later.
    Finds,
    /// Never accept.
    Misses,
    /// Accept this rule here, and nothing later.
    Wins(RuleId),
    /// Not accept here, and die on the next symbol.
    Dies,
    /// Accept once it has read something, unless the input ends here.
    Matches,
}

impl Claim {
    /// The origin of the walks that the scanner backs up over.
    pub const BACK_UP: AssertionId = AssertionId(u32::MAX);

    /// The origin of the walk that finds a match after a fallback token, and so ends it.
    pub const AFTER_FALLBACK: AssertionId = AssertionId(u32::MAX - 1);

    /// A claim about a walk that goes on past the end of its lexeme.
    pub fn in_vain(state: StateId, want: Want) -> Self {
        Self {
            origin: Some(Self::BACK_UP),
            ..Self::new(state, want)
        }
    }

    /// A claim that answers no look-ahead.
    pub fn new(state: StateId, want: Want) -> Self {
        let origin = None;
        Self {
            state,
            want,
            origin,
        }
    }
}

/// All that is known of the input on both sides of a place. The default is its start.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Surroundings {
    pub context: Context,
    pub claims: Vec<Claim>,
}

impl Surroundings {
    /// Makes equal surroundings compare equal: sorts the claims, drops those that are met or
    /// repeated, and forgets each origin but `tracked`. Returns false if they cannot all hold.
    pub fn normalize(&mut self, dfa: &SymbolDfa, tracked: Option<AssertionId>) -> bool {
        self.claims.retain_mut(|claim| {
            claim.origin.take_if(|origin| Some(*origin) != tracked);
            claim.state != StateId::DEAD || claim.want == Want::Matches
        });
        if self.claims.len() > 1 {
            self.claims = ascending(&self.claims);
        }
        let mut finding = StateId::DEAD;
        self.claims.iter().all(|claim| {
            if claim.want == Want::Finds {
                finding = claim.state;
            }
            let accepts = claim.state == finding || dfa.kind(claim.state).is_final();
            !(accepts && claim.want == Want::Misses)
        })
    }
}

/// A place in the input with the symbol after it, and one way to guess the look-aheads there.
///
/// Loop on [`Place::next_guess`]. In each turn, [`Place::read`] from the same states in the same
/// order, and then take what the guesses have claimed from [`Place::after`].
pub struct Place<'a> {
    search: &'a Search,
    around: &'a Surroundings,
    /// Unset at the end of the input.
    next: Option<Symbol>,
    /// The context after `next`, if that can stand here.
    context: Option<Context>,
    /// The guesses of this turn, of which `used` have been asked for. Unset before the first.
    guesses: Option<Vec<bool>>,
    used: usize,
    answers: Vec<(AssertionId, bool)>,
    /// What is left of the old claims, and the claims of this turn's guesses.
    old: Vec<Claim>,
    new: Vec<Claim>,
    /// The states passed in this turn, which are paid for at its end.
    work: usize,
    /// The states whose rows have been read, in any turn.
    rows: Vec<StateId>,
}

impl<'a> Place<'a> {
    /// The place before `next`, or else at the end of the input.
    pub fn new(search: &'a Search, around: &'a Surroundings, next: Option<Symbol>) -> Self {
        let context = match next {
            Some(symbol) => search.contexts.next(around.context, symbol),
            None => Some(around.context).filter(|&at| search.contexts.is_boundary(at)),
        };
        Self {
            search,
            around,
            next,
            context,
            guesses: None,
            used: 0,
            answers: Vec::new(),
            old: Vec::new(),
            new: Vec::new(),
            work: 0,
            rows: Vec::new(),
        }
    }

    /// Moves to the next way to guess that breaks no old claim. Returns false if none is left.
    pub fn next_guess(&mut self, budget: &mut Budget) -> Result<bool, Limit> {
        'turns: while self.context.is_some() {
            budget.store(1 + std::mem::take(&mut self.work))?;
            // The guesses count in binary. Any that a turn asks for beyond them start as false.
            if let Some(guesses) = &mut self.guesses {
                let Some(last_no) = guesses.iter().rposition(|&guess| !guess) else {
                    break;
                };
                guesses.truncate(last_no);
                guesses.push(true);
            }
            self.guesses.get_or_insert_default();
            self.used = 0;
            self.answers.clear();
            self.old.clear();
            self.new.clear();
            for &claim in &self.around.claims {
                match self.advance(claim) {
                    Some(left) => self.old.push(left),
                    None => continue 'turns,
                }
            }
            return Ok(true);
        }
        Ok(false)
    }

    /// What the tests from `state` come to here, and where the next symbol leads from there.
    pub fn read(&mut self, mut state: StateId) -> (StateKind, StateId) {
        let dfa = &self.search.dfa;
        self.work += 1;
        while let StateKind::Test { assertion, yes, no } = dfa.kind(state) {
            self.work += 1;
            state = if self.answer(assertion) { yes } else { no };
        }
        self.rows.push(state);
        let target = self.next.map(|symbol| dfa.next(state, symbol));
        (dfa.kind(state), target.unwrap_or(StateId::DEAD))
    }

    /// The surroundings of the next place, not yet normalised. The old claims keep their indices,
    /// and one that has been met is in the dead state.
    pub fn after(&self) -> Surroundings {
        Surroundings {
            context: self.context.expect("a turn is under way"),
            claims: [&self.old[..], &self.new].concat(),
        }
    }

    /// Takes out of `symbols` those with which every turn would have gone the same way.
    pub fn take_alike(&self, symbols: &mut Vec<Symbol>) -> Vec<Symbol> {
        let Search { dfa, contexts, .. } = self.search;
        let is_alike = |other: &mut Symbol| {
            let leads_alike =
                |&row: &StateId| self.next.map(|s| dfa.next(row, s)) == Some(dfa.next(row, *other));
            contexts.next(self.around.context, *other) == self.context
                && self.rows.iter().all(leads_alike)
        };
        symbols.extract_if(.., is_alike).collect()
    }

    /// What is left of a claim after this place, unless it is broken.
    fn advance(&mut self, claim: Claim) -> Option<Claim> {
        let (kind, target) = self.read(claim.state);
        let accepts = kind.is_final() || self.search.dfa.kind(target).is_final();
        let (state, want) = match claim.want {
            Want::Finds if accepts => (StateId::DEAD, Want::Misses),
            Want::Finds if target != StateId::DEAD => (target, Want::Finds),
            Want::Misses if !accepts => (target, Want::Misses),
            Want::Wins(rule) if kind == StateKind::Accept(rule) => (target, Want::Misses),
            Want::Dies if !accepts && target == StateId::DEAD => (target, Want::Misses),
            Want::Matches if self.next.is_none() || self.search.dfa.kind(target).is_final() => {
                (StateId::DEAD, Want::Misses)
            }
            Want::Matches if target != StateId::DEAD => (target, Want::Finds),
            _ => return None,
        };
        Some(Claim {
            state,
            want,
            ..claim
        })
    }

    /// This recurses once for each level of look-ahead, which the compiler bounds.
    fn answer(&mut self, assertion: AssertionId) -> bool {
        let Search { dfa, contexts, .. } = self.search;
        let context = self.around.context;
        let start = match self.search.questions[assertion.index()] {
            Question::AtStart => return contexts.is_start(context),
            Question::AtEnd => return self.next.is_none(),
            Question::Behind(_) => return dfa.kind(contexts.behind(context, assertion)).is_final(),
            Question::Ahead(start) => start,
        };
        if let Some(known) = self.answers.iter().find(|known| known.0 == assertion) {
            return known.1;
        }
        let (kind, state) = self.read(start);
        let mut holds = kind.is_final() || dfa.kind(state).is_final();
        if !holds && state != StateId::DEAD {
            let mut claims = self.old.iter().chain(&self.new);
            holds = match claims.find(|claim| claim.state == state) {
                Some(claim) => claim.want == Want::Finds,
                None => self.guess(),
            };
            self.new.push(Claim {
                state,
                want: if holds { Want::Finds } else { Want::Misses },
                origin: Some(assertion),
            });
        }
        self.answers.push((assertion, holds));
        holds
    }

    fn guess(&mut self) -> bool {
        let guesses = self.guesses.get_or_insert_default();
        self.used += 1;
        if guesses.len() < self.used {
            guesses.push(false);
        }
        guesses[self.used - 1]
    }
}
