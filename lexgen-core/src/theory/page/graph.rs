//! The part of an automaton that fits in a picture, and that picture in DOT and in Mermaid.

use indexmap::{IndexMap, IndexSet};

use super::escape::{dot, mermaid};
use crate::theory::automaton::Nfa;
use crate::theory::chars::{Labels, count};

/// How many edges a picture has room for with each state, beside the one that first reaches it.
const EDGES_PER_STATE: usize = 2;

pub struct Node {
    /// The state's number in the automaton.
    pub state: usize,
    pub name: String,
    pub accepting: bool,
    /// The rule that it accepts, where rules have names.
    pub rule: Option<String>,
}

/// Edges and starts index `nodes`.
#[derive(Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    /// One label for all the moves from one node to another.
    pub edges: IndexMap<(usize, usize), String>,
    /// Each with its mode's name, which is empty where there is only one.
    pub starts: Vec<(usize, String)>,
    /// What was left out.
    pub summary: Option<String>,
}

impl Graph {
    /// The `room` states that a breadth-first search meets first. `modes` and `rules` are names.
    pub fn of(nfa: &Nfa, labels: &Labels, modes: &[String], rules: &[String], room: usize) -> Self {
        let (mut graph, mut order) = (Self::default(), IndexSet::new());
        let place = |order: &mut IndexSet<usize>, state| match order.len() < room {
            true => Some(order.insert_full(state)),
            false => Some((order.get_index_of(&state)?, false)),
        };
        for (mode, &start) in nfa.starts.iter().enumerate() {
            if let Some((node, _)) = place(&mut order, start) {
                let name = modes.get(mode).filter(|_| modes.len() > 1);
                graph.starts.push((node, name.cloned().unwrap_or_default()));
            }
        }
        let (mut extra_edges, edge_room) = (0, room.saturating_mul(EDGES_PER_STATE));
        while let Some(&state) = order.get_index(graph.nodes.len()) {
            for &(label, target) in &nfa.states[state].edges {
                let Some((to, is_new)) = place(&mut order, target) else {
                    continue;
                };
                extra_edges += usize::from(!is_new);
                if is_new || extra_edges <= edge_room {
                    let shown = graph.edges.entry((graph.nodes.len(), to)).or_default();
                    *shown += if shown.is_empty() { "" } else { ", " };
                    *shown += &nfa.show(label, labels);
                }
            }
            let accepts = nfa.states[state].accepts;
            graph.nodes.push(Node {
                state,
                name: nfa.name(state),
                accepting: accepts.is_some(),
                rule: accepts.and_then(|rule| rules.get(rule.index()).cloned()),
            });
        }
        if order.len() < nfa.len() || extra_edges > edge_room {
            let (drawn, all) = (count(order.len(), "state"), nfa.len());
            let edges = count(nfa.edges().count(), "edge");
            let part = format!("the {drawn} nearest the start, of {all} with {edges}");
            graph.summary = Some(format!("Too large to draw: these are {part}."));
        }
        graph
    }

    pub fn to_dot(&self) -> String {
        let mut out = String::from("digraph automaton {\n  rankdir=LR;\n  node [shape=circle];\n");
        if let Some(summary) = &self.summary {
            out += &format!("  label=\"{}\";\n", dot(summary));
        }
        for (at, node) in self.nodes.iter().enumerate() {
            let mut label = dot(&node.name);
            label.extend(node.rule.iter().map(|rule| format!("\\n{}", dot(rule))));
            out += &format!("  s{at} [label=\"{label}\"");
            out.extend(node.accepting.then_some(", shape=doublecircle"));
            out += "];\n";
        }
        for (at, (to, mode)) in self.starts.iter().enumerate() {
            let is_named = !mode.is_empty();
            let shape = if is_named { "plaintext" } else { "point" };
            out += &format!("  start{at} [shape={shape}, label=\"{}\"];\n", dot(mode));
            out += &format!("  start{at} -> s{to};\n");
        }
        for ((from, to), label) in &self.edges {
            out += &format!("  s{from} -> s{to} [label=\"{}\"];\n", dot(label));
        }
        out + "}\n"
    }

    pub fn to_mermaid(&self) -> String {
        let mut out = String::from("flowchart LR\n");
        if let Some(summary) = &self.summary {
            out += &format!("  summary[\"{}\"]\n", mermaid(summary));
        }
        for (at, node) in self.nodes.iter().enumerate() {
            let mut label = mermaid(&node.name);
            label.extend(node.rule.iter().map(|rule| format!(" {}", mermaid(rule))));
            out += &match node.accepting {
                true => format!("  s{at}(((\"{label}\")))\n"),
                false => format!("  s{at}((\"{label}\"))\n"),
            };
        }
        for (at, (to, mode)) in self.starts.iter().enumerate() {
            let name = if mode.is_empty() { "start" } else { mode };
            out += &format!("  start{at}([\"{}\"]) --> s{to}\n", mermaid(name));
        }
        for ((from, to), label) in &self.edges {
            out += &format!("  s{from} -->|\"{}\"| s{to}\n", mermaid(label));
        }
        out
    }
}
