//! Look-ahead and trailing context that can be read again and again.
//!
//! The engine backs up in linear time, but starts each look-ahead afresh and gives each trailing
//! context back. Call one of those a *walk*. Scanning is more than linear just when there is no
//! bound on how many walks can be under way at one place, as with `a(?=a*b)` on `aaaa`.
//!
//! `suspects.rs` lists the walks that can go round a loop. For each, `runs.rs` searches for a
//! *pump*: a piece of input on which the walk lives on while one more like it starts.

mod back_up;
mod pump;
mod runs;
mod steps;
mod suspects;

use super::linter::Linter;
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Lint};
use crate::spec::{ModeId, Trigger};
use crate::symbol_dfa::SymbolDfa;
pub use back_up::without_allocator;
use steps::Runs;

/// `entered` are the modes that can be entered.
pub fn check(linter: &mut Linter, dfa: &SymbolDfa, entered: &[ModeId]) {
    if !linter.wants(Lint::QuadraticLookahead) {
        return;
    }
    let Some((scanner, suspects)) = suspects::find(linter, dfa) else {
        return;
    };
    let Linter { spec, patterns, .. } = *linter;
    let runs = Runs {
        scanner: &scanner,
        spec,
        entered,
    };
    let budget = &mut Budget::new(&spec.limits);
    for (rule, suspects) in spec.rules.iter().zip(&suspects) {
        // A pump for any of a rule's walks is better than a search that gave up.
        let mut verdict = Ok(None);
        for suspect in suspects {
            match runs.decide(suspect, budget) {
                Ok(None) => {}
                _ if matches!(verdict, Ok(Some(_))) => {}
                found => verdict = found,
            }
        }
        let (mut part, mut head_looks_ahead) = ("look-ahead", false);
        if let Trigger::Pattern { head, tail } = rule.trigger
            && let Some(tail) = tail
        {
            head_looks_ahead = patterns.facts(head).nesting > 0;
            if patterns.facts(tail).loops {
                part = "trailing context";
            }
        }
        let may = format!("this rule's {part} may be read again and again, in quadratic time");
        let message = match verdict {
            Ok(None) => continue,
            Err(_) => format!("{may}: there are too many cases to rule that out"),
            // A run may read the head apart from the whole where the engine has no need to.
            // So the head's look-aheads can pile up on an input where the engine's do not.
            Ok(_) if head_looks_ahead => may,
            Ok(Some(pump)) => format!(
                "this rule's {part} can be read again and again: \
                 scanning takes quadratic time on {}",
                pump.describe(linter)
            ),
        };
        let warning = Diagnostic::warning(Lint::QuadraticLookahead, rule.place.clone(), message);
        linter.report(
            warning.with_help(match rule.trigger {
                Trigger::Fallback => "a fallback rule reads on until another rule has matched: \
                bound the rules of its mode, or change the mode in those"
                    .to_owned(),
                _ => format!(
                    "bound the {part}, as with `{{0,80}}` for `*`, or stop it at a character \
             that this rule's token needs"
                ),
            }),
        );
    }
}
