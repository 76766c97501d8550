//! The nodes of a test state: a branch on what stands beside the place, or a look-ahead.

use super::builder::{BAIL_OUT, Builder, Context, Entry, Fallback, Scope};
use super::chars::NO_CHAR;
use super::graph::{Arm, Back, CharSet, NodeId, Op, Side};
use crate::dfa::{Assertion, StateId};
use crate::fast_path::bytes::ByteSet;
use crate::fast_path::chars::{ASTRAL, Bitmap};
use crate::fast_path::lookahead::beside;
use crate::spec::Class;

/// Where to go if a test holds, and if not.
type YesNo = [NodeId; 2];

impl Builder<'_> {
    /// The node of a test, given the states that it leads to if it holds and if not.
    pub fn test(&mut self, assertion: &Assertion, to: [StateId; 2], context: Context) -> NodeId {
        let [yes, no] = to.map(|state| self.request(state, Entry::Step, context));
        // The side to look at, what no byte there means, and the class that is asked about.
        let (side, at_edge, class) = match assertion {
            Assertion::AtStart => (Side::Previous, yes, None),
            Assertion::AtEnd => (Side::Next, yes, None),
            Assertion::After(class) => (Side::Previous, no, Some(class)),
            Assertion::Before(class) => (Side::Next, no, Some(class)),
            &Assertion::Ahead(start) => return self.look_ahead(start, context, [yes, no]),
        };
        let by_char = self.char_beside(side, class, [yes, no]).unwrap_or(BAIL_OUT);
        let mut arms = [yes, no, by_char].map(|target| (ByteSet::NONE, false, target));
        for byte in 0..=u8::MAX {
            let mut answer = beside(self.dfa.raw, assertion, byte);
            // A skipped BOM is no part of the text, so there the answer must be that for no byte.
            if side == Side::Previous && self.dfa.utf8 && !byte.is_ascii() {
                answer = answer.filter(|&holds| holds == (*assertion == Assertion::AtStart));
            }
            let arm = answer.map_or(2, |holds| usize::from(!holds));
            arms[arm].0.insert(byte);
        }
        self.branch(side, &arms, at_edge)
    }

    /// Tests whether the character to one side, which is above ASCII, is in `class`, if any.
    fn char_beside(&mut self, side: Side, class: Option<&Class>, to: YesNo) -> Option<NodeId> {
        let (mut ranges, mut bitmap) = (Vec::new(), Bitmap::empty());
        match class {
            Some(Class::Bytes(_)) => return None,
            Some(Class::Chars(set)) => {
                let high = set.iter().filter(|range| !range.end().is_ascii());
                ranges.extend(high.map(|range| [range.start().into(), range.end().into()]));
            }
            None => {}
        }
        bitmap.add(&ranges);
        let set = self.chars.set(&ranges, &bitmap)?;
        let unknown = match set {
            CharSet::Ranges(_) => CharSet::Ranges(vec![[NO_CHAR, NO_CHAR]]),
            CharSet::Bitmap(_) => CharSet::Ranges(vec![[ASTRAL, NO_CHAR]]),
        };
        let consumes = false;
        let arms = [set, unknown].map(|set| Arm { set, consumes });
        Some(self.add(Op::Char(side, arms.into()), &[to[0], BAIL_OUT, to[1]]))
    }

    /// Saves the place, walks from `start`, and comes back.
    fn look_ahead(&mut self, start: StateId, context: Context, to: YesNo) -> NodeId {
        // There is one variable for the place to go back to.
        if matches!(context.scope, Scope::Ahead { .. }) {
            return BAIL_OUT;
        }
        let [yes, no] = to.map(|next| self.add(Op::Rewind(Back::ToSaved), &[next]));
        let context = Scope::Ahead { yes, no }.with(Fallback::Error);
        let ahead = self.request(start, Entry::Step, context);
        self.add(Op::Save, &[ahead])
    }
}
