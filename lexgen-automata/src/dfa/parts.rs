//! DFAs for parts of a pattern: boolean operators, look-aheads and trailing context.
//!
//! Each is a small run of the whole pipeline. Preparing a pattern needs some of them, so this is
//! also where [`Patterns`] are made.

use crate::budget::{Budget, Exceeded};
use crate::determinize::determinize;
use crate::followpos::{Goal, Positions, Root, Source};
use crate::minimize::minimize;
use crate::prepare::Patterns;
use crate::spec::{Look, Node, NodeId, RuleId, Spec};
use crate::symbol_dfa::{StateKind, SymbolDfa};

/// Past this many symbols, rows over bytes are narrower than rows over characters.
const MAX_CHAR_SYMBOLS: usize = 256;

impl<'s> Patterns<'s> {
    /// Prepares the patterns over whichever unit makes the smaller automaton.
    pub fn new(spec: &'s Spec, budget: &mut Budget) -> Result<Self, Exceeded> {
        Self::prepare(spec, MAX_CHAR_SYMBOLS, node_dfa, budget)
    }

    /// Prepares the patterns over characters, unless one of them can match a byte above 127.
    pub fn over_chars(spec: &'s Spec, budget: &mut Budget) -> Result<Self, Exceeded> {
        Self::prepare(spec, usize::MAX, node_dfa, budget)
    }

    /// The minimal DFA of one pattern by itself.
    pub fn automaton(&self, root: Root, budget: &mut Budget) -> Result<SymbolDfa, Exceeded> {
        let mut positions = Positions::default();
        let root = positions.add(self, root, budget)?;
        let subsets = determinize(self, &positions, &[vec![root]], budget)?;
        Ok(minimize(&subsets.automaton))
    }
}

/// The minimal DFA of a look-ahead or a boolean operator.
///
/// An operator is the product construction: both operands run in one subset construction, and
/// their end markers decide which states accept. A lazy repeat in the left operand still stops
/// early. The right operand only filters, so there it stands for every string that it could match.
fn node_dfa(
    patterns: &Patterns,
    id: NodeId,
    rule: RuleId,
    budget: &mut Budget,
) -> Result<SymbolDfa, Exceeded> {
    let pattern = |head| Source::Pattern { head, tail: None };
    let (left, right, wants_right) = match patterns.spec.forest[id] {
        Node::And(left, right) => (pattern(left), right, true),
        Node::Except(left, right) => (pattern(left), right, false),
        Node::Not { body, .. } => (Source::Star(patterns.leaf(id)), body, false),
        Node::Assert { ref assertion, .. } => {
            let source = match *assertion {
                Look::Ahead(body) => Source::Language(body),
                _ => Source::Leaf(patterns.leaf(id)),
            };
            return patterns.automaton(Root::part(source, Goal::FirstFound, rule), budget);
        }
        _ => unreachable!("followpos expresses the other nodes"),
    };
    let mut positions = Positions::default();
    let mut add = |source| positions.add(patterns, Root::part(source, Goal::Found, rule), budget);
    let (left, right) = (add(left)?, add(Source::Language(right))?);
    let mut product = determinize(patterns, &positions, &[vec![left, right]], budget)?;
    let [left_end, right_end] = [left, right].map(|root| positions.roots[root.index()].end);
    for state in product.automaton.states() {
        let holds = |end| product.positions(state).any(|position| position == end);
        let is_found = product.automaton.kind(state) == StateKind::Found;
        if is_found && !(holds(left_end) && holds(right_end) == wants_right) {
            product.automaton.kinds[state.index()] = StateKind::Plain;
        }
    }
    Ok(minimize(&product.automaton))
}
