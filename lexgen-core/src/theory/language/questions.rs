//! What can be decided about a language, with a witness for each answer.

use itertools::chain;
use num_bigint::BigUint;

use super::definition::Language;
use crate::dfa::StateId;
use crate::search::Graph;
use crate::theory::budget::Budget;
use crate::theory::chars::quote;
use crate::theory::error::{Error, Result};

/// A word split as the pumping lemma says: x yⁿ z is in the language for every n.
///
/// ```
/// use lexgen_core::theory::{Language, Settings};
///
/// let language = Language::from_pattern("ab*c", &Settings::new())?;
/// let split = language.pump("abbc")?;
/// assert_eq!((&*split.x, &*split.y, &*split.z), ("a", "b", "bc"));
/// assert_eq!(split.pumped(3), "abbbbc");
/// assert_eq!(language.shortest_pumping().unwrap().pumped(1), "abc");
/// # Ok::<(), lexgen_core::theory::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pumping {
    /// What leads to the first state that the word visits twice.
    pub x: String,
    /// What leads back to that state. It is not empty, and xy has at most
    /// [`Language::states`] characters.
    pub y: String,
    /// The rest of the word.
    pub z: String,
}

impl Pumping {
    /// x, then y this many times, then z.
    pub fn pumped(&self, times: usize) -> String {
        format!("{}{}{}", self.x, self.y.repeat(times), self.z)
    }
}

/// Questions.
///
/// ```
/// use lexgen_core::theory::{Language, Settings};
///
/// let language = |pattern| Language::from_pattern(pattern, &Settings::new());
/// let (few, many) = (language("[ab]{1,2}")?, language("[ab]+")?);
/// assert!(few.contains("ba"));
/// assert_eq!(few.shortest().as_deref(), Some("a"));
/// assert_eq!(few.count()?.as_deref(), Some("6"));
/// assert_eq!(many.count()?, None);
/// assert_eq!(few.shortest_outside(&many)?, None);
/// assert_eq!(many.shortest_outside(&few)?.as_deref(), Some("aaa"));
/// assert_eq!(few.shortest_difference(&many)?.as_deref(), Some("aaa"));
/// # Ok::<(), lexgen_core::theory::Error>(())
/// ```
impl Language {
    /// The number of states of the minimal DFA, without the dead one. It is a pumping length.
    pub fn states(&self) -> usize {
        self.dfa.state_count() - 1
    }

    /// Whether `text` is in the language.
    pub fn contains(&self, text: &str) -> bool {
        self.dfa.accepts(self.walk(self.dfa.starts[0], text))
    }

    /// A shortest string, or none if the language is empty.
    pub fn shortest(&self) -> Option<String> {
        self.completion(self.dfa.starts[0])
    }

    /// A shortest string that `other` lacks, or none if this language is a subset of it.
    pub fn shortest_outside(&self, other: &Self) -> Result<Option<String>> {
        let (dfa, limits) = (&self.dfa, &self.settings.limits);
        dfa.shortest_in_product(&other.dfa, |a, b| a && !b, limits)
    }

    /// A shortest string that is in just one of the two, or none if they are equal.
    pub fn shortest_difference(&self, other: &Self) -> Result<Option<String>> {
        let (dfa, limits) = (&self.dfa, &self.settings.limits);
        dfa.shortest_in_product(&other.dfa, |a, b| a != b, limits)
    }

    /// The number of strings in decimal, however large, or none if they are infinitely many.
    pub fn count(&self) -> Result<Option<String>> {
        // Every live state of a minimal DFA lies on the way to some string, so any cycle pumps.
        let order = self.topological_order();
        if order.len() < self.states() {
            return Ok(None);
        }
        let mut budget = Budget::new(&self.settings.limits, "counting the strings");
        let mut paths = vec![BigUint::ZERO; self.dfa.state_count()];
        let mut total = BigUint::ZERO;
        paths[self.dfa.starts[0].index()] = 1u8.into();
        for state in order {
            let here = std::mem::take(&mut paths[state.index()]);
            for (set, to) in self.dfa.edges(state) {
                budget.spend(here.iter_u64_digits().len())?;
                paths[to.index()] += &here * set.count();
            }
            if self.dfa.accepts(state) {
                total += here;
            }
        }
        Ok(Some(total.to_string()))
    }

    /// Splits a word of the language at its first loop. Any word as long as
    /// [`Language::states`] has one.
    pub fn pump(&self, word: &str) -> Result<Pumping> {
        if !self.contains(word) {
            let word = quote(word);
            return Err(Error::new(format!("{word} is not in the language")));
        }
        let mut state = self.dfa.starts[0];
        let mut visited = vec![None; self.dfa.state_count()];
        for (at, c) in word.char_indices() {
            visited[state.index()] = Some(at);
            state = self.dfa.read(state, c);
            if let Some(first) = visited[state.index()] {
                let (xy, z) = word.split_at(at + c.len_utf8());
                let (x, y) = xy.split_at(first);
                let [x, y, z] = [x, y, z].map(String::from);
                return Ok(Pumping { x, y, z });
            }
        }
        let (word, length) = (quote(word), self.states());
        Err(Error::new(format!(
            "{word} visits no state twice: it is shorter than the pumping length, {length}"
        )))
    }

    /// A shortest word that can be pumped, split, or none if the language is finite.
    ///
    /// Where the automaton is too large to try every loop, it is the shortest of those tried.
    pub fn shortest_pumping(&self) -> Option<Pumping> {
        let (dfa, mut budget) = (&self.dfa, Budget::new(&self.settings.limits, ""));
        let mut best: Option<String> = None;
        for state in Graph::whole(dfa).on_cycles().into_iter().map(StateId::new) {
            if budget.spend(dfa.transitions.len()).is_err() && best.is_some() {
                break;
            }
            // The way to the state, round to its nearest predecessor, back to it, and on.
            let x = dfa.shortest(dfa.starts[0], |to| to == state)?;
            let y = dfa.shortest(state, |from| dfa.row(from).contains(&state))?;
            let (row, examples) = (dfa.row(self.walk(state, &y)), dfa.alphabet.examples());
            let (_, back) = examples.iter().find(|(class, _)| row[*class] == state)?;
            let word = format!("{x}{y}{back}{}", self.completion(state)?);
            best = chain(best, [word]).min_by_key(|word| word.chars().count());
        }
        self.pump(&best?).ok()
    }

    fn walk(&self, from: StateId, text: &str) -> StateId {
        text.chars().fold(from, |state, c| self.dfa.read(state, c))
    }

    /// A shortest string that leads from `state` to an accepting one.
    fn completion(&self, state: StateId) -> Option<String> {
        self.dfa.shortest(state, |to| self.dfa.accepts(to))
    }

    /// The states that no cycle leads to, each before its successors, by Kahn's algorithm.
    fn topological_order(&self) -> Vec<StateId> {
        let (dfa, mut order) = (&self.dfa, Vec::new());
        let mut entering = vec![0usize; dfa.state_count()];
        (dfa.transitions.iter()).for_each(|to| entering[to.index()] += 1);
        let mut ready = Vec::from_iter(dfa.live_states().filter(|s| entering[s.index()] == 0));
        while let Some(state) = ready.pop() {
            order.push(state);
            for &to in dfa.row(state) {
                entering[to.index()] -= 1;
                ready.extend((entering[to.index()] == 0).then_some(to));
            }
        }
        order
    }
}
