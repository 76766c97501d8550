//! The ways to spell a lexer in attributes.

use proc_macro2::Ident;
use syn::Result;

use super::argument::Argument;
use super::model::Model;
use super::read::Reader;

/// The vocabulary of one derive. All else is common to them.
pub struct Dialect {
    /// The derive's name.
    pub(super) derive: &'static str,
    /// The attribute that holds the options.
    pub(super) attribute: &'static str,
    /// The crate that generated code refers to, unless `crate = path` is given.
    pub(super) runtime: &'static str,
    /// What may stand on a variant, of `token`, `regex`, `eof` and [`Self::attribute`].
    pub(super) variant_attributes: &'static [&'static str],
    pub(super) options: &'static [&'static str],
    /// Reads one of [`Self::options`], given what follows its name.
    pub(super) option: fn(&mut Reader, &Ident, &Argument) -> Result<()>,
    /// The named arguments of a rule.
    pub(super) rule_arguments: &'static [&'static str],
    /// Sets the dialect's defaults, once all is read.
    pub(super) finish: fn(&mut Model),
}

/// `#[derive(Lexer)]`.
pub const LEXER: Dialect = Dialect {
    derive: "Lexer",
    attribute: "lexer",
    runtime: "lexgen",
    variant_attributes: &["token", "regex", "eof", "lexer"],
    options: &[
        "allow",
        "backend",
        "bytes",
        "crate",
        "define",
        "definitions",
        "error",
        "extras",
        "keep_bom",
        "kinds",
        "lifetime",
        "limit",
        "modes",
        "names",
        "order",
        "skip",
        "type",
    ],
    option: super::options::read,
    rule_arguments: &[
        "allow", "and", "begin", "callback", "except", "ignore", "mode", "pop", "priority", "push",
    ],
    finish: |_| {},
};

/// Those that a Rust file is searched for.
#[cfg(feature = "rust-file")]
pub(super) const DIALECTS: &[&Dialect] = &[&LEXER, &super::logos::LOGOS];
