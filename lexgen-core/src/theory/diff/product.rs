//! The search for a shortest input on which two lexers' tokens differ.
//!
//! It runs both scanners side by side. With their mode stacks that is a pushdown automaton, which
//! has too many states to list, so it is searched as a program's calls are, by summaries (Sharir
//! and Pnueli). Once both lexers have pushed, the two saved modes are set aside and the run enters
//! a *frame*, which is explored once for all its callers. A pop of what was set aside is an *exit*,
//! and goes on in each caller.
//!
//! A node thus holds only what one lexer has pushed beyond the other. The search ends whenever
//! that is bounded, however deep the stacks grow.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};

use lexgen_runtime::__private::STACK_LIMIT;

use super::agreement::Agreement;
use super::lift::{Item, Lexer};
use super::node::Node;
use super::side::{Outcome, Side};
use super::stack::Stack;
use crate::alphabet::Symbol;
use crate::budget::{Budget, Limit};
use crate::spec::{Limits, ModeId};
use crate::theory::intern::Interner;
use crate::theory::rules::end_rule;

/// What it costs to keep a node, in members of sets.
const NODE_COST: usize = 2;

/// What it costs to follow an edge, in members of sets read.
const EDGE_COST: usize = 2;

/// Where both lexers start.
#[derive(Clone, Copy)]
pub struct Entry {
    pub modes: [ModeId; 2],
    /// They came there from the initial mode by a `push`, and not a `begin`.
    pub pushed: bool,
}

/// How an overflow is treated, given that a frame does not know how deep it lies.
#[derive(Clone, Copy, PartialEq)]
pub enum Stacks {
    /// The stacks may be nearly full in any frame. No difference is missed.
    AnyLimit,
    /// What has been set aside takes no room.
    NoLimit,
    /// There are no frames. Only simple stacks can be searched so.
    Exact,
}

/// The budget ran out once all inputs shorter than `length` had been ruled out.
pub struct GaveUp {
    pub length: usize,
    pub limit: Limit,
}

/// How a node was reached. The numbers are those of other visits.
#[derive(Clone, Copy)]
enum Via {
    Start,
    Step(usize, Option<Symbol>),
    /// It is the first node of a frame, and this is the frame's first caller.
    Call(usize),
    Return {
        caller: usize,
        exit: usize,
    },
}

/// The length of an input, and then its place among those of that length: the most readable first.
type Rank = (usize, usize, Option<Symbol>);

#[derive(Clone, Copy)]
struct Visit {
    node: Node,
    via: Via,
    rank: Rank,
}

/// The visits that enter and leave a frame. Both lists are in the order of their ranks.
#[derive(Default)]
struct Frame {
    callers: Vec<usize>,
    exits: Vec<usize>,
}

/// Dijkstra's algorithm, since a return skips over all that the frame has read.
struct Product<'a> {
    lexers: &'a [Lexer<'a>; 2],
    sides: [Side<'a>; 2],
    treatment: Stacks,
    budget: Budget,
    stacks: Interner<[Stack; 2]>,
    /// A frame is known by its first node.
    frame_numbers: Interner<Node>,
    frames: Vec<Frame>,
    visits: Vec<Visit>,
    queue: BinaryHeap<Reverse<(Rank, usize)>>,
    best: HashMap<Node, Rank>,
    /// The rank of the visit in hand.
    rank: Rank,
}

/// A shortest input on which the lexers differ, if there is one.
pub fn search(
    lexers: &[Lexer; 2],
    entry: Entry,
    treatment: Stacks,
    limits: &Limits,
) -> Result<Option<Vec<u8>>, GaveUp> {
    let [(old, old_starts), (new, new_starts)] = lexers.each_ref().map(Side::new);
    let mut product = Product {
        lexers,
        sides: [old, new],
        treatment,
        budget: Budget::new(limits),
        stacks: Interner::default(),
        frame_numbers: Interner::default(),
        frames: Vec::new(),
        visits: Vec::new(),
        queue: BinaryHeap::new(),
        best: HashMap::new(),
        rank: Rank::default(),
    };
    product
        .run(entry, &old_starts, &new_starts)
        .map_err(|limit| {
            let length = product.rank.0;
            GaveUp { length, limit }
        })
}

impl Product<'_> {
    fn run(
        &mut self,
        entry: Entry,
        old: &[usize],
        new: &[usize],
    ) -> Result<Option<Vec<u8>>, Limit> {
        let stacks = self.stacks.intern(entry.modes.map(|mode| Stack {
            mode: mode.0 as u16,
            saved: Vec::from_iter(entry.pushed.then_some(0)),
        }));
        for states in both(old, new) {
            let node = Node {
                states: Some(states),
                stacks,
                outcomes: [None; 2],
                empties: self.sides.each_ref().map(Side::first_empties),
                agreement: Agreement::Aligned,
                frame: None,
            };
            self.enqueue(node, Via::Start, self.rank)?;
        }
        // Visits of one rank have read the same input. This counts the inputs.
        let mut input = 0;
        while let Some(Reverse((rank, visit))) = self.queue.pop() {
            let node = self.visits[visit].node;
            if self.best[&node] < rank {
                continue;
            }
            input += usize::from(rank != self.rank);
            self.rank = rank;
            let both_pushed = self.stacks[node.stacks].iter().all(|s| !s.saved.is_empty());
            match (node.states, node.frame) {
                (_, Some(frame)) if node.outcomes != [None; 2] => self.exit(visit, frame)?,
                (None, _) if node.agreement == Agreement::Broken => {
                    return self.spell(visit).map(Some);
                }
                (None, _) => {}
                _ if both_pushed && self.treatment != Stacks::Exact => self.call(visit)?,
                (Some(states), _) if node.empties != [None; 2] => self.stay(visit, states)?,
                (Some(states), _) => self.read(visit, states, input)?,
            }
        }
        Ok(None)
    }

    fn modes(&self, node: Node) -> [ModeId; 2] {
        let stacks = self.stacks[node.stacks].each_ref();
        stacks.map(|stack| ModeId(stack.mode.into()))
    }

    /// Has each side try its empty matches, and also that it has no more of them here.
    fn stay(&mut self, visit: usize, states: [usize; 2]) -> Result<(), Limit> {
        let (mut node, rank) = (self.skip_laps(visit)?, self.visits[visit].rank);
        let modes = self.modes(node);
        let [old, new] = [0, 1].map(|side| {
            let (state, empties) = (states[side], node.empties[side]);
            match (empties, node.agreement) {
                (_, Agreement::Owes(debtor, _)) if debtor != side => vec![(None, state, empties)],
                (Some(count), _) => self.sides[side].empty_matches(state, modes[side], count),
                (None, _) => vec![(None, state, None)],
            }
        });
        for [a, b] in both(&old, &new) {
            (node.outcomes, node.states, node.empties) = ([a.0, b.0], Some([a.1, b.1]), [a.2, b.2]);
            self.act(node, Via::Step(visit, None), rank)?;
        }
        Ok(())
    }

    /// A visit's node. If only its counts have changed since an earlier visit to this place, it is
    /// in a cycle, and they are raised by as many more laps as the engine would make.
    fn skip_laps(&mut self, mut visit: usize) -> Result<Node, Limit> {
        let node = self.visits[visit].node;
        while let Via::Step(earlier, None) = self.visits[visit].via {
            self.budget.read(1)?;
            if let Some(later) = node.after_laps_from(self.visits[earlier].node) {
                return Ok(later);
            }
            visit = earlier;
        }
        Ok(node)
    }

    /// Tries the end of the input, and each symbol.
    fn read(&mut self, visit: usize, states: [usize; 2], input: usize) -> Result<(), Limit> {
        let Visit { mut node, rank, .. } = self.visits[visit];
        let modes = self.modes(node);
        let old = self.sides[0].moves(states[0], modes[0], &mut self.budget)?;
        let new = self.sides[1].moves(states[1], modes[1], &mut self.budget)?;
        if old.can_end && new.can_end {
            let last =
                |side: usize| end_rule(self.lexers[side].spec, modes[side]).map(Outcome::Rule);
            (node.states, node.outcomes) = (None, [last(0), last(1)]);
            self.act(node, Via::Step(visit, None), rank)?;
        }
        let mut tried = HashSet::new();
        for &symbol in &self.lexers[0].scanner.search.symbols {
            let groups = [&old, &new].map(|moves| moves.group_of[symbol.index()] as usize);
            let ways = [&old.groups[groups[0]], &new.groups[groups[1]]];
            if ways.iter().any(|ways| ways.is_empty()) || !tried.insert(groups) {
                continue;
            }
            for [a, b] in both(ways[0], ways[1]) {
                (node.states, node.outcomes) = (Some([a.1, b.1]), [a.0, b.0]);
                node.empties =
                    [0, 1].map(|side| node.outcomes[side].and(self.sides[side].first_empties()));
                let rank = (rank.0.saturating_add(1), input, Some(symbol));
                self.act(node, Via::Step(visit, Some(symbol)), rank)?;
            }
        }
        Ok(())
    }

    /// Acts on a node's outcomes, and queues what comes of that. An exit is queued as it is.
    fn act(&mut self, node: Node, via: Via, rank: Rank) -> Result<(), Limit> {
        self.budget.read(EDGE_COST)?;
        if let [Some(old), Some(new)] = node.outcomes.map(Outcome::known_item) {
            return self.enqueue(node.after([old, new]), via, rank);
        }
        let stacks = self.stacks.get(node.stacks).expect("it was interned");
        let depth = stacks[0].saved.len().max(stacks[1].saved.len());
        // First with all the room there is. Then, if a frame may lie deep, with each amount that
        // is too little.
        for room in [STACK_LIMIT].into_iter().chain(depth..STACK_LIMIT) {
            self.budget.read(depth)?;
            let [old, new] = [0, 1]
                .map(|side| stacks[side].after(node.outcomes[side], &self.lexers[side], room));
            let items = [old.0, new.0];
            if node.frame.is_some() && items.contains(&Some(Item::Underflow)) {
                return self.enqueue(node, via, rank);
            }
            if room < STACK_LIMIT && !items.contains(&Some(Item::Overflow)) {
                break;
            }
            let next = Node {
                stacks: self.stacks.intern([old.1, new.1]),
                ..node.after(items)
            };
            self.enqueue(next, via, rank)?;
            if node.frame.is_none() || self.treatment != Stacks::AnyLimit {
                break;
            }
        }
        Ok(())
    }

    fn enqueue(&mut self, node: Node, via: Via, rank: Rank) -> Result<(), Limit> {
        if self.best.get(&node).is_none_or(|&best| rank < best) {
            self.budget.store(NODE_COST)?;
            self.best.insert(node, rank);
            self.queue.push(Reverse((rank, self.visits.len())));
            self.visits.push(Visit { node, via, rank });
        }
        Ok(())
    }

    /// Sets aside the oldest mode of each stack, and enters the frame for what is left.
    fn call(&mut self, caller: usize) -> Result<(), Limit> {
        let Visit { mut node, rank, .. } = self.visits[caller];
        let mut stacks = self.stacks[node.stacks].clone();
        for stack in &mut stacks {
            stack.saved.remove(0);
        }
        (node.stacks, node.frame) = (self.stacks.intern(stacks), None);
        let frame = self.frame_numbers.intern(node);
        if frame == self.frames.len() {
            self.frames.push(Frame::default());
            node.frame = Some(frame);
            self.enqueue(node, Via::Call(caller), rank)?;
        }
        self.frames[frame].callers.push(caller);
        let exits = self.frames[frame].exits.clone();
        exits
            .into_iter()
            .try_for_each(|exit| self.resume(frame, caller, exit))
    }

    fn exit(&mut self, exit: usize, frame: usize) -> Result<(), Limit> {
        self.frames[frame].exits.push(exit);
        let callers = self.frames[frame].callers.clone();
        callers
            .into_iter()
            .try_for_each(|caller| self.resume(frame, caller, exit))
    }

    /// Goes on from an exit, with what the caller set aside put back.
    fn resume(&mut self, frame: usize, caller: usize, exit: usize) -> Result<(), Limit> {
        let [first, from, to] =
            [self.frames[frame].callers[0], caller, exit].map(|v| self.visits[v]);
        let mut stacks = self.stacks[to.node.stacks].clone();
        for (stack, old) in stacks.iter_mut().zip(&self.stacks[from.node.stacks]) {
            stack.saved.insert(0, old.saved[0]);
        }
        let node = Node {
            stacks: self.stacks.intern(stacks),
            frame: from.node.frame,
            ..to.node
        };
        // Lengths within a frame count from the start of the input, by way of its first caller.
        let length = from.rank.0.saturating_add(to.rank.0 - first.rank.0);
        self.act(
            node,
            Via::Return { caller, exit },
            (length, to.rank.1, to.rank.2),
        )
    }

    /// The input that led to a visit.
    fn spell(&mut self, last: usize) -> Result<Vec<u8>, Limit> {
        let mut backward = Vec::new();
        // Each visit comes with whether to follow it out of its frame.
        let mut pending = vec![(last, true)];
        while let Some((visit, whole)) = pending.pop() {
            self.budget.read(1)?;
            match self.visits[visit].via {
                Via::Step(from, symbol) => {
                    backward.extend(symbol.map(|s| &self.lexers[0].spellings[s.index()][..]));
                    pending.push((from, whole));
                }
                Via::Call(caller) if whole => pending.push((caller, true)),
                Via::Return { caller, exit } => pending.extend([(caller, whole), (exit, false)]),
                Via::Start | Via::Call(_) => {}
            }
        }
        backward.reverse();
        Ok(backward.concat())
    }
}

/// Each of `old` with each of `new`.
fn both<T: Copy>(old: &[T], new: &[T]) -> impl Iterator<Item = [T; 2]> {
    old.iter()
        .flat_map(move |&a| new.iter().map(move |&b| [a, b]))
}
