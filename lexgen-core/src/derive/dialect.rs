//! The two ways to spell a lexer in attributes: ours, and that of logos.

/// The options that both dialects have.
const COMMON_OPTIONS: &[&str] = &[
    "crate", "engine", "error", "extras", "lifetime", "limit", "skip", "type",
];

/// The vocabulary of one derive.
pub struct Dialect {
    /// The name of the derive, and of its trait.
    pub(super) derive: &'static str,
    /// The attribute that holds the options.
    pub(super) attribute: &'static str,
    /// The crate that generated code refers to, unless it is renamed or `crate = path` is given.
    pub(super) runtime: &'static str,
    /// The name of that crate's library, whatever users call it.
    pub(super) library: &'static str,
    own_options: &'static [&'static str],
    /// The named arguments of a rule.
    pub(super) rule_arguments: &'static [&'static str],
    /// Whether the attributes mean what they do to logos.
    pub(super) is_logos: bool,
    /// Whether `export_dir` is heeded.
    #[cfg(feature = "logos")]
    pub(super) exports: bool,
}

/// `#[derive(Lexer)]`.
pub const LEXER: Dialect = Dialect {
    derive: "Lexer",
    attribute: "lexer",
    runtime: "lexgen",
    library: "lexgen",
    own_options: &[
        "allow",
        "backend",
        "bytes",
        "define",
        "definitions",
        "keep_bom",
        "kinds",
        "modes",
        "names",
        "order",
    ],
    rule_arguments: &[
        "allow", "and", "begin", "callback", "except", "ignore", "mode", "pop", "priority", "push",
    ],
    is_logos: false,
    #[cfg(feature = "logos")]
    exports: false,
};

/// `#[derive(Logos)]`, as in logos 0.16, with what 0.15 allowed where the two agree.
#[cfg(feature = "logos")]
pub const LOGOS: Dialect = Dialect {
    derive: "Logos",
    attribute: "logos",
    runtime: "logos",
    library: "lexgen_logos",
    own_options: &["export_dir", "source", "subpattern", "utf8"],
    rule_arguments: &["allow_greedy", "callback", "ignore", "priority"],
    is_logos: true,
    exports: false,
};

/// `#[derive(Logos)]` under the feature `debug`.
#[cfg(feature = "logos")]
pub const LOGOS_EXPORTING: Dialect = Dialect {
    exports: true,
    ..LOGOS
};

impl Dialect {
    /// The names of all its options.
    pub(super) fn options(&self) -> Vec<&'static str> {
        [self.own_options, COMMON_OPTIONS].concat()
    }
}
