//! Test states: a set of positions with open assertions becomes a decision diagram, whose
//! leaves are the sets that each combination of answers leaves.

use super::closure::Knowledge;
use super::{Builder, SEPARATOR};
use crate::budget::Limit;
use crate::dfa::{AssertionId, StateId, StateKind};
use crate::followpos::{Expanded, Goal, Kind, Positions, RootId};
use crate::prepare::{Neighbours, Overlap, Patterns, Side};
use crate::util::intern::Interner;
use crate::util::sets::ascending;

/// What a decision costs beside its positions, in members of sets stored.
const DECISION_COST: usize = 32;

pub struct Decisions {
    /// Whether a set that holds the position is not yet a state.
    pub needs_closure: Box<[bool]>,
    pub leads_to_symbol: Vec<Option<bool>>,
    /// For each symbol, the least one that no look-behind tells from it. Filled on first use.
    alike_behind: Vec<u32>,
    /// Each kernel met, with the symbol before it, and the state that it came to.
    kernels: Interner,
    targets: Vec<StateId>,
    /// Each pair of assertions compared, and how they overlap.
    pairs: Interner,
    overlaps: Vec<Overlap>,
}

impl Decisions {
    pub fn new(positions: &Positions) -> Self {
        let needs_closure = positions.table.iter().map(|entry| {
            let root = &positions.roots[entry.root.index()];
            match entry.kind {
                Kind::Symbol(_) => root.ordered,
                Kind::End => root.ordered || root.root.goal == Goal::FirstFound,
                _ => true,
            }
        });
        Self {
            needs_closure: needs_closure.collect(),
            leads_to_symbol: vec![None; positions.count()],
            alike_behind: Vec::new(),
            kernels: Interner::default(),
            targets: Vec::new(),
            pairs: Interner::default(),
            overlaps: Vec::new(),
        }
    }
}

/// For each symbol, the least one that none of `assertions` tells from it by looking behind.
pub fn alike_behind(patterns: &Patterns, assertions: &[AssertionId]) -> Vec<u32> {
    let mut assertions = ascending(assertions);
    assertions.retain(|assertion| patterns.assertions[assertion.index()].side == Side::Behind);
    let mut signatures = Interner::default();
    let mut least = Vec::new();
    let alike = (0..patterns.alphabet.count()).map(|symbol| {
        let answer =
            |assertion: &AssertionId| patterns.assertions[assertion.index()].answer_beside(symbol);
        let signature: Vec<_> = assertions
            .iter()
            .map(|g| answer(g).map_or(2, u32::from))
            .collect();
        let (number, new) = signatures.intern(&signature);
        if new {
            least.push(symbol as u32);
        }
        least[number]
    });
    alike.collect()
}

/// A test state whose two sides are still to be found.
type Open = (StateId, AssertionId, Knowledge);

impl<'a> Builder<'a> {
    pub(super) fn start(&mut self, roots: &[RootId]) -> Result<StateId, Limit> {
        let (mut kernel, mut known) = (Vec::new(), self.knowing_nothing());
        for root in roots {
            let root = &self.positions.roots[root.index()];
            kernel.extend_from_slice(&root.first);
            known.at_token_start |= root.root.goal == Goal::Accept;
        }
        self.decide(&kernel, known)
    }

    /// Fills in where `symbols` lead, all of which lead to `kernel`. The symbol just read
    /// answers look-behinds, so they cost a test only where nothing has been read.
    pub(super) fn targets_after(
        &mut self,
        kernel: &mut Vec<u32>,
        symbols: &[u32],
        row: &mut [StateId],
    ) -> Result<(), Limit> {
        if self.decisions.alike_behind.is_empty() {
            let mut assertions = Vec::new();
            for root in &self.positions.roots {
                assertions.extend_from_slice(&root.assertions);
            }
            self.decisions.alike_behind = alike_behind(self.patterns, &assertions);
        }
        let mut found: Vec<(u32, StateId)> = Vec::new();
        for &symbol in symbols {
            let before = self.decisions.alike_behind[symbol as usize];
            self.budget.read(4 + found.len())?;
            row[symbol as usize] = match found.iter().find(|(alike, _)| *alike == before) {
                Some(&(_, target)) => target,
                None => {
                    let target = self.target_after(kernel, before)?;
                    found.push((before, target));
                    target
                }
            };
        }
        Ok(())
    }

    fn target_after(&mut self, kernel: &mut Vec<u32>, before: u32) -> Result<StateId, Limit> {
        self.budget.read(kernel.len())?;
        kernel.push(before);
        let (number, new) = self.decisions.kernels.intern(kernel);
        kernel.pop();
        if new {
            self.budget.store(kernel.len())?;
            let mut known = self.knowing_nothing();
            known.behind = Neighbours::of(self.patterns.alphabet.count(), [before as usize]);
            let target = self.decide(kernel, known)?;
            self.decisions.targets.push(target);
        }
        Ok(self.decisions.targets[number])
    }

    fn knowing_nothing(&self) -> Knowledge {
        let anything = Neighbours::all(self.patterns.alphabet.count());
        Knowledge {
            at_token_start: false,
            behind: anything.clone(),
            ahead: anything,
            answers: Vec::new(),
        }
    }

    fn decide(&mut self, kernel: &[u32], known: Knowledge) -> Result<StateId, Limit> {
        // The first state that this diagram could add names it.
        let diagram = self.subsets.automaton.state_count() as u32;
        let mut open = Vec::new();
        let top = self.decision(kernel, known, None, diagram, &mut open)?;
        while let Some((state, assertion, known)) = open.pop() {
            let info = &self.patterns.assertions[assertion.index()];
            let mut side = |answer| {
                let known = known.with_answer(assertion, info, answer);
                self.decision(kernel, known, Some((assertion, answer)), diagram, &mut open)
            };
            let (yes, no) = (side(true)?, side(false)?);
            self.subsets.automaton.kinds[state.index()] = StateKind::Test { assertion, yes, no };
        }
        Ok(top)
    }

    /// The state for `kernel`, given what is known: a test if an assertion is still open.
    fn decision(
        &mut self,
        kernel: &[u32],
        mut known: Knowledge,
        mut latest: Option<(AssertionId, bool)>,
        diagram: u32,
        open: &mut Vec<Open>,
    ) -> Result<StateId, Limit> {
        self.budget
            .store(DECISION_COST + known.answers.len() / 16)?;
        let (closure, assertion, asking) = loop {
            let closure = self.closure(kernel, &known)?;
            let (assertion, asking) = self.open_assertions(&closure.set);
            let concerned = [asking.as_slice(), &closure.rivals].concat();
            if !self.deduce(latest.take(), &concerned, &mut known)? {
                break (closure, assertion, asking);
            }
        };
        if let Some(rival) = closure.rivals.first() {
            self.subsets.may_tie = Some(rival.root.rule);
        }
        let mut key = closure.set;
        let Some(assertion) = assertion else {
            return self.state(&key);
        };

        // Paths join again where they differ only in answers that no open root can ask for.
        key.extend_from_slice(&[SEPARATOR, diagram]);
        key.extend_from_slice(known.behind.words());
        key.extend_from_slice(known.ahead.words());
        for asked in asking.iter().flat_map(|root| &root.assertions) {
            self.budget.read(4)?;
            if let Some(&Some(answer)) = known.answers.get(asked.index()) {
                key.extend_from_slice(&[asked.0, u32::from(answer)]);
            }
        }
        let (state, new) = self.intern(&key)?;
        if new {
            open.push((state, assertion, known));
        }
        Ok(state)
    }

    /// The assertion to test next, and the roots that have an assertion in `set`.
    /// The best rule goes first: once it has ended, assertions that end the others are idle.
    fn open_assertions(&self, set: &[u32]) -> (Option<AssertionId>, Vec<&'a Expanded>) {
        let mut asking: Vec<&Expanded> = Vec::new();
        let mut best = None;
        for &position in set {
            if let Kind::Assert { assertion, .. } = self.positions.table[position as usize].kind {
                let root = self.root_at(position);
                if best.is_none_or(|(rank, _)| root.root.rank < rank) {
                    best = Some((root.root.rank, assertion));
                }
                if !asking.last().is_some_and(|&last| std::ptr::eq(last, root)) {
                    asking.push(root);
                }
            }
        }
        (best.map(|(_, assertion)| assertion), asking)
    }

    /// Records what the latest answer settles of the assertions that `asking` may ask, so that
    /// n look-aheads which exclude each other make n tests. Returns whether it settled any.
    fn deduce(
        &mut self,
        latest: Option<(AssertionId, bool)>,
        asking: &[&Expanded],
        known: &mut Knowledge,
    ) -> Result<bool, Limit> {
        let assertions = &self.patterns.assertions;
        let Some((asked, answer)) = latest else {
            return Ok(false);
        };
        let mut settled = false;
        for &assertion in asking.iter().flat_map(|root| &root.assertions) {
            self.budget.store(2)?;
            if known.answer(assertion, self.patterns).is_none() {
                let pair = (&assertions[asked.index()], &assertions[assertion.index()]);
                let (number, new) = self.decisions.pairs.intern(&[asked.0, assertion.0]);
                if new {
                    let overlap = Overlap::of(pair.0, pair.1, self.budget)?;
                    self.decisions.overlaps.push(overlap);
                }
                if let Some(implied) = self.decisions.overlaps[number].given(answer) {
                    known.record(assertion, implied);
                    settled = true;
                }
            }
        }
        Ok(settled)
    }
}
