//! The nodes at which a lexeme starts, and the loop that builds all the others.
//!
//! A start has three shortcuts for what is commonest: blanks, tokens of one byte, and words.

use lexgen_runtime::__private::Ending;

use super::builder::{BAIL_OUT, Builder, Context, ERROR, Entry, Fallback, Scope};
use super::graph::{Exit, Graph, Node, NodeId, Op, Side};
use super::hot::{hot_part, order_arms};
use super::reduce::reduce;
use super::search::Search;
use super::states::Mark;
use crate::dfa::{StateId, StateKind};
use crate::fast_path::bytes::{self, Ascii, ByteSet, DIGITS, LETTERS};
use crate::fast_path::starts::Start;
use crate::fast_path::view::{DfaView, reach};
use crate::spec::Engine;

/// The most states, over all modes, that get code. It bounds a lexer's size and build time.
/// A lexer for C needs 80.
const MAX_STATES: usize = 400;
/// The most starts that get code, so that they leave most of that budget to the states after them.
const MAX_STARTS: usize = 64;
/// A token of one byte that more than this many others may lengthen is seldom whole.
const MAX_FOLLOWERS: u32 = 16;
/// Fewer kinds of one-byte token than this are as quickly found by a branch as by a table.
const LEAST_SINGLES: usize = 3;

const START: Context = Scope::Token.with(Fallback::Start);

pub fn build(dfa: &DfaView<'_>, starts: &[Start]) -> Graph {
    let mut builder = Builder::new(dfa);
    let entry = builder.by_mode(starts);
    for _ in 0..MAX_STATES {
        let [near, far] = &mut builder.waiting;
        let Some(((state, entry, context), place)) = near.pop_front().or_else(|| far.pop_front())
        else {
            break;
        };
        builder.nodes[place.index()] = Node::jump(match dfa.kind(state) {
            StateKind::Test { assertion, yes, no } => {
                builder.test(&dfa.raw.assertions[assertion.index()], [yes, no], context)
            }
            _ if context.fallback == Fallback::Start => builder.first_byte(state, entry),
            _ => builder.state(state, entry, context),
        });
    }
    let mut nodes = reduce(&builder.nodes, entry);
    order_arms(&mut nodes);
    Graph {
        hot: (dfa.spec.options.engine == Engine::Auto).then(|| hot_part(&nodes)),
        nodes,
        bitmaps: builder.chars.bitmaps,
        searches: Search::all(dfa, starts),
        utf8: dfa.utf8,
    }
}

impl Builder<'_> {
    /// The graph's entry: a branch on the mode, where the last start needs no arm.
    fn by_mode(&mut self, starts: &[Start]) -> NodeId {
        let (mut arms, mut targets) = (Vec::new(), Vec::new());
        for start in starts.iter().take(MAX_STARTS) {
            arms.push(start.modes.clone());
            targets.push(self.entry(start));
        }
        targets.extend((starts.len() > MAX_STARTS).then_some(BAIL_OUT));
        arms.truncate(targets.len() - 1);
        self.add(Op::Mode(arms), &targets)
    }

    /// A mode's first node. Blanks come before most tokens, so they are skipped on the way in: one
    /// is tested for, then a second, and only then a run.
    fn entry(&mut self, start: &Start) -> NodeId {
        let found = self.blanks(start.first).and_then(|(state, blanks)| {
            let blanks = ByteSet::ascii(blanks);
            Some((state, blanks, self.run(blanks, None)?))
        });
        let Some((state, blanks, run)) = found else {
            return self.request(start.state, Entry::Step, START);
        };
        let token = self.request(start.state, Entry::After(blanks), START);
        let stop = (self.add(Op::Begin, &[token]), Mark::As(Ending::SKIP));
        let after = self.step((state, Scope::Token.with(Fallback::BailOut)), blanks, stop);
        let run = self.add(run, &[after]);
        let second = self.branch(Side::Next, &[(blanks, true, run)], after);
        self.branch(Side::Next, &[(blanks, true, second)], token)
    }

    /// A set of bytes of which any string is skipped, and a state with the edges out of one.
    fn blanks(&self, first: StateId) -> Option<(StateId, Ascii)> {
        let dfa = self.dfa;
        let is_blank = |state: StateId| dfa.is_blank(state) && dfa.is_sure(state);
        let mut edges = dfa.edges(first).targets.clone();
        edges.retain(|edge| is_blank(edge.0));
        // Either they are matches that go on into nothing else,
        let blanks = edges.iter().fold(0, |all, edge| all | edge.1);
        let closed = reach(&dfa.step(&[first], blanks), &mut |state| {
            let others = dfa.followers(state) & !ByteSet::ascii(blanks);
            (is_blank(state) && others.is_empty()).then(|| dfa.raw.successors(state))
        });
        if closed.is_some() {
            return Some((edges.first()?.0, blanks));
        }
        // or they are all one match.
        let edge = edges.into_iter().find(|edge| bytes::has(edge.1, b' '));
        edge.filter(|&(state, on)| on & !dfa.edges(state).loops == 0)
    }

    /// The node of a start state, once any tests before the first byte are decided.
    fn first_byte(&mut self, start: StateId, entry: Entry) -> NodeId {
        let mut arms = self.words(start);
        let in_words = arms.iter().fold(0, |all, arm| all | arm.0.ascii);
        let (single, settled) = self.singles(start, in_words).unzip();
        let mut taken = ByteSet::ascii(in_words | settled.unwrap_or(0));
        if let Entry::After(blanks) = entry {
            taken = taken | blanks;
        }
        arms.extend(self.arms((start, START), taken, (ERROR, Mark::NoAccept)));
        let live = arms.iter().fold(taken, |all, arm| all | arm.0);
        arms.push((!live, false, ERROR));
        let end = self.exit(Exit::Here(Ending::END));
        let branch = self.branch(Side::Next, &arms, end);
        single.map_or(branch, |single| self.add(single, &[branch]))
    }

    /// A step that takes the tokens of one byte, if there are several, and the bytes that it always
    /// takes. Tokens with the same followers make a group, which has a bit.
    fn singles(&self, start: StateId, in_words: Ascii) -> Option<(Op, Ascii)> {
        let (mut endings, mut groups) = (vec![0xFF; 2 * 256], vec![0; 2 * 256]);
        let mut put = |on: Ascii, ending: Ending| {
            for byte in bytes::members(on).map(usize::from) {
                endings[2 * byte..][..2].copy_from_slice(&(ending.0 as u16).to_le_bytes());
            }
        };
        // An error is such a token too, where no rule starts with the byte.
        let mut settled = !self.dfa.edges(start).live;
        put(settled, Ending::UNMATCHED);
        let (mut count, mut known) = (0, Vec::new());
        for &(state, on) in &self.dfa.edges(start).targets {
            let (followers, on) = (self.dfa.followers(state), on & !in_words);
            let is_often_longer = followers.len() > MAX_FOLLOWERS
                || !followers.is_empty() && on & (LETTERS | DIGITS) != 0
                || followers.has(b' ');
            let Some(ending) = self.ending(state).filter(|_| !is_often_longer && on != 0) else {
                continue;
            };
            put(on, ending);
            count += 1;
            if followers.is_empty() {
                settled |= on;
                continue;
            }
            if !known.contains(&followers) {
                known.push(followers);
            }
            // Groups past the eighth share a bit, which only sends more bytes on to the branch.
            let bit = 1 << (known.iter().position(|&known| known == followers)? % 8);
            bytes::members(on).for_each(|byte| groups[usize::from(byte)] = bit);
            (followers.members()).for_each(|byte| groups[256 + usize::from(byte)] |= bit);
        }
        let groups = (!known.is_empty()).then_some(groups);
        (count >= LEAST_SINGLES).then_some((Op::Single { endings, groups }, settled))
    }
}
