//! The quick proof that two lexers agree: they make the same moves, match for match.

use std::collections::HashSet;

use super::lift::{Lexer, Pair};
use crate::dfa::{Head, StateId, StateKind};
use crate::spec::{ModeChange, ModeId, RuleId};
use crate::theory::automaton::Question;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Claim {
    Modes(ModeId, ModeId),
    States(StateId, StateId),
    Rules(RuleId, RuleId),
}

/// True only if the lexers agree on every input, starting from these modes.
/// False proves nothing: they may cut skipped text differently.
pub fn in_step(pair: &Pair<'_>, modes: [ModeId; 2]) -> bool {
    let [old, new] = &pair.lexers;
    let options = |l: &Lexer<'_>| (l.spec.options.bytes, l.long_errors(), l.bom.is_some());
    let mut pending = vec![Claim::Modes(modes[0], modes[1])];
    let mut seen = HashSet::new();
    // Lexers in step have about as many pairs of states as either has states.
    let room = 8 * (old.dfa.state_count() + new.dfa.state_count()) + 1000;
    while let Some(claim) = pending.pop() {
        if seen.insert(claim) && (seen.len() > room || !holds(claim, old, new, &mut pending)) {
            return false;
        }
    }
    options(old) == options(new)
}

/// Whether `claim` holds, given those that it adds to `rests_on`.
fn holds(claim: Claim, old: &Lexer<'_>, new: &Lexer<'_>, rests_on: &mut Vec<Claim>) -> bool {
    match claim {
        Claim::Modes(a, b) => {
            rests_on.push(Claim::States(
                old.dfa.starts[a.index()],
                new.dfa.starts[b.index()],
            ));
            let (a, b) = (old.end_rule(a), new.end_rule(b));
            rests_on.extend(a.zip(b).map(|(a, b)| Claim::Rules(a, b)));
            a.is_some() == b.is_some()
        }
        Claim::States(p, q) => states_agree((old, p), (new, q), rests_on),
        Claim::Rules(a, b) => rules_agree((old, a.index()), (new, b.index()), rests_on),
    }
}

fn states_agree(
    (old, p): (&Lexer<'_>, StateId),
    (new, q): (&Lexer<'_>, StateId),
    rests_on: &mut Vec<Claim>,
) -> bool {
    let (left, right) = (&old.guarded, &new.guarded);
    let targets = left
        .automaton
        .successors(p)
        .zip(right.automaton.successors(q));
    let live = targets.filter(|&pair| pair != (StateId::DEAD, StateId::DEAD));
    rests_on.extend(live.map(|(p, q)| Claim::States(p, q)));
    let kinds_agree = match (left.automaton.kind(p), right.automaton.kind(q)) {
        (StateKind::Test { assertion: a, .. }, StateKind::Test { assertion: b, .. }) => {
            match (left.questions[a.index()], right.questions[b.index()]) {
                (Question::Ahead(p), Question::Ahead(q))
                | (Question::Behind(p), Question::Behind(q)) => {
                    rests_on.push(Claim::States(p, q));
                    true
                }
                (a, b) => a == b,
            }
        }
        // The states that were added for a class accept no rule of the spec.
        (StateKind::Accept(a), StateKind::Accept(b)) if p.index() < old.dfa.state_count() => {
            rests_on.push(Claim::Rules(a, b));
            q.index() < new.dfa.state_count()
        }
        (a, b) => a == b,
    };
    let scans = p.index() < old.dfa.state_count() && q.index() < new.dfa.state_count();
    let reads_alike = |class| old.starts_to_read(p, class) == new.starts_to_read(q, class);
    kinds_agree && (!(scans && old.long_errors()) || (0..old.spellings.len()).all(reads_alike))
}

fn rules_agree(
    (old, a): (&Lexer<'_>, usize),
    (new, b): (&Lexer<'_>, usize),
    rests_on: &mut Vec<Claim>,
) -> bool {
    let heads_agree = match (old.dfa.heads[a], new.dfa.heads[b]) {
        (
            Head::Split { head, tail },
            Head::Split {
                head: other_head,
                tail: other_tail,
            },
        ) => {
            rests_on.extend([
                Claim::States(head, other_head),
                Claim::States(tail, other_tail),
            ]);
            true
        }
        (a, b) => a == b,
    };
    let (ours, theirs) = (&old.spec.rules[a].changes, &new.spec.rules[b].changes);
    let changes_agree = ours.iter().zip(theirs).all(|changes| match changes {
        (ModeChange::Begin(a), ModeChange::Begin(b))
        | (ModeChange::Push(a), ModeChange::Push(b)) => {
            rests_on.push(Claim::Modes(*a, *b));
            true
        }
        (a, b) => (*a, *b) == (ModeChange::Pop, ModeChange::Pop),
    });
    heads_agree && changes_agree && ours.len() == theirs.len() && old.items[a] == new.items[b]
}
