//! What a run's results mean, in words that the trace and the page's script share.

use crate::dfa::StateId;
use crate::followpos::priority;
use crate::spec::{Action, Order, RuleId, Spec};
use crate::theory::automaton::Guarded;
use crate::theory::construct::{Prepared, Work};
use crate::theory::steps::Steps;

/// All that it takes to make a run and tell of it.
pub struct Report<'a> {
    pub prepared: &'a Prepared<'a>,
    pub work: &'a Work,
    pub steps: &'a Steps<'a>,
    /// The work's DFA, whose states keep their numbers.
    pub guarded: Guarded,
    /// For each state of the DFA, that of the minimal DFA.
    pub images: Vec<StateId>,
}

impl Report<'_> {
    pub fn spec(&self) -> &Spec {
        &self.prepared.rules.spec
    }

    pub fn skips_bom(&self) -> bool {
        self.spec().options.skips_bom() && self.prepared.rules.pattern.is_none()
    }

    /// What a match of `rule` gives.
    pub fn outcome(&self, rule: RuleId) -> String {
        let action = self.spec().rules[rule.index()].action;
        match (self.steps.numbers.get(rule.index()), action) {
            (Some(n), Action::Skip | Action::Code { yields: false }) => format!("skipped ({n})"),
            _ => self.steps.rule(rule).unwrap_or("match".into()),
        }
    }

    /// Which rule wins if `state` is the last accept, and why.
    pub fn verdict(&self, state: StateId) -> Option<String> {
        let matches = self.work.matches(state);
        let (&winner, losers) = matches.split_first()?;
        let name = self.steps.rule(winner)?;
        if losers.is_empty() {
            return Some(format!("{name} wins: it alone has the longest match."));
        }
        let reason = |&loser: &RuleId| {
            let name = self.steps.rule(loser).unwrap_or_default();
            format!("over {name} because {}", self.advantage(winner, loser))
        };
        let reasons = self.steps.page.join("; ", losers.iter().map(reason));
        Some(format!("At equal length, {name} wins {reasons}."))
    }

    fn advantage(&self, winner: RuleId, loser: RuleId) -> String {
        let (spec, patterns) = (self.spec(), &self.prepared.patterns);
        let [ours, theirs] = [winner, loser].map(|rule| priority(patterns, rule).unwrap_or(0));
        let is_literal = |rule: RuleId| spec.rules[rule.index()].literal;
        match spec.options.order {
            Order::Priority if ours != theirs => format!("its priority is {ours} against {theirs}"),
            Order::Priority if is_literal(winner) && !is_literal(loser) => {
                format!("at equal priority, {ours}, a literal beats a regex")
            }
            _ => "it is written first".into(),
        }
    }
}
