//! Intersection, difference and complement, by the product construction.

use super::{EmbeddedDfa, Patterns};
use crate::budget::{Budget, Exceeded};
use crate::determinize::determinize;
use crate::dfa::StateKind;
use crate::followpos::{Goal, Kind, Positions, Root, Source};
use crate::minimize::minimize;
use crate::spec::{Node, RuleId};
use crate::symbol_dfa::SymbolDfa;

impl Patterns<'_> {
    /// Runs both operands in one subset construction, and accepts by their end markers.
    ///
    /// A lazy repeat in the left operand still stops early. The right operand only filters,
    /// so there it stands for every string that it could match.
    pub(super) fn apply_operator(
        &mut self,
        node: &Node,
        rule: RuleId,
        budget: &mut Budget,
    ) -> Result<EmbeddedDfa, Exceeded> {
        let (left, right, wanted) = match *node {
            Node::And(left, right) => (Source::pattern(left), right, true),
            Node::Except(left, right) => (Source::pattern(left), right, false),
            Node::Not { body, bytes } => {
                let everything = Source::Star(self.universes[usize::from(bytes)]);
                (everything, body, false)
            }
            _ => unreachable!("only operators are applied"),
        };
        let mut positions = Positions::default();
        let mut add = |source| positions.add(self, Root::part(source, Goal::Found, rule), budget);
        let roots = vec![add(left)?, add(Source::Language(right))?];
        let mut product = determinize(self, &positions, std::slice::from_ref(&roots), budget)?;

        for state in product.automaton.states() {
            if product.automaton.kind(state) == StateKind::Found {
                let ended = |root| {
                    let mut set = product.positions(state);
                    set.any(|p| positions.kind(p) == Kind::End && positions.root_of(p) == root)
                };
                if !ended(roots[0]) || ended(roots[1]) != wanted {
                    product.automaton.kinds[state.index()] = StateKind::Plain;
                }
            }
        }
        Ok(EmbeddedDfa::of(
            &minimize(&product.automaton),
            &mut self.sets,
        ))
    }

    /// The minimal DFA of one pattern by itself.
    pub fn automaton(&self, root: Root, budget: &mut Budget) -> Result<SymbolDfa, Exceeded> {
        let mut positions = Positions::default();
        let root = positions.add(self, root, budget)?;
        let subsets = determinize(self, &positions, &[vec![root]], budget)?;
        Ok(minimize(&subsets.automaton))
    }
}
