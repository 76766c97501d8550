//! The nodes at which a lexeme starts, and the loop that builds all the others.

use lexgen_runtime::__private::Ending;

use super::super::bytes::{self, Ascii, ByteSet, DIGITS, EdgeCache, LETTERS};
use super::super::lookahead::Answered;
use super::super::start::{FirstRow, FirstRows};
use super::build::Mark;
use super::graph::{Exit, Graph, Node, NodeId, Op, Side};
use super::hot::{hot_part, order_arms};
use super::nodes::{Builder, Context, Entry, Fallback, Key, Scope};
use super::reduce::reduce;
use crate::dfa::{StateId, StateKind};
use crate::spec::{Engine, Spec};
use crate::util::sets::IdSet;

/// The most states, over all modes, that get code. It bounds a lexer's size and build time.
/// A lexer for C needs 80.
const MAX_STATES: usize = 400;
/// The most modes that get code, if they all start differently.
const MAX_STARTS: usize = 64;
/// A skipped byte that this many others may follow opens a comment, and is no blank.
const MAX_BLANKS: u32 = 48;
/// A token of one byte that this many others may lengthen is seldom whole.
const MAX_FOLLOWERS: u32 = 16;

const START: Context = Context {
    scope: Scope::Token,
    fallback: Fallback::Start,
};

pub fn build(
    spec: &Spec,
    answered: &Answered<'_>,
    edges: &EdgeCache<'_>,
    first_rows: &FirstRows,
) -> Graph {
    let mut builder = Builder::new(spec, answered, edges);
    let (mut modes, mut entries) = (Vec::<Vec<u16>>::new(), Vec::new());
    for (mode, &row) in first_rows.of_mode.iter().enumerate() {
        if row == modes.len() && row < MAX_STARTS {
            modes.push(Vec::new());
            entries.push(builder.entry(answered.dfa.starts[mode], &first_rows.rows[row]));
        }
        if let Some(modes) = modes.get_mut(row) {
            modes.push(mode as u16);
        }
    }
    if first_rows.rows.len() > MAX_STARTS {
        entries.push(builder.exit(Exit::BailOut));
    } else {
        modes.pop();
    }
    let entry = match modes.is_empty() {
        true => entries[0],
        false => builder.add(Op::Mode(modes), entries),
    };
    for _ in 0..MAX_STATES {
        let [near, far] = &mut builder.waiting;
        let Some((key, place)) = near.pop_front().or_else(|| far.pop_front()) else {
            break;
        };
        let node = match builder.dfa.kinds[key.state.index()] {
            StateKind::Test { assertion, yes, no } => builder.assertion(
                &builder.dfa.assertions[assertion.index()],
                [yes, no],
                key.context,
            ),
            _ if key.context.fallback == Fallback::Start => builder.first_byte(key),
            _ => builder.state(key),
        };
        builder.nodes[place.index()] = Node {
            op: Op::Mode(Vec::new()),
            targets: vec![node],
        };
    }
    let mut nodes = reduce(&builder.nodes, entry);
    order_arms(&mut nodes);
    Graph {
        hot: (spec.options.engine == Engine::Auto).then(|| hot_part(&nodes)),
        nodes,
        bitmaps: builder.chars.bitmaps,
        utf8: !spec.options.bytes,
    }
}

impl Builder<'_> {
    /// A mode's first node. Blanks come before most tokens, so they are skipped on the way in: one
    /// is tested for, then a second, and only then a run.
    fn entry(&mut self, state: StateId, first: &FirstRow) -> NodeId {
        let (blanks, blank) = self
            .blanks(first)
            .map_or((0, None), |(blanks, state)| (blanks, Some(state)));
        let blanks = ByteSet::ascii(blanks);
        let Some((blank, run)) = blank.and_then(|blank| Some((blank, self.run(blanks, None)?)))
        else {
            return self.request(
                Key {
                    state,
                    entry: Entry::Step,
                    context: START,
                },
                false,
            );
        };
        let token = self.request(
            Key {
                state,
                entry: Entry::After(blanks),
                context: START,
            },
            false,
        );
        let (state, begin) = (blank, self.add(Op::Begin, vec![token]));
        let key = Key {
            state,
            entry: Entry::Step,
            context: Context {
                fallback: Fallback::BailOut,
                ..START
            },
        };
        let after = self.step(key, blanks, begin, Some(Mark::As(Ending::SKIP)));
        let run = self.add(run, vec![after]);
        let second = self.branch(Side::Next, &[(blanks, true, run)], after);
        self.branch(Side::Next, &[(blanks, true, second)], token)
    }

    /// A set of bytes of which any string is skipped, and a state that has the edges out of such a string.
    fn blanks(&self, first: &FirstRow) -> Option<(Ascii, StateId)> {
        let skips = |state: StateId| {
            self.ending(state) == Some(Ending::SKIP)
                && self.answered.doubt(state).1.is_empty()
                && self.edges.of(state).live.count_ones() < MAX_BLANKS
        };
        let mut firsts = self.edges.of_row(&first.targets).targets;
        firsts.retain(|edge| skips(edge.0));
        // Either they are matches that go on into nothing else,
        let blanks = firsts.iter().fold(0, |all, edge| all | edge.1);
        let (mut seen, mut open) = (IdSet::default(), Vec::new());
        open.extend(firsts.iter().map(|edge| edge.0));
        let is_closed = loop {
            let Some(state) = open.pop() else { break true };
            if !skips(state) || !(self.followers(state) & !ByteSet::ascii(blanks)).is_empty() {
                break false;
            }
            open.extend(
                self.dfa
                    .successors(state)
                    .into_iter()
                    .filter(|&next| seen.insert(next)),
            );
        };
        if is_closed {
            return Some((blanks, firsts.first()?.0));
        }
        // or they are all one match.
        let &(state, on) = firsts.iter().find(|edge| bytes::has(edge.1, b' '))?;
        (self.edges.of(state).to(state) & on == on).then_some((on, state))
    }

    /// The node of a start state, once any tests before the first byte are decided.
    fn first_byte(&mut self, key: Key) -> NodeId {
        let (error, end) = (self.exit(Exit::Error), self.exit(Exit::Here(Ending::END)));
        let mut arms = self.words(key.state);
        let (single, settled) = self.singles(key.state, &arms).unzip();
        let mut taken = arms
            .iter()
            .fold(settled.unwrap_or_default(), |all, arm| all | arm.0);
        if let Entry::After(blanks) = key.entry {
            taken = taken | blanks;
        }
        arms.extend(self.arms(key, taken, error, None));
        let live = arms.iter().fold(taken, |all, arm| all | arm.0);
        arms.push((!live, false, error));
        let branch = self.branch(Side::Next, &arms, end);
        single.map_or(branch, |single| self.add(single, vec![branch]))
    }

    /// A step that takes the tokens of one byte, if there are several, and the bytes that it always takes.
    fn singles(&self, start: StateId, words: &[(ByteSet, bool, NodeId)]) -> Option<(Op, ByteSet)> {
        let in_words = words.iter().fold(0, |all, arm| all | arm.0.ascii);
        let (mut endings, mut groups) = (vec![0xFF; 512], vec![0; 512]);
        let (mut count, mut settled, mut known) = (0, 0, Vec::new());
        for &(state, on) in &self.edges.of(start).targets {
            let (followers, on) = (self.followers(state), on & !in_words);
            let is_often_longer = followers.len() > MAX_FOLLOWERS
                || !followers.is_empty() && on & (LETTERS | DIGITS) != 0
                || followers.has(b' ');
            let Some(ending) = self.ending(state).filter(|_| !is_often_longer && on != 0) else {
                continue;
            };
            let mut group = 0;
            if followers.is_empty() {
                settled |= on;
            } else {
                if !known.contains(&followers) {
                    known.push(followers);
                }
                // Groups past the eighth share a bit, which only sends more bytes on to the branch.
                group = 1 << (known.iter().position(|&known| known == followers)? % 8);
                followers
                    .members()
                    .for_each(|byte| groups[256 + usize::from(byte)] |= group);
            }
            for byte in bytes::members(on).map(usize::from) {
                endings[2 * byte..][..2].copy_from_slice(&ending.0.to_le_bytes()[..2]);
                groups[byte] = group;
            }
            count += 1;
        }
        // So is an error, where no rule starts with the byte.
        let unmatched = !self.followers(start).ascii;
        for byte in bytes::members(unmatched).map(usize::from) {
            endings[2 * byte..][..2].copy_from_slice(&Ending::UNMATCHED.0.to_le_bytes()[..2]);
        }
        settled |= unmatched;
        let groups = (!known.is_empty()).then_some(groups);
        (count >= 3).then_some((Op::Single { endings, groups }, ByteSet::ascii(settled)))
    }
}
