//! From an automaton to an expression, by characteristic equations and Arden's lemma.
//!
//! Each state is an unknown, and its moves give an equation such as `p = a q | b p | ε`. The
//! unknowns are eliminated one by one until only the start's is left. The order decides how long
//! the answer is.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::store::{TermId, Terms};
use crate::theory::automaton::{Label, Nfa};
use crate::theory::chars::Labels;
use crate::theory::error::Result;
use crate::theory::page::Page;

/// A sample of this many edges ranks a busy state well enough, and keeps each update cheap.
const SAMPLE: usize = 32;
/// What updating one coefficient costs, in the budget's units of one set member.
const UPDATE_COST: usize = 8;

/// What each edge of `nfa` matches, joined where two have the same ends.
pub fn coefficients(nfa: &Nfa, terms: &mut Terms) -> Vec<BTreeMap<usize, TermId>> {
    let sets: Vec<_> = nfa.sets.iter().map(|set| terms.set(set.clone())).collect();
    let mut rows = vec![BTreeMap::new(); nfa.len()];
    for (from, label, to) in nfa.edges() {
        let term = match label {
            Label::Empty => TermId::EMPTY,
            Label::Set(set) => sets[set],
            Label::Test(assertion, holds) => terms.assert(assertion, holds),
        };
        let cell = rows[from].entry(to).or_insert(TermId::NOTHING);
        *cell = terms.either(&[*cell, term]);
    }
    rows
}

/// For each state p, the equation p = Σ coefficient · q, where q = `nfa.len()` marks the
/// summand that has no unknown.
struct System<'a> {
    nfa: &'a Nfa,
    terms: &'a mut Terms,
    rows: Vec<BTreeMap<usize, TermId>>,
    /// For each unknown, the other equations that mention it.
    users: Vec<BTreeSet<usize>>,
}

/// An expression for the language of `nfa`. The working goes on `page`.
pub fn arden(nfa: &Nfa, terms: &mut Terms, page: &Page) -> Result<TermId> {
    let (start, labels) = (nfa.starts[0], &Labels::brief());
    let mut system = System::new(nfa, terms);
    page.heading("Characteristic equations");
    page.say("Each state stands for the strings that lead from it to an accepting state.");
    page.tabulate(&[], 0..nfa.len(), |state| [system.equation(state, labels)]);
    page.heading("Solving them");
    page.say("Arden's lemma: the least solution of X = rX | s is X = r*s.");

    let mut steps = page.lines();
    let mut costs = (0..nfa.len()).map(|state| system.cost(state)).collect_vec();
    let mut queue: BTreeSet<_> = costs.iter().copied().collect();
    while let Some((.., Reverse(state))) = queue.pop_first() {
        if system.remove_loop(state)? {
            steps.push(|| ["by Arden's lemma".into(), system.equation(state, labels)]);
        }
        if state == start {
            break;
        }
        let users = std::mem::take(&mut system.users[state]);
        for &user in &users {
            system.substitute(state, user)?;
            let why = || format!("substituting {}", nfa.name(state));
            steps.push(|| [why(), system.equation(user, labels)]);
        }
        let used = std::mem::take(&mut system.rows[state]).into_keys();
        for other in used.filter(|&other| other < nfa.len()).chain(users) {
            system.users[other].remove(&state);
            if queue.remove(&costs[other]) {
                costs[other] = system.cost(other);
                queue.insert(costs[other]);
            }
        }
    }
    let solution = system.rows[start].get(&nfa.len()).copied();
    page.add(steps);
    terms.check()?;
    Ok(solution.unwrap_or(TermId::NOTHING))
}

/// What orders the eliminations, least first: being the start, then the text that would be
/// copied, then the text of the state's own edges. Of equals, the later state goes first.
type Cost = (bool, usize, usize, Reverse<usize>);

impl<'a> System<'a> {
    fn new(nfa: &'a Nfa, terms: &'a mut Terms) -> Self {
        let (mut rows, constant) = (coefficients(nfa, terms), nfa.len());
        let mut users = vec![BTreeSet::new(); constant + 1];
        for (from, _, to) in nfa.edges().filter(|edge| edge.0 != edge.2) {
            users[to].insert(from);
        }
        for state in nfa.accepting() {
            rows[state].insert(constant, TermId::EMPTY);
        }
        Self {
            nfa,
            terms,
            rows,
            users,
        }
    }

    fn cost(&self, state: usize) -> Cost {
        let (row, users) = (&self.rows[state], &self.users[state]);
        let size = |term: Option<&TermId>| term.map_or(0, |&term| self.terms.size(term));
        let others = row.iter().filter(|cell| *cell.0 != state).take(SAMPLE);
        let leaving: usize = others.map(|cell| size(Some(cell.1))).sum();
        let sampled = users.iter().take(SAMPLE);
        let entering: usize = sampled.map(|&user| size(self.rows[user].get(&state))).sum();
        let looping = size(row.get(&state));
        let (ins, outs) = (users.len(), row.len() - looping.min(1));
        let copies = [(entering, outs), (leaving, ins), (looping, ins * outs)];
        let growth = copies.map(|(size, count)| size.saturating_mul(count.saturating_sub(1)));
        let growth = growth.into_iter().fold(0, usize::saturating_add);
        let own = entering + leaving + looping;
        (state == self.nfa.starts[0], growth, own, Reverse(state))
    }

    /// Applies Arden's lemma to the state's equation, and says whether there was a loop.
    fn remove_loop(&mut self, state: usize) -> Result<bool> {
        let Some(round) = self.rows[state].remove(&state) else {
            return Ok(false);
        };
        let rounds = self.terms.star(round);
        for coefficient in self.rows[state].values_mut() {
            *coefficient = self.terms.then(&[rounds, *coefficient]);
            self.terms.check_size(*coefficient)?;
        }
        Ok(true)
    }

    /// Puts the right side of `state`'s equation in its place in that of `user`.
    fn substitute(&mut self, state: usize, user: usize) -> Result<()> {
        let before = self.rows[user].remove(&state).unwrap_or(TermId::NOTHING);
        for (to, after) in self.rows[state].clone() {
            let path = self.terms.then(&[before, after]);
            let cell = self.rows[user].entry(to).or_insert(TermId::NOTHING);
            *cell = self.terms.either(&[*cell, path]);
            self.terms.spend(UPDATE_COST);
            self.terms.check_size(*cell)?;
            if to != user {
                self.users[to].insert(user);
            }
        }
        Ok(())
    }

    fn equation(&self, state: usize, labels: &Labels) -> String {
        let name = |state| self.nfa.name(state);
        let summand = |(&to, &term): (&usize, &TermId)| match term {
            _ if to == self.nfa.len() => self.terms.print(term, labels),
            TermId::EMPTY => name(to),
            _ => format!("{} {}", self.terms.print_factor(term, labels), name(to)),
        };
        let sum = self.rows[state].iter().map(summand).join(" | ");
        let sum = if sum.is_empty() { "∅" } else { &sum };
        format!("{} = {sum}", name(state))
    }
}
