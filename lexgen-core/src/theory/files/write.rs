//! Writing automata in the notations that can be read back.

use std::fmt;

use crate::dfa::StateId;
use crate::theory::automaton::{Automaton, Label, Nfa};
use crate::theory::chars::{CharSet, Labels};
use crate::theory::page::Page;

/// The end of a production at which its nonterminal stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Side::Left => "left-linear",
            Side::Right => "right-linear",
        })
    }
}

/// `set` as a file writes it. A bare capital would be taken for a nonterminal.
fn symbol(set: &CharSet, labels: &Labels) -> String {
    match (set.only(), labels.set(set)) {
        (Some('\''), _) => "\"'\"".into(),
        (Some('\\'), label) => label,
        (Some(c @ ('a'..='z' | '0'..='9')), _) => c.into(),
        (Some(c), _) if c.is_ascii_graphic() => format!("'{c}'"),
        (Some(c), label) if label.starts_with(c) => format!("'{c}'"),
        (None, label) if label == "." => r"[^\n]".into(),
        (_, label) => label,
    }
}

/// The transition table of a minimal DFA.
pub fn table_text(automaton: &Automaton) -> String {
    let name = |state: StateId| match state.index() {
        0 => "-".into(),
        live => format!("q{}", live - 1),
    };
    if automaton.state_count() == 1 {
        return "start: q0\naccept: ∅\n".into();
    }
    let (classes, labels) = (automaton.used_classes(), Labels::default());
    let symbols = classes
        .iter()
        .map(|&c| symbol(&automaton.alphabet.classes()[c], &labels));
    let mut table = Page::new(true).table(["state".into()].into_iter().chain(symbols));
    for state in automaton.live_states() {
        let start = if state == automaton.starts[0] {
            "->"
        } else {
            ""
        };
        let accepting = if automaton.accepts(state) { "*" } else { "" };
        let mut row = vec![format!("{:>3}{}", [start, accepting].concat(), name(state))];
        row.extend(
            classes
                .iter()
                .map(|&class| name(automaton.row(state)[class])),
        );
        table.push(|| row);
    }
    table.to_text("")
}

/// A line of productions for each state of `nfa`, the start symbol's first.
pub fn grammar_lines(nfa: &Nfa, side: Side) -> Vec<String> {
    let mirror;
    let nfa = if side == Side::Left {
        mirror = nfa.reversed();
        &mirror
    } else {
        nfa
    };
    let name = |state| match nfa.name(state) {
        name if name.starts_with(|c: char| c.is_ascii_uppercase())
            && !name.contains(['-', ' ']) =>
        {
            name
        }
        name => format!("<{name}>"),
    };
    let labels = Labels::default();
    let line = |state: usize| {
        let production = |&(label, to): &(Label, usize)| match (label, side) {
            (Label::Set(set), Side::Right) => {
                format!("{} {}", symbol(&nfa.sets[set], &labels), name(to))
            }
            (Label::Set(set), Side::Left) => {
                format!("{} {}", name(to), symbol(&nfa.sets[set], &labels))
            }
            _ => name(to),
        };
        let mut rights: Vec<_> = nfa.states[state].edges.iter().map(production).collect();
        rights.extend(nfa.states[state].accepts.map(|_| "ε".into()));
        let rights = if rights.is_empty() {
            "∅".into()
        } else {
            rights.join(" | ")
        };
        format!("{} -> {rights}", name(state))
    };
    let start = nfa.starts[0];
    let others = (0..nfa.len()).filter(|&state| state != start);
    [start].into_iter().chain(others).map(line).collect()
}
