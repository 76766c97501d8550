//! The quick proof that two lexers agree: they make the same moves, match for match.
//!
//! It pairs modes, states and rules, starting from two modes. Each pair must look alike, and adds
//! the pairs that it leads to. This settles most edits that only reword a spec, in linear time.

use std::collections::HashSet;

use super::lift::Lexer;
use crate::dfa::{Head, StateId, StateKind};
use crate::search::Question;
use crate::spec::{ModeChange, ModeId, RuleId};
use crate::theory::automaton::successors;
use crate::theory::rules::end_rule;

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
    let (pending, mut seen) = (vec![Pair::Modes(modes[0], modes[1])], HashSet::new());
    let mut proof = Proof { old, new, pending };
    while let Some(pair) = proof.pending.pop() {
        let is_alike = match pair {
            _ if !seen.insert(pair) => true,
            Pair::Modes(a, b) => proof.modes(a, b),
            Pair::States(p, q) => proof.states(p, q),
            Pair::Rules(a, b) => proof.rules(a.index(), b.index()),
        };
        if !is_alike || seen.len() > PAIRS_PER_STATE * states + SPARE_PAIRS {
            return false;
        }
    }
    let [old, new] = [&old.spec.options, &new.spec.options];
    (old.bytes, old.unmatched, old.skips_bom()) == (new.bytes, new.unmatched, new.skips_bom())
}

/// Each method says whether a pair looks alike, and adds those that it leads to.
struct Proof<'a> {
    old: &'a Lexer<'a>,
    new: &'a Lexer<'a>,
    pending: Vec<Pair>,
}

impl Proof<'_> {
    fn modes(&mut self, a: ModeId, b: ModeId) -> bool {
        let Self { old, new, pending } = self;
        pending.push(Pair::States(
            old.compiled.dfa.starts[a.index()],
            new.compiled.dfa.starts[b.index()],
        ));
        let ends = (end_rule(old.spec, a), end_rule(new.spec, b));
        let fallbacks = (
            old.scanner.fallbacks[a.index()],
            new.scanner.fallbacks[b.index()],
        );
        [ends, fallbacks].into_iter().all(|(a, b)| {
            pending.extend(a.zip(b).map(|(a, b)| Pair::Rules(a, b)));
            a.is_some() == b.is_some()
        })
    }

    fn states(&mut self, p: StateId, q: StateId) -> bool {
        let (old, new) = (&self.old.scanner.search, &self.new.scanner.search);
        let targets = successors(&old.dfa, p).zip(successors(&new.dfa, q));
        let mut add = |(p, q)| self.pending.push(Pair::States(p, q));
        targets
            .filter(|&pair| pair != Default::default())
            .for_each(&mut add);
        match (old.dfa.kind(p), new.dfa.kind(q)) {
            _ if p == StateId::DEAD || q == StateId::DEAD => return p == q,
            (StateKind::Accept(a), StateKind::Accept(b)) => self.pending.push(Pair::Rules(a, b)),
            (StateKind::Test { assertion: a, .. }, StateKind::Test { assertion: b, .. }) => {
                match (old.questions[a.index()], new.questions[b.index()]) {
                    (Question::Ahead(p), Question::Ahead(q))
                    | (Question::Behind(p), Question::Behind(q)) => add((p, q)),
                    (a, b) => return a == b,
                }
            }
            (a, b) => return a == b,
        }
        true
    }

    fn rules(&mut self, a: usize, b: usize) -> bool {
        let Self { old, new, pending } = self;
        match (old.compiled.dfa.heads[a], new.compiled.dfa.heads[b]) {
            (Head::Split { head, tail }, Head::Split { head: p, tail: q }) => {
                pending.extend([Pair::States(head, p), Pair::States(tail, q)]);
            }
            (ours, theirs) if ours != theirs => return false,
            _ => {}
        }
        let (ours, theirs) = (&old.spec.rules[a].changes, &new.spec.rules[b].changes);
        for changes in ours.iter().zip(theirs) {
            match changes {
                (ModeChange::Begin(a), ModeChange::Begin(b))
                | (ModeChange::Push(a), ModeChange::Push(b)) => pending.push(Pair::Modes(*a, *b)),
                (ModeChange::Pop, ModeChange::Pop) => {}
                _ => return false,
            }
        }
        ours.len() == theirs.len() && old.items[a] == new.items[b]
    }
}
