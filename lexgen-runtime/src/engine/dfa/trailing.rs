//! Trailing context: where the token ends within a match of head and tail.

use super::walk::Walker;
use crate::format::bounds::broken;
use crate::format::tables::Tables;

impl Walker<'_> {
    /// The end of the token, given that `rule` matches `start..end`.
    pub fn head_end(
        &mut self,
        rule: usize,
        start: usize,
        end: usize,
        scratch: &mut [usize],
    ) -> usize {
        let heads = self.tables.heads;
        let operand = heads.get(3 * rule + 1);
        let head_end = match heads.get(3 * rule) {
            Tables::HEAD_FIRST => start + operand,
            Tables::HEAD_ALL_BUT => end - operand,
            Tables::HEAD_SPLIT => self.split(operand, heads.get(3 * rule + 2), start, end, scratch),
            _ => end,
        };
        // A token that ended before its start would be found again and again.
        if head_end < start || head_end > end {
            broken();
        }
        head_end
    }

    /// Starts a walk of the tail wherever the head can end, and runs them all at once. Of two
    /// that reach one state the later serves, so the memory needed depends on the lexer alone.
    fn split(
        &mut self,
        head: usize,
        tail: usize,
        start: usize,
        end: usize,
        scratch: &mut [usize],
    ) -> usize {
        let accepting = self.tables.first_accept;
        // Each walk's state and where it started, the latest first.
        let (states, starts) = scratch.split_at_mut(scratch.len() / 2);
        let mut len = 0;
        let mut head = self.decide(head, start);
        // An empty head is the last resort. The DFA has accepted only if the rule may have one.
        if head >= accepting {
            (states[0], starts[0], len) = (self.decide(tail, start), start, 1);
        }
        for offset in start..end {
            head = self.step(head, offset);
            let mut kept = 0;
            for index in 0..len {
                let state = self.step(states[index], offset);
                if state != 0 && !states[..kept].contains(&state) {
                    (states[kept], starts[kept]) = (state, starts[index]);
                    kept += 1;
                }
            }
            len = kept;
            if head >= accepting {
                states.copy_within(..len, 1);
                starts.copy_within(..len, 1);
                (states[0], starts[0]) = (self.decide(tail, offset + 1), offset + 1);
                len += 1;
            }
        }
        let found = states[..len].iter().position(|&state| state >= accepting);
        found.map_or(end, |index| starts[index])
    }
}
