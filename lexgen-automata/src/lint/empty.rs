//! Rules that can give no token, or an empty one.
//!
//! These are errors, since a scanner that takes nothing would never move on. The syntax tree shows
//! most of them. Where only assertions are to blame, the check for unreachable rules finds out.

use super::linter::Linter;
use crate::diagnostic::Diagnostic;
use crate::prepare::NEVER;
use crate::spec::{RuleId, Trigger};

/// A message and its help.
type Fault = (&'static str, &'static str);

pub const MATCHES_NOTHING: Fault = (
    "this rule matches nothing",
    "look for an empty class, or for parts that exclude each other",
);
pub const MATCHES_ONLY_EMPTY: Fault = (
    "this rule matches only the empty string",
    "a token must take at least one character; an assertion takes none, \
     and nor does a lazy repeat with nothing after it",
);
const CAN_MATCH_EMPTY: Fault = (
    "this rule can match the empty string",
    "a token must take at least one character: write `+` for `*`, or make some part not optional",
);

pub fn check(linter: &mut Linter) {
    let Linter { spec, patterns, .. } = *linter;
    for (index, rule) in spec.rules.iter().enumerate() {
        let Trigger::Pattern { head, tail } = rule.trigger else {
            continue;
        };
        let (id, head) = (RuleId::new(index), patterns.facts(head));
        let tail_reads = tail.is_some_and(|tail| patterns.facts(tail).width != Some(0));
        if head.shortest == NEVER || tail.is_some_and(|t| patterns.facts(t).shortest == NEVER) {
            report(linter, id, MATCHES_NOTHING);
        } else if head.width == Some(0) && !(spec.allows_empty_head(id) && tail_reads) {
            report(linter, id, MATCHES_ONLY_EMPTY);
        } else if head.shortest == 0 && !spec.options.nullable_rules {
            report(linter, id, CAN_MATCH_EMPTY);
        }
    }
}

pub fn report(linter: &mut Linter, rule: RuleId, (message, help): Fault) {
    linter.faulty[rule.index()] = true;
    let place = linter.rule(rule).place.clone();
    linter.report(Diagnostic::error(place, message).with_help(help));
}
