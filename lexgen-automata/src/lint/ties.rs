//! Ties that some input reaches.
//!
//! The DFA gives a tie to the earlier rule. A second one gives it to the later. The inputs
//! that reach a tie are exactly those on which the two disagree.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use super::Linter;
use crate::budget::{Budget, Exceeded};
use crate::determinize::Subsets;
use crate::dfa::linked::{LinkedDfa, mode_subsets, priority};
use crate::dfa::{StateId, StateKind};
use crate::diagnostic::Diagnostic;
use crate::followpos::{Kind, Positions};
use crate::minimize::minimize;
use crate::search::{Query, Witness};
use crate::spec::{ModeId, RuleId};
use crate::symbol_dfa::SymbolDfa;
use crate::util::intern::Interner;
use crate::util::sets::{IdSet, order};

/// The mark is 0 if the last accepts agree, and else their pair's number plus one.
#[derive(Default)]
struct Disagreement {
    pairs: Interner,
    /// The later rules of the ties found. One error for each is enough.
    reported: IdSet<RuleId>,
    found: Vec<(RuleId, RuleId, Witness)>,
}

impl Query for Disagreement {
    fn skims(&self) -> bool {
        true
    }

    fn mark(&mut self, mark: u32, kinds: &[StateKind]) -> u32 {
        match *kinds {
            [StateKind::Accept(a), StateKind::Accept(b)] if a == b => 0,
            [StateKind::Accept(a), StateKind::Accept(b)] => {
                self.pairs.intern(&[a.0, b.0]).0 as u32 + 1
            }
            _ => mark,
        }
    }

    fn is_promising(&self, mark: u32, walks: &[StateId]) -> bool {
        let is_news = |pair| !self.reported.contains(RuleId(self.pairs.get(pair)[1]));
        walks[0] != walks[1] || (mark as usize).checked_sub(1).is_some_and(is_news)
    }

    fn ended(&mut self, mark: u32, witness: &dyn Fn() -> Witness) -> ControlFlow<()> {
        if let Some(pair) = (mark as usize).checked_sub(1).map(|n| self.pairs.get(n))
            && self.reported.insert(RuleId(pair[1]))
        {
            self.found
                .push((RuleId(pair[0]), RuleId(pair[1]), witness()));
        }
        ControlFlow::Continue(())
    }
}

impl Linter<'_> {
    pub(super) fn ties(
        &mut self,
        mut positions: Positions,
        subsets: &Subsets,
        minimal: &SymbolDfa,
    ) -> Result<(), Exceeded> {
        let Some(suspect) = subsets.may_tie else {
            return Ok(());
        };
        let budget = &mut Budget::new(&self.spec.limits);
        let roots = &mut positions.roots;
        let key = |root: usize| (roots[root].root.tier, Reverse(roots[root].root.rule));
        for (rank, root) in (0..).zip(order(roots.len(), &|a, b| key(a).cmp(&key(b)))) {
            roots[root].root.rank = rank;
        }
        let mut both = minimal.clone();
        both.append(&mode_subsets(self.patterns, &positions, budget)?.automaton);
        let machine = LinkedDfa::link(minimize(&both), self.patterns);
        let search = self.search(&machine);

        let (firsts, lasts) = machine.automaton.starts.split_at(self.spec.modes.len());
        let mut query = Disagreement::default();
        for (mode, (&first, &last)) in firsts.iter().zip(lasts).enumerate() {
            let outcome = search.explore(&[first, last], &mut query, budget);
            for (earlier, later, witness) in query.found.drain(..) {
                // More rules than these two may take part.
                let start = subsets.automaton.starts[mode];
                let end = search.last_accept(&subsets.automaton, start, &witness);
                let mut ended = Vec::new();
                if let Some((state, _)) = end {
                    for position in subsets.positions(state) {
                        if positions.kind(position) == Kind::End {
                            ended.push(positions.roots[positions.root_of(position).index()].root);
                        }
                    }
                }
                let tier = ended.iter().map(|root| root.tier).min();
                let tied = ended.iter().filter(|root| Some(root.tier) == tier);
                let mut rivals = IdSet::of(earlier);
                for root in tied.filter(|root| root.rule != later) {
                    rivals.insert(root.rule);
                }
                let length = end.map_or(witness.text.len(), |end| end.1);
                self.report_tie(later, &rivals, &witness, length, ModeId::new(mode));
            }
            if outcome.is_err() {
                if query.reported.is_empty() {
                    self.report_possible_tie(suspect);
                }
                break;
            }
        }
        Ok(())
    }

    fn report_possible_tie(&mut self, id: RuleId) {
        let (rule, limits) = (self.rule(id), &self.spec.limits);
        let message = format!(
            "rule `{}` may tie with another: its assertions leave more cases than \
             the `set_size` limit of {} lets lexgen try",
            rule.name, limits.set_size
        );
        let raise = limits.how_to_raise("set_size", limits.set_size.saturating_mul(4));
        let help = format!("give the rules with look-aheads distinct priorities, or {raise}");
        self.report(Diagnostic::error(rule.place.clone(), message).with_help(help));
    }

    fn report_tie(
        &mut self,
        rule: RuleId,
        rivals: &IdSet<RuleId>,
        witness: &Witness,
        length: usize,
        mode: ModeId,
    ) {
        const MOST_NAMED: usize = 8;
        let level = priority(self.patterns, rule).unwrap_or(0);
        let named = || rivals.iter().take(MOST_NAMED).map(|id| self.rule(id));
        let names: Vec<_> = named().map(|rival| format!("`{}`", rival.name)).collect();
        let mut text = self.examples().quote(&witness.text[..length]);
        if length < witness.text.len() || !witness.before.is_empty() {
            text = format!("{text} in the input {}", self.examples().show(witness));
        }
        let message = format!(
            "{} and `{}` tie: {} match {text}{} with priority {level}",
            names.join(", "),
            self.rule(rule).name,
            if rivals.len() == 1 { "both" } else { "all" },
            self.in_mode(mode),
        );
        let help = format!(
            "give the one that should win `priority = {}`, or let the earlier rule win \
             with `#[lexer(order = declared)]`",
            level.saturating_add(1)
        );
        let mut error = Diagnostic::error(self.rule(rule).place.clone(), message).with_help(help);
        for rival in named() {
            error = error.with_related(rival.place.clone(), "this rule matches it too");
        }
        self.report(error);
        for id in rivals.iter().chain([rule]) {
            self.faulty[id.index()] = true;
        }
    }
}
