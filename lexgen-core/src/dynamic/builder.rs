//! The derive's attributes, as calls. Each only takes notes, so every error comes from `build`.

use std::marker::PhantomData;

use lexgen_runtime::Source;

use super::draft::{Change, Draft, Rule};
use super::error::{self, BuildError, set_limit, unknown};
use super::lexer::Lexer;
use crate::diagnostic::{Diagnostic, Lint, Place};
use crate::spec::{self, Action, Backend, ModeChange, ModeId, Order, Trigger};
use crate::syntax::{self, Expression, Flags, Pattern, is_name};

/// Collects the rules of a [`Lexer`]. Patterns, priorities and errors are those of the derive.
///
/// [`token`](Self::token), [`regex`](Self::regex), [`skip`](Self::skip),
/// [`fallback`](Self::fallback) and [`eof`](Self::eof) add a rule. What the derive takes as a rule's
/// argument is a call that follows it.
///
/// ```
/// use lexgen_core::dynamic::Lexer;
///
/// let mut builder = Lexer::builder().regex("Name", "[a-zA-Z]+").skip(" +");
/// for keyword in ["select", "from"] {
///     builder = builder.token(keyword, keyword).ignore_case();
/// }
/// let lexer = builder.build()?;
/// let names: Vec<_> = lexer.scan("SELECT a").flatten().map(|id| lexer.name(id)).collect();
/// assert_eq!(names, ["select", "Name"]);
/// # Ok::<(), lexgen_core::dynamic::BuildError>(())
/// ```
#[derive(Debug)]
#[must_use = "each call gives the builder back, and `build` makes the lexer"]
pub struct Builder<S: Source + ?Sized = str> {
    draft: Draft,
    /// Whether the last definition came after the last rule.
    is_defining: bool,
    source: PhantomData<fn(&S)>,
}

impl Lexer {
    /// A builder with no rules.
    pub fn builder() -> Builder {
        Builder::of(Draft::default(), false)
    }
}

impl Builder {
    /// Makes the source `[u8]`, not `str`. Under `(?-u)`, a pattern may then match any byte.
    pub fn bytes(mut self) -> Builder<[u8]> {
        self.note("bytes");
        self.draft.spec.options.bytes = true;
        Builder::of(self.draft, self.is_defining)
    }
}

/// Rules and definitions.
impl<S: Source + ?Sized> Builder<S> {
    /// Adds a rule that matches `text` itself. Only in a lexer of bytes may that not be UTF-8.
    pub fn token(mut self, name: impl AsRef<str>, text: impl AsRef<[u8]>) -> Self {
        let (name, text) = (name.as_ref(), text.as_ref());
        let (_, [_, place]) = (self.draft.listing).call("token", [name.as_bytes(), text], None);
        let pattern = Pattern {
            text: text.into(),
            bytes: std::str::from_utf8(text).is_err(),
            literal: true,
            ..Pattern::regex("", place)
        };
        self.add_pattern(name, Action::Token, pattern)
    }

    /// Adds a rule that matches `pattern`.
    pub fn regex(mut self, name: impl AsRef<str>, pattern: impl AsRef<str>) -> Self {
        let (name, pattern) = (name.as_ref(), pattern.as_ref());
        let (_, [_, place]) = self.call("regex", [name, pattern]);
        self.add_pattern(name, Action::Token, Pattern::regex(pattern, place))
    }

    /// Adds a rule that matches `pattern` and yields no token. Its name is `skip`.
    pub fn skip(mut self, pattern: impl AsRef<str>) -> Self {
        let (_, [place]) = self.call("skip", [pattern.as_ref()]);
        self.add_pattern(
            "skip",
            Action::Skip,
            Pattern::regex(pattern.as_ref(), place),
        )
    }

    /// Adds a rule for text that no other matches, up to where one does. A mode has at most one.
    pub fn fallback(mut self, name: impl AsRef<str>) -> Self {
        let (place, _) = self.call("fallback", [name.as_ref()]);
        self.add(name.as_ref(), place).spec.trigger = Trigger::Fallback;
        self
    }

    /// Adds a rule that matches the end of input, once.
    pub fn eof(mut self, name: impl AsRef<str>) -> Self {
        let (place, _) = self.call("eof", [name.as_ref()]);
        self.add(name.as_ref(), place);
        self
    }

    /// Adds a definition, which any pattern may use as `{name}` or `(?&name)`.
    pub fn define(mut self, name: impl AsRef<str>, pattern: impl AsRef<str>) -> Self {
        let (name, pattern) = (name.as_ref(), pattern.as_ref());
        let (_, [place, pattern_place]) = self.call("define", [name, pattern]);
        if !is_name(name) {
            let help = "a name is a letter or `_`, and then letters, digits, `_` and `-`";
            let error = Diagnostic::error(place.clone(), "expected a definition's name");
            self.draft.errors.push(error.with_help(help));
        }
        self.draft.definitions.push(syntax::Source {
            name: name.into(),
            place,
            expression: Pattern::regex(pattern, pattern_place).into(),
            shared: false,
        });
        self.is_defining = true;
        self
    }
}

/// The arguments of the rule that was added last.
impl<S: Source + ?Sized> Builder<S> {
    /// Breaks a tie between matches of equal length. By default a rule's priority is twice the
    /// number of characters in its shortest match.
    pub fn priority(mut self, priority: usize) -> Self {
        let (place, []) = self.draft.listing.call("priority", [], Some(priority));
        self.change_pattern(place, |rule| rule.spec.priority = Some(priority))
    }

    /// Matches letters of either case, in [`except`](Self::except) and [`and`](Self::and) too.
    pub fn ignore_case(mut self) -> Self {
        let place = self.note("ignore_case");
        self.change_pattern(place, |rule| rule.flags = Flags::CASELESS)
    }

    /// Leaves out what `pattern` matches. It may follow a definition too.
    pub fn except(self, pattern: impl AsRef<str>) -> Self {
        self.add_operand("except", pattern.as_ref(), |of| &mut of.except)
    }

    /// Leaves out what `pattern` does not match. It may follow a definition too.
    pub fn and(self, pattern: impl AsRef<str>) -> Self {
        self.add_operand("and", pattern.as_ref(), |of| &mut of.and)
    }

    /// Makes the rule active in `mode`, which this declares, or with `"any"` in all. Call it once
    /// for each mode. A rule that names none is active in `"Initial"`.
    pub fn mode(mut self, mode: impl AsRef<str>) -> Self {
        let (place, [mode_place]) = self.call("mode", [mode.as_ref()]);
        let mode = self.draft.declare(mode.as_ref(), mode_place);
        self.change(place, |rule| {
            rule.spec.modes.extend(mode);
            rule.in_any_mode |= mode.is_none();
        })
    }

    /// Changes the mode after the match. Changes are made in the order of the calls.
    pub fn begin(self, mode: impl AsRef<str>) -> Self {
        self.add_change("begin", mode.as_ref(), ModeChange::Begin)
    }

    /// Saves the mode for [`pop`](Self::pop) after the match, and then changes it.
    pub fn push(self, mode: impl AsRef<str>) -> Self {
        self.add_change("push", mode.as_ref(), ModeChange::Push)
    }

    /// Returns to the mode last saved, after the match.
    pub fn pop(mut self) -> Self {
        let place = self.note("pop");
        self.change(place, |rule| rule.changes.push(Change::Pop))
    }
}

/// The options of the whole lexer.
impl<S: Source + ?Sized> Builder<S> {
    /// Declares modes beside `"Initial"`. Only one that no call of [`mode`](Self::mode) names needs
    /// this.
    pub fn modes(mut self, modes: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        for mode in modes {
            let (_, [place]) = self.call("modes", [mode.as_ref()]);
            if self.draft.declare(mode.as_ref(), place.clone()).is_none() {
                let message = "no mode can be named `any`, which stands for all of them";
                self.draft.errors.push(Diagnostic::error(place, message));
            }
        }
        self
    }

    /// Gives a tie to the rule that was added first, whatever the priorities.
    pub fn order_declared(mut self) -> Self {
        self.note("order_declared");
        self.draft.spec.options.order = Order::Declared;
        self
    }

    /// Takes a leading U+FEFF in a `str` as input. By default it is passed over.
    pub fn keep_bom(mut self) -> Self {
        self.note("keep_bom");
        self.draft.spec.options.keep_bom = true;
        self
    }

    /// The form of the tables. By default their size decides. The tokens are the same.
    pub fn backend(mut self, backend: Backend) -> Self {
        self.note("backend");
        self.draft.spec.options.backend = Some(backend);
        self
    }

    /// Leaves a lint, such as `"unreachable_mode"`, out of the lexer's warnings.
    pub fn allow(mut self, lint: impl AsRef<str>) -> Self {
        let (_, [place]) = self.call("allow", [lint.as_ref()]);
        let names: Vec<_> = Lint::ALL.iter().map(|lint| lint.name()).collect();
        match names.iter().position(|&name| name == lint.as_ref()) {
            Some(index) => self.draft.spec.options.allowed.push(Lint::ALL[index]),
            None => (self.draft.errors).push(unknown("lint", lint.as_ref(), place, &names)),
        }
        self
    }

    /// Sets a limit: `"spec_bytes"`, `"nesting"`, `"positions"`, `"set_size"` or `"states"`.
    pub fn limit(mut self, name: impl AsRef<str>, value: usize) -> Self {
        let (name, draft) = (name.as_ref(), &mut self.draft);
        let (_, [place]) = draft.listing.call("limit", [name.as_bytes()], Some(value));
        (draft.errors).extend(set_limit(&mut draft.spec.limits, name, value, place));
        self
    }

    /// Compiles the rules.
    ///
    /// # Errors
    ///
    /// If a call has a fault, two rules tie, or compiling would pass a limit.
    pub fn build(self) -> Result<Lexer<S>, BuildError> {
        let mut draft = self.draft;
        match draft.compile() {
            Ok(mut compiled) => {
                let source = draft.listing.show(&mut compiled.warnings);
                let warnings = error::warnings(&source, &compiled.warnings);
                Ok(Lexer::of(&draft.spec, compiled, warnings))
            }
            Err(mut found) => Err(BuildError::new(&draft.listing.show(&mut found), &found)),
        }
    }
}

impl<S: Source + ?Sized> Builder<S> {
    fn of(draft: Draft, is_defining: bool) -> Self {
        Self {
            draft,
            is_defining,
            source: PhantomData,
        }
    }

    fn call<const N: usize>(&mut self, method: &str, strings: [&str; N]) -> (Place, [Place; N]) {
        (self.draft.listing).call(method, strings.map(str::as_bytes), None)
    }

    /// Lists a call that has no strings.
    fn note(&mut self, method: &str) -> Place {
        self.call(method, []).0
    }

    /// Adds a rule for the end of input, which the caller may make another.
    fn add(&mut self, name: &str, place: Place) -> &mut Rule {
        let (index, rules) = (self.draft.rules.len(), &mut self.draft.rules);
        self.is_defining = false;
        rules.push(Rule {
            spec: spec::Rule {
                name: name.into(),
                place,
                trigger: Trigger::End,
                modes: Vec::new(),
                priority: None,
                literal: false,
                action: Action::Token,
                changes: Vec::new(),
            },
            expression: None,
            flags: Flags::NONE,
            in_any_mode: false,
            changes: Vec::new(),
        });
        &mut rules[index]
    }

    fn add_pattern(mut self, name: &str, action: Action, pattern: Pattern) -> Self {
        let rule = self.add(name, pattern.place.clone());
        (rule.spec.action, rule.spec.literal) = (action, pattern.literal);
        rule.expression = Some(pattern.into());
        self
    }

    fn add_operand(
        mut self,
        method: &str,
        pattern: &str,
        operands: fn(&mut Expression) -> &mut Vec<Pattern>,
    ) -> Self {
        let (place, [pattern_place]) = self.call(method, [pattern]);
        let add = |of: &mut _| operands(of).push(Pattern::regex(pattern, pattern_place));
        match self.draft.definitions.last_mut() {
            Some(definition) if self.is_defining => add(&mut definition.expression),
            _ => return self.change_pattern(place, |rule| _ = rule.expression.as_mut().map(add)),
        }
        self
    }

    fn add_change(mut self, method: &str, mode: &str, to: fn(ModeId) -> ModeChange) -> Self {
        let (place, [mode_place]) = self.call(method, [mode]);
        let change = Change::To(to, mode.into(), mode_place);
        self.change(place, |rule| rule.changes.push(change))
    }

    /// Changes the last rule, for the call at `place`.
    fn change(mut self, place: Place, change: impl FnOnce(&mut Rule)) -> Self {
        match self.draft.rules.last_mut() {
            Some(rule) if !self.is_defining => change(rule),
            _ => {
                let error = Diagnostic::error(place, "this call must follow a rule");
                let help =
                    "it applies to the `token`, `regex`, `skip`, `fallback` or `eof` before it";
                self.draft.errors.push(error.with_help(help));
            }
        }
        self
    }

    /// The same, for a call that means nothing to a rule with no pattern.
    fn change_pattern(mut self, place: Place, change: impl FnOnce(&mut Rule)) -> Self {
        let last = self.draft.rules.last().filter(|_| !self.is_defining);
        if last.is_some_and(|rule| rule.expression.is_none()) {
            let message = "this call needs a pattern, and the rule before it has none";
            self.draft.errors.push(Diagnostic::error(place, message));
            return self;
        }
        self.change(place, change)
    }
}

impl<S: Source + ?Sized> Clone for Builder<S> {
    fn clone(&self) -> Self {
        Self::of(self.draft.clone(), self.is_defining)
    }
}
