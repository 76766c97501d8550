//! Back-up that is quadratic where the engine has no allocator for its memo.
//!
//! With the rules `/` and `/\*.*\*/`, each `/*` of a line that closes none is read to the line's end.
//! The memo spares all those walks but the first few. With no allocator, though, `morph` drops it, and
//! the stand-in for logos gives it a fixed room. Walks that fail pile up as look-aheads do, so the
//! same search finds the input. Few lexers are built that way, so this runs only on request.

use super::steps::Runs;
use super::suspects::{Suspect, Walk, scanner};
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Diagnostics, Lint};
use crate::lint::linter::Linter;
use crate::prepare::Patterns;
use crate::search::Claim;
use crate::spec::{ModeId, Spec};
use crate::{determinize, followpos};

/// The failed walks that the stand-in has room for: its `MEMO_LEN`. The derive makes room for all.
const STAND_IN_ROOM: usize = 16;

/// Warns of the inputs that `spec` scans in quadratic time for want of an
/// allocator. It is silent on a spec that passes a limit, which compiling will tell.
pub fn without_allocator(spec: &Spec) -> Diagnostics {
    let mut found = Diagnostics::new();
    check(spec, &mut found);
    found
}

fn check(spec: &Spec, found: &mut Diagnostics) -> Option<()> {
    let budget = &mut Budget::new(&spec.limits);
    let patterns = Patterns::new(spec, budget).ok()?;
    let positions = followpos::rule_positions(&patterns, budget).ok()?;
    let subsets = determinize::mode_subsets(&patterns, &positions, budget).ok()?;
    let mut linter = Linter::new(&patterns, found);
    let scanner = &scanner(&linter, &subsets.automaton, budget)?;
    let entered = &Vec::from_iter((0..spec.modes.len()).map(ModeId::new));
    let runs = Runs {
        scanner,
        spec,
        entered,
    };

    for (least_claims, cause) in [
        (0, "if a `morph` drops the memo at each repeat"),
        (
            STAND_IN_ROOM + 1,
            "in the stand-in for logos, whose memo is too small",
        ),
    ] {
        let suspect = Suspect {
            walk: Walk::Lookahead(Claim::BACK_UP),
            symbols: scanner.search.symbols.clone(),
            least_claims,
        };
        let input = match runs.decide(&suspect, &mut Budget::new(&spec.limits)) {
            Ok(None) => break,
            Ok(Some(pump)) => format!("as on {}", pump.describe(&linter)),
            Err(_) => "and there are too many cases to rule that out".to_owned(),
        };
        let message =
            format!("with no allocator, back-up can take quadratic time {cause}, {input}");
        let warning = Diagnostic::warning(Lint::QuadraticLookahead, spec.place.clone(), message);
        linter.report(warning.with_help(
            "add a rule that takes the unfinished token, such as a comment that is never closed",
        ));
    }
    Some(())
}
