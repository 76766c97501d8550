//! The top of a mode stack, on which the engine's own code makes a rule's mode changes.

use lexgen_runtime::__private::{ModeStack, Step};

use super::lift::{Item, Lexer};
use super::side::Outcome;

/// The current mode, and some of those saved under it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Stack {
    pub mode: u16,
    /// The latest comes last.
    pub saved: Vec<u16>,
}

/// A stack that is full when it has saved so many modes.
struct Bounded(Stack, usize);

impl ModeStack for Bounded {
    fn begin(&mut self, mode: u16) {
        self.0.mode = mode;
    }

    fn save(&mut self) -> Result<(), Step> {
        let Self(stack, room) = self;
        if stack.saved.len() >= *room {
            return Err(Step::Overflow);
        }
        stack.saved.push(stack.mode);
        Ok(())
    }

    fn pop(&mut self) -> Result<(), Step> {
        self.0.mode = self.0.saved.pop().ok_or(Step::Underflow)?;
        Ok(())
    }
}

impl Stack {
    /// The item that an outcome gives, and the stack after it, which has `room` for so many modes.
    pub fn after(
        &self,
        outcome: Option<Outcome>,
        lexer: &Lexer,
        room: usize,
    ) -> (Option<Item>, Self) {
        let mut stack = Bounded(self.clone(), room);
        let item = outcome.map(|outcome| match outcome {
            Outcome::Item(item) => item,
            Outcome::Rule(rule) | Outcome::Empty(rule) => {
                match stack.act(&lexer.compiled.tables.tables(), rule.index()) {
                    Some(Step::Underflow) => Item::Underflow,
                    Some(Step::Overflow) => Item::Overflow,
                    _ => lexer.items[rule.index()],
                }
            }
        });
        (item, stack.0)
    }
}
