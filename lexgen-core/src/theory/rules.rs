//! A lexer's spec as the subject of `explain` and `diff`. A lone pattern is a spec with one rule.

use lexgen_runtime::__private::Step;

use super::budget::allow_text;
use super::error::{Error, Result, place};
use super::settings::{Settings, set_limit};
use crate::spec::{Action, LimitSpelling, Mode, ModeId, NodeId, Rule, RuleId, Spec, Trigger};
use crate::syntax::{self, Flags};

/// Adds to `spec` a pattern that stands `at` this offset in the caller's text.
pub(super) fn parse(pattern: &str, at: usize, spec: &mut Spec) -> Result<NodeId> {
    let (forest, place) = (&mut spec.forest, place(at..at + pattern.len()));
    let node = syntax::standalone(forest, pattern, place, Flags::NONE, false, &spec.limits);
    node.map_err(Error::located)
}

/// The rule for the end of the input in `mode`.
pub(super) fn end_rule(spec: &Spec, mode: ModeId) -> Option<RuleId> {
    let ends = |rule: &Rule| rule.trigger == Trigger::End && rule.modes.contains(&mode);
    spec.rules.iter().position(ends).map(RuleId::new)
}

/// What a list of tokens calls a step that is no match.
pub(super) fn error_name(step: Step) -> &'static str {
    match step {
        Step::Underflow => "error: a pop with nothing pushed",
        Step::Overflow => "error: the mode stack is full",
        Step::Cycle => "error: a cycle of empty matches",
        _ => "error: no rule matches",
    }
}

/// The rules of a lexer.
///
/// ```
/// use lexgen_core::theory::{Format, Rules, Settings};
///
/// let rules = Rules::from_pattern("(a|b)*abb", &Settings::new())?;
/// assert!(rules.explain().render(Format::Dot)?.starts_with("digraph"));
/// # Ok::<(), lexgen_core::theory::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rules {
    pub(super) spec: Spec,
    /// Set if this is a lone pattern, which unlike a token may match the empty string.
    pub(super) pattern: Option<String>,
}

impl Rules {
    /// One rule, in the syntax of `#[regex]`. Only the limits of `settings` apply.
    pub fn from_pattern(pattern: &str, settings: &Settings) -> Result<Self> {
        allow_text(pattern, &settings.limits)?;
        let place = place(0..pattern.len());
        let mut spec = Spec {
            limits: settings.limits.clone(),
            place: place.clone(),
            ..Spec::default()
        };
        spec.limits.spelling = LimitSpelling::None;
        spec.options.nullable_rules = true;
        let head = parse(pattern, 0, &mut spec)?;
        spec.rules.push(Rule {
            name: "match".into(),
            place: place.clone(),
            trigger: Trigger::Pattern { head, tail: None },
            modes: vec![ModeId(0)],
            priority: None,
            literal: false,
            action: Action::Token,
            changes: Vec::new(),
        });
        let name = "Initial".into();
        spec.modes.push(Mode { name, place });
        let pattern = Some(pattern.into());
        Ok(Self { spec, pattern })
    }

    /// The rules of a Lex file. Needs the feature `lex`.
    ///
    /// ```
    /// use lexgen_core::theory::Rules;
    ///
    /// assert!(Rules::from_lex("%%\n[0-9]+  Int\n").is_ok());
    /// assert!(Rules::from_lex("%%\n[0-9+  Int\n").is_err());
    /// ```
    #[cfg(feature = "lex")]
    pub fn from_lex(text: &str) -> Result<Self> {
        let source = crate::report::SourceFile::new("", text);
        let file = crate::lex::parse(&source, crate::lex::Overrides::default());
        match file.has_errors() {
            true => Err(Error::located(file.diagnostics)),
            false => Ok(Self::from_spec(file.spec)),
        }
    }

    /// The rules of the enum called `name`, or of the only one, that derives a lexer in the
    /// text of a Rust file. Definition files are sought from `path`. Needs the feature
    /// `rust-file`.
    ///
    /// ```
    /// use lexgen_core::theory::Rules;
    ///
    /// let text = r#"#[derive(Lexer)] enum Token { #[regex("[0-9]+")] Int }"#;
    /// assert!(Rules::from_rust(text, "src/token.rs".as_ref(), None).is_ok());
    /// ```
    #[cfg(feature = "rust-file")]
    pub fn from_rust(text: &str, path: &std::path::Path, name: Option<&str>) -> Result<Self> {
        let spec = crate::derive::read_file(text, path, name).spec;
        spec.map(Self::from_spec).map_err(Error::located)
    }

    #[doc(hidden)]
    pub fn from_spec(spec: Spec) -> Self {
        Self {
            spec,
            pattern: None,
        }
    }

    #[doc(hidden)]
    pub fn into_spec(self) -> Spec {
        self.spec
    }

    /// Sets a limit for what is built from these rules, as [`Settings::limit`] does.
    pub fn limit(mut self, name: &str, value: usize) -> Result<Self> {
        set_limit(&mut self.spec.limits, name, value)?;
        Ok(self)
    }
}
