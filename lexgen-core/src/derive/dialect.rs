//! The ways to spell a lexer in attributes.

use std::io;
use std::path::Path;

use proc_macro2::{Ident, TokenStream};
use syn::{DeriveInput, Result};

use super::argument::Argument;
use super::read::Reader;
use crate::dfa::ByteDfa;
use crate::spec::Spec;
use crate::syntax::Flags;
use crate::tables::OwnedTables;

/// Draws the DFA of the enum with this name, at a path.
type Export = fn(&Path, &str, &Spec, &ByteDfa) -> io::Result<()>;

/// The vocabulary of one derive. All else is common to them.
pub struct Dialect {
    /// The derive's name.
    pub(super) derive: &'static str,
    /// The attribute that holds the options.
    pub(super) attribute: &'static str,
    /// The crate that generated code refers to, unless it is renamed or `crate = path` is given.
    pub(super) runtime: &'static str,
    /// The name of that crate's library, whatever users call it.
    pub(super) library: &'static str,
    /// What may stand on a variant, of `token`, `regex`, `eof` and [`Self::attribute`].
    pub(super) variant_attributes: &'static [&'static str],
    pub(super) options: &'static [&'static str],
    /// Reads one of [`Self::options`], given what follows its name.
    pub(super) option: fn(&mut Reader, &Ident, &Argument) -> Result<()>,
    /// The named arguments of a rule.
    pub(super) rule_arguments: &'static [&'static str],
    /// What may stand in `ignore(...)`.
    pub(super) foldings: &'static [(&'static str, Flags)],
    /// The comma after an argument such as `ignore(case)` may be left out.
    pub(super) optional_commas: bool,
    /// Sets the dialect's defaults, once all is read.
    pub(super) finish: fn(&mut Reader, &DeriveInput),
    /// Makes the last changes to the spec.
    pub(super) adjust: fn(&mut Spec),
    /// Puts a diagnostic's help in the dialect's terms.
    pub(super) reword: fn(&str) -> String,
    pub(super) export: Option<Export>,
    /// Writes the impl, around the tables if the spec compiled.
    pub(super) implement: fn(&DeriveInput, &Reader, Option<&OwnedTables>) -> TokenStream,
}

/// `#[derive(Lexer)]`.
pub const LEXER: Dialect = Dialect {
    derive: "Lexer",
    attribute: "lexer",
    runtime: "lexgen",
    library: "lexgen",
    variant_attributes: &["token", "regex", "eof", "lexer"],
    options: &[
        "allow",
        "backend",
        "bytes",
        "crate",
        "define",
        "definitions",
        "engine",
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
    foldings: &[("case", Flags::CASELESS)],
    optional_commas: false,
    finish: |_, _| {},
    adjust: |_| {},
    reword: str::to_owned,
    export: None,
    implement: super::glue::implement,
};

/// Those that a Rust file is searched for.
#[cfg(feature = "rust-file")]
pub(super) const DIALECTS: &[&Dialect] = &[&LEXER, &super::logos::LOGOS];
