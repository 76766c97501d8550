//! A second fallback rule in one mode, which is an error.

use super::linter::Linter;
use crate::diagnostic::Diagnostic;
use crate::spec::{ModeId, RuleId, Trigger};

pub fn check(linter: &mut Linter) {
    let (spec, firsts) = (linter.spec, linter.spec.fallbacks());
    for (index, rule) in spec.rules.iter().enumerate() {
        let other = |&mode: &ModeId| {
            let first = firsts[mode.index()].filter(|&first| first != RuleId::new(index))?;
            (rule.trigger == Trigger::Fallback).then_some((mode, first))
        };
        if let Some((mode, first)) = rule.modes.iter().find_map(other) {
            let message = format!("there is a fallback rule already{}", linter.in_mode(mode));
            let error = Diagnostic::error(rule.place.clone(), message)
                .with_related(linter.rule(first).place.clone(), "the first is here")
                .with_help("a mode has at most one; let its code choose the token");
            linter.faulty[index] = true;
            linter.report(error);
        }
    }
}
