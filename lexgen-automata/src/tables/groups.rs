//! A rule's tagged DFA in the format of the runtime's `Tagged`, which describes each array.

use lexgen_runtime::__private::Tagged;

use super::ints::OwnedInts;
use crate::alphabet::{Alphabet, Unit};
use crate::fast_path::groups::Step;
use crate::groups::{Bound, Edge, Register, RuleGroups, State, TaggedDfa, merge};
use crate::prepare::{Patterns, Side};
use crate::spec::RuleId;
use crate::symbol_dfa::AssertionId;

/// The groups of one rule, ready to run or to write as Rust.
#[derive(Clone)]
pub struct OwnedGroups {
    pub rule: RuleId,
    pub names: Vec<String>,
    /// The start and the end of each.
    pub bounds: Vec<Bound>,
    /// The number of registers, and of the first ones that hold results. There may be none.
    pub registers: usize,
    pub results: usize,
    /// Whether a group can depend on text after the token.
    pub looks_ahead: bool,
    /// The automaton as code, unless it is left to the tables.
    pub code: Vec<Step>,
    /// `bounds`, `columns`, `rows` and `copies`.
    arrays: [OwnedInts; 4],
    width: usize,
    utf8: bool,
}

impl OwnedGroups {
    /// `question` gives the number of the lexer's state that asks an assertion.
    pub(super) fn of(
        groups: RuleGroups,
        code: Vec<Step>,
        patterns: &Patterns,
        question: &dyn Fn(AssertionId) -> u32,
    ) -> Self {
        let dfa = &groups.automaton;
        let (columns, column_of) = columns(dfa, patterns.alphabet.count());
        let (mut copies, mut offsets) = (Vec::new(), Vec::new());
        for list in 0..dfa.copies.count() as u32 {
            offsets.push(copies.len() as u32);
            for (target, source) in dfa.copies(list) {
                let source = if source == Register::HERE {
                    0
                } else {
                    source.0 + 1
                };
                copies.extend([target.0 + 1, source]);
            }
            copies.push(0);
        }
        let (mut rows, width) = (Vec::new(), 2 * columns.len() + 2);
        for (index, state) in dfa.states.iter().enumerate() {
            match state {
                State::Test(assertion, sides) => {
                    rows.extend([question(*assertion), sides[0].0, sides[1].0])
                }
                State::Read(row) => {
                    let cell = |edge: Option<Edge>| {
                        edge.map_or([0, 0], |it| [it.target.0, offsets[it.copies as usize]])
                    };
                    rows.extend([0, cell(row[row.len() - 1])[1]]);
                    columns
                        .iter()
                        .for_each(|column| rows.extend(cell(column[index])));
                }
            }
            rows.resize((index + 1) * width, 0);
        }
        let (bounds, columns) = intervals(&patterns.alphabet, &column_of);
        let is_ahead = |asked: AssertionId| patterns.assertions[asked.index()].side == Side::Ahead;
        Self {
            looks_ahead: dfa.assertions().any(is_ahead),
            registers: dfa.registers,
            results: dfa.results,
            rule: groups.rule,
            names: groups.names,
            bounds: groups.bounds,
            code,
            arrays: [bounds, columns, rows, copies].map(|values| OwnedInts::of(&values)),
            width,
            utf8: patterns.alphabet.unit == Unit::Char,
        }
    }

    /// The automaton, as the engine takes it.
    pub fn tagged(&self) -> Tagged<'_> {
        let [bounds, columns, rows, copies] = self.arrays.each_ref().map(OwnedInts::view);
        let (width, utf8) = (self.width, self.utf8);
        Tagged {
            bounds,
            columns,
            rows,
            copies,
            width,
            utf8,
        }
    }
}

/// Columns with an edge for each state, and the column of each symbol. Symbols share one unless
/// some state needs to tell them apart.
fn columns(dfa: &TaggedDfa, symbols: usize) -> (Vec<Vec<Option<Edge>>>, Vec<u32>) {
    let (mut columns, mut column_of) = (Vec::<Vec<Option<Edge>>>::new(), Vec::new());
    for symbol in 0..symbols {
        let edge = |state: &State| match state {
            State::Read(row) => row[symbol],
            State::Test(..) => None,
        };
        let own: Vec<Option<Edge>> = dfa.states.iter().map(edge).collect();
        let shared = columns.iter_mut().position(|column| merge(column, &own));
        column_of.push(shared.unwrap_or(columns.len()) as u32);
        columns.extend(shared.is_none().then_some(own));
    }
    (columns, column_of)
}

/// `bounds` and `columns`.
fn intervals(alphabet: &Alphabet, column_of: &[u32]) -> (Vec<u32>, Vec<u32>) {
    let ascii = (0..Tagged::ASCII).map(|value| column_of[alphabet.symbol(value as u32).index()]);
    let (mut bounds, mut columns) = (Vec::new(), ascii.collect::<Vec<_>>());
    for (first, last, symbol) in alphabet.intervals() {
        if last as usize >= Tagged::ASCII && columns.last() != Some(&column_of[symbol.index()]) {
            bounds.push(first);
            columns.push(column_of[symbol.index()]);
        }
    }
    (bounds, columns)
}
