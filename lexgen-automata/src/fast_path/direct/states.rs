//! The nodes of a state in the middle of a lexeme.
//!
//! In full these are a run over the bytes on which the state loops, a mark of its accept, and a
//! branch on the next byte. If no arm is taken, the walk stops: it answers, or backs up to a mark.

use lexgen_runtime::__private::Ending;

use super::builder::{BAIL_OUT, Builder, Context, ERROR, Edge, Entry, Fallback, Scope};
use super::chars::CharArms;
use super::graph::{Arm, Back, CharSet, Exit, NodeId, Op, Side};
use crate::dfa::{Head, StateId, StateKind};
use crate::fast_path::bytes::{self, ByteSet, LETTERS};
use crate::fast_path::view::reach;
use crate::spec::{RuleId, Unmatched};

/// A loop on fewer bytes than the digits has no run, unless it is over blanks. Those come singly
/// more often than not, so one is tested for first.
const LEAST_RUN: u32 = 10;
/// A loop that more bytes than this leave is short anyway, and gains nothing by passing one of
/// them.
const MAX_STOPS: u32 = 8;
/// Where more bytes than this start a character, it is quicker to test for any byte above ASCII.
const MAX_LEADS: u32 = 8;
/// Bounds the search of the head of a rule with trailing context.
const MAX_HEAD_STATES: usize = 1024;

/// A state whose code is being built, and its context.
pub type Site = (StateId, Context);
/// Where to go if no edge leads on from a state, and what to remember if one does.
pub type Stop = (NodeId, Mark);

/// How a state's accept is remembered when the walk goes on from it.
#[derive(Clone, Copy)]
pub enum Mark {
    NoAccept,
    As(Ending),
    /// Its ending has been looked up already.
    AsLookedUp,
    /// It has trailing context, which a mark cannot hold.
    Cannot,
}

impl Builder<'_> {
    /// The node of a state that is no test, once the lexeme has begun.
    pub fn state(&mut self, state: StateId, entry: Entry, context: Context) -> NodeId {
        let (site, stop) = ((state, context), self.stop(state, context));
        if let (Scope::Ahead { .. }, StateKind::Found) = (context.scope, self.dfa.kind(state)) {
            return self.step(site, !self.dfa.doubt(state).bytes, stop);
        }
        if let Entry::After(word) = entry {
            return self.step(site, word, stop);
        }
        let looping = (entry == Entry::Run).then(|| self.looping(state));
        if let Some(looping) = looping
            && let Some(run) = self.run(looping, self.pair(state, looping))
        {
            let after = self.step(site, looping, stop);
            return self.add(run, &[after]);
        }
        let literal = self.literal(state, context, stop.0);
        literal.unwrap_or_else(|| self.step(site, ByteSet::NONE, stop))
    }

    /// The bytes on which `state` leads to itself. Those above ASCII are all there, or none is.
    fn looping(&self, state: StateId) -> ByteSet {
        let dfa = self.dfa;
        let high = dfa.doubt(state).bytes.high == 0 && dfa.high_target(state) == Some(state);
        ByteSet::new(dfa.edges(state).loops, if high { bytes::ALL } else { 0 })
    }

    /// A byte that leaves the loop of `state` only if a certain other follows it, and that other:
    /// `*` and `/` in a block comment.
    fn pair(&self, state: StateId, looping: ByteSet) -> Option<[u8; 2]> {
        let dfa = self.dfa;
        let is_plain = |state| dfa.kind(state) == StateKind::Plain && dfa.is_sure(state);
        if looping.ascii.count_zeros() > MAX_STOPS || !is_plain(state) {
            return None;
        }
        bytes::members(dfa.edges(state).live & !looping.ascii).find_map(|stop| {
            let after = Some(dfa.next(state, stop)).filter(|&after| is_plain(after))?;
            let differing = self.differences(state, after);
            let next = bytes::members(differing.ascii).next()?;
            (differing.len() == 1).then_some([stop, next])
        })
    }

    /// The bytes that are not sure to lead from both states to the same one.
    pub fn differences(&self, one: StateId, other: StateId) -> ByteSet {
        let dfa = self.dfa;
        let mut differing = dfa.doubt(one).bytes | dfa.doubt(other).bytes;
        // Plain indexing, since the derive runs this unoptimised on every state of every keyword.
        let (one, other, mut class) = (dfa.raw.row(one), dfa.raw.row(other), 0);
        while class < one.len() {
            if one[class].0 != other[class].0 {
                differing = differing | dfa.classes[class];
            }
            class += 1;
        }
        differing
    }

    /// One comparison for a chain of states that each have one way on, and accept nothing.
    fn literal(&mut self, mut state: StateId, context: Context, stop: NodeId) -> Option<NodeId> {
        let (dfa, mut text) = (self.dfa, Vec::new());
        while text.len() < Ending::STEP_REACH
            && dfa.kind(state) == StateKind::Plain
            && dfa.followers(state).len() == 1
            && dfa.is_sure(state)
        {
            let (next, on) = dfa.edges(state).targets[0];
            text.extend(bytes::members(on));
            state = next;
        }
        (text.len() > 1).then(|| {
            let (exact, matched) = (stop == ERROR, self.enter(state, context, false));
            self.add(Op::Literal { text, exact }, &[matched, stop])
        })
    }

    /// The node for coming to `state` from another.
    fn enter(&mut self, state: StateId, context: Context, is_keyword_step: bool) -> NodeId {
        let is_long = self.looping(state).len() >= LEAST_RUN;
        let entry = if is_long { Entry::Run } else { Entry::Step };
        self.enqueue((state, entry, context), is_keyword_step)
    }

    fn stop(&mut self, state: StateId, context: Context) -> Stop {
        let ending = match (self.dfa.kind(state), context.scope) {
            (StateKind::Found, Scope::Ahead { yes, .. }) => return (yes, Mark::NoAccept),
            (_, Scope::Ahead { no, .. }) => return (no, Mark::NoAccept),
            (StateKind::Found, Scope::Head(ending)) => ending,
            (StateKind::Accept(rule), Scope::Token) => match self.ending(state) {
                Some(ending) => ending,
                None => return (self.trailing_context(rule), Mark::Cannot),
            },
            _ => {
                let exit = match (context.fallback, self.dfa.spec.options.unmatched) {
                    (Fallback::Start, _) | (Fallback::Error, Unmatched::AllRead) => Exit::Error,
                    (Fallback::Error, Unmatched::OneCharacter) => Exit::ShortError,
                    (Fallback::Marked, _) => Exit::BackUp,
                    (Fallback::BailOut, _) => Exit::BailOut,
                };
                return (self.exit(exit), Mark::NoAccept);
            }
        };
        (self.exit(Exit::Here(ending)), Mark::As(ending))
    }

    /// A branch on the next byte, which is known to be none of `absent`.
    pub fn step(&mut self, site: Site, absent: ByteSet, stop: Stop) -> NodeId {
        let arms = self.arms(site, absent, stop);
        self.marked_branch(site.0, &arms, stop)
    }

    /// A branch from `state`, after a mark if the walk can go on from there to no accept.
    pub fn marked_branch(&mut self, state: StateId, arms: &[Edge], (stop, mark): Stop) -> NodeId {
        let (dfa, branch) = (self.dfa, self.branch(Side::Next, arms, stop));
        let accepts = |edge: &(StateId, _)| matches!(dfa.kind(edge.0), StateKind::Accept(_));
        let may_back_up = dfa.edges(state).high || !dfa.edges(state).targets.iter().all(accepts);
        match mark {
            Mark::As(ending) if may_back_up => self.add(Op::Mark(Some(ending)), &[branch]),
            Mark::AsLookedUp if may_back_up => self.add(Op::Mark(None), &[branch]),
            _ => branch,
        }
    }

    /// The arms of such a branch.
    pub fn arms(&mut self, (state, context): Site, absent: ByteSet, stop: Stop) -> Vec<Edge> {
        let (dfa, doubt) = (self.dfa, self.dfa.doubt(state));
        // What stands if the walk dies after an edge, and if it dies after a test. There this
        // state's accept may not stand, and any before it has been forgotten.
        let (onward, at_test) = match (stop.1, context.fallback) {
            (Mark::NoAccept, Fallback::Start) => (Fallback::Error, Fallback::Start),
            (Mark::NoAccept, fallback) => (fallback, fallback),
            (Mark::Cannot, _) => (Fallback::BailOut, Fallback::BailOut),
            (Mark::As(_) | Mark::AsLookedUp, _) => (Fallback::Marked, Fallback::BailOut),
        };
        let (onward, open) = (context.scope.with(onward), !(absent | doubt.bytes));
        let widen = |&(to, on)| (to, ByteSet::ascii(on));
        let mut edges: Vec<_> = dfa.edges(state).targets.iter().map(widen).collect();
        let mut arms = Vec::new();
        match (open.high != 0).then(|| dfa.char_edges(state)) {
            None => {}
            Some(None) => edges.extend(dfa.high_edges(state)),
            Some(Some(chars)) => match dfa.high_target(state) {
                // A loop over all such characters takes the rest of this one too.
                Some(to) if self.looping(to).high != 0 => edges.push((to, ByteSet::HIGH)),
                Some(to) => {
                    let all = vec![(CharSet::Ranges(vec![[0x80, char::MAX.into()]]), Some(to))];
                    let test = self.by_char(all, onward, stop.0);
                    arms.push((ByteSet::HIGH & open, false, test));
                }
                None => {
                    // How much of a character an error takes in depends on where the walk died.
                    let is_sure =
                        stop.0 != ERROR || context.fallback == Fallback::Start && dfa.utf8;
                    let sets = self.chars.arms(dfa, state, &chars);
                    let test = self.by_char(sets, onward, if is_sure { stop.0 } else { BAIL_OUT });
                    arms.push((self.leads(state) & open, false, test));
                }
            },
        }
        for (to, on) in edges {
            let on = on & open;
            if on.is_empty() {
                continue;
            }
            let node = match to == state && bytes::has(dfa.edges(to).loops, b' ') {
                true => self.request(to, Entry::Run, onward),
                // A step of a keyword is one letter, perhaps in both cases.
                false => self.enter(to, onward, on.len() <= 2 && on.ascii & LETTERS != 0),
            };
            arms.push((on, true, node));
        }
        if !(doubt.bytes & !absent).is_empty() {
            let test = self.request(doubt.test, Entry::Step, context.scope.with(at_test));
            arms.push((doubt.bytes & !absent, false, test));
        }
        arms
    }

    /// Bytes above ASCII that hold all those which lead on from `state`, and are quick to test.
    fn leads(&self, state: StateId) -> ByteSet {
        let edges = self.dfa.high_edges(state).iter();
        match edges.fold(ByteSet::NONE, |all, edge| all | edge.1) {
            live if self.dfa.utf8 && live.len() > MAX_LEADS => ByteSet::HIGH,
            live => live,
        }
    }

    /// A branch on a character above ASCII.
    fn by_char(&mut self, sets: CharArms, context: Context, miss: NodeId) -> NodeId {
        let (mut arms, mut targets, consumes) = (Vec::new(), Vec::new(), true);
        for (set, to) in sets {
            let is_one = matches!(&set, CharSet::Ranges(ranges) if ranges[0][0] == ranges[0][1]);
            arms.push(Arm { set, consumes });
            // A keyword that is spelt with such a character, as a caseless one can be, is not worth
            // any code. After one such character another is likely, so a run would be empty.
            let to = to.filter(|to| !self.is_hashed[to.index()]);
            targets.push(to.map_or(BAIL_OUT, |to| {
                self.enqueue((to, Entry::Step, context), is_one)
            }));
        }
        targets.push(miss);
        self.add(Op::Char(Side::Next, arms), &targets)
    }

    /// Goes back from the end of a match of `rule` to the end of its token, where that is simple.
    fn trailing_context(&mut self, rule: RuleId) -> NodeId {
        let Some(ending) = self.rule_ending(rule) else {
            return BAIL_OUT;
        };
        let (back, next) = match self.dfa.raw.heads[rule.index()] {
            _ if self.dfa.raw.has_empty_head(self.dfa.spec, rule) => return BAIL_OUT,
            Head::First(len) => (Back::ToStartPlus(len), self.exit(Exit::Here(ending))),
            Head::AllBut(len) => (Back::By(len), self.exit(Exit::Here(ending))),
            Head::Split { head, tail } if self.splits_at_longest(head, tail) => {
                let context = Scope::Head(ending).with(Fallback::BailOut);
                (Back::ToStartPlus(0), self.enter(head, context, false))
            }
            _ => return BAIL_OUT,
        };
        self.add(Op::Rewind(back), &[next])
    }

    /// Whether no byte can both start a tail and go on from a whole head. The token is then the
    /// longest match of the head alone.
    fn splits_at_longest(&self, head: StateId, tail: StateId) -> bool {
        let (dfa, mut visits) = (self.dfa, 0);
        let states = reach(&[head], &mut |state| {
            visits += 1;
            let is_clear = match dfa.kind(state) {
                StateKind::Test { .. } => false,
                StateKind::Found => (dfa.followers(state) & dfa.followers(tail)).is_empty(),
                _ => true,
            };
            let goes_on = is_clear && dfa.is_sure(state) && visits <= MAX_HEAD_STATES;
            goes_on.then(|| dfa.raw.successors(state))
        });
        states.is_some() && !matches!(dfa.kind(tail), StateKind::Test { .. })
    }
}
