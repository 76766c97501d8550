//! The pipeline, from a spec to the tables that the engine runs.

use crate::dfa::{self, ByteDfa};
use crate::diagnostic::Diagnostics;
use crate::spec::Spec;
use crate::tables::OwnedTables;

/// A spec that compiled.
#[derive(Clone)]
pub struct Compiled {
    pub dfa: ByteDfa,
    pub image: OwnedTables,
    pub warnings: Diagnostics,
}

/// Compiles a spec to the tables that the engine runs.
pub fn compile(spec: &Spec) -> Result<Compiled, Diagnostics> {
    OwnedTables::check_fits(spec)?;
    let (dfa, warnings) = dfa::build(spec)?;
    let image = OwnedTables::of(spec, &dfa);
    Ok(Compiled {
        dfa,
        image,
        warnings,
    })
}
