//! What a language is, and the two ways to make one from text.

use std::fmt;

use crate::theory::automaton::{Automaton, Guarded, Nfa};
use crate::theory::construct::{Prepared, Work};
use crate::theory::error::Result;
use crate::theory::files::{self, File, state_name};
use crate::theory::rules::Rules;
use crate::theory::settings::Settings;

/// A regular language over characters. Two are equal if they hold the same strings.
///
/// ```
/// use lexgen_core::theory::{Language, Notation, Settings};
///
/// let language = |pattern| Language::from_pattern(pattern, &Settings::new());
/// let (ab, c) = (language("ab")?, language("c")?);
/// assert_eq!(ab.union(&c)?.star()?, language("(ab|c)*")?);
/// assert_eq!(ab.concat(&c)?.reverse()?, language("cba")?);
/// assert_eq!(language("a.")?.intersect(&language(".b")?)?, ab);
/// assert_eq!(language("a*")?.minus(&language("a+")?)?, language("")?);
///
/// let no_aa = language(".*aa.*")?.complement(Some("ab"))?;
/// assert_eq!(no_aa, language("(b|ab)*a?")?);
/// # Ok::<(), lexgen_core::theory::Error>(())
/// ```
#[derive(Clone)]
pub struct Language {
    /// Minimal, and free of tests.
    pub(super) dfa: Automaton,
    pub(super) origin: Origin,
    pub(super) settings: Settings,
}

/// What a language was made from. Working is shown in its terms.
#[derive(Clone)]
pub(super) enum Origin {
    Pattern(String),
    File(File),
    /// An operation, with a pattern for its result where the operands have plain ones.
    Operation(Option<String>),
}

impl Language {
    pub(super) fn new(dfa: Automaton, origin: Origin, settings: &Settings) -> Self {
        Self {
            dfa,
            origin,
            settings: settings.clone(),
        }
    }

    /// The strings that `pattern` matches in full, in the syntax of `#[regex]`.
    ///
    /// Assertions see the string as the whole input, and a lazy repeat stops where it would
    /// in a lexer.
    pub fn from_pattern(pattern: &str, settings: &Settings) -> Result<Self> {
        let rules = Rules::from_pattern(pattern, settings)?;
        let prepared = Prepared::new(&rules)?;
        let work = Work::new(&prepared, settings.method, false)?;
        let mut dfa = work.automaton().minimal();
        if dfa.assertions().next().is_some() {
            let nfa = Guarded::new(dfa, &prepared.patterns).without_tests(&settings.limits)?;
            dfa = nfa.to_minimal(&settings.limits)?;
        }
        Ok(Self::new(dfa, Origin::Pattern(pattern.into()), settings))
    }

    /// The language of a transition table, a list of moves, or a left- or right-linear grammar.
    ///
    /// ```
    /// use lexgen_core::theory::{Language, Settings};
    ///
    /// let table = "
    ///          a   b
    ///     ->p  q   p
    ///      *q  -   q";
    /// let settings = Settings::new();
    /// let language = Language::from_file(table, &settings)?;
    /// assert_eq!(language, Language::from_pattern("b*ab*", &settings)?);
    /// # Ok::<(), lexgen_core::theory::Error>(())
    /// ```
    pub fn from_file(text: &str, settings: &Settings) -> Result<Self> {
        let file = files::read(text, &settings.limits)?;
        let dfa = file.nfa.to_minimal(&settings.limits)?;
        Ok(Self::new(dfa, Origin::File(file), settings))
    }

    /// The minimal DFA, with the names that its table gives the states.
    pub(super) fn nfa(&self) -> Nfa {
        Nfa::of(&self.dfa, state_name)
    }
}

impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        self.dfa == other.dfa
    }
}

impl Eq for Language {}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Language {{\n{}}}", files::table_text(&self.dfa))
    }
}
