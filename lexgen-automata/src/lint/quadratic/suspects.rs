//! The look-aheads and trailing contexts that could pile up, as far as the DFA's shape tells.
//!
//! While a walk goes round a loop, the input holds only the symbols of that loop. So others like
//! it pile up only if they can be started on those symbols. `[a-z]+(?=\s*\()` is cleared at once.

use crate::alphabet::{Alphabet, Symbol};
use crate::budget::Budget;
use crate::dfa::link_rules;
use crate::followpos::{Goal, Root, Source};
use crate::lint::linter::Linter;
use crate::minimize::minimize;
use crate::prepare;
use crate::search::{Claim, Graph, Question, Scanner, Search, add_trailing};
use crate::spec::{Action, RuleId, Trigger, Unmatched};
use crate::symbol_dfa::{AssertionId, StateId, StateKind, SymbolDfa};
use crate::util::map::Map;
use crate::util::sets::{IdSet, ascending};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Walk {
    Lookahead(AssertionId),
    /// The trailing context at this index among the scanner's.
    Tail(usize),
}

#[derive(Clone)]
pub struct Suspect {
    pub walk: Walk,
    /// The symbols on one of its loops.
    pub symbols: Vec<Symbol>,
    /// A join counts only where a run has so many claims.
    pub least_claims: usize,
}

/// The scanner and each rule's suspects, unless nothing can be read without bound.
pub fn find<'a>(linter: &Linter<'a>, dfa: &SymbolDfa) -> Option<(Scanner<'a>, Vec<Vec<Suspect>>)> {
    let Linter { spec, patterns, .. } = *linter;
    let looping_tail = |rule: RuleId| match linter.rule(rule).trigger {
        Trigger::Pattern { tail, .. } => tail.filter(|&tail| patterns.facts(tail).loops),
        Trigger::End | Trigger::Fallback => None,
    };
    let mut lookaheads = Vec::new();
    for (index, info) in patterns.assertions.iter().enumerate() {
        if let prepare::Question::Ahead(body) = &info.question {
            for symbols in loops(body) {
                lookaheads.push((AssertionId::new(index), info.rule, symbols));
            }
        }
    }
    let mut rules = (0..spec.rules.len()).map(RuleId::new);
    // A fallback token looks ahead for a match. That is no waste unless it leaves the mode.
    let leaves = |rule: &RuleId| !linter.rule(*rule).changes.is_empty();
    let leaving = spec.fallbacks().into_iter().flatten().find(leaves);
    let has_tails = rules.any(|rule| looping_tail(rule).is_some());
    if lookaheads.is_empty() && leaving.is_none() && !has_tails {
        return None;
    }

    // What has been built once fits the limits again.
    let budget = &mut Budget::new(&spec.limits);
    let scanner = scanner(linter, dfa, budget)?;
    let (mut suspects, mut asked) = (vec![Vec::new(); spec.rules.len()], Map::default());
    let mut add = |rule: RuleId, walk, on_loop: &[bool]| {
        let mut symbols = scanner.search.symbols.clone();
        symbols.retain(|symbol| on_loop[symbol.index()]);
        suspects[rule.index()].push(Suspect {
            walk,
            symbols,
            least_claims: 0,
        });
    };
    for (index, trailing) in scanner.trailing.iter().enumerate() {
        if let Some(tail) = looping_tail(trailing.rule) {
            let root = Root::part(Source::Language(tail), Goal::Found, trailing.rule);
            for symbols in loops(&patterns.automaton(root, budget).ok()?) {
                add(trailing.rule, Walk::Tail(index), &symbols);
            }
        }
    }
    if let Some(rule) = leaving {
        let mut unfinished = dfa.clone();
        for state in dfa
            .states()
            .filter(|&state| dfa.kind(state).is_final() && !dfa.starts.contains(&state))
        {
            unfinished.row_mut(state).fill(StateId::DEAD);
        }
        for symbols in loops(&unfinished) {
            add(rule, Walk::Lookahead(Claim::AFTER_FALLBACK), &symbols);
        }
    }
    for (assertion, rule, symbols) in lookaheads {
        // Loops on the same symbols are tested together. With no budget left, none is cleared.
        let again = asked.get_or_insert_with(&symbols, || {
            let paid = budget.store(scanner.search.dfa.transitions.len()).ok();
            paid.map(|()| asked_again(&scanner, &symbols))
        });
        if again.as_ref().is_none_or(|again| again.contains(assertion)) {
            add(rule, Walk::Lookahead(assertion), &symbols);
        }
    }
    Some((scanner, suspects))
}

/// The scanner of the modes' automaton `dfa`.
pub fn scanner<'a>(
    linter: &Linter<'a>,
    dfa: &SymbolDfa,
    budget: &mut Budget,
) -> Option<Scanner<'a>> {
    let merged = minimize(&merge_rules(linter, dfa));
    let (linked, heads) = link_rules(merged, &[], linter.patterns, budget).ok()?;
    let mut dfa = linked.automaton;
    if linter.spec.options.unmatched == Unmatched::AllRead {
        read_begun_characters(&mut dfa, &linter.patterns.alphabet);
    }
    let trailing = add_trailing(&mut dfa, &heads, &linter.examples().widths());
    Some(Scanner::new(linter.search(dfa), trailing, linter.spec))
}

/// An error that covers all that was read takes the whole of a character that the engine has begun.
/// So a symbol that is always begun leads to a state that lives, but reads nothing more.
fn read_begun_characters(dfa: &mut SymbolDfa, alphabet: &Alphabet) {
    let (leads, stuck) = (alphabet.leads(), dfa.add_state(StateKind::Plain));
    for state in (1..stuck.index()).map(StateId::new) {
        let (row, mut begun) = (dfa.row_mut(state), 0);
        for (target, own) in row.iter().zip(&leads) {
            begun |= if *target == StateId::DEAD {
                0
            } else {
                own & !Alphabet::ONE_BYTE
            };
        }
        for (target, &own) in row.iter_mut().zip(&leads) {
            if *target == StateId::DEAD && own != 0 && own & !begun == 0 {
                *target = stuck;
            }
        }
    }
}

/// Makes one of all the rules that lead on in the same way, so that keywords leave the search.
fn merge_rules(linter: &Linter, dfa: &SymbolDfa) -> SymbolDfa {
    let (mut merged, mut alike) = (dfa.clone(), Vec::<RuleId>::new());
    let effect = |id| {
        let rule = linter.rule(id);
        (&rule.changes, matches!(rule.action, Action::Code { .. }))
    };
    for kind in &mut merged.kinds {
        // A rule with a look-ahead stays apart, or its test might be minimised away.
        if let StateKind::Accept(rule) = kind
            && let Trigger::Pattern { head, tail: None } = linter.rule(*rule).trigger
            && linter.patterns.facts(head).nesting == 0
        {
            match alike.iter().find(|&&other| effect(other) == effect(*rule)) {
                Some(other) => *rule = *other,
                None => alike.push(*rule),
            }
        }
    }
    merged
}

/// For each strongly connected component that has a cycle, whether each symbol lies on one.
fn loops(dfa: &SymbolDfa) -> Vec<Vec<bool>> {
    let components = Graph::whole(dfa).components();
    let mut loops = vec![Vec::new(); dfa.state_count()];
    for state in dfa.states().skip(1) {
        let component = components[state.index()];
        for (symbol, target) in dfa.row(state).iter().enumerate() {
            if components[target.index()] == component {
                loops[component].resize(dfa.width, false);
                loops[component][symbol] = true;
            }
        }
    }
    loops.retain(|symbols| !symbols.is_empty());
    ascending(&loops)
}

/// The assertions that can be asked again and again while only `symbols` are read: those that a
/// start state or a cycle leads to, and those that they ask in turn.
fn asked_again(scanner: &Scanner, symbols: &[bool]) -> IdSet<AssertionId> {
    let Search { dfa, questions, .. } = &scanner.search;
    let mut graph = Graph::of(dfa, symbols);
    let mut from = graph.on_cycles();
    from.extend(dfa.starts.iter().map(|start| start.index()));
    for trailing in &scanner.trailing {
        from.extend_from_slice(&[trailing.head.index(), trailing.tail.index()]);
    }
    let mut tests = Vec::new();
    for state in dfa.states() {
        if let StateKind::Test { assertion, .. } = dfa.kind(state)
            && let Question::Ahead(body) = questions[assertion.index()]
        {
            graph.add(state.index(), body.index());
            tests.push((state, assertion));
        }
    }
    let (reached, mut asked) = (graph.reachable(from), IdSet::default());
    for (state, assertion) in tests {
        if reached[state.index()] {
            asked.insert(assertion);
        }
    }
    asked
}
