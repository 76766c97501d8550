//! What the attributes of an enum say, in whichever dialect they were written.

use proc_macro2::{Ident, Span, TokenStream};
use syn::{DeriveInput, Lifetime};

use crate::diagnostic::{Lint, Place};
use crate::spec::{Limits, Options};
use crate::syntax::{Expression, Flags, Source};

#[derive(Default)]
pub(super) struct Model {
    pub options: Options,
    pub limits: Limits,
    pub types: Types,
    pub definitions: Vec<Source>,
    /// The paths of `definitions = "..."`, as written.
    pub definition_files: Vec<(String, Span)>,
    /// Those beside `Initial`.
    pub modes: Vec<Ident>,
    /// In the order written, so skip rules come first.
    pub rules: Vec<Rule>,
    /// Declare an enum of kinds, and implement `Kinds` with it.
    pub kinds: bool,
    /// Implement `TokenName`.
    pub names: bool,
    /// The path of `export_dir = "..."`, as written.
    pub export: Option<(String, Span)>,
    /// By variant, what `#[lexer(name = "...")]` calls it.
    pub given_names: Vec<Option<String>>,
}

/// What only the generated code needs.
#[derive(Default)]
pub(super) struct Types {
    pub runtime: Option<TokenStream>,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<Callback>,
    /// The impl is of `Logos`, whose errors come from `Default` or through `Into`.
    pub logos: bool,
    pub lifetime: SourceLifetime,
    /// From `type T = X`.
    pub parameters: Vec<(Ident, TokenStream)>,
}

#[derive(Default)]
pub(super) enum SourceLifetime {
    /// The enum's only lifetime, if it has one.
    #[default]
    Implied,
    Named(Lifetime),
    /// None of the enum's.
    Unrelated,
}

pub(super) struct Rule {
    /// Its variant's place in the enum. A skip rule has none.
    pub variant: Option<usize>,
    /// `None` for the end of input.
    pub expression: Option<Expression>,
    pub place: Place,
    pub flags: Flags,
    pub priority: Option<usize>,
    pub callback: Option<Callback>,
    /// The callback is the runtime's own `skip`, so the engine need not call it.
    pub skips: bool,
    pub modes: ModeSet,
    pub changes: Vec<Change>,
    pub allowed: Vec<Lint>,
    /// An argument was refused. The rule's pattern is still checked, but it competes with none.
    pub faulty: bool,
}

pub(super) enum ModeSet {
    Initial,
    Any,
    Listed(Vec<Ident>),
}

pub(super) enum Change {
    Begin(Ident),
    Push(Ident),
    Pop,
}

pub(super) struct Callback {
    pub tokens: TokenStream,
    pub is_closure: bool,
    /// Of its first and last token. Stable Rust cannot join them.
    pub spans: (Span, Span),
}

/// The enum's variants, or none if the item is no enum.
pub(super) fn variants(input: &DeriveInput) -> Vec<&syn::Variant> {
    match &input.data {
        syn::Data::Enum(data) => data.variants.iter().collect(),
        _ => Vec::new(),
    }
}
