//! The compiler's budget, with refusals that speak of a job and not of a rule.

use super::error::{Error, Result};
use crate::budget::{self, Limit, raised};
use crate::spec::{Limits, MAX_LOOKAHEAD_NESTING};

/// What one construction may still spend.
pub struct Budget {
    left: budget::Budget,
    limits: Limits,
    job: &'static str,
}

impl Budget {
    /// `job` is the subject of the refusal: "the subset construction".
    pub fn new(limits: &Limits, job: &'static str) -> Self {
        let (left, limits) = (budget::Budget::new(limits), limits.clone());
        Self { left, limits, job }
    }

    /// Pays for `items` more members of sets or cells of tables.
    pub fn spend(&mut self, items: usize) -> Result<()> {
        self.left.store(items).map_err(|limit| self.refuse(limit))
    }

    /// Checks the number of states so far.
    pub fn allow_states(&self, count: usize) -> Result<()> {
        (self.left.clone().add_states(count)).map_err(|limit| self.refuse(limit))
    }

    /// Checks the size of an NFA or an expression, which is about its number of positions.
    pub fn allow_positions(&self, count: usize) -> Result<()> {
        (self.left.clone().add_positions(count)).map_err(|limit| self.refuse(limit))
    }

    fn refuse(&self, limit: Limit) -> Error {
        refusal(self.job, limit, &self.limits)
    }
}

/// The error for a job that passed a limit.
pub fn refusal(job: &str, limit: Limit, limits: &Limits) -> Error {
    match (limit.setting(limits), limit) {
        (Some(setting), Limit::SetSize) => past_limit(job, setting, "set members and table cells"),
        (Some(setting), _) => past_limit(job, setting, setting.0),
        (None, _) => Error::new(format!(
            "look-aheads nest past the limit of {MAX_LOOKAHEAD_NESTING}"
        )),
    }
}

/// Refuses a text that is longer than the limits allow.
pub fn allow_text(text: &str, limits: &Limits) -> Result<()> {
    if text.len() > limits.spec_bytes {
        let setting = ("spec_bytes", limits.spec_bytes);
        return Err(past_limit("the text", setting, "bytes"));
    }
    Ok(())
}

fn past_limit(job: &str, (name, value): (&str, usize), unit: &str) -> Error {
    let message = format!("{job} goes past the `{name}` limit of {value} {unit}");
    let help = format!("raise the limit with `--limit {name}={}`", raised(value));
    Error::new(message).with_help(help)
}
