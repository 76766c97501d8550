//! The nodes of a test state: a branch on what stands beside the place, or a look-ahead.

use super::super::bytes::ByteSet;
use super::super::lookahead::beside;
use super::chars::{NO_CHAR, fill};
use super::graph::{Arm, Back, CharSet, Exit, NodeId, Op, Side};
use super::nodes::{Builder, Context, Entry, Fallback, Key, Scope};
use crate::dfa::{Assertion, StateId};
use crate::spec::Class;

impl Builder<'_> {
    /// The node of a test, given the states that it leads to.
    pub fn assertion(
        &mut self,
        assertion: &Assertion,
        outcomes: [StateId; 2],
        context: Context,
    ) -> NodeId {
        let [yes, no] = outcomes.map(|state| {
            self.request(
                Key {
                    state,
                    entry: Entry::Step,
                    context,
                },
                false,
            )
        });
        // The side to look at, what no byte there means, and where to go if one byte cannot tell.
        let (side, at_edge, unsure) = match assertion {
            Assertion::AtStart => (
                Side::Previous,
                yes,
                self.char_beside(Side::Previous, None, [yes, no]),
            ),
            Assertion::AtEnd => (Side::Next, yes, no),
            Assertion::After(class) => (
                Side::Previous,
                no,
                self.char_beside(Side::Previous, Some(class), [yes, no]),
            ),
            Assertion::Before(class) => (
                Side::Next,
                no,
                self.char_beside(Side::Next, Some(class), [yes, no]),
            ),
            &Assertion::Ahead(start) => return self.look_ahead(start, context, [yes, no]),
        };
        let mut arms = [yes, no, unsure].map(|target| (ByteSet::NONE, false, target));
        for byte in 0..=u8::MAX {
            let mut answer = beside(self.dfa, assertion, byte);
            // A skipped BOM is no part of the text, so there the answer must be that for no byte.
            if side == Side::Previous && self.chars.utf8 && !byte.is_ascii() {
                answer = answer.filter(|&holds| holds == (*assertion == Assertion::AtStart));
            }
            let set = &mut arms[answer.map_or(2, |holds| usize::from(!holds))].0;
            *set = *set | ByteSet::only(byte);
        }
        self.branch(side, &arms, at_edge)
    }

    /// Whether the character to one side, which is above ASCII, is in a class. With no class, none is.
    fn char_beside(&mut self, side: Side, class: Option<&Class>, [yes, no]: [NodeId; 2]) -> NodeId {
        let bail_out = self.exit(Exit::BailOut);
        let ranges: Vec<[u32; 2]> = match class {
            Some(Class::Bytes(_)) => return bail_out,
            Some(Class::Chars(set)) => {
                let high = set.iter().filter(|range| !range.end().is_ascii());
                high.map(|range| [range.start().into(), range.end().into()])
                    .collect()
            }
            None => Vec::new(),
        };
        let mut bits = vec![0; 1024];
        fill(&mut bits, &ranges);
        let Some(set) = self.chars.set(&ranges, &bits) else {
            return bail_out;
        };
        let unknown = match set {
            CharSet::Ranges(_) => NO_CHAR,
            CharSet::Bitmap(_) => [0x1_0000, u32::MAX],
        };
        let arms = [set, CharSet::Ranges(vec![unknown])].map(|set| Arm {
            set,
            consumes: false,
        });
        self.add(Op::Char(side, arms.into()), vec![yes, bail_out, no])
    }

    fn look_ahead(&mut self, start: StateId, context: Context, outcomes: [NodeId; 2]) -> NodeId {
        // There is one variable for the place to go back to.
        if matches!(context.scope, Scope::Ahead { .. }) {
            return self.exit(Exit::BailOut);
        }
        let [yes, no] = outcomes.map(|next| self.add(Op::Rewind(Back::ToSaved), vec![next]));
        let context = Context {
            scope: Scope::Ahead { yes, no },
            fallback: Fallback::Error,
        };
        let ahead = self.request(
            Key {
                state: start,
                entry: Entry::Step,
                context,
            },
            false,
        );
        self.add(Op::Save, vec![ahead])
    }
}
