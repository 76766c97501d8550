//! The store of terms. Its constructors apply only the identities that derivatives need to be
//! finitely many, so that a term still looks like what the user wrote.

use std::sync::Arc;

use itertools::Itertools;

use crate::dfa::AssertionId;
use crate::spec::Limits;
use crate::theory::budget::Budget;
use crate::theory::chars::CharSet;
use crate::theory::error::{Error, Result};
use crate::theory::intern::Interner;
use crate::util::id::define_id;

/// Functions over terms recurse, so no term may be deeper than this.
const MAX_DEPTH: usize = 600;
/// What a term with parts costs beyond them, in the budget's units of one set member.
const TERM_COST: usize = 4;
/// Copying a factor is this many times cheaper than storing a set member.
const COPIES_PER_UNIT: usize = 8;

define_id! {
    /// A term's place in [`Terms`]. A part has a lower id than the whole.
    TermId
}

impl TermId {
    /// ∅
    pub const NOTHING: Self = Self(0);
    /// ε
    pub const EMPTY: Self = Self(1);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Nothing,
    Empty,
    Set(CharSet),
    Assert(AssertionId, bool),
    /// Two or more factors, none of them a concatenation.
    Concat(Vec<TermId>),
    /// Two or more, ascending, none of them an alternation.
    Alt(Vec<TermId>),
    /// Two or more, ascending, none of them an intersection.
    And(Vec<TermId>),
    Not(TermId),
    Repeat(TermId, u32, Option<u32>),
}

#[derive(Clone, Copy)]
struct Measure {
    depth: usize,
    /// Leaves and operators, were the term written out.
    size: usize,
    /// It matches ε wherever it stands, so never because of an assertion.
    nullable: bool,
}

/// Past a limit, constructors yield ∅ and [`Terms::check`] fails: call it before trusting a result.
pub struct Terms {
    pub(super) terms: Interner<Term>,
    measures: Vec<Measure>,
    budget: Budget,
    refusal: Option<Error>,
}

impl Terms {
    pub fn new(limits: &Limits, job: &'static str) -> Self {
        let mut terms = Self {
            terms: Interner::default(),
            measures: Vec::new(),
            budget: Budget::new(limits, job),
            refusal: None,
        };
        terms.add(Term::Nothing);
        terms.add(Term::Empty);
        terms
    }

    pub fn check(&self) -> Result<()> {
        self.refusal.clone().map_or(Ok(()), Err)
    }

    /// Like [`Terms::check`], for a term that is to be written out.
    pub fn check_size(&self, id: TermId) -> Result<()> {
        self.check()?;
        self.budget.allow_positions(self.size(id))
    }

    /// Pays for work on terms. False once a limit has been passed.
    pub fn spend(&mut self, work: usize) -> bool {
        if self.refusal.is_none() {
            self.refusal = self.budget.spend(work).err();
        }
        self.refusal.is_none()
    }

    pub fn get(&self, id: TermId) -> Arc<Term> {
        self.terms.get(id.index()).expect("the id is of this store")
    }

    pub fn size(&self, id: TermId) -> usize {
        self.measures[id.index()].size
    }

    pub fn always_nullable(&self, id: TermId) -> bool {
        self.measures[id.index()].nullable
    }

    fn add(&mut self, term: Term) -> TermId {
        let parts = match &term {
            Term::Concat(parts) | Term::Alt(parts) | Term::And(parts) => &parts[..],
            Term::Not(body) | Term::Repeat(body, ..) => std::slice::from_ref(body),
            _ => &[],
        };
        let of_parts = || parts.iter().map(|part| self.measures[part.index()]);
        let measure = Measure {
            depth: 1 + of_parts().map(|m| m.depth).max().unwrap_or(0),
            size: of_parts().fold(1, |size, m| m.size.saturating_add(size)),
            nullable: match term {
                Term::Nothing | Term::Set(_) | Term::Assert(..) | Term::Not(_) => false,
                Term::Repeat(_, 0, _) => true,
                Term::Alt(_) => of_parts().any(|m| m.nullable),
                _ => of_parts().all(|m| m.nullable),
            },
        };
        if measure.depth > MAX_DEPTH {
            let message = format!("the expression nests deeper than the limit of {MAX_DEPTH}");
            self.refusal.get_or_insert(Error::new(message));
        }
        if !parts.is_empty() && !self.spend(parts.len() + TERM_COST) {
            return TermId::NOTHING;
        }
        let number = self.terms.intern(term);
        self.measures.resize(self.terms.len(), measure);
        TermId::new(number)
    }

    pub fn set(&mut self, set: CharSet) -> TermId {
        match set.is_empty() {
            true => TermId::NOTHING,
            false => self.add(Term::Set(set)),
        }
    }

    pub fn assert(&mut self, assertion: AssertionId, holds: bool) -> TermId {
        self.add(Term::Assert(assertion, holds))
    }

    pub fn factors(&self, id: TermId) -> Vec<TermId> {
        match &self.terms[id.index()] {
            Term::Concat(parts) => parts.clone(),
            Term::Empty => Vec::new(),
            _ => vec![id],
        }
    }

    pub fn choices(&self, id: TermId) -> Vec<TermId> {
        match &self.terms[id.index()] {
            Term::Alt(parts) => parts.clone(),
            Term::Nothing => Vec::new(),
            _ => vec![id],
        }
    }

    /// ∅r = r∅ = ∅, εr = rε = r, and (rs)t = r(st).
    pub fn concat(&mut self, parts: &[TermId]) -> TermId {
        let mut flat = Vec::new();
        for &part in parts {
            let factors = self.factors(part);
            if part == TermId::NOTHING || !self.spend(factors.len() / COPIES_PER_UNIT) {
                return TermId::NOTHING;
            }
            flat.extend(factors);
        }
        self.list(flat, TermId::EMPTY, Term::Concat)
    }

    /// ∅|r = r, r|r = r, r|s = s|r, and (r|s)|t = r|(s|t).
    pub fn alt(&mut self, parts: &[TermId]) -> TermId {
        let flat = parts.iter().flat_map(|&part| self.choices(part));
        self.list(flat.sorted().dedup().collect(), TermId::NOTHING, Term::Alt)
    }

    /// The same identities as for `|`, with ¬∅ as the unit, and ∅&r = ∅.
    pub fn and(&mut self, parts: &[TermId]) -> TermId {
        let everything = self.not(TermId::NOTHING);
        let mut flat = Vec::new();
        for &part in parts.iter().filter(|&&part| part != everything) {
            match &self.terms[part.index()] {
                Term::Nothing => return TermId::NOTHING,
                Term::And(parts) => flat.extend(parts),
                _ => flat.push(part),
            }
        }
        let flat = flat.into_iter().sorted().dedup();
        self.list(flat.collect(), everything, Term::And)
    }

    fn list(&mut self, parts: Vec<TermId>, unit: TermId, make: fn(Vec<TermId>) -> Term) -> TermId {
        match parts[..] {
            [] => unit,
            [only] => only,
            _ => self.add(make(parts)),
        }
    }

    /// ¬¬r = r.
    pub fn not(&mut self, body: TermId) -> TermId {
        match self.terms[body.index()] {
            Term::Not(inner) => inner,
            _ => self.add(Term::Not(body)),
        }
    }

    /// ∅* = ε* = ε, and r** = r*.
    pub fn repeat(&mut self, body: TermId, min: u32, max: Option<u32>) -> TermId {
        match (&self.terms[body.index()], min, max) {
            (Term::Empty, ..) | (Term::Nothing, 0, _) | (_, _, Some(0)) => TermId::EMPTY,
            (Term::Nothing | Term::Repeat(_, 0, None), ..) | (_, 1, Some(1)) => body,
            _ => self.add(Term::Repeat(body, min, max)),
        }
    }
}
