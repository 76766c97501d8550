//! The pipeline, from a spec to the tables that the engine runs.
//!
//! It is the dragon book's construction of a DFA straight from the syntax tree, with no NFA
//! between. Each stage is the folder of the same name.

use crate::budget::{Budget, Exceeded};
use crate::dfa::{self, ByteDfa};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lint::Linter;
pub use crate::lint::without_allocator;
use crate::prepare::Patterns;
use crate::spec::Spec;
use crate::tables::OwnedTables;
use crate::{determinize, followpos, groups, minimize};

/// A spec that compiled.
#[derive(Clone)]
pub struct Compiled {
    pub dfa: ByteDfa,
    pub tables: OwnedTables,
    /// Those that the spec does not allow.
    pub warnings: Diagnostics,
}

/// Compiles a spec. On failure the errors come all at once, among the warnings.
pub fn compile(spec: &Spec) -> Result<Compiled, Diagnostics> {
    OwnedTables::check_fits(spec)?;
    let mut found = Diagnostics::new();
    match pipeline(spec, &mut found) {
        Ok(Some(compiled)) => return Ok(compiled),
        Ok(None) => {}
        Err(exceeded) => found.push(exceeded.diagnostic(spec)),
    }
    Err(found)
}

/// Runs the stages. The result is `None` if the linter has put an error in `found`.
fn pipeline(spec: &Spec, found: &mut Diagnostics) -> Result<Option<Compiled>, Exceeded> {
    let budget = &mut Budget::new(&spec.limits);
    let patterns = Patterns::new(spec, budget)?;
    let mut linter = Linter::start(&patterns, found);

    let positions = followpos::rule_positions(&patterns, budget)?;
    let subsets = determinize::mode_subsets(&patterns, &positions, budget)?;
    let minimal = minimize::minimize(&subsets.automaton);
    let groups = groups::rule_groups(&patterns)?;
    let asked = groups::assertions(&groups);
    let (linked, heads) = dfa::link_rules(minimal, &asked, &patterns, budget)?;
    let dfa = dfa::to_bytes(&linked, heads, &patterns, None)?;

    linter.check_fields(&groups)?;
    linter.finish(positions, &subsets, &linked)?;
    if found.iter().any(Diagnostic::is_error) {
        return Ok(None);
    }
    let mut tables = OwnedTables::of(spec, &dfa);
    tables.add_groups(groups, &linked.questions, &patterns);
    Ok(Some(Compiled {
        tables,
        dfa,
        warnings: std::mem::take(found),
    }))
}
