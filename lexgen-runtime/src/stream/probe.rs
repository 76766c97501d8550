//! Watches an uncertain lexeme as its text arrives, so that the engine need not walk it again
//! from its start for every chunk.

use crate::alloc::vec::Vec;
use crate::engine::dfa::walk::{Walker, has_way_on};
use crate::format::bounds::broken;
use crate::format::tables::Tables;

/// What a lexeme may spend on asking whether its open look-aheads matter, in steps: so many at
/// first, and so many for each byte that comes. That keeps the asking linear.
const FREE_STEPS: usize = 16 << 10;
const STEPS_PER_BYTE: usize = 8;

/// A walk that can stop at the end of a prefix and go on later. It finds no match, only the
/// moment at which the general walk would no longer need more text.
#[derive(Clone, Debug, Default)]
pub struct Probe {
    /// The state and offset of the lexeme's walk, then of each look-ahead that it waits for.
    walks: Vec<(usize, usize)>,
    mode: u16,
    start: usize,
    /// The steps that `Walker::is_certain` has taken for this lexeme.
    spent: usize,
}

impl Probe {
    #[inline]
    pub fn start(&mut self, tables: &Tables<'_>, mode: u16, offset: usize) {
        self.stop();
        self.walks.push((tables.start(mode), offset));
        (self.mode, self.start, self.spent) = (mode, offset, 0);
    }

    #[inline]
    pub fn stop(&mut self) {
        self.walks.clear();
    }

    /// Goes on through the walker's source, and tells whether the lexeme still needs more.
    #[inline]
    pub fn waits(&mut self, walker: &mut Walker<'_>, mode: u16) -> bool {
        if mode != self.mode {
            self.stop();
        }
        if !self.walk_on(walker) {
            return false;
        }
        let is_asking = self.walks[0].0 >= walker.tables.first_assertion;
        let allowed = FREE_STEPS + STEPS_PER_BYTE * (walker.source.len() - self.start);
        if !is_asking || self.spent > allowed {
            return true;
        }
        let before = walker.steps;
        let is_certain = walker.is_certain(mode, self.start);
        self.spent += walker.steps - before;
        !is_certain
    }

    /// Goes on until the lexeme's walk ends, or tells that it or a look-ahead has run out of text.
    #[inline]
    fn walk_on(&mut self, walker: &mut Walker<'_>) -> bool {
        let tables = walker.tables;
        let row = |assertion: usize| 4 * (assertion - tables.first_assertion);
        let field = |assertion, index| tables.assertions.get(row(assertion) + index);
        // For each depth of look-ahead, the assertions that its walk has passed since its last byte.
        let mut asked = [0; Tables::MAX_NESTING as usize + 1];
        while let [outer @ .., (state, offset)] = &mut self.walks[..] {
            let asked = asked.get_mut(outer.len()).unwrap_or_else(|| broken());
            *asked = usize::from(*state >= tables.first_assertion) * (*asked + 1);
            if *asked > tables.assertions.bytes.len() {
                broken();
            }
            if *state >= tables.first_assertion && field(*state, 0) == Tables::AHEAD {
                let ahead = (field(*state, 1), *offset);
                self.walks.push(ahead);
            } else if *state >= tables.first_assertion {
                let next = walker.assert(*state, *offset);
                if walker.reach > walker.source.len() {
                    return true;
                }
                *state = next;
            } else if *state == 0 || (*state >= tables.first_accept && !outer.is_empty()) {
                if let Some((test, _)) = outer.last_mut() {
                    *test = walker.sides(*test)[usize::from(*state == 0)];
                }
                self.walks.pop();
            } else if let Some(&byte) = walker.source.get(*offset) {
                (*state, *offset) = (tables.next(*state, byte), *offset + 1);
                walker.steps += 1;
            } else {
                return has_way_on(tables, *state);
            }
        }
        false
    }
}
