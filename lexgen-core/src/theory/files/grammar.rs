//! Right-linear and left-linear grammars, read into an NFA.
//!
//! Each nonterminal is a state. `P -> w Q` is a path from P to Q that reads w, and `P -> Q w` one
//! from Q to P. One more state stands at the far end of the productions that have no nonterminal.

use super::cursor::Cursor;
use super::production::{Names, Production, Side, left_side, name};
use super::states::{Directive, Kind};
use crate::spec::Limits;
use crate::theory::automaton::{Label, Nfa};
use crate::theory::budget::Budget;
use crate::theory::error::{Error, Result};

pub fn read(body: &[Cursor], directives: &[Directive], limits: &Limits) -> Result<(Nfa, Side)> {
    // The left sides come first, since only they tell which words are nonterminals.
    let (mut nfa, mut names) = (Nfa::default(), Names::new());
    let (mut left, mut rights) = (0, Vec::new());
    for mut line in body.iter().copied() {
        if !line.eat(&["|"]) {
            let name = left_side(&mut line)?;
            let add = || nfa.add_named(name.trim_matches(['<', '>']).into());
            left = *names.entry(name).or_insert_with(add);
        }
        rights.push((left, line));
    }
    let mut start = 0;
    for mut line in Kind::Start.lists(directives) {
        let unknown = line.expected("a nonterminal that has productions");
        let found = name(&mut line).and_then(|name| names.get(name));
        start = *found.ok_or(unknown)?;
    }
    let mut productions = Vec::new();
    for (left, mut line) in rights {
        productions.extend(Production::read(left, &mut line, &names)?);
        while line.eat(&["|"]) {
            productions.extend(Production::read(left, &mut line, &names)?);
        }
    }

    let side = common_side(&productions)?;
    let orient = |left, other| match side {
        Side::Right => (left, other),
        Side::Left => (other, left),
    };
    let budget = Budget::new(limits, "the grammar");
    let end = nfa.add_unique(if side == Side::Right { "F" } else { "I" });
    // The states within a path are named after its left side: S-1, S-2 and so on.
    let mut inner_states = vec![0; nfa.len()];
    for production in productions {
        let (left, terminals) = (production.left, production.terminals.into_iter());
        let (mut from, to) = orient(left, production.nonterminal.unwrap_or(end));
        let mut labels: Vec<_> = terminals.map(|set| nfa.label(set)).collect();
        let last = labels.pop().unwrap_or(Label::Empty);
        for label in labels {
            inner_states[left] += 1;
            let mut name = format!("{}-{}", nfa.name(left), inner_states[left]);
            while names.contains_key(&*name) || names.contains_key(&*format!("<{name}>")) {
                name.push('\'');
            }
            let between = nfa.add_named(name);
            nfa.link(from, label, between);
            from = between;
        }
        nfa.link(from, last, to);
        budget.allow_positions(nfa.len())?;
    }
    let (first, last) = orient(start, end);
    nfa.starts = vec![first];
    nfa.accept(last);
    Ok((nfa, side))
}

fn common_side(productions: &[Production]) -> Result<Side> {
    let mut sided = productions.iter().filter_map(|p| Some((p.side?, &p.range)));
    let Some((side, first)) = sided.next() else {
        return Ok(Side::Right);
    };
    let Some((other, range)) = sided.find(|found| found.0 != side) else {
        return Ok(side);
    };
    let message = format!("this production is {other}, but an earlier one is {side}");
    Err(Error::at(range.clone(), message)
        .with_related(first.clone(), format!("this one is {side}"))
        .with_help("a grammar that mixes the two need not be regular: keep to one"))
}
