//! The quick proof that two lexers agree: they make the same moves, match for match.
//!
//! It pairs modes, states and rules, starting from two modes. Each pair must look alike, and adds
//! the pairs that it leads to. This settles most edits that only reword a spec, in linear time.

use std::collections::HashSet;

use super::lift::Lexer;
use crate::dfa::{Head, StateId, StateKind};
use crate::search::Question;
use crate::spec::{ModeChange, ModeId, RuleId};

/// Lexers in step have about as many pairs as either has states. The proof is given up at this
/// many for each state, plus an allowance for the rules and modes of small lexers.
const PAIRS_PER_STATE: usize = 8;
const SPARE_PAIRS: usize = 1000;

/// Something of the old lexer and something of the new, which must behave alike.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Pair {
    Modes(ModeId, ModeId),
    States(StateId, StateId),
    Rules(RuleId, RuleId),
}

/// True only if the lexers agree on every input, starting from these modes.
/// False proves nothing: they may cut skipped text differently.
pub fn in_step([old, new]: &[Lexer; 2], modes: [ModeId; 2]) -> bool {
    let states = old.compiled.dfa.state_count() + new.compiled.dfa.state_count();
    let (mut pending, mut seen) = (vec![Pair::Modes(modes[0], modes[1])], HashSet::new());
    while let Some(pair) = pending.pop() {
        let is_alike = match pair {
            _ if !seen.insert(pair) => true,
            Pair::Modes(a, b) => modes_agree((old, a), (new, b), &mut pending),
            Pair::States(p, q) => states_agree((old, p), (new, q), &mut pending),
            Pair::Rules(a, b) => rules_agree((old, a.index()), (new, b.index()), &mut pending),
        };
        if !is_alike || seen.len() > PAIRS_PER_STATE * states + SPARE_PAIRS {
            return false;
        }
    }
    let [old, new] = [&old.spec.options, &new.spec.options];
    (old.bytes, old.unmatched, old.skips_bom()) == (new.bytes, new.unmatched, new.skips_bom())
}

fn modes_agree(
    (old, a): (&Lexer, ModeId),
    (new, b): (&Lexer, ModeId),
    more: &mut Vec<Pair>,
) -> bool {
    let (left, right) = (&old.compiled.dfa, &new.compiled.dfa);
    more.push(Pair::States(
        left.starts[a.index()],
        right.starts[b.index()],
    ));
    let (a, b) = (old.end_rule(a), new.end_rule(b));
    more.extend(a.zip(b).map(|(a, b)| Pair::Rules(a, b)));
    a.is_some() == b.is_some()
}

fn states_agree(
    (old, p): (&Lexer, StateId),
    (new, q): (&Lexer, StateId),
    more: &mut Vec<Pair>,
) -> bool {
    if p == StateId::DEAD || q == StateId::DEAD {
        return p == q;
    }
    let (left, right) = (&old.scanner.search, &new.scanner.search);
    for &symbol in &left.symbols {
        more.push(Pair::States(
            left.dfa.next(p, symbol),
            right.dfa.next(q, symbol),
        ));
    }
    match (left.dfa.kind(p), right.dfa.kind(q)) {
        (StateKind::Accept(a), StateKind::Accept(b)) => more.push(Pair::Rules(a, b)),
        (
            StateKind::Test { assertion, yes, no },
            StateKind::Test {
                assertion: other,
                yes: other_yes,
                no: other_no,
            },
        ) => {
            more.extend([Pair::States(yes, other_yes), Pair::States(no, other_no)]);
            match (
                left.questions[assertion.index()],
                right.questions[other.index()],
            ) {
                (Question::Ahead(p), Question::Ahead(q))
                | (Question::Behind(p), Question::Behind(q)) => more.push(Pair::States(p, q)),
                (a, b) => return a == b,
            }
        }
        (a, b) => return a == b,
    }
    true
}

fn rules_agree((old, a): (&Lexer, usize), (new, b): (&Lexer, usize), more: &mut Vec<Pair>) -> bool {
    match (old.compiled.dfa.heads[a], new.compiled.dfa.heads[b]) {
        (Head::Split { head, tail }, Head::Split { head: p, tail: q }) => {
            more.extend([Pair::States(head, p), Pair::States(tail, q)]);
        }
        (ours, theirs) if ours != theirs => return false,
        _ => {}
    }
    let (ours, theirs) = (&old.spec.rules[a].changes, &new.spec.rules[b].changes);
    for changes in ours.iter().zip(theirs) {
        match changes {
            (ModeChange::Begin(a), ModeChange::Begin(b))
            | (ModeChange::Push(a), ModeChange::Push(b)) => more.push(Pair::Modes(*a, *b)),
            (ModeChange::Pop, ModeChange::Pop) => {}
            _ => return false,
        }
    }
    ours.len() == theirs.len() && old.items[a] == new.items[b]
}
