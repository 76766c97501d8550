//! What can be decided about a language, with a witness for each answer.

use num_bigint::BigUint;

use super::Language;
use crate::dfa::StateId;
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
        [&self.x, &self.y.repeat(times), &self.z]
            .map(String::as_str)
            .concat()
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
        let read = |state, c| self.dfa.read(state, c);
        self.dfa
            .accepts(text.chars().fold(self.dfa.starts[0], read))
    }

    /// A shortest string, or none if the language is empty.
    pub fn shortest(&self) -> Option<String> {
        self.dfa
            .shortest(self.dfa.starts[0], |state| self.dfa.accepts(state))
    }

    /// A shortest string that `other` lacks, or none if this language is a subset of it.
    pub fn shortest_outside(&self, other: &Self) -> Result<Option<String>> {
        self.dfa
            .shortest_in_product(&other.dfa, |a, b| a && !b, &self.settings.limits)
    }

    /// A shortest string that is in just one of the two, or none if they are equal.
    pub fn shortest_difference(&self, other: &Self) -> Result<Option<String>> {
        self.dfa
            .shortest_in_product(&other.dfa, |a, b| a != b, &self.settings.limits)
    }

    /// The number of strings in decimal, however large, or none if they are infinitely many.
    pub fn count(&self) -> Result<Option<String>> {
        let order = self.acyclic_order();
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

    /// The states that no cycle leads to, each before its successors.
    fn acyclic_order(&self) -> Vec<StateId> {
        let mut entering = vec![0usize; self.dfa.state_count()];
        self.dfa
            .transitions
            .iter()
            .for_each(|to| entering[to.index()] += 1);
        let mut order: Vec<_> = self
            .dfa
            .live_states()
            .filter(|s| entering[s.index()] == 0)
            .collect();
        let mut at = 0;
        while let Some(&state) = order.get(at) {
            for &to in self.dfa.row(state) {
                entering[to.index()] -= 1;
                order.extend((entering[to.index()] == 0).then_some(to));
            }
            at += 1;
        }
        order
    }

    /// Splits a word of the language at its first loop. Any word as long as
    /// [`Language::states`] has one.
    pub fn pump(&self, word: &str) -> Result<Pumping> {
        if !self.contains(word) {
            return Err(Error::new(format!(
                "{} is not in the language",
                quote(word)
            )));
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
        let dfa = &self.dfa;
        let mut budget = Budget::new(&self.settings.limits, "");
        let mut best: Option<(usize, String)> = None;
        for state in self.on_cycles() {
            let spent = budget.spend(dfa.transitions.len()).is_err();
            if spent && best.is_some() {
                break;
            }
            let returns = |from| dfa.row(from).contains(&state);
            let x = dfa.shortest(dfa.starts[0], |to| to == state)?;
            let y = dfa.shortest(state, returns)?;
            let last = y.chars().fold(state, |from, c| dfa.read(from, c));
            let (_, back) = dfa
                .alphabet
                .examples()
                .into_iter()
                .find(|e| dfa.row(last)[e.0] == state)?;
            let word = format!("{x}{y}{back}{}", dfa.shortest(state, |to| dfa.accepts(to))?);
            let length = word.chars().count();
            if best.as_ref().is_none_or(|best| length < best.0) {
                best = Some((length, word));
            }
        }
        self.pump(&best?.1).ok()
    }

    /// The states that lie on a cycle, ascending, by Kosaraju's two passes.
    fn on_cycles(&self) -> Vec<StateId> {
        let dfa = &self.dfa;
        let mut sources = vec![Vec::new(); dfa.state_count()];
        let (mut finished, mut seen) = (Vec::new(), vec![false; dfa.state_count()]);
        seen[0] = true;
        let mut pending = vec![(dfa.starts[0], false)];
        while let Some((state, done)) = pending.pop() {
            if done {
                finished.push(state);
            } else if !std::mem::replace(&mut seen[state.index()], true) {
                pending.push((state, true));
                for &to in dfa.row(state).iter().filter(|&&to| to != StateId::DEAD) {
                    sources[to.index()].push(state);
                    pending.push((to, false));
                }
            }
        }
        let mut components = vec![None; dfa.state_count()];
        for &root in finished.iter().rev() {
            let mut pending = vec![root];
            while let Some(state) = pending.pop() {
                if components[state.index()].is_none() {
                    components[state.index()] = Some(root);
                    pending.extend(&sources[state.index()]);
                }
            }
        }
        let component = |state: &StateId| components[state.index()];
        let on_cycle = |state: &StateId| {
            dfa.row(*state)
                .iter()
                .any(|to| component(to) == component(state))
        };
        dfa.live_states().filter(on_cycle).collect()
    }
}
