//! From symbols to bytes.
//!
//! Each state keeps its number. The states within a character come after them, and two
//! with the same row are one, so a minimal DFA over symbols stays minimal over bytes.

use super::classes::{Block, merge_columns};
use super::{Assertion, AssertionId, ByteDfa, Head, StateId, StateKind};
use crate::alphabet::Unit;
use crate::alphabet::utf8::{CONTINUATIONS, FIRST_CONTINUATION, FIRST_LEAD, LEADS, NONE, Trie};
use crate::budget::{Exceeded, Limit};
use crate::dfa::linked::LinkedDfa;
use crate::prepare::{Patterns, Question};
use crate::spec::RuleId;
use crate::util::intern::Interner;

pub fn to_bytes(
    machine: &LinkedDfa,
    heads: Vec<Head>,
    patterns: &Patterns,
) -> Result<ByteDfa, Exceeded> {
    let automaton = &machine.automaton;
    let alphabet = &patterns.alphabet;
    let whole = automaton.state_count();
    let single_bytes = match alphabet.unit {
        Unit::Char => 0x80,
        Unit::Byte => 0x100,
    };
    let mut blocks = vec![Block {
        cells: automaton.transitions.iter().map(|state| state.0).collect(),
        width: automaton.width,
        rows: (0..whole).collect(),
        first_state: 0,
        first_byte: 0,
        columns: (0..single_bytes)
            .map(|b| alphabet.symbol(b).index())
            .collect(),
    }];
    let mut state_count = whole;
    if alphabet.unit == Unit::Char {
        let mut speller = Speller::new(alphabet.trie(), whole);
        let mut rows = Vec::with_capacity(whole);
        for state in automaton.states() {
            rows.push(speller.leads(automaton.row(state)));
            state_count = whole + speller.inner.count() - 1;
            if state_count > patterns.spec.limits.states.max(whole) {
                return Err(Limit::States.by(rule_through(state, machine, patterns)));
            }
        }
        blocks.extend(speller.into_blocks(rows));
    }
    let (classes, class_count, transitions) = merge_columns(&blocks, state_count);
    let (mut kinds, assertions) = assertions_in_use(machine, patterns);
    kinds.resize(state_count, StateKind::Plain);
    Ok(ByteDfa {
        classes,
        class_count,
        transitions,
        kinds,
        starts: automaton.starts.clone(),
        assertions,
        heads,
    })
}

/// Spells rows out in UTF-8.
struct Speller {
    trie: Trie,
    /// The symbols under each node of the trie, and under them all.
    under: Vec<Vec<u32>>,
    non_ascii: Vec<u32>,
    /// Each node met, with the targets of the symbols under it, and the state that it is.
    spelt: Interner,
    states: Vec<u32>,
    /// The rows of the states within a character, over continuation bytes. Row 0 is dead.
    inner: Interner,
    first_inner: usize,
    /// The targets of the non-ASCII symbols in each row met, and that row over leading bytes.
    rows_met: Interner,
    lead_rows: Vec<u32>,
    key: Vec<u32>,
}

impl Speller {
    fn new(trie: Trie, first_inner: usize) -> Self {
        let mut under: Vec<Vec<u32>> = Vec::with_capacity(trie.node_count());
        for node in 0..trie.node_count() {
            let (entries, last) = trie.node(node);
            under.push(symbols_under(entries, (!last).then_some(&under)));
        }
        let mut inner = Interner::default();
        inner.intern(&[0; CONTINUATIONS]);
        Self {
            non_ascii: symbols_under(&trie.leads, Some(&under)),
            trie,
            under,
            spelt: Interner::default(),
            states: Vec::new(),
            inner,
            first_inner,
            rows_met: Interner::default(),
            lead_rows: Vec::new(),
            key: Vec::new(),
        }
    }

    /// The number of a row's targets for the leading bytes.
    fn leads(&mut self, row: &[StateId]) -> usize {
        write_targets(&self.non_ascii, row, &mut self.key);
        let (number, new) = self.rows_met.intern(&self.key);
        if new {
            for node in self.trie.leads {
                let state = self.state(node as usize, row);
                self.lead_rows.push(state);
            }
        }
        number
    }

    /// The state that reads the rest of a character from `node`. This recurses once a byte.
    fn state(&mut self, node: usize, row: &[StateId]) -> u32 {
        if !write_targets(&self.under[node], row, &mut self.key) {
            return 0;
        }
        // Where all its characters lead to one state, only a node's shape matters. This keeps
        // `.` cheap beside a class that cuts the trie into hundreds of nodes.
        let mut name = node as u32;
        if self.key[1..] == self.key[..self.key.len() - 1] {
            self.key.truncate(1);
            name = self.trie.shape(node);
        }
        self.key.push(name);
        let (number, new) = self.spelt.intern(&self.key);
        if !new {
            return self.states[number];
        }
        self.states.push(0);

        let (entries, last) = self.trie.node(node);
        let mut targets = [0; CONTINUATIONS];
        targets.copy_from_slice(entries);
        let (mut previous, mut target) = (NONE, 0);
        let mut index = 0;
        while index < CONTINUATIONS {
            if targets[index] != previous {
                previous = targets[index];
                target = match previous {
                    NONE => 0,
                    symbol if last => row[symbol as usize].0,
                    child => self.state(child as usize, row),
                };
            }
            targets[index] = target;
            index += 1;
        }
        let state = (self.first_inner + self.inner.intern(&targets).0 - 1) as u32;
        self.states[number] = state;
        state
    }

    fn into_blocks(self, rows: Vec<usize>) -> [Block; 2] {
        let continuations = Block {
            rows: (1..self.inner.count()).collect(),
            cells: self.inner.into_items(),
            width: CONTINUATIONS,
            first_state: self.first_inner,
            first_byte: FIRST_CONTINUATION,
            columns: (0..CONTINUATIONS).collect(),
        };
        let leads = Block {
            cells: self.lead_rows,
            width: LEADS,
            rows,
            first_state: 0,
            first_byte: FIRST_LEAD,
            columns: (0..LEADS).collect(),
        };
        [continuations, leads]
    }
}

/// The distinct symbols under some entries, which are nodes if `under` is given.
fn symbols_under(mut entries: &[u32], under: Option<&Vec<Vec<u32>>>) -> Vec<u32> {
    let mut symbols = Vec::new();
    let mut previous = NONE;
    while let [entry, rest @ ..] = entries {
        entries = rest;
        if *entry != previous && *entry != NONE {
            previous = *entry;
            let found = under.map_or(std::slice::from_ref(entry), |u| &u[*entry as usize]);
            for symbol in found {
                if !symbols.contains(symbol) {
                    symbols.push(*symbol);
                }
            }
        }
    }
    symbols
}

/// Writes where some symbols lead. Returns whether any leads somewhere.
fn write_targets(mut symbols: &[u32], row: &[StateId], targets: &mut Vec<u32>) -> bool {
    targets.clear();
    let mut any = 0;
    while let [symbol, rest @ ..] = symbols {
        any |= row[*symbol as usize].0;
        targets.push(row[*symbol as usize].0);
        symbols = rest;
    }
    any != 0
}

/// The states' kinds, with their assertions renumbered to leave out those that no test asks.
fn assertions_in_use(machine: &LinkedDfa, patterns: &Patterns) -> (Vec<StateKind>, Vec<Assertion>) {
    let mut kinds = machine.automaton.kinds.clone();
    let mut assertions = Vec::new();
    let mut numbers = vec![None; patterns.assertions.len()];
    for kind in &mut kinds {
        if let StateKind::Test { assertion, .. } = kind {
            let index = assertion.index();
            *assertion = *numbers[index].get_or_insert_with(|| {
                assertions.push(match &patterns.assertions[index].question {
                    Question::Simple(assertion) => assertion.clone(),
                    Question::Ahead(_) => {
                        Assertion::Ahead(machine.aheads[index].expect("the machine is linked"))
                    }
                });
                AssertionId::new(assertions.len() - 1)
            });
        }
    }
    (kinds, assertions)
}

/// The largest rule that a state is on the way to, or else the largest of all.
fn rule_through(from: StateId, machine: &LinkedDfa, patterns: &Patterns) -> RuleId {
    let automaton = &machine.automaton;
    let mut rules = Vec::new();
    let mut seen = vec![false; automaton.state_count()];
    let mut stack = vec![from];
    while let Some(state) = stack.pop() {
        if !std::mem::replace(&mut seen[state.index()], true) {
            match automaton.kind(state) {
                StateKind::Accept(rule) => rules.push(rule),
                StateKind::Test { yes, no, .. } => stack.extend_from_slice(&[yes, no]),
                _ => {}
            }
            stack.extend(automaton.row(state).iter().filter(|s| !seen[s.index()]));
        }
    }
    if rules.is_empty() {
        rules.extend((0..patterns.spec.rules.len()).map(RuleId::new));
    }
    patterns.largest(rules)
}
