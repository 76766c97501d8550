//! A Lex file once it is read: its spec, and where the user's code is.

use std::collections::HashSet;
use std::ops::Range;

use super::code::Language;
use super::diagnose::{place, warning};
use crate::codegen::Runtime;
use crate::compile::{self, Compiled};
use crate::diagnostic::{Diagnostic, Diagnostics, Lint, Place, Severity};
use crate::spec::{Backend, ModeChange, Spec};

/// What the command line or a build script sets, whatever the file says.
#[derive(Clone, Copy, Debug, Default)]
pub struct Overrides {
    pub bytes: bool,
    pub backend: Option<Backend>,
}

/// A Lex file, as far as it could be read. Ranges are bytes of its text.
#[derive(Clone, Debug, Default)]
pub struct LexFile {
    /// Holds only the rules that have no error.
    pub spec: Spec,
    /// Each rule's place in `actions`. Rules joined by `|` share one.
    pub action_of: Vec<usize>,
    pub actions: Vec<Code>,
    pub user: UserCode,
    pub output: Output,
    pub language: Language,
    /// Where code outside the actions may steer the scanner.
    pub steered_outside: Vec<Range<usize>>,
    /// Errors, and the warnings that the file does not allow.
    pub diagnostics: Diagnostics,
}

/// An action.
#[derive(Clone, Debug, Default)]
pub struct Code {
    pub range: Range<usize>,
    pub effect: Effect,
    /// The token that it yields, where that is always the same one.
    pub name: Option<String>,
    /// The mode changes that it always makes.
    pub changes: Vec<ModeChange>,
    /// The variants of the token type that it names.
    pub variants: Vec<Range<usize>>,
    /// Where the variant that it ends with stands without `Token::`.
    pub bare_name: Option<usize>,
    /// Where it may steer the scanner in a way that `changes` does not tell.
    pub unfollowed: Option<Range<usize>>,
    /// Whether it may use flex's `REJECT`, which hands the match on to a rule that lost it.
    pub rejects: bool,
    /// A `Mode::NAME` that is not declared.
    pub undeclared: Option<Range<usize>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Effect {
    /// Nothing but its mode changes.
    #[default]
    Skip,
    /// Its mode changes, and then the token `name`.
    Token,
    /// It must be run. `yields` is false where it plainly gives no token.
    Code { yields: bool },
}

/// The code that stands outside the actions.
#[derive(Clone, Debug, Default)]
pub struct UserCode {
    /// Blocks and indented lines of the first section, and all of the third.
    pub items: Vec<Range<usize>>,
    /// What stands before the first rule. It runs each time a token is asked for.
    pub prologue: Vec<Range<usize>>,
    /// What options such as `user-init` would have flex run.
    pub hooks: Vec<Range<usize>>,
    pub token: Option<Range<usize>>,
    pub error: Option<Range<usize>>,
    pub extras: Option<Range<usize>>,
}

/// The options that concern only the generated file.
#[derive(Clone, Debug, Default)]
pub struct Output {
    pub runtime: Runtime,
    pub forbid_unsafe: bool,
    pub stream: bool,
    /// Flex has a `batch` of its own, about buffering.
    pub batches: bool,
    pub parallel: bool,
    pub relex: bool,
    pub no_std: bool,
}

impl Output {
    pub fn has_reader(&self) -> bool {
        self.stream && !self.no_std
    }

    pub fn has_batches(&self) -> bool {
        self.batches || self.parallel
    }

    pub fn allocates(&self) -> bool {
        self.stream || self.has_batches() || self.relex
    }
}

impl LexFile {
    /// The code outside the actions.
    pub(super) fn outside(&self) -> impl Iterator<Item = Range<usize>> {
        let user = &self.user;
        (user.items.iter().chain(&user.prologue).chain(&user.hooks)).cloned()
    }

    pub(super) fn all_code(&self) -> impl Iterator<Item = Range<usize>> {
        (self.actions.iter().map(|code| code.range.clone())).chain(self.outside())
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Compiles the spec. The warnings or errors are all that the file draws.
    pub fn compile(&self) -> Result<Compiled, Diagnostics> {
        self.compile_as(&self.spec)
    }

    /// Compiles a variant of this file's spec.
    pub fn compile_as(&self, spec: &Spec) -> Result<Compiled, Diagnostics> {
        let with_own =
            |found: Diagnostics| self.to_report([self.diagnostics.clone(), found].concat());
        if !self.has_errors() {
            let mut compiled = compile::compile(spec).map_err(with_own)?;
            compiled.warnings = with_own(compiled.warnings);
            return Ok(compiled);
        }
        let mut found = Vec::new();
        if !spec.rules.is_empty() {
            found = compile::compile(spec).map_or_else(|errors| errors, |ok| ok.warnings);
        }
        // The other lints would blame the sound rules for the absence of the broken ones.
        found.retain(|it| it.is_error() || it.severity == Severity::Warning(Lint::UnreachableRule));
        Err(with_own(found))
    }

    /// The warning that a tool which runs no code owes its user, if any.
    pub fn unfollowed(&self) -> Option<Diagnostic> {
        // After the first, this many places are shown and the rest counted.
        const SHOWN: usize = 3;
        let in_actions = self.actions.iter().filter_map(|a| a.unfollowed.clone());
        let mut places = self.steered_outside.iter().cloned().chain(in_actions);
        let message = "this code may do more than lexgen can follow without running it";
        let mut found = warning(Lint::UnfollowedAction, places.next()?, message);
        for other in places.by_ref().take(SHOWN) {
            found = found.with_related(place(other), "so may this");
        }
        let more = match places.count() {
            0 => String::new(),
            count => format!("so may {count} more; "),
        };
        let help = format!(
            "{more}only an action's unconditional mode changes are followed, \
             so the compiled scanner may give other tokens"
        );
        self.to_report(vec![found.with_help(help)]).pop()
    }

    /// Drops what is allowed, said twice or made untrue by `REJECT`, and puts the rest in the file's order.
    pub(crate) fn to_report(&self, mut diagnostics: Diagnostics) -> Diagnostics {
        let rules = self.spec.rules.iter().zip(&self.action_of);
        let rejecting = rules.filter(|&(_, &action)| self.actions[action].rejects);
        let rejecting: HashSet<_> = rejecting.map(|(rule, _)| &rule.place.range).collect();
        let rejects = |(winner, _): &(Place, String)| rejecting.contains(&winner.range);
        let mut seen = HashSet::new();
        diagnostics.retain(|found| match found.severity {
            Severity::Warning(lint) if self.spec.options.allowed.contains(&lint) => false,
            Severity::Warning(Lint::UnreachableRule) if found.related.iter().any(rejects) => false,
            _ => seen.insert((found.place.range.clone(), found.message.clone())),
        });
        diagnostics.sort_by_key(|found| found.place.range.start);
        diagnostics
    }
}
