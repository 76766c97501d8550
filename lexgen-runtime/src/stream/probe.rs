//! Watches an uncertain lexeme as its text arrives, so that the engine need not walk it again
//! from its start for every chunk.

use crate::alloc::vec::Vec;
use crate::engine::dfa::memo::AnyMemo;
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
    /// Where that walk started, and whether it has met an accept.
    start: usize,
    has_accepted: bool,
    /// Whether the lexeme is a fallback token, and the walk that of a match which may end it.
    is_fallback: bool,
    /// The steps that `Walker::stands` has taken for this lexeme.
    spent: usize,
}

impl Probe {
    #[inline]
    pub fn start(&mut self, tables: &Tables<'_>, mode: u16, offset: usize) {
        self.stop();
        self.walks.push((tables.start(mode), offset));
        (self.mode, self.start, self.spent) = (mode, offset, 0);
        (self.has_accepted, self.is_fallback) = (false, false);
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
        let (tables, is_watching) = (walker.tables, !self.walks.is_empty());
        while self.start < walker.source.len() && !self.walk_on(walker) {
            if tables.has_fallbacks && is_watching && !self.has_accepted {
                if tables.fallback(mode).is_some() && self.find_open_candidate(walker) {
                    continue;
                }
            }
            return false;
        }
        let Some(&(state, _)) = self.walks.first() else {
            return false;
        };
        let is_asking = state >= tables.first_assertion && !self.is_fallback;
        let read = walker.source.len().saturating_sub(self.start);
        if tables.has_assertions && is_asking && self.spent <= FREE_STEPS + STEPS_PER_BYTE * read {
            let before = walker.steps;
            let is_certain = walker.stands(mode, self.start);
            self.spent += walker.steps - before;
            return !is_certain;
        }
        true
    }

    /// Starts on the next place at which only more text can tell whether a rule matches. It gives
    /// `false` if one does match before that.
    fn find_open_candidate(&mut self, walker: &mut Walker<'_>) -> bool {
        let is_open = |walker: &Walker<'_>| walker.reach > walker.source.len();
        let search = |walker: &Walker<'_>, at| (!is_open(walker)).then_some(at);
        walker.reach = 0;
        let place = walker.next_match(self.mode, self.start + 1, &mut AnyMemo::default(), search);
        let found = is_open(walker);
        if found {
            self.start(walker.tables, self.mode, place);
            (self.is_fallback, walker.reach) = (true, 0);
        }
        found
    }

    /// Goes on until the lexeme's walk ends, or tells that it or a look-ahead has run out of text.
    #[inline]
    fn walk_on(&mut self, walker: &mut Walker<'_>) -> bool {
        let tables = walker.tables;
        let row = |assertion: usize| 4 * (assertion - tables.first_assertion);
        let field = |assertion, index: usize| tables.assertions.get(row(assertion) + index);
        // For each depth of look-ahead, the assertions that its walk has passed since its last byte.
        let mut asked = [0; Tables::MAX_NESTING as usize + 1];
        while let [outer @ .., (state, offset)] = &mut self.walks[..] {
            let asked = asked.get_mut(outer.len()).unwrap_or_else(|| broken());
            *asked = usize::from(*state >= tables.first_assertion) * (*asked + 1);
            if *asked > tables.assertions.bytes.len() {
                broken();
            }
            let accepts = (tables.first_accept..tables.first_assertion).contains(state);
            self.has_accepted |= accepts && outer.is_empty() && *offset > self.start;
            if self.has_accepted && self.is_fallback {
                break;
            } else if *state >= tables.first_assertion && field(*state, 0) == Tables::AHEAD {
                let ahead = (field(*state, 1), *offset);
                self.walks.push(ahead);
            } else if *state >= tables.first_assertion {
                let next = walker.assert(*state, *offset);
                if walker.reach > walker.source.len() {
                    return true;
                }
                *state = next;
            } else if *state == 0 || (accepts && !outer.is_empty()) {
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
