//! Constructors that rewrite toward what a person would write.
//!
//! Eliminating states gives expressions such as `ε|aa*|b(a|b)`. These rules are applied as each
//! term is built, which keeps the terms in between small too. They are heuristics: any of them may
//! give up, and the result is then right but longer.

use std::collections::{BTreeMap, HashMap};

use itertools::Itertools;

use super::store::{Term, TermId, Terms};
use crate::theory::chars::CharSet;

/// How deep the rewriting of an alternation goes, which bounds its recursion.
const EFFORT: usize = 24;
/// Rewrites that compare every two choices, or windows of factors, stop at this many.
const FEW: usize = 24;
/// The largest term that is tested for being covered by another.
const SMALL: usize = 8 * FEW;

/// A term seen as a repeat: `r` is `r{1,1}`.
type Power = (TermId, u32, Option<u32>);

#[derive(Clone, Copy, PartialEq)]
enum End {
    Front,
    Back,
}

impl Terms {
    /// Concatenation, with rr* = r+, r*r* = r*, and r*(sr*)* = (r|s)*.
    pub fn then(&mut self, parts: &[TermId]) -> TermId {
        if parts.contains(&TermId::NOTHING) {
            return TermId::NOTHING;
        }
        let mut factors = Vec::new();
        for &part in parts {
            for factor in self.factors(part) {
                if !self.spend(2) {
                    return TermId::NOTHING;
                }
                factors.push(factor);
                while let Some((count, joined)) = self.join_last(&factors) {
                    factors.truncate(factors.len() - count);
                    factors.push(joined);
                }
            }
        }
        self.concat(&factors)
    }

    /// One term for the last few factors, and how many it replaces.
    fn join_last(&mut self, factors: &[TermId]) -> Option<(usize, TermId)> {
        let [.., left, right] = *factors else {
            return None;
        };
        let (a, b) = (self.power(left), self.power(right));
        // `abb` reads better than `ab{2}`, but the printer sees to that.
        if a.0 == b.0 {
            return Some((2, self.add_rounds(a, b.1, b.2)?));
        }
        for (star, other, end) in [(left, right, End::Back), (right, left, End::Front)] {
            if let Some(joined) = self.absorb(star, other, end) {
                return Some((2, joined));
            }
        }
        let body = self.factors(b.0);
        if b.0 != right && factors[..factors.len() - 1].ends_with(&body) {
            return Some((body.len() + 1, self.add_rounds(b, 1, Some(1))?));
        }
        (1..factors.len().min(FEW)).find_map(|count| self.join_round(factors, count))
    }

    /// u(vu)*v = (uv)+, where v is the last `count` factors and u may be empty.
    fn join_round(&mut self, factors: &[TermId], count: usize) -> Option<(usize, TermId)> {
        let (rest, v) = factors.split_at(factors.len() - count);
        let (&repeat, before) = rest.split_last()?;
        let (body, min, max) = self.power(repeat);
        let Term::Concat(round) = &self.terms[body.index()] else {
            return None;
        };
        let u = round.strip_prefix(v).filter(|u| before.ends_with(u))?;
        let turned = [u, v].concat();
        let body = self.concat(&turned);
        let joined = self.add_rounds((body, min, max), 1, Some(1))?;
        Some((turned.len() + 1, joined))
    }

    /// A repeat with `min` to `max` more rounds, unless a count would overflow.
    fn add_rounds(&mut self, power: Power, min: u32, max: Option<u32>) -> Option<TermId> {
        let max = match power.2.zip(max) {
            Some((old, more)) => Some(old.checked_add(more)?),
            None => None,
        };
        Some(self.repeat(power.0, power.1.checked_add(min)?, max))
    }

    /// `star` beside `other` as one star, where r* adds nothing or ends each round of `other`.
    fn absorb(&mut self, star: TermId, other: TermId, end: End) -> Option<TermId> {
        let (r, 0, None) = self.power(star) else {
            return None;
        };
        if self.always_nullable(other) && self.within(other, star, EFFORT) {
            return Some(star);
        }
        let (round, 0, None) = self.power(other) else {
            return None;
        };
        let mut rest = self.factors(round);
        let at = if end == End::Back { rest.len() - 1 } else { 0 };
        match self.power(rest[at]) {
            (body, 0, None) if body == r => drop(rest.remove(at)),
            (body, 1, None) if body == r => rest[at] = r,
            _ => return None,
        }
        let s = self.concat(&rest);
        let either = self.either(&[r, s]);
        Some(self.star(either))
    }

    /// Star, with (r?)* = (r+)* = r*, (r*|s)* = (r|s)*, and (r*s*)* = (r|s)*.
    pub fn star(&mut self, body: TermId) -> TermId {
        let (mut pending, mut rounds) = (vec![body], Vec::new());
        while let Some(id) = pending.pop().filter(|_| self.spend(1)) {
            match &*self.get(id) {
                Term::Empty => {}
                Term::Repeat(inner, 0 | 1, _) => pending.push(*inner),
                Term::Alt(parts) => pending.extend(parts),
                Term::Concat(parts) if self.always_nullable(id) => pending.extend(parts),
                _ => rounds.push(id),
            }
        }
        let body = self.either(&rounds);
        self.repeat(body, 0, None)
    }

    /// Alternation, with a|b = \[ab\], ε|r = r?, rs|rt = r(s|t), and r|s = s where s covers r.
    pub fn either(&mut self, parts: &[TermId]) -> TermId {
        self.either_within(parts, EFFORT)
    }

    fn either_within(&mut self, parts: &[TermId], effort: usize) -> TermId {
        let plain = self.alt(parts);
        let mut pending = self.choices(plain);
        if effort == 0 || pending.len() < 2 {
            return plain;
        }
        let (mut optional, mut set, mut choices) = (false, CharSet::empty(), Vec::new());
        while let Some(id) = pending.pop() {
            match &*self.get(id) {
                Term::Empty => optional = true,
                Term::Set(more) => set = set.union(more),
                Term::Repeat(body, 0, Some(1)) => {
                    optional = true;
                    pending.extend(self.choices(*body));
                }
                _ => choices.push(id),
            }
        }
        choices.extend((!set.is_empty()).then(|| self.set(set)));
        self.drop_covered(&mut choices);
        for end in [End::Front, End::Back] {
            choices = self.factor_out(&choices, end, effort - 1);
        }
        if optional && !choices.iter().any(|&id| self.always_nullable(id)) {
            // ε|r{1,n} = r{0,n}
            let from_one = |&id: &TermId| matches!(*self.get(id), Term::Repeat(_, 1, _));
            let Some(at) = choices.iter().position(from_one) else {
                let body = self.alt(&choices);
                return self.repeat(body, 0, Some(1));
            };
            let (body, _, max) = self.power(choices[at]);
            choices[at] = self.repeat(body, 0, max);
        }
        self.alt(&choices)
    }

    fn drop_covered(&mut self, choices: &mut Vec<TermId>) {
        if choices.len() > FEW {
            return;
        }
        for at in (0..choices.len()).rev() {
            let choice = choices.remove(at);
            let covers = |&other: &TermId| self.within(choice, other, EFFORT);
            if !choices.iter().any(covers) {
                choices.insert(at, choice);
            }
        }
    }

    /// Joins the choices that have the same factors at one end.
    fn factor_out(&mut self, choices: &[TermId], end: End, effort: usize) -> Vec<TermId> {
        let turn = |mut factors: Vec<TermId>| {
            if end == End::Back {
                factors.reverse();
            }
            factors
        };
        let mut groups: BTreeMap<TermId, Vec<TermId>> = BTreeMap::new();
        for &choice in choices {
            let first = *turn(self.factors(choice)).first().unwrap_or(&choice);
            let (base, min, _) = self.power(first);
            let key = if min > 0 { base } else { first };
            groups.entry(key).or_default().push(choice);
        }
        let mut joined = Vec::new();
        for (key, group) in groups {
            if group.len() < 2 || key == TermId::EMPTY {
                joined.extend(group);
                continue;
            }
            let mut lists: Vec<_> = group.iter().map(|&id| turn(self.factors(id))).collect();
            if lists.iter().any(|list| list[0] != lists[0][0]) {
                lists.iter_mut().for_each(|list| self.peel(list, key));
            }
            let agree = |&at: &usize| lists.iter().all(|list| list.get(at) == lists[0].get(at));
            let shared = (0..lists[0].len()).take_while(agree).count();
            let rests = lists.iter().map(|list| turn(list[shared..].to_vec()));
            let rests: Vec<_> = rests.map(|rest| self.concat(&rest)).collect();
            let mut factors = lists[0][..shared].to_vec();
            factors.push(self.either_within(&rests, effort));
            let (factored, plain) = (self.then(&turn(factors)), self.alt(&group));
            let shorter = self.size(factored) <= self.size(plain);
            joined.push(if shorter { factored } else { plain });
        }
        joined
    }

    /// Splits one `base` off the repeat that starts `list`.
    fn peel(&mut self, list: &mut Vec<TermId>, base: TermId) {
        if list[0] != base {
            let (_, min, max) = self.power(list[0]);
            list[0] = self.repeat(base, min - 1, max.map(|max| max - 1));
            list.insert(0, base);
        }
    }

    fn power(&self, id: TermId) -> Power {
        match self.terms[id.index()] {
            Term::Repeat(body, min, max) => (body, min, max),
            _ => (id, 1, Some(1)),
        }
    }

    /// Whether their forms show that `outer` matches all that `inner` does.
    fn within(&mut self, inner: TermId, outer: TermId, effort: usize) -> bool {
        if inner == outer || (inner == TermId::EMPTY && self.always_nullable(outer)) {
            return true;
        }
        if effort == 0 || self.size(inner) > SMALL || !self.spend(1) {
            return false;
        }
        let (base, min, max) = self.power(inner);
        let (small, large) = (self.get(inner), self.get(outer));
        let mut fits = |inner, outer| self.within(inner, outer, effort / 2);
        match (&*small, &*large) {
            (Term::Set(a), Term::Set(b)) => a.minus(b).is_empty(),
            (Term::Alt(parts), _) => parts.iter().all(|&part| fits(part, outer)),
            (_, Term::Alt(parts)) => parts.iter().any(|&part| fits(inner, part)),
            (Term::Concat(a), Term::Concat(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| fits(a, b))
            }
            (_, &Term::Repeat(body, least, most)) => {
                let counts = least <= min && most.is_none_or(|most| max.is_some_and(|m| m <= most));
                let star = (least, most) == (0, None);
                (counts && fits(base, body))
                    || (star && base != inner && fits(base, outer))
                    || matches!(&*small, Term::Concat(parts)
                        if star && parts.iter().all(|&part| fits(part, outer)))
            }
            _ => false,
        }
    }

    /// `id` built anew by the rewriting constructors, and mirrored if `reverse`.
    pub fn simplify(&mut self, id: TermId, reverse: bool) -> TermId {
        self.rebuild(id, reverse, &mut HashMap::new())
    }

    fn rebuild(&mut self, id: TermId, reverse: bool, done: &mut HashMap<TermId, TermId>) -> TermId {
        if let Some(&result) = done.get(&id) {
            return result;
        }
        let result = match &*self.get(id) {
            term @ (Term::Concat(parts) | Term::Alt(parts)) => {
                let rebuild = |&part| self.rebuild(part, reverse, done);
                let mut built = parts.iter().map(rebuild).collect_vec();
                if reverse {
                    built.reverse();
                }
                match term {
                    Term::Concat(_) => self.then(&built),
                    _ => self.either(&built),
                }
            }
            &Term::Repeat(body, min, max) => {
                let body = self.rebuild(body, reverse, done);
                match (min, max) {
                    (0, None) => self.star(body),
                    (0, Some(1)) => self.either(&[TermId::EMPTY, body]),
                    _ => self.repeat(body, min, max),
                }
            }
            _ => id,
        };
        done.insert(id, result);
        result
    }
}
