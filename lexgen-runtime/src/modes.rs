//! The current mode and its stack.

use super::cursor::Step;
use super::tables::{STACK_LIMIT, Tables};

/// The current mode, and how much of the stack is in use.
#[derive(Clone, Copy, Debug, Default)]
pub struct Modes {
    pub current: u16,
    pub depth: usize,
}

impl Modes {
    #[inline]
    pub fn push(&mut self, stack: &mut [u16], mode: u16) -> Result<(), Step> {
        if self.depth == STACK_LIMIT {
            return Err(Step::Overflow);
        }
        if let Some(slot) = stack.get_mut(self.depth) {
            *slot = self.current;
        }
        self.depth += 1;
        self.current = mode;
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self, stack: &[u16]) -> Result<(), Step> {
        self.depth = self.depth.checked_sub(1).ok_or(Step::Underflow)?;
        self.current = stack.get(self.depth).copied().unwrap_or(0);
        Ok(())
    }

    /// Makes a rule's changes, which start at `Tables::changes[index]`, up to one that fails.
    pub fn apply(
        &mut self,
        tables: &Tables<'_>,
        stack: &mut [u16],
        mut index: usize,
    ) -> Result<(), Step> {
        loop {
            let mode = tables.changes.fetch(index + 1) as u16;
            match tables.changes.fetch(index) {
                Tables::BEGIN => self.current = mode,
                Tables::PUSH => self.push(stack, mode)?,
                Tables::POP => self.pop(stack)?,
                _ => return Ok(()),
            }
            index += 2;
        }
    }
}
