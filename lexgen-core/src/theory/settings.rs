//! How a language's automaton is built, and how large it may grow.

use super::error::{Error, Result};
use crate::spec::Limits;

/// A way from a pattern to a DFA. All lead to the same minimal DFA.
///
/// ```
/// use lexgen_core::theory::{Language, Method, Settings};
///
/// for method in [Method::Followpos, Method::Thompson, Method::Derivatives] {
///     let language = Language::from_pattern("(a|b)*abb", &Settings::new().method(method))?;
///     assert_eq!(language.states(), 4);
/// }
/// # Ok::<(), lexgen_core::theory::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Straight from the syntax tree, as lexgen builds its scanners.
    #[default]
    Followpos,
    /// Thompson's NFA, then the subset construction.
    Thompson,
    /// Brzozowski's derivatives.
    Derivatives,
}

/// The method and the limits for a [`Language`](super::Language) and all that is made from it.
///
/// ```
/// use lexgen_core::theory::{Language, Settings};
///
/// let settings = Settings::new().limit("states", 100)?;
/// let error = Language::from_pattern("[ab]*a[ab]{8}", &settings).unwrap_err();
/// assert!(error.to_string().contains("`states` limit of 100"));
/// # Ok::<(), lexgen_core::theory::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub(super) method: Method,
    pub(super) limits: Limits,
}

impl Settings {
    /// followpos, and the limits that a spec has by default.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how a pattern becomes a DFA. A file always takes the subset construction.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets `spec_bytes`, `nesting`, `positions`, `set_size` or `states`.
    pub fn limit(mut self, name: &str, value: usize) -> Result<Self> {
        set_limit(&mut self.limits, name, value)?;
        Ok(self)
    }
}

pub(super) fn set_limit(limits: &mut Limits, name: &str, value: usize) -> Result<()> {
    let help = "the limits are spec_bytes, nesting, positions, set_size and states";
    let limit = limits.named(&name.replace('-', "_"));
    *limit.ok_or_else(|| Error::unknown("limit", name, help))? = value;
    Ok(())
}
