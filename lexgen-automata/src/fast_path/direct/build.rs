//! The nodes of one state.

use lexgen_runtime::__private::Ending;

use super::super::bytes::{self, ByteSet, LETTERS};
use super::super::runs::closer;
use super::chars::High;
use super::graph::{Arm, Back, CharSet, Exit, NodeId, Op, Side};
use super::nodes::{Builder, Context, Entry, Fallback, Key, Scope};
use crate::dfa::{Head, StateId, StateKind};
use crate::spec::{RuleId, Unmatched};
use crate::util::sets::IdSet;

/// A loop on fewer bytes than this has no run, unless it is over blanks. Those come singly more often
/// than not, so one is tested for first.
const LEAST_RUN: u32 = 10;

/// An arm of a branch on a byte: its bytes, whether it consumes one, and its target.
pub type Edge = (ByteSet, bool, NodeId);

/// How an accept is remembered when the walk goes on from it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    As(Ending),
    /// Its ending has been looked up already.
    AsLookedUp,
    Cannot,
}

impl Builder<'_> {
    /// The node of a state that is no test, once the lexeme has begun.
    pub fn state(&mut self, key: Key) -> NodeId {
        let Key {
            state,
            entry,
            context,
        } = key;
        let (stop, mark) = self.stop(state, context);
        if let (Scope::Ahead { .. }, StateKind::Found) =
            (context.scope, self.dfa.kinds[state.index()])
        {
            return self.step(key, !self.answered.doubt(state).1, stop, None);
        }
        let looping = self.looping(state);
        let run = match entry {
            Entry::After(word) => return self.step(key, word, stop, mark),
            Entry::Run => self.run(looping, self.pair(state, looping)),
            Entry::Step => None,
        };
        match run {
            Some(run) => {
                let after = self.step(key, looping, stop, mark);
                self.add(run, vec![after])
            }
            None => (self.literal(key, stop))
                .unwrap_or_else(|| self.step(key, ByteSet::NONE, stop, mark)),
        }
    }

    /// The bytes on which `state` leads to itself. Those above ASCII are all there, or none is.
    pub fn looping(&mut self, state: StateId) -> ByteSet {
        let (ascii, doubt) = (self.edges.of(state).to(state), self.answered.doubt(state).1);
        let has_high = doubt.high == 0
            && match &*self.chars.high(state) {
                High::All(to) => *to == state,
                High::Bytes(edges) => edges[..] == [(state, ByteSet::HIGH)],
                High::Chars(_) => false,
            };
        ByteSet {
            ascii: ascii & !doubt.ascii,
            high: if has_high { bytes::ALL } else { 0 },
        }
    }

    /// A byte that leaves the loop of `state` only if a certain other follows it, and that other.
    fn pair(&self, state: StateId, looping: ByteSet) -> Option<[u8; 2]> {
        let is_sure = |state| self.answered.doubt(state).1.is_empty();
        // A loop that many bytes leave is short anyway.
        if looping.ascii.count_zeros() > 8 || !is_sure(state) {
            return None;
        }
        bytes::members(!looping.ascii).find_map(|stop| {
            let next = closer(self.dfa, state, stop).filter(u8::is_ascii)?;
            is_sure(self.dfa.next(state, stop)).then_some([stop, next])
        })
    }

    /// One comparison for a chain of states that each have one way on, and accept nothing.
    fn literal(&mut self, key: Key, stop: NodeId) -> Option<NodeId> {
        let (mut state, mut text) = (key.state, Vec::new());
        while text.len() < Ending::STEP_REACH && self.dfa.kinds[state.index()] == StateKind::Plain {
            let (followers, edges) = (self.followers(state), self.edges.of(state));
            if followers.len() != 1 || !self.answered.doubt(state).1.is_empty() {
                break;
            }
            text.push(edges.live.trailing_zeros() as u8);
            state = edges.targets[0].0;
        }
        if text.len() < 2 {
            return None;
        }
        let (exact, matched) = (
            stop == self.exit(Exit::Error),
            self.enter(state, key.context, false),
        );
        Some(self.add(Op::Literal { text, exact }, vec![matched, stop]))
    }

    /// The node for coming to `state` from another.
    fn enter(&mut self, state: StateId, context: Context, is_keyword_step: bool) -> NodeId {
        let is_long = self.looping(state).len() >= LEAST_RUN;
        let entry = if is_long { Entry::Run } else { Entry::Step };
        self.request(
            Key {
                state,
                entry,
                context,
            },
            is_keyword_step,
        )
    }

    /// Where to go if no edge leads on from `state`, and how to mark its accept if it has one.
    fn stop(&mut self, state: StateId, context: Context) -> (NodeId, Option<Mark>) {
        let ending = match (self.dfa.kinds[state.index()], context.scope) {
            (StateKind::Found, Scope::Ahead { yes, .. }) => return (yes, None),
            (StateKind::Found, Scope::Head(ending)) => ending,
            (StateKind::Accept(rule), Scope::Token) => match self.ending(state) {
                Some(ending) => ending,
                None => return (self.trailing_context(rule), Some(Mark::Cannot)),
            },
            _ => return (self.failure(context), None),
        };
        (self.exit(Exit::Here(ending)), Some(Mark::As(ending)))
    }

    /// Where to go if the walk dies.
    pub fn failure(&mut self, context: Context) -> NodeId {
        let exit = match (context.scope, context.fallback) {
            (Scope::Ahead { no, .. }, _) => return no,
            (_, Fallback::Start) => Exit::Error,
            (_, Fallback::Error) if self.spec.options.unmatched == Unmatched::AllRead => {
                Exit::Error
            }
            (_, Fallback::Error) => Exit::ShortError,
            (_, Fallback::Marked) => Exit::BackUp,
            (_, Fallback::BailOut) => Exit::BailOut,
        };
        self.exit(exit)
    }

    /// A branch on the next byte, which is none of `excluded`.
    pub fn step(
        &mut self,
        key: Key,
        excluded: ByteSet,
        stop: NodeId,
        mark: Option<Mark>,
    ) -> NodeId {
        let arms = self.arms(key, excluded, stop, mark);
        self.marked_branch(key.state, &arms, stop, mark)
    }

    /// A branch from `state`, after a mark if the walk can go on from there to no accept.
    pub fn marked_branch(
        &mut self,
        state: StateId,
        arms: &[Edge],
        stop: NodeId,
        mark: Option<Mark>,
    ) -> NodeId {
        let branch = self.branch(Side::Next, arms, stop);
        let accepts = |to: StateId| matches!(self.dfa.kinds[to.index()], StateKind::Accept(_));
        let edges = self.edges.of(state);
        let may_back_up = edges.high || edges.targets.iter().any(|edge| !accepts(edge.0));
        match mark.filter(|_| may_back_up) {
            Some(Mark::As(ending)) => self.add(Op::Mark(Some(ending)), vec![branch]),
            Some(Mark::AsLookedUp) => self.add(Op::Mark(None), vec![branch]),
            Some(Mark::Cannot) | None => branch,
        }
    }

    /// The arms of a branch on the next byte.
    pub fn arms(
        &mut self,
        key: Key,
        excluded: ByteSet,
        stop: NodeId,
        mark: Option<Mark>,
    ) -> Vec<Edge> {
        let Key { state, context, .. } = key;
        let (test, doubt) = self.answered.doubt(state);
        let with = |fallback| Context {
            fallback,
            ..context
        };
        let onward = with(match (mark, context.fallback) {
            (Some(Mark::Cannot), _) => Fallback::BailOut,
            (Some(_), _) => Fallback::Marked,
            (None, Fallback::Start) => Fallback::Error,
            (None, fallback) => fallback,
        });
        let (open, mut arms, mut edges) = (!(excluded | doubt), Vec::new(), Vec::new());
        for &(to, on) in &self.edges.of(state).targets {
            edges.push((to, ByteSet::ascii(on)));
        }
        match &*self.chars.high(state) {
            _ if open.high == 0 => {}
            High::Bytes(own) => edges.extend(own),
            // A loop over all such characters takes the rest of this one too.
            &High::All(to) if self.looping(to).high != 0 => edges.push((to, ByteSet::HIGH)),
            &High::All(to) => {
                let all = [(CharSet::Ranges(vec![[0x80, char::MAX.into()]]), Some(to))];
                arms.push((
                    ByteSet::HIGH & open,
                    false,
                    self.by_char(&all, onward, stop),
                ));
            }
            High::Chars(own) => {
                // How much of a character an error takes in depends on where in it the walk died.
                let is_sure = stop != self.exit(Exit::Error)
                    || context.fallback == Fallback::Start && self.chars.utf8;
                let miss = if is_sure {
                    stop
                } else {
                    self.exit(Exit::BailOut)
                };
                arms.push((
                    self.chars.leads(state) & open,
                    false,
                    self.by_char(own, onward, miss),
                ));
            }
        }
        for (to, on) in edges {
            let on = on & open;
            if on.is_empty() {
                continue;
            }
            let looping = self.looping(to);
            let node = if to == state && (looping.len() >= LEAST_RUN || looping.has(b' ')) {
                self.request(
                    Key {
                        state,
                        entry: Entry::Run,
                        context: onward,
                    },
                    false,
                )
            } else {
                self.enter(to, onward, on.len() <= 2 && on.ascii & LETTERS != 0)
            };
            arms.push((on, true, node));
        }
        if !(doubt & !excluded).is_empty() {
            // This state's accept may not stand, and any before it has been forgotten.
            let context = if mark.is_some() {
                with(Fallback::BailOut)
            } else {
                context
            };
            let node = self.request(
                Key {
                    state: test,
                    entry: Entry::Step,
                    context,
                },
                false,
            );
            arms.push((doubt & !excluded, false, node));
        }
        arms
    }

    /// A branch on a character above ASCII. An edge with no target bails out.
    fn by_char(
        &mut self,
        edges: &[(CharSet, Option<StateId>)],
        context: Context,
        miss: NodeId,
    ) -> NodeId {
        let (mut arms, mut targets) = (Vec::new(), Vec::new());
        for (set, to) in edges {
            let is_keyword_step =
                matches!(set, CharSet::Ranges(ranges) if ranges[0][0] == ranges[0][1]);
            arms.push(Arm {
                set: set.clone(),
                consumes: true,
            });
            // After one such character another is likely, and so a run over ASCII would be empty.
            // A keyword that is spelt with such a character, as a caseless one can be, is not worth any code.
            targets.push(match to.filter(|to| !self.is_hashed[to.index()]) {
                Some(state) => self.request(
                    Key {
                        state,
                        entry: Entry::Step,
                        context,
                    },
                    is_keyword_step,
                ),
                None => self.exit(Exit::BailOut),
            });
        }
        targets.push(miss);
        self.add(Op::Char(Side::Next, arms), targets)
    }

    /// Goes back from the end of a match of `rule` to the end of its token.
    fn trailing_context(&mut self, rule: RuleId) -> NodeId {
        let bail_out = self.exit(Exit::BailOut);
        let Some(ending) = self.rule_ending(rule) else {
            return bail_out;
        };
        let (back, next) = match self.dfa.heads[rule.index()] {
            Head::First(len) => (Back::ToStartPlus(len), self.exit(Exit::Here(ending))),
            Head::AllBut(len) => (Back::By(len), self.exit(Exit::Here(ending))),
            Head::Split { head, tail } if self.splits_at_longest(head, tail) => {
                let context = Context {
                    scope: Scope::Head(ending),
                    fallback: Fallback::BailOut,
                };
                (Back::ToStartPlus(0), self.enter(head, context, false))
            }
            _ => return bail_out,
        };
        self.add(Op::Rewind(back), vec![next])
    }

    /// Whether no byte can both start a tail and go on from a whole head. The token is then the
    /// longest match of the head alone.
    fn splits_at_longest(&self, head: StateId, tail: StateId) -> bool {
        const MAX_STATES: usize = 1024;
        let is_test =
            |state: StateId| matches!(self.dfa.kinds[state.index()], StateKind::Test { .. });
        let (starts_tail, mut seen, mut open) = (self.followers(tail), IdSet::of(head), vec![head]);
        while let Some(state) = open.pop() {
            let is_whole = self.dfa.kinds[state.index()] == StateKind::Found;
            if is_test(state)
                || !self.answered.doubt(state).1.is_empty()
                || is_whole && !(self.followers(state) & starts_tail).is_empty()
                || seen.len() > MAX_STATES
            {
                return false;
            }
            open.extend(
                self.dfa
                    .successors(state)
                    .into_iter()
                    .filter(|&next| seen.insert(next)),
            );
        }
        !is_test(tail)
    }
}
