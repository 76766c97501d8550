//! Errors and warnings, free of any front end's way of showing them.
//!
//! The derive turns one into a compiler message at a span, and the command into an excerpt of a file.

use std::ops::Range;

use crate::util::id::define_id;

define_id! {
    /// A text that the front end read: a file, or a literal or attribute of a derive.
    /// Only the front end knows which.
    OriginId
}

/// Some bytes of an origin.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Place {
    pub origin: OriginId,
    pub range: Range<usize>,
}

/// A warning that the user can allow by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lint {
    UnreachableRule,
    UnmatchedInput,
    UnusedDefinition,
    UnreachableMode,
    QuadraticLookahead,
    ExtendedSyntax,
    SurprisingPattern,
    UnfollowedAction,
    InvalidRust,
    PatternAsToken,
    EmptyError,
}

impl Lint {
    pub const ALL: &[Lint] = &[
        Lint::UnreachableRule,
        Lint::UnmatchedInput,
        Lint::UnusedDefinition,
        Lint::UnreachableMode,
        Lint::QuadraticLookahead,
        Lint::ExtendedSyntax,
        Lint::SurprisingPattern,
        Lint::UnfollowedAction,
        Lint::InvalidRust,
        Lint::PatternAsToken,
        Lint::EmptyError,
    ];

    /// The name that `allow` takes.
    pub fn name(self) -> &'static str {
        match self {
            Lint::UnreachableRule => "unreachable_rule",
            Lint::UnmatchedInput => "unmatched_input",
            Lint::UnusedDefinition => "unused_definition",
            Lint::UnreachableMode => "unreachable_mode",
            Lint::QuadraticLookahead => "quadratic_lookahead",
            Lint::ExtendedSyntax => "extended_syntax",
            Lint::SurprisingPattern => "surprising_pattern",
            Lint::UnfollowedAction => "unfollowed_action",
            Lint::InvalidRust => "invalid_rust",
            Lint::PatternAsToken => "pattern_as_token",
            Lint::EmptyError => "empty_error",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning(Lint),
}

/// What is wrong, where, and how to put it right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub place: Place,
    /// Other places that bear on it, each with a remark.
    pub related: Vec<(Place, String)>,
    pub help: Option<String>,
}

pub type Diagnostics = Vec<Diagnostic>;

impl Diagnostic {
    pub fn error(place: Place, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            place,
            related: Vec::new(),
            help: None,
        }
    }

    pub fn warning(lint: Lint, place: Place, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning(lint),
            ..Self::error(place, message)
        }
    }

    #[must_use]
    pub fn with_related(mut self, place: Place, remark: impl Into<String>) -> Self {
        self.related.push((place, remark.into()));
        self
    }

    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
