//! What is known of a rule's groups, and the tagged DFA that finds the rest.

use crate::spec::RuleId;
use crate::symbol_dfa::AssertionId;
use crate::util::id::define_id;
use crate::util::intern::Interner;

define_id! {
    /// A state of a [`TaggedDfa`]. The start is 0.
    StateId
}
define_id! {
    /// A variable that holds an offset. Each starts unset.
    Register
}

impl Register {
    /// As the source of a copy, the offset that the walk has reached.
    pub const HERE: Self = Self(u32::MAX);
}

/// The groups of one rule.
#[derive(Clone)]
pub struct RuleGroups {
    pub rule: RuleId,
    /// In the order in which they first open.
    pub names: Vec<String>,
    /// The start and the end of each.
    pub bounds: Vec<Bound>,
    /// It has no state if no bound is in a register.
    pub automaton: TaggedDfa,
}

/// Where one end of a group lies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bound {
    /// So many bytes after the token's start.
    AfterStart(u32),
    BeforeEnd(u32),
    /// Where this register says once the automaton has read the token.
    In(Register),
}

impl Bound {
    /// Whether it takes the automaton to find.
    pub fn is_in_register(&self) -> bool {
        matches!(self, Self::In(_))
    }
}

/// A DFA whose edges copy registers. It only ever reads text that its rule has matched, so a
/// missing edge may be taken to lead anywhere.
#[derive(Clone, Default)]
pub struct TaggedDfa {
    pub states: Vec<State>,
    /// Lists of copies to make in order, each a target and then a source. List 0 is empty.
    pub copies: Interner,
    /// The number of registers, and of the first ones that hold the results.
    pub registers: usize,
    pub results: usize,
}

#[derive(Clone)]
pub enum State {
    Read(Row),
    /// Reads nothing, and goes on to the first if the assertion holds, or else to the second.
    Test(AssertionId, [StateId; 2]),
}

/// An edge for each symbol, and then one for the token's end, whose target means nothing.
pub type Row = Vec<Option<Edge>>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Edge {
    pub target: StateId,
    /// The number of a list in [`TaggedDfa::copies`]. They are made before the symbol is passed.
    pub copies: u32,
}

impl TaggedDfa {
    /// The target and source of each copy in a list.
    pub fn copies(&self, list: u32) -> impl Iterator<Item = (Register, Register)> {
        let pairs = self.copies.get(list as usize).chunks(2);
        pairs.map(|pair| (Register(pair[0]), Register(pair[1])))
    }

    /// The assertion of each test.
    pub fn assertions(&self) -> impl Iterator<Item = AssertionId> {
        self.states.iter().filter_map(|state| match state {
            State::Test(assertion, _) => Some(*assertion),
            State::Read(_) => None,
        })
    }
}

/// Whether two lists of edges agree wherever both have one. If so `into` gets those that it lacks.
pub fn merge(into: &mut [Option<Edge>], other: &[Option<Edge>]) -> bool {
    let agree = (into.iter().zip(other)).all(|(a, b)| a.is_none() || b.is_none() || a == b);
    if agree {
        into.iter_mut().zip(other).for_each(|(a, b)| *a = a.or(*b));
    }
    agree
}
