//! What has been read of one level of a pattern: the rule, a definition, or a pair of parentheses.
//!
//! This is where precedence lives. A set operator such as `{-}` joins its neighbours at once, a
//! repeat takes the last of the series, and a `|` ends the series.

use std::mem;
use std::ops::Range;

use super::escape::Flags;
use super::set::Set;
use crate::lex::diagnose::{Parsed, error, refuse};
use crate::spec::{Forest, Node, NodeId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum GroupKind {
    #[default]
    Rule,
    Definition,
    Plain,
    /// Where its name starts and ends.
    Named(usize, usize),
    /// Whether it must hold, or must not.
    Ahead(bool),
    Behind(bool),
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetOperator {
    Difference,
    Union,
    Intersection,
}

#[derive(Default)]
pub struct Group {
    pub kind: GroupKind,
    pub opener: Range<usize>,
    /// The last `|` or `/` in it, to blame for an empty series.
    pub separator: Option<Range<usize>>,
    pub flags: Flags,
    /// How many parentheses are open, within the one rule or definition.
    pub depth: usize,
    pub alternatives: Vec<NodeId>,
    pub series: Vec<NodeId>,
    /// Whether the series ends with a bracket class.
    pub ends_in_brackets: bool,
    /// One that waits for its right operand.
    pub operator: Option<(SetOperator, Range<usize>)>,
}

impl Group {
    pub fn is_empty(&self) -> bool {
        self.alternatives.is_empty() && self.series.is_empty()
    }

    /// Adds to the series. Flex's set operators take only bracket classes.
    pub fn push(&mut self, forest: &mut Forest, mut node: NodeId, in_brackets: bool) -> Parsed {
        if let Some((operator, at)) = self.operator.take() {
            if !(self.flags.extended || in_brackets && self.ends_in_brackets) {
                let help = "add `%option extended` to join any two patterns";
                return refuse(at, "this operator joins two bracket classes", help);
            }
            let Some(left) = self.series.pop() else {
                return Err(error(at, "this operator has nothing on its left"));
            };
            node = forest.add(combine(forest, left, operator, node));
        }
        self.series.push(node);
        self.ends_in_brackets = in_brackets;
        Ok(())
    }

    /// Fails if a set operator still waits for its right operand.
    pub fn expect_no_operator(&self) -> Parsed {
        match self.operator.clone() {
            Some((_, at)) => Err(error(at, "this operator has nothing on its right")),
            None => Ok(()),
        }
    }

    /// Makes the series one of the alternatives.
    pub fn end_series(&mut self, forest: &mut Forest, text: &str) -> Parsed {
        self.expect_no_operator()?;
        let may_be_empty = self.flags.extended && self.kind != GroupKind::Rule;
        if !self.series.is_empty() || may_be_empty {
            let series = mem::take(&mut self.series);
            self.alternatives.push(concat(forest, series));
            return Ok(());
        }
        let at = self.separator.as_ref().unwrap_or(&self.opener).clone();
        let (problem, help) = match &text[at.clone()] {
            "|" => (
                "an alternative is empty",
                "write `(a|b)?` for an optional part, or `\"|\"` for the character",
            ),
            "/" => (
                "nothing follows this trailing context operator",
                "write `\"/\"` to match the character",
            ),
            "(" => (
                "this group is empty",
                "write `\"()\"` to match the characters",
            ),
            _ => (
                "expected a pattern",
                "a pattern follows its start conditions or `^` with no blank between",
            ),
        };
        refuse(at, problem, help)
    }

    /// Empties the group, and gives what it held.
    pub fn finish(&mut self, forest: &mut Forest, text: &str) -> Parsed<NodeId> {
        self.end_series(forest, text)?;
        let alternatives = mem::take(&mut self.alternatives);
        Ok(match alternatives[..] {
            [only] => only,
            _ => forest.add(Node::Alt(alternatives)),
        })
    }
}

pub fn concat(forest: &mut Forest, nodes: Vec<NodeId>) -> NodeId {
    match nodes[..] {
        [] => forest.add(Node::Empty),
        [only] => only,
        _ => forest.add(Node::Concat(nodes)),
    }
}

/// Two classes give a class, which is far cheaper to compile than an operator on languages.
fn combine(forest: &Forest, left: NodeId, operator: SetOperator, right: NodeId) -> Node {
    let sets = as_set(forest, left).zip(as_set(forest, right));
    let Some((mut set, other)) = sets.filter(|(a, b)| a.unicode == b.unicode) else {
        return match operator {
            SetOperator::Difference => Node::Except(left, right),
            SetOperator::Union => Node::Alt(vec![left, right]),
            SetOperator::Intersection => Node::And(left, right),
        };
    };
    match operator {
        SetOperator::Difference => set.members.difference(&other.members),
        SetOperator::Union => set.members.union(&other.members),
        SetOperator::Intersection => set.members.intersect(&other.members),
    }
    set.into_node()
}

/// The members of `node`, if it is a class or a name for one.
fn as_set(forest: &Forest, mut node: NodeId) -> Option<Set> {
    loop {
        match &forest[node] {
            Node::Named { body, .. } => node = *body,
            Node::Class(class) => return Some(Set::of_class(class)),
            _ => return None,
        }
    }
}
