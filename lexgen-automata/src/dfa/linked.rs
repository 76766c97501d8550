//! A whole spec as one minimal DFA over symbols.

use std::cmp::Reverse;

use crate::budget::{Budget, Exceeded, Limit};
use crate::determinize::{Subsets, determinize};
use crate::dfa::{AssertionId, Head, StateId};
use crate::followpos::{Goal, Positions, Root, RootId, Source};
use crate::minimize::{fold_tests, minimize};
use crate::prepare::{Patterns, Question};
use crate::spec::{Order, RuleId, Trigger};
use crate::symbol_dfa::SymbolDfa;
use crate::util::sets::ascending;

/// A minimal automaton that holds the look-aheads which its tests ask for.
#[derive(Clone)]
pub struct LinkedDfa {
    pub automaton: SymbolDfa,
    /// For each assertion of the patterns, its start state if it is a look-ahead in use.
    pub aheads: Vec<Option<StateId>>,
}

impl LinkedDfa {
    /// Adds the look-aheads to a minimal automaton, whose starts keep their places.
    pub fn link(mut automaton: SymbolDfa, patterns: &Patterns) -> Self {
        let own_starts = automaton.starts.len();
        let mut linked: Vec<AssertionId> = Vec::new();
        let mut seen = vec![false; patterns.assertions.len()];
        let mut wanted: Vec<AssertionId> = automaton.assertions().collect();
        while let Some(assertion) = wanted.pop() {
            let new = !std::mem::replace(&mut seen[assertion.index()], true);
            if let (true, Question::Ahead(part)) =
                (new, &patterns.assertions[assertion.index()].question)
            {
                wanted.extend(part.assertions());
                automaton.append(part);
                linked.push(assertion);
            }
        }
        if !linked.is_empty() {
            automaton = minimize(&automaton);
        }
        let mut aheads = vec![None; patterns.assertions.len()];
        for (assertion, start) in linked.iter().zip(automaton.starts.drain(own_starts..)) {
            aheads[assertion.index()] = Some(start);
        }
        Self { automaton, aheads }
    }
}

/// A rule's priority, given or by default. An end-of-input rule has none.
pub fn priority(patterns: &Patterns, rule: RuleId) -> Option<usize> {
    let rule = &patterns.spec.rules[rule.index()];
    let Trigger::Pattern { head, tail } = rule.trigger else {
        return None;
    };
    let tail = tail.map_or(0, |tail| patterns.facts(tail).shortest);
    let shortest = patterns.facts(head).shortest.saturating_add(tail);
    Some(rule.priority.unwrap_or(shortest.saturating_mul(2)))
}

/// A root for each rule that has a pattern, in the order written.
pub fn rule_roots(patterns: &Patterns) -> Vec<Root> {
    let spec = patterns.spec;
    let mut roots = Vec::new();
    let mut claims = Vec::new();
    for (index, rule) in spec.rules.iter().enumerate() {
        if let Trigger::Pattern { head, tail } = rule.trigger {
            let id = RuleId::new(index);
            let claim = match spec.options.order {
                Order::Priority => (priority(patterns, id).unwrap_or(0), rule.literal),
                Order::Declared => (usize::MAX - index, false),
            };
            claims.push((Reverse(claim), roots.len()));
            roots.push(Root::part(Source::Pattern { head, tail }, Goal::Accept, id));
        }
    }
    let claims = ascending(&claims);
    let mut rank = 0;
    for (tier, tied) in (0..).zip(claims.chunk_by(|a, b| a.0 == b.0)) {
        for &(_, root) in tied {
            (roots[root].rank, roots[root].tier) = (rank, tier);
            rank += 1;
        }
    }
    roots
}

/// The positions of all the rules.
pub fn rule_positions(patterns: &Patterns, budget: &mut Budget) -> Result<Positions, Exceeded> {
    let roots = rule_roots(patterns);
    let mut positions = Positions::default();
    for &root in &roots {
        if let Err(mut exceeded) = positions.add(patterns, root, budget) {
            // The last straw may be a small rule.
            if exceeded.limit == Limit::Positions {
                exceeded.rule = patterns.largest(roots.iter().map(|root| root.rule));
            }
            return Err(exceeded);
        }
    }
    Ok(positions)
}

/// The DFA of the rules' positions, with a start state for each mode.
pub fn mode_subsets(
    patterns: &Patterns,
    positions: &Positions,
    budget: &mut Budget,
) -> Result<Subsets, Exceeded> {
    let mut starts = vec![Vec::new(); patterns.spec.modes.len()];
    for (index, root) in positions.roots.iter().enumerate() {
        for mode in &patterns.spec.rules[root.root.rule.index()].modes {
            starts[mode.index()].push(RootId::new(index));
        }
    }
    determinize(patterns, positions, &starts, budget)
}

/// Links the automaton of the modes, adding what finds each rule's head within its match.
pub fn with_heads(
    mut automaton: SymbolDfa,
    patterns: &Patterns,
    budget: &mut Budget,
) -> Result<(LinkedDfa, Vec<Head>), Exceeded> {
    let modes = automaton.starts.len();
    let mut heads = Vec::new();
    for (index, rule) in patterns.spec.rules.iter().enumerate() {
        let Trigger::Pattern {
            head,
            tail: Some(tail),
        } = rule.trigger
        else {
            heads.push(Some(Head::Whole));
            continue;
        };
        let widths = (patterns.facts(head).width, patterns.facts(tail).width);
        heads.push(match widths {
            (_, Some(0)) => Some(Head::Whole),
            (_, Some(width)) => Some(Head::AllBut(width)),
            (Some(width), _) => Some(Head::First(width)),
            (None, None) => {
                for &part in &[head, tail] {
                    let root = Root::part(Source::Language(part), Goal::Found, RuleId::new(index));
                    automaton.append(&patterns.automaton(root, budget)?);
                }
                None
            }
        });
    }
    if fold_tests(&mut automaton, &patterns.assertions) || automaton.starts.len() > modes {
        automaton = minimize(&automaton);
    }
    let mut machine = LinkedDfa::link(automaton, patterns);
    let mut parts = machine.automaton.starts.split_off(modes).into_iter();
    let mut part = || parts.next().expect("a split has two start states");
    let mut split = || Head::Split {
        head: part(),
        tail: part(),
    };
    let heads = heads.into_iter().map(|h| h.unwrap_or_else(&mut split));
    Ok((machine, heads.collect()))
}
