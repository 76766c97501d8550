//! Writes an automaton as a transition table or a grammar, in a form that can be read back.

use itertools::{Itertools, chain};

use super::production::Side;
use crate::dfa::StateId;
use crate::theory::automaton::{Automaton, Label, Nfa};
use crate::theory::chars::{CharSet, Labels};
use crate::theory::page::Page;
use crate::theory::steps::marked;

/// q0, q1 and so on, or `-` for the dead state.
pub fn state_name(state: StateId) -> String {
    let live = state.index().checked_sub(1);
    live.map_or("-".into(), |live| format!("q{live}"))
}

/// `set` as a file writes it. A bare capital would be taken for a nonterminal.
fn symbol(set: &CharSet, labels: &Labels) -> String {
    match (set.only(), labels.set(set)) {
        (Some('\''), _) => "\"'\"".into(),
        (Some('\\'), label) => label,
        (Some(c @ ('a'..='z' | '0'..='9')), _) => c.into(),
        (Some(c), label) if c.is_ascii_graphic() || label.starts_with(c) => format!("'{c}'"),
        (None, label) if label == "." => r"[^\n]".into(),
        (_, label) => label,
    }
}

/// The transition table of a minimal DFA.
pub fn table_text(dfa: &Automaton) -> String {
    if dfa.state_count() == 1 {
        return "start: q0\naccept: ∅\n".into();
    }
    let (classes, labels) = (dfa.used_classes(), Labels::default());
    let heading = |&class: &usize| symbol(&dfa.alphabet.classes()[class], &labels);
    let mut table = Page::new(true).table(chain(["state".into()], classes.iter().map(heading)));
    for state in dfa.live_states() {
        let (name, row) = (state_name(state), dfa.row(state));
        let name = marked(&name, state == dfa.starts[0], dfa.accepts(state));
        let targets = classes.iter().map(|&class| state_name(row[class]));
        table.push(|| chain([name], targets).collect_vec());
    }
    table.to_text("")
}

/// A line of productions for each state of `nfa`, the start symbol's first.
pub fn grammar_text(nfa: Nfa, side: Side) -> String {
    let nfa = match side {
        Side::Left => nfa.reversed(),
        Side::Right => nfa,
    };
    let is_capital = |c: char| c.is_ascii_uppercase();
    let name = |state| match nfa.name(state) {
        name if name.starts_with(is_capital) && !name.contains(['-', ' ']) => name,
        name => format!("<{name}>"),
    };
    let labels = Labels::default();
    let right_side = |&(label, to): &(Label, usize)| match (label, side) {
        (Label::Set(set), Side::Right) => symbol(&nfa.sets[set], &labels) + " " + &name(to),
        (Label::Set(set), Side::Left) => name(to) + " " + &symbol(&nfa.sets[set], &labels),
        _ => name(to),
    };
    let line = |id: usize| {
        let (edges, accepts) = (nfa.states[id].edges.iter(), nfa.states[id].accepts);
        let rights = chain(edges.map(right_side), accepts.map(|_| "ε".into())).join(" | ");
        let rights = if rights.is_empty() { "∅" } else { &rights };
        format!("{} -> {rights}\n", name(id))
    };
    let others = (0..nfa.len()).filter(|&state| state != nfa.starts[0]);
    chain([nfa.starts[0]], others).map(line).collect()
}
