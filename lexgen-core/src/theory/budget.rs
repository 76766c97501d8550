//! Counting work against the limits.

use super::error::{Error, Result};
use crate::budget::Limit;
use crate::dfa::MAX_LOOKAHEAD_NESTING;
use crate::spec::Limits;

/// What one construction may still spend.
pub struct Budget {
    limits: Limits,
    job: &'static str,
    spent: usize,
}

impl Budget {
    /// `job` is the subject of the refusal: "the subset construction".
    pub fn new(limits: &Limits, job: &'static str) -> Self {
        Self {
            limits: limits.clone(),
            job,
            spent: 0,
        }
    }

    /// Pays for `items` more members of sets or cells of tables.
    pub fn spend(&mut self, items: usize) -> Result<()> {
        self.spent = self.spent.saturating_add(items);
        self.check(self.spent <= self.limits.set_size, Limit::SetSize)
    }

    pub fn allow_states(&self, count: usize) -> Result<()> {
        self.check(count <= self.limits.states, Limit::States)
    }

    /// An NFA or an expression is about as large as its number of positions.
    pub fn allow_positions(&self, count: usize) -> Result<()> {
        self.check(count <= self.limits.positions, Limit::Positions)
    }

    fn check(&self, within: bool, limit: Limit) -> Result<()> {
        match within {
            true => Ok(()),
            false => Err(refusal(self.job, limit, &self.limits)),
        }
    }
}

/// The error for a job that passed a limit.
pub fn refusal(job: &str, limit: Limit, limits: &Limits) -> Error {
    let (name, value, unit) = match limit {
        Limit::Positions => ("positions", limits.positions, "positions"),
        Limit::SetSize => ("set_size", limits.set_size, "set members and table cells"),
        Limit::States => ("states", limits.states, "states"),
        Limit::LookaheadNesting => {
            return Error::new(format!(
                "look-aheads nest past the limit of {MAX_LOOKAHEAD_NESTING}"
            ));
        }
    };
    past_limit(job, name, value, unit)
}

/// Refuses a text that is longer than the limits allow.
pub fn allow_text(text: &str, limits: &Limits) -> Result<()> {
    match text.len() <= limits.spec_bytes {
        true => Ok(()),
        false => Err(past_limit(
            "the text",
            "spec_bytes",
            limits.spec_bytes,
            "bytes",
        )),
    }
}

fn past_limit(job: &str, name: &str, value: usize, unit: &str) -> Error {
    let raised = value.saturating_mul(4);
    Error::new(format!(
        "{job} goes past the `{name}` limit of {value} {unit}"
    ))
    .with_help(format!("raise the limit with `--limit {name}={raised}`"))
}
