//! Mode stacks as numbers, so that a token can keep its stack and two can be compared at once.

use crate::alloc::collections::BTreeMap;
use crate::alloc::vec::Vec;
use crate::engine::step::Step;
use crate::format::tables::STACK_LIMIT;
use crate::format::tables::Tables;

/// A current mode with the modes saved under it. The default is the initial mode alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct StackId(u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Top {
    mode: u16,
    depth: u16,
    /// What a `pop` returns to, if the depth is not 0.
    under: StackId,
}

/// Each stack that has been seen, once.
#[derive(Clone, Debug)]
pub struct Stacks {
    tops: Vec<Top>,
    ids: BTreeMap<Top, StackId>,
}

impl Stacks {
    #[inline]
    pub fn new() -> Self {
        let mut stacks = Self {
            tops: Vec::new(),
            ids: BTreeMap::new(),
        };
        stacks.intern(Top::default());
        stacks
    }

    #[inline]
    pub fn mode(&self, stack: StackId) -> u16 {
        self.tops[stack.0 as usize].mode
    }

    /// Makes a rule's mode changes as `Modes::act` does, and gives its step unless it skips.
    #[inline]
    pub fn act(&mut self, tables: &Tables<'_>, rule: usize, stack: &mut StackId) -> Option<Step> {
        let action = tables.actions.get(rule);
        for index in (action / 2..).step_by(2) {
            let top = self.tops[stack.0 as usize];
            let mode = tables.changes.get(index + 1) as u16;
            *stack = match tables.changes.get(index) {
                Tables::BEGIN => self.intern(Top { mode, ..top }),
                Tables::PUSH if usize::from(top.depth) == STACK_LIMIT => {
                    return Some(Step::Overflow);
                }
                Tables::PUSH => self.intern(Top {
                    mode,
                    depth: top.depth + 1,
                    under: *stack,
                }),
                Tables::POP if top.depth == 0 => return Some(Step::Underflow),
                Tables::POP => top.under,
                _ => break,
            };
        }
        (action & 1 == 0).then_some(Step::Match(rule as u32))
    }

    #[inline]
    fn intern(&mut self, top: Top) -> StackId {
        *self.ids.entry(top).or_insert_with(|| {
            self.tops.push(top);
            StackId(self.tops.len() as u32 - 1)
        })
    }
}
