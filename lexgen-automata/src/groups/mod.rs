//! Named groups: where each lies in a token that is known to match its rule.
//!
//! In go the prepared patterns. Out comes a [`RuleGroups`] for each rule that has a group. The
//! lexer's own DFA knows nothing of groups, so a token that is not asked for them costs nothing.
//!
//! A *tag* marks one end of a group. `nfa` writes a rule as Thompson's NFA with tags, since the
//! order of its choices is what decides them. `fixed` finds the tags that lie at a fixed distance
//! from an end of the token. For the others `determinize` builds a tagged DFA, after Laurikari
//! and Trofimovich.

mod closure;
mod determinize;
mod fixed;
mod nfa;
mod tagged;

pub use self::tagged::{Bound, Edge, Register, Row, RuleGroups, State, StateId, TaggedDfa, merge};
use crate::budget::{Budget, Exceeded, Limit};
use crate::prepare::Patterns;
use crate::spec::{Node, NodeId, RuleId, Trigger};
use crate::symbol_dfa::AssertionId;
use crate::util::sets::ascending;

/// The groups of each rule that has any, in the order of the rules.
pub fn rule_groups(patterns: &Patterns) -> Result<Vec<RuleGroups>, Exceeded> {
    let (spec, mut all) = (patterns.spec, Vec::new());
    let is_group = |node: &Node| matches!(node, Node::Group { .. });
    if spec.options.ignore_groups || !spec.forest.nodes().iter().any(is_group) {
        return Ok(all);
    }
    let (holds_group, widths) = (
        nfa::holders(&spec.forest),
        fixed::widths(&patterns.alphabet),
    );
    let budget = &mut Budget::new(&spec.limits);
    let mut build = |rule: RuleId, head: NodeId| -> Result<(), Limit> {
        let nfa = nfa::Nfa::of(head, patterns, &holds_group, budget)?;
        let bounds = fixed::bounds(&nfa, patterns, &widths, budget)?;
        let automaton = determinize::determinize(&nfa, &bounds, patterns, budget)?;
        let names = nfa.names;
        all.extend((!names.is_empty()).then_some(RuleGroups {
            rule,
            names,
            bounds,
            automaton,
        }));
        Ok(())
    };
    for (index, rule) in spec.rules.iter().enumerate() {
        if let Trigger::Pattern { head, .. } = rule.trigger
            && holds_group[head.index()]
        {
            let id = RuleId::new(index);
            build(id, head).map_err(|limit| Exceeded {
                in_groups: true,
                ..limit.by(id)
            })?;
        }
    }
    Ok(all)
}

/// The assertions that some automaton asks, in ascending order.
pub fn assertions(groups: &[RuleGroups]) -> Vec<AssertionId> {
    let mut asked = Vec::new();
    for rule in groups {
        asked.extend(rule.automaton.assertions());
    }
    ascending(&asked)
}
