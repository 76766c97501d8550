//! Why a rule never wins.
//!
//! The rule is built again by itself. If it matches nothing even then, that is an error. Otherwise
//! its shortest match goes to the whole lexer, and the warning names the rule that takes it.

use super::empty::{self, MATCHES_NOTHING, MATCHES_ONLY_EMPTY};
use super::linter::Linter;
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Lint};
use crate::followpos::{Goal, Root, Source, priority};
use crate::search::{Matches, Search, Witness};
use crate::spec::{Order, RuleId, Trigger};
use crate::symbol_dfa::{StateId, StateKind, SymbolDfa};

/// `wins` says which rules win on some input.
pub fn check(linter: &mut Linter, dfa: &SymbolDfa, wins: &[bool]) {
    let spec = linter.spec;
    let (mut whole, budget) = (None, &mut Budget::new(&spec.limits));
    let mut end_rules = vec![None; spec.modes.len()];
    for (index, rule) in spec.rules.iter().enumerate() {
        if wins[index] || linter.faulty[index] || rule.modes.is_empty() {
            continue;
        }
        let (id, place) = (RuleId::new(index), rule.place.clone());
        let warning =
            Diagnostic::warning(Lint::UnreachableRule, place, "this rule can never match");
        if rule.trigger == Trigger::Fallback {
            linter.report(warning.with_help("the other rules match every input, so remove it"));
            continue;
        }
        let Trigger::Pattern { head, tail } = rule.trigger else {
            let owner = |mode: usize| *end_rules[mode].get_or_insert(id);
            let owners: Vec<_> = rule.modes.iter().map(|m| m.index()).map(owner).collect();
            if !owners.contains(&id) {
                let place = linter.rule(owners[0]).place.clone();
                let warning =
                    warning.with_related(place, "this earlier rule takes the end of input");
                linter.report(warning.with_help("remove one of them"));
            }
            continue;
        };
        let root = Root::part(Source::Pattern { head, tail }, Goal::Accept, id);
        match shortest_match(linter, root, budget) {
            None => linter.report(warning),
            Some(Some((witness, length))) => {
                let whole = whole.get_or_insert_with(|| linter.search(dfa.clone()));
                linter.report(name_winner(linter, warning, id, whole, &witness, length));
            }
            Some(None) if linter.patterns.facts(head).shortest == 0 => {
                empty::report(linter, id, MATCHES_ONLY_EMPTY);
            }
            Some(None) => empty::report(linter, id, MATCHES_NOTHING),
        }
    }
}

/// A shortest input that a rule matches by itself, if any, with the length of the match.
/// There is no answer at all if the budget runs out.
fn shortest_match(
    linter: &Linter,
    root: Root,
    budget: &mut Budget,
) -> Option<Option<(Witness, usize)>> {
    let search = linter.search(linter.patterns.automaton(root, budget).ok()?);
    let size = search.dfa.transitions.len();
    budget.store(size).ok()?;
    budget.read(search.questions.len()).ok()?;
    let start = search.dfa.starts[0];
    let lives = |walks: [StateId; 2]| walks[0] != StateId::DEAD;
    let found = Matches::new(&search, [start; 2]).next(&|_| true, &lives, budget);
    Some(found.ok()?.and_then(|(_, witness)| {
        let (_, length) = witness.last_accept(&search, start)?;
        Some((witness, length))
    }))
}

/// Adds the rule that takes the witness, of which `loser` by itself matches `length` symbols.
fn name_winner(
    linter: &Linter,
    warning: Diagnostic,
    loser: RuleId,
    whole: &Search,
    witness: &Witness,
    length: usize,
) -> Diagnostic {
    let start = whole.dfa.starts[linter.rule(loser).modes[0].index()];
    let end = witness.last_accept(whole, start);
    let Some((StateKind::Accept(winner), end)) = end.map(|(s, end)| (whole.dfa.kind(s), end))
    else {
        return warning;
    };
    let rank = |id| (priority(linter.patterns, id), linter.rule(id).literal);
    let (which, help) = match linter.spec.options.order {
        Order::Declared if end == length && winner < loser => {
            ("this earlier rule", "move it above that rule".to_owned())
        }
        Order::Priority if end == length && rank(winner) > rank(loser) => {
            let above = rank(winner).0.unwrap_or(0).saturating_add(1);
            let above = linter.spec.limits.spelling.priority(above);
            let help = format!("give it {above}, or remove it");
            ("this rule has priority and", help)
        }
        _ => (
            "this rule matches further and",
            "a look-ahead does not count toward the longest match: narrow that rule".to_owned(),
        ),
    };
    let input = linter.examples().show(witness);
    let remark = format!("{which} takes its input, such as {input}");
    let place = linter.rule(winner).place.clone();
    warning.with_related(place, remark).with_help(help)
}
