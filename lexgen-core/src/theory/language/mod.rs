//! Regular languages, and the operations under which they are closed.

mod convert;
mod equations;
mod questions;
mod recurrence;

use std::fmt;

pub use convert::Notation;
pub(super) use equations::arden;
pub use questions::Pumping;

use super::automaton::{Automaton, Guarded, Label, Nfa};
use super::chars::CharSet;
use super::construct::{Prepared, Work};
use super::error::Result;
use super::files::{self, File};
use super::{Rules, Settings};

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
    dfa: Automaton,
    origin: Origin,
    settings: Settings,
}

/// What a language was made from. Working is shown in its terms.
#[derive(Clone)]
enum Origin {
    Pattern(String),
    File(File),
    /// An operation, with a pattern for its result where the operands have plain ones.
    Operation(Option<String>),
}

impl Language {
    /// The strings that `pattern` matches in full, in the syntax of `#[regex]`.
    ///
    /// Assertions see the string as the whole input, and a lazy repeat stops where it would
    /// in a lexer.
    pub fn from_pattern(pattern: &str, settings: &Settings) -> Result<Self> {
        let rules = Rules::from_pattern(pattern, settings)?;
        let prepared = Prepared::new(&rules)?;
        let mut dfa = Work::new(&prepared, settings.method, false)?
            .automaton()
            .minimal();
        if dfa.assertions().next().is_some() {
            let nfa = Guarded::new(dfa, &prepared.patterns)?.without_tests(&settings.limits)?;
            dfa = nfa.to_minimal(&settings.limits)?;
        }
        let (origin, settings) = (Origin::Pattern(pattern.into()), settings.clone());
        Ok(Self {
            dfa,
            origin,
            settings,
        })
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
        Ok(Self {
            dfa: file.nfa.to_minimal(&settings.limits)?,
            origin: Origin::File(file),
            settings: settings.clone(),
        })
    }

    /// The strings in either.
    pub fn union(&self, other: &Self) -> Result<Self> {
        let pattern = self.plain_pattern().zip(other.plain_pattern());
        let pattern = pattern.map(|(left, right)| format!("{left}|{right}"));
        Ok(self.result(self.product(other, |a, b| a || b)?, pattern))
    }

    /// The strings in both.
    pub fn intersect(&self, other: &Self) -> Result<Self> {
        Ok(self.result(self.product(other, |a, b| a && b)?, None))
    }

    /// The strings that are in this language and not in `other`.
    pub fn minus(&self, other: &Self) -> Result<Self> {
        Ok(self.result(self.product(other, |a, b| a && !b)?, None))
    }

    /// Every other string: of the characters in `alphabet`, or of all characters.
    pub fn complement(&self, alphabet: Option<&str>) -> Result<Self> {
        let listed = alphabet.map(|chars| CharSet::new(chars.chars().map(|c| (c, c))));
        let mut everything = Nfa::default();
        let state = everything.add();
        everything.starts.push(state);
        everything.accept(state);
        everything.read(state, listed.unwrap_or(CharSet::all(false)), state);
        self.result(everything.to_minimal(&self.settings.limits)?, None)
            .minus(self)
    }

    /// Each string backward.
    pub fn reverse(&self) -> Result<Self> {
        let dfa = self.nfa().reversed().to_minimal(&self.settings.limits)?;
        Ok(self.result(dfa, self.written_pattern(true)))
    }

    /// A string of this language, then one of `other`.
    pub fn concat(&self, other: &Self) -> Result<Self> {
        let mut nfa = Nfa::default();
        let [start, middle, end] = [(); 3].map(|()| nfa.add());
        nfa.starts.push(start);
        nfa.graft(&self.nfa(), start, middle);
        nfa.graft(&other.nfa(), middle, end);
        nfa.accept(end);
        let pattern = self.plain_pattern().zip(other.plain_pattern());
        let pattern = pattern.map(|(left, right)| format!("({left})({right})"));
        Ok(self.result(nfa.to_minimal(&self.settings.limits)?, pattern))
    }

    /// Any number of its strings in a row.
    pub fn star(&self) -> Result<Self> {
        let mut nfa = Nfa::default();
        let (start, end) = (nfa.add(), nfa.add());
        nfa.starts.push(start);
        nfa.graft(&self.nfa(), start, end);
        nfa.link(end, Label::Empty, start);
        nfa.accept(start);
        let pattern = self.plain_pattern().map(|body| format!("({body})*"));
        Ok(self.result(nfa.to_minimal(&self.settings.limits)?, pattern))
    }

    fn product(&self, other: &Self, keep: fn(bool, bool) -> bool) -> Result<Automaton> {
        Ok(self
            .dfa
            .product(&other.dfa, keep, &self.settings.limits)?
            .minimal())
    }

    fn result(&self, dfa: Automaton, pattern: Option<String>) -> Self {
        let (origin, settings) = (Origin::Operation(pattern), self.settings.clone());
        Self {
            dfa,
            origin,
            settings,
        }
    }

    /// The minimal DFA, with the names that its table gives the states.
    fn nfa(&self) -> Nfa {
        Nfa::of(&self.dfa, |state| {
            format!("q{}", state.index().min(self.states().max(1)) - 1)
        })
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
