//! An automaton as a picture, in DOT and in Mermaid.

use std::collections::HashMap;
use std::fmt::Write;

use super::count;
use crate::spec::RuleId;
use crate::theory::automaton::{Label, Nfa};
use crate::theory::chars::Labels;

pub struct Node {
    /// The state's number in the automaton.
    pub state: usize,
    pub name: String,
    pub accepting: bool,
    /// The rule that it accepts, where there are several.
    pub rule: Option<String>,
}

/// Edges and starts index `nodes`.
#[derive(Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<(usize, usize, String)>,
    /// Each with its mode's name, or an empty one.
    pub starts: Vec<(usize, String)>,
    /// What was left out.
    pub summary: Option<String>,
}

impl Graph {
    /// The states nearest the start, up to `room` of them and three times as many edges.
    pub fn of(
        nfa: &Nfa,
        labels: &Labels,
        modes: &[String],
        rule_name: impl Fn(RuleId) -> Option<String>,
        room: usize,
    ) -> Self {
        let (mut order, mut places) = (Vec::new(), HashMap::new());
        let mut place = |order: &mut Vec<usize>, state| {
            if order.len() < room && !places.contains_key(&state) {
                places.insert(state, order.len());
                order.push(state);
            }
            places.get(&state).copied()
        };
        let mut graph = Self::default();
        for (mode, &start) in nfa.starts.iter().enumerate() {
            let name = modes.get(mode).filter(|_| modes.len() > 1);
            let name = name.cloned().unwrap_or_default();
            graph
                .starts
                .extend(place(&mut order, start).map(|at| (at, name)));
        }
        let (mut spare_edges, mut omitted_edges) = (room.saturating_mul(2), 0);
        while let Some(&state) = order.get(graph.nodes.len()) {
            let from = graph.nodes.len();
            let first_edge = graph.edges.len();
            for &(label, target) in &nfa.states[state].edges {
                let known = order.len();
                let Some(to) = place(&mut order, target) else {
                    continue;
                };
                // The edge that first reaches a state is always drawn.
                if to < known && spare_edges == 0 {
                    omitted_edges += 1;
                    continue;
                }
                spare_edges -= usize::from(to < known);
                graph.join(first_edge, (from, to), nfa, label, labels);
            }
            let accepts = nfa.states[state].accepts;
            graph.nodes.push(Node {
                state,
                name: nfa.name(state),
                accepting: accepts.is_some(),
                rule: accepts.and_then(&rule_name),
            });
        }
        if order.len() < nfa.len() || omitted_edges > 0 {
            graph.summary = Some(format!(
                "Too large to draw: these are the {} nearest the start, of {} with {}.",
                count(order.len(), "state"),
                nfa.len(),
                count(nfa.edges().count(), "edge"),
            ));
        }
        graph
    }

    /// Adds an edge, or its label to one since `first` that has the same ends.
    fn join(
        &mut self,
        first: usize,
        (from, to): (usize, usize),
        nfa: &Nfa,
        label: Label,
        labels: &Labels,
    ) {
        let label = nfa.show(label, labels);
        match self.edges[first..].iter_mut().find(|edge| edge.1 == to) {
            Some(edge) => edge.2 += &format!(", {label}"),
            None => self.edges.push((from, to, label)),
        }
    }

    pub fn to_dot(&self) -> String {
        // Graphviz reads both backslash escapes and HTML entities in a label.
        let escape = |text: &str| {
            let text = text.replace('\\', r"\\").replace('"', "\\\"");
            text.replace('&', "&amp;")
        };
        let mut out = String::from("digraph automaton {\n  rankdir=LR;\n  node [shape=circle];\n");
        if let Some(summary) = &self.summary {
            let _ = writeln!(out, "  label=\"{}\";", escape(summary));
        }
        for (at, node) in self.nodes.iter().enumerate() {
            let _ = write!(out, "  s{at} [label=\"{}", escape(&node.name));
            out.extend(node.rule.iter().map(|rule| format!("\\n{}", escape(rule))));
            out += if node.accepting {
                "\", shape=doublecircle];\n"
            } else {
                "\"];\n"
            };
        }
        for (at, (to, mode)) in self.starts.iter().enumerate() {
            let shape = if mode.is_empty() {
                "point"
            } else {
                "plaintext"
            };
            let _ = writeln!(
                out,
                "  start{at} [shape={shape}, label=\"{}\"];",
                escape(mode)
            );
            let _ = writeln!(out, "  start{at} -> s{to};");
        }
        for (from, to, label) in &self.edges {
            let _ = writeln!(out, "  s{from} -> s{to} [label=\"{}\"];", escape(label));
        }
        out + "}\n"
    }

    pub fn to_mermaid(&self) -> String {
        let mut out = String::from("flowchart LR\n");
        if let Some(summary) = &self.summary {
            let _ = writeln!(out, "  summary[\"{}\"]", mermaid(summary));
        }
        for (at, node) in self.nodes.iter().enumerate() {
            let mut text = mermaid(&node.name);
            text.extend(node.rule.iter().map(|rule| format!(" {}", mermaid(rule))));
            let rings = if node.accepting { 3 } else { 2 };
            let _ = writeln!(
                out,
                "  s{at}{}\"{text}\"{}",
                "(".repeat(rings),
                ")".repeat(rings)
            );
        }
        for (at, (to, mode)) in self.starts.iter().enumerate() {
            let name = if mode.is_empty() { "start" } else { mode };
            let _ = writeln!(out, "  start{at}([\"{}\"]) --> s{to}", mermaid(name));
        }
        for (from, to, label) in &self.edges {
            let _ = writeln!(out, "  s{from} -->|\"{}\"| s{to}", mermaid(label));
        }
        out
    }
}

/// Mermaid reads a label as Markdown and HTML. Its entity codes are proof against both.
fn mermaid(text: &str) -> String {
    let mut out = String::new();
    for (at, c) in text.char_indices() {
        let list_mark = at == 0 && c == '-';
        if list_mark || "\"#$%&()*+.:;<=>\\_`|~!".contains(c) {
            let _ = write!(out, "#{};", c as u32);
        } else {
            out.push(c);
        }
    }
    out
}
