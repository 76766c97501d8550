//! The current mode and its stack.
//!
//! A rule may change the mode by `begin`, `push` and `pop`. The tables list those changes for each
//! rule, and [`ModeStack::act`] is the one place that carries them out.

use super::list::List;
use super::step::Step;
use crate::format::ending::Ending;
use crate::format::tables::{STACK_LIMIT, Tables};

/// A current mode, with others saved under it. A change that fails gives the step that says why.
pub trait ModeStack {
    /// Changes the current mode.
    fn begin(&mut self, mode: u16);

    /// Saves the current mode, unless the stack is full.
    fn save(&mut self) -> Result<(), Step>;

    /// Returns to the mode last saved.
    fn pop(&mut self) -> Result<(), Step>;

    /// Saves the current mode, and changes it.
    #[inline(always)]
    fn push(&mut self, mode: u16) -> Result<(), Step> {
        self.save().map(|()| self.begin(mode))
    }

    /// Makes the mode changes of a rule that has matched, up to one that fails, and gives its
    /// step unless it skips.
    #[inline(always)]
    fn act(&mut self, tables: &Tables<'_>, rule: usize) -> Option<Step> {
        let action = tables.actions.get(rule);
        let mut index = action / 2;
        // Index 0 is the empty list.
        while tables.has_changes && index != 0 {
            let mode = tables.changes.get(index + 1) as u16;
            let changed = match tables.changes.get(index) {
                Tables::BEGIN => {
                    self.begin(mode);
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

    /// The same for the rule of `mode` at the end of input, if it has one.
    #[inline(always)]
    fn act_at_end(&mut self, tables: &Tables<'_>, mode: u16) -> Option<Step> {
        if tables.has_end_rules {
            return self.act(tables, tables.end_rule(mode)?);
        }
        None
    }

    /// The same for a lexeme that the direct tier has decided.
    #[inline(always)]
    fn act_on_ending(&mut self, tables: &Tables<'_>, ending: Ending) -> Option<Step> {
        match (ending, ending.changing_rule()) {
            (_, Some(rule)) => self.act(tables, rule),
            (Ending::SKIP, _) => None,
            (Ending::UNMATCHED, _) => Some(Step::Unmatched),
            _ => Some(Step::Match(ending.0)),
        }
    }
}

/// A cursor's modes.
#[derive(Clone, Debug, Default)]
pub struct Modes<L> {
    pub current: u16,
    pub saved: L,
    /// How many matches in a row have taken no text.
    pub empties: u16,
}

impl<L: List<Item = u16>> ModeStack for Modes<L> {
    #[inline(always)]
    fn begin(&mut self, mode: u16) {
        self.current = mode;
    }

    #[inline(always)]
    fn save(&mut self) -> Result<(), Step> {
        if self.saved.len() == STACK_LIMIT {
            return Err(Step::Overflow);
        }
        self.saved.push(self.current);
        Ok(())
    }

    #[inline(always)]
    fn pop(&mut self) -> Result<(), Step> {
        let depth = self.saved.len().checked_sub(1).ok_or(Step::Underflow)?;
        self.current = self.saved.items().get(depth).copied().unwrap_or(0);
        self.saved.truncate(depth);
        Ok(())
    }
}

#[cfg(feature = "parallel")]
impl<L: List<Item = u16>> PartialEq for Modes<L> {
    fn eq(&self, other: &Self) -> bool {
        (self.current, self.saved.len()) == (other.current, other.saved.len())
            && self.empties == other.empties
            && self.saved.items() == other.saved.items()
    }
}
