//! Mode stacks as numbers, so that a token can keep its stack and two can be compared at once.

use crate::alloc::collections::BTreeMap;
use crate::alloc::vec::Vec;
use crate::engine::modes::ModeStack;
use crate::engine::step::Step;
use crate::format::tables::STACK_LIMIT;

/// A current mode with the modes saved under it. The default is the initial mode alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct StackId(u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Top {
    mode: u16,
    depth: u16,
    /// What a `pop` returns to, if the depth is not 0.
    under: StackId,
    /// As in a cursor's `Modes`.
    empties: u16,
}

/// Each stack that has been seen, once, and which of them is the scan's.
#[derive(Clone, Debug)]
pub struct Stacks {
    pub current: StackId,
    tops: Vec<Top>,
    ids: BTreeMap<Top, StackId>,
}

impl Stacks {
    #[inline]
    pub fn new() -> Self {
        Self {
            current: StackId::default(),
            tops: [Top::default()].into(),
            ids: [Default::default()].into(),
        }
    }

    #[inline]
    pub fn mode(&self) -> u16 {
        self.top().mode
    }

    #[inline]
    pub fn empties(&self) -> u16 {
        self.top().empties
    }

    #[inline]
    pub fn set_empties(&mut self, empties: u16) {
        if empties != self.empties() {
            self.go_to(Top {
                empties,
                ..self.top()
            });
        }
    }

    #[inline]
    fn top(&self) -> Top {
        self.tops[self.current.0 as usize]
    }

    #[inline]
    fn go_to(&mut self, top: Top) {
        self.current = *self.ids.entry(top).or_insert_with(|| {
            self.tops.push(top);
            StackId(self.tops.len() as u32 - 1)
        });
    }
}

impl ModeStack for Stacks {
    #[inline]
    fn begin(&mut self, mode: u16) {
        self.go_to(Top { mode, ..self.top() });
    }

    #[inline]
    fn save(&mut self) -> Result<(), Step> {
        let (top, under) = (self.top(), self.current);
        if usize::from(top.depth) == STACK_LIMIT {
            return Err(Step::Overflow);
        }
        let depth = top.depth + 1;
        self.go_to(Top {
            depth,
            under,
            ..top
        });
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Result<(), Step> {
        let Top {
            depth: 1.., under, ..
        } = self.top()
        else {
            return Err(Step::Underflow);
        };
        self.current = under;
        Ok(())
    }
}
