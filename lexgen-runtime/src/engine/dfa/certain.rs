//! Whether a lexeme stands although an assertion on its way needs text that has not come.
//!
//! With the rules `a` and `(?!.*;)b`, the walk over `ac` asks at once for a `;` that may be far
//! off. Both answers give the token `a`, so a stream need not wait for either.

use super::walk::{Walker, has_way_on};
use crate::format::tables::Tables;

/// The most walks that are followed at once, and the most assertions between two bytes. Only many
/// open look-aheads that overlap need more, and the lexeme then waits for them.
const MOST_WALKS: usize = 64;

/// A walk under one choice of answers: its state, and the rule and end of its last accept.
type Walk = (usize, Option<usize>, usize);

impl Walker<'_> {
    /// Whether every answer to the open assertions gives one lexeme at `start`, with no more text.
    #[cold]
    pub fn stands(&mut self, mode: u16, start: usize) -> bool {
        let (tables, source) = (self.tables, self.source);
        let mut walks: [Walk; MOST_WALKS] = [(tables.start(mode), None, start); MOST_WALKS];
        let (mut len, mut lexeme) = (1, None);
        for offset in start..=source.len() {
            // The walks before `kept` have read this byte. Those from `index` on have yet to.
            let (mut kept, mut index) = (0, 0);
            while let Some(&(state, mut rule, mut end)) = walks[..len].get(index) {
                index += 1;
                if state >= tables.first_assertion {
                    self.reach = 0;
                    let answer = self.assert(state, offset);
                    let is_open = self.reach > source.len();
                    for side in self.sides(state) {
                        let walk = (side, rule, end);
                        if (is_open || side == answer) && !walks[index..len].contains(&walk) {
                            let Some(slot) = walks.get_mut(len) else {
                                return false;
                            };
                            (*slot, len) = (walk, len + 1);
                        }
                    }
                    continue;
                }
                if offset > start && state >= tables.first_accept {
                    (rule, end) = (
                        Some(tables.accepts.get(state - tables.first_accept)),
                        offset,
                    );
                } else if rule.is_none() && tables.long_errors {
                    end = offset.max(start + 1);
                }
                self.steps += 1;
                let next = match source.get(offset) {
                    Some(&byte) => tables.next(state, byte),
                    None if has_way_on(tables, state) => return false,
                    None => 0,
                };
                if next == 0 && *lexeme.get_or_insert((rule, end)) != (rule, end) {
                    return false;
                } else if next != 0 && !walks[..kept].contains(&(next, rule, end)) {
                    (walks[kept], kept) = ((next, rule, end), kept + 1);
                }
            }
            len = kept;
            if len == 0 {
                break;
            }
        }
        // To split a head from its tail is to ask again, of other automata.
        let splits =
            |rule| rule < tables.head_count && tables.heads.get(3 * rule) == Tables::HEAD_SPLIT;
        // So is finding where a fallback token ends.
        let asks = |rule: Option<usize>| rule.map_or(tables.fallback(mode).is_some(), splits);
        start < source.len() && lexeme.is_some_and(|(rule, _)| !asks(rule))
    }
}
