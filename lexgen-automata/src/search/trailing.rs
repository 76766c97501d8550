//! Trailing context, read from left to right: the token ends before its match does.
//!
//! When a search guesses that a head ends, it goes on with the next token at once. A [`Trail`]
//! runs beside that, until the match ends and bears the guess out.

use super::graph::Graph;
use super::place::{Claim, Place, Want};
use crate::dfa::Head;
use crate::spec::RuleId;
use crate::symbol_dfa::{StateId, StateKind, SymbolDfa};
use crate::util::sets::ascending;

/// A rule with trailing context, as the start states of its two parts.
pub struct Trailing {
    pub rule: RuleId,
    pub head: StateId,
    pub tail: StateId,
    /// Whether one match can be split in several places, of which the engine takes the last.
    pub is_ambiguous: bool,
    /// Whether the rule can still be accepted from each state of the modes.
    pub hopeful: Vec<bool>,
}

/// Lists the rules that have trailing context. Where the engine counts bytes in place of walking
/// a head and a tail, it adds states that count them. `widths` has the bytes in each symbol.
pub fn add_trailing(dfa: &mut SymbolDfa, heads: &[Head], widths: &[usize]) -> Vec<Trailing> {
    let mut trailing = Vec::new();
    if heads.iter().all(|&head| head == Head::Whole) {
        return trailing;
    }
    let backward = Graph::whole(dfa).reversed();
    let anything = dfa.add_state(StateKind::Found);
    dfa.row_mut(anything).fill(anything);
    // The state at index n accepts after exactly n bytes.
    let mut counters = vec![dfa.add_state(StateKind::Found)];
    let mut counter = |dfa: &mut SymbolDfa, bytes: u32| {
        for left in counters.len()..=bytes as usize {
            counters.push(dfa.add_state(StateKind::Plain));
            for (target, &width) in dfa.row_mut(counters[left]).iter_mut().zip(widths) {
                *target = left
                    .checked_sub(width)
                    .map_or(StateId::DEAD, |n| counters[n]);
            }
        }
        counters[bytes as usize]
    };
    for (index, &split) in heads.iter().enumerate() {
        let (head, tail) = match split {
            Head::Whole => continue,
            Head::First(bytes) => (counter(dfa, bytes), anything),
            Head::AllBut(bytes) => (anything, counter(dfa, bytes)),
            Head::Split { head, tail } => (head, tail),
        };
        let rule = RuleId::new(index);
        let accepts = |state: &usize| dfa.kinds[*state] == StateKind::Accept(rule);
        trailing.push(Trailing {
            rule,
            head,
            tail,
            is_ambiguous: matches!(split, Head::Split { .. }),
            hopeful: backward.reachable((0..dfa.state_count()).filter(accepts).collect()),
        });
    }
    trailing
}

/// The claim that a token which has ended is the head of the longest match: the rule wins, the
/// tail ends where the match does, and no longer head has a tail that ends there too.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Trail {
    /// The rule's index among those with trailing context.
    pub index: usize,
    /// The walk from the start of the mode. It is dead once the trail is over.
    pub whole: StateId,
    head: StateId,
    tail: StateId,
    /// The tails of longer heads.
    rivals: Vec<StateId>,
    /// Whether the token has only just ended, so that the head has yet to be seen to accept.
    is_new: bool,
    /// Whether the match has read nothing yet, and so cannot end.
    pub is_empty: bool,
}

impl Trailing {
    /// The trail of a token that ends with the mode's walk in `whole` and the head's in `head`.
    pub fn trail(&self, index: usize, whole: StateId, head: StateId) -> Trail {
        Trail {
            index,
            whole,
            head,
            tail: self.tail,
            rivals: Vec::new(),
            is_new: true,
            is_empty: false,
        }
    }

    /// What can become of one of this rule's trails at a place. Its match may end there, with the
    /// claim that there is no longer one, and it may go on.
    pub fn follow(&self, trail: &Trail, place: &mut Place) -> Vec<(Trail, Option<Claim>)> {
        let mut fates = Vec::new();
        let (at_head, head) = place.read(trail.head);
        if trail.is_new && !at_head.is_final() {
            return fates;
        }
        let (at_tail, tail) = place.read(trail.tail);
        let (mut is_last_split, mut rivals) = (at_tail.is_final(), Vec::new());
        let newcomer = (at_head.is_final() && !trail.is_new).then_some(&self.tail);
        for &rival in trail.rivals.iter().chain(newcomer) {
            let (at_rival, rival) = place.read(rival);
            is_last_split &= !at_rival.is_final();
            rivals.extend((rival != StateId::DEAD).then_some(rival));
        }
        let (kind, whole) = place.read(trail.whole);
        if is_last_split && kind == StateKind::Accept(self.rule) && !trail.is_empty {
            fates.push((Trail::default(), Some(Claim::in_vain(whole, Want::Misses))));
        }
        if self.hopeful[whole.index()] && tail != StateId::DEAD && !rivals.contains(&tail) {
            let rest = Trail {
                index: trail.index,
                whole,
                head: if self.is_ambiguous {
                    head
                } else {
                    StateId::DEAD
                },
                tail,
                rivals: ascending(&rivals),
                ..Trail::default()
            };
            fates.push((rest, None));
        }
        fates
    }
}
