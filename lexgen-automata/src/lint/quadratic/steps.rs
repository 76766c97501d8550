//! The scanner's moves together with its modes, as far as those can be told with no stack.
//!
//! A *run* is a sequence of these steps. Each reads one symbol, after any matches with an empty
//! head, and ends in the modes that its rules may lead to.

use crate::alphabet::Symbol;
use crate::budget::{Budget, Limit};
use crate::search::{Ending, MOST_EMPTIES, Move, Scan, Scanner};
use crate::spec::{Action, ModeChange, ModeId, Rule, RuleId, Spec};

/// What it costs to queue a node, in members of sets.
pub const NODE_COST: usize = 8;

/// The runs of a scanner.
pub struct Runs<'a> {
    pub scanner: &'a Scanner<'a>,
    pub spec: &'a Spec,
    pub entered: &'a [ModeId],
}

pub struct Step {
    pub symbol: Symbol,
    /// Not yet normalised.
    pub to: Scan,
    pub ends_lexeme: bool,
    pub modes: Vec<ModeId>,
}

impl Runs<'_> {
    /// Every way to read one of `symbols`. With `may_guess`, an unknown mode may be any.
    pub fn steps(
        &self,
        scan: &Scan,
        mode: ModeId,
        symbols: &[Symbol],
        may_guess: bool,
        budget: &mut Budget,
    ) -> Result<Vec<Step>, Limit> {
        let mut steps = Vec::new();
        for (scan, mode) in self.after_empty_matches(scan, mode, symbols, may_guess, budget)? {
            for (symbols, moves) in self.scanner.moves(&scan, Some(mode), symbols, budget)? {
                steps.extend(moves.into_iter().map(|Move { ending, to }| Step {
                    symbol: symbols[0],
                    to,
                    ends_lexeme: ending.is_some(),
                    modes: match ending {
                        Some(Ending::Rule(rule)) => self.modes_after(rule, mode, may_guess),
                        _ => vec![mode],
                    },
                }));
            }
        }
        Ok(steps)
    }

    /// The scan and the mode after each chain of empty matches, and after none.
    fn after_empty_matches(
        &self,
        scan: &Scan,
        mode: ModeId,
        symbols: &[Symbol],
        may_guess: bool,
        budget: &mut Budget,
    ) -> Result<Vec<(Scan, ModeId)>, Limit> {
        let (mut found, mut chains) = (Vec::new(), vec![(scan.clone(), vec![mode])]);
        while let Some((scan, modes)) = chains.pop() {
            let mode = modes[modes.len() - 1];
            for (rule, scan) in self.scanner.empty_matches(&scan, mode) {
                let groups = self.scanner.moves(&scan, None, symbols, budget)?;
                let can_read = groups.iter().any(|(_, moves)| !moves.is_empty());
                // Where only its code changes the mode, there is no telling what follows.
                if !can_read || self.spec.rules[rule.index()].changes.is_empty() {
                    continue;
                }
                for next in self.modes_after(rule, mode, may_guess) {
                    budget.store(NODE_COST + modes.len())?;
                    let Some(first) = modes.iter().position(|&known| known == next) else {
                        chains.push((scan.clone(), [&modes[..], &[next]].concat()));
                        continue;
                    };
                    // The engine goes round the cycle until it has had too many.
                    let last = first + MOST_EMPTIES.saturating_sub(first) % (modes.len() - first);
                    found.push((scan.clone().in_cycle(), modes[last]));
                }
            }
            found.push((scan, mode));
        }
        Ok(found)
    }

    /// The modes that a rule can lead to from `mode`.
    fn modes_after(&self, rule: RuleId, mode: ModeId, may_guess: bool) -> Vec<ModeId> {
        let (rule, may_guess) = (
            &self.spec.rules[rule.index()],
            may_guess || self.entered.len() == 1,
        );
        match rule.changes.last() {
            _ if may_guess && self.has_unknown_mode(rule) => self.entered.to_vec(),
            // A pop may also fail, and then the changes after it are not made.
            _ if pops(rule) => Vec::new(),
            Some(&(ModeChange::Begin(mode) | ModeChange::Push(mode))) => vec![mode],
            _ => vec![mode],
        }
    }

    /// Whether the mode after a rule is beyond telling. The stack is not followed, and a callback
    /// is not read.
    pub fn has_unknown_mode(&self, rule: &Rule) -> bool {
        pops(rule) || (runs_code(rule) && self.spec.options.modes_entered_by_code.is_none())
    }
}

pub fn pops(rule: &Rule) -> bool {
    rule.changes.contains(&ModeChange::Pop)
}

pub fn runs_code(rule: &Rule) -> bool {
    matches!(rule.action, Action::Code { .. })
}
