//! Brzozowski's derivatives: a state is what each rule has yet to match.
//!
//! The derivative of r by a matches w where r matches aw. Whether a term with an assertion is
//! nullable depends on the answer, so a state that needs one asks first and is then expanded again.

use std::collections::HashMap;

use itertools::Itertools;

use super::prepared::{Prepared, parts};
use crate::spec::RuleId;
use crate::theory::automaton::{Answers, Asked, Built, Construction, Expansion, Nfa, determinize};
use crate::theory::budget::Budget;
use crate::theory::chars::Alphabet;
use crate::theory::error::Result;
use crate::theory::page::Page;
use crate::theory::term::{Term, TermId, Terms, arden};

const JOB: &str = "taking derivatives";

/// The rules that can still match, in the order that settles ties.
type Remainders = Vec<(RuleId, TermId)>;

pub struct Derivatives {
    pub terms: Terms,
    pub built: Built<Remainders>,
    /// The rules whose terms were worked out from their DFAs.
    pub copied: Vec<RuleId>,
}

impl Derivatives {
    pub fn new(prepared: &Prepared) -> Result<Self> {
        let mut terms = Terms::new(prepared.limits(), JOB);
        let (mut lowered, mut of_roots, mut copied) = (HashMap::new(), Vec::new(), Vec::new());
        for root in &prepared.roots {
            let term = if prepared.is_lazy(root) {
                copied.push(root.rule);
                let dfa = Nfa::of(&prepared.automaton(*root)?, |_| String::new());
                arden(&dfa, &mut terms, &Page::default())?
            } else {
                let lower = |part| prepared.lower(part, &mut terms, &mut lowered);
                let mut parts: Vec<_> = parts(root).into_iter().map(lower).try_collect()?;
                if prepared.must_exclude_empty(root) {
                    let something = terms.not(TermId::EMPTY);
                    parts[0] = terms.and(&[parts[0], something]);
                }
                terms.concat(&parts)
            };
            of_roots.push((root.rule, term));
        }
        let start = |roots: &Vec<usize>| {
            let state = roots.iter().map(|&root| of_roots[root]);
            live(state.sorted_by_key(|(rule, _)| prepared.ranks[rule.index()]))
        };
        let starts = prepared.modes.iter().map(start).collect();

        let alphabet = Alphabet::like(&prepared.patterns.alphabet);
        let mut deriver = Deriver {
            terms: &mut terms,
            alphabet: &alphabet,
            rows: HashMap::new(),
            nullables: HashMap::new(),
            guarded: !prepared.patterns.assertions.is_empty(),
        };
        let budget = Budget::new(prepared.limits(), JOB);
        let built = determinize(&mut deriver, alphabet.clone(), starts, budget)?;
        terms.check()?;
        Ok(Self {
            terms,
            built,
            copied,
        })
    }
}

/// The state with these remainders, or none for the dead state.
fn live(remainders: impl IntoIterator<Item = (RuleId, TermId)>) -> Option<Remainders> {
    let left = remainders.into_iter().filter(|r| r.1 != TermId::NOTHING);
    Some(left.collect_vec()).filter(|state| !state.is_empty())
}

/// A term's derivatives that are not ∅, each with its class.
type Row = Vec<(usize, TermId)>;

struct Deriver<'a> {
    terms: &'a mut Terms,
    alphabet: &'a Alphabet,
    /// These two remember results. With assertions, they hold for one set of answers only.
    rows: HashMap<TermId, Row>,
    nullables: HashMap<TermId, bool>,
    guarded: bool,
}

impl Deriver<'_> {
    fn nullable(&mut self, id: TermId, answers: &Answers) -> Asked<bool> {
        if let Some(&known) = self.nullables.get(&id) {
            return Ok(known);
        }
        let any_is = |parts: &[TermId], wanted, this: &mut Self| {
            for &part in parts {
                if this.nullable(part, answers)? == wanted {
                    return Ok(true);
                }
            }
            Ok(false)
        };
        let nullable = match &*self.terms.get(id) {
            _ if self.terms.always_nullable(id) => true,
            Term::Nothing | Term::Empty | Term::Set(_) => false,
            Term::Assert(assertion, holds) => answers.get(*assertion)? == *holds,
            Term::Alt(parts) => any_is(parts, true, self)?,
            Term::Concat(parts) | Term::And(parts) => !any_is(parts, false, self)?,
            Term::Not(body) => !self.nullable(*body, answers)?,
            Term::Repeat(body, ..) => self.nullable(*body, answers)?,
        };
        self.nullables.insert(id, nullable);
        Ok(nullable)
    }

    /// The derivatives by every class at once, ascending by class.
    fn derive(&mut self, id: TermId, answers: &Answers) -> Asked<Row> {
        if let Some(known) = self.rows.get(&id) {
            return Ok(known.clone());
        }
        let mut summands = Row::new();
        match &*self.terms.get(id) {
            Term::Nothing | Term::Empty | Term::Assert(..) => {}
            Term::Set(set) => {
                let classes = self.alphabet.classes_in(set).into_iter();
                summands.extend(classes.map(|class| (class, TermId::EMPTY)));
            }
            Term::Alt(parts) => {
                for &part in parts {
                    summands.extend(self.derive(part, answers)?);
                }
            }
            Term::Concat(parts) => {
                for (at, &part) in parts.iter().enumerate() {
                    let rest = self.terms.concat(&parts[at + 1..]);
                    summands.extend(self.derive_before(part, rest, answers)?);
                    if !self.nullable(part, answers)? || !self.terms.spend(1) {
                        break;
                    }
                }
            }
            &Term::Repeat(body, min, max) => {
                // Rounds that match ε here can make up any count.
                let must_count = min > 1 && !self.nullable(body, answers)?;
                let min = if must_count { min - 1 } else { 0 };
                let rest = self.terms.repeat(body, min, max.map(|max| max - 1));
                summands = self.derive_before(body, rest, answers)?;
            }
            Term::Not(body) => {
                let row = self.derive(*body, answers)?;
                for class in 0..self.alphabet.len() {
                    summands.push((class, self.terms.not(cell(&row, class))));
                }
            }
            Term::And(parts) => {
                let rows = parts.iter().map(|&part| self.derive(part, answers));
                let rows = rows.collect::<Asked<Vec<_>>>()?;
                for &(class, _) in &rows[0] {
                    let parts: Vec<_> = rows.iter().map(|row| cell(row, class)).collect();
                    summands.push((class, self.terms.and(&parts)));
                }
            }
        }
        summands.retain(|summand| summand.1 != TermId::NOTHING);
        summands.sort_unstable();
        self.terms.spend(1 + summands.len());
        let sum = |same: &[(usize, TermId)]| {
            let parts: Vec<_> = same.iter().map(|summand| summand.1).collect();
            (same[0].0, self.terms.alt(&parts))
        };
        let row: Row = summands.chunk_by(|a, b| a.0 == b.0).map(sum).collect();
        self.rows.insert(id, row.clone());
        Ok(row)
    }

    /// The derivatives of `first`, each followed by `rest`. Distributing over `|` lets equal
    /// sums meet, which keeps the states few.
    fn derive_before(&mut self, first: TermId, rest: TermId, answers: &Answers) -> Asked<Row> {
        let mut summands = Row::new();
        for (class, derivative) in self.derive(first, answers)? {
            for choice in self.terms.choices(derivative) {
                summands.push((class, self.terms.concat(&[choice, rest])));
            }
        }
        Ok(summands)
    }

    fn row(&mut self, state: &Remainders, answers: &Answers) -> Asked<Expansion<Remainders>> {
        let (mut matches, mut targets) = (Vec::new(), vec![Vec::new(); self.alphabet.len()]);
        for &(rule, term) in state {
            matches.extend(self.nullable(term, answers)?.then_some(rule));
            for (class, derivative) in self.derive(term, answers)? {
                targets[class].push((rule, derivative));
            }
        }
        self.terms.spend(targets.iter().map(Vec::len).sum());
        let targets = targets.into_iter().map(live).collect();
        Ok(Expansion::Row { matches, targets })
    }
}

fn cell(row: &Row, class: usize) -> TermId {
    let at = row.binary_search_by_key(&class, |cell| cell.0);
    at.map_or(TermId::NOTHING, |at| row[at].1)
}

impl Construction for Deriver<'_> {
    type State = Remainders;

    fn expand(
        &mut self,
        state: &Remainders,
        answers: &Answers,
        _: &mut Budget,
    ) -> Result<Expansion<Remainders>> {
        if self.guarded {
            (self.rows, self.nullables) = Default::default();
        }
        let expansion = self.row(state, answers).unwrap_or_else(Expansion::Ask);
        self.terms.check()?;
        Ok(expansion)
    }
}
