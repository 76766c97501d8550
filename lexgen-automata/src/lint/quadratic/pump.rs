//! An input that proves a lexer quadratic, and how a warning shows it.

use crate::alphabet::Symbol;
use crate::lint::linter::Linter;
use crate::spec::ModeId;

/// The most symbols that spell U+FEFF.
const BOM_SYMBOLS: usize = 3;

/// Scanning `prefix`, then `unit` n times, then `suffix` takes about n² steps.
pub struct Pump {
    /// What stands before the scan, if a look-behind cares, and the mode that it starts in.
    pub before: Vec<Symbol>,
    pub mode: ModeId,
    pub prefix: Vec<Symbol>,
    pub unit: Vec<Symbol>,
    pub suffix: Vec<Symbol>,
    /// Whether it counts on a pop or a callback to lead to some mode.
    pub guesses_modes: bool,
}

impl Pump {
    /// Folds whole turns of the loop at either end into the loop.
    pub fn folded(mut self) -> Self {
        while self.prefix.last() == self.unit.last() {
            self.suffix.splice(..0, self.prefix.pop());
            self.unit.rotate_right(1);
        }
        while self.suffix.starts_with(&self.unit) {
            self.suffix.drain(..self.unit.len());
        }
        self
    }

    /// Of two pumps, the smaller is the easier to read.
    pub fn size(&self) -> (usize, usize) {
        (self.unit.len(), self.prefix.len() + self.suffix.len())
    }

    /// Such as `"<", then "a" repeated, then ">"`.
    pub fn describe(&self, linter: &Linter) -> String {
        let (examples, units) = (linter.examples(), self.unit.repeat(BOM_SYMBOLS));
        let mut place = String::new();
        let mut parts = Vec::from_iter(examples.quote_start(&self.prefix, &units));
        if !self.before.is_empty() {
            place = format!(
                " after {}",
                examples.quote_start(&self.before, &[]).unwrap_or_default()
            );
            parts = Vec::from_iter((!self.prefix.is_empty()).then(|| examples.quote(&self.prefix)));
        }
        parts.push(format!("{} repeated", examples.quote(&self.unit)));
        if !self.suffix.is_empty() {
            parts.push(examples.quote(&self.suffix));
        }
        if self.mode != ModeId(0) {
            place += &linter.in_mode(self.mode);
        }
        if self.guesses_modes {
            place += ", if pops and callbacks lead to the modes for it";
        }
        parts.join(", then ") + &place
    }
}
