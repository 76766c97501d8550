//! Where the NFA's threads can go without reading, in order of preference, and the tags on the way.

use super::nfa::{ACCEPT, Nfa, Op, StepId, Tag};
use crate::budget::{Budget, Limit};
use crate::prepare::{Label, Patterns};
use crate::symbol_dfa::AssertionId;
use crate::util::intern::Interner;

/// What is known of the assertions at one place.
pub type Answers = Vec<(AssertionId, bool)>;

/// What a visit to a step costs, in members of sets stored.
const VISIT_COST: usize = 2;

/// A thread's step, then the number and the state of each embedded DFA that runs beside it.
pub type Place = Vec<u32>;

/// A thread that has come to a step that reads, or to the accept.
#[derive(Clone)]
pub struct Item {
    pub place: Place,
    /// The number of the thread that it came from.
    pub thread: usize,
    pub tags: Vec<Tag>,
}

pub enum Closure {
    Items(Vec<Item>),
    /// It depends on an assertion that has no answer yet.
    Asks(AssertionId),
}

pub fn closure(
    nfa: &Nfa,
    patterns: &Patterns,
    threads: &[Place],
    answers: &Answers,
    budget: &mut Budget,
) -> Result<Closure, Limit> {
    let answer = |asked: AssertionId| answers.iter().find(|it| it.0 == asked).map(|it| it.1);
    let (mut seen, mut items, mut pending) = (Interner::default(), Vec::new(), Vec::new());
    for (thread, place) in threads.iter().enumerate().rev() {
        pending.push(Item {
            place: place.clone(),
            thread,
            tags: Vec::new(),
        });
    }
    'items: while let Some(mut item) = pending.pop() {
        budget.store(
            VISIT_COST + (item.place.len() + item.tags.len() + answers.len()) / VISIT_COST,
        )?;
        // The DFAs beside it decide their own assertions first.
        for beside in item.place[1..].chunks_mut(2) {
            let states = &patterns.embedded(beside[0] as usize).states;
            while let edges @ &[(Label::Assert { assertion, .. }, _), ..] =
                &states[beside[1] as usize].edges[..]
            {
                let Some(holds) = answer(assertion) else {
                    return Ok(Closure::Asks(assertion));
                };
                match edges
                    .iter()
                    .find(|edge| edge.0 == Label::Assert { assertion, holds })
                {
                    Some(&(_, target)) => beside[1] = target as u32,
                    None => continue 'items,
                }
            }
        }
        // A thread that comes second to a place can do nothing that the first cannot.
        if !seen.intern(&item.place).1 {
            continue;
        }
        let id = StepId(item.place[0]);
        let step = &nfa.steps[id.index()];
        match step.op {
            Op::Choose if id != ACCEPT => {}
            Op::Choose | Op::Pass(Label::Set(_)) => {
                items.push(item);
                continue;
            }
            Op::Pass(Label::Assert { assertion, holds }) => match answer(assertion) {
                Some(answer) if answer == holds => {}
                Some(_) => continue,
                None => return Ok(Closure::Asks(assertion)),
            },
            Op::Tag(tag) => item.tags.push(tag),
            Op::Enter(dfa) => item
                .place
                .extend([dfa as u32, patterns.embedded(dfa).start as u32]),
            Op::Leave => {
                let left = item.place.split_off(item.place.len() - 2);
                if !patterns.embedded(left[0] as usize).states[left[1] as usize].is_final {
                    continue;
                }
            }
        }
        for target in step.targets.iter().rev() {
            item.place[0] = target.0;
            pending.push(item.clone());
        }
    }
    Ok(Closure::Items(items))
}

/// Where a thread that can read `symbol` goes by it, unless a DFA beside it cannot.
pub fn after(nfa: &Nfa, patterns: &Patterns, place: &Place, symbol: u32) -> Option<Place> {
    let reads =
        |label: Label| matches!(label, Label::Set(set) if patterns.set(set).contains(&symbol));
    let mut next = place.clone();
    next[0] = nfa.steps[place[0] as usize].targets[0].0;
    for beside in next[1..].chunks_mut(2) {
        let edges = &patterns.embedded(beside[0] as usize).states[beside[1] as usize].edges;
        beside[1] = edges.iter().find(|edge| reads(edge.0))?.1 as u32;
    }
    Some(next)
}
