//! What all the checks share: the spec, the list of findings, and the way to start a search.

use std::cell::OnceCell;

use super::examples::Examples;
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Diagnostics, Lint, Severity};
use crate::prepare::Patterns;
use crate::search::{Search, add_embedded, add_questions, distinct_symbols};
use crate::spec::{Limits, ModeId, Rule, RuleId, Spec};
use crate::symbol_dfa::SymbolDfa;

/// A search for a warning gets `set_size` divided by this. A warning is not worth seconds.
const SEARCH_SHARE: usize = 4;

/// The checks of one spec, while they are under way.
pub struct Linter<'a> {
    pub(super) spec: &'a Spec,
    pub(super) patterns: &'a Patterns<'a>,
    /// Whether each rule has an error, after which more about it would be noise.
    pub(super) faulty: Vec<bool>,
    found: &'a mut Diagnostics,
    /// Most specs are sound and need none.
    examples: OnceCell<Examples>,
}

impl<'a> Linter<'a> {
    pub(super) fn new(patterns: &'a Patterns<'a>, found: &'a mut Diagnostics) -> Self {
        Self {
            spec: patterns.spec,
            patterns,
            faulty: vec![false; patterns.spec.rules.len()],
            found,
            examples: OnceCell::new(),
        }
    }

    pub(super) fn rule(&self, id: RuleId) -> &'a Rule {
        &self.spec.rules[id.index()]
    }

    /// Whether the spec does not allow the lint.
    pub(super) fn wants(&self, lint: Lint) -> bool {
        !self.spec.options.allowed.contains(&lint)
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        if !matches!(diagnostic.severity, Severity::Warning(lint) if !self.wants(lint)) {
            self.found.push(diagnostic);
        }
    }

    pub(super) fn examples(&self) -> &Examples {
        let new = || Examples::new(&self.patterns.alphabet, self.spec.options.skips_bom());
        self.examples.get_or_init(new)
    }

    /// Readies a DFA of the spec's patterns for a search. Its states keep their numbers.
    pub(super) fn search(&self, mut dfa: SymbolDfa) -> Search {
        let asked = dfa.assertions().collect();
        let questions = add_questions(&mut dfa, self.patterns, asked);
        let character = self.patterns.valid_character();
        let utf8 = character.map(|class| add_embedded(&mut dfa, class, self.patterns));
        let symbols = distinct_symbols(self.examples().by_readability(), &[&dfa]);
        Search::new(dfa, questions, utf8, symbols)
    }

    /// What a search for a warning may spend.
    pub(super) fn search_budget(&self) -> Budget {
        Budget::new(&Limits {
            set_size: self.spec.limits.set_size / SEARCH_SHARE,
            ..self.spec.limits
        })
    }

    /// Names a mode at the end of a sentence, if there is more than one.
    pub(super) fn in_mode(&self, mode: ModeId) -> String {
        match self.spec.modes.as_slice() {
            [_] => String::new(),
            modes => format!(" in mode `{}`", modes[mode.index()].name),
        }
    }
}
