//! Counting work against the [`Limits`], and saying which one a spec has passed.

use crate::dfa::MAX_LOOKAHEAD_NESTING;
use crate::diagnostic::Diagnostic;
use crate::spec::{Limits, RuleId, Spec};

/// Reading a set's member costs about this much less than storing one.
const STEPS_PER_MEMBER: usize = 8;

/// What is left of the limits. All the automata built for a spec draw on one budget.
#[derive(Clone, Debug)]
pub struct Budget {
    positions: usize,
    states: usize,
    steps: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Positions,
    SetSize,
    States,
    LookaheadNesting,
}

/// A limit that was passed, and the rule that did most to pass it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exceeded {
    pub limit: Limit,
    pub rule: RuleId,
}

impl Budget {
    pub fn new(limits: &Limits) -> Self {
        // Ids are 32 bits wide, however far a limit is raised.
        let most = i32::MAX as usize;
        Self {
            positions: limits.positions.min(most),
            states: limits.states.min(most),
            steps: limits.set_size.saturating_mul(STEPS_PER_MEMBER),
        }
    }

    pub fn add_positions(&mut self, count: usize) -> Result<(), Limit> {
        take(&mut self.positions, count, Limit::Positions)
    }

    pub fn add_states(&mut self, count: usize) -> Result<(), Limit> {
        take(&mut self.states, count, Limit::States)
    }

    /// Pays for members of sets that are kept.
    pub fn store(&mut self, members: usize) -> Result<(), Limit> {
        self.read(members.saturating_mul(STEPS_PER_MEMBER))
    }

    /// Pays for members of sets that are only looked at.
    pub fn read(&mut self, members: usize) -> Result<(), Limit> {
        take(&mut self.steps, members, Limit::SetSize)
    }
}

#[inline(always)]
fn take(left: &mut usize, count: usize, limit: Limit) -> Result<(), Limit> {
    if count > *left {
        return Err(limit);
    }
    *left -= count;
    Ok(())
}

impl Limit {
    pub fn by(self, rule: RuleId) -> Exceeded {
        Exceeded { limit: self, rule }
    }
}

impl Exceeded {
    pub fn diagnostic(self, spec: &Spec) -> Diagnostic {
        let rule = &spec.rules[self.rule.index()];
        let limits = &spec.limits;
        let (name, value, unit, advice) = match self.limit {
            Limit::Positions => (
                "positions",
                limits.positions,
                "positions",
                "a counted repeat or a definition is copied at each use: \
                 repeat with `*` or `+` and check the length in code",
            ),
            Limit::SetSize => (
                "set_size",
                limits.set_size,
                "members of position sets",
                "many parts of the pattern can match the same text: \
                 shorten its counted repeats, or use `*` and check the length in code",
            ),
            Limit::States => (
                "states",
                limits.states,
                "states",
                "a count after an overlapping loop, a count of a large Unicode class and \
                 a look-ahead that is not last each multiply states: \
                 match less exactly and check the rest in code",
            ),
            Limit::LookaheadNesting => {
                let message = format!(
                    "rule `{}` nests look-aheads past the limit of {MAX_LOOKAHEAD_NESTING}",
                    rule.name
                );
                return Diagnostic::error(rule.place.clone(), message)
                    .with_help("write them one after another, as in `(?=a)(?!b)`");
            }
        };
        let message = format!(
            "rule `{}` takes the lexer past the `{name}` limit of {value} {unit}",
            rule.name
        );
        let raise = limits.how_to_raise(name, value.saturating_mul(4));
        Diagnostic::error(rule.place.clone(), message).with_help(format!("{advice}; or {raise}"))
    }
}
