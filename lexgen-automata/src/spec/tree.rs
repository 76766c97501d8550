//! Patterns as syntax trees.
//!
//! Flags, escapes and anchors are gone by now, so the later stages know only the few operators
//! of [`Node`], whichever syntax the pattern was written in.

use std::ops::Index;

use regex_syntax::hir::{ClassBytes, ClassUnicode};

use crate::util::id::define_id;

define_id! {
    /// A definition's place in `Spec::definitions`.
    DefinitionId
}
define_id! {
    /// A node of a [`Forest`].
    NodeId
}

/// The nodes of all of a spec's patterns.
///
/// A child always has a lower id than its parent, so a pass in id order is bottom-up and
/// needs no recursion. A node may have many parents: that is how a definition is shared.
#[derive(Clone, Debug, Default)]
pub struct Forest {
    nodes: Vec<Node>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    /// The empty string.
    Empty,
    /// One character or byte. An empty class matches nothing.
    Class(Class),
    Concat(Vec<NodeId>),
    /// In order of preference, which matters only in a rule with a lazy repeat.
    Alt(Vec<NodeId>),
    Repeat {
        body: NodeId,
        min: u32,
        max: Option<u32>,
        lazy: bool,
    },
    /// The empty string, where `assertion` comes out as `holds`.
    Assert {
        assertion: Look,
        holds: bool,
    },
    /// Every string that `body` does not match: of bytes if `bytes`, else of characters.
    Not {
        body: NodeId,
        bytes: bool,
    },
    /// What both match.
    And(NodeId, NodeId),
    /// What the first matches and the second does not.
    Except(NodeId, NodeId),
    /// A use of a definition. It matches what `body` does.
    Named {
        definition: DefinitionId,
        body: NodeId,
    },
    /// A named group. It matches what `body` does.
    Group {
        name: String,
        body: NodeId,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Class {
    /// Characters, in UTF-8.
    Chars(ClassUnicode),
    /// Bytes. Only a byte source may have one above 127.
    Bytes(ClassBytes),
}

/// A question about a place between two characters.
///
/// Every anchor is built from these: `(?m)^` is `AtStart` or `After('\n')`, and `\b` is
/// `After(\w)` without `Before(\w)`, or the reverse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Look {
    /// Nothing stands before, or only a skipped BOM.
    AtStart,
    AtEnd,
    /// The character or byte before is in the class.
    After(Class),
    /// The next character or byte is in the class.
    Before(Class),
    /// Some prefix of the rest of the input matches.
    Ahead(NodeId),
}

impl Node {
    /// The class that the node reads, or that it asks a neighbouring character to be in.
    pub fn class(&self) -> Option<&Class> {
        match self {
            Node::Class(class)
            | Node::Assert {
                assertion: Look::After(class) | Look::Before(class),
                ..
            } => Some(class),
            _ => None,
        }
    }

    /// Calls `visit` on each child in order, a look-ahead's body included.
    pub fn each_child(&self, mut visit: impl FnMut(NodeId)) {
        match self {
            Node::Concat(children) | Node::Alt(children) => {
                children.iter().copied().for_each(visit);
            }
            Node::Repeat { body, .. }
            | Node::Not { body, .. }
            | Node::Named { body, .. }
            | Node::Group { body, .. }
            | Node::Assert {
                assertion: Look::Ahead(body),
                ..
            } => visit(*body),
            Node::And(left, right) | Node::Except(left, right) => {
                visit(*left);
                visit(*right);
            }
            Node::Empty | Node::Class(_) | Node::Assert { .. } => {}
        }
    }
}

impl Forest {
    /// Adds a node whose children are already here.
    pub fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId::new(self.nodes.len() - 1)
    }

    /// Every node, children first.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }
}

impl Index<NodeId> for Forest {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}
