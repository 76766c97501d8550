//! Look-ahead and trailing context that can be read again and again.
//!
//! The engine backs up in linear time, but starts each look-ahead afresh and gives each
//! trailing context back. Scanning is more than linear just when there is no bound on how many
//! of those can be under way at one place. A cheap test clears most rules. For the rest, all
//! runs of the scanner are searched for a loop that starts one more on each turn.

mod moves;
mod pump;
mod runs;
mod suspects;
mod tails;

use super::Linter;
use crate::budget::{Budget, Exceeded};
use crate::dfa::linked::LinkedDfa;
use crate::dfa::{StateId, StateKind};
use crate::diagnostic::{Diagnostic, Lint};
use crate::followpos::{Goal, Root, Source};
use crate::minimize::minimize;
use crate::spec::{Action, ModeChange, RuleId, Trigger};
use crate::symbol_dfa::SymbolDfa;
use crate::util::map::Map;
use moves::Moves;
use pump::Pump;
use runs::Runs;

/// The scanner, with all the rules that lead on in the same way made one.
struct Model {
    machine: LinkedDfa,
    /// Each rule that has a head and a tail, in order, with their start states.
    parts: Vec<(RuleId, StateId, StateId)>,
}

impl Model {
    /// The start state of a rule's tail.
    fn tail(&self, rule: RuleId) -> Option<StateId> {
        let found = self.parts.binary_search_by(|part| part.0.cmp(&rule));
        Some(self.parts[found.ok()?].2)
    }
}

impl Linter<'_> {
    pub(super) fn quadratic_lookahead(&mut self, machine: &LinkedDfa, entered: &[bool]) {
        let unbounded = |trigger| match trigger {
            Trigger::Pattern { tail, .. } => tail.is_some_and(|t| self.patterns.facts(t).loops),
            Trigger::End => false,
        };
        let looks_far = machine.aheads.iter().any(Option::is_some)
            || self.spec.rules.iter().any(|rule| unbounded(rule.trigger));
        if !looks_far || !self.wants(Lint::QuadraticLookahead) {
            return;
        }
        // The parts of rules that have been built once fit the limits again.
        let Ok(model) = self.model(&machine.automaton) else {
            return;
        };
        let suspects = suspects::find(&model, self.patterns, &mut self.search_budget());
        if suspects.is_empty() {
            return;
        }

        let search = self.search(&model.machine);
        let moves = Moves {
            spec: self.spec,
            model: &model,
            entered,
            finals: Map::default(),
        };
        let mut runs = Runs::new(&search, moves);
        let budget = &mut self.search_budget();
        let mut pumps: Vec<Option<Pump>> = Vec::new();
        pumps.resize_with(self.spec.rules.len(), || None);
        // Pumps are mostly short, so look for them each time the graph has grown fourfold.
        let mut size = 64;
        let is_complete = loop {
            let complete = runs.grow(size, budget);
            pump::find(&runs, &mut pumps);
            match complete {
                Ok(false) if suspects.iter().any(|rule| pumps[rule.index()].is_none()) => size *= 4,
                _ => break matches!(complete, Ok(true)),
            }
        };
        for (index, pump) in pumps.iter().enumerate() {
            let rule = RuleId::new(index);
            if pump.is_some() || (!is_complete && suspects.contains(rule)) {
                self.report_quadratic(rule, pump.as_ref());
            }
        }
    }

    fn model(&self, automaton: &SymbolDfa) -> Result<Model, Exceeded> {
        let budget = &mut Budget::new(&self.spec.limits);
        let mut automaton = automaton.clone();
        let mut accepted = vec![false; self.spec.rules.len()];
        let mut sorts: Vec<((&[ModeChange], bool), RuleId)> = Vec::new();
        for kind in &mut automaton.kinds {
            let StateKind::Accept(id) = kind else {
                continue;
            };
            accepted[id.index()] = true;
            let rule = self.rule(*id);
            // A rule with a look-ahead stays apart, or its test might be minimised away.
            let plain = |head| self.patterns.facts(head).nesting == 0;
            if matches!(rule.trigger, Trigger::Pattern { head, tail: None } if plain(head)) {
                let sort = (&*rule.changes, matches!(rule.action, Action::Code { .. }));
                match sorts.iter().find(|known| known.0 == sort) {
                    Some(known) => *id = known.1,
                    None => sorts.push((sort, *id)),
                }
            }
        }
        let mut split = Vec::new();
        for (index, rule) in self.spec.rules.iter().enumerate() {
            if let (
                Trigger::Pattern {
                    head,
                    tail: Some(tail),
                },
                true,
            ) = (rule.trigger, accepted[index])
            {
                split.push(RuleId::new(index));
                for &part in &[head, tail] {
                    let root = Root::part(Source::Language(part), Goal::Found, RuleId::new(index));
                    automaton.append(&self.patterns.automaton(root, budget)?);
                }
            }
        }
        let mut machine = LinkedDfa::link(minimize(&automaton), self.patterns);
        let starts = machine.automaton.starts.split_off(self.spec.modes.len());
        let mut parts = Vec::new();
        for (rule, pair) in split.iter().zip(starts.chunks(2)) {
            parts.push((*rule, pair[0], pair[1]));
        }
        Ok(Model { machine, parts })
    }

    fn report_quadratic(&mut self, id: RuleId, pump: Option<&Pump>) {
        let rule = self.rule(id);
        let (part, head_looks_ahead) = match rule.trigger {
            Trigger::Pattern {
                head,
                tail: Some(tail),
            } => (
                match self.patterns.facts(tail).loops {
                    true => "trailing context",
                    false => "look-ahead",
                },
                self.patterns.facts(head).nesting > 0,
            ),
            _ => ("look-ahead", false),
        };
        let message = match pump {
            // A run reads the head apart from the whole, which the engine may have no need to do.
            // So the head's look-aheads can pile up on an input where the engine's do not.
            Some(_) if head_looks_ahead => {
                format!("this rule's {part} may be read again and again, in quadratic time")
            }
            Some(pump) => format!(
                "this rule's {part} can be read again and again: scanning takes quadratic time on {}",
                pump.describe(self.examples(), self.spec.options.skips_bom())
            ),
            None => format!(
                "this rule's {part} may be read again and again, in quadratic time: \
                 there are too many cases to rule that out"
            ),
        };
        let help = format!(
            "bound the {part}, as with `{{0,80}}` for `*`, or stop it at a character \
             that this rule's token needs"
        );
        let warning = Diagnostic::warning(Lint::QuadraticLookahead, rule.place.clone(), message);
        self.report(warning.with_help(help));
    }
}
