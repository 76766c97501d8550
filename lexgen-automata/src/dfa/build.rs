//! From a spec to its DFA.

use std::cell::OnceCell;

use super::{ByteDfa, lower};
use crate::budget::{Budget, Exceeded};
use crate::dfa::linked;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lint::Linter;
use crate::minimize::minimize;
use crate::prepare::Patterns;
use crate::spec::Spec;

/// Builds the minimal DFA of a spec, with the warnings that the spec does not allow.
/// On failure the errors come all at once, among those warnings.
pub fn build(spec: &Spec) -> Result<(ByteDfa, Diagnostics), Diagnostics> {
    let mut found = Diagnostics::new();
    match stages(spec, &mut found) {
        Ok(dfa) if !found.iter().any(Diagnostic::is_error) => return Ok((dfa, found)),
        Ok(_) => {}
        Err(exceeded) => found.push(exceeded.diagnostic(spec)),
    }
    Err(found)
}

fn stages(spec: &Spec, found: &mut Diagnostics) -> Result<ByteDfa, Exceeded> {
    let budget = &mut Budget::new(&spec.limits);
    let patterns = Patterns::new(spec, budget)?;
    let examples = OnceCell::new();
    let linter = Linter::start(&patterns, &examples, found);
    let positions = linked::rule_positions(&patterns, budget)?;
    let subsets = linked::mode_subsets(&patterns, &positions, budget)?;
    let (machine, heads) = linked::with_heads(minimize(&subsets.automaton), &patterns, budget)?;
    let dfa = lower::to_bytes(&machine, heads, &patterns)?;
    linter.finish(positions, &subsets, &machine)?;
    Ok(dfa)
}
