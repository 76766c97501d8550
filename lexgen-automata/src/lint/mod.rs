//! What is wrong or suspect in a spec, each with a shortest input that shows it.

mod graph;
mod modes;
mod quadratic;
mod rules;
#[cfg(test)]
mod tests;
mod ties;
mod unmatched;
mod unreachable;
mod winners;

use std::cell::OnceCell;

use crate::budget::{Budget, Exceeded};
use crate::determinize::Subsets;
use crate::dfa::linked::LinkedDfa;
use crate::diagnostic::{Diagnostic, Diagnostics, Lint, Severity};
use crate::followpos::Positions;
use crate::prepare::Patterns;
use crate::search::{Examples, Search};
use crate::spec::{Limits, ModeId, Rule, RuleId, Spec};

/// The share of `set_size` that one lint's search may use. A warning is not worth seconds.
const SEARCH_SHARE: usize = 4;

pub struct Linter<'a> {
    spec: &'a Spec,
    patterns: &'a Patterns<'a>,
    found: &'a mut Diagnostics,
    /// Whether each rule has an error, after which more about it would be noise.
    faulty: Vec<bool>,
    /// Most specs are sound and need none.
    examples: &'a OnceCell<Examples>,
}

impl<'a> Linter<'a> {
    /// Reports what needs no automaton, so that it is not lost if one passes a limit.
    pub fn start(
        patterns: &'a Patterns<'a>,
        examples: &'a OnceCell<Examples>,
        found: &'a mut Diagnostics,
    ) -> Self {
        let mut linter = Self {
            spec: patterns.spec,
            patterns,
            found,
            faulty: vec![false; patterns.spec.rules.len()],
            examples,
        };
        linter.empty_rules();
        linter
    }

    /// Reports the rest. `machine` is the minimal form of `subsets`.
    pub fn finish(
        mut self,
        positions: Positions,
        subsets: &Subsets,
        machine: &LinkedDfa,
    ) -> Result<(), Exceeded> {
        self.ties(positions, subsets, &machine.automaton)?;
        let wins = self.winners(machine);
        self.unreachable_rules(machine, &wins);
        let entered = self.unreachable_modes(&wins);
        self.unmatched_input(machine, &entered);
        self.quadratic_lookahead(machine, &entered);
        Ok(())
    }

    fn rule(&self, id: RuleId) -> &'a Rule {
        &self.spec.rules[id.index()]
    }

    fn wants(&self, lint: Lint) -> bool {
        !self.spec.options.allowed.contains(&lint)
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if !matches!(diagnostic.severity, Severity::Warning(lint) if !self.wants(lint)) {
            self.found.push(diagnostic);
        }
    }

    fn examples(&self) -> &'a Examples {
        self.examples
            .get_or_init(|| Examples::new(&self.patterns.alphabet))
    }

    fn search<'m>(&self, machine: &'m LinkedDfa) -> Search<'m>
    where
        'a: 'm,
    {
        Search::new(self.patterns, machine, self.examples())
    }

    fn search_budget(&self) -> Budget {
        Budget::new(&Limits {
            set_size: self.spec.limits.set_size / SEARCH_SHARE,
            ..self.spec.limits
        })
    }

    /// Names a mode at the end of a sentence, if there is more than one.
    fn in_mode(&self, mode: ModeId) -> String {
        match self.spec.modes.as_slice() {
            [_] => String::new(),
            modes => format!(" in mode `{}`", modes[mode.index()].name),
        }
    }
}
