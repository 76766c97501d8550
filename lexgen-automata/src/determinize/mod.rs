//! The subset construction, straight from followpos.
//!
//! [`Positions`] go in, and [`Subsets`] comes out: a DFA in which each state is a set of positions.
//! A state's target on a symbol is the union of followpos over its positions that read the symbol.
//! This file is that loop, and is all that a pattern with no assertion and no lazy repeat needs.
//!
//! Those two make positions that read nothing. The union is then only a *kernel*: `closure.rs`
//! follows such positions, and `decide.rs` adds a test state for each assertion that is still open.

mod builder;
mod closure;
mod decide;
mod groups;
mod knowledge;
mod marks;
mod overlap;
mod subsets;

pub use subsets::Subsets;

use crate::budget::{Budget, Exceeded, Limit};
use crate::followpos::{Position, Positions, RootId};
use crate::prepare::Patterns;
use crate::symbol_dfa::{StateId, StateKind};
use builder::{Builder, sorting_cost};
use groups::Groups;

/// What it costs to find one target, beside its positions, in members of sets read.
const TARGET_COST: usize = 8;

/// The DFA of the rules' positions, with a start state for each mode.
pub fn mode_subsets(
    patterns: &Patterns,
    positions: &Positions,
    budget: &mut Budget,
) -> Result<Subsets, Exceeded> {
    let mut starts = vec![Vec::new(); patterns.spec.modes.len()];
    for (index, root) in positions.roots.iter().enumerate() {
        for mode in &patterns.spec.rules[root.root.rule.index()].modes {
            starts[mode.index()].push(RootId::new(index));
        }
    }
    determinize(patterns, positions, &starts, budget)
}

/// Builds the DFA that has a start state for each list of roots. Each list is ascending.
pub fn determinize(
    patterns: &Patterns,
    positions: &Positions,
    starts: &[Vec<RootId>],
    budget: &mut Budget,
) -> Result<Subsets, Exceeded> {
    let mut builder = Builder::new(patterns, positions, budget);
    match add_states(&mut builder, starts) {
        Ok(()) => Ok(builder.subsets),
        Err(limit) => Err(limit.by(builder.subsets.culprit(positions))),
    }
}

/// Fills in the row of each state in turn, which adds more states, until none is left.
fn add_states(builder: &mut Builder, starts: &[Vec<RootId>]) -> Result<(), Limit> {
    for roots in starts {
        let start = builder.start(roots)?;
        builder.subsets.automaton.starts.push(start);
    }
    let (mut groups, mut next) = (Groups::new(builder.patterns), Vec::new());
    let mut row: Box<[StateId]> = builder.subsets.automaton.row(StateId::DEAD).into();
    let mut state = StateId::DEAD;
    while state.index() + 1 < builder.subsets.automaton.state_count() {
        state.0 += 1;
        if let StateKind::Test { .. } = builder.subsets.automaton.kind(state) {
            continue;
        }
        let set = builder.subsets.sets.get(state.index());
        let (readers, symbols) = groups.split(set, builder.positions, builder.budget)?;
        row.copy_from_slice(builder.subsets.automaton.row(StateId::DEAD));
        for group in 0..readers.len() {
            let (readers, mut symbols) = (readers[group].as_slice(), symbols[group].as_slice());
            if readers.is_empty() {
                continue;
            }
            if !union_of_followpos(builder, readers, &mut next)? {
                builder.targets_after(&mut next, symbols, &mut row)?;
                continue;
            }
            let target = builder.state(&next)?;
            while let [symbol, rest @ ..] = symbols {
                (row[*symbol as usize], symbols) = (target, rest);
            }
        }
        let automaton = &mut builder.subsets.automaton;
        automaton.row_mut(state).copy_from_slice(&row);
    }
    Ok(())
}

/// Writes the union of followpos over `readers` to `next`. Returns whether that is a state as it
/// stands, and not a kernel.
fn union_of_followpos(
    builder: &mut Builder,
    mut readers: &[u32],
    next: &mut Vec<u32>,
) -> Result<bool, Limit> {
    let table = builder.positions.table.as_slice();
    let firsts = builder.positions.firsts.as_slice();
    next.clear();
    builder.seen.clear();
    builder.seen_firsts.clear();
    let (mut steps, mut previous) = (TARGET_COST, 0);
    let (mut ascending, mut is_state) = (true, true);
    while let [reader, rest @ ..] = readers {
        readers = rest;
        let mut sets = table[*reader as usize].followpos.as_slice();
        // Starting on a list costs two reads, and so does a member that is marked and copied.
        steps += 2 + sets.len();
        while let [set, rest @ ..] = sets {
            sets = rest;
            if !builder.seen_firsts.insert(set.0) {
                continue;
            }
            let mut members = firsts[set.index()].as_slice();
            steps += 2 + 2 * members.len();
            while let [Position(position), rest @ ..] = members {
                members = rest;
                if builder.seen.insert(*position) {
                    next.push(*position);
                    is_state &= !builder.needs_closure[*position as usize];
                    ascending &= *position >= previous;
                    previous = *position;
                }
            }
        }
    }
    if is_state && !ascending {
        steps += sorting_cost(next.len());
        next.sort_unstable();
    }
    builder.budget.read(steps)?;
    Ok(is_state)
}
