//! Trailing context, read from left to right: a token ends before its match does.

use super::lift::Lexer;
use crate::dfa::{Head, StateId, StateKind};
use crate::theory::automaton::{Asked, World};

/// How far the head of a rule with trailing context has come. The rule is the one at this
/// index of [`Lexer::trailing`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Candidate(pub usize, Progress);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Progress {
    Anywhere,
    BytesLeft(u32),
    State(StateId),
}

/// The claim that a token which has ended is the head of the longest match.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Trail {
    index: usize,
    /// The state of the scan, which is to accept the rule and then nothing more.
    state: StateId,
    tail: Tail,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Tail {
    AnyLength,
    BytesLeft(u32),
    /// `tail` is to accept, and no walk of the tail from a later end of the head.
    Split {
        head: StateId,
        tail: StateId,
        rivals: Vec<StateId>,
    },
}

/// What can become of a trail at one place.
pub enum Fate {
    /// The match ends here, so this state must never accept.
    Ends(StateId),
    GoesOn(Trail),
}

impl Lexer<'_> {
    fn head(&self, index: usize) -> Head {
        self.dfa.heads[self.trailing[index].0.index()]
    }

    fn may_accept(&self, index: usize, state: StateId) -> bool {
        self.trailing[index].1[state.index()]
    }

    /// The candidates at the start of a match.
    pub fn candidates(&self, start: StateId) -> Vec<Candidate> {
        let candidate = |index| match self.head(index) {
            Head::First(bytes) => Candidate(index, Progress::BytesLeft(bytes)),
            Head::Split { head, .. } => Candidate(index, Progress::State(head)),
            _ => Candidate(index, Progress::Anywhere),
        };
        let hopeful = (0..self.trailing.len()).filter(|&index| self.may_accept(index, start));
        hopeful.map(candidate).collect()
    }

    /// Those left once `width` bytes have led the scan to `next`.
    pub fn advance_candidates(
        &self,
        candidates: &[Candidate],
        world: &World<'_>,
        next: StateId,
        width: u32,
    ) -> Asked<Vec<Candidate>> {
        let mut left = Vec::new();
        for &Candidate(index, progress) in candidates.iter().filter(|c| self.may_accept(c.0, next))
        {
            let progress = match progress {
                Progress::Anywhere => Some(progress),
                Progress::BytesLeft(bytes) => bytes.checked_sub(width).map(Progress::BytesLeft),
                Progress::State(head) => {
                    let head = world.step(world.decide(head)?);
                    (head != StateId::DEAD).then_some(Progress::State(head))
                }
            };
            left.extend(progress.map(|progress| Candidate(index, progress)));
        }
        Ok(left)
    }

    /// What can follow if the candidate's head ends here, with the scan in `state`.
    pub fn end_head(
        &self,
        Candidate(index, progress): Candidate,
        state: StateId,
        world: &World<'_>,
        width: u32,
    ) -> Asked<Vec<Fate>> {
        let tail = match (progress, self.head(index)) {
            (Progress::BytesLeft(0), _) => Tail::AnyLength,
            (_, Head::AllBut(bytes)) => Tail::BytesLeft(bytes),
            (Progress::State(head), Head::Split { tail, .. })
                if self.guarded.automaton.accepts(world.decide(head)?) =>
            {
                Tail::Split {
                    head,
                    tail,
                    rivals: Vec::new(),
                }
            }
            _ => return Ok(Vec::new()),
        };
        self.fates(&Trail { index, state, tail }, true, world, width)
    }

    /// `fresh` says that the trail starts here, so that the head's end here is no rival.
    pub fn fates(
        &self,
        trail: &Trail,
        fresh: bool,
        world: &World<'_>,
        width: u32,
    ) -> Asked<Vec<Fate>> {
        let (automaton, index) = (&self.guarded.automaton, trail.index);
        let (may_end, rest) = match &trail.tail {
            Tail::AnyLength => (true, Some(Tail::AnyLength)),
            Tail::BytesLeft(bytes) => (*bytes == 0, bytes.checked_sub(width).map(Tail::BytesLeft)),
            Tail::Split { head, tail, rivals } => {
                let (head, tail) = (world.decide(*head)?, world.decide(*tail)?);
                let newcomer = match self.head(index) {
                    Head::Split { tail, .. } if !fresh && automaton.accepts(head) => Some(tail),
                    _ => None,
                };
                let rivals = rivals
                    .iter()
                    .chain(&newcomer)
                    .map(|&rival| world.decide(rival));
                let mut rivals = rivals.collect::<Asked<Vec<_>>>()?;
                let wins = automaton.accepts(tail) && !rivals.iter().any(|&r| automaton.accepts(r));
                rivals
                    .iter_mut()
                    .for_each(|rival| *rival = world.step(*rival));
                rivals.retain(|&rival| rival != StateId::DEAD);
                rivals.sort_unstable();
                rivals.dedup();
                let (head, tail) = (world.step(head), world.step(tail));
                let hopeful = tail != StateId::DEAD && !rivals.contains(&tail);
                (wins, hopeful.then_some(Tail::Split { head, tail, rivals }))
            }
        };
        let state = world.decide(trail.state)?;
        let next = world.step(state);
        let mut fates = Vec::new();
        if may_end && automaton.kind(state) == StateKind::Accept(self.trailing[index].0) {
            fates.push(Fate::Ends(next));
        }
        let rest = rest.filter(|_| self.may_accept(index, next));
        fates.extend(rest.map(|tail| {
            Fate::GoesOn(Trail {
                index,
                state: next,
                tail,
            })
        }));
        Ok(fates)
    }
}
