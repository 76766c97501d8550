//! The pipeline, from a spec to the tables that the engine runs.

use crate::dfa::{self, Dfa};
use crate::diagnostic::Diagnostics;
use crate::spec::Spec;
use crate::tables::Image;

/// A spec that compiled.
#[derive(Clone)]
pub struct Compiled {
    pub dfa: Dfa,
    pub image: Image,
    pub warnings: Diagnostics,
}

/// Compiles a spec to the tables that the engine runs.
pub fn compile(spec: &Spec) -> Result<Compiled, Diagnostics> {
    Image::check_fits(spec)?;
    let (dfa, warnings) = dfa::build(spec)?;
    let image = Image::of(spec, &dfa);
    Ok(Compiled {
        dfa,
        image,
        warnings,
    })
}
