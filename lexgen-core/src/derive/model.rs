//! What the attributes of an enum say, in whichever dialect they were written.
//!
//! It is a `Spec` in the making, beside what a spec has no place for: patterns that are still
//! text, the user's types and callbacks, and the errors so far.

use std::ops::Range;

use proc_macro2::{Ident, Span, TokenStream};
use syn::{DeriveInput, Error, Lifetime};

use super::dialect::Dialect;
use super::origins::Origins;
use crate::diagnostic::{Diagnostic, Diagnostics, Lint, Severity};
use crate::spec::{self, Spec};
use crate::syntax::{Expression, Flags, Source};

pub struct Model<'a> {
    pub input: &'a DeriveInput,
    pub dialect: &'static Dialect,
    /// Parsing sets its modes, options and limits, and lowering adds the rest.
    pub spec: Spec,
    pub options: Options,
    /// Empty if the item is no enum.
    pub variants: Vec<Variant<'a>>,
    /// In the order written, so skip rules come first. A finished spec has the same order.
    pub rules: Vec<Rule<'a>>,
    pub origins: Origins,
    pub errors: Diagnostics,
}

/// The enum's options, but for those of the spec.
#[derive(Default)]
pub struct Options {
    /// The names of those that were given, and may be given only once.
    pub given: Vec<String>,
    pub definitions: Vec<Source>,
    /// The paths of `definitions = "..."`, as written.
    pub definition_files: Vec<(String, Span)>,
    /// Those beside `Initial`.
    pub modes: Vec<Ident>,
    /// Declare an enum of kinds, and implement `Kinds` with it.
    pub kinds: bool,
    /// Implement `TokenName`.
    pub names: bool,
    /// The path of `export_dir = "..."`, as written.
    pub export: Option<(String, Span)>,
    /// From `crate = path`.
    pub runtime: Option<TokenStream>,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<Callback>,
    /// A variant has the `#[error]` of logos 0.12.
    pub is_logos_12: bool,
    pub lifetime: SourceLifetime,
    /// From `type T = X`.
    pub parameters: Vec<(Ident, TokenStream)>,
}

#[derive(Default)]
pub enum SourceLifetime {
    /// The enum's only lifetime, if it has one.
    #[default]
    Implied,
    Named(Lifetime),
    /// None of the enum's.
    Unrelated,
}

pub struct Variant<'a> {
    pub syntax: &'a syn::Variant,
    /// From `#[lexer(name = "...")]`.
    pub name: Option<String>,
    /// Its places among the model's rules.
    pub rules: Range<usize>,
}

pub struct Rule<'a> {
    /// All but a pattern's trigger, which lowering makes from `expression`. Its action is `Skip` even with
    /// a callback, if that is the runtime's own `skip`.
    pub spec: spec::Rule,
    /// A skip rule has none.
    pub variant: Option<&'a syn::Variant>,
    /// `None` for the end of input and for a fallback.
    pub expression: Option<Expression>,
    pub flags: Flags,
    /// Whether it is `#[captures]`, which fills each field from the group of its name.
    pub captures: bool,
    pub callback: Option<Callback>,
    /// Its argument `pop`, as the callback that it may turn out to be.
    pub pop: Option<Callback>,
    pub allowed: Vec<Lint>,
    /// An argument was refused. The rule's pattern is still checked, but it competes with none.
    pub faulty: bool,
}

pub struct Callback {
    pub tokens: TokenStream,
    pub is_closure: bool,
    /// It is the argument `pop`, which is the mode change unless a function has that name.
    pub is_lone_pop: bool,
    /// The one word that it is, and the error if no function has that name.
    pub if_missing: Option<(Ident, String)>,
    /// Of its first and last token. Stable Rust cannot join them.
    pub spans: (Span, Span),
}

impl Model<'_> {
    /// Keeps an error. The second line of the message, if it has one, is the help.
    pub fn error(&mut self, span: Span, text: &str) {
        let place = self.origins.at(span);
        self.errors.push(match text.split_once('\n') {
            Some((message, help)) => Diagnostic::error(place, message).with_help(help),
            None => Diagnostic::error(place, text),
        });
    }

    /// Takes one step of reading, and keeps its error so that the next can be taken too.
    pub fn attempt<T>(&mut self, step: impl FnOnce(&mut Self) -> Result<T, Error>) -> Option<T> {
        let result = step(self);
        (result.map_err(|error| self.error(error.span(), &error.to_string()))).ok()
    }

    /// Whether the enum allows this warning's lint, or the rule that it points at does.
    pub fn allows(&self, warning: &Diagnostic) -> bool {
        let Severity::Warning(lint) = warning.severity else {
            return false;
        };
        let allows = |rule: &Rule| {
            rule.spec.place.origin == warning.place.origin && rule.allowed.contains(&lint)
        };
        self.spec.options.allowed.contains(&lint) || self.rules.iter().any(allows)
    }
}
