//! From an automaton to an expression, by characteristic equations and Arden's lemma.

use std::collections::{BTreeMap, BTreeSet};

use crate::theory::automaton::{Label, Nfa};
use crate::theory::chars::Labels;
use crate::theory::error::Result;
use crate::theory::page::Page;
use crate::theory::term::{TermId, Terms};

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

/// For each state p, the equation p = Σ coefficient · q, where q may also be `constant`.
struct System<'a> {
    nfa: &'a Nfa,
    terms: &'a mut Terms,
    rows: Vec<BTreeMap<usize, TermId>>,
    /// For each unknown, the other equations that mention it.
    users: Vec<BTreeSet<usize>>,
    /// The key of the term that has no unknown.
    constant: usize,
}

/// An expression for the language of `nfa`. The working goes on `page`, if there is one.
pub fn arden(nfa: &Nfa, terms: &mut Terms, mut page: Option<&mut Page>) -> Result<TermId> {
    let (start, labels) = (nfa.starts[0], Labels::brief());
    let mut system = System::new(nfa, terms);
    if let Some(page) = &mut page {
        page.heading("Characteristic equations");
        page.say("Each state stands for the strings that lead from it to an accepting state.");
        page.tabulate(&[], 0..nfa.len(), |state| {
            vec![system.equation(state, &labels)]
        });
        page.heading("Solving them");
        page.say("Arden's lemma: the least solution of X = rX | s is X = r*s.");
    }
    let mut steps = page.as_ref().map(|page| page.lines());
    let mut note = |system: &System<'_>, state, why: &dyn Fn() -> String| {
        if let Some(steps) = &mut steps {
            steps.push(|| vec![why(), system.equation(state, &labels)]);
        }
    };

    let mut costs: Vec<_> = (0..nfa.len()).map(|state| system.cost(state)).collect();
    let mut queue: BTreeSet<_> = costs.iter().copied().collect();
    while let Some(cost) = queue.pop_first() {
        let state = cost.state.0;
        if system.remove_loop(state)? {
            note(&system, state, &|| "by Arden's lemma".into());
        }
        if state == start {
            break;
        }
        let users = std::mem::take(&mut system.users[state]);
        for &user in &users {
            system.substitute(state, user)?;
            note(&system, user, &|| {
                format!("substituting {}", nfa.name(state))
            });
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
    let solution = system.rows[start].get(&system.constant).copied();
    if let Some((page, steps)) = page.zip(steps) {
        page.add(steps);
    }
    terms.check()?;
    Ok(solution.unwrap_or(TermId::NOTHING))
}

/// The order of elimination: the start last, and otherwise what copies the least text first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    is_start: bool,
    growth: usize,
    size: usize,
    state: std::cmp::Reverse<usize>,
}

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
            constant,
        }
    }

    fn cost(&mut self, state: usize) -> Cost {
        // A sample ranks a busy state well enough, and keeps each update cheap.
        const SAMPLE: usize = 32;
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
        Cost {
            is_start: state == self.nfa.starts[0],
            growth: growth.into_iter().fold(0, usize::saturating_add),
            size: entering + leaving + looping,
            state: std::cmp::Reverse(state),
        }
    }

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

    fn substitute(&mut self, state: usize, user: usize) -> Result<()> {
        let before = self.rows[user].remove(&state).unwrap_or(TermId::NOTHING);
        for (to, after) in self.rows[state].clone() {
            let path = self.terms.then(&[before, after]);
            let cell = self.rows[user].entry(to).or_insert(TermId::NOTHING);
            *cell = self.terms.either(&[*cell, path]);
            self.terms.spend(8);
            self.terms.check_size(*cell)?;
            if to != user {
                self.users[to].insert(user);
            }
        }
        Ok(())
    }

    fn equation(&self, state: usize, labels: &Labels) -> String {
        let summand = |(&to, &term): (&usize, &TermId)| match term {
            _ if to == self.constant => self.terms.print(term, labels),
            TermId::EMPTY => self.nfa.name(to),
            _ => format!(
                "{} {}",
                self.terms.print_factor(term, labels),
                self.nfa.name(to)
            ),
        };
        let summands: Vec<_> = self.rows[state].iter().map(summand).collect();
        let sum = if summands.is_empty() {
            "∅".into()
        } else {
            summands.join(" | ")
        };
        format!("{} = {sum}", self.nfa.name(state))
    }
}
