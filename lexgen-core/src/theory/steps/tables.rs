//! An automaton as a transition table, or as a picture.

use itertools::{Itertools, chain};

use super::names::Steps;
use crate::dfa::{StateId, StateKind};
use crate::theory::automaton::{Automaton, Nfa};
use crate::theory::page::Graph;

/// The longest label that heads a column of its own.
const WIDEST_HEADER: usize = 14;
/// The most states in a picture that we lay out ourselves. More are slow, and cannot be read.
pub const IN_HTML: usize = 48;

/// A state's name behind `->` if it is a start and `*` if it accepts.
pub fn marked(name: &str, start: bool, accepting: bool) -> String {
    let arrow = if start { "->" } else { "" };
    let marks = arrow.to_owned() + if accepting { "*" } else { "" };
    format!("{marks:>3}{name}")
}

impl Steps<'_> {
    /// A picture of up to `room` states.
    pub fn graph(&self, nfa: &Nfa, room: usize) -> Graph {
        let mut graph = Graph::of(nfa, &self.labels, &self.modes, &self.rules, room);
        if let (Some(summary), true) = (&mut graph.summary, self.rules.len() > 1) {
            *summary += " --rule or --mode draws a part.";
        }
        graph
    }

    fn say_starts(&self, starts: impl Iterator<Item = String>) {
        if self.modes.len() > 1 {
            let pairs = self.modes.iter().zip(starts);
            let starts = pairs.map(|(mode, state)| format!("{mode} in {state}"));
            let starts = self.page.join(", ", starts);
            self.page.say(format!("The modes start: {starts}."));
        }
    }

    /// A cell that lists moves, each a label and a target.
    fn moves(&self, moves: impl Iterator<Item = (String, String)>) -> String {
        let moves = moves.map(|(label, to)| format!("{label} → {to}"));
        self.page.join(",  ", moves)
    }

    pub fn nfa(&self, nfa: &Nfa) {
        self.say_starts(nfa.starts.iter().map(|&start| nfa.name(start)));
        let header = &["state", "moves", "accepts"][..if self.rules.is_empty() { 2 } else { 3 }];
        self.page.tabulate(header, 0..nfa.len(), |id| {
            let (edges, accepts) = (nfa.states[id].edges.iter(), nfa.states[id].accepts);
            let name = marked(&nfa.name(id), nfa.starts.contains(&id), accepts.is_some());
            let moves = edges.map(|&(label, to)| (nfa.show(label, &self.labels), nfa.name(to)));
            let rule = accepts.and_then(|rule| self.rule(rule));
            chain([name, self.moves(moves)], rule).collect_vec()
        });
    }

    /// A table with a column for each class, or where those do not fit, with a list of moves.
    /// `heading` and `meaning` make a column that says what each state stands for.
    pub fn dfa(
        &self,
        dfa: &Automaton,
        name: impl Fn(StateId) -> String,
        heading: &str,
        meaning: impl Fn(StateId) -> String,
    ) {
        self.say_starts(dfa.starts.iter().map(|&start| name(start)));
        let mut classes = dfa.used_classes();
        let label = |&class: &usize| self.labels.set(&dfa.alphabet.classes()[class]);
        let is_wide = |class| label(class).chars().count() > WIDEST_HEADER;
        let lists_moves = classes.len() > self.page.columns() || classes.iter().any(is_wide);
        classes.retain(|_| !lists_moves);
        let remarks = match (self.rules.is_empty(), dfa.assertions().next()) {
            (true, None) => None,
            (true, Some(_)) => Some("asks"),
            (false, None) => Some("accepts"),
            (false, Some(_)) => Some("accepts or asks"),
        };
        let remark = |state| match dfa.kind(state) {
            StateKind::Accept(rule) => self.rule(rule).unwrap_or_default(),
            StateKind::Test { assertion, yes, no } => {
                let question = self.labels.assertion(assertion, true);
                format!("{question}? yes {}, no {}", name(yes), name(no))
            }
            _ => String::new(),
        };

        // The widest column goes last.
        let last = chain!(remarks, [heading], lists_moves.then_some("moves")).map(String::from);
        let header = chain!(["state".into()], classes.iter().map(label), last);
        let mut table = self.page.table(header);
        for state in dfa.live_states() {
            table.push(|| {
                let is_start = dfa.starts.contains(&state);
                let mut row = vec![marked(&name(state), is_start, dfa.accepts(state))];
                row.extend(classes.iter().map(|&class| name(dfa.row(state)[class])));
                row.extend(remarks.map(|_| remark(state)));
                row.push(meaning(state));
                if lists_moves {
                    let edges = dfa.edges(state).into_iter();
                    row.push(self.moves(edges.map(|(on, to)| (self.labels.set(&on), name(to)))));
                }
                row
            });
        }
        self.page.add(table);
    }
}
