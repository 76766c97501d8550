//! The walk over a pattern's tree, which applies the rules from the leaves up.
//!
//! A definition, or the body of a counted repeat, is walked once for each copy, since each copy
//! needs positions of its own.

use super::ordered;
use super::positions::{Annotation, Expanded, Kind, Positions, RootId, Table};
use super::root::{Root, Source, rule_roots};
use super::rules::{self, Fragment};
use crate::budget::{Budget, Exceeded, Limit};
use crate::prepare::{EmbeddedDfa, Label, Leaf, Patterns};
use crate::spec::{Node, NodeId};
use crate::util::sets::ascending;

/// What a visit to a node costs, in members of sets stored.
const VISIT_COST: usize = 4;

/// The positions of all the rules.
pub fn rule_positions(patterns: &Patterns, budget: &mut Budget) -> Result<Positions, Exceeded> {
    let roots = rule_roots(patterns);
    let mut positions = Positions::default();
    for &root in &roots {
        if let Err(mut exceeded) = positions.add(patterns, root, budget) {
            // The rule that happens to pass the limit may be a small one.
            if exceeded.limit == Limit::Positions {
                exceeded.rule = patterns.largest(roots.iter().map(|root| root.rule));
            }
            return Err(exceeded);
        }
    }
    Ok(positions)
}

impl Positions {
    /// Numbers a pattern's positions and works out their followpos.
    pub fn add(
        &mut self,
        patterns: &Patterns,
        root: Root,
        budget: &mut Budget,
    ) -> Result<RootId, Exceeded> {
        let is_lazy = |node| patterns.facts(node).lazy;
        let mut walk = Walk {
            patterns,
            ordered: matches!(root.source, Source::Pattern { head, tail }
                if is_lazy(head) || tail.is_some_and(is_lazy)),
            table: Table {
                positions: self,
                budget,
            },
        };
        let expanded = walk.root(root).map_err(|limit| limit.by(root.rule))?;
        self.roots.push(expanded);
        Ok(RootId::new(self.roots.len() - 1))
    }
}

struct Walk<'a> {
    patterns: &'a Patterns<'a>,
    table: Table<'a>,
    /// Whether the pattern has a lazy repeat.
    ordered: bool,
}

enum Task {
    Enter(NodeId),
    /// Joins the fragments of this many children.
    Leave(NodeId, usize),
}

impl Walk<'_> {
    fn root(&mut self, root: Root) -> Result<Expanded, Limit> {
        let before = self.table.positions.count();
        let mut parts = Vec::new();
        match root.source {
            Source::Pattern { head, tail: None } | Source::Language(head) => {
                parts.push(self.tree(head)?);
            }
            Source::Pattern {
                head,
                tail: Some(tail),
            } => {
                parts.push(self.tree(head)?);
                let may_be_empty = self.patterns.spec.allows_empty_head(root.rule);
                if self.patterns.facts(head).shortest == 0 && !may_be_empty {
                    parts.push(rules::leaf(self.table.position(Kind::Slash)));
                }
                parts.push(self.tree(tail)?);
            }
            Source::Leaf(leaf) => parts.push(self.leaf(leaf, true)?),
            Source::Star(leaf) => {
                let body = self.leaf(leaf, true)?;
                parts.push(rules::optional(rules::plus(body, &mut self.table)?));
            }
        }
        let end = self.table.position(Kind::End);
        parts.push(rules::leaf(end));
        let firstpos = self.sequence(parts)?.firstpos;

        let mut assertions = Vec::new();
        for entry in &self.table.positions.table[before..] {
            if let Kind::Assert { assertion, .. } = entry.kind {
                assertions.push(assertion);
            }
        }
        Ok(Expanded {
            root,
            first: firstpos.iter().map(|position| position.0).collect(),
            end,
            ordered: self.ordered,
            assertions: ascending(&assertions),
        })
    }

    /// Definitions can nest without bound, so this keeps its own stack.
    fn tree(&mut self, top: NodeId) -> Result<Fragment, Limit> {
        let (patterns, nodes) = (self.patterns, self.patterns.spec.forest.nodes());
        self.table.budget.add_positions(patterns.facts(top).size)?;
        let mut tasks = vec![Task::Enter(top)];
        let mut done: Vec<Fragment> = Vec::new();
        while let Some(task) = tasks.pop() {
            let (node, children, fragment) = match task {
                Task::Enter(id) => {
                    self.table.budget.store(VISIT_COST)?;
                    if let Leaf::None = patterns.leaf(id) {
                        schedule(id, &nodes[id.index()], &mut tasks);
                        continue;
                    }
                    let holds = !matches!(nodes[id.index()], Node::Assert { holds: false, .. });
                    (id, 0, self.leaf(patterns.leaf(id), holds)?)
                }
                Task::Leave(id, count) => {
                    let children = done.split_off(done.len() - count);
                    (id, count, self.join(&nodes[id.index()], children)?)
                }
            };
            if let Some(annotations) = &mut self.table.positions.annotations {
                let members = fragment.firstpos.len() + fragment.lastpos.len();
                self.table.budget.store(members)?;
                annotations.push(Annotation {
                    node,
                    children,
                    nullable: fragment.nullable,
                    firstpos: ascending(&fragment.firstpos),
                    lastpos: ascending(&fragment.lastpos),
                });
            }
            done.push(fragment);
        }
        Ok(done.pop().expect("the top node leaves one fragment"))
    }

    fn leaf(&mut self, leaf: Leaf, holds: bool) -> Result<Fragment, Limit> {
        let kind = match leaf {
            Leaf::Set(set) => Kind::Symbol(set),
            Leaf::Assertion(assertion) => Kind::Assert { assertion, holds },
            Leaf::Embedded(index) => return self.embedded(self.patterns.embedded(index)),
            Leaf::None => unreachable!("every leaf that a rule uses is prepared"),
        };
        Ok(rules::leaf(self.table.position(kind)))
    }

    /// Makes a position of each edge of a DFA, followed by the edges out of its target.
    fn embedded(&mut self, dfa: &EmbeddedDfa) -> Result<Fragment, Limit> {
        let mut whole = Fragment::default();
        let mut incoming = vec![Vec::new(); dfa.states.len()];
        let mut outgoing = incoming.clone();
        for (from, state) in dfa.states.iter().enumerate() {
            for &(label, to) in &state.edges {
                let position = self.table.position(match label {
                    Label::Set(set) => Kind::Symbol(set),
                    Label::Assert { assertion, holds } => Kind::Assert { assertion, holds },
                });
                outgoing[from].push(position);
                incoming[to].push(position);
            }
        }
        for (at, state) in dfa.states.iter().enumerate() {
            self.table.budget.store(1)?;
            self.table.add_followpos(&incoming[at], &outgoing[at])?;
            if state.is_final {
                whole.lastpos.extend_from_slice(&incoming[at]);
            }
        }
        whole.firstpos = outgoing.swap_remove(dfa.start);
        if dfa.states[dfa.start].is_final {
            return self.choose(rules::optional(whole), false);
        }
        Ok(whole)
    }

    /// An inner node's fragment, from those of its children.
    ///
    /// `x{2,}` is `xx+`, `x{1,3}` is `x(xx?)?` and a nullable `x*` is `(x+)?`, as in the regex
    /// crate. Other forms match the same strings but prefer different ones.
    fn join(&mut self, node: &Node, mut children: Vec<Fragment>) -> Result<Fragment, Limit> {
        if let Node::Alt(_) = node {
            let mut whole = Fragment::default();
            for branch in children {
                let members = branch.firstpos.len().max(branch.lastpos.len());
                self.table.budget.read(members)?;
                whole = rules::or(whole, branch);
            }
            return self.choose(whole, false);
        }
        let &Node::Repeat {
            body,
            min,
            max,
            lazy,
        } = node
        else {
            return self.sequence(children);
        };
        if let Some(last) = children.pop_if(|_| max.is_none()) {
            children.push(if !self.ordered {
                rules::plus(last, &mut self.table)?
            } else if min == 0 && self.patterns.facts(body).shortest > 0 {
                return ordered::star(last, lazy, &mut self.table);
            } else {
                ordered::plus(last, lazy, &mut self.table)?
            });
        }
        let mut rest = None;
        let required = children.len().min(min as usize);
        for mut copy in children.split_off(required).into_iter().rev() {
            if let Some(rest) = rest {
                copy = rules::cat(copy, rest, &mut self.table)?;
            }
            rest = Some(self.choose(rules::optional(copy), lazy)?);
        }
        children.extend(rest);
        self.sequence(children)
    }

    fn sequence(&mut self, parts: Vec<Fragment>) -> Result<Fragment, Limit> {
        let mut parts = parts.into_iter();
        let Some(first) = parts.next() else {
            return self.choose(rules::optional(Fragment::default()), false);
        };
        parts.try_fold(first, |c1, c2| rules::cat(c1, c2, &mut self.table))
    }

    /// Marks a fragment that has several ways in, if their order matters.
    fn choose(&mut self, fragment: Fragment, lazy: bool) -> Result<Fragment, Limit> {
        match self.ordered {
            true => ordered::choose(fragment, lazy, &mut self.table),
            false => Ok(fragment),
        }
    }
}

/// Schedules an inner node's children, and then the node.
fn schedule(id: NodeId, node: &Node, tasks: &mut Vec<Task>) {
    let (children, copies) = match node {
        Node::Concat(children) | Node::Alt(children) => (children.as_slice(), 1),
        Node::Repeat { body, min, max, .. } => {
            (std::slice::from_ref(body), max.unwrap_or(1.max(*min)))
        }
        Node::Named { body, .. } | Node::Group { body, .. } => (std::slice::from_ref(body), 1),
        _ => (&[][..], 0),
    };
    tasks.push(Task::Leave(id, children.len() * copies as usize));
    for _ in 0..copies {
        tasks.extend(children.iter().rev().map(|&child| Task::Enter(child)));
    }
}
