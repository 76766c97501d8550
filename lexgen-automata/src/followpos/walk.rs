//! The walk over a pattern's tree, which copies definitions and the bodies of counted repeats.

use super::fragment::{Builder, Fragment};
use super::{Annotation, Expanded, Kind, Positions, Root, RootId, Source, sorted};
use crate::budget::{Budget, Limit};
use crate::prepare::{Leaf, Patterns};
use crate::spec::{Node, NodeId};
use crate::util::sets::ascending;

/// What a visit to a node costs, in members of sets.
const VISIT_COST: usize = 4;

pub fn expand(
    positions: &mut Positions,
    patterns: &Patterns,
    root: Root,
    budget: &mut Budget,
) -> Result<Expanded, Limit> {
    let before = positions.count();
    let ordered = match root.source {
        Source::Pattern { head, tail } => {
            patterns.facts(head).lazy || tail.is_some_and(|tail| patterns.facts(tail).lazy)
        }
        _ => false,
    };
    let mut builder = Builder {
        root: RootId::new(positions.roots.len()),
        positions,
        budget,
        ordered,
    };
    let body = match root.source {
        Source::Pattern { head, tail: None } | Source::Language(head) => {
            builder.tree(patterns, head)?
        }
        Source::Pattern {
            head,
            tail: Some(tail),
        } => {
            let mut front = builder.tree(patterns, head)?;
            if patterns.facts(head).shortest == 0 {
                let slash = builder.position(Kind::Slash);
                front = builder.concat(front, slash)?;
            }
            let tail = builder.tree(patterns, tail)?;
            builder.concat(front, tail)?
        }
        Source::Leaf(leaf) => builder.leaf(patterns, leaf, true)?,
        Source::Star(leaf) => {
            let body = builder.leaf(patterns, leaf, true)?;
            builder.star(body, false)?
        }
    };
    let end = builder.position(Kind::End);
    let first = builder.concat(body, end)?.first;

    let mut assertions = Vec::new();
    for entry in &positions.table[before..] {
        if let Kind::Assert { assertion, .. } = entry.kind {
            assertions.push(assertion);
        }
    }
    assertions = ascending(&assertions);
    Ok(Expanded {
        root,
        first,
        ordered,
        assertions,
    })
}

enum Task {
    Enter(NodeId),
    /// Joins the fragments of this many children.
    Leave(NodeId, usize),
}

impl Builder<'_> {
    /// Definitions can nest without bound, so this keeps its own stack.
    fn tree(&mut self, patterns: &Patterns, top: NodeId) -> Result<Fragment, Limit> {
        self.budget.add_positions(patterns.facts(top).size)?;
        let nodes = patterns.spec.forest.nodes();
        let mut tasks = vec![Task::Enter(top)];
        let mut done: Vec<Fragment> = Vec::new();
        while let Some(task) = tasks.pop() {
            let (id, children, fragment) = match task {
                Task::Enter(id) => {
                    self.budget.store(VISIT_COST)?;
                    let node = &nodes[id.index()];
                    if let Leaf::None = patterns.leaf(id) {
                        enter(id, node, &mut tasks);
                        continue;
                    }
                    let holds = !matches!(node, Node::Assert { holds: false, .. });
                    (id, 0, self.leaf(patterns, patterns.leaf(id), holds)?)
                }
                Task::Leave(id, count) => {
                    let children = done.split_off(done.len() - count);
                    let fragment = match nodes[id.index()] {
                        Node::Alt(_) => self.alt(children)?,
                        Node::Repeat {
                            body,
                            min: 0,
                            max: None,
                            lazy,
                        } if patterns.facts(body).shortest > 0 => {
                            let body = self.sequence(children)?;
                            self.star(body, lazy)?
                        }
                        Node::Repeat { min, max, lazy, .. } => {
                            self.repeat(children, min as usize, max.is_none(), lazy)?
                        }
                        _ => self.sequence(children)?,
                    };
                    (id, count, fragment)
                }
            };
            if let Some(annotations) = &mut self.positions.annotations {
                let members = fragment.first.len() + fragment.last.len();
                self.budget.store(members)?;
                annotations.push(Annotation {
                    node: id,
                    children,
                    nullable: fragment.nullable,
                    firstpos: sorted(&fragment.first),
                    lastpos: sorted(&fragment.last),
                });
            }
            done.push(fragment);
        }
        Ok(done.pop().expect("the top node leaves one fragment"))
    }

    fn leaf(&mut self, patterns: &Patterns, leaf: Leaf, holds: bool) -> Result<Fragment, Limit> {
        match leaf {
            Leaf::Set(set) => Ok(self.position(Kind::Symbol(set))),
            Leaf::Assertion(assertion) => Ok(self.position(Kind::Assert { assertion, holds })),
            Leaf::Embedded(graft) => self.graft(patterns.graft(graft)),
            Leaf::None => unreachable!("every leaf that a rule uses is prepared"),
        }
    }

    fn sequence(&mut self, parts: Vec<Fragment>) -> Result<Fragment, Limit> {
        let mut parts = parts.into_iter();
        let Some(mut whole) = parts.next() else {
            return Ok(self.empty());
        };
        for part in parts {
            whole = self.concat(whole, part)?;
        }
        Ok(whole)
    }

    /// `x{2,}` is `xx+`, `x{1,3}` is `x(xx?)?` and a nullable `x*` is `(x+)?`, as in the regex
    /// crate. Other forms match the same strings but prefer different ones.
    fn repeat(
        &mut self,
        mut copies: Vec<Fragment>,
        min: usize,
        unbounded: bool,
        lazy: bool,
    ) -> Result<Fragment, Limit> {
        if let Some(last) = unbounded.then(|| copies.pop()).flatten() {
            copies.push(self.plus(last, lazy)?);
        }
        let mut rest = None;
        for mut copy in copies.split_off(min.min(copies.len())).into_iter().rev() {
            if let Some(rest) = rest {
                copy = self.concat(copy, rest)?;
            }
            rest = Some(self.optional(copy, lazy)?);
        }
        copies.extend(rest);
        self.sequence(copies)
    }
}

/// Schedules an inner node's children, and then the node.
fn enter(id: NodeId, node: &Node, tasks: &mut Vec<Task>) {
    let (children, copies) = match node {
        Node::Concat(children) | Node::Alt(children) => (children.as_slice(), 1),
        Node::Repeat { body, min, max, .. } => {
            (std::slice::from_ref(body), max.unwrap_or(1.max(*min)))
        }
        Node::Named { body, .. } => (std::slice::from_ref(body), 1),
        _ => (&[][..], 0),
    };
    tasks.push(Task::Leave(id, children.len() * copies as usize));
    for _ in 0..copies {
        tasks.extend(children.iter().rev().map(|&child| Task::Enter(child)));
    }
}
