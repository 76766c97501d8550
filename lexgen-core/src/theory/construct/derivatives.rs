//! Brzozowski's derivatives: a state is what each rule has yet to match.

use std::collections::HashMap;

use super::Prepared;
use crate::alphabet::Unit;
use crate::prepare::Leaf;
use crate::spec::{Node, NodeId, RuleId};
use crate::theory::automaton::{Answers, Asked, Built, Construction, Expansion, Nfa, determinize};
use crate::theory::budget::Budget;
use crate::theory::chars::{Alphabet, CharSet};
use crate::theory::error::Result;
use crate::theory::language::arden;
use crate::theory::term::{Term, TermId, Terms};

/// The rules that can still match, in the order that settles ties.
type Remainders = Vec<(RuleId, TermId)>;

pub struct Derivatives {
    pub terms: Terms,
    pub built: Built<Remainders>,
    /// The rules whose terms were worked out from their DFAs.
    pub copied: Vec<RuleId>,
}

impl Derivatives {
    pub fn new(prepared: &Prepared<'_>) -> Result<Self> {
        let mut terms = Terms::new(prepared.limits(), "taking derivatives");
        let (mut lowered, mut of_roots, mut copied) = (HashMap::new(), Vec::new(), Vec::new());
        for root in &prepared.roots {
            let term = if prepared.is_lazy(root) {
                copied.push(root.rule);
                let dfa = Nfa::of(&prepared.automaton(*root)?, |_| String::new());
                arden(&dfa, &mut terms, None)?
            } else {
                let mut parts = Vec::new();
                for part in prepared.parts(root) {
                    parts.push(prepared.lower(part, &mut terms, &mut lowered)?);
                }
                if prepared.must_exclude_empty(root) {
                    let something = terms.not(TermId::EMPTY);
                    parts[0] = terms.and(&[parts[0], something]);
                }
                terms.concat(&parts)
            };
            of_roots.push((root.rule, term));
        }
        let start = |roots: &Vec<usize>| {
            let mut state: Remainders = roots.iter().map(|&root| of_roots[root]).collect();
            state.sort_by_key(|&(rule, _)| prepared.ranks[rule.index()]);
            live(state)
        };
        let starts = prepared.modes.iter().map(start).collect();

        let alphabet = Alphabet::like(&prepared.patterns.alphabet);
        let end = prepared.patterns.alphabet.unit.end();
        let exists = |c: char| Some(c).filter(|&c| u32::from(c) < end);
        let mut deriver = Deriver {
            terms: &mut terms,
            members: alphabet.members().into_iter().map(exists).collect(),
            rows: HashMap::new(),
            nullables: HashMap::new(),
            guarded: !prepared.patterns.assertions.is_empty(),
        };
        let budget = Budget::new(prepared.limits(), "taking derivatives");
        let built = determinize(&mut deriver, alphabet, starts, budget)?;
        terms.check()?;
        Ok(Self {
            terms,
            built,
            copied,
        })
    }
}

fn live(mut state: Remainders) -> Option<Remainders> {
    state.retain(|&(_, term)| term != TermId::NOTHING);
    (!state.is_empty()).then_some(state)
}

impl Prepared<'_> {
    /// The term for `top`, whose repeats are taken as greedy. `done` has those of earlier calls.
    pub fn lower(
        &self,
        top: NodeId,
        terms: &mut Terms,
        done: &mut HashMap<NodeId, TermId>,
    ) -> Result<TermId> {
        let patterns = &self.patterns;
        let mut pending = vec![(top, false)];
        while let Some((id, ready)) = pending.pop() {
            let node = &patterns.spec.forest[id];
            let mut children = Vec::new();
            if !matches!(node, Node::Assert { .. }) {
                node.each_child(|child| children.push(child));
            }
            if done.contains_key(&id) {
                continue;
            } else if !ready {
                pending.push((id, true));
                pending.extend(children.iter().rev().map(|&child| (child, false)));
                continue;
            }
            let parts: Vec<_> = children.iter().map(|child| done[child]).collect();
            // ¬ and ∩ know nothing of preference, nor of which bytes make a character.
            let algebraic = patterns.alphabet.unit == Unit::Char
                && !children.iter().any(|&child| patterns.facts(child).lazy);
            let term = match (patterns.leaf(id), node) {
                (Leaf::Set(set), _) => terms.set(self.set(set).clone()),
                (Leaf::Assertion(assertion), _) => {
                    terms.assert(assertion, matches!(node, Node::Assert { holds: true, .. }))
                }
                (_, Node::Not { .. }) if algebraic => terms.not(parts[0]),
                (_, Node::And(..)) if algebraic => terms.and(&parts),
                (_, Node::Except(..)) if algebraic => {
                    let outside = terms.not(parts[1]);
                    terms.and(&[parts[0], outside])
                }
                (Leaf::Embedded(graft), _) => arden(&self.graft(graft), terms, None)?,
                (_, Node::Alt(_)) => terms.alt(&parts),
                (_, &Node::Repeat { min, max, .. }) => terms.repeat(parts[0], min, max),
                _ => terms.concat(&parts),
            };
            done.insert(id, term);
        }
        terms.check()?;
        Ok(done[&top])
    }
}

/// A term's derivatives that are not ∅, each with its class.
type Row = Vec<(usize, TermId)>;

struct Deriver<'a> {
    terms: &'a mut Terms,
    /// A character of each class that can occur.
    members: Vec<Option<char>>,
    /// With assertions, these two hold for one set of answers only.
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
                let read = |&(_, c): &(usize, char)| set.meets(&CharSet::single(c));
                summands.extend(
                    self.classes()
                        .filter(read)
                        .map(|(class, _)| (class, TermId::EMPTY)),
                );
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
                let min = if min > 1 && !self.nullable(body, answers)? {
                    min - 1
                } else {
                    0
                };
                let rest = self.terms.repeat(body, min, max.map(|max| max - 1));
                summands = self.derive_before(body, rest, answers)?;
            }
            Term::Not(body) => {
                let row = self.derive(*body, answers)?;
                for (class, _) in self.classes().collect::<Vec<_>>() {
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

    fn classes(&self) -> impl Iterator<Item = (usize, char)> + '_ {
        let members = self.members.iter().enumerate();
        members.filter_map(|(class, &c)| Some((class, c?)))
    }

    fn row(&mut self, state: &Remainders, answers: &Answers) -> Asked<Expansion<Remainders>> {
        let (mut matches, mut targets) = (Vec::new(), vec![Remainders::new(); self.members.len()]);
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
