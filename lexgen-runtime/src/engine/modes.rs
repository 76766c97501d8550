//! The current mode and its stack.

use super::list::List;
use super::step::Step;
use crate::format::tables::{STACK_LIMIT, Tables};

/// The current mode, and those saved under it.
#[derive(Clone, Debug, Default)]
pub struct Modes<L> {
    pub current: u16,
    pub saved: L,
}

impl<L: List> Modes<L> {
    #[inline(always)]
    pub fn push(&mut self, mode: u16) -> Result<(), Step> {
        if self.saved.len() == STACK_LIMIT {
            return Err(Step::Overflow);
        }
        self.saved.push(self.current);
        self.current = mode;
        Ok(())
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Result<(), Step> {
        let depth = self.saved.len().checked_sub(1).ok_or(Step::Underflow)?;
        self.current = self.saved.items().get(depth).copied().unwrap_or(0);
        self.saved.truncate(depth);
        Ok(())
    }

    /// Makes the mode changes of a rule that has matched, up to one that fails, and gives its
    /// step unless it skips.
    #[inline(always)]
    pub fn act(&mut self, tables: &Tables<'_>, rule: usize) -> Option<Step> {
        let action = tables.actions.get(rule);
        let mut index = action / 2;
        // Index 0 is the empty list.
        while tables.has_changes && index != 0 {
            let mode = tables.changes.get(index + 1) as u16;
            let changed = match tables.changes.get(index) {
                Tables::BEGIN => {
                    self.current = mode;
                    Ok(())
                }
                Tables::PUSH => self.push(mode),
                Tables::POP => self.pop(),
                _ => break,
            };
            if let Err(step) = changed {
                return Some(step);
            }
            index += 2;
        }
        (action & 1 == 0).then_some(Step::Match(rule as u32))
    }
}
