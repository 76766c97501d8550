//! Trailing context that a run has given back and is now reading again.

use crate::dfa::{StateId, StateKind};
use crate::search::Promise;
use crate::spec::RuleId;
use crate::util::sets::ascending;

/// What must hold for a token to have ended where the run guessed: the rule wins, the
/// tail ends where the match does, and no longer head has a tail that ends there too.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tail {
    pub rule: RuleId,
    /// The walks from the start of the mode, of the head and of the tail.
    pub whole: StateId,
    pub head: StateId,
    pub tail: StateId,
    /// Where a longer head's tail would start. It is dead until a symbol has been read.
    pub restart: StateId,
    /// The tails of longer heads.
    pub rivals: Vec<StateId>,
}

/// The walks that a tail has beside its rivals.
const OWN_WALKS: usize = 4;

/// What can become of a tail at a place.
pub struct Fate {
    /// The match ends here, so the walk that found it must accept nothing more.
    pub ends: Option<Promise>,
    pub goes_on: Option<Tail>,
}

impl Tail {
    pub fn add_walks(&self, walks: &mut Vec<StateId>) {
        walks.extend_from_slice(&[self.whole, self.head, self.tail, self.restart]);
        walks.extend_from_slice(&self.rivals);
    }

    pub fn walk_count(&self) -> usize {
        OWN_WALKS + self.rivals.len()
    }

    /// Takes what a step made of [`Self::add_walks`], and the start state of the rule's tail.
    pub fn fate(&self, kinds: &[StateKind], moved: &[StateId], start: StateId) -> Fate {
        // The walk from `restart` is a rival only if the head can end here.
        let first_rival = OWN_WALKS - usize::from(kinds[1].is_final());
        let ends = kinds[0] == StateKind::Accept(self.rule)
            && kinds[2].is_final()
            && !kinds[first_rival..].iter().any(|kind| kind.is_final());
        let (whole, head, tail) = (moved[0], moved[1], moved[2]);
        let mut rivals = moved[first_rival..].to_vec();
        rivals.retain(|&rival| rival != StateId::DEAD);
        rivals = ascending(&rivals);
        let goes_on = whole != StateId::DEAD && tail != StateId::DEAD && !rivals.contains(&tail);
        Fate {
            ends: ends.then(|| Promise::fails(whole)),
            goes_on: goes_on.then_some(Tail {
                rule: self.rule,
                whole,
                head,
                tail,
                restart: if head == StateId::DEAD { head } else { start },
                rivals,
            }),
        }
    }
}
