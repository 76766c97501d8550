//! Test states, for the assertions that a kernel leaves open.
//!
//! The kernel becomes a decision diagram. Each inner node is a test state that asks one assertion,
//! and each leaf is the closure that those answers leave. So after the `a` of `a\b|ab`, a test
//! leads to a state that accepts, or to one that can only read `b`.

use super::builder::Builder;
use super::knowledge::Knowledge;
use super::overlap::Overlap;
use super::subsets::SEPARATOR;
use crate::budget::Limit;
use crate::followpos::{Expanded, Goal, Kind, RootId};
use crate::prepare::Neighbours;
use crate::symbol_dfa::{AssertionId, StateId, StateKind};

/// What a decision costs beside its positions, and what a deduction does, in members of sets
/// stored. A decision also copies the answers so far, of which this many cost as much as a member.
const DECISION_COST: usize = 32;
const DEDUCTION_COST: usize = 2;
const ANSWERS_PER_MEMBER: usize = 16;
/// What it costs to look up a symbol or an answer, in members of sets read.
const LOOKUP_COST: usize = 4;

/// A test state whose two sides are still to be found.
type Open = (StateId, AssertionId, Knowledge);

impl<'a> Builder<'a> {
    /// The start state of some roots.
    pub fn start(&mut self, roots: &[RootId]) -> Result<StateId, Limit> {
        let (mut kernel, mut known) = (Vec::new(), Knowledge::nothing(self.patterns));
        for root in roots {
            let root = &self.positions.roots[root.index()];
            kernel.extend_from_slice(&root.first);
            known.at_token_start |= root.root.goal == Goal::Accept;
        }
        self.decide(&kernel, known)
    }

    /// Fills in where `symbols` lead, all of which lead to `kernel`. The symbol just read
    /// answers look-behinds, so they cost a test only where nothing has been read.
    pub fn targets_after(
        &mut self,
        kernel: &mut Vec<u32>,
        symbols: &[u32],
        row: &mut [StateId],
    ) -> Result<(), Limit> {
        let mut found: Vec<(u32, StateId)> = Vec::new();
        for &symbol in symbols {
            let before = self.alike_behind[symbol as usize];
            self.budget.read(LOOKUP_COST + found.len())?;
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
        let (number, new) = self.kernels.intern(kernel);
        kernel.pop();
        if new {
            self.budget.store(kernel.len())?;
            let mut known = Knowledge::nothing(self.patterns);
            known.behind = Neighbours::of(self.patterns.alphabet.count(), &[before]);
            let target = self.decide(kernel, known)?;
            self.targets.push(target);
        }
        Ok(self.targets[number])
    }

    /// Builds the diagram of a kernel, and returns its top.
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
            .store(DECISION_COST + known.answers.len() / ANSWERS_PER_MEMBER)?;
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
            self.budget.read(LOOKUP_COST)?;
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
                let root = self.positions.root_at(position);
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
            self.budget.store(DEDUCTION_COST)?;
            if known.answer(assertion, self.patterns).is_none() {
                let pair = (&assertions[asked.index()], &assertions[assertion.index()]);
                let key = (asked, assertion);
                let compare = || Overlap::of(pair.0, pair.1, self.budget);
                let overlap = (*self.overlaps.get_or_insert_with(&key, compare))?;
                if let Some(implied) = overlap.given(answer) {
                    known.record(assertion, implied);
                    settled = true;
                }
            }
        }
        Ok(settled)
    }
}
