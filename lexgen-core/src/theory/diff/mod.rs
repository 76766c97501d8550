//! Whether two lexers give the same tokens for every input.

mod bisimulation;
mod comparison;
mod lift;
mod modes;
mod scan;
mod search;
mod tokens;
mod trail;

pub use comparison::Comparison;
use lexgen_runtime::__private::STACK_LIMIT;
#[cfg(test)]
pub(super) use tokens::tokens;

use super::Rules;
use super::budget::Budget;
use super::chars::visible;
use super::error::{Error, Result};
use crate::compile::{Compiled, compile};
use crate::spec::{Action, Limits, ModeId, Spec};
use comparison::Difference;
use lift::{Pair, is_unnamed};
use search::{Entry, Outcome, search};

const JOB: &str = "the comparison";

impl Rules {
    /// Compares the tokens that these rules and `new` give, by name and span, for every input.
    ///
    /// It fails if a spec does not compile, or if the limits of `new` run out before either a
    /// difference or a proof is found.
    pub fn diff(&self, new: &Rules) -> Result<Comparison> {
        let [old_lexer, new_lexer] =
            [self, new].map(|rules| compile(&rules.spec).map_err(Error::located));
        Comparison::of([(&self.spec, &old_lexer?), (&new.spec, &new_lexer?)])
    }
}

impl Comparison {
    #[doc(hidden)]
    pub fn of(sides: [(&Spec, &Compiled); 2]) -> Result<Self> {
        let pair = Pair::new(sides.map(|(spec, compiled)| (spec, &compiled.dfa)))?;
        let mut comparer = Comparer {
            sides,
            pair: &pair,
            may_overflow: false,
        };
        let pairing = modes::pair_up(&pair);
        let mut difference = comparer.compare(Entry {
            modes: [ModeId(0); 2],
            pushed: false,
        })?;
        if difference.is_none() {
            let mut found = Vec::new();
            for (modes, pushed) in pairing
                .pairs
                .iter()
                .flat_map(|&modes| [(modes, false), (modes, true)])
            {
                found.extend(comparer.compare(Entry { modes, pushed })?);
            }
            difference = found.into_iter().min_by_key(Difference::length);
        }

        let mut notes = Vec::new();
        if comparer.may_overflow && difference.is_none() {
            notes.push(format!("An input that pushes more than {STACK_LIMIT} modes at once, and so overflows the stack, is not covered."));
        }
        for (((spec, _), alone), side) in sides.iter().zip(&pairing.alone).zip(["old", "new"]) {
            let names: Vec<_> = alone
                .iter()
                .map(|mode| visible(&spec.modes[mode.index()].name))
                .collect();
            if !names.is_empty() {
                notes.push(format!(
                    "Not compared, as only the {side} spec has it and no rule enters it: mode {}.",
                    names.join(", ")
                ));
            }
        }
        let rules = || sides.iter().flat_map(|side| &side.0.rules);
        if sides[0].0.options.bytes != sides[1].0.options.bytes {
            notes.push(
                "Only one of the two reads bytes, so only inputs in UTF-8 are compared.".into(),
            );
        }
        if rules()
            .any(|rule| is_unnamed(&rule.name) && rule.action == Action::Code { yields: true })
        {
            notes.push("Tokens that are known only by their line count as one kind.".into());
        }
        notes.push("lexgen cannot compare action code or callbacks, only names, spans and unconditional mode changes.".into());
        Ok(Self { difference, notes })
    }
}

struct Comparer<'a> {
    sides: [(&'a Spec, &'a Compiled); 2],
    pair: &'a Pair<'a>,
    /// Some proof holds only short of an overflow of the mode stack.
    may_overflow: bool,
}

impl Comparer<'_> {
    fn compare(&mut self, entry: Entry) -> Result<Option<Difference>> {
        if bisimulation::in_step(self.pair, entry.modes) {
            return Ok(None);
        }
        let limits = &self.sides[1].0.limits;
        let (mut budget, mut depth, mut proved) = (Budget::new(limits, JOB), 1, false);
        loop {
            match search(self.pair, entry, depth, &mut budget) {
                Outcome::Found(input) => match self.confirm(entry, input) {
                    Some(difference) => return Ok(Some(difference)),
                    None if depth < STACK_LIMIT => depth *= 2,
                    None => {
                        return Err(Error::new(
                            "the automata differ where the engine does not: this is a fault in lexgen",
                        ));
                    }
                },
                Outcome::Nothing { exact: true } => return Ok(None),
                // Only an overflow is left to try, which simple stacks allow.
                Outcome::Nothing { exact: false } => {
                    let set_size = limits.set_size / 4;
                    budget = Budget::new(
                        &Limits {
                            set_size,
                            ..limits.clone()
                        },
                        JOB,
                    );
                    (depth, proved) = (STACK_LIMIT, true);
                }
                Outcome::GaveUp(..) if proved => {
                    self.may_overflow = true;
                    return Ok(None);
                }
                Outcome::GaveUp(length, error) => {
                    let mode = visible(&self.sides[0].0.modes[entry.modes[0].index()].name);
                    let message = format!(
                        "undecided: from mode {mode}, no input of length below {length} differs, but {error}"
                    );
                    return Err(Error::new(message).with_help(error.help().unwrap_or_default()));
                }
            }
        }
    }

    fn confirm(&self, entry: Entry, input: Vec<u8>) -> Option<Difference> {
        let sides = [0, 1].map(|side| {
            (
                self.sides[side].0,
                &self.sides[side].1.image,
                entry.modes[side],
            )
        });
        let tokens = sides
            .map(|(spec, image, mode)| tokens::tokens(spec, image, mode, entry.pushed, &input));
        let names = sides.map(|(spec, _, mode)| spec.modes[mode.index()].name.clone());
        let modes = (entry.modes != [ModeId(0); 2]).then_some(names);
        (tokens[0] != tokens[1]).then_some(Difference {
            input,
            modes,
            pushed: entry.pushed,
            tokens,
        })
    }
}
