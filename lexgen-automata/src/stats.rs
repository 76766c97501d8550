//! The size of a spec at each stage of compiling, for `lexgen stats`.

use crate::budget::Budget;
use crate::dfa::ByteDfa;
use crate::followpos::rule_positions;
use crate::prepare::Patterns;
use crate::spec::{Backend, Spec};
use crate::tables::transition_bytes;

/// The figures of `lexgen stats`, by name, for a spec and the DFA that it compiled to.
pub fn figures(spec: &Spec, dfa: &ByteDfa) -> [(&'static str, usize); 6] {
    let budget = &mut Budget::new(&spec.limits);
    // This cannot pass a limit that the whole of compiling kept to.
    let positions = Patterns::new(spec, budget)
        .and_then(|patterns| rule_positions(&patterns, budget))
        .map_or(0, |positions| positions.count());
    [
        ("rules", spec.rules.len()),
        ("positions", positions),
        ("states", dfa.state_count() - 1),
        ("classes", dfa.class_count),
        ("table_bytes", transition_bytes(dfa, Backend::Table)),
        ("sparse_bytes", transition_bytes(dfa, Backend::Sparse)),
    ]
}
