//! The search for a shortest input on which two lexers' tokens differ.
//!
//! It runs both [`Scan`]s side by side, breadth first. Only the top of the mode stacks is kept
//! exactly. Of what lies deeper it remembers just which pairs of modes have lain on which, so
//! it may find an input that is no difference, but it misses none short of an overflow.

use std::collections::{BTreeSet, HashSet};

use super::lift::{Item, Pair};
use super::scan::{Move, Scan, Then};
use crate::dfa::StateId;
use crate::spec::{ModeChange, ModeId};
use crate::theory::budget::Budget;
use crate::theory::error::{Error, Result};

type Modes = [ModeId; 2];

/// Where both lexers start.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub modes: Modes,
    /// They came there from the initial mode by a `push`, and not a `begin`.
    pub pushed: bool,
}

pub enum Outcome {
    Found(Vec<u8>),
    /// `exact` is false if the stacks outgrew the window.
    Nothing {
        exact: bool,
    },
    /// The budget ran out once all inputs shorter than this had been ruled out.
    GaveUp(usize, Error),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Agreement {
    /// The same tokens so far, and the lexemes under way began together.
    Aligned,
    /// The same tokens so far.
    Offset,
    Broken,
}

impl Agreement {
    fn after(self, old: Option<Item>, new: Option<Item>) -> Self {
        let shown = |item: Option<Item>| item.filter(|&item| item != Item::Skip);
        match (old, new) {
            _ if self == Self::Broken || shown(old) != shown(new) => Self::Broken,
            _ if shown(old).is_some() && self == Self::Offset => Self::Broken,
            (Some(_), Some(_)) => Self::Aligned,
            (None, None) => self,
            _ => Self::Offset,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    states: [usize; 2],
    agreement: Agreement,
    /// The state of [`Pair::inputs`].
    input: StateId,
    /// The modes just under the part of the stacks that is kept.
    below: Option<Modes>,
}

struct Search<'a> {
    pair: &'a Pair<'a>,
    scans: [Scan<'a>; 2],
    /// The stacks are kept at least this deep, so that no rule pops past them.
    window: usize,
    lies_on: BTreeSet<(Modes, Option<Modes>)>,
    /// The length of the inputs now being tried.
    length: usize,
}

/// `depth` is how much of the stacks to keep, beyond what a single match can pop.
pub fn search(pair: &Pair<'_>, entry: Entry, depth: usize, budget: &mut Budget) -> Outcome {
    let rules = pair.lexers.iter().flat_map(|lexer| &lexer.spec.rules);
    let pops = rules.map(|rule| {
        rule.changes
            .iter()
            .filter(|&&c| c == ModeChange::Pop)
            .count()
    });
    let mut search = Search {
        pair,
        scans: pair.lexers.each_ref().map(Scan::new),
        // The last match may be followed at once by the rule for the end of input.
        window: depth + 2 * pops.max().unwrap_or(0),
        lies_on: BTreeSet::new(),
        length: 0,
    };
    let mut ruled_out = 0;
    loop {
        let known = search.lies_on.len();
        let found = search.pass(entry, budget);
        // A pass that learnt of deeper stacks may have passed by some of them.
        let settled = search.lies_on.len() == known;
        if settled {
            ruled_out = search.length;
        }
        match found {
            Err(error) => return Outcome::GaveUp(ruled_out, error),
            Ok(Some(input)) if settled => return Outcome::Found(input),
            Ok(None) if settled => return Outcome::Nothing { exact: known == 0 },
            Ok(_) => {}
        }
    }
}

impl Search<'_> {
    fn pass(&mut self, entry: Entry, budget: &mut Budget) -> Result<Option<Vec<u8>>> {
        let inputs = &self.pair.inputs;
        let classes = inputs.alphabet.examples();
        let stack = Vec::from_iter(entry.pushed.then_some(ModeId(0)));
        let [old, new] =
            [0, 1].map(|side| self.scans[side].starts(entry.modes[side], stack.clone()));

        // Each node with the one before it, and the class between them.
        let mut queue: Vec<(Node, Option<(usize, usize)>)> = Vec::new();
        for states in old.iter().flat_map(|&a| new.iter().map(move |&b| [a, b])) {
            let node = Node {
                states,
                agreement: Agreement::Aligned,
                input: inputs.starts[0],
                below: None,
            };
            queue.push((node, None));
        }
        let mut seen: HashSet<_> = queue.iter().map(|entry| entry.0).collect();
        let (mut at, mut level_end) = (0, queue.len());
        self.length = 0;
        while let Some(&(node, _)) = queue.get(at) {
            if at == level_end {
                (self.length, level_end) = (self.length + 1, queue.len());
            }
            let old = self.scans[0].moves(node.states[0], budget)?;
            let new = self.scans[1].moves(node.states[1], budget)?;
            let differs = |(a, b): (Move, Move)| {
                node.agreement.after(a.ended, b.ended) == Agreement::Broken || a.then != b.then
            };
            if inputs.accepts(node.input)
                && both(&old[inputs.width], &new[inputs.width]).any(differs)
            {
                return Ok(Some(self.spell(&queue, at)));
            }
            for &(class, _) in &classes {
                let input = inputs.row(node.input)[class];
                for (a, b) in both(&old[class], &new[class]).filter(|_| input != StateId::DEAD) {
                    let (Then::State(p), Then::State(q)) = (a.then, b.then) else {
                        continue;
                    };
                    let agreement = node.agreement.after(a.ended, b.ended);
                    budget.spend(1)?;
                    for next in self.fit_window(Node {
                        states: [p, q],
                        agreement,
                        input,
                        ..node
                    }) {
                        if seen.insert(next) {
                            budget.spend(4)?;
                            queue.push((next, Some((at, class))));
                        }
                    }
                }
            }
            at += 1;
        }
        Ok(None)
    }

    /// Moves modes out from the bottom of both stacks, or back in, to keep the window full.
    fn fit_window(&mut self, node: Node) -> Vec<Node> {
        let (mut pending, mut fitted) = (vec![node], Vec::new());
        while let Some(node) = pending.pop() {
            let stacks = [0, 1].map(|side| self.scans[side].stack(node.states[side]));
            let depth = stacks[0].len().min(stacks[1].len());
            let (stacks, belows) = match node.below {
                _ if depth > self.window => {
                    let bottom = stacks.map(|stack| stack[0]);
                    self.lies_on.insert((bottom, node.below));
                    (stacks.map(|stack| stack[1..].to_vec()), vec![Some(bottom)])
                }
                Some(top) if depth < self.window => {
                    let under = self
                        .lies_on
                        .range((top, None)..)
                        .take_while(|pair| pair.0 == top);
                    let stacks = [0, 1].map(|side| [&[top[side]], stacks[side]].concat());
                    (stacks, under.map(|pair| pair.1).collect())
                }
                _ => {
                    fitted.push(node);
                    continue;
                }
            };
            let states = [0, 1]
                .map(|side| self.scans[side].with_stack(node.states[side], stacks[side].clone()));
            pending.extend(belows.into_iter().map(|below| Node {
                states,
                below,
                ..node
            }));
        }
        fitted
    }

    fn spell(&self, queue: &[(Node, Option<(usize, usize)>)], last: usize) -> Vec<u8> {
        let steps = std::iter::successors(queue[last].1, |&(before, _)| queue[before].1);
        let mut spellings: Vec<_> = steps
            .map(|(_, class)| &self.pair.lexers[0].spellings[class][..])
            .collect();
        spellings.reverse();
        spellings.concat()
    }
}

fn both<'a>(old: &'a [Move], new: &'a [Move]) -> impl Iterator<Item = (Move, Move)> + 'a {
    old.iter()
        .flat_map(move |&a| new.iter().map(move |&b| (a, b)))
}
