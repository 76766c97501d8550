//! Rules that can give no token, or an empty one.

use super::Linter;
use crate::diagnostic::Diagnostic;
use crate::prepare::NEVER;
use crate::spec::{RuleId, Trigger};

impl Linter<'_> {
    pub(super) fn empty_rules(&mut self) {
        for (index, rule) in self.spec.rules.iter().enumerate() {
            let Trigger::Pattern { head, tail } = rule.trigger else {
                continue;
            };
            let (id, head) = (RuleId::new(index), self.patterns.facts(head));
            let no_tail = tail.is_some_and(|tail| self.patterns.facts(tail).shortest == NEVER);
            if head.shortest == NEVER || no_tail {
                self.matches_nothing(id);
            } else if head.width == Some(0) {
                self.matches_only_empty(id);
            } else if head.shortest == 0 && !self.spec.options.nullable_rules {
                self.fault(
                    id,
                    "this rule can match the empty string",
                    "a token must take at least one character: write `+` for `*`, \
                     or make some part not optional",
                );
            }
        }
    }

    pub(super) fn matches_nothing(&mut self, rule: RuleId) {
        self.fault(
            rule,
            "this rule matches nothing",
            "look for an empty class, or for parts that exclude each other",
        );
    }

    pub(super) fn matches_only_empty(&mut self, rule: RuleId) {
        self.fault(
            rule,
            "this rule matches only the empty string",
            "a token must take at least one character; an assertion takes none, \
             and nor does a lazy repeat with nothing after it",
        );
    }

    fn fault(&mut self, rule: RuleId, message: &str, help: &str) {
        self.faulty[rule.index()] = true;
        let place = self.rule(rule).place.clone();
        self.report(Diagnostic::error(place, message).with_help(help));
    }
}
