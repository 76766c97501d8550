//! A compiled lexer: its tables, and the names of its rules and modes.

use std::fmt;
use std::marker::PhantomData;

use lexgen_runtime::Source;

use crate::compile::Compiled;
use crate::spec::{Action, Spec};
use crate::tables::{LoadedTables, LoadedTiers, OwnedTables};

/// A rule of one [`Lexer`], and so the kind of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub(super) u32);

impl RuleId {
    /// The rule's place among all the rules as they were written, from 0. Skip rules count.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A mode of one [`Lexer`]. The default is the initial mode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ModeId(pub(super) u16);

impl ModeId {
    /// The mode's place among the modes as they were declared. The initial mode has 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// Rules that were compiled at run time, to scan a `str` or, as a `Lexer<[u8]>`, bytes.
///
/// It is `Send` and `Sync`, and scanning does not change it.
///
/// ```
/// use lexgen_core::dynamic::{Error, Lexer};
///
/// let lexer = Lexer::builder().regex("Int", "[0-9]+").token("Plus", "+").build()?;
/// let int = lexer.rule("Int").unwrap();
/// assert_eq!(lexer.scan("12?").collect::<Vec<_>>(), [Ok(int), Err(Error::Unmatched)]);
/// assert_eq!((lexer.name(int), int.index()), ("Int", 0));
/// # Ok::<(), lexgen_core::dynamic::BuildError>(())
/// ```
pub struct Lexer<S: Source + ?Sized = str> {
    tables: Box<LoadedTables>,
    rules: Vec<String>,
    modes: Vec<String>,
    warnings: Vec<String>,
    source: PhantomData<fn(&S)>,
}

impl<S: Source + ?Sized> Lexer<S> {
    /// The lexer of a spec that has been compiled, for lexgen's own command too.
    #[doc(hidden)]
    pub fn of(spec: &Spec, compiled: Compiled, warnings: Vec<String>) -> Self {
        // No code is run, so code that gives no token only skips. The lints had to see it as code.
        let is_silent = |action| action == Action::Code { yields: false };
        let mut tables = compiled.tables;
        if spec.rules.iter().any(|rule| is_silent(rule.action)) {
            let mut spec = spec.clone();
            let silent = spec.rules.iter_mut().filter(|rule| is_silent(rule.action));
            silent.for_each(|rule| rule.action = Action::Skip);
            let groups = tables.groups;
            tables = OwnedTables::of(&spec, &compiled.dfa);
            tables.groups = groups;
        }
        Self {
            tables: LoadedTables::new(tables).into(),
            rules: spec.rules.iter().map(|rule| rule.name.clone()).collect(),
            modes: spec.modes.iter().map(|mode| mode.name.clone()).collect(),
            warnings,
            source: PhantomData,
        }
    }

    /// What the engine runs, for lexgen's own command too.
    #[doc(hidden)]
    #[inline]
    pub fn tiers(&self) -> LoadedTiers<'_> {
        self.tables.tiers()
    }

    /// The name of a rule's token. Several rules may have the same.
    ///
    /// # Panics
    ///
    /// It may, if the rule is another lexer's.
    #[inline]
    #[track_caller]
    pub fn name(&self, rule: RuleId) -> &str {
        &self.rules[rule.index()]
    }

    /// The first rule with this name. It is a search, so keep the answer.
    pub fn rule(&self, name: &str) -> Option<RuleId> {
        self.rules().find(|&rule| self.name(rule) == name)
    }

    /// All the rules, in the order of [`RuleId::index`].
    pub fn rules(&self) -> impl ExactSizeIterator<Item = RuleId> + use<S> {
        (0..self.rules.len() as u32).map(RuleId)
    }

    /// The mode with this name. A builder's first is `Initial`, and a Lex file's `INITIAL`.
    pub fn mode(&self, name: &str) -> Option<ModeId> {
        self.modes().find(|&mode| self.mode_name(mode) == name)
    }

    /// All the modes, in the order of [`ModeId::index`].
    pub fn modes(&self) -> impl ExactSizeIterator<Item = ModeId> + use<S> {
        (0..self.modes.len()).map(|index| ModeId(index as u16))
    }

    /// The name of a mode.
    ///
    /// # Panics
    ///
    /// It may, if the mode is another lexer's.
    #[track_caller]
    pub fn mode_name(&self, mode: ModeId) -> &str {
        &self.modes[mode.index()]
    }

    /// The text of each warning that the rules drew, as `lexgen check` shows it.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

impl<S: Source + ?Sized> Clone for Lexer<S> {
    fn clone(&self) -> Self {
        Self {
            tables: self.tables.clone(),
            rules: self.rules.clone(),
            modes: self.modes.clone(),
            warnings: self.warnings.clone(),
            source: PhantomData,
        }
    }
}

impl<S: Source + ?Sized> fmt::Debug for Lexer<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("rules", &self.rules)
            .field("modes", &self.modes)
            .finish_non_exhaustive()
    }
}
