//! Ties that some input reaches.
//!
//! Two rules of one priority may end in the same state and yet never tie, if their assertions
//! exclude each other or a longer match always follows. The DFA gives a tie to the earlier rule.
//! A second one is built that gives it to the later. The inputs that reach a tie are exactly those
//! on which the two disagree.

use std::cmp::Reverse;

use super::linter::Linter;
use crate::budget::{Budget, Exceeded, raised};
use crate::determinize::{Subsets, mode_subsets};
use crate::diagnostic::Diagnostic;
use crate::followpos::{Kind, Positions, priority};
use crate::minimize::minimize;
use crate::search::{Matches, Witness};
use crate::spec::{ModeId, RuleId};
use crate::symbol_dfa::{StateId, SymbolDfa};
use crate::util::sets::{IdSet, order};

/// The most rivals that an error names, so that it stays readable.
const MOST_NAMED: usize = 8;

/// `minimal` is the minimal form of `subsets`, which were built from `positions`.
pub fn check(
    linter: &mut Linter,
    mut positions: Positions,
    subsets: &Subsets,
    minimal: &SymbolDfa,
) -> Result<(), Exceeded> {
    let Some(suspect) = subsets.may_tie else {
        return Ok(());
    };
    let budget = &mut Budget::new(&linter.spec.limits);
    let roots = &mut positions.roots;
    let key = |root: usize| (roots[root].root.tier, Reverse(roots[root].root.rule));
    for (rank, root) in (0..).zip(order(roots.len(), &|a, b| key(a).cmp(&key(b)))) {
        roots[root].root.rank = rank;
    }
    let mut both = minimal.clone();
    both.append(&mode_subsets(linter.patterns, &positions, budget)?.automaton);
    // Minimised together, the two walks are in one state as soon as they cannot disagree.
    let search = linter.search(minimize(&both));
    let can_disagree = |[first, last]: [StateId; 2]| first != last;

    // One error for each later rule is enough.
    let (mut reported, mut unminimised) = (IdSet::default(), None);
    let (firsts, lasts) = search.dfa.starts.split_at(linter.spec.modes.len());
    for (mode, (&first, &last)) in firsts.iter().zip(lasts).enumerate() {
        let mut matches = Matches::new(&search, [first, last]);
        loop {
            let is_new = |[a, b]: [RuleId; 2]| a != b && !reported.contains(b);
            let ([earlier, later], witness) = match matches.next(&is_new, &can_disagree, budget) {
                Ok(Some(tie)) => tie,
                Ok(None) => break,
                Err(_) => {
                    if reported.is_empty() {
                        report_possible_tie(linter, suspect);
                    }
                    return Ok(());
                }
            };
            reported.insert(later);
            // More rules than these two may take part, and only the positions tell which.
            let all = unminimised.get_or_insert_with(|| linter.search(subsets.automaton.clone()));
            let end = witness.last_accept(all, all.dfa.starts[mode]);
            let (state, length) = end.unwrap_or((StateId::DEAD, witness.text.len()));
            let mut rivals = IdSet::of(earlier);
            for rule in best_rules(&positions, subsets, state) {
                if rule != later {
                    rivals.insert(rule);
                }
            }
            report_tie(linter, later, &rivals, &witness, length, ModeId::new(mode));
        }
    }
    Ok(())
}

/// The rules of the highest priority among those that end in a state.
fn best_rules(positions: &Positions, subsets: &Subsets, state: StateId) -> Vec<RuleId> {
    let mut ended = Vec::new();
    for position in subsets.positions(state) {
        if positions.kind(position) == Kind::End {
            ended.push(positions.roots[positions.root_of(position).index()].root);
        }
    }
    let tier = ended.iter().map(|root| root.tier).min();
    let best = ended.iter().filter(|root| Some(root.tier) == tier);
    best.map(|root| root.rule).collect()
}

fn report_possible_tie(linter: &mut Linter, id: RuleId) {
    let (rule, limits) = (linter.rule(id), &linter.spec.limits);
    let message = format!(
        "rule `{}` may tie with another: its assertions leave more cases than \
         the `set_size` limit of {} lets lexgen try",
        rule.name, limits.set_size
    );
    let raise = limits.how_to_raise("set_size", raised(limits.set_size));
    let help = format!("give the rules with look-aheads distinct priorities, or {raise}");
    linter.report(Diagnostic::error(rule.place.clone(), message).with_help(help));
}

/// The rules all match the first `length` symbols of the witness.
fn report_tie(
    linter: &mut Linter,
    id: RuleId,
    rivals: &IdSet<RuleId>,
    witness: &Witness,
    length: usize,
    mode: ModeId,
) {
    let (rule, examples) = (linter.rule(id), linter.examples());
    let level = priority(linter.patterns, id).unwrap_or(0);
    let named = || rivals.iter().take(MOST_NAMED).map(|id| linter.rule(id));
    let names: Vec<_> = named().map(|rival| format!("`{}`", rival.name)).collect();
    let (mut text, input) = (
        examples.quote(&witness.text[..length]),
        examples.show(witness),
    );
    if text != input {
        text = format!("{text} in the input {input}");
    }
    let message = format!(
        "{} and `{}` tie: {} match {text}{} with priority {level}",
        names.join(", "),
        rule.name,
        if rivals.len() == 1 { "both" } else { "all" },
        linter.in_mode(mode),
    );
    let spelling = linter.spec.limits.spelling;
    let help = format!(
        "give the one that should win {}, or let the earlier rule win with {}",
        spelling.priority(level.saturating_add(1)),
        spelling.order_declared()
    );
    let mut error = Diagnostic::error(rule.place.clone(), message).with_help(help);
    for rival in named() {
        error = error.with_related(rival.place.clone(), "this rule matches it too");
    }
    linter.report(error);
    for id in rivals.iter().chain([id]) {
        linter.faulty[id.index()] = true;
    }
}
