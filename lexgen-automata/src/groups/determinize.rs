//! From the tagged NFA to a tagged DFA.
//!
//! A state is a list of threads in order of preference, each with the register that holds its
//! value of each tag. Threads that agree on a value share a register, and a tag's registers are
//! numbered as they first occur, so that there are finitely many states. Tags are set on the edge
//! that leaves a state, once the symbol has shown which threads live: Trofimovich's TDFA(1).
//!
//! The ways to share can be exponentially many, as in `(?:(?<x>a)|b)*[ab]{40}`. Then each thread
//! gets registers of its own, which takes more copies, and a state is only the list of threads.

use super::closure::{Answers, Closure, Item, Place, after, closure};
use super::nfa::{ACCEPT, Nfa, Op, START, StepId};
use super::tagged::{Bound, Edge, Register, Row, State, StateId, TaggedDfa, merge};
use crate::budget::{Budget, Limit};
use crate::prepare::{Label, Patterns};
use crate::util::map::Map;

/// Sharing is given up past so many states, and so many more for each step of the NFA. An automaton
/// of that size is too large to become code.
const SHARING_STATES: usize = 512;
const SHARING_STATES_PER_STEP: usize = 4;

/// A state before its closure is taken.
#[derive(Clone, Default, Hash)]
struct Kernel {
    threads: Vec<Place>,
    /// For each thread in turn, the register of each tag that is not fixed.
    registers: Vec<Register>,
    answers: Answers,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    bounds: &'a [Bound],
    patterns: &'a Patterns<'a>,
    budget: &'a mut Budget,
    shares: bool,
    dfa: TaggedDfa,
    /// The kernel of each state that has yet to get its edges, and the state of each kernel.
    kernels: Vec<Kernel>,
    ids: Map<Kernel, StateId>,
    /// The register for the nth distinct value of a tag, and the nth that copies pass through.
    numbered: Map<(usize, usize), Register>,
}

/// `bounds` says which tags need a register.
pub fn determinize(
    nfa: &Nfa,
    bounds: &[Bound],
    patterns: &Patterns,
    budget: &mut Budget,
) -> Result<TaggedDfa, Limit> {
    let mut builder = Builder::new(nfa, bounds, patterns, budget, true);
    if !builder.build(SHARING_STATES + SHARING_STATES_PER_STEP * nfa.steps.len())? {
        builder = Builder::new(nfa, bounds, patterns, builder.budget, false);
        builder.build(usize::MAX)?;
    }
    drop_needless_tests(&mut builder.dfa.states);
    Ok(builder.dfa)
}

impl<'a> Builder<'a> {
    fn new(
        nfa: &'a Nfa,
        bounds: &'a [Bound],
        patterns: &'a Patterns<'a>,
        budget: &'a mut Budget,
        shares: bool,
    ) -> Self {
        let mut dfa = TaggedDfa::default();
        dfa.results = bounds.iter().filter(|it| it.is_in_register()).count();
        dfa.registers = dfa.results;
        dfa.copies.intern(&[]);
        Self {
            nfa,
            bounds,
            patterns,
            budget,
            shares,
            dfa,
            kernels: Vec::new(),
            ids: Map::default(),
            numbered: Map::default(),
        }
    }

    /// Makes every state, and tells whether they were at most `most`.
    fn build(&mut self, most: usize) -> Result<bool, Limit> {
        if self.dfa.results > 0 {
            self.id(Kernel {
                threads: vec![vec![START.0]],
                registers: (0..self.dfa.results).map(Register::new).collect(),
                answers: Vec::new(),
            })?;
        }
        while (self.dfa.states.len() + 1..=most).contains(&self.kernels.len()) {
            let kernel = std::mem::take(&mut self.kernels[self.dfa.states.len()]);
            let state = self.state(&kernel)?;
            self.dfa.states.push(state);
        }
        Ok(self.kernels.len() <= most)
    }

    fn id(&mut self, kernel: Kernel) -> Result<StateId, Limit> {
        self.budget
            .store(kernel.threads.len() + kernel.registers.len())?;
        let new = StateId::new(self.kernels.len());
        let id = *self.ids.get_or_insert_with(&kernel, || new);
        if id == new {
            self.budget.add_states(1)?;
            self.kernels.push(kernel);
        }
        Ok(id)
    }

    fn register(&mut self, tag: usize, nth: usize) -> Register {
        if nth == 0 && tag < self.dfa.results {
            return Register::new(tag);
        }
        *self.numbered.get_or_insert_with(&(tag, nth), || {
            self.dfa.registers += 1;
            Register::new(self.dfa.registers - 1)
        })
    }

    fn state(&mut self, kernel: &Kernel) -> Result<State, Limit> {
        match closure(
            self.nfa,
            self.patterns,
            &kernel.threads,
            &kernel.answers,
            self.budget,
        )? {
            Closure::Items(items) => self.row(kernel, &items).map(State::Read),
            Closure::Asks(assertion) => {
                let mut side = |answer| {
                    let mut kernel = kernel.clone();
                    kernel.answers.push((assertion, answer));
                    self.id(kernel)
                };
                Ok(State::Test(assertion, [side(true)?, side(false)?]))
            }
        }
    }

    fn row(&mut self, kernel: &Kernel, items: &[Item]) -> Result<Row, Limit> {
        let (nfa, patterns, width) = (self.nfa, self.patterns, self.patterns.alphabet.count());
        self.budget.store(width)?;
        // For each symbol and for the end, the items that go on, each with the place that it gets to.
        let mut moves: Vec<Vec<(usize, Place)>> = vec![Vec::new(); width + 1];
        for (index, item) in items.iter().enumerate() {
            if let Op::Pass(Label::Set(set)) = nfa.steps[item.place[0] as usize].op {
                self.budget
                    .store(patterns.set(set).len() * item.place.len())?;
                for &symbol in patterns.set(set) {
                    let next = after(nfa, patterns, &item.place, symbol);
                    moves[symbol as usize].extend(next.map(|place| (index, place)));
                }
            } else if StepId(item.place[0]) == ACCEPT {
                moves[width].push((index, Vec::new()));
            }
        }
        let (mut row, mut known) = (vec![None; width + 1], Map::default());
        for (symbol, moves) in moves.iter().enumerate().filter(|it| !it.1.is_empty()) {
            row[symbol] = Some(match known.get(moves) {
                Some(&edge) => edge,
                None => {
                    let (next, copies) = self.next(kernel, items, moves)?;
                    let target = if symbol == width {
                        StateId(0)
                    } else {
                        self.id(next)?
                    };
                    *known.get_or_insert_with(moves, || Edge { target, copies })
                }
            });
        }
        Ok(row)
    }

    /// The kernel that `moves` lead to, and the copies that put each value in its register there.
    fn next(
        &mut self,
        from: &Kernel,
        items: &[Item],
        moves: &[(usize, Place)],
    ) -> Result<(Kernel, u32), Limit> {
        let (tags, mut next, mut seen) = (self.dfa.results, Kernel::default(), Map::default());
        for (index, place) in moves.iter().filter(|it| seen.insert(&it.1, ())) {
            let (item, first) = (&items[*index], next.registers.len());
            next.threads.push(place.clone());
            next.registers
                .extend_from_slice(&from.registers[item.thread * tags..][..tags]);
            for tag in &item.tags {
                if let Bound::In(result) = self.bounds[tag.index()] {
                    next.registers[first + result.index()] = Register::HERE;
                }
            }
        }
        let mut copies = Vec::new();
        for tag in 0..tags {
            let (mut sources, mut pairs) = (Vec::new(), Vec::new());
            for slot in next.registers[tag..].iter_mut().step_by(tags) {
                let shared = if self.shares { &sources[..] } else { &[] };
                self.budget.read(1 + shared.len())?;
                let nth = shared.iter().position(|source| source == slot);
                let nth = nth.unwrap_or(sources.len());
                let (source, target) = (*slot, self.register(tag, nth));
                if nth == sources.len() {
                    sources.push(source);
                    pairs.extend((target != source).then_some([target, source]));
                }
                *slot = target;
            }
            self.order(&mut pairs, &mut copies);
        }
        Ok((next, self.dfa.copies.intern(&copies).0 as u32))
    }

    /// Adds copies that are meant to happen all at once. A source that is written before it is read
    /// is first put aside.
    fn order(&mut self, pairs: &mut [[Register; 2]], copies: &mut Vec<u32>) {
        let (mut written, mut aside) = (Map::default(), 0);
        for [target, source] in pairs.iter_mut() {
            if written.get(source).is_some() {
                let spare = self.register(usize::MAX, aside);
                copies.extend([spare.0, source.0]);
                (*source, aside) = (spare, aside + 1);
            }
            written.insert(target, ());
        }
        copies.extend(pairs.as_flattened().iter().map(|register| register.0));
    }
}

/// Makes each test a row if its two sides never disagree. The token has matched, so an assertion
/// that only decides whether it does need not be asked again.
fn drop_needless_tests(states: &mut [State]) {
    // The sides of a test were made after it.
    for index in (0..states.len()).rev() {
        if let State::Test(_, [yes, no]) = states[index]
            && let (State::Read(yes), State::Read(no)) = (&states[yes.index()], &states[no.index()])
        {
            let mut row = yes.clone();
            if merge(&mut row, no) {
                states[index] = State::Read(row);
            }
        }
    }
}
