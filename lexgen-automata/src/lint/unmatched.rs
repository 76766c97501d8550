//! Input that no rule matches.

use std::ops::ControlFlow;

use super::Linter;
use crate::dfa::linked::LinkedDfa;
use crate::dfa::{StateId, StateKind};
use crate::diagnostic::{Diagnostic, Lint};
use crate::search::{Query, Witness};
use crate::spec::ModeId;

/// The mark is 1 once a rule has matched.
struct NoMatch(Option<Witness>);

impl Query for NoMatch {
    fn mark(&mut self, mark: u32, kinds: &[StateKind]) -> u32 {
        mark | u32::from(kinds[0].is_final())
    }

    fn is_promising(&self, mark: u32, _: &[StateId]) -> bool {
        mark == 0
    }

    fn ended(&mut self, mark: u32, witness: &dyn Fn() -> Witness) -> ControlFlow<()> {
        if mark != 0 {
            return ControlFlow::Continue(());
        }
        self.0 = Some(witness());
        ControlFlow::Break(())
    }
}

impl Linter<'_> {
    pub(super) fn unmatched_input(&mut self, machine: &LinkedDfa, entered: &[bool]) {
        if !self.spec.options.exhaustive || !self.wants(Lint::UnmatchedInput) {
            return;
        }
        let (search, budget) = (self.search(machine), &mut self.search_budget());
        for (index, mode) in self.spec.modes.iter().enumerate() {
            let mut query = NoMatch(None);
            let start = machine.automaton.starts[index];
            if !entered[index] || search.explore(&[start], &mut query, budget).is_err() {
                continue;
            }
            if let Some(witness) = query.0 {
                let message = format!(
                    "no rule matches the input {}{}",
                    self.examples().show(&witness),
                    self.in_mode(ModeId::new(index))
                );
                let place = if index == 0 {
                    &self.spec.place
                } else {
                    &mode.place
                };
                let warning = Diagnostic::warning(Lint::UnmatchedInput, place.clone(), message);
                self.report(warning.with_help("add a last rule for any one character: `.|\\n`"));
            }
        }
    }
}
