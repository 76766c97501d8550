//! Why a rule never wins.

use std::ops::ControlFlow;

use super::Linter;
use crate::budget::Budget;
use crate::dfa::linked::{LinkedDfa, priority};
use crate::dfa::{StateId, StateKind};
use crate::diagnostic::{Diagnostic, Lint};
use crate::followpos::{Goal, Root, Source};
use crate::search::{Query, Search, Witness};
use crate::spec::{NodeId, Order, RuleId, Trigger};

impl Linter<'_> {
    pub(super) fn unreachable_rules(&mut self, machine: &LinkedDfa, wins: &[bool]) {
        let mut search = None;
        let budget = &mut Budget::new(&self.spec.limits);
        let mut ends: Vec<Option<RuleId>> = vec![None; self.spec.modes.len()];
        for (index, rule) in self.spec.rules.iter().enumerate() {
            let id = RuleId::new(index);
            match rule.trigger {
                _ if wins[index] || self.faulty[index] || rule.modes.is_empty() => {}
                Trigger::Pattern { head, tail } => {
                    let search = search.get_or_insert_with(|| self.search(machine));
                    self.explain_loser(id, head, tail, search, budget);
                }
                Trigger::End => {
                    let owners = rule
                        .modes
                        .iter()
                        .map(|m| *ends[m.index()].get_or_insert(id));
                    let owners: Vec<_> = owners.collect();
                    if !owners.contains(&id) {
                        let place = self.rule(owners[0]).place.clone();
                        let remark = "this earlier rule takes the end of input";
                        let warning = self.never_matches(id).with_related(place, remark);
                        self.report(warning.with_help("remove one of them"));
                    }
                }
            }
        }
    }

    /// Tries a rule by itself, to tell one that matches nothing from one that is outdone.
    fn explain_loser(
        &mut self,
        rule: RuleId,
        head: NodeId,
        tail: Option<NodeId>,
        whole: &Search,
        budget: &mut Budget,
    ) {
        let root = Root::part(Source::Pattern { head, tail }, Goal::Accept, rule);
        let alone = self.patterns.automaton(root, budget).ok();
        let witness = alone.and_then(|automaton| {
            let machine = LinkedDfa::link(automaton, self.patterns);
            budget
                .store(machine.automaton.transitions.len() + machine.aheads.len() / 64)
                .ok()?;
            let mut query = AnyMatch(None);
            let starts = &machine.automaton.starts;
            let search = self.search(&machine);
            search.explore(starts, &mut query, budget).ok()?;
            Some(query.0.map(|witness| {
                let mut ends = starts
                    .iter()
                    .map(|&start| search.last_accept(&machine.automaton, start, &witness));
                let length = ends.find_map(|end| Some(end?.1));
                (witness, length)
            }))
        });
        match witness {
            Some(Some((witness, length))) => {
                self.report(self.outdone(rule, &witness, length, whole))
            }
            Some(None) if self.patterns.facts(head).shortest == 0 => self.matches_only_empty(rule),
            Some(None) => self.matches_nothing(rule),
            None => self.report(self.never_matches(rule)),
        }
    }

    fn never_matches(&self, rule: RuleId) -> Diagnostic {
        let place = self.rule(rule).place.clone();
        Diagnostic::warning(Lint::UnreachableRule, place, "this rule can never match")
    }

    /// `length` is how much of the witness the rule takes by itself.
    fn outdone(
        &self,
        rule: RuleId,
        witness: &Witness,
        length: Option<usize>,
        search: &Search,
    ) -> Diagnostic {
        let automaton = &search.machine.automaton;
        let start = automaton.starts[self.rule(rule).modes[0].index()];
        let end = search.last_accept(automaton, start, witness);
        let Some(StateKind::Accept(winner)) = end.map(|end| automaton.kind(end.0)) else {
            return self.never_matches(rule);
        };
        let claim = |id| (priority(self.patterns, id), self.rule(id).literal);
        let is_tie = end.map(|end| end.1) == length;
        let (which, help) = match self.spec.options.order {
            Order::Declared if is_tie && winner < rule => {
                ("this earlier rule", "move it above that rule".to_owned())
            }
            Order::Priority if is_tie && claim(winner) > claim(rule) => {
                let above = claim(winner).0.unwrap_or(0).saturating_add(1);
                let help = format!("give it `priority = {above}`, or remove it");
                ("this rule has priority and", help)
            }
            _ => (
                "this rule matches further and",
                "a look-ahead does not count toward the longest match: narrow that rule".to_owned(),
            ),
        };
        let input = self.examples().show(witness);
        let remark = format!("{which} takes its input, such as {input}");
        let place = self.rule(winner).place.clone();
        let warning = self.never_matches(rule).with_related(place, remark);
        warning.with_help(help)
    }
}

/// Looks for an input with a match. The mark is 1 once there is one.
struct AnyMatch(Option<Witness>);

impl Query for AnyMatch {
    fn mark(&mut self, mark: u32, kinds: &[StateKind]) -> u32 {
        mark | u32::from(kinds[0].is_final())
    }

    fn is_promising(&self, mark: u32, walks: &[StateId]) -> bool {
        mark == 1 || walks[0] != StateId::DEAD
    }

    fn ended(&mut self, mark: u32, witness: &dyn Fn() -> Witness) -> ControlFlow<()> {
        if mark == 0 {
            return ControlFlow::Continue(());
        }
        self.0 = Some(witness());
        ControlFlow::Break(())
    }
}
