//! Spelling the rows of a DFA over characters out in UTF-8.
//!
//! A row maps symbols to states, and the alphabet's trie maps bytes to symbols. Together they give
//! a tree of new states that read the rest of a character. Two of those with the same row are
//! one, so a DFA that is minimal over symbols stays minimal over bytes.

use super::classes::Block;
use crate::alphabet::utf8::{FANOUT, NONE, Trie};
use crate::symbol_dfa::StateId;
use crate::util::intern::Interner;

#[derive(Default)]
pub struct Speller {
    /// The symbols under each node of the trie, and last those under them all.
    under: Vec<Vec<u32>>,
    /// Each node met, with the targets of the symbols under it, and the state that it is.
    spelt: Interner,
    states: Vec<u32>,
    /// The rows of the states within a character, over continuation bytes. Row 0 is dead.
    inner: Interner,
    first_inner: usize,
    /// The targets of the non-ASCII symbols in each row met, and that row over leading bytes.
    rows_met: Interner,
    lead_rows: Vec<u32>,
    /// Which of those rows each state between characters has.
    lead_row_of: Vec<usize>,
    key: Vec<u32>,
}

impl Speller {
    /// New states are numbered from `first_inner`.
    pub fn new(trie: &Trie, first_inner: usize) -> Self {
        let mut speller = Self::default();
        let under = &mut speller.under;
        for node in 0..trie.node_count() {
            let (entries, are_symbols) = trie.node(node);
            under.push(symbols_under(entries, (!are_symbols).then_some(under)));
        }
        under.push(symbols_under(&trie.leads, Some(under)));
        speller.inner.intern(&[0; FANOUT]);
        speller.first_inner = first_inner;
        speller
    }

    /// Spells the next state's row. Returns the number of states so far, old and new.
    pub fn add_row(&mut self, trie: &Trie, row: &[StateId]) -> usize {
        write_targets(&self.under[trie.node_count()], row, &mut self.key);
        let (number, new) = self.rows_met.intern(&self.key);
        if new {
            let targets = self.targets(trie, (&trie.leads, false), row);
            self.lead_rows.extend_from_slice(&targets);
        }
        self.lead_row_of.push(number);
        self.first_inner + self.inner.count() - 1
    }

    /// The state that each entry of a node leads to.
    fn targets(&mut self, trie: &Trie, node: (&[u32], bool), row: &[StateId]) -> [u32; FANOUT] {
        let ((entries, are_symbols), mut targets) = (node, [0; FANOUT]);
        let (mut index, mut previous, mut target) = (0, NONE, 0);
        while index < FANOUT {
            if entries[index] != previous {
                previous = entries[index];
                target = match previous {
                    NONE => 0,
                    symbol if are_symbols => row[symbol as usize].0,
                    child => self.state(trie, child as usize, row),
                };
            }
            targets[index] = target;
            index += 1;
        }
        targets
    }

    /// The state that reads the rest of a character from `node`. This recurses once a byte.
    fn state(&mut self, trie: &Trie, node: usize, row: &[StateId]) -> u32 {
        if !write_targets(&self.under[node], row, &mut self.key) {
            return 0;
        }
        // Where all its characters lead to one state, only a node's shape matters. This keeps
        // `.` cheap beside a class that cuts the trie into hundreds of nodes.
        let mut name = node as u32;
        if self.key[1..] == self.key[..self.key.len() - 1] {
            self.key.truncate(1);
            name = trie.shape(node);
        }
        self.key.push(name);
        let (number, new) = self.spelt.intern(&self.key);
        if !new {
            return self.states[number];
        }
        self.states.push(0);
        let targets = self.targets(trie, trie.node(node), row);
        self.states[number] = (self.first_inner + self.inner.intern(&targets).0 - 1) as u32;
        self.states[number]
    }

    /// The parts of the table for continuation bytes and for leading bytes.
    pub fn into_blocks(self) -> [Block; 2] {
        let block = |first_state, rows, cells| Block {
            cells,
            width: FANOUT,
            rows,
            first_state,
            columns: (0..FANOUT).collect(),
        };
        let inner_rows = (1..self.inner.count()).collect();
        [
            block(self.first_inner, inner_rows, self.inner.into_items()),
            block(0, self.lead_row_of, self.lead_rows),
        ]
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
